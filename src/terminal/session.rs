//! A machine that is set up as the command line asks, and outlives the errors of its programs.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, anyhow};
use evalapply_shared::{
    Appearance, Diagnostic, Ending, Error, FrontEnd, Machine, Mode, Origin, Result, SourceId,
};

use super::Command;
use super::console::Console;
use super::host::TerminalHost;
use super::options::Options;
use super::program::Program;
use super::sandbox::Sandbox;
use super::status::Status;
use crate::report;
use crate::views::{Views, Watch};

pub(super) struct Session<C: Command> {
    pub machine: Machine<C::Language>,
    pub command: C,
    pub options: Rc<Options>,
    pub console: Rc<Console>,
    /// The views that the command line asks for, if it asks for any.
    pub watch: Option<Watch>,
    /// The error that ended the latest program or input.
    pub failure: Option<Diagnostic>,
    /// The program's path, then its arguments.
    arguments: Vec<String>,
    /// What a sandboxed program may read.
    folder: PathBuf,
    /// The input that the user has just given the prompt, and so can still see.
    latest_input: Option<SourceId>,
    inputs: usize,
}

impl<C: Command> Session<C> {
    pub fn new(
        command: C,
        options: Rc<Options>,
        console: Rc<Console>,
        arguments: Vec<String>,
        folder: PathBuf,
    ) -> anyhow::Result<Self> {
        let mut machine = start(&command, &options, &console, &arguments, &folder)?;
        let watch = watch(&mut machine, options.views(), &console);
        let (failure, latest_input, inputs) = (None, None, 0);
        Ok(Session {
            machine,
            command,
            options,
            console,
            watch,
            failure,
            arguments,
            folder,
            latest_input,
            inputs,
        })
    }

    /// Forgets every definition.
    pub fn restart(&mut self) -> anyhow::Result<()> {
        let Session { command, options, console, arguments, folder, .. } = self;
        self.machine = start(command, options, console, arguments, folder)?;
        self.watch = watch(&mut self.machine, options.views(), console);
        (self.failure, self.latest_input) = (None, None);
        Ok(())
    }

    pub fn restart_for(&mut self, arguments: Vec<String>, folder: PathBuf) -> anyhow::Result<()> {
        (self.arguments, self.folder) = (arguments, folder);
        self.restart()
    }

    pub fn run_program(&mut self, program: &Program) -> Status {
        let echoes = self.options.echo || C::Language::echoes(&program.text);
        let mode = if echoes { Mode::Echo } else { Mode::Quiet };
        let source = self.machine.add_source(&program.name, &program.text, Origin::File);
        self.run(source, mode, |error| program.advise::<C>(error))
    }

    pub fn run_input(&mut self, text: &str) -> Status {
        let source = self.add_input(text);
        self.run(source, Mode::Echo, |error| error)
    }

    /// Runs one input under `views`, in place of those that the command line asked for.
    pub fn run_input_under(&mut self, views: Views, text: &str) -> Status {
        let passing = watch(&mut self.machine, views, &self.console);
        let standing = std::mem::replace(&mut self.watch, passing);
        let status = self.run_input(text);
        self.machine.watch(None);
        self.watch = standing;
        self.watch.iter().for_each(|watch| watch.resume(&mut self.machine));
        status
    }

    fn run(
        &mut self,
        source: Result<SourceId>,
        mode: Mode,
        advise: impl FnOnce(Error) -> Error,
    ) -> Status {
        if let (Some(watch), Ok(source)) = (&self.watch, &source) {
            watch.begin(&mut self.machine, *source);
        }
        // The substitution model ends with the value, so that is not printed again.
        let mode = if self.options.views().substitution { Mode::Quiet } else { mode };
        let stage = self.options.stage();
        self.failure = None;
        let status = self.attempt(|m| match stage {
            Some(stage) => m.show_stage(source?, stage).map_err(advise),
            None => m.run_source(source?, mode).map(drop).map_err(advise),
        });
        let has_quit =
            self.watch.as_ref().is_some_and(|it| it.end(&self.machine, self.failure.as_ref()));
        if has_quit { Status::Fine } else { status }
    }

    /// Does `work` on a text that was given to the prompt.
    pub fn with_input(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut Machine<C::Language>, SourceId) -> Result<()>,
    ) -> Status {
        let source = self.add_input(text);
        self.attempt(|m| work(m, source?))
    }

    fn add_input(&mut self, text: &str) -> Result<SourceId> {
        self.inputs += 1;
        let name = format!("<input {}>", self.inputs);
        let source = self.machine.add_source(&name, text, Origin::Prompt);
        self.latest_input = source.as_ref().ok().copied();
        source
    }

    /// Does `work` on a fresh budget, reports its error if it has one, and tidies up after it.
    pub fn attempt(
        &mut self,
        work: impl FnOnce(&mut Machine<C::Language>) -> Result<()>,
    ) -> Status {
        let status = self.spend(work);
        status.max(self.spend(C::Language::settle))
    }

    fn spend(&mut self, work: impl FnOnce(&mut Machine<C::Language>) -> Result<()>) -> Status {
        self.machine.renew_budget();
        let ending = self.machine.scoped(|m| Ok(work(m).err().map(|error| m.diagnose(error))));
        match ending.ok().flatten() {
            None => Status::Fine,
            Some(Ending::Exit(code)) => Status::Exit(code),
            Some(Ending::Failure(diagnostic)) => {
                let Machine { sources, symbols, .. } = &self.machine;
                let report = report::render(&diagnostic, sources, symbols, self.latest_input);
                self.console.allow_for_interrupt();
                self.console.complain(&report);
                Status::after(self.failure.insert(diagnostic).halt)
            }
        }
    }
}

fn watch<L: Appearance>(m: &mut Machine<L>, views: Views, console: &Rc<Console>) -> Option<Watch> {
    (views != Views::default()).then(|| Watch::start(m, views, console.clone()))
}

fn start<C: Command>(
    command: &C,
    options: &Options,
    console: &Rc<Console>,
    arguments: &[String],
    folder: &Path,
) -> anyhow::Result<Machine<C::Language>> {
    let limits = options.limits::<C::Language>();
    let sandbox = options.sandbox.then(|| Sandbox::new(folder, limits.memory));
    let sandbox = sandbox.transpose().context("cannot set up the sandbox")?;
    let host = TerminalHost::new(console.clone(), sandbox, limits.memory, options.seed);
    let failure = |error: Error| anyhow!("cannot start: {:?}", error.cause);
    let mut machine = Machine::start(command.language(), Box::new(host)).map_err(failure)?;
    machine.set_engine(options.engine());
    machine.scoped(|m| C::Language::set_arguments(m, arguments)).map_err(failure)?;
    if options.program.is_empty() || options.interactive || options.text.is_some() {
        machine.prepare_for_watching();
    }
    machine.set_limits(limits);
    machine.interrupt_on(console.interrupt_flag());
    Ok(machine)
}
