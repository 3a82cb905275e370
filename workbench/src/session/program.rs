//! A program's file, and what to say when it is not the right one.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use evalapply_shared::spelling::closest;
use evalapply_shared::{Entry, Error, Files};

use crate::{Interactive, Language, encoding};

#[derive(Clone)]
pub struct Program {
    pub name: String,
    pub text: String,
}

impl Program {
    /// Takes the outcome of reading the file called `name`, which is one of `files`.
    pub fn new(
        name: &str,
        text: io::Result<String>,
        files: &mut dyn Files,
    ) -> anyhow::Result<Program> {
        let refuse = |reason: String| anyhow!("cannot read {name}: {reason}");
        let mut text = text.map_err(|error| refuse(explain(name, &error, files)))?;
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
    pub(super) fn advise<L: Interactive>(&self, error: Error) -> Error {
        let name = &self.name;
        match Language::of_file(name) {
            Some(language) if language != L::LANGUAGE && error.halt().is_none() => {
                let extension = name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
                let command = language.command();
                error.help(format!("a .{extension} file is for another command: {command} {name}"))
            }
            _ => error,
        }
    }
}

fn explain(name: &str, error: &io::Error, files: &mut dyn Files) -> String {
    match error.kind() {
        ErrorKind::NotFound => match neighbour(Path::new(name), files) {
            Some(meant) => {
                format!("there is no such file\nhelp: did you mean {}?", meant.display())
            }
            None => "there is no such file".to_owned(),
        },
        _ if files.entry(name) == Some(Entry::Folder) => "it is a folder".to_owned(),
        _ => error.to_string(),
    }
}

/// A file in the same folder whose name is nearly that of `path`, or has an extension more.
fn neighbour(path: &Path, files: &mut dyn Files) -> Option<PathBuf> {
    let wanted = path.file_name()?.to_str()?;
    let names = files.list(folder_of(path).to_str()?).ok()?;
    let mut names = names.iter().map(String::as_str);
    let meant = closest(wanted, names.clone());
    let meant = meant.or_else(|| names.find(|name| name.starts_with(&format!("{wanted}."))))?;
    Some(path.with_file_name(meant))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
