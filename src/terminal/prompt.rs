//! The read-eval-print loop.

use std::cell::RefCell;
use std::io::ErrorKind;
use std::rc::Rc;

use evalapply_shared::{FrontEnd, Limits, Machine};

use super::Command;
use super::colon::{self, Request};
use super::console::Console;
use super::editor::{Assistance, history_file};
use super::gather::gather;
use super::input::Input;
use super::session::Session;
use super::status::Status;

/// Looking for attributes may run the user's code, which must not freeze the keyboard.
const COMPLETION_STEPS: u64 = 1_000_000;

pub(super) struct Prompt<C: Command> {
    /// Shared with the editor, which looks into it to complete names.
    session: Rc<RefCell<Session<C>>>,
    console: Rc<Console>,
}

impl<C: Command> Prompt<C> {
    pub fn new(session: Session<C>) -> Self {
        Prompt { console: session.console.clone(), session: Rc::new(RefCell::new(session)) }
    }

    /// Runs the loop on standard input. `so_far` is the status of whatever ran before it.
    pub fn run(&self, so_far: Status) -> Status {
        if !self.console.has_keyboard() {
            return so_far.max(self.run_on(&self.console.input, false));
        }
        let session = self.session.clone();
        self.console.input.borrow_mut().assist(Assistance {
            style: C::STYLE,
            comment: C::Language::COMMENT,
            history: history_file(C::NAME),
            names: Box::new(move |owner| names::<C>(&mut session.borrow_mut().machine, owner)),
        });
        let (language, version) = (C::Language::NAME, env!("CARGO_PKG_VERSION"));
        self.console.finish_line();
        self.console.show(&format!(
            "{language} (Eval/Apply {version}). Type :help for help, :quit to leave.\n"
        ));
        self.run_on(&self.console.input, true)
    }

    pub fn run_text(&self, text: &str) -> Status {
        self.run_on(&RefCell::new(Input::of_text(text)), false)
    }

    /// Ends the session. A program that was stopped by force does not get to run again.
    pub fn shut_down(&self, status: Status) -> Status {
        match status {
            Status::OverLimit | Status::Interrupted => status,
            _ => status.max(self.session.borrow_mut().attempt(C::Language::shut_down)),
        }
    }

    /// Writes the files of the views that were asked for.
    pub fn save_views(&self) -> anyhow::Result<()> {
        let session = self.session.borrow();
        session.options.watching.save(&session)
    }

    /// Someone at a keyboard has seen each error, so for them errors do not decide the status.
    fn run_on(&self, input: &RefCell<Input>, is_attended: bool) -> Status {
        let stage = self.session.borrow().options.stage();
        let mut worst = Status::Fine;
        loop {
            let request = gather::<C>(&mut input.borrow_mut(), &self.console, stage);
            let status = match request {
                Ok(Some(request)) => self.answer(request),
                Ok(None) => return worst,
                Err(error) if error.kind() == ErrorKind::Interrupted => Status::Interrupted,
                Err(error) if error.kind() == ErrorKind::BrokenPipe => return worst,
                Err(error) => {
                    self.console.complain(&format!("{}: {error}", C::NAME));
                    return Status::Unusable;
                }
            };
            let was_interrupted = self.console.take_interrupt() || status == Status::Interrupted;
            match status {
                Status::Exit(_) => return status,
                _ if was_interrupted && is_attended => input.borrow_mut().discard_waiting(),
                _ if was_interrupted => return Status::Interrupted,
                _ if is_attended => {}
                _ => worst = worst.max(status),
            }
        }
    }

    fn answer(&self, request: Request) -> Status {
        let session = &mut *self.session.borrow_mut();
        match request {
            Request::Code(text) => session.run_input(&text),
            Request::Colon { name, argument } => colon::obey(session, &name, &argument),
        }
    }
}

/// The names that are bound, or else the attributes of the dotted name `owner`.
fn names<C: Command>(m: &mut Machine<C::Language>, owner: Option<&str>) -> Vec<String> {
    let Some(owner) = owner else {
        let defined = m.bindings(m.globals).map(|(name, _)| name);
        let names = defined.chain(C::Language::built_in_names(m));
        return names.map(|name| m.symbols[name].to_owned()).collect();
    };
    let limits = *m.limits();
    m.set_limits(Limits { steps: Some(COMPLETION_STEPS), ..limits });
    m.renew_budget();
    let (attributes, _) = m.capture_output(|m| m.scoped(|m| C::attributes(m, owner)));
    m.set_limits(limits);
    attributes.unwrap_or_default()
}
