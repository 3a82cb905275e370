//! `--sandbox`: a program reads only below one folder, and what it writes stays in memory.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use evalapply_shared::{Entry, Files, MemoryFiles, MissingFolder, Underlay};

use super::host::Disk;

/// What a program writes may take as much room as the largest file that it may read.
pub(super) fn around(folder: &Path, disk: Disk) -> io::Result<MemoryFiles> {
    let (root, working_folder) = (folder.canonicalize()?, Path::new(".").canonicalize()?);
    Ok(Confined { root, working_folder, disk }.with_memory())
}

/// The part of the disk that is below `root`.
struct Confined {
    /// Neither has a symbolic link in it.
    root: PathBuf,
    working_folder: PathBuf,
    disk: Disk,
}

impl Confined {
    fn with_memory(self) -> MemoryFiles {
        let room = self.disk.largest_file;
        MemoryFiles::new(self, room, MissingFolder::IsAnError)
    }

    /// Where `path` really leads, if a program may look there. It is told nothing of what lies
    /// outside, not even whether a file exists.
    fn on_disk(&self, path: &str) -> io::Result<String> {
        let place = self.locate(path);
        let mut ancestors = place.ancestors();
        match ancestors.find_map(|ancestor| Some((ancestor, ancestor.canonicalize().ok()?))) {
            Some((ancestor, real)) if real.starts_with(&self.root) => match ancestor == place {
                true if real.is_file() || real.is_dir() => {
                    real.into_os_string().into_string().or(Err(outside()))
                }
                false if !place.is_symlink() => Err(ErrorKind::NotFound.into()),
                _ => Err(outside()),
            },
            _ => Err(outside()),
        }
    }
}

impl Underlay for Confined {
    /// It is found without looking at the disk.
    fn locate(&self, path: &str) -> PathBuf {
        let mut place = PathBuf::new();
        for part in self.working_folder.join(path).components() {
            match part {
                Component::ParentDir => drop(place.pop()),
                _ => place.push(part),
            }
        }
        place
    }

    fn entry(&mut self, path: &str) -> io::Result<Entry> {
        self.disk.entry(&self.on_disk(path)?).ok_or(ErrorKind::NotFound.into())
    }

    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.disk.read(&self.on_disk(path)?)
    }

    fn list(&mut self, path: &str) -> io::Result<Vec<String>> {
        self.disk.list(&self.on_disk(path)?)
    }
}

fn outside() -> io::Error {
    io::Error::new(ErrorKind::PermissionDenied, "it is outside the sandbox")
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// A sandbox around `inside/`, which holds `data.txt`. Beside that folder lies `secret.txt`.
    fn sandbox() -> (tempfile::TempDir, MemoryFiles) {
        let folder = tempfile::tempdir().unwrap();
        let inside = folder.path().join("inside");
        fs::create_dir(&inside).unwrap();
        fs::write(inside.join("data.txt"), "data").unwrap();
        fs::write(folder.path().join("secret.txt"), "secret").unwrap();
        let (root, disk) = (inside.canonicalize().unwrap(), Disk { largest_file: 4096 });
        (folder, Confined { working_folder: root.clone(), root, disk }.with_memory())
    }

    fn names_on_disk(folder: &tempfile::TempDir) -> Vec<String> {
        Disk { largest_file: 0 }.list(folder.path().join("inside").to_str().unwrap()).unwrap()
    }

    fn read(sandbox: &MemoryFiles, path: &str) -> Result<String, ErrorKind> {
        let bytes = sandbox.clone().read(path).map_err(|error| error.kind())?;
        Ok(String::from_utf8(bytes).unwrap())
    }

    #[test]
    fn nothing_outside_can_be_read_or_even_found() {
        let (folder, mut sandbox) = sandbox();
        assert_eq!(read(&sandbox, "../inside/./data.txt").unwrap(), "data");
        assert_eq!(read(&sandbox, "missing.txt"), Err(ErrorKind::NotFound));
        let secret = folder.path().join("secret.txt");
        for path in [secret.to_str().unwrap(), "../secret.txt", "../missing"] {
            assert_eq!(read(&sandbox, path), Err(ErrorKind::PermissionDenied));
            assert_eq!(sandbox.entry(path), None);
        }
        assert!(sandbox.list("..").is_err());
    }

    #[cfg(unix)]
    #[test]
    fn links_do_not_lead_out() {
        let (folder, sandbox) = sandbox();
        for (link, target) in [("file", "../secret.txt"), ("up", ".."), ("alias", "data.txt")] {
            std::os::unix::fs::symlink(target, folder.path().join("inside").join(link)).unwrap();
        }
        for path in ["file", "up/secret.txt", "up/missing.txt"] {
            assert_eq!(read(&sandbox, path), Err(ErrorKind::PermissionDenied));
        }
        assert_eq!(read(&sandbox, "alias").unwrap(), "data");
    }

    #[test]
    fn changes_are_seen_by_the_program_but_never_reach_the_disk() {
        let (folder, mut sandbox) = sandbox();
        sandbox.write("data.txt", b" and more", true).unwrap();
        assert_eq!(read(&sandbox, "data.txt").unwrap(), "data and more");
        sandbox.write("../secret.txt", b"!", true).unwrap();
        assert_eq!(read(&sandbox, "../secret.txt").unwrap(), "!");
        sandbox.create_folder("new").unwrap();
        sandbox.write("new/a", b"a", false).unwrap();
        sandbox.remove("data.txt").unwrap();
        assert_eq!(sandbox.list(".").unwrap(), ["new"]);
        assert_eq!(sandbox.list("new").unwrap(), ["a"]);

        assert_eq!(names_on_disk(&folder), ["data.txt"]);
        assert_eq!(fs::read(folder.path().join("inside/data.txt")).unwrap(), b"data");
        assert_eq!(fs::read(folder.path().join("secret.txt")).unwrap(), b"secret");
    }

    #[test]
    fn files_move_and_folders_go_only_in_memory() {
        let (folder, mut sandbox) = sandbox();
        let [data, new, moved] = ["data.txt", "new", "new/moved.txt"];
        sandbox.create_folder(new).unwrap();
        sandbox.rename(data, moved).unwrap();
        sandbox.rename(moved, moved).unwrap();
        assert_eq!(read(&sandbox, moved).unwrap(), "data");
        assert_eq!(sandbox.remove_folder(new).unwrap_err().kind(), ErrorKind::DirectoryNotEmpty);
        assert!(sandbox.rename("../secret.txt", data).is_err());
        sandbox.remove(moved).unwrap();
        sandbox.remove_folder(new).unwrap();
        assert!(sandbox.list(".").unwrap().is_empty());
        assert_eq!(names_on_disk(&folder), ["data.txt"]);
    }

    #[test]
    fn written_files_are_bounded_and_replacing_one_frees_its_room() {
        let (_folder, mut sandbox) = sandbox();
        for _ in 0..3 {
            sandbox.write("a", &[0; 3000], false).unwrap();
        }
        let error = sandbox.write("a", &[0; 3000], true).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::StorageFull);
    }
}
