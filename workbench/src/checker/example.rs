//! One example, and whether a run of it went as its author wrote down.

use evalapply_schython::examples::Doctest;
use evalapply_shared::Expectation;

const TRACEBACK: &str = "Traceback (most recent call last):\n";

#[derive(Clone, Debug)]
pub struct Example {
    pub source: String,
    /// In the text that it was read from, counted from 1.
    pub line: usize,
    /// It only prepares for later examples, as a definition does, and so earns nothing.
    pub is_setup: bool,
    pub is_hidden: bool,
    /// It is not run if the program has itself defined one of these names.
    pub fallback_for: Vec<String>,
    pub(super) expected: Expected,
}

#[derive(Clone, Debug)]
pub(super) enum Expected {
    Comment(Expectation),
    Doctest(Doctest),
    /// It need only run without an error.
    Success,
}

/// Something wrong in a text of examples.
#[derive(Debug)]
pub struct Mistake {
    /// Counted from 1.
    pub line: usize,
    pub message: String,
}

impl Example {
    pub(super) fn new(source: &str, line: usize, expected: Expected, is_setup: bool) -> Example {
        Example {
            source: source.trim_end().to_owned(),
            line,
            is_setup,
            is_hidden: false,
            fallback_for: Vec::new(),
            expected,
        }
    }

    /// Code that runs before the examples that need it.
    pub fn setup(source: &str, line: usize) -> Example {
        Example::new(source, line, Expected::Success, true)
    }

    /// What it should print, with no final line break.
    pub fn expected(&self) -> String {
        match &self.expected {
            Expected::Comment(expectation) => expectation.lines().join("\n"),
            Expected::Doctest(doctest) => doctest.want.trim_end_matches('\n').to_owned(),
            Expected::Success => String::new(),
        }
    }

    /// The same for a student to read, without the first line of a traceback.
    pub fn expected_in_brief(&self) -> String {
        match self.is_setup {
            true => "no error".to_owned(),
            false => self.expected().trim_start_matches(TRACEBACK).to_owned(),
        }
    }

    pub(super) fn expects_any_error(&self) -> bool {
        matches!(&self.expected, Expected::Comment(it) if it.lines().ends_with(&["Error".into()]))
    }

    pub(super) fn expects_exit(&self) -> bool {
        let Expected::Doctest(doctest) = &self.expected else { return false };
        doctest.expected_exception().is_some_and(|kind| kind.starts_with("SystemExit"))
    }

    /// `module` is the name that the program's own kinds of error start with.
    pub(super) fn is_met_by(&self, output: &str, error: Option<&str>, module: &str) -> bool {
        match &self.expected {
            Expected::Comment(expectation) => expectation.is_met_by(output, error),
            Expected::Doctest(doctest) => doctest.is_met_by(output, error, module),
            Expected::Success => error.is_none(),
        }
    }
}
