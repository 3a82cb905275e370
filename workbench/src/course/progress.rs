//! The format of `.classroom/progress.toml`. The student's answers are no part of it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub struct Progress {
    version: u32,
    /// The exercise that the student is on.
    pub current: Option<String>,
    /// How many hints have been shown, by exercise.
    #[serde(default)]
    pub hints: BTreeMap<String, usize>,
}

pub enum Unreadable {
    /// A later release wrote it.
    TooNew,
    Damaged,
}

/// All that a later version is sure to have.
#[derive(Deserialize)]
struct AnyVersion {
    version: u32,
}

impl Default for Progress {
    fn default() -> Progress {
        Progress { version: VERSION, current: None, hints: BTreeMap::new() }
    }
}

impl Progress {
    /// Where it is in a student's folder.
    pub const PATH: &str = ".classroom/progress.toml";

    pub fn parse(bytes: &[u8]) -> Result<Progress, Unreadable> {
        if toml::from_slice(bytes).is_ok_and(|AnyVersion { version }| version > VERSION) {
            return Err(Unreadable::TooNew);
        }
        toml::from_slice(bytes).or(Err(Unreadable::Damaged))
    }

    pub fn text(&self) -> anyhow::Result<String> {
        Ok(toml::to_string(self)?)
    }
}
