//! The `Host` that gives a program the real world: the console, the user's files and the clock.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant, UNIX_EPOCH};

use chrono::TimeZone;
use evalapply_shared::{Entry, Host, Stream};

use super::console::Console;
use super::sandbox::Sandbox;

pub(super) struct TerminalHost {
    console: Rc<Console>,
    files: Box<dyn Files>,
    /// A file larger than the memory limit is refused, not read.
    largest_file: usize,
    seed: Option<u64>,
    is_sandboxed: bool,
    started: Instant,
}

/// The part of a host that `--sandbox` replaces.
pub(super) trait Files {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>>;
    fn write(&mut self, path: &Path, bytes: &[u8], append: bool) -> io::Result<()>;
    fn remove(&mut self, path: &Path) -> io::Result<()>;
    fn entry(&self, path: &Path) -> Option<Entry>;
    fn list(&self, path: &Path) -> io::Result<Vec<String>>;
    fn create_folder(&mut self, path: &Path) -> io::Result<()>;
    fn remove_folder(&mut self, path: &Path) -> io::Result<()>;
    fn rename(&mut self, old: &Path, new: &Path) -> io::Result<()>;
}

impl TerminalHost {
    pub fn new(
        console: Rc<Console>,
        sandbox: Option<Sandbox>,
        largest_file: usize,
        seed: Option<u64>,
    ) -> TerminalHost {
        let is_sandboxed = sandbox.is_some();
        let files: Box<dyn Files> = match sandbox {
            Some(sandbox) => Box::new(sandbox),
            None => Box::new(Disk),
        };
        TerminalHost { console, files, largest_file, seed, is_sandboxed, started: Instant::now() }
    }
}

impl Host for TerminalHost {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        match stream {
            Stream::Output => self.console.print(text),
            Stream::Errors => self.console.print_error(text),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.console.flush()
    }

    fn finish_line(&mut self) -> io::Result<()> {
        self.console.finish_output_line()
    }

    fn await_line(&mut self, patience: Duration) -> io::Result<bool> {
        self.console.await_line(patience)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.console.read_line()
    }

    fn read_bytes(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.files.read(Path::new(path), self.largest_file)
    }

    fn read_text(&mut self, path: &str) -> io::Result<String> {
        let bytes = self.read_bytes(path)?;
        self.console.decode(path, &bytes)
    }

    fn write_file(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()> {
        self.files.write(Path::new(path), bytes, append)
    }

    fn remove_file(&mut self, path: &str) -> io::Result<()> {
        self.files.remove(Path::new(path))
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        self.files.entry(Path::new(path))
    }

    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>> {
        let mut names = self.files.list(Path::new(path))?;
        names.sort();
        Ok(names)
    }

    fn create_folder(&mut self, path: &str) -> io::Result<()> {
        self.files.create_folder(Path::new(path))
    }

    fn remove_folder(&mut self, path: &str) -> io::Result<()> {
        self.files.remove_folder(Path::new(path))
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        self.files.rename(Path::new(old), Path::new(new))
    }

    fn working_folder(&mut self) -> String {
        std::env::current_dir().map_or(".".to_owned(), |folder| folder.display().to_string())
    }

    fn elapsed(&mut self) -> Duration {
        self.started.elapsed()
    }

    fn now(&mut self) -> Duration {
        UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn utc_offset(&mut self, moment: i64) -> i32 {
        let local = chrono::Local.timestamp_opt(moment, 0).single();
        local.map_or(0, |local| local.offset().local_minus_utc())
    }

    fn sleep(&mut self, duration: Duration) {
        std::thread::sleep(duration);
    }

    fn environment_variables(&mut self) -> Vec<(String, String)> {
        let visible = std::env::vars_os().filter(|_| !self.is_sandboxed);
        visible
            .map(|(name, value)| (name.display().to_string(), value.display().to_string()))
            .collect()
    }

    fn seed(&mut self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()))
    }
}

/// The user's files, with the user's own rights.
pub(super) struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let file = File::open(path)?;
        if file.metadata()?.len() > most as u64 {
            return Err(too_large(most));
        }
        read_at_most(file, most)
    }

    fn write(&mut self, path: &Path, bytes: &[u8], append: bool) -> io::Result<()> {
        let mut options = OpenOptions::new();
        options.create(true).write(true).append(append).truncate(!append);
        options.open(path)?.write_all(bytes)
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        Some(if path.metadata().ok()?.is_dir() { Entry::Folder } else { Entry::File })
    }

    fn list(&self, path: &Path) -> io::Result<Vec<String>> {
        path.read_dir()?.map(|entry| Ok(entry?.file_name().display().to_string())).collect()
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        fs::create_dir(path)
    }

    fn remove_folder(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_dir(path)
    }

    fn rename(&mut self, old: &Path, new: &Path) -> io::Result<()> {
        fs::rename(old, new)
    }
}

pub(super) fn read_at_most(reader: impl Read, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take((most as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() > most { Err(too_large(most)) } else { Ok(bytes) }
}

pub(super) fn too_large(most: usize) -> io::Error {
    let mebibytes = most as f64 / f64::from(1 << 20);
    io::Error::new(ErrorKind::FileTooLarge, format!("the text is larger than {mebibytes} MiB"))
}
