//! How a program fared.

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    /// Why no example was tried: the program does not load, or it breaks a rule.
    pub refusal: Option<Problem>,
    /// The errors of top-level code, which loading went on after.
    pub load_errors: Vec<Problem>,
    /// One for each example, unless there is a refusal.
    pub verdicts: Vec<Verdict>,
}

#[derive(Clone, Debug)]
pub enum Verdict {
    Pass,
    Fail(Failure),
}

#[derive(Clone, Debug)]
pub struct Failure {
    /// The start of what the example printed, with no final line break.
    pub output: String,
    /// What stopped it, if anything did.
    pub problem: Option<Problem>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub trouble: Trouble,
    /// One line, such as `Kind: message`.
    pub summary: String,
    /// The line of the program's own file at which it arose.
    pub line: Option<usize>,
    /// As the language's command would show it, without colour.
    pub report: String,
}

/// The sort of a problem. The program has no say in its wording.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    Error,
    /// The example needs a name that the program does not define.
    Undefined,
    Exit,
    Steps,
    Memory,
    Output,
    Time,
    Rule,
    /// A fault in the interpreter itself.
    Crash,
}

impl Outcome {
    pub fn refused(problem: Problem) -> Outcome {
        Outcome { refusal: Some(problem), ..Outcome::default() }
    }

    pub fn is_perfect(&self) -> bool {
        self.refusal.is_none() && self.verdicts.iter().all(|verdict| verdict.failure().is_none())
    }
}

impl Verdict {
    pub fn failure(&self) -> Option<&Failure> {
        if let Verdict::Fail(failure) = self { Some(failure) } else { None }
    }

    pub fn trouble(&self) -> Option<Trouble> {
        Some(self.failure()?.problem.as_ref()?.trouble)
    }
}

impl Failure {
    /// What to show beside what was expected.
    pub fn actual(&self) -> String {
        let summary = self.problem.as_ref().map_or("", |problem| &problem.summary);
        format!("{}\n{summary}", self.output).trim_matches('\n').to_owned()
    }
}

impl Problem {
    pub fn new(trouble: Trouble, summary: impl Into<String>) -> Problem {
        let summary = summary.into();
        Problem { trouble, report: summary.clone(), summary, line: None }
    }
}

impl Trouble {
    pub fn is_limit(self) -> bool {
        matches!(self, Trouble::Steps | Trouble::Memory | Trouble::Output | Trouble::Time)
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Trouble::Error => "an error",
            Trouble::Undefined => "a missing definition",
            Trouble::Exit => "a call of exit",
            Trouble::Steps => "too many steps",
            Trouble::Memory => "too much memory",
            Trouble::Output => "too much output",
            Trouble::Time => "too much time",
            Trouble::Rule => "a broken rule",
            Trouble::Crash => "a fault in the interpreter",
        }
    }
}
