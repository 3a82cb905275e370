//! Turns an error that nothing caught into words for its reader.

use std::fmt;

use crate::{Cause, Error, Halt, Kind, Language, Machine, Span, Trace};

/// What an uncaught error means for the run.
#[derive(Debug)]
pub enum Ending {
    /// The program chose to stop, with this status.
    Exit(i32),
    Failure(Diagnostic),
}

/// An error, ready to show. It displays as its `Kind: message` line.
#[derive(Clone, Debug, Default)]
pub struct Diagnostic {
    pub kind: String,
    pub message: String,
    pub help: Option<String>,
    /// The place to underline, always in the user's own text.
    pub span: Option<Span>,
    pub trace: Trace,
    pub halt: Option<Halt>,
    /// An error that led to this one, and the sentence that links them.
    pub earlier: Option<(Box<Diagnostic>, &'static str)>,
}

impl Diagnostic {
    pub fn new(kind: impl Into<String>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { kind: kind.into(), message: message.into(), ..Diagnostic::default() }
    }

    /// The help for a limit ends by naming the flag that raises it. Not every user has flags.
    pub fn drop_flag_from_help(&mut self) {
        if let Some(help) = &mut self.help
            && let Some(start) = help.rfind(", or raise --")
        {
            help.truncate(start);
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.message.as_str() {
            "" => write!(f, "{}", self.kind),
            message => write!(f, "{}: {message}", self.kind),
        }
    }
}

impl<L: Language> Machine<L> {
    pub fn diagnose(&mut self, error: Error) -> Ending {
        let error = error.into_details();
        let mut diagnostic = match error.cause {
            Cause::Fault { kind, message } => Diagnostic::new(kind.0, message),
            Cause::Halt(halt) => match self.explain_halt(halt) {
                Ending::Failure(diagnostic) => Diagnostic { halt: Some(halt), ..diagnostic },
                exit => return exit,
            },
            Cause::Raised(value) => match L::describe(self, value) {
                Ok(diagnostic) => diagnostic,
                Err(error) if error.halt().is_some() => return self.diagnose(error),
                Err(_) => Diagnostic::new("Error", "the raised value cannot be printed"),
            },
        };
        let innermost_call = error.trace.entries().first().map(|entry| entry.span);
        let own_place = error.span.filter(|&span| !self.sources.is_library(span));
        diagnostic.span = own_place.or(innermost_call);
        diagnostic.help = error.help.or(diagnostic.help);
        if diagnostic.kind == Kind::INTERRUPT.0 {
            diagnostic.halt = Some(Halt::Interrupt);
        }
        diagnostic.trace = error.trace;
        diagnostic.help = L::advise(self, &diagnostic).or(diagnostic.help);
        Ending::Failure(diagnostic)
    }

    fn explain_halt(&self, halt: Halt) -> Ending {
        let limits = self.limits();
        let over = |kind, what: String, flag| Diagnostic {
            help: Some(format!("look for a loop or recursion that never ends, or raise {flag}")),
            ..Diagnostic::new(kind, format!("the program needs more than {what}"))
        };
        Ending::Failure(match halt {
            Halt::Exit(status) => return Ending::Exit(status),
            Halt::OutputClosed => return Ending::Exit(0),
            Halt::Interrupt => Diagnostic::new(Kind::INTERRUPT.0, ""),
            Halt::NoInput | Halt::NoInputInCallBack => {
                Diagnostic::new("InputError", "the program cannot wait for input here")
            }
            Halt::Memory => {
                over("MemoryError", format!("{} of memory", size(limits.memory)), "--max-memory")
            }
            Halt::Steps => {
                let steps = limits.steps.unwrap_or_default();
                over("StepLimitError", format!("{steps} steps"), "--max-steps")
            }
            Halt::Time => {
                let seconds = limits.time.unwrap_or_default().as_secs_f64();
                over("TimeoutError", format!("{seconds} s"), "--timeout")
            }
        })
    }
}

/// A size in the largest unit that divides it.
fn size(bytes: usize) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    match units.into_iter().find(|&(shift, _)| bytes.is_multiple_of(1 << shift)) {
        Some((shift, unit)) => format!("{} {unit}", bytes >> shift),
        None => format!("{bytes} bytes"),
    }
}
