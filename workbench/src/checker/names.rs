//! Whose names an example means: the language's, or the program's.
//!
//! A program may define a name that is also a built-in. If the examples are about that name, as
//! `(square 3)` is, they must use the program's. If it only helps them to judge, as `equal?` does,
//! they must not. Trying the examples on an empty program shows which is which.

use std::collections::BTreeSet;

use evalapply_shared::{Piece, PieceKind};

use super::{Language, Trouble, Verdict};

/// An example with one of these may be hiding the error of a missing name.
const CATCHERS: [&str; 4] = ["try", "guard", "with-exception-handler", "ignore-errors"];

/// The names that one example mentions.
pub(super) struct Names {
    pub all: BTreeSet<String>,
    /// Built-ins that the program may not replace.
    pub trusted: Vec<String>,
    /// Built-ins that it is about. The program must replace at least one.
    pub asked: Vec<String>,
    /// The variables that it binds.
    variables: Vec<String>,
    pub reliance: Reliance,
}

/// Whether an example needs any name from the program, other than a built-in's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reliance {
    Needs,
    /// It uses a variable that the program has had its hands on.
    Perhaps,
    None,
}

/// At first every built-in is trusted, unless the examples themselves define its name.
pub(super) fn mentioned(language: Language, outlines: &[Vec<Piece>]) -> Vec<Names> {
    let (mut defined, mut modules) = (BTreeSet::new(), BTreeSet::new());
    let names = outlines.iter().map(|pieces| {
        defined.extend(pieces.iter().flat_map(|piece| &piece.defines));
        let imports = pieces.iter().filter(|piece| !own_imports(language, piece).is_empty());
        modules.extend(imports.flat_map(|piece| &piece.defines));
        let all: BTreeSet<String> =
            pieces.iter().flat_map(Piece::code).map(str::to_owned).collect();
        let trusted = all.iter().filter(|&it| language.is_built_in(it) && !defined.contains(it));
        let assignments = pieces.iter().filter(|piece| piece.kind == PieceKind::Assignment);
        let is_opaque = all.iter().any(|it| modules.contains(it) || CATCHERS.contains(&&**it));
        Names {
            trusted: trusted.cloned().collect(),
            asked: Vec::new(),
            variables: assignments.flat_map(|piece| piece.defines.clone()).collect(),
            reliance: if is_opaque { Reliance::Needs } else { Reliance::None },
            all,
        }
    });
    names.collect()
}

/// The files or modules that a piece brings in, other than the library's.
pub(super) fn own_imports(language: Language, piece: &Piece) -> Vec<String> {
    let PieceKind::Import(names) = &piece.kind else { return Vec::new() };
    names.iter().filter(|name| !language.has_module(name)).cloned().collect()
}

/// Learns from how the examples fared with an empty program.
pub(super) fn find_reliance(examples: &mut [Names], verdicts: &[Verdict]) {
    let (mut variables, mut touched) = (BTreeSet::new(), BTreeSet::new());
    for (names, verdict) in examples.iter_mut().zip(verdicts) {
        variables.extend(names.variables.clone());
        if verdict.trouble() == Some(Trouble::Undefined) {
            names.reliance = Reliance::Needs;
        } else if names.reliance == Reliance::None && !names.all.is_disjoint(&touched) {
            names.reliance = Reliance::Perhaps;
        }
        if names.reliance != Reliance::None {
            touched.extend(names.all.intersection(&variables).cloned());
        }
    }
}

/// An example that runs without the program can only be about a built-in. If it has several, and
/// another example is about just one of them, that settles it.
pub(super) fn infer_asked<'a>(
    language: Language,
    checks: impl Iterator<Item = &'a Names>,
) -> Vec<String> {
    let candidates = checks.filter(|names| names.reliance != Reliance::Needs).map(|names| {
        names.trusted.iter().filter(|name| !language.is_tool(name)).collect::<Vec<&String>>()
    });
    let (sure, unsure): (Vec<_>, Vec<_>) = candidates.partition(|names| names.len() == 1);
    let sure = sure.concat();
    let unsettled = unsure.into_iter().filter(|names| !names.iter().any(|it| sure.contains(it)));
    unsettled.flatten().chain(sure.iter().copied()).cloned().collect()
}

impl Names {
    /// Leaves the `asked` built-ins to the program.
    pub fn hand_over(&mut self, asked: &[String]) {
        let handed = self.trusted.extract_if(.., |name| asked.contains(name)).collect();
        if self.reliance == Reliance::None {
            self.asked = handed;
        }
    }
}
