//! A program's clock. It remembers its readings, so that a replay can be given the same ones.

use std::time::Duration;

use crate::browser::{real_time, time_since_1970};

/// A browser's clock is coarse, but two readings in a row should still differ.
const LEAST_TICK: Duration = Duration::from_micros(1);

pub struct Clock {
    /// When it started: by `real_time`, and since 1970.
    started: Duration,
    pub epoch: Duration,
    /// Each real time that has been read, and how many readings there were by the end of it.
    readings: Vec<(Duration, u64)>,
    /// How many readings this run of the program has taken, and the latest of them.
    taken: u64,
    latest: Duration,
    /// The time that the program believes it has slept, but has not.
    skipped: Duration,
}

impl Clock {
    pub fn new() -> Clock {
        let (readings, taken, latest, skipped) = Default::default();
        Clock { started: real_time(), epoch: time_since_1970(), readings, taken, latest, skipped }
    }

    pub fn read(&mut self) -> Duration {
        let recorded = self.readings.partition_point(|&(_, count)| count <= self.taken);
        self.taken += 1;
        let time = match self.readings.get(recorded) {
            Some(&(time, _)) => time,
            None => {
                let time = real_time() - self.started;
                self.readings.pop_if(|(last, _)| *last == time);
                self.readings.push((time, self.taken));
                time
            }
        };
        self.latest = time.saturating_add(self.skipped).max(self.latest.saturating_add(LEAST_TICK));
        self.latest
    }

    pub fn skip(&mut self, duration: Duration) {
        self.skipped = self.skipped.saturating_add(duration);
    }

    pub fn is_replaying(&self) -> bool {
        self.readings.last().is_some_and(|&(_, count)| count > self.taken)
    }

    pub fn readings_taken(&self) -> u64 {
        self.taken
    }

    /// Goes back to the start. The first `kept` readings will be given again, and then fresh ones.
    pub fn rewind(&mut self, kept: u64) {
        let last = self.readings.partition_point(|&(_, count)| count < kept);
        self.readings.truncate(last + 1);
        self.readings.last_mut().into_iter().for_each(|(_, count)| *count = kept);
        (self.taken, self.latest, self.skipped) = Default::default();
    }
}
