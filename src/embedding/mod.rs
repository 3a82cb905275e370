//! The stable way to run the three languages from a Rust program.

mod host;
mod outcome;

use std::time::Duration;

use evalapply_calc::Calc;
use evalapply_scheme::Scheme;
use evalapply_schython::Schython;
use evalapply_shared::{self as shared, FrontEnd, Machine, Mode, Origin};

pub use host::Host;
use host::{Bridge, StandardOutput};
pub use outcome::{Error, Value};

/// One of the languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Arithmetic in prefix form, as in `add(1, 2)`.
    Calc,
    /// R7RS-small Scheme.
    Scheme,
    /// The Python 3.11 of a first course.
    Schython,
}

/// What one call of [`Interpreter::run`] may spend. Start from [`Limits::default`], which allows
/// 1 GiB of memory and any number of steps and seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// In bytes, for the heap and the stack together. What earlier runs have kept counts too.
    pub memory: usize,
    /// Calls, turns of loops and units of built-in work. A program always takes the same number.
    pub steps: Option<u64>,
    /// Time by the clock.
    pub time: Option<Duration>,
    /// How many calls may be in progress at once. `None` leaves that to the language.
    pub depth: Option<usize>,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { memory: shared::Limits::default().memory, steps: None, time: None, depth: None }
    }
}

/// Runs source text, and keeps its definitions from one run to the next.
///
/// A program reaches the world only through its [`Host`]. An interpreter stays on the thread that
/// made it, and any number can run side by side.
pub struct Interpreter(Box<dyn Engine>);

impl Interpreter {
    /// An interpreter whose programs print to standard output, and have no input and no files.
    pub fn new(language: Language) -> Interpreter {
        Interpreter::with_host(language, StandardOutput)
    }

    /// An interpreter whose programs print, read input and find files through `host`.
    pub fn with_host(language: Language, host: impl Host + 'static) -> Interpreter {
        let bridge = Box::new(Bridge::new(Box::new(host)));
        Interpreter(match language {
            Language::Calc => start(Calc, bridge),
            Language::Scheme => start(Scheme::default(), bridge),
            Language::Schython => start(Schython::default(), bridge),
        })
    }

    /// Sets the limits for each later run. No program can catch its reaching the limit on memory,
    /// steps or time.
    pub fn set_limits(&mut self, limits: Limits) {
        self.0.set_limits(limits);
    }

    /// Runs `source`, and gives the value of the expression that it ends with, if it ends with one.
    /// After an error the interpreter can still be used.
    pub fn run(&mut self, source: &str) -> Result<Value, Error> {
        self.0.run(source)
    }
}

/// A machine for any language.
trait Engine {
    fn set_limits(&mut self, limits: Limits);
    fn run(&mut self, text: &str) -> Result<Value, Error>;
}

fn start<L: FrontEnd>(language: L, bridge: Box<Bridge>) -> Box<dyn Engine> {
    Box::new(Machine::start(language, bridge).expect("the built-ins fit the default limits"))
}

impl<L: FrontEnd> Engine for Machine<L> {
    fn set_limits(&mut self, Limits { memory, steps, time, depth }: Limits) {
        let limits = shared::Limits::with_depth::<L>(depth);
        Machine::set_limits(self, shared::Limits { memory, steps, time, ..limits });
    }

    fn run(&mut self, text: &str) -> Result<Value, Error> {
        let text = shared::plain_line_breaks(text.to_owned());
        let outcome = attempt(self, |m| {
            let source = m.add_source("<source>", &text, Origin::Prompt)?;
            let value = m.run_source(source, Mode::Quiet)?;
            Value::new(m, value)
        });
        let settled = attempt(self, L::settle);
        outcome.and_then(|value| settled.and(Ok(value)))
    }
}

/// Does `work` on a fresh budget.
fn attempt<L: FrontEnd, T>(
    m: &mut Machine<L>,
    work: impl FnOnce(&mut Machine<L>) -> shared::Result<T>,
) -> Result<T, Error> {
    m.renew_budget();
    let outcome = m.scoped(|m| Ok(work(m).map_err(|error| Error::new(m, error))));
    outcome.unwrap_or_else(|error| Err(Error::new(m, error)))
}
