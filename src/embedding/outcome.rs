//! What a run gives its embedder: copies that owe nothing to the interpreter's heap.

use std::fmt;

use evalapply_shared::{self as shared, Diagnostic, Ending, FrontEnd, Halt, Machine};

use evalapply_views::report;

/// Why [`Interpreter::resume`](crate::Interpreter::resume) has come back.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    /// The run is over, and this is its value.
    Finished(Value),
    /// The run is paused, because it has used its fuel.
    OutOfFuel,
    /// The run is paused, because the host has no line of input yet. Resuming asks the host again.
    NeedsInput,
}

/// The value of a run. It displays as the prompt would print it.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    text: String,
    /// The value itself is of use only if it is not a handle.
    raw: shared::Value,
}

impl Value {
    pub(super) const NOTHING: Value = Value { text: String::new(), raw: shared::Value::Nothing };

    pub(super) fn new<L: FrontEnd>(
        m: &mut Machine<L>,
        raw: shared::Value,
    ) -> shared::Result<Value> {
        use shared::Value::*;
        m.heap.keep(raw);
        let text = if raw == Nothing { String::new() } else { L::show(m, raw)? };
        let raw =
            if matches!(raw, Nothing | True | False | Int(_) | Float(_)) { raw } else { Unbound };
        Ok(Value { text, raw })
    }

    /// Whether it is Python's `None` or Scheme's unspecified value, as after a definition.
    pub fn is_nothing(&self) -> bool {
        self.raw == shared::Value::Nothing
    }

    /// The value, if it is a boolean.
    pub fn as_bool(&self) -> Option<bool> {
        [false, true].into_iter().find(|&truth| self.raw == truth.into())
    }

    /// The value, if it is an integer that fits.
    pub fn as_integer(&self) -> Option<i64> {
        if let shared::Value::Int(integer) = self.raw { Some(integer) } else { None }
    }

    /// The value, if it is a float.
    pub fn as_float(&self) -> Option<f64> {
        if let shared::Value::Float(float) = self.raw { Some(float.get()) } else { None }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// Why a run stopped early. It displays as its `Kind: message` line.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    diagnostic: Diagnostic,
    report: String,
    line: Option<usize>,
    exit_status: Option<i32>,
}

impl Error {
    pub(super) fn new<L: FrontEnd>(m: &mut Machine<L>, error: shared::Error) -> Error {
        let (diagnostic, exit_status) = match m.diagnose(error) {
            Ending::Failure(diagnostic) => (diagnostic, None),
            Ending::Exit(status) => {
                (Diagnostic::new("SystemExit", status.to_string()), Some(status))
            }
        };
        let report = report::plain(&diagnostic, &m.sources, &m.symbols);
        let line = diagnostic.span.map(|span| m.sources[span.source].line_and_column(span.start).0);
        Error(Box::new(Details { diagnostic, report, line, exit_status }))
    }

    /// As in `NameError`.
    pub fn kind(&self) -> &str {
        &self.0.diagnostic.kind
    }

    /// What follows the kind.
    pub fn message(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// Where it arose, counting from 1, in whichever source that was.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// All that the commands would show: the calls, the underlined source, the message and any help.
    pub fn report(&self) -> &str {
        &self.0.report
    }

    /// Whether the run reached its limit on memory, steps or time.
    pub fn is_limit(&self) -> bool {
        self.0.diagnostic.halt.is_some_and(Halt::is_limit)
    }

    /// The status that the program gave to `exit`, if that is why it stopped.
    pub fn exit_status(&self) -> Option<i32> {
        self.0.exit_status
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.diagnostic.fmt(f)
    }
}

impl std::error::Error for Error {}
