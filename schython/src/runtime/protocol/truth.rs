//! What counts as true: anything but `None`, `False`, zero and an empty container.

use super::items;
use crate::prelude::*;
use crate::runtime::model::call::call_special;
use crate::runtime::model::lookup::{remembered, special};

/// `None` if the object's class has to be asked.
#[inline(always)]
pub(crate) fn quick(m: &Machine, value: Value) -> Option<bool> {
    match value {
        Value::True => Some(true),
        Value::False | Value::Nothing => Some(false),
        Value::Int(integer) => Some(integer != 0),
        Value::Float(float) => Some(float.get() != 0.0),
        Value::Object(id) => of_object(m, id),
        _ => Some(true),
    }
}

#[inline(never)]
fn of_object(m: &Machine, id: ObjectId) -> Option<bool> {
    let Object::Instance(instance) = &m.heap[id] else { return Some(m.heap[id].length()? != 0) };
    let lacks =
        |name| remembered(m, instance.class, name).is_some_and(|it| it.value.bound().is_none());
    (lacks(names::BOOL) && lacks(names::LEN)).then_some(true)
}

pub(crate) fn ask(m: &mut Machine, value: Value) -> Result<bool> {
    m.heap.keep(value);
    match call_special(m, value, names::BOOL, &[])? {
        Some(Value::True) => Ok(true),
        Some(Value::False) => Ok(false),
        Some(other) => Err(type_error(format!(
            "__bool__ should return bool, returned {}",
            type_name(m, other)
        ))),
        None if special(m, value, names::LEN).is_some() => Ok(items::length(m, value)? != 0),
        None => Ok(true),
    }
}
