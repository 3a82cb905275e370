//! The built-ins that are written in Scheme, in the files of `library/`.
//!
//! Starting up only notes where each definition is. The expander loads one when it first meets its
//! name. In those files a definition starts at the margin, under its line of help if it has one.

use evalapply_shared::{Cursor, Origin, Result, Symbol, Value};
use rustc_hash::FxHashMap;

use crate::reader;
use crate::runtime::control;
use crate::runtime::help_line::{name_in, usage_in};
use crate::{Machine, expander};

/// Each file, under its heading in the reference.
pub(crate) const FILES: &[(&str, &str)] = &[
    ("Special forms", include_str!("../../library/syntax.scm")),
    ("Equality, booleans and symbols", include_str!("../../library/basics.scm")),
    ("Numbers", include_str!("../../library/numbers.scm")),
    ("Pairs and lists", include_str!("../../library/lists.scm")),
    ("Pairs and lists", include_str!("../../library/folds.scm")),
    ("Pairs and lists", include_str!("../../library/searches.scm")),
    ("Pairs and lists", include_str!("../../library/sorting.scm")),
    ("Characters and strings", include_str!("../../library/strings.scm")),
    ("Vectors and bytevectors", include_str!("../../library/vectors.scm")),
    ("Tables", include_str!("../../library/tables.scm")),
    ("Promises and streams", include_str!("../../library/streams.scm")),
    ("Control", include_str!("../../library/control.scm")),
    ("Concurrency", include_str!("../../library/concurrency.scm")),
    ("Errors", include_str!("../../library/errors.scm")),
    ("Errors", include_str!("../../library/conditions.scm")),
    ("Control", include_str!("../../library/generics.scm")),
    ("Input and output", include_str!("../../library/ports.scm")),
    ("Evaluation and the system", include_str!("../../library/system.scm")),
    ("Evaluation and the system", include_str!("../../library/trace.scm")),
    ("Evaluation and the system", include_str!("../../library/racket.scm")),
];

/// Where to find each definition that has not been needed yet.
#[derive(Default)]
pub(crate) struct Unloaded(FxHashMap<Symbol, Cursor>);

/// Every built-in that a program is meant to use, loaded or not.
pub(crate) fn public_names(m: &Machine) -> Vec<Symbol> {
    let loaded = m.bindings(m.builtins).map(|(name, _)| name);
    let names = loaded.chain(m.language.unloaded.0.keys().copied());
    names.filter(|&name| !is_private(&m.symbols[name])).collect()
}

pub(crate) struct Definition {
    pub name: &'static str,
    pub help: Option<&'static str>,
    /// Its first line.
    line: &'static str,
    offset: usize,
}

impl Definition {
    /// For one that is just another name, as `(define inc 1+)` is: the name that it repeats.
    pub fn synonym_of(&self) -> Option<&'static str> {
        let (_, original) = self.line.rsplit_once(' ')?;
        original
            .trim_end()
            .strip_suffix(')')
            .filter(|_| self.help.is_none() && !is_private(self.name))
    }
}

pub(crate) fn definitions(file: &'static str) -> impl Iterator<Item = Definition> {
    let (mut previous, mut end) = ("", 0);
    file.split_inclusive('\n').filter_map(move |line| {
        let (above, offset) = (std::mem::replace(&mut previous, line), end);
        end += line.len();
        let (_, target) = line.strip_prefix("(define")?.split_once(' ')?;
        let help = above.strip_prefix(";; ").map(str::trim_end);
        Some(Definition { name: name_in(target.trim_end()), help, line, offset })
    })
}

/// A name that only the library and the expander are meant to use.
pub(crate) fn is_private(name: &str) -> bool {
    name.len() > 1 && name.starts_with('%')
}

pub(crate) fn install(m: &mut Machine) -> Result<()> {
    for (_, file) in FILES {
        let source = m.add_source("<library>", file, Origin::Library)?;
        for Definition { name, offset, .. } in definitions(file) {
            m.language.unloaded.0.insert(m.symbols.intern(name), Cursor { source, offset });
        }
    }
    Ok(())
}

/// Defines `name` among the built-ins, if the library has it and it is not there yet.
pub(crate) fn load(m: &mut Machine, name: Symbol) -> Result<()> {
    let Some(place) = m.language.unloaded.0.remove(&name) else { return Ok(()) };
    let result = m.scoped(|m| {
        let Some(program) = reader::read_program(m, &mut { place })? else { return Ok(()) };
        let expr = expander::expand(m, program, m.builtins)?;
        let definition = m.resolve(&expr, m.builtins)?;
        control::call_now(m, definition, &[]).map(drop)
    });
    if result.is_err() {
        m.language.unloaded.0.insert(name, place);
    }
    result
}

/// A built-in that Rust code needs.
pub(crate) fn value(m: &mut Machine, name: &str) -> Result<Value> {
    let name = m.symbols.intern(name);
    Ok(expander::global_value(m, m.builtins, name)?.unwrap_or_default())
}

/// How to write a use of one of the library's macros.
pub(crate) fn usage(name: &str) -> Option<&'static str> {
    let mut all = FILES.iter().flat_map(|(_, file)| definitions(file));
    all.find(|definition| definition.name == name)?.help.map(usage_in)
}
