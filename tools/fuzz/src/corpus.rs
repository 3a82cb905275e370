//! The repository's programs, cut into inputs and tokens.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use evalapply_shared::{Completeness, FrontEnd};

const FOLDERS: [&str; 3] = ["tests", "course-notes", "benches"];

pub struct Corpus {
    /// Each as the inputs that the prompt would cut it into.
    pub programs: Vec<Vec<String>>,
    /// Every token of those, once.
    pub tokens: Vec<String>,
    /// The built-ins.
    pub names: Vec<String>,
    /// Expressions whose values are awkward.
    pub values: Vec<&'static str>,
    /// Whether a name may have punctuation in it, as `set-car!` does.
    has_long_names: bool,
}

impl Corpus {
    pub fn read<L: FrontEnd>(
        extension: &str,
        names: Vec<String>,
        values: &'static str,
    ) -> Result<Corpus> {
        let mut paths = Vec::new();
        FOLDERS.iter().try_for_each(|folder| find(Path::new(folder), extension, &mut paths))?;
        paths.sort();
        let texts = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
        let programs: Vec<_> =
            texts.map(|text| inputs::<L>(&text)).filter(|inputs| !inputs.is_empty()).collect();
        ensure!(!programs.is_empty(), "there are no .{extension} files");
        let has_long_names = names.iter().any(|name| name.ends_with('?'));
        let values = values.split('¦').collect();
        let mut corpus = Corpus { programs, tokens: Vec::new(), names, values, has_long_names };
        let tokens: BTreeSet<&str> =
            corpus.programs.iter().flatten().flat_map(|input| corpus.split(input)).collect();
        corpus.tokens = tokens.into_iter().map(str::to_owned).collect();
        Ok(corpus)
    }

    /// Cuts a text into words, strings and single characters. It need only be roughly right.
    pub fn split<'a>(&self, mut text: &'a str) -> Vec<&'a str> {
        let is_in_word = |c: char| {
            c.is_alphanumeric() || c == '_' || self.has_long_names && "!*+-./<=>?#\\".contains(c)
        };
        let mut tokens = Vec::new();
        while let Some(first) = text.chars().next() {
            let length = match first {
                '\'' if self.has_long_names => 1,
                '"' | '\'' => text[1..].find([first, '\n']).map_or(1, |inside| inside + 2),
                _ if is_in_word(first) => text.find(|c| !is_in_word(c)).unwrap_or(text.len()),
                _ => first.len_utf8(),
            };
            tokens.push(&text[..length]);
            text = &text[length..];
        }
        tokens
    }
}

fn find(folder: &Path, extension: &str, found: &mut Vec<PathBuf>) -> Result<()> {
    let entries = folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    for entry in entries {
        let path = entry?.path();
        if path.is_dir() {
            find(&path, extension, found)?;
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    Ok(())
}

/// A program's top-level pieces, followed by those of its doctests.
fn inputs<L: FrontEnd>(text: &str) -> Vec<String> {
    let examples = text.lines().map(str::trim_start);
    let examples =
        examples.filter_map(|line| line.strip_prefix(">>> ").or(line.strip_prefix("... ")));
    let mut inputs = Vec::<String>::new();
    for line in text.lines().chain(examples) {
        if line.trim().is_empty() || line.trim_start().starts_with(L::COMMENT) {
            continue;
        }
        let line = format!("{line}\n");
        let goes_on = |input: &&mut String| match L::completeness(input) {
            Completeness::Complete => false,
            Completeness::Unfinished => true,
            Completeness::Block => L::continues_block(input, &line),
        };
        match inputs.last_mut().filter(goes_on) {
            Some(input) => input.push_str(&line),
            None => inputs.push(line),
        }
    }
    inputs
}
