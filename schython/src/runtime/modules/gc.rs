//! `gc`: asking for a collection. The rest is in `library/gc.py`.

use super::Module;
use crate::prelude::*;
use crate::runtime::model::finalisers;

pub(super) static MODULE: Module = Module {
    // Only the machine runs a control primitive, so no other built-in's values are at stake.
    functions: &[&[Primitive::control("_collect", 0..=0, "Collects garbage now.", |m, _| {
        finalisers::run_for_unreachable(m).and(Ok(Value::Nothing.into()))
    })]],
    source: include_str!("../../../library/gc.py"),
    ..Module::named("gc")
};
