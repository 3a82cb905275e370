//! Carries out a request, a little at a time if the shell wishes.

use std::time::Duration;

use evalapply_shared::{Error, Mode, Origin, Progress, Result, Run, SourceId, wording};
use evalapply_views::{Views, Watch};

use super::{Program, Request, Session, Status, colon};
use crate::Interactive;

/// How far a request has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Running,
    /// The host has no input yet, or has asked for a pause in place of a sleep.
    Blocked,
    Done(Status),
}

/// Code that has started to run.
pub(super) struct Job {
    run: Run,
    /// The file that the code came from.
    program: Option<Program>,
    afterwards: Afterwards,
}

pub(super) enum Afterwards {
    Nothing,
    /// Go back to the views that were set aside for this one input.
    Restore(Option<Watch>, Views),
    /// Say how long it is since this moment.
    ReportTime(Duration),
}

impl<L: Interactive> Session<L> {
    /// Carries out all of a request.
    pub fn answer(&mut self, request: Request) -> Status {
        let mut state = self.begin(request);
        loop {
            match state {
                State::Done(status) => return status,
                _ => state = self.resume(u64::MAX),
            }
        }
    }

    /// Starts on a request. Unless that is done at once, only `resume` may follow until it is.
    pub fn begin(&mut self, request: Request) -> State {
        match request {
            Request::Program(program) => self.begin_program(program),
            Request::Code(text) => self.begin_input(&text, Afterwards::Nothing),
            Request::Colon { name, argument } => colon::obey(self, &name, &argument),
        }
    }

    /// Whether a request has been begun, and is not yet done.
    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    /// Goes on for about so many steps.
    pub fn resume(&mut self, fuel: u64) -> State {
        let Some(mut job) = self.job.take() else { return State::Done(Status::Fine) };
        let mut steps = 0;
        let progress = self.reporting(|m| {
            let progress = m.run_for(&mut job.run, fuel);
            steps = m.steps();
            progress.map_err(|error| advise::<L>(&job.program, error))
        });
        let state = match progress {
            Ok(Progress::OutOfFuel) => State::Running,
            Ok(Progress::NeedsInput) => State::Blocked,
            ending => {
                let status = ending.err().unwrap_or(Status::Fine).max(self.settle());
                return State::Done(self.conclude(job.afterwards, status, steps));
            }
        };
        self.job = Some(job);
        state
    }

    pub(super) fn begin_program(&mut self, program: Program) -> State {
        let echoes = self.settings.echoes || L::echoes(&program.text);
        let mode = if echoes { Mode::Echo } else { Mode::Quiet };
        let source = self.machine.add_source(&program.name, &program.text, Origin::File);
        self.begin_source(source, mode, Some(program), Afterwards::Nothing)
    }

    pub(super) fn begin_input(&mut self, text: &str, afterwards: Afterwards) -> State {
        let source = self.add_input(text);
        self.begin_source(source, Mode::Echo, None, afterwards)
    }

    /// Runs one input under `views`, in place of those that the settings ask for.
    pub(super) fn begin_input_under(&mut self, views: Views, text: &str) -> State {
        let passing = self.start_watching(views);
        let standing = std::mem::replace(&mut self.watch, passing);
        self.begin_input(text, Afterwards::Restore(standing, views))
    }

    fn begin_source(
        &mut self,
        source: Result<SourceId>,
        mode: Mode,
        program: Option<Program>,
        afterwards: Afterwards,
    ) -> State {
        if let (Some(watch), Ok(source)) = (&self.watch, &source) {
            watch.begin(&mut self.machine, *source);
        }
        // The substitution model ends with the value, so that is not printed again.
        let mode = if self.settings.views.substitution { Mode::Quiet } else { mode };
        self.failure = None;
        let status = match (source, self.settings.stage) {
            (Ok(source), None) => {
                self.machine.renew_budget();
                self.job = Some(Job { run: Run::new(source, mode), program, afterwards });
                return State::Running;
            }
            (Ok(source), Some(stage)) => self.attempt(|m| {
                m.show_stage(source, stage).map_err(|error| advise::<L>(&program, error))
            }),
            (Err(error), _) => self.attempt(|_| Err(error)),
        };
        State::Done(self.conclude(afterwards, status, 0))
    }

    fn conclude(&mut self, afterwards: Afterwards, status: Status, steps: u64) -> Status {
        let has_quit =
            self.watch.as_ref().is_some_and(|it| it.end(&self.machine, self.failure.as_ref()));
        match afterwards {
            Afterwards::Nothing => {}
            Afterwards::Restore(standing, passing) => {
                self.stepped_page = passing.recording.then(|| self.page()).flatten();
                self.machine.watch(None);
                self.watch = standing;
                self.watch.iter().for_each(|watch| watch.resume(&mut self.machine));
            }
            Afterwards::ReportTime(start) => {
                let seconds = self.machine.host.elapsed().saturating_sub(start).as_secs_f64();
                self.shell.complain(&format!("{seconds:.3} s, {}", wording::count(steps, "step")));
            }
        }
        if has_quit { Status::Fine } else { status }
    }
}

fn advise<L: Interactive>(program: &Option<Program>, error: Error) -> Error {
    match program {
        Some(program) => program.advise::<L>(error),
        None => error,
    }
}
