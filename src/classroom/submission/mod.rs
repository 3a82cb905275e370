//! Students' work, as learning platforms export it.
//!
//! `roster` finds out who has handed something in, `contents` reads what, and `choice` picks out
//! the files that the assignment asks for. Nothing is ever unpacked onto the disk.

mod choice;
mod contents;
mod roster;

pub(super) use choice::programs;
pub(super) use contents::{Contents, as_utf8};
pub(super) use roster::{Roster, Submission};

/// Whether a file or folder is of the kind that systems and editors leave behind.
fn is_litter(name: &str) -> bool {
    const LITTER: &str = "__MACOSX __pycache__ .DS_Store Thumbs.db desktop.ini .git .github \
        .gitignore .gitkeep .idea .vscode .venv .ipynb_checkpoints";
    name.starts_with("._") || LITTER.split(' ').any(|litter| litter.eq_ignore_ascii_case(name))
}

fn is_zip(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".zip")
}
