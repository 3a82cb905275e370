//! What stops a program.

mod diagnostic;
mod trace;

use std::ops::{Deref, DerefMut};

pub use diagnostic::{Diagnostic, Ending};
pub use trace::{Trace, TraceEntry};

use crate::{Span, Value};

pub type Result<T> = std::result::Result<T, Error>;

/// The name that starts an error's `Kind: message` line. A front end may add its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub &'static str);

impl Kind {
    pub const SYNTAX: Kind = Kind("SyntaxError");
    pub const INDENTATION: Kind = Kind("IndentationError");
    pub const TAB: Kind = Kind("TabError");
    pub const NAME: Kind = Kind("NameError");
    pub const TYPE: Kind = Kind("TypeError");
    pub const VALUE: Kind = Kind("ValueError");
    pub const INDEX: Kind = Kind("IndexError");
    pub const KEY: Kind = Kind("KeyError");
    pub const ZERO_DIVISION: Kind = Kind("ZeroDivisionError");
    pub const OVERFLOW: Kind = Kind("OverflowError");
    pub const RECURSION: Kind = Kind("RecursionError");
    pub const OS: Kind = Kind("OSError");
    pub const INTERRUPT: Kind = Kind("KeyboardInterrupt");

    #[cold]
    pub fn error(self, message: impl Into<String>) -> Error {
        Error::new(self, message)
    }
}

#[derive(Clone, Debug)]
pub enum Cause {
    /// Found by a front end, the machine or a built-in. It becomes a value only if it is caught.
    Fault {
        kind: Kind,
        message: String,
    },
    /// A value that the program raised.
    Raised(Value),
    Halt(Halt),
}

/// A reason to stop that no program can catch or delay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Memory,
    Steps,
    Time,
    Interrupt,
    /// Whoever was reading the output has gone, as `head` does.
    OutputClosed,
    /// The host has no line of input yet. `Machine::run_for` pauses, where other runs end.
    NoInput,
    /// The same has happened within a call back, where the machine cannot pause.
    NoInputInCallBack,
    Exit(i32),
}

impl Halt {
    /// Whether the run has spent all that it may of something.
    pub fn is_limit(self) -> bool {
        matches!(self, Halt::Memory | Halt::Steps | Halt::Time)
    }
}

/// Boxed, so that a `Result<Value>` is no larger than a value.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
pub struct Details {
    pub cause: Cause,
    /// Set by readers. A run-time error takes its place from `trace`, so built-ins need give none.
    pub span: Option<Span>,
    pub help: Option<String>,
    pub trace: Trace,
}

impl Error {
    #[cold]
    pub fn new(kind: Kind, message: impl Into<String>) -> Error {
        Cause::Fault { kind, message: message.into() }.into()
    }

    pub fn raised(value: Value) -> Error {
        Cause::Raised(value).into()
    }

    /// Gives the error a place, unless it has one.
    pub fn at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Error {
        self.0.help = Some(help.into());
        self
    }

    pub fn halt(&self) -> Option<Halt> {
        match self.cause {
            Cause::Halt(halt) => Some(halt),
            _ => None,
        }
    }

    /// A built-in that was waiting is part of the way through its work, so it cannot be tried again.
    #[cold]
    pub(crate) fn out_of_call_back(mut self) -> Error {
        if self.halt() == Some(Halt::NoInput) {
            self.cause = Cause::Halt(Halt::NoInputInCallBack);
        }
        self
    }

    pub fn into_details(self) -> Details {
        *self.0
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Error {
        Error(Box::new(Details { cause, span: None, help: None, trace: Trace::default() }))
    }
}

impl From<Halt> for Error {
    #[cold]
    fn from(halt: Halt) -> Error {
        Cause::Halt(halt).into()
    }
}

impl Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl DerefMut for Error {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}
