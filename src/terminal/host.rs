//! The `Host` that gives a program the real world: the console, the user's files and the clock.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Read, Write};
use std::rc::Rc;
use std::time::{Duration, Instant, UNIX_EPOCH};

use chrono::TimeZone;
use evalapply_shared::{Entry, Files, Host, Stream};

use super::console::Console;

pub(super) struct TerminalHost {
    console: Rc<Console>,
    files: Box<dyn Files>,
    seed: Option<u64>,
    is_sandboxed: bool,
    started: Instant,
}

impl TerminalHost {
    pub fn new(
        console: Rc<Console>,
        files: Box<dyn Files>,
        is_sandboxed: bool,
        seed: Option<u64>,
    ) -> TerminalHost {
        TerminalHost { console, files, seed, is_sandboxed, started: Instant::now() }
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

    fn files(&mut self) -> &mut dyn Files {
        &mut *self.files
    }

    fn read_text(&mut self, path: &str) -> io::Result<String> {
        self.console.decode(path, &self.files.read(path)?)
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
pub(super) struct Disk {
    /// A larger file is refused, not read.
    pub largest_file: usize,
}

impl Files for Disk {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let (file, most) = (File::open(path)?, self.largest_file);
        if file.metadata()?.len() > most as u64 {
            return Err(too_large(most));
        }
        read_at_most(file, most)
    }

    fn write(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()> {
        let mut options = OpenOptions::new();
        options.create(true).write(true).append(append).truncate(!append);
        options.open(path)?.write_all(bytes)
    }

    fn remove(&mut self, path: &str) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        Some(if fs::metadata(path).ok()?.is_dir() { Entry::Folder } else { Entry::File })
    }

    fn list(&mut self, path: &str) -> io::Result<Vec<String>> {
        let names = fs::read_dir(path)?.map(|entry| Ok(entry?.file_name().display().to_string()));
        let mut names = names.collect::<io::Result<Vec<String>>>()?;
        names.sort();
        Ok(names)
    }

    fn create_folder(&mut self, path: &str) -> io::Result<()> {
        fs::create_dir(path)
    }

    fn remove_folder(&mut self, path: &str) -> io::Result<()> {
        fs::remove_dir(path)
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        fs::rename(old, new)
    }

    fn working_folder(&mut self) -> String {
        std::env::current_dir().map_or(".".to_owned(), |folder| folder.display().to_string())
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
