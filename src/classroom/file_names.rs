//! The names of files, whatever system or archive they came from.

use std::path::Path;

use evalapply_workbench::encoding;

/// The last part of a path, even of one such as `.`.
pub(super) fn name_of(path: &Path) -> String {
    let whole = match path.file_name() {
        Some(_) => path.to_owned(),
        None => Path::new(".").join(path).canonicalize().unwrap_or_default(),
    };
    decoded_name(whole.file_name().unwrap_or_default().as_encoded_bytes())
}

/// Archives made on Windows spell their names in the local encoding.
pub(super) fn decoded_name(bytes: &[u8]) -> String {
    let name = match str::from_utf8(bytes) {
        Ok(name) => name.to_owned(),
        Err(_) => encoding::decode(bytes).map(|decoded| decoded.text).unwrap_or_default(),
    };
    name.replace(char::is_control, "\u{FFFD}")
}

/// The last part of a path that has `/` between its folders.
pub(super) fn base(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// A file's name without its last ending.
pub(super) fn stem(name: &str) -> &str {
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}
