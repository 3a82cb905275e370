//! A host that touches nothing real, so that a run is private and repeatable.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Duration;

use crate::{Entry, Host, Stream, plain_line_breaks};

const LONGEST_PATH: usize = 1024;
/// What a file or folder costs besides its path and contents.
const ENTRY_BYTES: usize = 128;

/// Clones share one world: give one to the machine, and keep one to look at the output.
#[derive(Clone, Default)]
pub struct MemoryHost(Rc<RefCell<World>>);

#[derive(Default)]
struct World {
    output: String,
    errors: String,
    input: VecDeque<String>,
    expects_more_input: bool,
    files: BTreeMap<String, Vec<u8>>,
    folders: BTreeSet<String>,
    /// Only sleeping moves the clock.
    elapsed: Duration,
    /// The most that may wait to be taken from one stream.
    most_output: Option<usize>,
    /// How many more bytes the program may write to files.
    room: Option<usize>,
}

impl MemoryHost {
    /// A host that closes a stream once `most_output` bytes wait in it, and that lets a program
    /// write `room` bytes to files in all.
    pub fn bounded(most_output: usize, room: usize) -> MemoryHost {
        let world = World { most_output: Some(most_output), room: Some(room), ..World::default() };
        MemoryHost(Rc::new(RefCell::new(world)))
    }

    pub fn add_input(&self, text: &str) {
        self.0.borrow_mut().input.extend(text.split_inclusive('\n').map(str::to_owned));
    }

    /// While this is set, running out of input is not its end, but a reason to pause.
    pub fn expect_more_input(&self, is_expected: bool) {
        self.0.borrow_mut().expects_more_input = is_expected;
    }

    pub fn add_file(&self, path: &str, contents: impl Into<Vec<u8>>) {
        let (path, mut world) = (normal(path), self.0.borrow_mut());
        world.folders.extend(path.match_indices('/').map(|(slash, _)| path[..slash].to_owned()));
        world.files.insert(path, contents.into());
    }

    /// What has been written to `stream` since this was last asked.
    pub fn take(&self, stream: Stream) -> String {
        std::mem::take(self.0.borrow_mut().stream(stream))
    }
}

impl World {
    fn stream(&mut self, stream: Stream) -> &mut String {
        match stream {
            Stream::Output => &mut self.output,
            Stream::Errors => &mut self.errors,
        }
    }

    fn spend(&mut self, bytes: usize) -> io::Result<()> {
        if let Some(room) = &mut self.room {
            *room = room.checked_sub(bytes).ok_or(ErrorKind::StorageFull)?;
        }
        Ok(())
    }

    /// Pays for a new entry, and for each folder on the way to it.
    fn spend_on_entry(&mut self, path: &str) -> io::Result<()> {
        if path.len() > LONGEST_PATH {
            return Err(ErrorKind::InvalidFilename.into());
        }
        self.spend(path.split(['/', '\\']).count() * (path.len() + ENTRY_BYTES))
    }
}

/// A path with no `.`, `..` or doubled slash. The root is also the working folder, and is "".
fn normal(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

impl Host for MemoryHost {
    fn write(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        let mut world = self.0.borrow_mut();
        let room = world.most_output.unwrap_or(usize::MAX) - world.stream(stream).len();
        world.stream(stream).push_str(&text[..text.floor_char_boundary(room)]);
        if text.len() > room { Err(ErrorKind::BrokenPipe.into()) } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let mut world = self.0.borrow_mut();
        match world.input.pop_front() {
            None if world.expects_more_input => Err(ErrorKind::WouldBlock.into()),
            line => Ok(line),
        }
    }

    fn read_bytes(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.0.borrow().files.get(&normal(path)).cloned().ok_or(ErrorKind::NotFound.into())
    }

    fn read_text(&mut self, path: &str) -> io::Result<String> {
        let text = String::from_utf8(self.read_bytes(path)?).or(Err(ErrorKind::InvalidData))?;
        Ok(plain_line_breaks(text))
    }

    fn write_file(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()> {
        self.0.borrow_mut().spend(bytes.len())?;
        if append && let Some(file) = self.0.borrow_mut().files.get_mut(&normal(path)) {
            file.extend(bytes);
            return Ok(());
        }
        self.0.borrow_mut().spend_on_entry(path)?;
        self.add_file(path, bytes);
        Ok(())
    }

    fn remove_file(&mut self, path: &str) -> io::Result<()> {
        self.0.borrow_mut().files.remove(&normal(path)).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        let (path, world) = (normal(path), self.0.borrow());
        if world.files.contains_key(&path) {
            return Some(Entry::File);
        }
        (path.is_empty() || world.folders.contains(&path)).then_some(Entry::Folder)
    }

    fn list_folder(&mut self, path: &str) -> io::Result<Vec<String>> {
        if self.entry(path) != Some(Entry::Folder) {
            return Err(ErrorKind::NotFound.into());
        }
        let (folder, world) = (normal(path), self.0.borrow());
        let paths = world.files.keys().chain(&world.folders);
        let split = paths.map(|path| path.rsplit_once('/').unwrap_or(("", path)));
        let names: BTreeSet<&str> =
            split.filter(|&(parent, _)| parent == folder).map(|(_, name)| name).collect();
        Ok(names.into_iter().map(str::to_owned).collect())
    }

    fn create_folder(&mut self, path: &str) -> io::Result<()> {
        if self.entry(path).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.0.borrow_mut().spend_on_entry(path)?;
        self.0.borrow_mut().folders.insert(normal(path));
        Ok(())
    }

    fn remove_folder(&mut self, path: &str) -> io::Result<()> {
        if !self.list_folder(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.0.borrow_mut().folders.remove(&normal(path));
        Ok(())
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        self.0.borrow_mut().spend_on_entry(new)?;
        let contents = self.0.borrow_mut().files.remove(&normal(old));
        self.add_file(new, contents.ok_or(ErrorKind::NotFound)?);
        Ok(())
    }

    fn working_folder(&mut self) -> String {
        "/".to_owned()
    }

    fn elapsed(&mut self) -> Duration {
        self.0.borrow().elapsed
    }

    fn now(&mut self) -> Duration {
        self.elapsed()
    }

    fn sleep(&mut self, duration: Duration) {
        self.0.borrow_mut().elapsed += duration;
    }

    fn seed(&mut self) -> u64 {
        0
    }
}
