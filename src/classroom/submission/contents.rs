//! Reads one submission into memory, within bounds, and follows no link out of it.

use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use anyhow::Context;
use zip::ZipArchive;

use super::{is_litter, is_zip};
use crate::classroom::file_names::{decoded_name, name_of};
use evalapply_workbench::Language;
use evalapply_workbench::checker::Files;
use evalapply_workbench::encoding;

/// In MiB, once unpacked.
const LARGEST_PROGRAM: u64 = 1;
const LARGEST_FILE: u64 = 8;
const LARGEST_SUBMISSION: u64 = 32;
const MOST_ENTRIES: usize = 2000;
/// How many zips may lie within one another.
const MOST_ZIPS: usize = 3;

const IS_LINK: &str = "it is a link or a device, not a file";

#[derive(Default)]
pub(in crate::classroom) struct Contents {
    pub files: Files,
    /// The paths that were not read, and why not.
    pub passed_over: Vec<(String, String)>,
    /// It is one file, which has to carry its student's name.
    pub(super) is_lone_file: bool,
    bytes_read: u64,
    entries_seen: usize,
}

/// One entry of a zip.
#[derive(Clone)]
pub(super) struct Member {
    pub path: String,
    pub index: usize,
    pub is_folder: bool,
}

pub(super) fn members(archive: &mut ZipArchive<impl Read + Seek>) -> Vec<Member> {
    let all = (0..archive.len()).filter_map(|index| {
        let raw = archive.by_index_raw(index).map(|file| decoded_name(file.name_raw())).ok();
        // A damaged entry is still somebody's.
        let listed = || Some(decoded_name(archive.name_for_index(index)?.ok()?.as_bytes()));
        let path = raw.or_else(listed)?.replace('\\', "/");
        let (is_folder, path) = (path.ends_with('/'), path.trim_start_matches("./"));
        Some(Member { path: path.trim_end_matches('/').to_owned(), index, is_folder })
    });
    all.collect()
}

/// A text in UTF-8 with plain line breaks. Anything else stays as it is.
pub(in crate::classroom) fn as_utf8(bytes: Vec<u8>) -> Vec<u8> {
    encoding::decode(&bytes).map_or(bytes, |decoded| decoded.text.into_bytes())
}

impl Contents {
    /// A file, a folder or a zip that the teacher has named.
    pub fn of(path: &Path) -> anyhow::Result<Contents> {
        let real =
            path.canonicalize().with_context(|| format!("cannot read {}", path.display()))?;
        let mut contents = Contents { is_lone_file: real.is_file(), ..Contents::default() };
        contents.add_entry(&real, &name_of(path));
        Ok(contents)
    }

    /// Takes in a file or a folder that is called `name`.
    pub(super) fn add_entry(&mut self, path: &Path, name: &str) {
        let is_folder = fs::symlink_metadata(path).is_ok_and(|facts| facts.is_dir());
        let mut found = match is_folder {
            true => self.walk(path, name),
            false => vec![(name.to_owned(), path.to_owned())],
        };
        found.sort_by_key(|(name, _)| Language::of_file(name).is_none());
        for (name, path) in found {
            let outcome = fs::symlink_metadata(&path).and_then(|facts| match facts.is_file() {
                true if is_zip(&name) => self.add_zip(File::open(&path)?, &name, 0),
                true => self.add_file(File::open(&path)?, facts.len(), &name, 0),
                false => Err(io::Error::other(IS_LINK)),
            });
            self.note(&name, outcome);
        }
    }

    /// All below `folder` that is no folder itself, nearest first.
    fn walk(&mut self, folder: &Path, name: &str) -> Vec<(String, PathBuf)> {
        let (mut found, mut folders) = (Vec::new(), vec![(String::new(), folder.to_owned())]);
        while !folders.is_empty() {
            let (prefix, folder) = folders.remove(0);
            let listing = folder.read_dir().and_then(|entries| {
                entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<PathBuf>>>()
            });
            let mut paths = listing.unwrap_or_else(|error| {
                self.note(if prefix.is_empty() { name } else { &prefix }, Err(error));
                Vec::new()
            });
            paths.sort();
            for path in paths.into_iter().filter(|path| !is_litter(&name_of(path))) {
                let name = format!("{prefix}{}", name_of(&path));
                match (self.admit(&name), path.is_dir() && !path.is_symlink()) {
                    (false, _) => return found,
                    (_, true) => folders.push((name + "/", path)),
                    (_, false) => found.push((name, path)),
                }
            }
        }
        found
    }

    fn add_zip(&mut self, reader: impl Read + Seek, name: &str, zips: usize) -> io::Result<()> {
        if zips == MOST_ZIPS {
            return Err(io::Error::other("it lies within too many other zips"));
        }
        let mut archive = ZipArchive::new(reader)?;
        let members = members(&mut archive);
        self.add_members(&mut archive, members, &format!("{name}/"), zips + 1);
        Ok(())
    }

    pub(super) fn add_members(
        &mut self,
        archive: &mut ZipArchive<impl Read + Seek>,
        mut members: Vec<Member>,
        prefix: &str,
        zips: usize,
    ) {
        members.retain(|member| !member.is_folder && !member.path.split('/').any(is_litter));
        members.sort_by_key(|it| {
            (Language::of_file(&it.path).is_none(), it.path.matches('/').count())
        });
        for Member { path, index, .. } in members {
            let name = format!("{prefix}{path}");
            if !self.admit(&name) {
                return;
            }
            let outcome = archive.by_index(index).map_err(io::Error::from).and_then(|file| {
                if path.starts_with('/') || path.split('/').any(|part| part == "..") {
                    return Err(io::Error::other("its path leads out of the zip"));
                }
                let size = file.size();
                if file.is_symlink() {
                    Err(io::Error::other(IS_LINK))
                } else {
                    self.add_file(file, size, &name, zips)
                }
            });
            self.note(&name, outcome);
        }
    }

    /// A zip may lie about `size`, so that is trusted only to save the trouble of reading.
    fn add_file(
        &mut self,
        reader: impl Read,
        size: u64,
        name: &str,
        zips: usize,
    ) -> io::Result<()> {
        let largest = match Language::of_file(name) {
            Some(_) => LARGEST_PROGRAM,
            None if is_zip(name) => LARGEST_SUBMISSION,
            None => LARGEST_FILE,
        };
        let room = (LARGEST_SUBMISSION << 20).saturating_sub(self.bytes_read);
        let check = |size: u64| match (size > largest << 20, size > room) {
            (true, _) => Err(io::Error::other(format!("it is larger than {largest} MiB"))),
            (_, true) => Err(io::Error::other(format!(
                "the submission is larger than {LARGEST_SUBMISSION} MiB"
            ))),
            _ => Ok(()),
        };
        check(size)?;
        let mut bytes = Vec::new();
        let outcome = reader.take(room.min(largest << 20) + 1).read_to_end(&mut bytes);
        self.bytes_read += bytes.len() as u64;
        outcome.and(check(bytes.len() as u64))?;
        if is_zip(name) {
            return self.add_zip(Cursor::new(bytes), name, zips);
        }
        self.files.insert(name.to_owned(), bytes);
        Ok(())
    }

    /// Whether there is room for one more entry. The first that is turned away is noted.
    fn admit(&mut self, name: &str) -> bool {
        self.entries_seen += 1;
        if self.entries_seen == MOST_ENTRIES + 1 {
            let reason = format!("the submission has more than {MOST_ENTRIES} files");
            self.note(name, Err(io::Error::other(reason)));
        }
        self.entries_seen <= MOST_ENTRIES
    }

    fn note(&mut self, name: &str, outcome: io::Result<()>) {
        self.passed_over.extend(outcome.err().map(|error| (name.to_owned(), error.to_string())));
    }
}
