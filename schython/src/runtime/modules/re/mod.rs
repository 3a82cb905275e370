//! The `re` module: `parser` makes a `program` of a pattern, and `search` runs it.
//!
//! No crate's search can be stopped half way, and the limits and Ctrl-C must be able to stop this.

mod cursor;
mod engine;
mod escapes;
mod matches;
mod parser;
mod pattern;
mod program;
mod replacement;
mod search;
mod set;

use super::Module;
use crate::prelude::*;

pub(super) static MODULE: Module = Module {
    functions: &[&[Primitive::new(
        "_compile",
        3..=3,
        "_compile(text, flags, error class): a new Pattern.",
        pattern::compile,
    )]],
    types: &[&pattern::PATTERN, &matches::MATCH],
    source: include_str!("../../../../library/re.py"),
    ..Module::named("re")
};

/// The bits of a pattern's flags.
mod flag {
    pub const IGNORE_CASE: i64 = 2;
    pub const MULTILINE: i64 = 8;
    pub const DOT_ALL: i64 = 16;
    pub const UNICODE: i64 = 32;
    pub const VERBOSE: i64 = 64;
    pub const ASCII: i64 = 256;

    /// Each with its letter and its name.
    pub const ALL: [(i64, char, &str); 6] = [
        (IGNORE_CASE, 'i', "IGNORECASE"),
        (MULTILINE, 'm', "MULTILINE"),
        (DOT_ALL, 's', "DOTALL"),
        (UNICODE, 'u', "UNICODE"),
        (VERBOSE, 'x', "VERBOSE"),
        (ASCII, 'a', "ASCII"),
    ];
}
