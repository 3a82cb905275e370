//! Our commands, and the other implementations that are installed.

use std::path::Path;

use crate::measure::Runner;

/// A distribution's own Python is an optimised build, which one earlier on the path may not be.
const SYSTEM_PYTHON: &str = "/usr/bin/python3";

pub fn ours(scratch: &Path) -> [Runner; 3] {
    [
        runner("calc", &[env!("CARGO_BIN_EXE_calc"), "FILE"], scratch),
        runner("scheme", &[env!("CARGO_BIN_EXE_scheme"), "FILE"], scratch),
        runner("schython", &[env!("CARGO_BIN_EXE_schython"), "FILE"], scratch),
    ]
}

pub fn pythons(scratch: &Path) -> Vec<Runner> {
    let cpython = if Path::new(SYSTEM_PYTHON).exists() { SYSTEM_PYTHON } else { "python3" };
    installed([
        runner("CPython", &[cpython, "FILE"], scratch),
        runner("PyPy", &["pypy3", "FILE"], scratch),
    ])
}

pub fn schemes(scratch: &Path) -> Vec<Runner> {
    installed([
        runner("MIT", &["mit-scheme", "--quiet", "--load", "FILE", "--eval", "(exit)"], scratch),
        runner("Guile", &["guile", "--no-auto-compile", "--use-srfi=9", "FILE"], scratch),
        runner("compiled Guile", &["guile", "--use-srfi=9", "FILE"], scratch),
    ])
}

fn runner(name: &'static str, words: &[&'static str], scratch: &Path) -> Runner {
    Runner { name, words: words.to_vec(), folder: scratch.join(name) }
}

/// Those that can run an empty program.
fn installed(peers: impl IntoIterator<Item = Runner>) -> Vec<Runner> {
    let can_run = |peer: &Runner| {
        let empty = peer.folder.with_extension("empty");
        std::fs::write(&empty, "").is_ok() && peer.run(&empty, "").is_ok()
    };
    peers.into_iter().filter(can_run).collect()
}
