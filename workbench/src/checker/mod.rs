//! Tries a program against examples, in a fresh interpreter that can reach nothing real.
//!
//! The interpreter is given each example to run, but never what is expected of it. What it prints
//! is compared out here, where no program can have a say.

mod calc;
mod example;
mod language;
mod names;
mod outcome;
mod quiz;
mod rules;
mod scheme;
mod schython;
mod stop;
mod test_run;

use std::collections::BTreeMap;
use std::time::Duration;

pub use example::{Example, Mistake};
pub use outcome::{Failure, Outcome, Problem, Trouble, Verdict};
pub use quiz::Quiz;
pub use rules::WordRules;

use crate::Language;

/// The real time since any fixed moment. A program sees only a pretend clock, so that every run of
/// it is the same.
pub type Clock = fn() -> Duration;

/// What loading a program may spend, and then what each example may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub steps: u64,
    /// In bytes.
    pub memory: usize,
    /// Only a backstop: unlike the others, it depends on the computer.
    pub time: Duration,
    /// How deeply calls may nest, if not as deeply as the language allows.
    pub depth: Option<usize>,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { steps: 10_000_000, memory: 128 << 20, time: Duration::from_secs(60), depth: None }
    }
}

/// Contents by path, with `/` between folders.
pub type Files = BTreeMap<String, Vec<u8>>;

/// The work to be tried.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// What its file is called.
    pub name: String,
    pub text: String,
    /// The other files that it can read, load or import.
    pub files: Files,
    /// The paths of those that came with the assignment, to which no rule applies.
    pub provided: Vec<String>,
}

impl Program {
    pub fn new(name: &str, text: &str) -> Program {
        Program { name: name.to_owned(), text: text.to_owned(), ..Program::default() }
    }

    /// Whether one of its other files is what `load` or `import` would mean by `name`.
    fn has_file(&self, name: &str) -> bool {
        [name, &name.replace('.', "/")].into_iter().any(|start| {
            let mut rests = self.files.keys().filter_map(|path| path.strip_prefix(start));
            rests.any(|rest| rest.is_empty() || rest.starts_with(['.', '/']))
        })
    }
}
