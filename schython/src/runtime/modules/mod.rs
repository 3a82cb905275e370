//! The library: modules that come with Schython, each loaded only when it is imported.

mod ast;
mod bisect;
mod code;
mod collections;
mod copy;
mod csv;
pub(crate) mod doctest;
mod functools;
mod gc;
mod heapq;
pub(crate) mod import;
mod inspect;
mod io;
mod itertools;
mod json;
mod math;
mod operator;
mod os;
mod random;
mod re;
mod sys;
mod time;
mod types;
mod unsupported;
mod warnings;

use evalapply_shared::FrameId;

use crate::prelude::*;

/// A module may have a part in Rust, a part in Schython, or both. The Rust part is defined first.
pub(crate) struct Module {
    pub name: &'static str,
    pub functions: &'static [&'static [Primitive]],
    pub types: &'static [&'static TypeSpec],
    /// Defines anything else, such as constants.
    pub install: Option<fn(&mut Machine, FrameId) -> Result<()>>,
    pub source: &'static str,
}

impl Module {
    /// A module with nothing in it, to build on with `..Module::named("name")`.
    pub const fn named(name: &'static str) -> Module {
        Module { name, functions: &[], types: &[], install: None, source: "" }
    }
}

/// A module that is all in one file under `library/`.
macro_rules! in_schython {
    ($name:literal) => {
        Module {
            source: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/library/", $name, ".py")),
            ..Module::named($name)
        }
    };
}

/// In alphabetical order.
static LIBRARY: &[&Module] = &[
    &in_schython!("__future__"),
    &in_schython!("_annotations"),
    &in_schython!("_argument_help"),
    &in_schython!("_assertions"),
    &in_schython!("_civil"),
    &in_schython!("_decimal_context"),
    &in_schython!("_decimal_text"),
    &in_schython!("_differences"),
    &in_schython!("_digits"),
    &in_schython!("_durations"),
    &in_schython!("_help"),
    &in_schython!("_interfaces"),
    &in_schython!("_moments"),
    &in_schython!("_named_tuples"),
    &in_schython!("_timeformat"),
    &in_schython!("_wrappers"),
    &in_schython!("abc"),
    &in_schython!("argparse"),
    &in_schython!("array"),
    &ast::MODULE,
    &bisect::MODULE,
    &in_schython!("calendar"),
    &in_schython!("cmath"),
    &code::MODULE,
    &collections::MODULE,
    &in_schython!("collections.abc"),
    &in_schython!("contextlib"),
    &copy::MODULE,
    &csv::MODULE,
    &in_schython!("dataclasses"),
    &in_schython!("datetime"),
    &in_schython!("decimal"),
    &doctest::MODULE,
    &in_schython!("enum"),
    &in_schython!("errno"),
    &in_schython!("fractions"),
    &functools::MODULE,
    &gc::MODULE,
    &heapq::MODULE,
    &inspect::MODULE,
    &io::MODULE,
    &itertools::MODULE,
    &json::MODULE,
    &in_schython!("keyword"),
    &in_schython!("logging"),
    &math::MODULE,
    &in_schython!("numbers"),
    &operator::MODULE,
    &os::MODULE,
    &os::PATH,
    &in_schython!("pathlib"),
    &in_schython!("pprint"),
    &in_schython!("queue"),
    &random::MODULE,
    &re::MODULE,
    &in_schython!("signal"),
    &in_schython!("statistics"),
    &in_schython!("string"),
    &sys::MODULE,
    &in_schython!("textwrap"),
    &time::MODULE,
    &in_schython!("timeit"),
    &in_schython!("traceback"),
    &types::MODULE,
    &in_schython!("typing"),
    &in_schython!("unittest"),
    &in_schython!("unittest.mock"),
    &warnings::MODULE,
];

/// The modules that a program may import.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    LIBRARY.iter().map(|module| module.name).filter(|name| !name.starts_with('_'))
}

pub fn is_in_library(name: &str) -> bool {
    LIBRARY.iter().any(|module| module.name == name)
}

pub(crate) fn define(m: &mut Machine, frame: FrameId, name: &str, value: Value) {
    let name = m.symbols.intern(name);
    m.define_global(frame, name, value);
}
