//! The `classroom` command, which runs a course.
//!
//! `engine` tries a program against examples, and `student` has the student's commands.

pub mod engine;
mod student;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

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
}

impl Command {
    fn run(self, material: &Material) -> anyhow::Result<ExitCode> {
        match self {
            Command::Student(command) => command.run(material),
        }
    }
}

/// The whole of the command.
pub fn main(material: &Material) -> ExitCode {
    CommandLine::try_parse()
        .map_or_else(|error| error.exit(), |line| line.command.run(material))
        .unwrap_or_else(|error| {
            anstream::eprintln!("classroom: {error:#}");
            ExitCode::from(2)
        })
}
