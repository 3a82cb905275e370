//! A machine that outlives the errors of its programs, and does what a prompt is asked.
//!
//! `gather` makes lines into a [`Request`], which is code or a `colon` command. A request that runs
//! code becomes a `job`, which can pause. The terminal and the playground are each a [`Shell`].

mod colon;
mod complete;
mod gather;
mod job;
mod program;
mod status;

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::anyhow;
use evalapply_shared::{
    Diagnostic, Ending, Engine, Error, Host, Limits, Machine, Origin, Result, SourceId, Sources,
    Stage, Symbols, TestReport,
};
use evalapply_views::{Screen, Views, Watch, report};

pub use gather::{Line, Lines, TextLines, gather};
use job::Job;
pub use job::State;
pub use program::Program;
pub use status::Status;

use crate::{Interactive, Switches};

/// Where a session meets its user.
pub trait Shell {
    /// For a new machine, which must keep within `limits`.
    fn host(&self, limits: &Limits) -> anyhow::Result<Box<dyn Host>>;

    fn screen(&self) -> Rc<dyn Screen>;

    /// Setting it interrupts the running program.
    fn interrupt_flag(&self) -> Arc<AtomicBool>;

    /// Shows a message of our own, on fresh lines. It may have a terminal's colours.
    fn complain(&self, message: &str);

    /// Shows an error that nothing caught.
    fn report(&self, failure: Failure);

    /// The lines on the keyboard that end `:help`.
    fn keys(&self) -> &'static str;

    /// The path that the user means by what they typed after `:load`.
    fn expand(&self, path: &str) -> String {
        path.to_owned()
    }
}

/// An error that nothing caught, with all that its report is made from.
pub struct Failure<'a> {
    pub diagnostic: &'a Diagnostic,
    pub sources: &'a Sources,
    symbols: &'a Symbols,
    latest_input: Option<SourceId>,
}

impl Failure<'_> {
    /// It has a terminal's colours.
    pub fn render(&self) -> String {
        report::render(self.diagnostic, self.sources, self.symbols, self.latest_input)
    }
}

#[derive(Clone, Default)]
pub struct Settings {
    pub switches: Switches,
    pub engine: Engine,
    pub limits: Limits,
    /// Whether the user can raise the limits with flags, as the help of an error may suggest.
    pub has_flags: bool,
    pub views: Views,
    /// What `:step` runs its code under.
    pub stepping: Views,
    /// A stage to print in place of running.
    pub stage: Option<Stage>,
    /// Whether a program's top-level values are printed too.
    pub echoes: bool,
    /// Whether inputs will be typed, which may ask for views later.
    pub has_prompt: bool,
    /// The program's path, then its arguments.
    pub arguments: Vec<String>,
}

/// What the user has asked for.
#[derive(Clone)]
pub enum Request {
    Program(Program),
    Code(String),
    Colon { name: String, argument: String },
}

pub struct Session<L: Interactive> {
    pub machine: Machine<L>,
    pub settings: Settings,
    /// The views that the settings ask for, if they ask for any.
    pub watch: Option<Watch>,
    /// The visualizer's page for the latest `:step`, if that was recorded.
    pub stepped_page: Option<String>,
    shell: Rc<dyn Shell>,
    job: Option<Job>,
    /// The error that ended the latest program or input.
    failure: Option<Diagnostic>,
    /// The input that the user has just given the prompt, and so can still see.
    latest_input: Option<SourceId>,
    inputs: usize,
}

impl<L: Interactive> Session<L> {
    pub fn new(settings: Settings, shell: Rc<dyn Shell>) -> anyhow::Result<Self> {
        let failure = |error: Error| anyhow!("cannot start: {:?}", error.cause);
        let (language, host) = (L::with_switches(settings.switches), shell.host(&settings.limits)?);
        let mut machine = Machine::start(language, host).map_err(failure)?;
        machine.set_engine(settings.engine);
        machine.scoped(|m| L::set_arguments(m, &settings.arguments)).map_err(failure)?;
        if settings.has_prompt {
            machine.prepare_for_watching();
        }
        machine.set_limits(settings.limits);
        machine.interrupt_on(shell.interrupt_flag());
        let (watch, stepped_page, job, failure, latest_input, inputs) = Default::default();
        let mut session = Session {
            machine,
            settings,
            watch,
            stepped_page,
            shell,
            job,
            failure,
            latest_input,
            inputs,
        };
        session.watch = session.start_watching(session.settings.views);
        Ok(session)
    }

    /// Forgets every definition.
    fn restart(&mut self) -> anyhow::Result<()> {
        let fresh = Session::new(self.settings.clone(), self.shell.clone())?;
        *self = Session { inputs: self.inputs, ..fresh };
        Ok(())
    }

    fn start_watching(&mut self, views: Views) -> Option<Watch> {
        let is_wanted = views != Views::default();
        is_wanted.then(|| Watch::start(&mut self.machine, views, self.shell.screen()))
    }

    /// The visualizer's page for all that has been recorded.
    pub fn page(&self) -> Option<String> {
        Some(self.watch.as_ref()?.page(&self.machine, L::NAME, &L::STYLE, self.failure.as_ref()))
    }

    /// Checks the examples in a program, and prints how many passed.
    pub fn test(&mut self, program: &Program) -> Status {
        let mut verdict = Status::Fine;
        let status = self.attempt(|m| {
            let source = m.add_source(&program.name, &program.text, Origin::File)?;
            let TestReport { passed, failed } =
                L::test(m, source).map_err(|error| program.advise::<L>(error))?;
            if failed > 0 {
                verdict = Status::Failed;
            }
            let summary = match passed + failed {
                0 => "no examples found".to_owned(),
                _ => format!("{passed} passed, {failed} failed"),
            };
            m.print(&format!("{}: {summary}\n", program.name))
        });
        status.max(verdict)
    }

    /// Ends the session. A program that was stopped by force does not get to run again.
    pub fn shut_down(&mut self, status: Status) -> Status {
        match status {
            Status::OverLimit | Status::Interrupted => status,
            _ => status.max(self.attempt(L::shut_down)),
        }
    }

    fn add_input(&mut self, text: &str) -> Result<SourceId> {
        self.inputs += 1;
        let name = format!("<input {}>", self.inputs);
        let source = self.machine.add_source(&name, text, Origin::Prompt);
        self.latest_input = source.as_ref().ok().copied();
        source
    }

    /// Does `work` on a fresh budget, reports its error if it has one, and tidies up after it.
    pub fn attempt(&mut self, work: impl FnOnce(&mut Machine<L>) -> Result<()>) -> Status {
        self.machine.renew_budget();
        let status = self.reporting(work).err().unwrap_or(Status::Fine);
        status.max(self.settle())
    }

    fn settle(&mut self) -> Status {
        self.machine.renew_budget();
        self.reporting(L::settle).err().unwrap_or(Status::Fine)
    }

    /// Does `work`. If it fails, this reports the error and gives the status that follows from it.
    fn reporting<T>(
        &mut self,
        work: impl FnOnce(&mut Machine<L>) -> Result<T>,
    ) -> std::result::Result<T, Status> {
        let outcome = self.machine.scoped(|m| Ok(work(m).map_err(|error| m.diagnose(error))));
        let mut diagnostic = match outcome.or(Err(Status::Failed))? {
            Ok(result) => return Ok(result),
            Err(Ending::Exit(code)) => return Err(Status::Exit(code)),
            Err(Ending::Failure(diagnostic)) => diagnostic,
        };
        if !self.settings.has_flags {
            diagnostic.drop_flag_from_help();
        }
        let (Machine { sources, symbols, .. }, latest_input) = (&self.machine, self.latest_input);
        self.shell.report(Failure { diagnostic: &diagnostic, sources, symbols, latest_input });
        Err(Status::after(self.failure.insert(diagnostic).halt))
    }
}
