//! Writes a file whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

/// Finds out early what would otherwise fail only after the whole class was graded.
pub(super) fn check_writable(path: &Path) -> Result<()> {
    draft_for(path).map(drop).with_context(|| format!("cannot write {}", path.display()))
}

pub(super) fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let Some(mut draft) = draft_for(path)? else { return fs::write(path, bytes) };
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        draft.persist(real).map(drop).map_err(|failure| failure.error)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// A file beside `path` that can take its place in one step. A pipe or a device has none.
fn draft_for(path: &Path) -> io::Result<Option<NamedTempFile>> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::Error::other("it is a folder")),
        Some(old) if !old.is_file() => return Ok(None),
        _ => {}
    }
    let real = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = real.parent().unwrap_or(&real);
    fs::create_dir_all(folder)?;
    // Made as any other file is, and not for its owner's eyes alone.
    let draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
    Ok(Some(draft))
}
