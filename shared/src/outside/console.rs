//! A program's terminal, reached through the host.

use std::io::{self, ErrorKind};
use std::time::Duration;

use crate::{Error, Event, Halt, Kind, Language, Machine, Result, Stream};

/// How long a sleeping or waiting program may take to notice an interrupt.
const NAP: Duration = Duration::from_millis(20);

impl<L: Language> Machine<L> {
    pub fn print(&mut self, text: &str) -> Result<()> {
        match &mut self.captured_output {
            Some(output) => {
                output.push_str(text);
                Ok(())
            }
            None => {
                self.tell(Event::Print(text))?;
                Ok(self.host.write(Stream::Output, text)?)
            }
        }
    }

    /// Starts a new line of output, if the program has left one unfinished.
    pub fn finish_line(&mut self) -> Result<()> {
        if self.captured_output.is_some() { Ok(()) } else { Ok(self.host.finish_line()?) }
    }

    /// The next line of input with its line ending, or `None` when there is no more.
    ///
    /// If the machine pauses for input, it will call the built-in again. So a built-in must keep
    /// the lines that it has read where it will find them then.
    pub fn read_line(&mut self) -> Result<Option<String>> {
        while !self.host.await_line(NAP)? {
            self.check_limits()?;
        }
        let line = self.host.read_line();
        self.check_limits()?;
        let line = line.map_err(|error| match error.kind() {
            ErrorKind::Interrupted => self.interruption(),
            ErrorKind::WouldBlock if self.may_pause() => Halt::NoInput.into(),
            _ => error.into(),
        })?;
        self.tell(Event::Read(line.as_deref().unwrap_or_default()))?;
        Ok(line)
    }

    pub fn sleep(&mut self, mut duration: Duration) -> Result<()> {
        if self.is_retrying() {
            return self.check_limits();
        }
        self.host.flush()?;
        if self.may_pause() && !self.is_in_call_back() && self.host.pauses_to_sleep(duration) {
            return Err(Halt::NoInput.into());
        }
        while !duration.is_zero() {
            self.host.sleep(duration.min(NAP));
            duration = duration.saturating_sub(NAP);
            self.check_limits()?;
        }
        Ok(())
    }

    /// Runs `work`, and gives what it printed beside its result.
    pub fn capture_output<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, String) {
        let outer = self.captured_output.replace(String::new());
        let result = work(self);
        (result, std::mem::replace(&mut self.captured_output, outer).unwrap_or_default())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        match error.kind() {
            ErrorKind::BrokenPipe => Halt::OutputClosed.into(),
            ErrorKind::Interrupted => Halt::Interrupt.into(),
            _ => Kind::OS.error(error.to_string()),
        }
    }
}
