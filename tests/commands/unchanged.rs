//! Watching never changes what a program prints.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Folder, Outcome};

/// The diagram keeps the observer attached to the very end.
const TRACED: &[&str] = &["--calls", "--diagram", "run.svg"];
const RECORDED: &[&str] = &["--visualize", "run.html"];
/// Only programs this short are recorded too, since recording takes far longer than running.
const SHORT: u64 = 2_000;

fn programs(folder: &str, extension: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found: Vec<_> = paths.filter(|it| it.extension() == Some(extension.as_ref())).collect();
    assert!(!found.is_empty());
    found
}

fn compare(programs: Vec<PathBuf>, command: &str, run: fn(&Folder, Vec<&str>, &Path) -> Outcome) {
    for program in &programs {
        let under = |flags: &[&str]| {
            let folder = Folder::new();
            let outcome = run(&folder, [&[command, "--seed", "1"], flags].concat(), program);
            let files = flags.iter().filter(|flag| flag.starts_with("run."));
            files.for_each(|file| assert!(folder.path(file).exists(), "{program:?}: {outcome:?}"));
            (outcome.output, outcome.status)
        };
        let unwatched = under(&[]);
        assert!(!unwatched.0.is_empty(), "{program:?} prints nothing");
        assert_eq!(under(TRACED), unwatched, "{program:?}");
        if under(&["--max-steps", &SHORT.to_string()]) == unwatched {
            assert_eq!(under(RECORDED), unwatched, "{program:?}");
        }
    }
}

/// Unlike a file, piped input goes on after the errors that the examples expect.
fn piped(folder: &Folder, words: Vec<&str>, program: &Path) -> Outcome {
    folder.pipe(fs::read(program).unwrap(), &words)
}

fn doctested(folder: &Folder, words: Vec<&str>, program: &Path) -> Outcome {
    folder.run(&[words, vec!["-m", "doctest", "-v", program.to_str().unwrap()]].concat())
}

#[test]
fn in_calc() {
    compare(programs("tests/programs/calc", "calc"), "calc", piped);
}

#[test]
fn in_scheme() {
    compare(programs("course-notes/examples", "scm"), "scheme", piped);
}

#[test]
fn in_schython() {
    compare(programs("course-notes/examples", "py"), "schython", doctested);
    compare(programs("tests/programs/schython/homework", "py"), "schython", doctested);
}
