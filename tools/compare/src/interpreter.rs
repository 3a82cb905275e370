//! Runs a file on one interpreter.

use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct Interpreter {
    command: PathBuf,
}

#[derive(PartialEq)]
pub struct Outcome {
    pub output: String,
    /// `None` if it ran out of time.
    pub status: Option<ExitStatus>,
}

impl Interpreter {
    /// A bare name is looked for on the `PATH`.
    pub fn new(command: &Path) -> Result<Interpreter> {
        let is_bare = command.components().count() == 1;
        Ok(Interpreter {
            command: if is_bare { command.into() } else { std::path::absolute(command)? },
        })
    }

    /// Runs `file` from within `folder`, with no input.
    pub fn run(&self, folder: &Path, file: &str) -> Result<Outcome> {
        let output = NamedTempFile::new()?;
        let child = Command::new(&self.command)
            .arg(file)
            .current_dir(folder)
            .env("PYTHONUTF8", "1")
            .env("PYTHONDONTWRITEBYTECODE", "1")
            .stdin(Stdio::null())
            .stdout(output.reopen()?)
            .stderr(Stdio::null())
            .spawn()
            .with_context(|| format!("cannot run {}", self.command.display()))?;
        let status = wait(child)?;
        Ok(Outcome { output: String::from_utf8_lossy(&std::fs::read(output)?).into(), status })
    }
}

fn wait(mut child: Child) -> Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < TIME_LIMIT {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

/// Prints the first line on which two outputs differ.
pub fn show_difference(expected: &str, actual: &str) {
    let agreed = expected.lines().zip(actual.lines()).take_while(|(a, b)| a == b).count();
    for (name, output) in [("CPython ", expected), ("Schython", actual)] {
        let line = output.lines().nth(agreed).unwrap_or("(no more output)");
        println!("  {name} line {}: {line:.300}", agreed + 1);
    }
}
