//! Files in memory, for the sandbox, the grader, the playground and other Rust programs.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::{Entry, Files};

const LONGEST_PATH: usize = 4096;
/// What a change costs besides its path and contents.
const CHANGE_BYTES: usize = 128;

/// The files that are there before a program changes any. They are only ever read. By default there
/// is only an empty root, which is also the working folder.
pub trait Underlay {
    /// The absolute path, with no `.` or `..`.
    fn locate(&self, path: &str) -> PathBuf {
        let mut place = PathBuf::from("/");
        for part in path.split(['/', '\\']) {
            match part {
                "" | "." => {}
                ".." => drop(place.pop()),
                _ => place.push(part),
            }
        }
        place
    }

    /// An error other than `NotFound` means that the program may not know.
    fn entry(&mut self, path: &str) -> io::Result<Entry> {
        self.list(path).and(Ok(Entry::Folder))
    }

    fn read(&mut self, _path: &str) -> io::Result<Vec<u8>> {
        Err(ErrorKind::NotFound.into())
    }

    fn list(&mut self, path: &str) -> io::Result<Vec<String>> {
        let is_root = self.locate(path).parent().is_none();
        if is_root { Ok(Vec::new()) } else { Err(ErrorKind::NotFound.into()) }
    }
}

impl Underlay for () {}

/// What happens when a program puts something in a folder that does not exist.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MissingFolder {
    IsAnError,
    /// For work that may have lost its empty folders on the way.
    IsCreated,
}

/// Clones share one set of files.
#[derive(Clone)]
pub struct MemoryFiles(Rc<RefCell<Layers>>);

struct Layers {
    /// These hide what is in the underlay.
    changes: BTreeMap<PathBuf, Change>,
    underlay: Box<dyn Underlay>,
    /// How many more bytes the changes may take.
    room: usize,
    missing_folder: MissingFolder,
}

enum Change {
    File(Vec<u8>),
    Folder,
    Removed,
}

impl MemoryFiles {
    pub fn new(underlay: impl Underlay + 'static, room: usize, missing: MissingFolder) -> Self {
        let (changes, underlay) = (BTreeMap::new(), Box::new(underlay));
        Self(Rc::new(RefCell::new(Layers { changes, underlay, room, missing_folder: missing })))
    }

    /// Puts a file there, with the folders on the way to it. It takes none of the program's room.
    pub fn add(&self, path: &str, contents: impl Into<Vec<u8>>) {
        let layers = &mut *self.0.borrow_mut();
        let place = layers.underlay.locate(path);
        layers.changes.extend(place.ancestors().skip(1).map(|it| (it.into(), Change::Folder)));
        layers.changes.insert(place, Change::File(contents.into()));
    }

    /// Shows `visit` the absolute path and the contents of each file that is in memory.
    pub fn for_each(&self, mut visit: impl FnMut(&Path, &[u8])) {
        for (place, change) in &self.0.borrow().changes {
            if let Change::File(contents) = change {
                visit(place, contents);
            }
        }
    }
}

impl Layers {
    fn change(&mut self, path: &str) -> Option<&mut Change> {
        self.changes.get_mut(&self.underlay.locate(path))
    }

    fn entry(&mut self, path: &str) -> io::Result<Entry> {
        match self.change(path) {
            Some(Change::File(_)) => Ok(Entry::File),
            Some(Change::Folder) => Ok(Entry::Folder),
            Some(Change::Removed) => Err(ErrorKind::NotFound.into()),
            None => self.underlay.entry(path),
        }
    }

    fn record(&mut self, path: &str, change: Change) -> io::Result<()> {
        let place = self.underlay.locate(path);
        let cost = |change: &Change| match change {
            Change::File(bytes) => CHANGE_BYTES + place.as_os_str().len() + bytes.len(),
            _ => CHANGE_BYTES + place.as_os_str().len(),
        };
        let room = self.room.saturating_add(self.changes.get(&place).map_or(0, cost));
        self.room = room.checked_sub(cost(&change)).ok_or_else(full)?;
        self.changes.insert(place, change);
        Ok(())
    }

    /// A new entry needs a folder to be in. Any folder that the program cannot see will do.
    fn make_way_for(&mut self, path: &str) -> io::Result<()> {
        if path.len() > LONGEST_PATH {
            return Err(ErrorKind::InvalidFilename.into());
        }
        for folder in self.underlay.locate(path).ancestors().skip(1) {
            let folder = folder.to_string_lossy();
            match self.entry(&folder) {
                Ok(Entry::File) => return Err(ErrorKind::NotADirectory.into()),
                Err(error) if error.kind() == ErrorKind::NotFound => match self.missing_folder {
                    MissingFolder::IsAnError => return Err(error),
                    MissingFolder::IsCreated => self.record(&folder, Change::Folder)?,
                },
                _ => break,
            }
        }
        Ok(())
    }
}

impl Files for MemoryFiles {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let layers = &mut *self.0.borrow_mut();
        match layers.change(path) {
            Some(Change::File(bytes)) => Ok(bytes.clone()),
            Some(Change::Folder) => Err(ErrorKind::IsADirectory.into()),
            Some(Change::Removed) => Err(ErrorKind::NotFound.into()),
            None => layers.underlay.read(path),
        }
    }

    fn write(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()> {
        let layers = &mut *self.0.borrow_mut();
        let room_left = layers.room.checked_sub(bytes.len());
        if append && let Some(Change::File(contents)) = layers.change(path) {
            let room_left = room_left.ok_or_else(full)?;
            contents.extend(bytes);
            layers.room = room_left;
            return Ok(());
        }
        layers.make_way_for(path)?;
        let mut contents = match layers.entry(path) {
            Ok(Entry::Folder) => return Err(ErrorKind::IsADirectory.into()),
            Ok(Entry::File) if append => layers.underlay.read(path)?,
            _ => Vec::new(),
        };
        contents.extend(bytes);
        layers.record(path, Change::File(contents))
    }

    fn remove(&mut self, path: &str) -> io::Result<()> {
        match self.entry(path) {
            Some(Entry::File) => self.0.borrow_mut().record(path, Change::Removed),
            Some(Entry::Folder) => Err(ErrorKind::IsADirectory.into()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn entry(&mut self, path: &str) -> Option<Entry> {
        self.0.borrow_mut().entry(path).ok()
    }

    fn list(&mut self, path: &str) -> io::Result<Vec<String>> {
        let layers = &mut *self.0.borrow_mut();
        let mut names: BTreeSet<String> = match layers.change(path) {
            Some(Change::Folder) => BTreeSet::new(),
            Some(Change::File(_)) => return Err(ErrorKind::NotADirectory.into()),
            Some(Change::Removed) => return Err(ErrorKind::NotFound.into()),
            None => layers.underlay.list(path)?.into_iter().collect(),
        };
        let folder = layers.underlay.locate(path);
        for (place, change) in layers.changes.iter().filter(|it| it.0.parent() == Some(&folder)) {
            let name = place.file_name().unwrap_or_default().display().to_string();
            match change {
                Change::Removed => names.remove(&name),
                _ => names.insert(name),
            };
        }
        Ok(names.into_iter().collect())
    }

    fn create_folder(&mut self, path: &str) -> io::Result<()> {
        if self.entry(path).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let layers = &mut *self.0.borrow_mut();
        layers.make_way_for(path)?;
        layers.record(path, Change::Folder)
    }

    fn remove_folder(&mut self, path: &str) -> io::Result<()> {
        if !self.list(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.0.borrow_mut().record(path, Change::Removed)
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        let contents = self.read(old)?;
        self.write(new, &contents, false)?;
        let [from, to] = [old, new].map(|path| self.0.borrow().underlay.locate(path));
        if from == to { Ok(()) } else { self.remove(old) }
    }

    fn working_folder(&mut self) -> String {
        self.0.borrow().underlay.locate("").display().to_string()
    }
}

fn full() -> io::Error {
    io::Error::new(ErrorKind::StorageFull, "the program's files have filled their room in memory")
}
