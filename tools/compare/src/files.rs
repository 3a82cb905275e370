//! Compares the interpreters on existing files, by what they print and how they exit.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::interpreter::{Interpreter, show_difference};

/// How many of the listed files match, and how many there are.
pub fn compare(both: &[Interpreter; 2], folder: &Path, list: &Path) -> Result<(usize, usize)> {
    let list =
        std::fs::read_to_string(list).with_context(|| format!("cannot read {}", list.display()))?;
    let files: Vec<&str> = list.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let mut matches = 0;
    for file in &files {
        ensure!(folder.join(file).is_file(), "there is no {file} in {}", folder.display());
        let (expected, actual) = (both[0].run(folder, file)?, both[1].run(folder, file)?);
        if expected.status.is_none() || actual.status.is_none() {
            println!("{file} runs out of time");
        } else if expected == actual {
            matches += 1;
        } else if expected.output == actual.output {
            println!("{file} exits with a different status");
        } else {
            println!("{file} differs");
            show_difference(&expected.output, &actual.output);
        }
    }
    Ok((matches, files.len()))
}
