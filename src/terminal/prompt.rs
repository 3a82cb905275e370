//! The read-eval-print loop.

use std::cell::RefCell;
use std::io::{self, ErrorKind};
use std::rc::Rc;

use evalapply_workbench::Interactive;
use evalapply_workbench::session::{Line, Lines, Session, Status, TextLines, gather};

use super::console::Console;
use super::editor::{Assistance, history_file};
use super::input::Question;

pub(super) struct Prompt<L: Interactive> {
    /// Shared with the editor, which looks into it to complete names.
    pub session: Rc<RefCell<Session<L>>>,
    console: Rc<Console>,
}

impl<L: Interactive> Prompt<L> {
    pub fn new(session: Session<L>, console: Rc<Console>) -> Self {
        Prompt { console, session: Rc::new(RefCell::new(session)) }
    }

    /// Runs the loop on standard input. `so_far` is the status of whatever ran before it.
    pub fn run(&self, so_far: Status) -> Status {
        let lines = &mut &*self.console;
        if !self.console.has_keyboard() {
            return so_far.max(self.run_on(lines, false));
        }
        let session = self.session.clone();
        self.console.input.borrow_mut().assist(Assistance {
            style: L::STYLE,
            history: history_file(L::LANGUAGE.command()),
            complete: Box::new(move |typed| session.borrow_mut().complete(typed)),
        });
        let (language, version) = (L::NAME, env!("CARGO_PKG_VERSION"));
        self.console.finish_line();
        self.console.show(&format!(
            "{language} (Eval/Apply {version}). Type :help for help, :quit to leave.\n"
        ));
        self.run_on(lines, true)
    }

    pub fn run_text(&self, text: &str) -> Status {
        self.run_on(&mut TextLines::pasted(text), false)
    }

    /// Someone at a keyboard has seen each error, so for them errors do not decide the status.
    fn run_on(&self, lines: &mut dyn Lines, is_attended: bool) -> Status {
        let stage = self.session.borrow().settings.stage;
        let mut worst = Status::Fine;
        loop {
            let status = match gather::<L>(lines, stage) {
                Ok(Some(request)) => self.session.borrow_mut().answer(request),
                Ok(None) => return worst,
                Err(error) if error.kind() == ErrorKind::Interrupted => Status::Interrupted,
                Err(error) if error.kind() == ErrorKind::BrokenPipe => return worst,
                Err(error) => {
                    self.console.complain(&format!("{}: {error}", L::LANGUAGE.command()));
                    return Status::Unusable;
                }
            };
            let was_interrupted = self.console.take_interrupt() || status == Status::Interrupted;
            match status {
                Status::Exit(_) => return status,
                _ if was_interrupted && is_attended => {
                    self.console.input.borrow_mut().discard_waiting();
                }
                _ if was_interrupted => return Status::Interrupted,
                _ if is_attended => {}
                _ => worst = worst.max(status),
            }
        }
    }
}

impl Lines for &Console {
    fn next(&mut self, prompt: &str, before: &str) -> io::Result<Option<Line>> {
        self.input.borrow_mut().next(Question::Code { prompt, before }, self)
    }

    fn put_back(&mut self, line: Line) {
        self.input.borrow_mut().put_back(line);
    }

    fn remember(&mut self, input: &str) {
        self.input.borrow_mut().remember(input);
    }
}
