//! The process's standard streams, and Ctrl-C. The prompt and the running program share them.

use std::cell::{Cell, RefCell};
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::input::{Input, Question};
use evalapply_workbench::encoding;
use evalapply_workbench::session::Status;

const BUFFER_BYTES: usize = 64 << 10;
/// Of an unfinished line, no more than this is remembered.
const TAIL_BYTES: usize = 4 << 10;

pub(super) struct Console {
    pub input: RefCell<Input>,
    output: RefCell<BufWriter<Stdout>>,
    has_keyboard: bool,
    has_screen: bool,
    /// What is on the screen since the last line break.
    unfinished_line: RefCell<String>,
    /// Whether the output that goes to a pipe or a file stops short of a line break.
    is_mid_line: Cell<bool>,
    /// Ctrl-C sets both: one for the machine to notice, and one for the prompt.
    interrupts: [Arc<AtomicBool>; 2],
    is_waiting: Arc<AtomicBool>,
}

impl Console {
    pub fn new() -> Console {
        let has_keyboard = io::stdin().is_terminal();
        let console = Console {
            input: RefCell::new(Input::standard(has_keyboard)),
            output: RefCell::new(BufWriter::with_capacity(BUFFER_BYTES, io::stdout())),
            has_keyboard,
            has_screen: io::stdout().is_terminal(),
            unfinished_line: RefCell::default(),
            is_mid_line: Cell::new(false),
            interrupts: Default::default(),
            is_waiting: Arc::default(),
        };
        // If the system refuses, Ctrl-C simply ends the process.
        let _ = console.catch_interrupts();
        console
    }

    fn catch_interrupts(&self) -> io::Result<()> {
        let status = Status::Interrupted.code();
        flag::register_conditional_shutdown(SIGINT, status, self.is_waiting.clone())?;
        self.interrupts.iter().try_for_each(|set| flag::register(SIGINT, set.clone()).map(drop))
    }

    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.interrupts[0].clone()
    }

    /// Whether Ctrl-C has been pressed since this was last asked.
    pub fn take_interrupt(&self) -> bool {
        self.interrupts[1].swap(false, Ordering::Relaxed)
    }

    /// Does `work` that nothing can break into, so that Ctrl-C ends the process meanwhile.
    pub fn waiting<T>(&self, work: impl FnOnce() -> T) -> T {
        self.is_waiting.store(true, Ordering::SeqCst);
        let result = work();
        self.is_waiting.store(false, Ordering::SeqCst);
        result
    }

    pub fn has_keyboard(&self) -> bool {
        self.has_keyboard
    }

    pub fn has_screen(&self) -> bool {
        self.has_screen
    }

    /// A screen gets text at once. A pipe or a file gets it in large pieces.
    pub fn print(&self, text: &str) -> io::Result<()> {
        self.output.borrow_mut().write_all(text.as_bytes())?;
        if self.has_screen {
            self.note_on_screen(text);
            self.flush()?;
        } else if !text.is_empty() {
            self.is_mid_line.set(!text.ends_with('\n'));
        }
        Ok(())
    }

    /// As [`Console::finish_line`], wherever the output goes.
    pub fn finish_output_line(&self) -> io::Result<()> {
        self.finish_line();
        if self.is_mid_line.get() { self.print("\n") } else { Ok(()) }
    }

    pub fn flush(&self) -> io::Result<()> {
        self.output.borrow_mut().flush()
    }

    /// Writes a program's text to standard error, after all that it has printed.
    pub fn print_error(&self, text: &str) -> io::Result<()> {
        self.flush()?;
        if self.has_screen && io::stderr().is_terminal() {
            self.note_on_screen(text);
        }
        io::stderr().write_all(text.as_bytes())
    }

    /// Shows a banner or a prompt to whoever is at the keyboard, even if the output goes elsewhere.
    pub fn show(&self, text: &str) {
        let _ = if self.has_screen { self.print(text) } else { self.print_error(text) };
    }

    /// Writes a message of our own to standard error, on fresh lines and in colour if that suits.
    pub fn complain(&self, message: &str) {
        self.finish_line();
        // If these fail, there is nowhere left to say so.
        let _ = self.flush();
        let _ = AutoStream::auto(io::stderr()).write_all(format!("{message}\n").as_bytes());
    }

    pub fn prompt_has_colour(&self) -> bool {
        AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    /// Starts a new line if the program left one unfinished, so that nothing overwrites that.
    pub fn finish_line(&self) {
        if !self.take_unfinished_line().is_empty() {
            self.show("\n");
        }
    }

    /// The terminal itself writes `^C` when that key stops a computation.
    pub fn allow_for_interrupt(&self) {
        if self.has_screen && self.interrupts[1].load(Ordering::Relaxed) {
            self.note_on_screen("^C");
        }
    }

    pub fn take_unfinished_line(&self) -> String {
        self.unfinished_line.take()
    }

    fn note_on_screen(&self, text: &str) {
        let mut line = self.unfinished_line.borrow_mut();
        if let Some((_, last)) = text.rsplit_once('\n') {
            last.clone_into(&mut line);
        } else {
            line.push_str(text);
        }
        if line.len() > TAIL_BYTES {
            let cut = line.floor_char_boundary(line.len() - TAIL_BYTES / 2);
            line.drain(..cut);
        }
    }

    /// Waits a while for a line from a pipe, and says whether [`Console::read_line`] should follow.
    pub fn await_line(&self, patience: Duration) -> io::Result<bool> {
        self.input.try_borrow_mut().map_or(Ok(true), |mut input| input.await_line(patience, self))
    }

    /// A line for the running program.
    pub fn read_line(&self) -> io::Result<Option<String>> {
        // The input is busy only if completing a name has run code that wants to read.
        let Ok(mut input) = self.input.try_borrow_mut() else { return Ok(None) };
        Ok(input.next(Question::Data, self)?.map(|line| line.text))
    }

    /// The text in `bytes`, with a notice if its encoding had to be guessed.
    pub fn decode(&self, name: &str, bytes: &[u8]) -> io::Result<String> {
        let decoded = encoding::decode(bytes)?;
        if let Some(guess) = decoded.guess {
            self.notice_guess(name, guess);
        }
        Ok(decoded.text)
    }

    pub fn notice_guess(&self, name: &str, encoding: &'static encoding_rs::Encoding) {
        self.complain(&format!("note: {name} is not UTF-8, so it was read as {}", encoding.name()));
    }
}
