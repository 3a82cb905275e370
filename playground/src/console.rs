//! A program's output, input and clock in the page. It is the shell, the screen and the host.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use evalapply_shared::{Files, Halt, Host, Limits, MemoryFiles, Stream};
use evalapply_views::{Screen, report};
use evalapply_workbench::session::{Failure, Shell};

use crate::browser::{real_time, utc_offset};
use crate::clock::Clock;
use crate::output::{Kind, Output};

/// A line that holds only this ends the input, as Ctrl-D does at a terminal.
const END_OF_INPUT: &str = "␄\n";

/// Clones share one state.
#[derive(Clone)]
pub struct Console {
    pub state: Rc<RefCell<State>>,
    pub files: MemoryFiles,
    pub interrupt: Arc<AtomicBool>,
}

pub struct State {
    pub output: Output,
    pub clock: Clock,
    pub input: VecDeque<String>,
    /// How many readings of the clock there had been when the input last ran out.
    pub readings_before_wait: u64,
    /// How long the program wants to sleep before it is resumed.
    pub sleep: Option<Duration>,
    pub skips_sleep: bool,
    /// Whether the page can be asked for more input now. If not, the input has ended.
    pub can_wait: bool,
    pub next_seed: u64,
}

impl State {
    /// Gets ready for a replay.
    pub fn rewind(&mut self) {
        self.output.rewind();
        self.clock.rewind(self.readings_before_wait);
        self.input.clear();
    }
}

impl Console {
    pub fn add_input(&self, text: &str) {
        self.state.borrow_mut().input.extend(text.lines().map(|line| format!("{line}\n")));
    }

    fn write_line(&self, kind: Kind, text: &str) {
        let output = &mut self.state.borrow_mut().output;
        output.finish_line();
        output.write(kind, text);
    }
}

impl Shell for Console {
    fn host(&self, _: &Limits) -> anyhow::Result<Box<dyn Host>> {
        Ok(Box::new(self.clone()))
    }

    fn screen(&self) -> Rc<dyn Screen> {
        Rc::new(self.clone())
    }

    fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.interrupt.clone()
    }

    fn complain(&self, message: &str) {
        self.write_line(Kind::Report, &format!("{message}\n"));
    }

    fn report(&self, failure: Failure) {
        if failure.diagnostic.halt == Some(Halt::NoInputInCallBack) {
            self.state.borrow_mut().output.is_muted = true;
        }
        self.complain(&failure.render());
        self.state.borrow_mut().output.mark(&failure);
    }

    fn keys(&self) -> &'static str {
        "Tab completes a name, and the arrow keys bring back earlier input.\n\
         Shift-Enter starts a new line. Stop, or Ctrl-C, stops a computation.\n"
    }
}

impl Screen for Console {
    fn print(&self, text: &str) -> io::Result<()> {
        self.write_line(Kind::Output, text);
        Ok(())
    }

    fn remark(&self, text: &str) -> io::Result<()> {
        self.write_line(Kind::Report, text);
        Ok(())
    }

    /// Only the terminal's stepper asks. The page steps with the visualizer.
    fn ask(&self, _: &str) -> io::Result<Option<String>> {
        Ok(None)
    }

    fn underline(&self, source: &str, bytes: Range<usize>) -> String {
        report::underlined(source, bytes)
    }

    fn catch_interrupt(&self) -> bool {
        false
    }
}

impl Host for Console {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        let kind = if stream == Stream::Output { Kind::Output } else { Kind::Errors };
        self.state.borrow_mut().output.write(kind, text);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.poll()
    }

    fn poll(&mut self) -> io::Result<()> {
        self.state.borrow_mut().output.send_if_due();
        Ok(())
    }

    fn finish_line(&mut self) -> io::Result<()> {
        self.state.borrow_mut().output.finish_line();
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let state = &mut *self.state.borrow_mut();
        // With this reading, a replay's clock knows that it is replaying right up to here.
        state.clock.read();
        let Some(line) = state.input.pop_front() else {
            state.readings_before_wait = state.clock.readings_taken();
            return if state.can_wait { Err(ErrorKind::WouldBlock.into()) } else { Ok(None) };
        };
        state.output.write(Kind::Typed, &line);
        Ok(Some(line).filter(|line| line != END_OF_INPUT))
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.files
    }

    fn elapsed(&mut self) -> Duration {
        self.state.borrow_mut().clock.read()
    }

    fn now(&mut self) -> Duration {
        self.elapsed().saturating_add(self.state.borrow().clock.epoch)
    }

    fn utc_offset(&mut self, moment: i64) -> i32 {
        utc_offset(moment)
    }

    fn pauses_to_sleep(&mut self, duration: Duration) -> bool {
        let state = &mut *self.state.borrow_mut();
        if state.skips_sleep {
            state.clock.skip(duration);
        }
        state.sleep = Some(if state.skips_sleep { Duration::ZERO } else { duration });
        true
    }

    /// Inside a call back the machine cannot pause, and a Worker has no way to wait but this.
    fn sleep(&mut self, duration: Duration) {
        let state = &mut *self.state.borrow_mut();
        if state.skips_sleep {
            state.clock.skip(duration);
        } else if !state.clock.is_replaying() {
            state.output.send();
            let end = real_time() + duration;
            while real_time() < end {}
        }
    }

    fn seed(&mut self) -> u64 {
        let state = &mut *self.state.borrow_mut();
        state.next_seed += 1;
        state.next_seed - 1
    }
}
