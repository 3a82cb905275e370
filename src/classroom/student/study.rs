//! How a student stands: `check`, `list` and `hint`.

use std::collections::HashMap;
use std::path::PathBuf;

use anstyle::Style;
use anyhow::{Context, Result};

use super::feedback::{self, BAD, GOOD};
use super::folder::Folder;
use super::progress;
use evalapply_workbench::checker::Program;
use evalapply_workbench::course::Course;
use evalapply_workbench::course::Exercise;
use evalapply_workbench::course::handout;
use evalapply_workbench::course::{Attempt, Progress, judge};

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
        let current = progress::load(&self.progress_file())?.current;
        let current = current.and_then(|name| self.course.find(&name).ok());
        current.or(self.course.exercises.first()).context("the course has no exercises")
    }

    /// Says whether the exercise passes, and reports on it. If it does, the student moves on.
    pub fn check(&mut self, exercise: &'a Exercise) -> Result<(bool, String)> {
        let complaint = feedback::complaint(exercise, &self.folder)?;
        let open = self.unfinished()?;
        let next = open.iter().find(|other| other.page >= exercise.page).or(open.first());
        let current = next.unwrap_or(&exercise).name.clone();
        progress::update(&self.progress_file(), |progress| progress.current = Some(current))?;
        let passes = complaint.is_none();
        let report =
            complaint.unwrap_or_else(|| feedback::praise(exercise, next.copied(), &self.folder));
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
        let shown = progress::update(&self.progress_file(), |progress| {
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
        if handout::is_untouched(exercise, &text) {
            return Ok(Standing::Untouched);
        }
        let passes = match self.tried.get(&*exercise.name) {
            Some((before, passes)) if *before == text => *passes,
            _ => {
                let program = Program::new(&exercise.file, &text);
                matches!(judge(exercise, &program)?, Attempt::Passes)
            }
        };
        self.tried.insert(&exercise.name, (text, passes));
        Ok(if passes { Standing::Done } else { Standing::Started })
    }

    fn progress_file(&self) -> PathBuf {
        self.folder.path(Progress::PATH).into()
    }
}
