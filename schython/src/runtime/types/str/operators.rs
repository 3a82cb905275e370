//! The special methods of `str`.

use super::{as_str, charge_for_reading, concat, new_char, receiver, receiver_text};
use super::{new_owned_str, substring};
use crate::prelude::*;
use crate::runtime::protocol::comparison::{comparison_methods, holds};
use crate::runtime::protocol::items;
use crate::runtime::types::{iterator, sequence, slice};
use crate::syntax::ast::Comparison;

pub(super) static COMPARISONS: &[Primitive] = comparison_methods!(compare);

pub(super) static METHODS: &[Primitive] = &[
    Primitive::new("__add__", 2..=2, "a + b", |m, args| {
        Ok(concat(m, args[0], args[1])?.unwrap_or(m.language.not_implemented))
    }),
    Primitive::new("__mul__", 2..=2, "a * n", repeat),
    Primitive::new("__rmul__", 2..=2, "n * a", repeat),
    Primitive::new("__contains__", 2..=2, "b in a", contains),
    Primitive::new("__getitem__", 2..=2, "a[i] or a[i:j]", get_item),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| {
        receiver(m, args)?;
        Ok(iterator::over_str(m, plain(m, args[0])))
    }),
    Primitive::new("__len__", 1..=1, "len(a)", |m, args| {
        Ok(Value::Int(receiver(m, args)?.length() as i64))
    }),
    Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
        Ok(Value::Int(receiver(m, args)?.hash(&m.heap)))
    }),
    Primitive::new("__str__", 1..=1, "str(a)", |m, args| {
        receiver(m, args)?;
        Ok(plain(m, args[0]))
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", super::quote::repr),
];

fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let text = receiver_text(m, args)?;
    let Some(other) = text_of(m, args[1]) else { return Ok(m.language.not_implemented) };
    let (order, bytes) = (text.cmp(other), text.len().min(other.len()));
    charge_for_reading(m, bytes)?;
    Ok(holds(how, Some(order)).into())
}

fn repeat(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some(count) = items::try_integer(m, args[1])? else {
        return Ok(m.language.not_implemented);
    };
    let count = items::index(m, count)?.max(0);
    let bytes = count.checked_mul(receiver_text(m, args)?.len() as i64);
    let bytes = bytes.ok_or_else(|| Kind::OVERFLOW.error("repeated string is too long"))?;
    m.reserve(cast::size(bytes))?;
    let text = receiver_text(m, args)?.repeat(cast::size(count));
    Ok(new_owned_str(m, text))
}

fn contains(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let text = receiver_text(m, args)?;
    let part = text_of(m, args[1]).ok_or_else(|| {
        let given = type_name(m, args[1]);
        type_error(format!("'in <string>' requires string as left operand, not {given}"))
    })?;
    let (is_found, bytes) = (text.contains(part), text.len());
    charge_for_reading(m, bytes)?;
    Ok(is_found.into())
}

fn get_item(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let length = receiver(m, args)?.length();
    if let Some(Object::Slice(_)) = m.heap.object(args[1]) {
        let indices = slice::indices(m, args[1], length)?;
        return get_slice(m, args[0], indices);
    }
    let Some(index) = items::try_integer(m, args[1])? else {
        let given = type_name(m, args[1]);
        return Err(type_error(format!("string indices must be integers, not '{given}'")));
    };
    let Value::Int(index) = index else {
        return Err(Kind::INDEX.error("cannot fit 'int' into an index-sized integer"));
    };
    let character = sequence::position(index, length)
        .and_then(|index| as_str(m, args[0])?.char_at(&m.heap, index));
    let character = character.ok_or_else(|| Kind::INDEX.error("string index out of range"))?;
    Ok(new_char(m, character))
}

fn get_slice(m: &mut Machine, string: Value, indices: slice::Indices) -> Result<Value> {
    let slice::Indices { start, step, count } = indices;
    let (start, stride) = (cast::size(start), cast::size(step.unsigned_abs()));
    let offset =
        |m: &Machine, index| as_str(m, string).map_or(0, |text| text.offset(&m.heap, index));
    if step == 1 {
        return substring(m, string, offset(m, start)..offset(m, start + count));
    }
    m.reserve(count.saturating_mul(stride).min(offset(m, usize::MAX)))?;
    let text = text_of(m, string).unwrap_or_default();
    let picked = match step {
        1.. => text[offset(m, start)..].chars().step_by(stride).take(count).collect(),
        _ => text[..offset(m, start + 1)].chars().rev().step_by(stride).take(count).collect(),
    };
    Ok(new_owned_str(m, picked))
}
