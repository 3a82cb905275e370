//! Keeps the README, the manual and the course notes in step with the code.
//!
//! Each page is brought up to date in memory: its transcripts are run, its quotations are taken
//! afresh, and its pictures are drawn again. The page passes if that changes nothing and its links
//! lead somewhere. With `REFRESH=1`, whatever changed is written back instead.

#[path = "../common/built.rs"]
mod built;
mod page;
mod quotation;
mod scratch;
mod transcript;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use libtest_mimic::{Arguments, Trial};
use similar::TextDiff;

use page::{Block, Page};
use scratch::Scratch;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const NOTES: &str = "course-notes";

fn main() {
    let trials = [".", "docs", NOTES].into_iter().flat_map(pages_in).map(|path| {
        let name = path.strip_prefix(ROOT).unwrap().to_string_lossy().replace('\\', "/");
        Trial::test(name, move || check(&path).map_err(|error| format!("{error:#}").into()))
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn pages_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.sort();
    paths
}

fn check(path: &Path) -> Result<()> {
    let page = Page::read(path)?;
    let is_in_notes = page.folder().ends_with(NOTES);
    let mut scratch = if is_in_notes { Scratch::for_notes()? } else { Scratch::for_manual()? };
    let mut fresh = String::new();
    let mut done = 0;
    for block in &page.blocks {
        let contents = fresh_contents(block, &mut scratch, is_in_notes)
            .with_context(|| format!("in the block at line {}", page.line_of(block)))?;
        fresh += &page.text[done..block.bytes.start];
        fresh += &contents;
        done = block.bytes.end;
    }
    fresh += &page.text[done..];

    let mut stale = settle(path, &fresh)?;
    for command in page.comments.iter().filter_map(|comment| comment.strip_prefix("made by:")) {
        scratch.run(command, "")?;
    }
    for picture in page.drawings() {
        stale += &settle(&picture, &scratch.drawing(&picture)?)?;
    }
    ensure!(stale.is_empty(), "{stale}If the new text is right, run again with REFRESH=1.");
    page.check_links()
}

fn fresh_contents(block: &Block, scratch: &mut Scratch, is_in_notes: bool) -> Result<String> {
    if let Some(wanted) = block.comment.strip_prefix("quote ") {
        quotation::take(wanted)
    } else if block.contents.starts_with("$ ") && !block.comment.starts_with("not run: ") {
        transcript::replay(&block.contents, scratch)
    } else if is_in_notes && block.language == "rust" {
        bail!("Rust in the notes needs a `quote` comment")
    } else {
        Ok(block.contents.clone())
    }
}

/// Gives the differences between a file and what it should be, unless they are to be mended.
fn settle(path: &Path, fresh: &str) -> Result<String> {
    let old = read_text(path).unwrap_or_default();
    if old == fresh {
        return Ok(String::new());
    }
    if env::var_os("REFRESH").is_some_and(|value| value == "1") {
        fs::write(path, fresh)?;
        return Ok(String::new());
    }
    let (name, diff) = (path.display().to_string(), TextDiff::from_lines(old.as_str(), fresh));
    Ok(diff.unified_diff().header(&name, "as it should be").to_string())
}

/// Git may have checked the file out with Windows' line breaks.
fn read_text(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("{}", path.display()))?;
    Ok(text.replace("\r\n", "\n"))
}
