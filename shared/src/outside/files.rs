//! The files that a program can reach.

use std::io;

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    File,
    Folder,
}

/// The terminal gives the user's disk. Everything else gives [`MemoryFiles`](crate::MemoryFiles).
pub trait Files {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>>;

    /// Creates or replaces a file, or with `append` adds to its end.
    fn write(&mut self, path: &str, bytes: &[u8], append: bool) -> io::Result<()>;

    fn remove(&mut self, path: &str) -> io::Result<()>;

    fn entry(&mut self, path: &str) -> Option<Entry>;

    /// The names in a folder, sorted.
    fn list(&mut self, path: &str) -> io::Result<Vec<String>>;

    fn create_folder(&mut self, path: &str) -> io::Result<()>;

    /// Removes a folder, if it is empty.
    fn remove_folder(&mut self, path: &str) -> io::Result<()>;

    /// Moves a file, replacing any that has the new path. Moving a folder may be refused.
    fn rename(&mut self, old: &str, new: &str) -> io::Result<()>;

    /// The folder that relative paths start from.
    fn working_folder(&mut self) -> String;
}
