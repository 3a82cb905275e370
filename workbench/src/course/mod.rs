//! The notes, the manual and the exercises.
//!
//! Each `exercise` is read from a page, and a student gets it as a `handout` to edit. An `attempt`
//! is always judged by the page's own examples. Whether an exercise is done is never stored: the
//! answer is simply tried again.

mod attempt;
mod exercise;
pub mod handout;
mod links;
mod progress;
mod replay;

use std::borrow::Cow;
use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow};
use evalapply_shared::spelling::closest;

pub use attempt::{Attempt, Miss, judge};
pub use exercise::Exercise;
pub use progress::{Progress, Unreadable};
pub use replay::Replay;

use crate::checker::Clock;

/// The files of the repository's folders `course-notes` and `docs`, by their paths there.
pub type Material = BTreeMap<String, Cow<'static, [u8]>>;

pub struct Course {
    /// In the order in which they are to be done.
    pub exercises: Vec<Exercise>,
    /// Everything else.
    reading: Material,
}

const NOTES: &str = "course-notes/";

impl Course {
    pub fn new(mut reading: Material, clock: Clock) -> Result<Course> {
        let is_exercise = |path: &String, _: &mut _| {
            in_folder(path).starts_with("exercises/") && path.ends_with(".md")
        };
        let exercises = reading.extract_if(.., is_exercise).map(|(path, page)| {
            Exercise::read(in_folder(&path), &text_of(&page), clock).with_context(|| path)
        });
        Ok(Course { exercises: exercises.collect::<Result<_>>()?, reading })
    }

    /// `wanted` is an exercise's name, or any path that ends in its file's.
    pub fn find(&self, wanted: &str) -> Result<&Exercise> {
        let name = Exercise::name_in(wanted).to_lowercase();
        self.exercises.iter().find(|exercise| exercise.name == name).ok_or_else(|| {
            let help = match closest(&name, self.exercises.iter().map(|it| it.name.as_str())) {
                Some(other) => format!("did you mean `{other}`?"),
                None => "`classroom list` shows their names".to_owned(),
            };
            anyhow!("there is no exercise called {wanted}\nhelp: {help}")
        })
    }

    /// The exercises that share a chapter, under that chapter's heading.
    pub fn chapters(&self) -> impl Iterator<Item = (String, &[Exercise])> {
        self.exercises.chunk_by(|a, b| a.chapter == b.chapter).map(|exercises| {
            let chapter = &exercises[0].chapter;
            let page = self.reading.get(&format!("{NOTES}{chapter}")).map(|page| text_of(page));
            let heading = page.as_deref().and_then(|page| page.lines().next()?.strip_prefix("# "));
            (heading.unwrap_or(chapter).to_owned(), exercises)
        })
    }

    /// The path and contents of each file of a student's folder.
    pub fn files(&self) -> impl Iterator<Item = (&str, Vec<u8>)> {
        let reading = self.reading.iter().map(|(path, contents)| {
            let contents = match path.ends_with(".md") {
                true => links::redirect(&text_of(contents), path, |to| self.place_of(to)).into(),
                false => contents.to_vec(),
            };
            (in_folder(path), contents)
        });
        reading.chain(self.exercises.iter().map(|it| (&*it.file, handout::text(it).into())))
    }

    /// Where a file or folder of the repository is in a student's folder, if it is there at all.
    fn place_of(&self, path: &str) -> Option<String> {
        let place = in_folder(path);
        if let Some(exercise) = self.exercises.iter().find(|exercise| exercise.page == place) {
            return Some(exercise.file.clone());
        }
        (place != path || path.starts_with("docs/")).then(|| place.to_owned())
    }
}

/// The notes lie at the top of a student's folder.
fn in_folder(path: &str) -> &str {
    path.strip_prefix(NOTES).unwrap_or(path)
}

/// Git may have checked the page out with Windows' line breaks.
fn text_of(page: &[u8]) -> String {
    String::from_utf8_lossy(page).replace("\r\n", "\n")
}
