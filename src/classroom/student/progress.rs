//! What a folder remembers between commands. The student's answers are no part of it.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};

use super::folder::set_aside;
use crate::classroom::whole_file::write_whole;

const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub(super) struct Progress {
    version: u32,
    /// The exercise that `check` and `hint` take when they are given no name.
    pub current: Option<String>,
    /// How many hints have been shown, by exercise.
    #[serde(default)]
    pub hints: BTreeMap<String, usize>,
}

/// All that a later version is sure to have.
#[derive(Deserialize)]
struct AnyVersion {
    version: u32,
}

impl Progress {
    pub fn load(path: &Path) -> Result<Progress> {
        let fresh = Progress { version: VERSION, current: None, hints: BTreeMap::new() };
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(fresh),
            read => read.with_context(|| format!("cannot read {}", path.display()))?,
        };
        if toml::from_slice(&bytes).is_ok_and(|AnyVersion { version }| version > VERSION) {
            bail!(
                "{} was written by a newer version of classroom, and has been left as it is\n\
                 help: install that version, or move the file away; your answers are not in it",
                path.display()
            );
        }
        toml::from_slice(&bytes).or_else(|_| {
            anstream::eprintln!(
                "classroom: {} was damaged, and is now {}. Your answers are not affected, \
                 but hints will start again from the first.",
                path.display(),
                set_aside(path)?.display()
            );
            Ok(fresh)
        })
    }

    /// Reads the file afresh, since `watch` and `hint` may be running side by side.
    pub fn update<T>(path: &Path, change: impl FnOnce(&mut Progress) -> T) -> Result<T> {
        let before = Progress::load(path)?;
        let mut after = before.clone();
        let result = change(&mut after);
        if after != before {
            write_whole(path, toml::to_string(&after)?.as_bytes())?;
        }
        Ok(result)
    }
}
