//! A module seen without running it: its top-level statements, and its docstrings.

use evalapply_shared::{Piece, PieceKind, SourceId, Span, Word};

use crate::lower::docstring;
use crate::prelude::*;
use crate::runtime::types::code::line_of;
use crate::syntax::ast::{Alias, Stmt, StmtKind};
use crate::syntax::{self, words};

pub struct Docstring {
    /// The dotted name of what it describes, which is empty for the module.
    pub owner: String,
    pub text: String,
    /// The line on which it starts.
    pub line: usize,
}

/// The docstrings that `doctest` would look at, in the order in which they are written.
pub fn docstrings(m: &Machine, source: SourceId) -> Result<Vec<Docstring>> {
    let module = syntax::parse_module(&m.sources[source].text, source)?;
    let (mut found, mut waiting) = (Vec::new(), vec![(String::new(), &module, true)]);
    while let Some((owner, body, has_members)) = waiting.pop() {
        let members = body.iter().rev().filter(|_| has_members).filter_map(|it| match &it.kind {
            StmtKind::Def(function) => Some((&function.name.name, &function.body, false)),
            StmtKind::Class(class) => Some((&class.name.name, &class.body, true)),
            _ => None,
        });
        let dot = if owner.is_empty() { "" } else { "." };
        waiting
            .extend(members.map(|(name, body, more)| (format!("{owner}{dot}{name}"), body, more)));
        if let Some(doc) = docstring(body) {
            found.push(Docstring { owner, text: doc.text.to_string(), line: line_of(m, doc.span) });
        }
    }
    Ok(found)
}

pub fn outline(m: &Machine, source: SourceId) -> Result<Vec<Piece>> {
    let text = &m.sources[source].text;
    let module = syntax::parse_module(text, source)?;
    let mut rest = words(text).into_iter().peekable();
    let pieces = module.iter().map(|statement| {
        let Span { start, end, .. } = statement.span;
        let next = || rest.next_if(|word| word.offset < end as usize);
        let words = std::iter::from_fn(next).skip_while(|word| word.text == ";");
        let words: Vec<Word> = words.collect();
        // A decorator comes before its statement's span.
        let start = words.first().map_or(usize::MAX, |word| word.offset).min(start as usize);
        let (kind, defines) = classify(statement, &words);
        Piece { bytes: start..end as usize, kind, defines, words }
    });
    Ok(pieces.collect())
}

fn classify(statement: &Stmt, words: &[Word]) -> (PieceKind, Vec<String>) {
    let bound = |aliases: &[Alias]| {
        let names = aliases.iter().map(|alias| alias.rename.as_ref().unwrap_or(&alias.name));
        names.flat_map(|it| it.name.split('.').next()).map(str::to_owned).collect()
    };
    match &statement.kind {
        StmtKind::Def(function) => (PieceKind::Procedure, vec![function.name.name.to_string()]),
        StmtKind::Class(class) => (PieceKind::Procedure, vec![class.name.name.to_string()]),
        StmtKind::Import(aliases) => {
            let modules = aliases.iter().map(|alias| alias.name.name.to_string());
            (PieceKind::Import(modules.collect()), bound(aliases))
        }
        StmtKind::ImportFrom { module, names, .. } => {
            let modules = module.iter().map(|module| module.name.to_string());
            (PieceKind::Import(modules.collect()), bound(names.as_deref().unwrap_or_default()))
        }
        StmtKind::Assign { value, .. }
        | StmtKind::AugmentedAssign { value, .. }
        | StmtKind::AnnotatedAssign { value: Some(value), .. } => {
            let targets = words.iter().filter(|word| word.offset < value.span.start as usize);
            let names = targets.filter(|word| is_name(word)).map(|word| word.text.clone());
            (PieceKind::Assignment, names.collect())
        }
        _ => (PieceKind::Other, inner_definitions(words)),
    }
}

/// The names that follow `def`, `class`, `import` or `as`, or that come before `=`.
fn inner_definitions(words: &[Word]) -> Vec<String> {
    let code: Vec<&Word> = words.iter().filter(|word| !word.is_quoted).collect();
    let names = code.windows(2).filter_map(|pair| match [&*pair[0].text, &*pair[1].text] {
        ["def" | "class" | "import" | "as", _] => Some(pair[1]),
        [_, "=" | ":="] => Some(pair[0]),
        _ => None,
    });
    names.filter(|word| is_name(word)).map(|word| word.text.clone()).collect()
}

fn is_name(word: &Word) -> bool {
    word.text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}
