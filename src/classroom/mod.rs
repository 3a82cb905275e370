//! The `classroom` command, which runs a course.
//!
//! `engine` tries a program against examples.

pub mod engine;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Exercises for students, and a grader for their teachers
#[derive(Parser)]
#[command(name = "classroom", version)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {}

impl Command {
    fn run(self) -> anyhow::Result<ExitCode> {
        match self {}
    }
}

/// The whole of the command.
pub fn main() -> ExitCode {
    CommandLine::try_parse()
        .map_or_else(|error| error.exit(), |line| line.command.run())
        .unwrap_or_else(|error| {
            anstream::eprintln!("classroom: {error:#}");
            ExitCode::from(2)
        })
}
