//! Examples that run together, and what must be known of them before any program is tried.
//!
//! A program may define a name that is also a built-in. If the examples are about that name, as
//! `(square 3)` is, they must use the program's. If it only helps them to judge, as `equal?` does,
//! they must not. A quiz tells which is which by trying the examples on an empty program.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};

use evalapply_shared::{Piece, PieceKind};

use super::language::in_language;
use super::{
    Example, Language, Limits, Mistake, Outcome, Problem, Program, Rules, Trouble, sitting,
};

pub struct Quiz {
    pub language: Language,
    pub limits: Limits,
    pub rules: Rules,
    /// What the program finds on its standard input once the examples start.
    pub input: String,
    /// Whether an error in the program's top-level code means that it does not load.
    pub is_strict: bool,
    /// In Calc, how many of the program's answers belong to earlier quizzes.
    pub first_answer: usize,
    examples: Vec<Example>,
    /// One for each example.
    pub(super) names: Vec<Names>,
    /// The files or modules that the examples bring in, other than the library's.
    pub(super) imports: Vec<String>,
}

/// The names that one example mentions.
#[derive(Default)]
pub(super) struct Names {
    pub all: BTreeSet<String>,
    /// Built-ins that the program may not replace.
    pub trusted: Vec<String>,
    /// Built-ins that it is about. The program must replace at least one.
    pub asked: Vec<String>,
}

impl Quiz {
    /// Reads examples in the form that `--test` checks.
    pub fn read(language: Language, text: &str) -> Result<Quiz, Mistake> {
        Ok(Quiz::new(language, language.examples(text)?, None))
    }

    /// `defines` has the names that the program is to define, if they are known.
    pub fn new(language: Language, examples: Vec<Example>, defines: Option<&[String]>) -> Quiz {
        let outline = |example: &Example| language.outline(&example.source).unwrap_or_default();
        let outlines: Vec<Vec<Piece>> = examples.iter().map(outline).collect();
        let mut quiz = Quiz {
            language,
            limits: Limits::default(),
            rules: Rules::default(),
            input: String::new(),
            is_strict: false,
            first_answer: 0,
            examples,
            names: names(language, &outlines),
            imports: imports(language, outlines.iter().flatten()),
        };
        let asked = defines.map_or_else(|| quiz.infer_asked(), <[String]>::to_vec);
        for Names { trusted, asked: own, .. } in &mut quiz.names {
            (*own, *trusted) = trusted.drain(..).partition(|name| asked.contains(name));
        }
        quiz.excuse_from_asking();
        quiz
    }

    pub fn examples(&self) -> &[Example] {
        &self.examples
    }

    pub fn imports(&self) -> &[String] {
        &self.imports
    }

    /// The names that the examples mention, other than trusted built-ins.
    pub fn subjects(&self) -> BTreeSet<&str> {
        let untrusted = self.names.iter().flat_map(|names| {
            names.all.iter().filter(|name| !names.trusted.contains(name)).map(String::as_str)
        });
        untrusted.collect()
    }

    pub fn run(&self, program: &Program) -> Outcome {
        let attempt = || match self.rules.breach(self, program) {
            Some(problem) => Outcome::refused(problem),
            None => in_language!(self.language, |fresh| sitting::sit(fresh, self, program)),
        };
        panic::catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
            let summary = "the interpreter itself failed, so this work needs grading by hand";
            Outcome::refused(Problem::new(Trouble::Crash, summary))
        })
    }

    /// The examples that need nothing from the program, each with the names that it mentions.
    pub fn self_sufficient(&self) -> Vec<&BTreeSet<String>> {
        self.run_alone().into_iter().map(|index| &self.names[index].all).collect()
    }

    /// The positions of the examples that miss no name when the program is empty.
    fn run_alone(&self) -> Vec<usize> {
        if self.language == Language::Calc {
            return Vec::new();
        }
        let outcome = self.run(&Program::new("empty", ""));
        let troubles =
            outcome.verdicts.iter().map(|it| Some(it.failure()?.problem.as_ref()?.trouble));
        let complete =
            troubles.enumerate().filter(|&(_, trouble)| trouble != Some(Trouble::Undefined));
        complete.map(|(index, _)| index).filter(|&index| !self.examples[index].is_setup).collect()
    }

    /// An example that runs without the program can only be about a built-in.
    fn infer_asked(&self) -> Vec<String> {
        let is_tool = |name: &&String| self.language.tools().split(' ').any(|tool| tool == *name);
        let candidates = self.run_alone().into_iter().map(|index| {
            self.names[index].trusted.iter().filter(|name| !is_tool(name)).collect::<Vec<_>>()
        });
        let (sure, unsure): (Vec<_>, Vec<_>) = candidates.partition(|names| names.len() == 1);
        let sure = sure.concat();
        let unexplained =
            unsure.into_iter().filter(|names| !names.iter().any(|it| sure.contains(it)));
        unexplained.flatten().chain(sure.iter().copied()).cloned().collect()
    }

    /// An example that needs some other name of the program's does not insist on a built-in.
    fn excuse_from_asking(&mut self) {
        let asked: Vec<_> = self.names.iter_mut().map(|it| std::mem::take(&mut it.asked)).collect();
        if asked.iter().all(Vec::is_empty) {
            return;
        }
        for index in self.run_alone() {
            self.names[index].asked.clone_from(&asked[index]);
        }
    }
}

/// At first every built-in is trusted, unless the examples themselves define its name.
fn names(language: Language, outlines: &[Vec<Piece>]) -> Vec<Names> {
    let mut defined = BTreeSet::new();
    let names = outlines.iter().map(|pieces| {
        defined.extend(pieces.iter().flat_map(|piece| &piece.defines));
        let all: BTreeSet<String> =
            pieces.iter().flat_map(Piece::code).map(str::to_owned).collect();
        let trusted = all.iter().filter(|&it| language.is_built_in(it) && !defined.contains(it));
        Names { trusted: trusted.cloned().collect(), all, asked: Vec::new() }
    });
    names.collect()
}

fn imports<'a>(language: Language, pieces: impl Iterator<Item = &'a Piece>) -> Vec<String> {
    let mut imports = Vec::new();
    for piece in pieces {
        if let PieceKind::Import(names) = &piece.kind {
            imports.extend(names.iter().cloned());
        }
    }
    imports.retain(|name| !language.has_module(name));
    imports
}
