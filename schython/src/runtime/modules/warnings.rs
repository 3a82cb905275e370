//! `warnings`: where a warning comes from. The rest is in `library/warnings.py`.

use super::{Module, import};
use crate::prelude::*;
use crate::runtime::types::code::{self, line_of};

pub(super) static MODULE: Module = Module {
    functions: &[&[Primitive::new(
        "warn",
        1..=4,
        "warn(message, category): shows a warning on standard error.",
        warn,
    )
    .with_named()]],
    source: include_str!("../../../library/warnings.py"),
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
