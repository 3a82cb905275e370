//! `copy`: access to an instance's own attributes, for `library/copy.py`.
//!
//! Going through `__dict__` would miss slots, and would leave both instances slower to use.

use super::Module;
use crate::prelude::*;
use crate::runtime::model::own_attributes;
use crate::runtime::types::dict;
use crate::runtime::types::object::attribute_name;
use crate::runtime::types::str::symbol_str;

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new(
            "_attributes",
            1..=1,
            "A new dict of an instance's own attributes.",
            attributes,
        ),
        Primitive::new(
            "_store",
            3..=3,
            "Sets an attribute, whatever its class says.",
            |m, args| {
                let name = attribute_name(m, args[1])?;
                own_attributes::set(m, args[0], name, args[2]).and(Ok(Value::Nothing))
            },
        ),
        Primitive::new("_twin", 1..=1, "A copy of a container's iterator, or None.", |m, args| {
            Ok(match m.heap.object(args[0]) {
                Some(Object::Iterator { class, state }) if state.stands_alone() => {
                    m.heap.alloc(Object::Iterator { class: *class, state: state.clone() })
                }
                _ => Value::Nothing,
            })
        }),
    ]],
    source: include_str!("../../../library/copy.py"),
    ..Module::named("copy")
};

/// Gives `None` for a built-in value, which has no attributes of its own.
fn attributes(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some(Object::Instance(_)) = m.heap.object(args[0]) else { return Ok(Value::Nothing) };
    let result = dict::new_dict(m);
    for name in own_attributes::names(m, args[0]) {
        let value = own_attributes::get(m, args[0], name).unwrap_or_default();
        let key = symbol_str(m, name);
        dict::set(m, result, key, value)?;
    }
    Ok(Value::Object(result))
}
