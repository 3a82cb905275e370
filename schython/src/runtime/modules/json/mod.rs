//! The `json` module. Its classes hold the options, and the work is done here.

mod read;
mod write;

use super::Module;
use crate::prelude::*;

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new(
            "_read",
            4..=4,
            "_read(decoder, text, start, error class): a value, and where it ends.",
            read::read,
        ),
        Primitive::new("_write", 2..=2, "_write(encoder, value): its text.", write::write),
    ]],
    source: include_str!("../../../../library/json.py"),
    ..Module::named("json")
};

/// Each character that has a short escape, and the letter for it.
const ESCAPES: [(char, char); 7] =
    [('"', '"'), ('\\', '\\'), ('\n', 'n'), ('\r', 'r'), ('\t', 't'), ('\x08', 'b'), ('\x0c', 'f')];
