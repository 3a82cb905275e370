//! Where each language's history is kept between runs.

use std::env::var_os;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// How many inputs are kept.
pub(super) const LENGTH: usize = 1000;

/// Names the files' format, so that a later one can lie beside it. This one is rustyline's `#V2`.
const FORMAT: &str = "history-v1";

/// `None` if there is nowhere to keep it, or `EVALAPPLY_STATE` is set to nothing.
pub(in crate::terminal) fn history_file(command: &str) -> Option<PathBuf> {
    let folder = |variable| var_os(variable).filter(|path| !path.is_empty()).map(PathBuf::from);
    let state = match var_os("EVALAPPLY_STATE") {
        Some(_) => folder("EVALAPPLY_STATE")?,
        None => folder("XDG_STATE_HOME")
            .or_else(|| folder("LOCALAPPDATA"))
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?
            .join("evalapply"),
    };
    Some(state.join(FORMAT).join(command))
}

pub(super) fn create_folder(file: &Path) -> io::Result<()> {
    file.parent().map_or(Ok(()), fs::create_dir_all)
}
