//! `classroom verify`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::classroom::assignment::Assignment;
use crate::classroom::feedback::Disclosure;
use crate::classroom::grading::Grade;
use crate::classroom::print;
use crate::classroom::reports::Gradebook;
use crate::classroom::submission::{self, Contents};

#[derive(clap::Args)]
pub(in crate::classroom) struct Options {
    /// A folder with assignment.toml, or one file of examples
    assignment: PathBuf,

    /// What students start from [default: the assignment's starter folder, or else empty files]
    #[arg(long, value_name = "PATH")]
    starter: Option<PathBuf>,

    /// The model solution [default: the assignment's solution folder]
    #[arg(long, value_name = "PATH")]
    solution: Option<PathBuf>,
}

impl Options {
    pub(super) fn run(&self) -> Result<ExitCode> {
        let assignment = Assignment::open(&self.assignment)?;
        let usual = |name| assignment.folder.as_ref().map(|folder| folder.join(name));
        let starter = self.starter.clone().or(usual("starter").filter(|path| path.exists()));
        // A bare file that has answers in it is its own solution.
        let itself = Some(self.assignment.clone()).filter(|_| assignment.holds_answers());
        let solution = self.solution.clone().or(usual("solution")).or(itself);
        let starter_fails = check_starter(&assignment, starter.as_deref())?;
        let solution =
            solution.context("there is no solution to check\nhelp: name one with --solution")?;
        let solution_passes = check_solution(&assignment, &solution)?;
        Ok(u8::from(!(starter_fails && solution_passes)).into())
    }
}

fn check_starter(assignment: &Assignment, starter: Option<&Path>) -> Result<bool> {
    let (name, grade) = match starter {
        Some(path) => ("the starter", grade(assignment, path)?),
        None => ("an empty file", Grade::of_nothing(assignment)),
    };
    let marks = assignment.questions().zip(&grade.marks);
    let passed: Vec<&str> =
        marks.filter(|(_, it)| it.feedback.is_none()).map(|(it, _)| &*it.name).collect();
    let score = format!("{}/{}", grade.score(), assignment.points());
    print(&match passed.is_empty() {
        true => format!("ok: {name} fails every question ({score})\n"),
        false => format!("FAILED: {name} already passes {} ({score})\n", passed.join(", ")),
    })?;
    Ok(passed.is_empty())
}

fn check_solution(assignment: &Assignment, solution: &Path) -> Result<bool> {
    let grade = Grade { student: "solution".to_owned(), ..grade(assignment, solution)? };
    if grade.marks.iter().all(|mark| mark.feedback.is_none()) {
        let notes: String = grade.notes.iter().map(|note| format!("note: {note}\n")).collect();
        let points = assignment.points();
        print(&format!("ok: the solution passes every question ({points}/{points})\n{notes}"))?;
        return Ok(true);
    }
    let feedback = Gradebook { assignment, grades: vec![grade] }.summary();
    print(&format!("FAILED: the solution does not pass\n\n{feedback}"))?;
    Ok(false)
}

/// A starter whose files are missing would fail for the wrong reason, so that is an error.
fn grade(assignment: &Assignment, path: &Path) -> Result<Grade> {
    let contents = Contents::of(path)?;
    let programs = submission::programs(assignment, &contents, &mut Vec::new());
    let missing: Vec<String> = programs.into_iter().filter_map(Result::err).collect();
    ensure!(missing.is_empty(), "in {}, {}", path.display(), missing.join(" and "));
    Ok(Grade::new("", assignment, &contents, Disclosure::Everything))
}
