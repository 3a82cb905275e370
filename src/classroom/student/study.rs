//! How a student stands: `check`, `list` and `hint`.

use std::collections::HashMap;
use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

use super::attempt::{self, Attempt, Miss};
use super::course::Course;
use super::exercise::Exercise;
use super::folder::Folder;
use super::progress::Progress;
use super::{handout, replay};
use crate::classroom::engine::Program;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::BrightRed.on_default().bold();
const BOLD: Style = Style::new().bold();
const BAR_WIDTH: usize = 24;

pub(super) struct Study<'a> {
    pub course: &'a Course,
    pub folder: Folder,
    /// Each exercise's text when it was last tried, and whether that passed.
    tried: HashMap<&'a str, (String, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Missing,
    Untouched,
    Started,
    Done,
}

impl<'a> Study<'a> {
    pub fn new(course: &'a Course, folder: Folder) -> Study<'a> {
        Study { course, folder, tried: HashMap::new() }
    }

    /// The exercise of that name, or else the one that the student is on.
    pub fn choose(&self, name: Option<&str>) -> Result<&'a Exercise> {
        if let Some(name) = name {
            return self.course.find(name);
        }
        let current = Progress::load(&self.progress_file())?.current;
        let current = current.and_then(|name| self.course.find(&name).ok());
        current.or(self.course.exercises.first()).context("the course has no exercises")
    }

    /// Says whether the exercise passes, and reports on it. If it does, the student moves on.
    pub fn check(&mut self, exercise: &'a Exercise) -> Result<(bool, String)> {
        let complaint = self.complaint(exercise)?;
        let open = self.unfinished()?;
        let next = open.iter().find(|other| other.page >= exercise.page).or(open.first());
        let current = next.unwrap_or(&exercise).name.clone();
        Progress::update(&self.progress_file(), |progress| progress.current = Some(current))?;
        let passes = complaint.is_none();
        let report = complaint.unwrap_or_else(|| self.praise(exercise, next.copied()));
        Ok((passes, format!("{report}\n\n{}", self.bar(open.len()))))
    }

    pub fn list(&mut self) -> Result<String> {
        let (course, current) = (self.course, self.choose(None)?);
        let mut text = String::new();
        for (heading, exercises) in course.chapters() {
            text += &format!("{BOLD}{heading}{BOLD:#}\n");
            for exercise @ Exercise { name, title, language, .. } in exercises {
                let (style, word) = match self.standing(exercise)? {
                    Standing::Missing => (BAD, "missing"),
                    Standing::Untouched => (Style::new(), ""),
                    Standing::Started => (BOLD, "started"),
                    Standing::Done => (GOOD, "done"),
                };
                let (mark, language) =
                    (if *name == current.name { '>' } else { ' ' }, language.command());
                text +=
                    &format!("{mark} {style}{word:8}{style:#} {name:14} {language:9} {title}\n");
            }
        }
        let open = self.unfinished()?.len();
        Ok(format!("{text}\n{}", self.bar(open)))
    }

    /// The hints that have been shown before, and one more.
    pub fn hint(&self, Exercise { name, hints, .. }: &Exercise) -> Result<String> {
        let shown = Progress::update(&self.progress_file(), |progress| {
            let shown = progress.hints.entry(name.clone()).or_default();
            *shown = shown.saturating_add(1).min(hints.len());
            *shown
        })?;
        let mut text = String::new();
        for (number, hint) in (1..=shown).zip(hints) {
            text +=
                &format!("{BOLD}Hint {number} of {} for {name}{BOLD:#}\n{hint}\n\n", hints.len());
        }
        Ok(match shown < hints.len() {
            true => text + "Try again, and ask for another if you need it.",
            false => {
                text + &format!("There are no more. `classroom solution {name}` shows an answer.")
            }
        })
    }

    /// What is wrong with the student's file, if anything is.
    fn complaint(&self, exercise: &Exercise) -> Result<Option<String>> {
        let (name, path) = (&exercise.name, self.folder.path(&exercise.file));
        let complain = |headline: &str, details: &str| {
            Some(format!("{BAD}{name}: {headline}{BAD:#}\n{path}\n\n{details}"))
        };
        let program = match self.folder.read(exercise) {
            Ok(text) => Program::new(&path, &text),
            Err(error) => {
                let why = match error.kind() {
                    ErrorKind::NotFound => "There is no such file".to_owned(),
                    _ => format!("It cannot be read: {error}"),
                };
                let help = format!("{why}. `classroom reset {name}` writes a new starter.");
                return Ok(complain("no example was tried", &help));
            }
        };
        Ok(match attempt::judge(exercise, &program)? {
            Attempt::Passes => None,
            Attempt::Refused(report) => complain("no example was tried", &report),
            Attempt::Fails(miss) => complain(
                &format!("{} of {} examples pass", miss.score.0, miss.score.1),
                &format!("{}\n\n{}", miss.describe(), self.advice(exercise, &program, &miss)?),
            ),
        })
    }

    fn advice(&self, exercise: &Exercise, program: &Program, miss: &Miss) -> Result<String> {
        let Exercise { name, language, .. } = exercise;
        let file = self.folder.own_file(&format!("{name}-example.{}", language.extensions()[0]));
        fs::write(&file, replay::program(exercise, program, miss))
            .with_context(|| format!("cannot write {}", file.display()))?;
        Ok(format!(
            "To step through it, run this and open {name}.html in a browser:\n  \
             {}{} --visualize {name}.html {}\nFor a hint:\n  classroom hint {name}",
            language.command(),
            replay::flags(exercise, miss),
            file.display()
        ))
    }

    fn praise(&self, Exercise { name, chapter, .. }: &Exercise, next: Option<&Exercise>) -> String {
        let onward = match next {
            None => "That was the last. You have finished the course.".to_owned(),
            Some(next) => {
                let first = match next.chapter == *chapter {
                    true => String::new(),
                    false => format!(" Read {} first.", self.folder.path(&next.chapter)),
                };
                format!(
                    "Next is {}: {}.{first}\n{}",
                    next.name,
                    next.title,
                    self.folder.path(&next.file)
                )
            }
        };
        format!(
            "{GOOD}{name}: every example passes{GOOD:#}\n\
             To compare answers: classroom solution {name}\n\n{onward}"
        )
    }

    fn bar(&self, open: usize) -> String {
        let all = self.course.exercises.len();
        let filled = "#".repeat(((all - open) * BAR_WIDTH).checked_div(all).unwrap_or(0));
        format!("[{filled:-<BAR_WIDTH$}] {} of {all} exercises done", all - open)
    }

    fn unfinished(&mut self) -> Result<Vec<&'a Exercise>> {
        let mut unfinished = Vec::new();
        for exercise in &self.course.exercises {
            if self.standing(exercise)? != Standing::Done {
                unfinished.push(exercise);
            }
        }
        Ok(unfinished)
    }

    fn standing(&mut self, exercise: &'a Exercise) -> Result<Standing> {
        let Ok(text) = self.folder.read(exercise) else { return Ok(Standing::Missing) };
        if text == handout::text(exercise) {
            return Ok(Standing::Untouched);
        }
        let passes = match self.tried.get(&*exercise.name) {
            Some((before, passes)) if *before == text => *passes,
            _ => {
                let program = Program::new(&exercise.file, &text);
                matches!(attempt::judge(exercise, &program)?, Attempt::Passes)
            }
        };
        self.tried.insert(&exercise.name, (text, passes));
        Ok(if passes { Standing::Done } else { Standing::Started })
    }

    fn progress_file(&self) -> PathBuf {
        self.folder.own_file("progress.toml")
    }
}
