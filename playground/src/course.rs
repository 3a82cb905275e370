//! The course's exercises, and a student's folder on its way out of the page or into it.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use evalapply_workbench::course::{Course, Progress, Unreadable, handout};
use evalapply_workbench::encoding;
use serde::{Deserialize, Serialize};

use crate::browser::real_time;
use crate::setup::Texts;

/// It is a `Uint8Array` in JavaScript.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct Bytes(#[serde(with = "serde_bytes")] Vec<u8>);

/// Contents by path.
pub type Folder = BTreeMap<String, Bytes>;

#[derive(Serialize)]
pub struct Task {
    name: String,
    page: String,
    file: String,
    chapter: String,
    title: String,
    statement: String,
    rules: String,
    examples: String,
    /// With any code that is given.
    starter: String,
    hints: Vec<String>,
    solution: String,
}

#[derive(Default, Serialize)]
pub struct Work {
    /// By exercise.
    answers: Texts,
    progress: Progress,
    /// What could not be read, in words.
    problems: Vec<String>,
}

pub fn text_of(Bytes(bytes): &Bytes) -> Result<String> {
    let text = encoding::decode(bytes)?.text;
    ensure!(!text.contains('\0'), encoding::BINARY);
    Ok(text)
}

fn course(material: Folder) -> Result<Course> {
    Course::new(material.into_iter().map(|(path, it)| (path, it.0.into())).collect(), real_time)
}

pub fn exercises(material: Folder) -> Result<Vec<Task>> {
    let tasks = course(material)?.exercises.into_iter().map(|exercise| Task {
        starter: handout::code(&exercise, &exercise.starter),
        name: exercise.name,
        page: exercise.page,
        file: exercise.file,
        chapter: exercise.chapter,
        title: exercise.title,
        statement: exercise.statement,
        rules: exercise.rules.text,
        examples: exercise.examples,
        hints: exercise.hints,
        solution: exercise.solution,
    });
    Ok(tasks.collect())
}

pub fn export(material: Folder, answers: &Texts, progress: &Progress) -> Result<Folder> {
    let course = course(material)?;
    let mut folder = Folder::from_iter(course.files().map(|(path, it)| (path.into(), Bytes(it))));
    for exercise in &course.exercises {
        if let Some(answer) = answers.get(&exercise.name) {
            let text = handout::with_heading(exercise, answer);
            folder.insert(exercise.file.clone(), Bytes(text.into()));
        }
    }
    folder.insert(Progress::PATH.to_owned(), Bytes(progress.text()?.into()));
    Ok(folder)
}

/// The course folder may lie anywhere within `folder`, but there must be just one.
pub fn import(material: Folder, folder: &Folder) -> Result<Work> {
    let find = |wanted: &str| {
        let is_it = |path: &str| path.strip_suffix(wanted).is_some_and(is_folder);
        match Vec::from_iter(folder.iter().filter(|(path, _)| is_it(path)))[..] {
            [] => Ok(None),
            [(_, bytes)] => Ok(Some(bytes)),
            _ => bail!("it holds more than one course folder"),
        }
    };
    let mut work = Work::default();
    for exercise in &course(material)?.exercises {
        match find(&exercise.file)?.map(text_of) {
            Some(Ok(text)) => {
                let answer = match handout::is_untouched(exercise, &text) {
                    true => handout::code(exercise, &exercise.starter),
                    false => handout::without_heading(exercise, &text).to_owned(),
                };
                work.answers.insert(exercise.name.clone(), answer);
            }
            Some(Err(error)) => work.problems.push(format!("{}: {error}", exercise.file)),
            None => {}
        }
    }
    ensure!(!work.answers.is_empty(), "it has none of the course's exercises");
    let mut refuse = |why| work.problems.push(format!("{}: {why}", Progress::PATH));
    match find(Progress::PATH)?.map(|bytes| Progress::parse(&bytes.0)) {
        Some(Ok(progress)) => work.progress = progress,
        Some(Err(Unreadable::TooNew)) => refuse("a newer version wrote it"),
        Some(Err(Unreadable::Damaged)) => refuse("it is damaged"),
        None => {}
    }
    Ok(work)
}

fn is_folder(prefix: &str) -> bool {
    prefix.is_empty() || prefix.ends_with('/')
}
