//! A session that the page drives, one command at a time.
//!
//! A Worker cannot wait for typing, so the machine pauses for it. But inside a call back the machine
//! cannot pause, and gives the run up. Then the session is *replayed*: a fresh one obeys all the same
//! commands, with the same clock and random numbers, and with the new line ready in time.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use anyhow::Result;
use evalapply_shared::{MemoryFiles, MissingFolder};
use evalapply_workbench::session::{
    Program, Request, Session, Shell, State, Status, TextLines, gather,
};
use evalapply_workbench::{Interactive, in_language};
use js_sys::Function;
use serde::{Deserialize, Serialize};

use crate::browser::real_time;
use crate::clock::Clock;
use crate::console::{self, Console};
use crate::output::Output;
use crate::setup::{Setup, Texts};

/// In steps. It is small enough for a run that is being traced.
const FUEL: u64 = 4096;
/// For so long the Worker reads no messages, and so does not hear of Stop.
const TIME_SLICE: Duration = Duration::from_millis(20);
const ROOM_FOR_FILES: usize = 16 << 20;

#[derive(Clone, PartialEq, Deserialize)]
#[serde(tag = "do", rename_all = "camelCase")]
pub enum Command {
    /// Runs the setup's program.
    Run,
    /// Checks the examples in it, as `--test` does.
    Test,
    /// Takes what was typed at the prompt, and the files that have been edited meanwhile.
    Enter {
        text: String,
        files: Texts,
    },
    Resume,
    /// Gives the program a line of input.
    Give {
        line: String,
    },
    Interrupt,
    Complete {
        text: String,
    },
    /// Ends the program, and gives the visualizer's page if the run was recorded.
    End,
}

#[derive(Serialize)]
#[serde(tag = "state", rename_all = "camelCase")]
pub enum Reply {
    Running,
    Sleeping {
        seconds: f64,
    },
    Reading,
    Done(Ending),
    /// The words that could take the place of `word`, which ends the text.
    Completed {
        word: String,
        words: Vec<String>,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Ending {
    status: i32,
    has_exited: bool,
    /// The text files that the program has made or changed.
    written: Texts,
    page: Option<String>,
}

pub trait AnyPrompt {
    fn obey(&mut self, command: Command) -> Result<Reply>;
}

pub fn start(setup: Setup, show: Function) -> Result<Box<dyn AnyPrompt>> {
    let state = Rc::new(RefCell::new(console::State {
        output: Output::new(show),
        clock: Clock::new(),
        input: VecDeque::new(),
        readings_before_wait: 0,
        sleep: None,
        skips_sleep: setup.skips_sleep,
        can_wait: false,
        next_seed: 0,
    }));
    in_language!(setup.language()?, |L| {
        let run = Run::<L>::new(&setup, state)?;
        Ok(Box::new(Prompt { setup, run, history: Vec::new() }))
    })
}

struct Prompt<L: Interactive> {
    setup: Setup,
    run: Run<L>,
    /// Each command so far, and how many times in a row it came.
    history: Vec<(Command, u64)>,
}

impl<L: Interactive> AnyPrompt for Prompt<L> {
    fn obey(&mut self, command: Command) -> Result<Reply> {
        let deadline = real_time() + TIME_SLICE;
        let mut reply = match command {
            Command::Give { .. } if self.run.has_given_up() => self.replay_with(command)?,
            _ => self.record_and_obey(command),
        };
        while matches!(reply, Reply::Running) && real_time() < deadline {
            reply = self.record_and_obey(Command::Resume);
        }
        self.run.console.state.borrow_mut().output.send();
        Ok(reply)
    }
}

impl<L: Interactive> Prompt<L> {
    fn record_and_obey(&mut self, command: Command) -> Reply {
        match self.history.last_mut() {
            Some((last, times)) if *last == command => *times += 1,
            _ => self.history.push((command.clone(), 1)),
        }
        self.run.obey(&command, &self.setup)
    }

    /// Puts `line` just before the command during which the machine gave up.
    fn replay_with(&mut self, line: Command) -> Result<Reply> {
        let state = self.run.console.state.clone();
        state.borrow_mut().rewind();
        self.run = Run::new(&self.setup, state)?;
        let Some((last, times)) = self.history.pop() else { return Ok(Reply::Running) };
        self.history.push((last.clone(), times - 1));
        for (command, times) in &self.history {
            (0..*times).for_each(|_| drop(self.run.obey(command, &self.setup)));
        }
        self.record_and_obey(line);
        Ok(self.record_and_obey(last))
    }
}

/// All that a replay starts afresh.
struct Run<L: Interactive> {
    session: Session<L>,
    console: Console,
    /// What has been entered, but not yet begun.
    waiting: VecDeque<Request>,
    /// The worst status since the latest `Ending`.
    status: Status,
    /// The files as the page last saw them.
    known_files: Texts,
}

impl<L: Interactive> Run<L> {
    fn new(setup: &Setup, state: Rc<RefCell<console::State>>) -> Result<Self> {
        state.borrow_mut().next_seed = setup.seed.into();
        let files = MemoryFiles::new((), ROOM_FOR_FILES, MissingFolder::IsAnError);
        let console = Console { state, files, interrupt: Default::default() };
        console.add_input(&setup.input);
        setup.files.iter().for_each(|(path, text)| console.files.add(path, &**text));
        Ok(Run {
            session: Session::new(setup.settings::<L>()?, Rc::new(console.clone()))?,
            console,
            waiting: VecDeque::new(),
            status: Status::Fine,
            known_files: setup.files.clone(),
        })
    }

    fn has_given_up(&self) -> bool {
        self.console.state.borrow().output.is_muted
    }

    fn obey(&mut self, command: &Command, setup: &Setup) -> Reply {
        self.console.state.borrow_mut().can_wait = *command == Command::Resume;
        match command {
            Command::Run => {
                let program = self.program(&setup.main);
                self.waiting.extend(program.map(Request::Program));
            }
            Command::Test => {
                if let Some(program) = self.program(&setup.main) {
                    self.status = self.session.test(&program);
                }
            }
            Command::Enter { text, files } => self.enter(text, files),
            Command::Resume => return self.resume(),
            Command::Give { line } => self.console.add_input(&format!("{line}\n")),
            Command::Interrupt => self.interrupt(),
            Command::Complete { text } => {
                let (start, words) = self.session.complete(text);
                return Reply::Completed { word: text[start..].to_owned(), words };
            }
            Command::End => {
                self.status = self.session.shut_down(self.status);
                let page = self.session.page();
                return Reply::Done(Ending { page, ..self.ending() });
            }
        }
        Reply::Running
    }

    fn program(&mut self, name: &str) -> Option<Program> {
        let host = &mut self.session.machine.host;
        let program = Program::new(name, host.read_text(name), host.files());
        self.status = if program.is_ok() { Status::Fine } else { Status::Unusable };
        program.inspect_err(|error| self.console.complain(&error.to_string())).ok()
    }

    fn enter(&mut self, text: &str, files: &Texts) {
        files.iter().for_each(|(path, text)| self.console.files.add(path, &**text));
        self.known_files.extend(files.clone());
        // The page has shown the input on a line of its own.
        self.console.state.borrow_mut().output.is_mid_line = false;
        self.status = Status::Fine;
        let mut lines = TextLines::entered(text);
        while let Ok(Some(request)) = gather::<L>(&mut lines, self.session.settings.stage) {
            self.waiting.push_back(request);
        }
    }

    fn interrupt(&mut self) {
        self.waiting.clear();
        self.console.interrupt.store(true, Ordering::Relaxed);
        if self.has_given_up() {
            self.console.state.borrow_mut().output.is_muted = false;
            self.console.complain("KeyboardInterrupt");
            self.status = Status::Interrupted;
        }
    }

    fn resume(&mut self) -> Reply {
        let state = match self.session.is_busy() {
            true => self.session.resume(FUEL),
            false => match self.waiting.pop_front() {
                Some(request) => self.session.begin(request),
                None => return Reply::Done(self.ending()),
            },
        };
        let console = &mut *self.console.state.borrow_mut();
        match state {
            State::Done(_) if console.output.is_muted => Reply::Reading,
            State::Done(status) => {
                self.status = self.status.max(status);
                self.waiting.retain(|_| status < Status::Interrupted);
                Reply::Running
            }
            State::Blocked => match console.sleep.take() {
                Some(sleep) if sleep.is_zero() => Reply::Running,
                Some(sleep) => Reply::Sleeping { seconds: sleep.as_secs_f64() },
                None => Reply::Reading,
            },
            State::Running => Reply::Running,
        }
    }

    fn ending(&mut self) -> Ending {
        let mut written = Texts::new();
        self.console.files.for_each(|path, contents| {
            let path = path.to_string_lossy().trim_start_matches('/').to_owned();
            if let Ok(text) = str::from_utf8(contents)
                && self.known_files.get(&path).is_none_or(|known| known != text)
            {
                written.insert(path, text.to_owned());
            }
        });
        self.known_files.extend(written.clone());
        Ending {
            status: self.status.code(),
            has_exited: matches!(self.status, Status::Exit(_)),
            written,
            page: self.session.stepped_page.take(),
        }
    }
}
