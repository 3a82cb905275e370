//! The small parts in Rust of `gc`, `types` and `warnings`.

use super::{Module, import};
use crate::model::finalisers;
use crate::prelude::*;
use crate::types::code::{self, line_of};
use crate::types::exception::traceback;

pub(super) static GC: Module = Module {
    // Only the machine runs a control primitive, so no other built-in's values are at stake.
    functions: &[&[Primitive::control("_collect", 0..=0, "Collects garbage now.", |m, _| {
        finalisers::run_for_unreachable(m).and(Ok(Value::Nothing.into()))
    })]],
    source: include_str!("../../library/gc.py"),
    ..Module::named("gc")
};

pub(super) static TYPES: Module = Module {
    types: &[&traceback::TRACEBACK, &traceback::FRAME],
    source: include_str!("../../library/types.py"),
    ..Module::named("types")
};

pub(super) static WARNINGS: Module = Module {
    functions: &[&[Primitive::new(
        "warn",
        1..=4,
        "warn(message, category): shows a warning on standard error.",
        warn,
    )
    .with_named()]],
    source: include_str!("../../library/warnings.py"),
    ..Module::named("warnings")
};

/// Only a primitive can tell where it was called from.
fn warn(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let span = m.current_span();
    let number = line_of(m, span);
    let line = m.sources[span.source].text.lines().nth(number - 1).unwrap_or_default();
    let texts = [line.trim().to_owned(), code::file_name(m, span)];
    let [line, file] = texts.map(|text| new_str(m, &text));
    let place = [file, Value::Int(number as i64), line];
    import::call_library(m, "warnings", "_warn", &[&place, args].concat())
}
