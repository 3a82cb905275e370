//! All of a program's contact with the world outside the machine.

mod console;
mod files;
mod memory_files;
mod memory_host;

use std::io::{self, ErrorKind};
use std::time::Duration;

pub use files::{Entry, Files};
pub use memory_files::{MemoryFiles, MissingFolder, Underlay};
pub use memory_host::MemoryHost;

use crate::plain_line_breaks;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Errors,
}

/// The terminal and the playground each provide one. Tests use [`MemoryHost`].
pub trait Host {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()>;

    fn flush(&mut self) -> io::Result<()>;

    /// Starts a new line of output, if one has been left unfinished.
    fn finish_line(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Waits no longer than `patience` for a line of input, and says whether to go on and read it.
    fn await_line(&mut self, _patience: Duration) -> io::Result<bool> {
        Ok(true)
    }

    /// The next line of input with its `\n`, if it had one, or `None` when there is no more. A host
    /// that cannot wait for a line fails with `WouldBlock`: see `Machine::run_for`.
    fn read_line(&mut self) -> io::Result<Option<String>>;

    fn files(&mut self) -> &mut dyn Files;

    /// A file as text, with every line ending made `\n`.
    fn read_text(&mut self, path: &str) -> io::Result<String> {
        let text = String::from_utf8(self.files().read(path)?).or(Err(ErrorKind::InvalidData))?;
        Ok(plain_line_breaks(text))
    }

    /// Is called many times a second, however busy the program is. `Interrupted` stops the run.
    fn poll(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// The time since the host was made. It never goes backwards.
    fn elapsed(&mut self) -> Duration;

    /// The time since the start of 1970, in UTC.
    fn now(&mut self) -> Duration;

    /// By how many seconds local clocks are ahead of UTC, so many seconds after the start of 1970.
    fn utc_offset(&mut self, _moment: i64) -> i32 {
        0
    }

    fn sleep(&mut self, duration: Duration);

    /// Whether the host would like the machine to pause, in place of sleeping. If so, the host must
    /// let `duration` pass before it resumes the run.
    fn pauses_to_sleep(&mut self, _duration: Duration) -> bool {
        false
    }

    /// A seed for random numbers.
    fn seed(&mut self) -> u64;

    /// The names and values of those variables of the process that a program may see.
    fn environment_variables(&mut self) -> Vec<(String, String)> {
        Vec::new()
    }
}
