//! The `classroom` command, which runs a course.
//!
//! For the `teacher`, the workbench's checker is given each `submission` and the questions of an
//! `assignment`. `grading` turns the outcomes into marks with `feedback`, and `reports` lays those
//! out. `student` has the student's commands.

mod assignment;
mod feedback;
mod file_names;
mod grading;
mod reports;
mod student;
mod submission;
mod teacher;
mod whole_file;

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

pub use student::Material;

/// Exercises for students, and a grader for their teachers
#[derive(Parser)]
#[command(name = "classroom", version)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Student(student::Command),
    #[command(flatten)]
    Teacher(teacher::Command),
}

impl Command {
    fn run(self, material: &Material) -> anyhow::Result<ExitCode> {
        match self {
            Command::Student(command) => command.run(material),
            Command::Teacher(command) => command.run(),
        }
    }
}

/// The whole of the command.
pub fn main(material: &Material) -> ExitCode {
    let matches = crate::manuals::read_arguments(CommandLine::command());
    let line = CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    line.command.run(material).unwrap_or_else(|error| {
        anstream::eprintln!("classroom: {error:#}");
        ExitCode::from(2)
    })
}

/// For the checker's limit on real time.
fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// Writes to standard output, and says whether anyone is still reading. It is no fault if the
/// reader has gone, as `head` does.
fn print(text: &str) -> io::Result<bool> {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        result => result.map(|()| true),
    }
}
