//! The built-in function `open`.

use std::io::ErrorKind;

use evalapply_shared::{Entry, Stream as Channel};

use super::encoding::Codec;
use super::file::{Contents, File, Unsaved, save_all};
use super::{Medium, Newline, Path, Stream, TEXT_FILE, new_console};
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none};
use crate::runtime::model::object::new_native;
use crate::runtime::types::str::{quoted, text_argument};

pub(crate) static OPEN: &[Primitive] = &[Primitive::new(
    "open",
    0..=6,
    "open(file, mode='r', encoding=None): a text file to read ('r'), write ('w') or add to ('a').",
    open,
)
.with_named()];

fn open(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let parameters = ["file", "mode", "buffering", "encoding", "errors", "newline"];
    let [file, mode, _, encoding, errors, newline] = by_name(m, "open", args, parameters)?;
    let option = |value: Option<Value>, name: &str, default: &str| match value {
        Some(value) => {
            text_argument(m, value, &format!("open() argument '{name}'")).map(String::from)
        }
        None => Ok(default.to_owned()),
    };
    let mode = option(mode, "mode", "r")?;
    let encoding = option(unless_none(encoding), "encoding", "UTF-8")?;
    let errors = option(unless_none(errors), "errors", "strict")?;
    let newline = Newline::from_argument(m, newline.unwrap_or_default())?;
    let purpose = purpose(&mode)?;
    let path = match required(file, "open", "file", 1)? {
        Value::Int(descriptor) => return open_descriptor(m, descriptor),
        file => Path::new(m, file)?,
    };
    let codec = Codec::new(&encoding, &errors)?;
    save_all(m)?;
    let contents =
        prepare(m, &path.on_host, purpose, codec).map_err(|error| path.error(m, error))?;
    let is_readable = purpose == 'r' || mode.contains('+');
    let is_writable = purpose != 'r' || mode.contains('+');
    let file = File {
        path,
        mode,
        encoding,
        errors,
        codec,
        contents,
        unsaved: Unsaved::Nothing,
        has_read_ahead: false,
    };
    m.reserve(file.owned_bytes())?;
    let medium = Medium::File(file);
    let stream = Stream { medium, newline, is_readable, is_writable, ..Stream::default() };
    Ok(new_native(m, &TEXT_FILE, stream))
}

/// The one of `r`, `w`, `a` and `x` that a mode has.
fn purpose(mode: &str) -> Result<char> {
    if mode.chars().any(|letter| !"rwaxbt+".contains(letter) || mode.matches(letter).count() > 1) {
        return Err(value_error(format!("invalid mode: {}", quoted(mode))));
    }
    let mut purposes = mode.chars().filter(|&letter| "rwax".contains(letter));
    match (purposes.next(), purposes.next()) {
        (Some(_), None) if mode.contains('b') => Err(not_supported("bytes, and so binary files")),
        (Some(purpose), None) => Ok(purpose),
        (Some(_), Some(_)) => {
            Err(value_error("must have exactly one of create/read/write/append mode"))
        }
        (None, _) => Err(value_error(
            "Must have exactly one of create/read/write/append mode and at most one plus",
        )),
    }
}

/// Reads, creates or empties the file.
fn prepare(m: &mut Machine, path: &str, purpose: char, codec: Codec) -> std::io::Result<Contents> {
    match (purpose, m.host.files().entry(path)) {
        _ if path.is_empty() => Err(ErrorKind::NotFound.into()),
        ('x', Some(_)) => Err(ErrorKind::AlreadyExists.into()),
        (_, Some(Entry::Folder)) => Err(ErrorKind::IsADirectory.into()),
        ('r', _) => m.host.files().read(path).map(Contents::Fetched),
        _ => {
            m.host.files().write(path, &[], purpose == 'a')?;
            // Only a file with a preamble needs to know, so only such a file is read to find out.
            let is_empty = !codec.preamble().is_empty() && m.host.files().read(path)?.is_empty();
            Ok(Contents::OnDisk { is_empty })
        }
    }
}

fn open_descriptor(m: &mut Machine, descriptor: i64) -> Result<Value> {
    match descriptor {
        0 => Ok(new_console(m, None)),
        1 => Ok(new_console(m, Some(Channel::Output))),
        2 => Ok(new_console(m, Some(Channel::Errors))),
        _ => Err(not_supported("file descriptors other than 0, 1 and 2")),
    }
}
