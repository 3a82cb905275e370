//! Finds the files of code that `load`, `include` and `import` name.

use std::io::ErrorKind;
use std::path::Path;

use evalapply_shared::{Entry, Kind, Origin, Result, SourceId, Span};

use crate::Machine;
use crate::runtime::port;
use crate::runtime::primitives::folders;

/// Finds a file of code in the working folder, or else beside the file that asks for it.
pub(crate) fn find_source(
    m: &mut Machine,
    name: &str,
    endings: &[&str],
    asker: Span,
) -> Result<Option<SourceId>> {
    let asker = &m.sources[asker.source];
    let folder = Path::new(&asker.name).parent().filter(|_| asker.origin == Origin::File);
    let beside = folder.map(|folder| folder.join(name).to_string_lossy().into_owned());
    let stems = [folders::locate(m, name)].into_iter().chain(beside);
    let mut paths = stems.flat_map(|stem| endings.iter().map(move |ending| stem.clone() + ending));
    let Some(path) = paths.find(|path| m.host.files().entry(path) == Some(Entry::File)) else {
        return Ok(None);
    };
    let text = m.host.read_text(&path).map_err(|error| port::file_error(&path, error))?;
    m.reserve(text.len())?;
    // Sources are never freed, so a file that is loaded again unchanged keeps its old one.
    match m.language.files.get(&path) {
        Some(&source) if *m.sources[source].text == *text => Ok(Some(source)),
        _ => {
            let source = m.add_source(&path, &text, Origin::File)?;
            m.language.files.insert(path, source);
            Ok(Some(source))
        }
    }
}

/// As [`find_source`], for a file that must be there and whose `.scm` may be left out.
pub(crate) fn open_source(m: &mut Machine, name: &str, asker: Span) -> Result<SourceId> {
    if let Some(source) = find_source(m, name, &["", ".scm"], asker)? {
        return Ok(source);
    }
    // The file may be there, and yet be hidden from the program.
    let path = folders::locate(m, name);
    Err(match m.host.files().read(&path) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => port::file_error(name, error),
        _ => Kind::OS
            .error(format!("cannot find the file \"{name}\""))
            .help("it is looked for in the working folder, then beside the file that names it"),
    })
}
