//! Examples that run together, and what must be known of them before any program is tried.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};

use evalapply_shared::Piece;

use super::names::{self, Names, Reliance};
use super::{
    Clock, Example, Language, Limits, Mistake, Outcome, Problem, Program, Trouble, WordRules,
    test_run,
};
use crate::{Switches, in_language};

pub struct Quiz {
    pub language: Language,
    pub switches: Switches,
    pub limits: Limits,
    pub rules: WordRules,
    /// What the program finds on its standard input once the examples start.
    pub input: String,
    /// Whether an error in the program's top-level code means that it does not load.
    pub is_strict: bool,
    /// In Calc, how many of the program's answers belong to earlier quizzes.
    pub first_answer: usize,
    /// In Schython, what the program takes for its `__name__`, if not the name of its file.
    pub module: Option<String>,
    pub(super) clock: Clock,
    examples: Vec<Example>,
    /// One for each example.
    pub(super) names: Vec<Names>,
    /// The files or modules that the examples bring in, other than the library's.
    pub(super) imports: Vec<String>,
}

impl Quiz {
    /// Reads examples in the form that `--test` checks.
    pub fn read(language: Language, text: &str, clock: Clock) -> Result<Quiz, Mistake> {
        Ok(Quiz::new(language, language.examples(text)?, None, clock))
    }

    /// `defines` has the names that the program is to define, if they are known.
    pub fn new(
        language: Language,
        examples: Vec<Example>,
        defines: Option<&[String]>,
        clock: Clock,
    ) -> Quiz {
        let outline = |example: &Example| language.outline(&example.source).unwrap_or_default();
        let outlines: Vec<Vec<Piece>> = examples.iter().map(outline).collect();
        let mut quiz = Quiz {
            language,
            switches: Switches::default(),
            limits: Limits::default(),
            rules: WordRules::default(),
            input: String::new(),
            is_strict: false,
            first_answer: 0,
            module: None,
            clock,
            examples,
            names: names::mentioned(language, &outlines),
            imports: outlines
                .iter()
                .flatten()
                .flat_map(|it| names::own_imports(language, it))
                .collect(),
        };
        if language != Language::Calc {
            quiz.settle_names(defines);
        }
        quiz
    }

    fn settle_names(&mut self, defines: Option<&[String]>) {
        let verdicts = self.run(&Program::new("empty", "")).verdicts;
        names::find_reliance(&mut self.names, &verdicts);
        let inferred = names::infer_asked(self.language, self.checks().map(|(_, names)| names));
        for names in &mut self.names {
            names.hand_over(defines.unwrap_or(&inferred));
            names.trusted.retain(|name| defines.is_some() || self.language.has_one_meaning(name));
        }
    }

    /// The examples that are not setup.
    fn checks(&self) -> impl Iterator<Item = (&Example, &Names)> {
        self.examples.iter().zip(&self.names).filter(|(example, _)| !example.is_setup)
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
            None => in_language!(self.language, |L| test_run::run::<L>(self, program)),
        };
        panic::catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
            let summary = "the interpreter itself failed, so this work needs grading by hand";
            Outcome::refused(Problem::new(Trouble::Crash, summary))
        })
    }

    /// The examples that miss no name even when the program is empty.
    pub fn self_sufficient(&self) -> impl Iterator<Item = &Example> {
        self.checks().filter(|(_, names)| names.reliance == Reliance::None).map(|(it, _)| it)
    }
}
