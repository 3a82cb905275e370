//! The global variables of code that `eval` or `exec` was given a dict for.

use super::{Intrinsic, symbol};
use crate::prelude::*;
use crate::runtime::model::refusal;
use crate::runtime::protocol::items;
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::{dict, module, variables};

/// `(dict, name)`: the variable's value, or else the built-in that the dict offers by that name.
pub(crate) static LOAD_FROM_DICT: Intrinsic = Intrinsic::new("load-from-dict", |m, args| {
    let name = symbol(args[1]);
    if let Some(value) = entry(m, args[0], name)? {
        return Ok(value);
    }
    let built_in = match entry(m, args[0], names::BUILTINS)? {
        None => m.global(m.builtins, name),
        Some(others) => match variables::frame_of(m, others).or(module::frame_of(m, others)) {
            Some(frame) => m.global(frame, name),
            None if dict::as_dict(m, others).is_some() => entry(m, others, name)?,
            None => {
                let key = symbol_str(m, name);
                Some(items::get(m, others, key)?)
            }
        },
    };
    built_in.ok_or_else(|| refusal::undefined(m, name))
});

pub(crate) fn entry(m: &mut Machine, mapping: Value, name: Symbol) -> Result<Option<Value>> {
    let key = symbol_str(m, name);
    dict::as_dict(m, mapping).map_or(Ok(None), |table| dict::get(m, table, key))
}
