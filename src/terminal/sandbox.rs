//! `--sandbox`: a program reads only below one folder, and what it writes stays in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use evalapply_shared::Entry;

use super::host::{Disk, Files};

/// What a change costs besides its path and contents.
const CHANGE_BYTES: usize = 128;

pub(super) struct Sandbox {
    /// Neither has a symbolic link in it.
    root: PathBuf,
    working_folder: PathBuf,
    /// What the program has done to the files. These hide what is on the disk.
    changes: BTreeMap<PathBuf, Change>,
    /// How many more bytes the changes may take.
    room: usize,
}

enum Change {
    File(Vec<u8>),
    Folder,
    Removed,
}

impl Sandbox {
    pub fn new(folder: &Path, room: usize) -> io::Result<Sandbox> {
        let (root, working_folder) = (folder.canonicalize()?, Path::new(".").canonicalize()?);
        Ok(Sandbox { root, working_folder, changes: BTreeMap::new(), room })
    }

    /// The absolute path with no `.` or `..`, found without looking at the disk.
    fn key(&self, path: &Path) -> PathBuf {
        let mut key = PathBuf::new();
        for part in self.working_folder.join(path).components() {
            match part {
                Component::ParentDir => drop(key.pop()),
                _ => key.push(part),
            }
        }
        key
    }

    /// Where `key` really leads, if a program may look there. It is told nothing of what lies
    /// outside, not even whether a file exists.
    fn on_disk(&self, key: &Path) -> io::Result<PathBuf> {
        let mut ancestors = key.ancestors();
        match ancestors.find_map(|ancestor| Some((ancestor, ancestor.canonicalize().ok()?))) {
            Some((ancestor, real)) if real.starts_with(&self.root) => match ancestor == key {
                true if real.is_file() || real.is_dir() => Ok(real),
                false if !key.is_symlink() => Err(ErrorKind::NotFound.into()),
                _ => Err(outside()),
            },
            _ => Err(outside()),
        }
    }

    fn record(&mut self, key: PathBuf, change: Change) -> io::Result<()> {
        let cost = |change: &Change| match change {
            Change::File(bytes) => CHANGE_BYTES + key.as_os_str().len() + bytes.len(),
            _ => CHANGE_BYTES + key.as_os_str().len(),
        };
        let room = self.room + self.changes.get(&key).map_or(0, cost);
        self.room = room.checked_sub(cost(&change)).ok_or_else(full)?;
        self.changes.insert(key, change);
        Ok(())
    }

    /// A new entry needs a folder to be in. Any folder that the program cannot see will do.
    fn check_parent(&self, key: &Path) -> io::Result<()> {
        let parent = key.parent().unwrap_or(key);
        let is_hidden =
            self.on_disk(parent).is_err_and(|error| error.kind() != ErrorKind::NotFound);
        match self.entry(parent) {
            Some(Entry::File) => Err(ErrorKind::NotADirectory.into()),
            None if !is_hidden => Err(ErrorKind::NotFound.into()),
            _ => Ok(()),
        }
    }
}

impl Files for Sandbox {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let key = self.key(path);
        match self.changes.get(&key) {
            Some(Change::File(bytes)) => Ok(bytes.clone()),
            Some(Change::Folder) => Err(ErrorKind::IsADirectory.into()),
            Some(Change::Removed) => Err(ErrorKind::NotFound.into()),
            None => Disk.read(&self.on_disk(&key)?, most),
        }
    }

    fn write(&mut self, path: &Path, bytes: &[u8], append: bool) -> io::Result<()> {
        let key = self.key(path);
        if append && let Some(Change::File(contents)) = self.changes.get_mut(&key) {
            self.room = self.room.checked_sub(bytes.len()).ok_or_else(full)?;
            contents.extend(bytes);
            return Ok(());
        }
        self.check_parent(&key)?;
        let mut contents = match self.entry(&key) {
            Some(Entry::Folder) => return Err(ErrorKind::IsADirectory.into()),
            Some(Entry::File) if append => self.read(&key, self.room)?,
            _ => Vec::new(),
        };
        contents.extend(bytes);
        self.record(key, Change::File(contents))
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        match self.entry(path) {
            Some(Entry::File) => self.record(self.key(path), Change::Removed),
            Some(Entry::Folder) => Err(ErrorKind::IsADirectory.into()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        let key = self.key(path);
        match self.changes.get(&key) {
            Some(Change::File(_)) => Some(Entry::File),
            Some(Change::Folder) => Some(Entry::Folder),
            Some(Change::Removed) => None,
            None => Disk.entry(&self.on_disk(&key).ok()?),
        }
    }

    fn list(&self, path: &Path) -> io::Result<Vec<String>> {
        let folder = self.key(path);
        let mut names: BTreeSet<String> = match self.changes.get(&folder) {
            Some(Change::Folder) => BTreeSet::new(),
            Some(Change::File(_)) => return Err(ErrorKind::NotADirectory.into()),
            Some(Change::Removed) => return Err(ErrorKind::NotFound.into()),
            None => Disk.list(&self.on_disk(&folder)?)?.into_iter().collect(),
        };
        for (key, change) in self.changes.iter().filter(|(key, _)| key.parent() == Some(&folder)) {
            let name = key.file_name().unwrap_or_default().display().to_string();
            match change {
                Change::Removed => names.remove(&name),
                _ => names.insert(name),
            };
        }
        Ok(names.into_iter().collect())
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        let key = self.key(path);
        if self.entry(&key).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.check_parent(&key)?;
        self.record(key, Change::Folder)
    }

    fn remove_folder(&mut self, path: &Path) -> io::Result<()> {
        if !self.list(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.record(self.key(path), Change::Removed)
    }

    fn rename(&mut self, old: &Path, new: &Path) -> io::Result<()> {
        let contents = self.read(old, self.room)?;
        self.write(new, &contents, false)?;
        if self.key(old) == self.key(new) { Ok(()) } else { self.remove(old) }
    }
}

fn outside() -> io::Error {
    io::Error::new(ErrorKind::PermissionDenied, "it is outside the sandbox")
}

fn full() -> io::Error {
    io::Error::new(ErrorKind::StorageFull, "the sandbox's files have filled the memory limit")
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// A sandbox around `inside/`, which holds `data.txt`. Beside that folder lies `secret.txt`.
    fn sandbox() -> (tempfile::TempDir, Sandbox) {
        let folder = tempfile::tempdir().unwrap();
        let inside = folder.path().join("inside");
        fs::create_dir(&inside).unwrap();
        fs::write(inside.join("data.txt"), "data").unwrap();
        fs::write(folder.path().join("secret.txt"), "secret").unwrap();
        let sandbox = Sandbox::new(&inside, 4096).unwrap();
        (folder, Sandbox { working_folder: sandbox.root.clone(), ..sandbox })
    }

    fn read(sandbox: &Sandbox, path: impl AsRef<Path>) -> Result<String, ErrorKind> {
        let bytes = sandbox.read(path.as_ref(), usize::MAX).map_err(|error| error.kind())?;
        Ok(String::from_utf8(bytes).unwrap())
    }

    #[test]
    fn nothing_outside_can_be_read_or_even_found() {
        let (folder, sandbox) = sandbox();
        assert_eq!(read(&sandbox, "../inside/./data.txt").unwrap(), "data");
        assert_eq!(read(&sandbox, "missing.txt"), Err(ErrorKind::NotFound));
        for path in [folder.path().join("secret.txt"), "../secret.txt".into(), "../missing".into()]
        {
            assert_eq!(read(&sandbox, &path), Err(ErrorKind::PermissionDenied));
            assert_eq!(sandbox.entry(&path), None);
        }
        assert!(sandbox.list(Path::new("..")).is_err());
    }

    #[cfg(unix)]
    #[test]
    fn links_do_not_lead_out() {
        let (_folder, sandbox) = sandbox();
        for (link, target) in [("file", "../secret.txt"), ("up", ".."), ("alias", "data.txt")] {
            std::os::unix::fs::symlink(target, sandbox.root.join(link)).unwrap();
        }
        for path in ["file", "up/secret.txt", "up/missing.txt"] {
            assert_eq!(read(&sandbox, path), Err(ErrorKind::PermissionDenied));
        }
        assert_eq!(read(&sandbox, "alias").unwrap(), "data");
    }

    #[test]
    fn changes_are_seen_by_the_program_but_never_reach_the_disk() {
        let (folder, mut sandbox) = sandbox();
        sandbox.write(Path::new("data.txt"), b" and more", true).unwrap();
        assert_eq!(read(&sandbox, "data.txt").unwrap(), "data and more");
        sandbox.write(Path::new("../secret.txt"), b"!", true).unwrap();
        assert_eq!(read(&sandbox, "../secret.txt").unwrap(), "!");
        sandbox.create_folder(Path::new("new")).unwrap();
        sandbox.write(Path::new("new/a"), b"a", false).unwrap();
        sandbox.remove(Path::new("data.txt")).unwrap();
        assert_eq!(sandbox.list(Path::new(".")).unwrap(), ["new"]);
        assert_eq!(sandbox.list(Path::new("new")).unwrap(), ["a"]);

        assert_eq!(Disk.list(&sandbox.root).unwrap(), ["data.txt"]);
        assert_eq!(fs::read(sandbox.root.join("data.txt")).unwrap(), b"data");
        assert_eq!(fs::read(folder.path().join("secret.txt")).unwrap(), b"secret");
    }

    #[test]
    fn files_move_and_folders_go_only_in_memory() {
        let (_folder, mut sandbox) = sandbox();
        let [data, folder, moved] = ["data.txt", "new", "new/moved.txt"].map(Path::new);
        sandbox.create_folder(folder).unwrap();
        sandbox.rename(data, moved).unwrap();
        sandbox.rename(moved, moved).unwrap();
        assert_eq!(read(&sandbox, moved).unwrap(), "data");
        assert_eq!(sandbox.remove_folder(folder).unwrap_err().kind(), ErrorKind::DirectoryNotEmpty);
        assert!(sandbox.rename(Path::new("../secret.txt"), data).is_err());
        sandbox.remove(moved).unwrap();
        sandbox.remove_folder(folder).unwrap();
        assert!(sandbox.list(Path::new(".")).unwrap().is_empty());
        assert_eq!(Disk.list(&sandbox.root).unwrap(), ["data.txt"]);
    }

    #[test]
    fn written_files_are_bounded_and_replacing_one_frees_its_room() {
        let (_folder, mut sandbox) = sandbox();
        for _ in 0..3 {
            sandbox.write(Path::new("a"), &[0; 3000], false).unwrap();
        }
        let error = sandbox.write(Path::new("a"), &[0; 3000], true).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::StorageFull);
    }
}
