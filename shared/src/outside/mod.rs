//! All of a program's contact with the world outside the machine.

mod console;
mod memory_host;

use std::io;
use std::time::Duration;

pub use memory_host::MemoryHost;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Errors,
}

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    File,
    Folder,
}

/// The terminal provides one of these, and tests another: [`MemoryHost`](crate::MemoryHost).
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

    fn read_bytes(&mut self, path: &str) -> io::Result<Vec<u8>>;

    /// A file as text, with every line ending made `\n`.
    fn read_text(&mut self, path: &str) -> io::Result<String>;

    /// Creates or replaces a file, or with `append` adds to its end.
    fn write_file(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()>;

    fn remove_file(&mut self, path: &str) -> io::Result<()>;

    fn entry(&mut self, path: &str) -> Option<Entry>;

    /// The names in a folder, sorted.
    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>>;

    fn create_folder(&mut self, path: &str) -> io::Result<()>;

    /// Removes a folder, if it is empty.
    fn remove_folder(&mut self, path: &str) -> io::Result<()>;

    /// Moves a file, replacing any that has the new path. A host may refuse to move a folder.
    fn rename(&mut self, old: &str, new: &str) -> io::Result<()>;

    /// The folder that relative paths start from.
    fn working_folder(&mut self) -> String;

    /// The time since the host was made. It never goes backwards.
    fn elapsed(&mut self) -> Duration;

    /// The time since the start of 1970, in UTC.
    fn now(&mut self) -> Duration;

    /// By how many seconds local clocks are ahead of UTC, so many seconds after the start of 1970.
    fn utc_offset(&mut self, _moment: i64) -> i32 {
        0
    }

    fn sleep(&mut self, duration: Duration);

    /// A seed for random numbers.
    fn seed(&mut self) -> u64;

    /// The names and values of those variables of the process that a program may see.
    fn environment_variables(&mut self) -> Vec<(String, String)> {
        Vec::new()
    }
}
