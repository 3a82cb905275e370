//! Looks for programs that make an interpreter panic or hang, or that make its engines differ, by
//! running damaged copies of the repository's own.

mod corpus;
mod mutation;
mod trial;

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use anyhow::Result;
use clap::{Parser, ValueEnum};
use cpu_time::ProcessTime;
use evalapply_calc::Calc;
use evalapply_scheme::Scheme;
use evalapply_schython::Schython;
use evalapply_shared::FrontEnd;
use fastrand::Rng;

use corpus::Corpus;
use trial::Tally;

/// An input that takes this much processor time has escaped its limits.
const HANG: Duration = Duration::from_secs(5);

/// How many inputs have been started. The watchdog expects it to keep growing.
static PROGRESS: AtomicU64 = AtomicU64::new(0);

/// Looks for programs that make an interpreter panic or hang, or that make its engines differ. Run
/// it from the repository's root.
#[derive(Parser)]
struct Options {
    language: Language,
    /// How much processor time to spend
    #[arg(long, default_value_t = 600)]
    seconds: u64,
    /// The number of the first case. A case depends only on its number and the corpus
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Where to keep the case that is running, and each that fails
    #[arg(long, default_value = "target/fuzz")]
    findings: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    Calc,
    Scheme,
    Schython,
}

fn main() -> Result<ExitCode> {
    let options = Options::parse();
    fs::create_dir_all(&options.findings)?;
    let failures = match options.language {
        Language::Calc => fuzz(&options, || Calc, "calc", mutation::CALC_VALUES),
        Language::Scheme => fuzz(&options, Scheme::default, "scm", mutation::SCHEME_VALUES),
        Language::Schython => fuzz(&options, Schython::default, "py", mutation::SCHYTHON_VALUES),
    }?;
    Ok(if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Gives the number of cases that failed.
fn fuzz<L: FrontEnd>(
    options: &Options,
    language: fn() -> L,
    extension: &str,
    values: &'static str,
) -> Result<u64> {
    let corpus = Corpus::read::<L>(extension, trial::built_in_names(language()), values)?;
    let running = options.findings.join(format!("running.{extension}"));
    watch_for_hangs(running.clone());
    let (mut tally, mut failures, mut number) = (Tally::default(), 0, options.seed);
    let started = ProcessTime::now();
    while started.elapsed().as_secs() < options.seconds {
        let mut rng = Rng::with_seed(number);
        let inputs = mutation::case(&corpus, &mut rng);
        // This is written first because an abort, such as a stack overflow, cannot be caught.
        fs::write(&running, format!("{} case {number}\n{}", L::COMMENT, inputs.concat()))?;
        let run = || trial::run(language, inputs, &mut rng, &mut tally);
        if let Err(fault) = catch_unwind(AssertUnwindSafe(run)).unwrap_or(Err("a panic".into())) {
            let kept = options.findings.join(format!("case-{number}.{extension}"));
            fs::rename(&running, &kept)?;
            eprintln!("{}: {fault}", kept.display());
            failures += 1;
        }
        number += 1;
    }
    let (cases, seconds) = (number - options.seed, started.elapsed().as_secs());
    println!("{}: {cases} cases in {seconds} s of processor time, {failures} failed", L::NAME);
    println!("{tally}");
    Ok(failures)
}

/// Goes by processor time, so that a busy computer raises no false alarm.
fn watch_for_hangs(running: PathBuf) {
    std::thread::spawn(move || {
        let (mut seen, mut since) = (0, ProcessTime::now());
        while since.elapsed() < HANG {
            std::thread::sleep(Duration::from_millis(200));
            let progress = PROGRESS.load(Ordering::Relaxed);
            if progress != seen {
                (seen, since) = (progress, ProcessTime::now());
            }
        }
        eprintln!("a case hangs: see {}", running.display());
        std::process::exit(1);
    });
}
