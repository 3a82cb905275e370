//! A program's file: reading it, and what to say when it is not the right one.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use evalapply_shared::spelling::closest;
use evalapply_shared::{Error, MAX_SOURCE_BYTES};

use super::Command;
use super::console::Console;
use super::host::read_at_most;
use crate::{encoding, extensions};

/// Each command, and the extensions of the files that it runs.
const COMMANDS: [(&str, &[&str]); 3] = [
    ("calc", extensions::CALC),
    ("scheme", extensions::SCHEME),
    ("schython", extensions::SCHYTHON),
];

pub(super) struct Program {
    pub name: String,
    pub text: String,
}

impl Program {
    /// `-` stands for standard input.
    pub fn read(path: &str, console: &Console) -> anyhow::Result<Program> {
        let (name, bytes) = match path {
            "-" => ("<stdin>", console.waiting(|| read_at_most(io::stdin(), MAX_SOURCE_BYTES))),
            _ => (path, File::open(path).and_then(|file| read_at_most(file, MAX_SOURCE_BYTES))),
        };
        Program::new(name, bytes.and_then(|bytes| console.decode(name, &bytes)))
    }

    /// Takes the outcome of reading the file called `name`.
    pub fn new(name: &str, text: io::Result<String>) -> anyhow::Result<Program> {
        let refuse = |reason: String| anyhow!("cannot read {name}: {reason}");
        let mut text = text.map_err(|error| refuse(explain(Path::new(name), &error)))?;
        if text.contains('\0') {
            return Err(refuse(encoding::BINARY.to_owned()));
        }
        if text.starts_with("#!/") || text.starts_with("#! ") {
            text.drain(..text.find('\n').unwrap_or(text.len()));
        }
        Ok(Program { name: name.to_owned(), text })
    }

    pub fn folder(&self) -> PathBuf {
        folder_of(Path::new(&self.name)).to_owned()
    }

    /// If the file's name says that it is for another command, that is the help that `error` needs.
    pub fn advise<C: Command>(&self, error: Error) -> Error {
        let name = &self.name;
        let extension = Path::new(name).extension().unwrap_or_default();
        let extension = extension.to_string_lossy().to_ascii_lowercase();
        match COMMANDS.iter().find(|(_, known)| known.contains(&&*extension)) {
            Some(&(command, _)) if command != C::NAME && error.halt().is_none() => {
                error.help(format!("a .{extension} file is for another command: {command} {name}"))
            }
            _ => error,
        }
    }
}

fn explain(path: &Path, error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => match neighbour(path) {
            Some(meant) => {
                format!("there is no such file\nhelp: did you mean {}?", meant.display())
            }
            None => "there is no such file".to_owned(),
        },
        _ if error.raw_os_error().is_some() && path.is_dir() => "it is a folder".to_owned(),
        _ => error.to_string(),
    }
}

/// A file in the same folder whose name is nearly that of `path`, or has an extension more.
fn neighbour(path: &Path) -> Option<PathBuf> {
    let wanted = path.file_name()?.to_str()?;
    let entries = fs::read_dir(folder_of(path)).ok()?;
    let mut names: Vec<_> =
        entries.filter_map(|e| e.ok()?.file_name().into_string().ok()).collect();
    names.sort();
    let mut names = names.iter().map(String::as_str);
    let meant = closest(wanted, names.clone());
    let meant = meant.or_else(|| names.find(|name| name.starts_with(&format!("{wanted}."))))?;
    Some(path.with_file_name(meant))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
