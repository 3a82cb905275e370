//! What `check` says about an exercise.

use std::fs;
use std::io::ErrorKind;

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

use super::folder::Folder;
use evalapply_workbench::Language;
use evalapply_workbench::checker::Program;
use evalapply_workbench::course::Exercise;
use evalapply_workbench::course::{Attempt, Replay, judge};

pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const BAD: Style = AnsiColor::BrightRed.on_default().bold();

/// Of what an example printed, only so many lines are shown.
const MOST_LINES: usize = 12;

/// What is wrong with the student's file, if anything is.
pub(super) fn complaint(exercise: &Exercise, folder: &Folder) -> Result<Option<String>> {
    let (name, path) = (&exercise.name, folder.path(&exercise.file));
    let headline = |words: &str| format!("{BAD}{name}: {words}{BAD:#}\n{path}\n");
    let untried = |why: &str| Ok(Some(format!("{}\n{why}", headline("no example was tried"))));
    let remedy = format!("`classroom reset {name}` writes a new starter.");
    let program = match folder.read(exercise) {
        Ok(text) => Program::new(&path, &text),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return untried(&format!("There is no such file. {remedy}"));
        }
        Err(error) => return untried(&format!("It cannot be read: {error}. {remedy}")),
    };
    let miss = match judge(exercise, &program)? {
        Attempt::Passes => return Ok(None),
        Attempt::Refused(report) => return untried(&report),
        Attempt::Fails(miss) => miss,
    };
    let replay = Replay::new(exercise, &program, &miss);
    // An error's report may be long. It goes first, so that it pushes nothing off the screen.
    let own_error = miss.failure.problem.as_ref().filter(|problem| problem.line.is_some());
    let mut parts: Vec<String> = own_error.iter().map(|it| format!("{}\n", it.report)).collect();
    parts.push(headline(&format!("{} of {} examples pass", miss.passed, miss.counted)));
    let rows = miss.comparison(exercise, &replay.needed);
    parts.push(rows.iter().map(|(label, text)| row(label, text)).collect());
    if !miss.example.source.is_empty() {
        parts.push(offer(exercise, &replay, folder)?);
    }
    parts.push(format!("For a hint: classroom hint {name}"));
    Ok(Some(parts.join("\n")))
}

pub(super) fn praise(exercise: &Exercise, next: Option<&Exercise>, folder: &Folder) -> String {
    let onward = match next {
        None => "That was the last. You have finished the course.".to_owned(),
        Some(Exercise { name, title, file, chapter, .. }) => {
            let first = match *chapter == exercise.chapter {
                true => String::new(),
                false => format!(" Read {} first.", folder.path(chapter)),
            };
            format!("Next is {name}: {title}.{first}\n{}", folder.path(file))
        }
    };
    let name = &exercise.name;
    format!(
        "{GOOD}{name}: every example passes{GOOD:#}\n\
         To compare answers: classroom solution {name}\n\n{onward}"
    )
}

fn row(label: &str, text: &str) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    if lines.is_empty() {
        lines.push("(nothing)");
    } else if lines.len() > MOST_LINES {
        lines.splice(MOST_LINES / 2..lines.len() - MOST_LINES / 2, ["..."]);
    }
    format!("  {label:<10}{}\n", lines.join("\n            "))
}

/// Saves the replay, and gives the command that shows it.
fn offer(
    Exercise { name, language, rules, .. }: &Exercise,
    replay: &Replay,
    folder: &Folder,
) -> Result<String> {
    let file = folder.own_file(&format!("{name}-example.{}", language.extensions()[0]));
    fs::write(&file, &replay.text).with_context(|| format!("cannot write {}", file.display()))?;
    let mut flags = String::from(if *language == Language::Calc { "" } else { " --echo" });
    flags.extend(rules.depth.map(|depth| format!(" --max-depth {depth}")));
    flags.extend(replay.steps.map(|steps| format!(" --max-steps {steps}")));
    Ok(format!(
        "To step through it, run this and open {name}.html in a browser:\n  \
         {}{flags} --visualize {name}.html {}",
        language.command(),
        file.display()
    ))
}
