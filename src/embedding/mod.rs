//! The stable way to run the three languages from a Rust program.

mod host;
mod outcome;

use std::time::Duration;

use evalapply_shared::{self as shared, FrontEnd, Machine, Mode, Origin, Run, SourceId};
use evalapply_workbench::{Calc, Scheme, Schython};

pub use host::Host;
use host::{Bridge, StandardOutput};
pub use outcome::{Error, Progress, Value};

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

/// What one run may spend. Start from [`Limits::default`], which allows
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
pub struct Interpreter(Box<dyn AnyRunner>);

impl Interpreter {
    /// An interpreter whose programs print to standard output, and have no input and no files.
    pub fn new(language: Language) -> Interpreter {
        Interpreter::with_host(language, StandardOutput)
    }

    /// An interpreter whose programs print, read input and find files through `host`.
    pub fn with_host(language: Language, host: impl Host + 'static) -> Interpreter {
        let bridge = Box::new(Bridge::new(host));
        Interpreter(match language {
            Language::Calc => runner(Calc, bridge),
            Language::Scheme => runner(Scheme::default(), bridge),
            Language::Schython => runner(Schython::default(), bridge),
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

    /// Gets ready to run `source` a little at a time, with [`resume`](Self::resume). Like
    /// [`run`](Self::run), it drops what is left of a run that is paused.
    pub fn start(&mut self, source: &str) -> Result<(), Error> {
        self.0.start(source)
    }

    /// Goes on with the run that was started, for about `fuel` steps. It comes back sooner if
    /// [`Host::read_line`] has no line yet. The limits hold for the whole run, and the time of a
    /// pause does not count. With no run to go on with, it finishes at once.
    ///
    /// A run cannot pause while a built-in waits for one of the program's functions, as `sorted`
    /// does for its `key`. It then uses more fuel, and a want of input is an error.
    pub fn resume(&mut self, fuel: u64) -> Result<Progress, Error> {
        self.0.resume(fuel)
    }
}

/// A [`Runner`] for any language.
trait AnyRunner {
    fn set_limits(&mut self, limits: Limits);
    fn run(&mut self, text: &str) -> Result<Value, Error>;
    fn start(&mut self, text: &str) -> Result<(), Error>;
    fn resume(&mut self, fuel: u64) -> Result<Progress, Error>;
}

struct Runner<L: FrontEnd> {
    m: Machine<L>,
    paused: Option<Run>,
}

fn runner<L: FrontEnd>(language: L, bridge: Box<Bridge>) -> Box<dyn AnyRunner> {
    let m = Machine::start(language, bridge).expect("the built-ins fit the default limits");
    Box::new(Runner { m, paused: None })
}

impl<L: FrontEnd> AnyRunner for Runner<L> {
    fn set_limits(&mut self, Limits { memory, steps, time, depth }: Limits) {
        let limits = shared::Limits::with_depth::<L>(depth);
        self.m.set_limits(shared::Limits { memory, steps, time, ..limits });
    }

    fn run(&mut self, text: &str) -> Result<Value, Error> {
        let source = self.begin(text)?;
        let outcome = attempt(&mut self.m, |m| {
            let value = m.run_source(source, Mode::Quiet)?;
            Value::new(m, value)
        });
        self.end(outcome)
    }

    fn start(&mut self, text: &str) -> Result<(), Error> {
        self.paused = Some(Run::new(self.begin(text)?, Mode::Quiet));
        Ok(())
    }

    fn resume(&mut self, fuel: u64) -> Result<Progress, Error> {
        let Some(mut run) = self.paused.take() else {
            return Ok(Progress::Finished(Value::NOTHING));
        };
        let outcome = attempt(&mut self.m, |m| {
            Ok(match m.run_for(&mut run, fuel)? {
                shared::Progress::Finished(value) => Progress::Finished(Value::new(m, value)?),
                shared::Progress::OutOfFuel => Progress::OutOfFuel,
                shared::Progress::NeedsInput => Progress::NeedsInput,
            })
        });
        if let Ok(Progress::Finished(_)) | Err(_) = outcome {
            return self.end(outcome);
        }
        self.paused = Some(run);
        outcome
    }
}

impl<L: FrontEnd> Runner<L> {
    fn begin(&mut self, text: &str) -> Result<SourceId, Error> {
        if let Some(run) = self.paused.take() {
            self.m.abandon(run);
        }
        self.m.renew_budget();
        let text = shared::plain_line_breaks(text.to_owned());
        attempt(&mut self.m, |m| m.add_source("<source>", &text, Origin::Prompt))
    }

    fn end<T>(&mut self, outcome: Result<T, Error>) -> Result<T, Error> {
        self.m.renew_budget();
        let settled = attempt(&mut self.m, L::settle);
        outcome.and_then(|value| settled.and(Ok(value)))
    }
}

/// Does `work`, and copies its error out of the heap.
fn attempt<L: FrontEnd, T>(
    m: &mut Machine<L>,
    work: impl FnOnce(&mut Machine<L>) -> shared::Result<T>,
) -> Result<T, Error> {
    let outcome = m.scoped(|m| Ok(work(m).map_err(|error| Error::new(m, error))));
    outcome.unwrap_or_else(|error| Err(Error::new(m, error)))
}
