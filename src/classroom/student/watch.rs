//! Checks each exercise when its file changes.
//!
//! It reads the files over and over, where it might have asked to be told of changes. They are few
//! and small, and this works with every editor and on every kind of drive.

use std::io::{self, IsTerminal};
use std::time::Duration;
use std::{fs, thread};

use anyhow::Result;

use super::study::Study;
use crate::classroom::print;

const PAUSE: Duration = Duration::from_millis(200);
const WAITING: &str = "Waiting for you to save an exercise. Ctrl-C stops.";
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// The contents of each exercise's file, in order.
type Snapshot = Vec<Option<Vec<u8>>>;

/// Goes on until Ctrl-C, or until nobody is reading.
pub(super) fn watch(mut study: Study) -> Result<()> {
    let (mut exercise, mut seen) = (study.choose(None)?, snapshot(&study));
    loop {
        let (_, report) = study.check(exercise)?;
        let clear = if io::stdout().is_terminal() { CLEAR_SCREEN } else { "" };
        if !print(&format!("{clear}{report}\n{WAITING}\n\n"))? {
            return Ok(());
        }
        let saved = next_change(&study, &seen);
        let files = study.course.exercises.iter().zip(seen.iter().zip(&saved));
        let changed = files.filter(|(_, (before, after))| before != after).map(|(it, _)| it);
        // When an editor saves several at once, the one in hand comes first.
        exercise = changed.min_by_key(|other| other.name != exercise.name).unwrap_or(exercise);
        seen = saved;
    }
}

/// Waits for the files to differ from `seen` and then hold still. In the middle of a save, a file
/// may be empty, half written or missing.
fn next_change(study: &Study, seen: &Snapshot) -> Snapshot {
    let mut before = seen.clone();
    loop {
        thread::sleep(PAUSE);
        let now = snapshot(study);
        if now == before && now != *seen {
            return now;
        }
        before = now;
    }
}

fn snapshot(study: &Study) -> Snapshot {
    study.course.exercises.iter().map(|it| fs::read(study.folder.path(&it.file)).ok()).collect()
}
