//! The parts of a Markdown page that can go stale: its fenced blocks, pictures and links.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use crate::read_text;

#[derive(Default)]
pub struct Page {
    path: PathBuf,
    pub text: String,
    pub blocks: Vec<Block>,
    pub comments: Vec<String>,
    links: Vec<String>,
    pictures: Vec<String>,
    anchors: Vec<String>,
}

pub struct Block {
    /// The HTML comment just before it, if there is one.
    pub comment: String,
    pub language: String,
    pub contents: String,
    /// Where the contents lie in the page.
    pub bytes: Range<usize>,
}

impl Page {
    pub fn read(path: &Path) -> Result<Page> {
        let text = read_text(path)?;
        let mut page = Page { path: path.to_owned(), text: text.clone(), ..Page::default() };
        let mut comment = String::new();
        for (event, bytes) in Parser::new_ext(&text, Options::ENABLE_TABLES).into_offset_iter() {
            let Event::Start(tag) = event else { continue };
            let (written, comment_before) = (text[bytes.clone()].trim_end(), comment.split_off(0));
            match tag {
                Tag::HtmlBlock if written.starts_with("<!--") => {
                    comment = written["<!--".len()..].trim_end_matches("-->").trim().to_owned();
                    page.comments.push(comment.clone());
                }
                Tag::CodeBlock(CodeBlockKind::Fenced(language)) => {
                    let after = |newline: Option<usize>| bytes.start + newline.unwrap_or(0) + 1;
                    let bytes = after(written.find('\n'))..after(written.rfind('\n'));
                    let (language, contents) = (language.into(), text[bytes.clone()].to_owned());
                    page.blocks.push(Block { comment: comment_before, language, contents, bytes });
                }
                Tag::Link { dest_url, .. } => page.links.push(dest_url.into()),
                Tag::Image { dest_url, .. } => page.pictures.push(dest_url.into()),
                Tag::Heading { .. } => page.anchors.push(anchor(written)),
                _ => {}
            }
        }
        Ok(page)
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap()
    }

    pub fn line_of(&self, block: &Block) -> usize {
        self.text[..block.bytes.start].lines().count()
    }

    /// The pictures that `--diagram` draws.
    pub fn drawings(&self) -> impl Iterator<Item = PathBuf> {
        let drawings = self.pictures.iter().filter(|picture| picture.ends_with(".svg"));
        drawings.map(|picture| self.folder().join(picture))
    }

    pub fn check_links(&self) -> Result<()> {
        for link in self.links.iter().chain(&self.pictures).filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { self.path.clone() } else { self.folder().join(file) };
            ensure!(target.exists(), "the link {link} leads to no file");
            ensure!(
                anchor.is_empty() || Page::read(&target)?.anchors.iter().any(|it| it == anchor),
                "the link {link} leads to no heading"
            );
        }
        Ok(())
    }
}

/// The name by which GitHub links to a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
}
