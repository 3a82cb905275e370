//! `cargo bench --bench grading`: grades a generated class, and times that against starting
//! `python3 -m doctest` once for each student on the same cores.

#[path = "../tests/classroom/grading/class.rs"]
mod class;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

use class::{PYTHON, Student};

const CLASS_SIZE: usize = 1000;
const ROUNDS: usize = 3;
/// The `python3` on the path may be a wrapper script, which would slow each start unfairly.
const SYSTEM_PYTHON: &str = "/usr/bin/python3";

fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    let mut students = PYTHON.students(CLASS_SIZE);
    PYTHON.write_assignment(&folder.join("assignment"), "");
    PYTHON.hand_in(&students, &folder.join("everyone"));
    let (time, first) = grade(folder, "everyone", &students)?;
    let (again, second) = grade(folder, "everyone", &students)?;
    ensure!(first == second, "the two gradings differ");
    println!("| on {} cores | seconds |\n| --- | --- |", rayon::current_num_threads());
    row(&format!("`classroom grade`, all {CLASS_SIZE}"), time.min(again));

    students.retain(|student| !student.misbehaves);
    PYTHON.hand_in(&students, &folder.join("well-behaved"));
    for Student { name, text, .. } in &students {
        class::write(&folder.join("plain").join(name).join(PYTHON.file), text.as_bytes());
    }
    let (mut ours, mut theirs) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        ours = ours.min(grade(folder, "well-behaved", &students)?.0);
        theirs = theirs.min(doctest(&folder.join("plain"), &students)?);
    }
    row(&format!("`classroom grade`, the {} well-behaved", students.len()), ours);
    row("`python3 -m doctest` for each of those", theirs);
    println!("\nclassroom is {:.0} times as fast", theirs.div_duration_f64(ours));
    Ok(())
}

/// The time, and the reports. Every score must be right.
fn grade(folder: &Path, class: &str, students: &[Student]) -> Result<(Duration, Vec<String>)> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_classroom"));
    command.args([
        "grade",
        "assignment",
        class,
        "--csv",
        "csv",
        "--html",
        "html",
        "--junit",
        "xml",
    ]);
    let started = Instant::now();
    let done = command.current_dir(folder).output()?;
    let time = started.elapsed();
    ensure!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    let reports = ["csv", "html", "xml"].map(|name| fs::read_to_string(folder.join(name)));
    let reports = reports.into_iter().collect::<Result<Vec<String>, _>>()?;
    ensure!(class::rows(&reports[0]) == class::expected_rows(students), "some score is wrong");
    Ok((time, reports))
}

/// CPython must agree on who has full marks.
fn doctest(folder: &Path, students: &[Student]) -> Result<Duration> {
    let python = if Path::new(SYSTEM_PYTHON).exists() { SYSTEM_PYTHON } else { "python3" };
    let started = Instant::now();
    students.par_iter().try_for_each(|Student { name, score, .. }| {
        let mut command = Command::new(python);
        command.args(["-m", "doctest", PYTHON.file]).current_dir(folder.join(name));
        let passes = command.output().context(python)?.status.success();
        ensure!(passes == (*score == 10), "CPython disagrees about {name}");
        Ok(())
    })?;
    Ok(started.elapsed())
}

fn row(what: &str, time: Duration) {
    println!("| {what} | {:.2} |", time.as_secs_f64());
}
