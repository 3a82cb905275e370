//! A Python module as a bare file, with its examples in its docstrings.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use evalapply_shared::{PieceKind, line_at};

use crate::classroom::submission::as_utf8;
use evalapply_workbench::Language;
use evalapply_workbench::Language::Schython;
use evalapply_workbench::checker::{Example, Files, Mistake};

/// If not, it is a plain transcript, whatever its name says.
pub(super) fn is_one(text: &str) -> bool {
    let before_examples = text.split(">>>").next().unwrap_or_default();
    let has_docstring = ["\"\"\"", "'''"].iter().any(|quotes| before_examples.contains(quotes));
    has_docstring || Schython.outline(text).is_ok()
}

/// Each docstring's examples after the module's own definitions, and the names whose docstrings try
/// them out.
pub(super) fn examples(text: &str) -> Result<(Vec<Vec<Example>>, BTreeSet<String>), Mistake> {
    let docstrings = Language::docstrings(text)?;
    let tried = docstrings.iter().filter_map(|(owner, examples)| {
        let owner = owner.split('.').next()?;
        examples.iter().flat_map(words).any(|word| word == owner).then(|| owner.to_owned())
    });
    let answers: BTreeSet<String> = tried.collect();
    let verdicts = docstrings.iter().flat_map(|(_, it)| it).filter(|it| it.expected() == "True");
    let judges: BTreeSet<String> = verdicts.filter_map(|it| words(it).into_iter().next()).collect();
    let pieces = Schython.outline(text)?.into_iter().filter(|it| it.kind != PieceKind::Other);
    let definitions = pieces.map(|piece| {
        let mut setup =
            Example::setup(&text[piece.bytes.clone()], line_at(text, piece.bytes.start));
        // Students start from a copy of this file, and their answers use that copy's objects.
        let is_judge = piece.defines.iter().any(|name| judges.contains(name));
        if !answers.is_empty() && !is_judge && !matches!(piece.kind, PieceKind::Import(_)) {
            setup.fallback_for = piece.defines;
        }
        setup
    });
    let definitions: Vec<Example> = definitions.collect();
    let groups =
        docstrings.into_iter().map(|(_, examples)| [definitions.clone(), examples].concat());
    Ok((groups.collect(), answers))
}

/// Those of the `wanted` modules that lie beside `path`, and those that they import in turn.
pub(super) fn neighbours(path: &Path, mut wanted: Vec<String>) -> Files {
    let mut files = Files::new();
    while let Some(module) = wanted.pop() {
        let name = format!("{module}.py");
        let neighbour = path.with_file_name(&name);
        if neighbour == path || files.contains_key(&name) {
            continue;
        }
        let Ok(bytes) = fs::read(neighbour).map(as_utf8) else { continue };
        for piece in Schython.outline(&String::from_utf8_lossy(&bytes)).unwrap_or_default() {
            if let PieceKind::Import(modules) = piece.kind {
                wanted.extend(modules);
            }
        }
        files.insert(name, bytes);
    }
    files
}

fn words(example: &Example) -> Vec<String> {
    let pieces = Schython.outline(&example.source).unwrap_or_default();
    pieces.into_iter().flat_map(|piece| piece.words).map(|word| word.text).collect()
}
