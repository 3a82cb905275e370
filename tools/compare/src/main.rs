//! Runs programs on both CPython and Schython, and reports where they differ.

mod engines;
mod files;
mod generated;
mod grammar;
mod interpreter;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use interpreter::Interpreter;

/// Runs programs on both CPython and Schython, and reports where they differ.
#[derive(Parser)]
struct Options {
    /// The command that runs CPython 3.11
    #[arg(long, global = true, default_value = "python3")]
    python: PathBuf,
    /// The command that runs Schython
    #[arg(long, global = true, default_value = "target/release/schython")]
    schython: PathBuf,
    #[command(subcommand)]
    task: Task,
}

#[derive(Subcommand)]
enum Task {
    /// Compare the two on small random programs
    Generated(generated::Options),
    /// Compare Schython's engines with each other, on the same random programs
    Engines(generated::Selection),
    /// Print one of those programs
    Show {
        #[arg(long, default_value_t = 1)]
        seed: u32,
        number: u32,
    },
    /// Compare the two on the files in a list
    Files {
        folder: PathBuf,
        /// A file with one path on each line, relative to the folder
        list: PathBuf,
    },
}

fn main() -> Result<ExitCode> {
    let Options { python, schython, task } = Options::parse();
    let both = [Interpreter::new(&python)?, Interpreter::new(&schython)?];
    let (matches, total) = match task {
        Task::Generated(options) => generated::compare(&both, &options)?,
        Task::Engines(selection) => engines::compare(&selection)?,
        Task::Files { folder, list } => files::compare(&both, &folder, &list)?,
        Task::Show { seed, number } => {
            println!("{}", generated::Generator::new(seed)?.program(number));
            return Ok(ExitCode::SUCCESS);
        }
    };
    println!("{matches} of {total} match");
    Ok(if matches == total { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
