//! Runs one command on one program, and measures the whole process.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

pub struct Runner {
    pub name: &'static str,
    /// The command, then its arguments. `FILE` stands for the program.
    pub words: Vec<&'static str>,
    /// Its working folder, which also holds whatever it caches.
    pub folder: PathBuf,
}

pub struct Cost {
    pub time: Duration,
    /// The peak resident size.
    pub bytes: u64,
    pub output: String,
}

impl Cost {
    /// The ratios of time and of memory.
    pub fn over(&self, other: &Cost) -> [f64; 2] {
        [self.time.div_duration_f64(other.time), self.bytes as f64 / other.bytes as f64]
    }
}

impl Runner {
    pub fn run(&self, program: &Path, input: &str) -> Result<Cost> {
        fs::create_dir_all(&self.folder)?;
        let [input_file, output_file] = ["input", "output"].map(|name| self.folder.join(name));
        fs::write(&input_file, input)?;
        let mut command = Command::new(self.words[0]);
        command
            .args(
                self.words[1..]
                    .iter()
                    .map(|&word| if word == "FILE" { program } else { Path::new(word) }),
            )
            .current_dir(&self.folder)
            .env("XDG_CACHE_HOME", &self.folder)
            .stdin(File::open(&input_file)?)
            .stdout(File::create(&output_file)?)
            .stderr(Stdio::null());
        let started = Instant::now();
        let usage = command.spawn().context(self.name)?.wait4()?;
        let time = started.elapsed();
        ensure!(usage.status.success(), "{} fails on {}", self.name, program.display());
        let output = fs::read_to_string(output_file)?.trim().to_owned();
        Ok(Cost { time, bytes: usage.rusage.maxrss, output })
    }
}

/// Each runner's fastest run. They take turns, so that a busy moment does not fall on just one.
pub fn in_turns(
    runners: &[&Runner],
    program: &Path,
    input: &str,
    rounds: usize,
) -> Result<Vec<Cost>> {
    let round =
        || runners.iter().map(|runner| runner.run(program, input)).collect::<Result<Vec<Cost>>>();
    let mut best = round()?;
    for _ in 1..rounds {
        for (best, cost) in best.iter_mut().zip(round()?) {
            if cost.time < best.time {
                *best = cost;
            }
        }
    }
    Ok(best)
}
