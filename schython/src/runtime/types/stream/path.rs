//! The paths that programs give, and the exceptions for those that cannot be used.

use std::io::{self, ErrorKind};

use crate::prelude::*;
use crate::runtime::model::call::call_special;

#[derive(Clone)]
pub(crate) struct Path {
    pub as_given: String,
    /// The host knows nothing of `os.chdir`, so this allows for it.
    pub on_host: String,
}

impl Path {
    /// The path that a string, or an object with `__fspath__`, names.
    pub fn new(m: &mut Machine, value: Value) -> Result<Path> {
        let method = m.symbols.intern("__fspath__");
        let path = call_special(m, value, method, &[])?.unwrap_or(value);
        let text = read_text(m, path).ok_or_else(|| {
            let given = type_name(m, path);
            type_error(format!("expected str, bytes or os.PathLike object, not {given}"))
        })?;
        let on_host = match &m.language.streams.folder {
            _ if text.contains('\0') => return Err(value_error("embedded null byte")),
            Some(folder) if !text.is_empty() && is_relative(text) => {
                format!("{folder}/{text}")
            }
            _ => text.to_owned(),
        };
        Ok(Path { as_given: text.to_owned(), on_host })
    }

    /// An `OSError`. The numbers and words are those of Linux, whatever the host.
    pub fn error(&self, m: &mut Machine, error: io::Error) -> Error {
        let (number, message) = match error.kind() {
            ErrorKind::NotFound => (2, "No such file or directory"),
            ErrorKind::PermissionDenied => (13, "Permission denied"),
            ErrorKind::AlreadyExists => (17, "File exists"),
            ErrorKind::NotADirectory => (20, "Not a directory"),
            ErrorKind::IsADirectory => (21, "Is a directory"),
            ErrorKind::FileTooLarge => (27, "File too large"),
            ErrorKind::StorageFull => (28, "No space left on device"),
            ErrorKind::ReadOnlyFilesystem => (30, "Read-only file system"),
            ErrorKind::InvalidFilename => (36, "File name too long"),
            ErrorKind::DirectoryNotEmpty => (39, "Directory not empty"),
            _ => return error.into(),
        };
        let arguments = [Value::Int(number), new_str(m, message), new_str(m, &self.as_given)];
        let exception = errors::with_arguments(m, Kind::OS, &arguments);
        match error.get_ref() {
            Some(reason) => exception.help(reason.to_string()),
            None if error.kind() == ErrorKind::NotFound && is_relative(&self.as_given) => {
                exception.help(format!("the path was followed from {}", working_folder(m)))
            }
            None => exception,
        }
    }
}

fn is_relative(path: &str) -> bool {
    !std::path::Path::new(path).has_root()
}

pub(crate) fn working_folder(m: &mut Machine) -> String {
    m.language.streams.folder.clone().unwrap_or_else(|| m.host.files().working_folder())
}
