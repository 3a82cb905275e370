//! The `io` module: the classes of text streams.

use super::Module;
use crate::runtime::types::stream::{OPEN, STRING_IO, TEXT_FILE, TEXT_IO_BASE};

pub(super) static MODULE: Module = Module {
    functions: &[OPEN],
    types: &[&TEXT_IO_BASE, &TEXT_FILE, &STRING_IO],
    source: include_str!("../../../library/io.py"),
    ..Module::named("io")
};
