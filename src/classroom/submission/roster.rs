//! Who has handed something in: one student for each entry of a folder or of a zip.

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result};
use zip::ZipArchive;

use super::contents::{Contents, Member, members};
use super::{is_litter, is_zip};
use crate::classroom::assignment::Assignment;
use crate::classroom::file_names::{name_of, stem};
use evalapply_workbench::Language;

#[derive(Default)]
pub(in crate::classroom) struct Roster {
    /// In the order of their names.
    pub submissions: Vec<Submission>,
    /// The entries that are nobody's work.
    pub ignored: Vec<String>,
}

pub(in crate::classroom) struct Submission {
    pub student: String,
    /// The name of the file or folder.
    entry: String,
    is_folder: bool,
    place: Place,
}

enum Place {
    Disk(PathBuf),
    /// Some members of the zip that holds the whole class.
    Archive(Arc<Mutex<ZipArchive<File>>>, Vec<Member>),
}

impl Roster {
    /// `path` is a folder or a zip of submissions, or one file. `others` are not submissions even if
    /// they lie there, and `files` are the names that students are to give theirs.
    pub fn read(path: &Path, others: &[&Path], files: &[String]) -> Result<Roster> {
        let roster = match (path.is_dir(), is_zip(&name_of(path))) {
            (true, _) => Roster::of_folder(path, others),
            (_, true) => Roster::of_archive(path, files),
            _ => return Roster::of_one(path),
        };
        let mut roster = roster.with_context(|| format!("cannot read {}", path.display()))?;
        roster.tell_namesakes_apart();
        roster.submissions.sort_by(|a, b| (&a.student, &a.entry).cmp(&(&b.student, &b.entry)));
        roster.ignored.sort();
        Ok(roster)
    }

    /// All of `path` is one student's work.
    pub fn of_one(path: &Path) -> Result<Roster> {
        let real =
            path.canonicalize().with_context(|| format!("cannot read {}", path.display()))?;
        let submission = Submission::new(name_of(path), real.is_dir(), Place::Disk(real));
        Ok(Roster { submissions: vec![submission], ignored: Vec::new() })
    }

    fn of_folder(folder: &Path, others: &[&Path]) -> Result<Roster> {
        let others: Vec<PathBuf> = others.iter().filter_map(|it| it.canonicalize().ok()).collect();
        let mut roster = Roster::default();
        for entry in folder.canonicalize()?.read_dir()? {
            let path = entry?.path();
            let name = name_of(&path);
            if is_litter(&name) || others.contains(&path) {
                roster.ignored.push(name);
            } else {
                roster.submissions.push(Submission::new(name, path.is_dir(), Place::Disk(path)));
            }
        }
        Ok(roster)
    }

    fn of_archive(path: &Path, files: &[String]) -> Result<Roster> {
        let mut archive = ZipArchive::new(File::open(path)?)?;
        let mut entries = by_first_name(members(&mut archive));
        let mut ignored = Vec::from_iter(entries.extract_if(.., |name, _| is_litter(name)));
        // One folder around the whole class is no student.
        if let [only] = &entries.values().collect::<Vec<_>>()[..] {
            let mut inner = by_first_name(only.to_vec());
            let litter = Vec::from_iter(inner.extract_if(.., |name, _| is_litter(name)));
            let is_wanted = |name: &String| files.iter().any(|it| it.eq_ignore_ascii_case(name));
            if inner.len() > 1 && !inner.keys().any(is_wanted) {
                entries = inner;
                ignored.extend(litter);
            }
        }
        let archive = Arc::new(Mutex::new(archive));
        let submissions = entries.into_iter().map(|(name, mut members)| {
            let is_folder = members.iter().any(|it| it.is_folder || !it.path.is_empty());
            for lone in members.iter_mut().filter(|member| member.path.is_empty()) {
                lone.path.clone_from(&name);
            }
            Submission::new(name, is_folder, Place::Archive(archive.clone(), members))
        });
        let ignored = ignored.into_iter().map(|(name, _)| name).collect();
        Ok(Roster { submissions: submissions.collect(), ignored })
    }

    /// Whether the entries look more like one student's files than like a class.
    pub fn seems_one(&self, assignment: &Assignment) -> bool {
        let is_work = |it: &&Submission| {
            it.is_folder
                || is_zip(&it.entry)
                || Language::of_file(&it.entry) == Some(assignment.language)
        };
        let is_asked_for = |it: &Submission| {
            assignment.files.iter().any(|name| name.eq_ignore_ascii_case(&it.entry))
        };
        self.submissions.iter().filter(is_work).count() <= 1
            || self.submissions.iter().any(is_asked_for)
    }

    /// `a01.py` and `a01.zip` keep their endings.
    fn tell_namesakes_apart(&mut self) {
        let mut counts = HashMap::<String, usize>::new();
        for submission in &self.submissions {
            *counts.entry(submission.student.clone()).or_default() += 1;
        }
        for submission in self.submissions.iter_mut().filter(|it| counts[&it.student] > 1) {
            submission.student.clone_from(&submission.entry);
        }
    }
}

/// Groups members by the first part of their paths, which they lose.
fn by_first_name(members: Vec<Member>) -> BTreeMap<String, Vec<Member>> {
    let mut groups = BTreeMap::<String, Vec<Member>>::new();
    for member in members.into_iter().filter(|member| !member.path.is_empty()) {
        let path = member.path.trim_start_matches('/');
        let (first, rest) = path.split_once('/').unwrap_or((path, ""));
        groups
            .entry(first.to_owned())
            .or_default()
            .push(Member { path: rest.to_owned(), ..member });
    }
    groups
}

impl Submission {
    fn new(entry: String, is_folder: bool, place: Place) -> Submission {
        let student = if is_folder { &entry } else { stem(&entry) };
        Submission { student: student.to_owned(), entry, is_folder, place }
    }

    pub fn contents(&self) -> Contents {
        let mut contents = Contents::default();
        contents.is_lone_file = !self.is_folder && !is_zip(&self.entry);
        match &self.place {
            Place::Disk(path) => contents.add_entry(path, &self.entry),
            Place::Archive(archive, members) => {
                let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
                contents.add_members(&mut archive, members.clone(), "", 0);
            }
        }
        contents
    }
}
