//! What a teacher sets: questions, and the examples that decide them.

mod bare;
mod manifest;
mod module;

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use evalapply_workbench::Language;
use evalapply_workbench::checker::{Files, Mistake, Quiz};
use evalapply_workbench::encoding;

pub(super) const MANIFEST: &str = "assignment.toml";

pub(super) struct Assignment {
    pub name: String,
    pub language: Language,
    /// Where `assignment.toml` is. A bare file of examples has no folder.
    pub folder: Option<PathBuf>,
    /// What students hand in. With none named, a student's program may be called anything.
    pub files: Vec<String>,
    /// Put beside every student's files, in place of any of the same name.
    pub provided: Files,
    pub rounds: Vec<Round>,
    /// The definitions in a bare file that were taken for answers, and left out.
    pub left_out: Vec<String>,
}

/// The questions that share one fresh interpreter. Only a bare file's rounds have more than one.
pub(super) struct Round {
    /// Which of the files it loads.
    pub file: usize,
    pub quiz: Quiz,
    pub questions: Vec<Question>,
}

pub(super) struct Question {
    pub name: String,
    pub points: f64,
    /// Whether each example earns its share of the points. Otherwise all must pass.
    pub is_partial: bool,
    /// Its own among the quiz's examples.
    pub examples: Range<usize>,
}

impl Assignment {
    /// `path` is a folder with `assignment.toml`, that file itself, or a file of examples.
    pub fn open(path: &Path) -> Result<Assignment> {
        let file = if path.is_dir() { path.join(MANIFEST) } else { path.to_owned() };
        if path.is_dir() && !file.exists() {
            bail!(
                "{} has no {MANIFEST}\nhelp: name a file of examples, or start with `classroom new`",
                path.display()
            );
        }
        let text = fs::read(&file).and_then(|bytes| encoding::decode(&bytes));
        let text = text.with_context(|| format!("cannot read {}", file.display()))?.text;
        let assignment = match file.extension().is_some_and(|ending| ending == "toml") {
            true => manifest::read(file.parent().unwrap_or(path), &text),
            false => bare::read(&file, &text),
        };
        assignment.map_err(|Mistake { line, message }| {
            let quoted = text.lines().nth(line - 1).unwrap_or_default();
            let (message, help) =
                message.split_at(message.find("\nhelp:").unwrap_or(message.len()));
            anyhow!("{}:{line}: {message}\n{line:>4} | {quoted}{help}", file.display())
        })
    }

    pub fn questions(&self) -> impl Iterator<Item = &Question> {
        self.rounds.iter().flat_map(|round| &round.questions)
    }

    pub fn holds_answers(&self) -> bool {
        self.folder.is_none() && (self.language == Language::Calc || !self.left_out.is_empty())
    }

    pub fn points(&self) -> f64 {
        rounded(self.questions().map(|question| question.points).sum())
    }
}

/// Scores are kept to hundredths of a point.
pub(super) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}
