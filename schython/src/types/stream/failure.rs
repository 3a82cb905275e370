//! The exceptions for files that cannot be used.

use std::io::{self, ErrorKind};

use crate::model::call::send;
use crate::modules::import::import;
use crate::prelude::*;

/// The numbers and words are those of Linux, whatever the host.
pub(crate) fn os_error(m: &mut Machine, error: io::Error, path: &str) -> Error {
    let (class, number, message) = match error.kind() {
        ErrorKind::NotFound => ("FileNotFoundError", 2, "No such file or directory"),
        ErrorKind::PermissionDenied => ("PermissionError", 13, "Permission denied"),
        ErrorKind::AlreadyExists => ("FileExistsError", 17, "File exists"),
        ErrorKind::NotADirectory => ("NotADirectoryError", 20, "Not a directory"),
        ErrorKind::IsADirectory => ("IsADirectoryError", 21, "Is a directory"),
        ErrorKind::FileTooLarge => ("OSError", 27, "File too large"),
        ErrorKind::StorageFull => ("OSError", 28, "No space left on device"),
        ErrorKind::ReadOnlyFilesystem => ("OSError", 30, "Read-only file system"),
        ErrorKind::InvalidFilename => ("OSError", 36, "File name too long"),
        ErrorKind::DirectoryNotEmpty => ("OSError", 39, "Directory not empty"),
        _ => return error.into(),
    };
    let arguments = [Value::Int(number), new_str(m, message), new_str(m, path)];
    let exception = errors::with_arguments(m, Kind(class), &arguments);
    match error.get_ref() {
        Some(reason) => exception.help(reason.to_string()),
        None if error.kind() == ErrorKind::NotFound && !path.starts_with('/') => {
            exception.help(format!("the path was followed from {}", m.host.working_folder()))
        }
        None => exception,
    }
}

/// An `io.UnsupportedOperation`.
pub(super) fn unsupported(m: &mut Machine, message: &str) -> Error {
    let message = new_str(m, message);
    let exception = import(m, "io").and_then(|io| send(m, io, "UnsupportedOperation", &[message]));
    match exception {
        Ok(exception) if crate::types::exception::data(m, exception).is_ok() => {
            errors::raise(m, exception)
        }
        Ok(_) => type_error("exceptions must derive from BaseException"),
        Err(error) => error,
    }
}
