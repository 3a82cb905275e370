//! What a folder remembers between commands.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, bail};
use evalapply_workbench::course::{Progress, Unreadable};

use super::folder::set_aside;
use crate::classroom::whole_file::write_whole;

pub(super) fn load(path: &Path) -> Result<Progress> {
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Progress::default()),
        read => read.with_context(|| format!("cannot read {}", path.display()))?,
    };
    match Progress::parse(&bytes) {
        Ok(progress) => Ok(progress),
        Err(Unreadable::TooNew) => bail!(
            "{} was written by a newer version of classroom, and has been left as it is\n\
             help: install that version, or move the file away; your answers are not in it",
            path.display()
        ),
        Err(Unreadable::Damaged) => {
            anstream::eprintln!(
                "classroom: {} was damaged, and is now {}. Your answers are not affected, \
                 but hints will start again from the first.",
                path.display(),
                set_aside(path)?.display()
            );
            Ok(Progress::default())
        }
    }
}

/// Reads the file afresh, since `watch` and `hint` may be running side by side.
pub(super) fn update<T>(path: &Path, change: impl FnOnce(&mut Progress) -> T) -> Result<T> {
    let before = load(path)?;
    let mut after = before.clone();
    let result = change(&mut after);
    if after != before {
        write_whole(path, after.text()?.as_bytes())?;
    }
    Ok(result)
}
