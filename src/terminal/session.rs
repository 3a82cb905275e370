//! A machine that is set up as the command line asks, and outlives the errors of its programs.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, anyhow};
use evalapply_shared::{
    Ending, Error, FrontEnd, Language, Machine, Mode, Origin, Result, SourceId,
};

use super::Command;
use super::console::Console;
use super::host::TerminalHost;
use super::options::Options;
use super::program::Program;
use super::report;
use super::sandbox::Sandbox;
use super::status::Status;

pub(super) struct Session<C: Command> {
    pub machine: Machine<C::Language>,
    pub command: C,
    pub options: Rc<Options>,
    pub console: Rc<Console>,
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
        let machine = start(&command, &options, &console, &arguments, &folder)?;
        let (latest_input, inputs) = (None, 0);
        Ok(Session { machine, command, options, console, arguments, folder, latest_input, inputs })
    }

    /// Forgets every definition.
    pub fn restart(&mut self) -> anyhow::Result<()> {
        let Session { command, options, console, arguments, folder, .. } = self;
        self.machine = start(command, options, console, arguments, folder)?;
        self.latest_input = None;
        Ok(())
    }

    pub fn restart_for(&mut self, arguments: Vec<String>, folder: PathBuf) -> anyhow::Result<()> {
        (self.arguments, self.folder) = (arguments, folder);
        self.restart()
    }

    pub fn run_program(&mut self, program: &Program) -> Status {
        let echoes = self.options.echo || C::Language::echoes(&program.text);
        let mode = if echoes { Mode::Echo } else { Mode::Quiet };
        let stage = self.options.stage();
        self.attempt(|m| {
            let source = m.add_source(&program.name, &program.text, Origin::File)?;
            let outcome = match stage {
                Some(stage) => m.show_stage(source, stage),
                None => m.run_source(source, mode).map(drop),
            };
            outcome.map_err(|error| program.advise::<C>(error))
        })
    }

    /// Does `work` on a text that was given to the prompt.
    pub fn with_input(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut Machine<C::Language>, SourceId) -> Result<()>,
    ) -> Status {
        self.inputs += 1;
        let name = format!("<input {}>", self.inputs);
        let source = self.machine.add_source(&name, text, Origin::Prompt);
        self.latest_input = source.as_ref().ok().copied();
        self.attempt(|m| work(m, source?))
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
                Status::after(diagnostic.halt)
            }
        }
    }
}

fn start<C: Command>(
    command: &C,
    options: &Options,
    console: &Rc<Console>,
    arguments: &[String],
    folder: &Path,
) -> anyhow::Result<Machine<C::Language>> {
    let limits = options.limits(C::Language::MAX_DEPTH);
    let sandbox = options.sandbox.then(|| Sandbox::new(folder, limits.memory));
    let sandbox = sandbox.transpose().context("cannot set up the sandbox")?;
    let host = TerminalHost::new(console.clone(), sandbox, limits.memory, options.seed);
    let failure = |error: Error| anyhow!("cannot start: {:?}", error.cause);
    let mut machine = Machine::start(command.language(), Box::new(host)).map_err(failure)?;
    machine.scoped(|m| C::Language::set_arguments(m, arguments)).map_err(failure)?;
    machine.set_limits(limits);
    machine.interrupt_on(console.interrupt_flag());
    Ok(machine)
}
