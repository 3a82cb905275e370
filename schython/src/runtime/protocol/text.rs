//! `repr`, `str` and `format`.

use crate::prelude::*;
use crate::runtime::formatting;
use crate::runtime::model::call::call_special;
use crate::runtime::types::float::shortest_text;
use crate::runtime::types::str::{digits, escaped};

pub(crate) fn repr(m: &mut Machine, value: Value) -> Result<String> {
    m.scoped(|m| repr_value(m, value).and_then(|string| copy(m, string)))
}

pub(crate) fn str(m: &mut Machine, value: Value) -> Result<String> {
    m.scoped(|m| str_value(m, value).and_then(|string| copy(m, string)))
}

/// As [`repr`], giving a Python string.
pub(crate) fn repr_value(m: &mut Machine, value: Value) -> Result<Value> {
    ask(m, value, names::REPR, &[])
}

/// As [`str`], giving a Python string.
pub(crate) fn str_value(m: &mut Machine, value: Value) -> Result<Value> {
    match quick_str(m, value) {
        Some(string) => Ok(m.heap.keep(string)),
        None => ask(m, value, names::STR, &[]),
    }
}

/// The fast path of [`str_value`].
pub(crate) fn quick_str(m: &mut Machine, value: Value) -> Option<Value> {
    match value {
        Value::Int(small) => Some(digits(m, small)),
        Value::Float(float) => Some(new_str(m, &shortest_text(float.get()))),
        _ => matches!(m.heap.object(value)?, Object::Str(_)).then_some(value),
    }
}

/// Python's `format(value, spec)`, where `spec` is a string.
pub(crate) fn format(m: &mut Machine, value: Value, spec: Value) -> Result<Value> {
    match quick_format(m, value, spec) {
        Some(string) => Ok(m.heap.keep(string)),
        None => ask(m, value, names::FORMAT, &[spec]),
    }
}

/// The fast path of [`format`].
#[inline]
pub(crate) fn quick_format(m: &mut Machine, value: Value, spec: Value) -> Option<Value> {
    match text_of(m, spec)? {
        "" => quick_str(m, value),
        _ => formatting::quick_lay_out(m, value, spec),
    }
}

/// Python's `ascii`.
pub(crate) fn ascii(m: &mut Machine, value: Value) -> Result<String> {
    let mut text = String::new();
    for character in repr(m, value)?.chars() {
        if character.is_ascii() {
            text.push(character);
        } else {
            m.work(TURN)?;
            text += &escaped(character);
        }
    }
    Ok(text)
}

/// Builds the `repr` of a container, or gives `if_cyclic` when it is met again inside itself.
pub(crate) fn of_container(
    m: &mut Machine,
    container: Value,
    if_cyclic: &str,
    build: impl FnOnce(&mut Machine) -> Result<String>,
) -> Result<Value> {
    if !m.language.being_printed.insert(container) {
        return Ok(new_str(m, if_cyclic));
    }
    let text = build(m);
    m.language.being_printed.pop();
    Ok(new_str(m, &text?))
}

/// Adds the `repr` of one item of a container to `text`, within the memory limit.
pub(crate) fn push_repr(m: &mut Machine, text: &mut String, item: Value) -> Result<()> {
    m.charge(1)?;
    let item = repr(m, item)?;
    if text.len() + item.len() > text.capacity() {
        m.reserve(2 * (text.len() + item.len()))?;
    }
    text.push_str(&item);
    Ok(())
}

fn ask(m: &mut Machine, value: Value, method: Symbol, args: &[Value]) -> Result<Value> {
    let result = call_special(m, value, method, args)?.unwrap_or_default();
    if text_of(m, result).is_some() {
        return Ok(result);
    }
    let (name, given) = (&m.symbols[method], type_name(m, result));
    Err(type_error(match method {
        names::FORMAT => format!("__format__ must return a str, not {given}"),
        _ => format!("{name} returned non-string (type {given})"),
    }))
}

fn copy(m: &mut Machine, string: Value) -> Result<String> {
    m.reserve(text_of(m, string).map_or(0, str::len))?;
    Ok(text_of(m, string).unwrap_or_default().to_owned())
}
