//! What stops a program.

use crate::source::Span;

pub type Result<T> = std::result::Result<T, Error>;

/// The name that starts an error's `Kind: message` line. A front end may add its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub &'static str);

impl Kind {
    pub const SYNTAX: Kind = Kind("SyntaxError");
    pub const INDENTATION: Kind = Kind("IndentationError");
    pub const TAB: Kind = Kind("TabError");
}

#[derive(Clone, Debug)]
pub enum Cause {
    Fault { kind: Kind, message: String },
}

#[derive(Clone, Debug)]
pub struct Error {
    pub cause: Cause,
    pub span: Option<Span>,
    pub help: Option<String>,
}

impl Error {
    pub fn new(kind: Kind, message: impl Into<String>) -> Error {
        Error { cause: Cause::Fault { kind, message: message.into() }, span: None, help: None }
    }

    /// Gives the error a place, unless it has one.
    pub fn at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Error {
        self.help = Some(help.into());
        self
    }
}
