//! Picks out the files that an assignment asks for, wherever they lie and whatever they are called.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Contents, as_utf8};
use crate::classroom::assignment::Assignment;
use crate::classroom::feedback::clipped;
use crate::classroom::file_names::{base, stem};
use evalapply_workbench::Language;
use evalapply_workbench::checker::{Files, Program};

/// For each file that the assignment asks for, a program or else why there is none. Any guess that
/// had to be made goes into `notes`.
pub(in crate::classroom) fn programs(
    assignment: &Assignment,
    contents: &Contents,
    notes: &mut Vec<String>,
) -> Vec<Result<Program, String>> {
    let mut chooser = Chooser::new(assignment, contents, notes);
    let chosen: Vec<(&str, Option<&str>)> = match &assignment.files[..] {
        [] => vec![chooser.any_name().map_or(("", None), |path| (base(path), Some(path)))],
        wanted => {
            let named: Vec<Option<&str>> = wanted.iter().map(|name| chooser.named(name)).collect();
            let guessed = wanted
                .iter()
                .zip(named)
                .map(|(name, path)| (&**name, path.or_else(|| chooser.stand_in(name))));
            guessed.collect()
        }
    };
    let (extension, found) = (assignment.language.extensions()[0], found(&chooser.free));
    let programs = chosen.iter().map(|&(name, path)| match path {
        Some(path) => program(assignment, &contents.files, &chosen, name, path),
        None if contents.files.is_empty() && contents.passed_over.is_empty() => {
            Err("nothing was handed in".to_owned())
        }
        None if name.is_empty() => Err(format!("there is no .{extension} file{found}")),
        None => Err(format!("{name} is missing{found}")),
    });
    programs.collect()
}

/// What there is in place of a missing file.
fn found(paths: &[&str]) -> String {
    let Some(first) = paths.first().map(|path| clipped(base(path), 80)) else {
        return String::new();
    };
    match paths.len() - 1 {
        0 => format!(" (found {first})"),
        more => format!(" (found {first} and {more} more)"),
    }
}

/// The file at `path` under the name `name`, with whatever lies beside and below it.
fn program(
    assignment: &Assignment,
    all: &Files,
    chosen: &[(&str, Option<&str>)],
    name: &str,
    path: &str,
) -> Result<Program, String> {
    let text = text_of(&all[path]).ok_or_else(|| format!("{} is not a text file", base(path)))?;
    let folder = &path[..path.len() - base(path).len()];
    let beside = all.iter().filter(|(other, _)| *other != path);
    let beside = beside.filter_map(|(other, bytes)| Some((other.strip_prefix(folder)?, bytes)));
    let renamed = chosen.iter().filter_map(|&(name, path)| Some((name, &all[path?])));
    let provided = assignment.provided.iter().map(|(name, bytes)| (&**name, bytes));
    let files = beside.chain(renamed).chain(provided).filter(|&(other, _)| other != name);
    // A Python program names the encoding of its data itself.
    let readable = |name: &str, bytes: &[u8]| match (assignment.language, Language::of_file(name)) {
        (Language::Schython, None) => bytes.to_vec(),
        _ => as_utf8(bytes.to_vec()),
    };
    // A student called Random must not hide the module of that name.
    let is_taken = assignment.files.is_empty() && assignment.language.has_module(stem(name));
    Ok(Program {
        name: if is_taken { format!("my_{name}") } else { name.to_owned() },
        text,
        files: files.map(|(name, bytes)| (name.to_owned(), readable(name, bytes))).collect(),
        provided: assignment.provided.keys().cloned().collect(),
    })
}

struct Chooser<'a> {
    assignment: &'a Assignment,
    files: &'a Files,
    is_lone_file: bool,
    /// The paths that have not been chosen yet, nearest first.
    free: Vec<&'a str>,
    notes: &'a mut Vec<String>,
}

impl<'a> Chooser<'a> {
    fn new(assignment: &'a Assignment, contents: &'a Contents, notes: &'a mut Vec<String>) -> Self {
        let Contents { ref files, is_lone_file, .. } = *contents;
        let mut free: Vec<&str> = files.keys().map(String::as_str).collect();
        free.retain(|path| !assignment.provided.contains_key(base(path)));
        free.sort_by_key(|path| path.matches('/').count());
        Chooser { assignment, files, is_lone_file, free, notes }
    }

    /// The nearest file of this name, in any letter case.
    fn named(&mut self, name: &str) -> Option<&'a str> {
        let is_named = |path: &&str| base(path).to_lowercase() == name.to_lowercase();
        let copies: Vec<&str> = self.free.extract_if(.., |path| is_named(&&**path)).collect();
        let path =
            *copies.iter().min_by_key(|path| (path.matches('/').count(), base(path) != name))?;
        if copies.len() > 1 {
            self.notes.push(format!("of {} copies of {name}, {path} was graded", copies.len()));
        }
        Some(path)
    }

    /// A file with a name like `name`. The first file that is asked for may be called anything.
    fn stand_in(&mut self, name: &str) -> Option<&'a str> {
        let mut candidates = self.candidates();
        let is_alike = |path: &&str| base(path).to_lowercase().contains(&stem(name).to_lowercase());
        let is_first = self.assignment.files.first().is_some_and(|first| first == name);
        if candidates.iter().any(is_alike) || !is_first {
            candidates.retain(is_alike);
        }
        let path = self.best(&candidates)?;
        self.free.retain(|&other| other != path);
        if !self.is_lone_file {
            self.notes.push(format!("{name} is missing, so {} was graded", base(path)));
        }
        Some(path)
    }

    /// For a bare file of examples.
    fn any_name(&mut self) -> Option<&'a str> {
        let candidates = self.candidates();
        let path = self.best(&candidates)?;
        if candidates.len() > 1 {
            self.notes.push(format!("of {} programs, {} was graded", candidates.len(), base(path)));
        }
        Some(path)
    }

    /// The files in the right language. One that is all alone need only not be in another.
    fn candidates(&self) -> Vec<&'a str> {
        let language = Some(self.assignment.language);
        let is_right = |path: &&str| {
            let name = base(path);
            let is_text = !name.contains('.') || name.to_lowercase().ends_with(".txt");
            let is_alone = self.files.len() == 1 && is_text;
            Language::of_file(name) == language
                || Language::of_file(stem(name)) == language && is_text
                || is_alone && self.score(path) > 0
        };
        self.free.iter().copied().filter(is_right).collect()
    }

    /// The one that the examples import, or else that defines most of what they mention.
    fn best(&self, candidates: &[&'a str]) -> Option<&'a str> {
        if let &[only] = candidates {
            return Some(only);
        }
        let is_called = |path, name| stem(base(path)).eq_ignore_ascii_case(stem(name));
        candidates.iter().copied().min_by_key(|&path| {
            let mut imports = self.assignment.rounds.iter().flat_map(|round| round.quiz.imports());
            let is_imported = imports.any(|name| is_called(path, name));
            Reverse((is_imported, self.score(path), is_called(path, &self.assignment.name)))
        })
    }

    /// How many of the examples' names a file defines, or in Calc how many answers it gives.
    fn score(&self, path: &str) -> usize {
        let Assignment { language, rounds, .. } = self.assignment;
        let pieces = text_of(&self.files[path]).and_then(|text| language.outline(&text).ok());
        let pieces = pieces.unwrap_or_default();
        if *language == Language::Calc {
            return pieces.len();
        }
        let subjects: BTreeSet<&str> = rounds.iter().flat_map(|it| it.quiz.subjects()).collect();
        let is_defined =
            |name: &&&str| pieces.iter().any(|it| it.defines.iter().any(|own| own == **name));
        subjects.iter().filter(is_defined).count()
    }
}

fn text_of(bytes: &[u8]) -> Option<String> {
    String::from_utf8(as_utf8(bytes.to_vec())).ok().filter(|text| !text.contains('\0'))
}
