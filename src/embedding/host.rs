//! The small host that an embedder writes, and the bridge from it to the machine's larger one.

use std::cell::RefCell;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Write};
use std::rc::Rc;
use std::time::{Duration, Instant, UNIX_EPOCH};

use evalapply_shared::{
    self as shared, Entry, Files, MemoryFiles, MissingFolder, Stream, Underlay,
};

use evalapply_workbench::encoding;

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

/// The files of the embedder's host, under those that the program writes.
struct HostsFiles(Rc<RefCell<dyn Host>>);

impl Underlay for HostsFiles {
    fn entry(&mut self, path: &str) -> io::Result<Entry> {
        ().entry(path).or_else(|_| self.read(path).and(Ok(Entry::File)))
    }

    /// Schython makes the path of an import absolute, and its working folder is the root.
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.0.borrow_mut().read_file(path.trim_start_matches("./").trim_start_matches('/'))
    }
}

pub(super) struct Bridge {
    host: Rc<RefCell<dyn Host>>,
    files: MemoryFiles,
    started: Instant,
}

impl Bridge {
    pub fn new(host: impl Host + 'static) -> Bridge {
        let host = Rc::new(RefCell::new(host));
        let underlay = HostsFiles(host.clone());
        let files = MemoryFiles::new(underlay, ROOM_FOR_FILES, MissingFolder::IsCreated);
        Bridge { host, files, started: Instant::now() }
    }
}

impl shared::Host for Bridge {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        match stream {
            Stream::Output => self.host.borrow_mut().print(text),
            Stream::Errors => self.host.borrow_mut().print_error(text),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.host.borrow_mut().read_line()
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.files
    }

    fn read_text(&mut self, path: &str) -> io::Result<String> {
        Ok(encoding::decode(&self.files.read(path)?)?.text)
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
