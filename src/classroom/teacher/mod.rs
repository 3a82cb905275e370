//! The teacher's commands.

mod grade;
mod new;
mod verify;

use std::process::ExitCode;

use anyhow::Result;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// As much as a command's own thread has, which is what the interpreters are tested on.
const STACK_BYTES: usize = 8 << 20;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Grade a class
    Grade(grade::Options),
    /// Start an assignment in a new folder
    New(new::Options),
    /// Check that an assignment's starter fails and its solution passes
    Verify(verify::Options),
}

impl Command {
    pub fn run(self) -> Result<ExitCode> {
        match self {
            Command::Grade(options) => workers(options.jobs())?.install(|| options.run()),
            Command::New(options) => options.run(),
            Command::Verify(options) => workers(1)?.install(|| options.run()),
        }
    }
}

/// With 0, one for each core.
fn workers(count: usize) -> Result<ThreadPool> {
    Ok(ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES).build()?)
}
