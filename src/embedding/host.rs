//! The small host that an embedder writes, and the bridge from it to the machine's larger one.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Write};
use std::time::{Duration, Instant, UNIX_EPOCH};

use evalapply_shared::{self as shared, Entry, MemoryHost, Stream};

use crate::encoding;

/// The most that a program may write to files, in all.
const ROOM_FOR_FILES: usize = 64 << 20;

/// A program's way to the world. The files that it writes stay in memory, up to 64 MiB in all.
pub trait Host {
    /// Takes what the program prints. An error becomes an error of the program's.
    fn print(&mut self, text: &str) -> io::Result<()>;

    /// Takes what it writes to standard error. By default that is printed with the rest.
    fn print_error(&mut self, text: &str) -> io::Result<()> {
        self.print(text)
    }

    /// The next line of input, with its line break. By default there is none. To pause a run until
    /// there is one, give an error of the kind [`ErrorKind::WouldBlock`].
    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// The contents of a file that the program opens, loads or imports. `path` is the program's own
    /// choice, so do not trust it. By default there are no files.
    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let _ = path;
        Err(ErrorKind::NotFound.into())
    }
}

pub(super) struct StandardOutput;

impl Host for StandardOutput {
    fn print(&mut self, text: &str) -> io::Result<()> {
        io::stdout().write_all(text.as_bytes())
    }
}

pub(super) struct Bridge {
    host: Box<dyn Host>,
    written: MemoryHost,
    started: Instant,
}

impl Bridge {
    pub fn new(host: Box<dyn Host>) -> Bridge {
        Bridge { host, written: MemoryHost::bounded(0, ROOM_FOR_FILES), started: Instant::now() }
    }

    /// Schython makes the path of an import absolute, and its working folder is the root.
    fn hosts_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.host.read_file(path.trim_start_matches("./").trim_start_matches('/'))
    }
}

impl shared::Host for Bridge {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        match stream {
            Stream::Output => self.host.print(text),
            Stream::Errors => self.host.print_error(text),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.host.read_line()
    }

    fn read_bytes(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.written.read_bytes(path).or_else(|_| self.hosts_file(path))
    }

    fn read_text(&mut self, path: &str) -> io::Result<String> {
        Ok(encoding::decode(&self.read_bytes(path)?)?.text)
    }

    fn write_file(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()> {
        if append
            && self.written.entry(path).is_none()
            && let Ok(start) = self.hosts_file(path)
        {
            self.written.write_file(path, &start, false)?;
        }
        self.written.write_file(path, bytes, append)
    }

    fn remove_file(&mut self, path: &str) -> io::Result<()> {
        self.written.remove_file(path)
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        self.written.entry(path).or_else(|| self.hosts_file(path).ok().map(|_| Entry::File))
    }

    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>> {
        self.written.list_folder(path)
    }

    fn create_folder(&mut self, path: &str) -> io::Result<()> {
        self.written.create_folder(path)
    }

    fn remove_folder(&mut self, path: &str) -> io::Result<()> {
        self.written.remove_folder(path)
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        self.written.rename(old, new)
    }

    fn working_folder(&mut self) -> String {
        self.written.working_folder()
    }

    fn elapsed(&mut self) -> Duration {
        self.started.elapsed()
    }

    fn now(&mut self) -> Duration {
        UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn sleep(&mut self, duration: Duration) {
        std::thread::sleep(duration);
    }

    fn seed(&mut self) -> u64 {
        RandomState::new().hash_one(0)
    }
}
