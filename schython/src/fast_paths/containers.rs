//! Fast paths for indexing, slicing, searching and joining the built-in containers.

use std::ops::Range;

use crate::prelude::*;
use crate::runtime::model::lookup::lookup;
use crate::runtime::model::spec::Core;
use crate::runtime::protocol::comparison;
use crate::runtime::types::sequence::Flat;
use crate::runtime::types::slice::Slice;
use crate::runtime::types::tuple::Tuple;
use crate::runtime::types::{dict, str};

/// The longest string that is looked through without counting steps.
const QUICK_TEXT: usize = 256;
/// The longest list or tuple that is made without asking for room.
pub(crate) const QUICK_ITEMS: usize = 63;

/// The items of a plain list or tuple.
#[inline(always)]
pub(crate) fn items(heap: &Heap, sequence: Value) -> Option<&[Value]> {
    match heap.object(sequence)? {
        Object::List(items) => Some(items),
        Object::Tuple(items) => Some(items),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn get_item(m: &mut Machine, container: Value, key: Value) -> Option<Value> {
    match (items(&m.heap, container), key) {
        (Some(items), Value::Int(index)) => items.get(position(index, items.len())).copied(),
        _ => get_otherwise(m, container, key),
    }
}

#[inline(never)]
fn get_otherwise(m: &mut Machine, container: Value, key: Value) -> Option<Value> {
    match (m.heap.object(container)?, key) {
        (Object::Dict(table), _) => table.quick_get(&m.heap, key)?,
        (Object::Str(string), Value::Int(index)) => {
            let character = string.char_at(&m.heap, position(index, string.length()))?;
            Some(str::new_char(m, character))
        }
        (Object::Instance(instance), _) if instance.attributes.base() == Value::Nothing => None,
        (Object::Instance(_), _) => get_wrapped(m, container, key, names::GETITEM)?,
        _ => get_slice(m, container, key),
    }
}

#[inline(never)]
fn get_wrapped(
    m: &mut Machine,
    container: Value,
    key: Value,
    method: Symbol,
) -> Option<Option<Value>> {
    let id = wrapped_dict(m, container, method)?;
    dict::table(&m.heap, id).quick_get(&m.heap, key)
}

#[inline(never)]
fn get_slice(m: &mut Machine, container: Value, slice: Value) -> Option<Value> {
    let whole = m.heap.object(container)?;
    let Some(part) = positions(&m.heap, slice, whole.length()?) else {
        return backwards(m, container, slice);
    };
    match whole {
        Object::Str(_) => str::quick_substring(m, container, part),
        _ if part.len() > QUICK_ITEMS => None,
        Object::List(_) => {
            let mut copy = m.heap.vector(part.len());
            copy.extend_from_slice(&items(&m.heap, container)?[part]);
            Some(m.heap.alloc(Object::List(copy)))
        }
        // The whole of a tuple is that very tuple.
        Object::Tuple(items) if part.len() < items.len() => {
            Some(m.heap.alloc(Object::Tuple(items.get(part).filter(|it| !it.is_empty())?.into())))
        }
        _ => None,
    }
}

/// `text[::-1]`
fn backwards(m: &mut Machine, string: Value, slice: Value) -> Option<Value> {
    let whole = Slice { start: Value::Nothing, stop: Value::Nothing, step: Value::Int(-1) };
    match (m.heap.object(string)?, m.heap.object(slice)?) {
        (Object::Str(text), &Object::Slice(slice))
            if slice == whole && text.length() <= QUICK_TEXT =>
        {
            let mut reversed = String::with_capacity(text.length());
            reversed.extend(text.text(&m.heap).chars().rev());
            Some(new_str(m, &reversed))
        }
        _ => None,
    }
}

/// The positions of a slice that has no step.
#[inline(always)]
fn positions(heap: &Heap, slice: Value, length: usize) -> Option<Range<usize>> {
    let &Object::Slice(Slice { start, stop, step: Value::Nothing }) = heap.object(slice)? else {
        return None;
    };
    let bound = |bound, default| match bound {
        Value::Nothing => Some(default),
        Value::Int(index @ 0..) => Some(length.min(usize::try_from(index).ok()?)),
        Value::Int(index) => Some(length.saturating_add_signed(index.try_into().ok()?)),
        _ => None,
    };
    let start = bound(start, 0)?;
    Some(start..bound(stop, length)?.max(start))
}

#[inline(always)]
pub(super) fn set_item(
    m: &mut Machine,
    container: Value,
    key: Value,
    value: Value,
) -> Option<Value> {
    match (m.heap.object_mut(container)?, key) {
        (Object::List(items), Value::Int(index)) => {
            let index = position(index, items.len());
            *items.get_mut(index)? = value;
        }
        _ => set_in_dict(m, container, key, value)?,
    }
    Some(Value::Nothing)
}

#[inline(never)]
fn set_in_dict(m: &mut Machine, container: Value, key: Value, value: Value) -> Option<()> {
    let id = match container {
        Value::Object(id) if matches!(m.heap[id], Object::Dict(_)) => id,
        _ => wrapped_dict(m, container, names::SETITEM)?,
    };
    dict::quick_set(&mut m.heap, id, key, value)
}

/// The dict inside a `defaultdict` or the like, if its class leaves `method` as `dict` has it.
#[inline(always)]
fn wrapped_dict(m: &mut Machine, container: Value, method: Symbol) -> Option<ObjectId> {
    let Object::Instance(instance) = m.heap.object(container)? else { return None };
    let (class, Value::Object(id)) = (instance.class, instance.attributes.base()) else {
        return None;
    };
    let is_plain = matches!(m.heap[id], Object::Dict(_))
        && lookup(m, class, method) == lookup(m, Core::Dict.class(m), method);
    is_plain.then_some(id)
}

#[inline(never)]
pub(super) fn contains(m: &mut Machine, container: Value, item: Value) -> Option<bool> {
    match m.heap.object(container)? {
        Object::Dict(table) => Some(table.quick_get(&m.heap, item)?.is_some()),
        Object::Set(table) | Object::FrozenSet(table) => table.quick_contains(&m.heap, item),
        Object::Str(whole) if whole.length() <= QUICK_TEXT => match m.heap.object(item)? {
            Object::Str(part) => {
                Some(str::first(whole.text(&m.heap), part.text(&m.heap)).is_some())
            }
            _ => None,
        },
        Object::Instance(_) => Some(get_wrapped(m, container, item, names::CONTAINS)?.is_some()),
        _ => is_among(&m.heap, item, items(&m.heap, container)?),
    }
}

fn is_among(heap: &Heap, wanted: Value, items: &[Value]) -> Option<bool> {
    if items.len() > comparison::QUICK_LENGTH {
        return None;
    }
    for &item in items {
        if item == wanted || comparison::quick_equal(heap, item, wanted)? {
            return Some(true);
        }
    }
    Some(false)
}

/// `a + b`, for two strings, lists or tuples.
#[inline(never)]
pub(super) fn concatenate(m: &mut Machine, a: Value, b: Value) -> Option<Value> {
    let (length, is_list) = match (m.heap.object(a)?, m.heap.object(b)?) {
        (Object::Str(_), _) => return str::quick_concat(m, a, b),
        (Object::List(a), Object::List(b)) => (a.len() + b.len(), true),
        (Object::Tuple(a), Object::Tuple(b)) if !a.is_empty() && !b.is_empty() => {
            (a.len() + b.len(), false)
        }
        _ => return None,
    };
    let mut both = (length <= QUICK_ITEMS).then(|| m.heap.vector(length))?;
    both.extend_from_slice(items(&m.heap, a)?);
    both.extend_from_slice(items(&m.heap, b)?);
    Some(if is_list { m.heap.alloc(Object::List(both)) } else { Tuple::from_items(m, both) })
}

/// `whole * count`, for a list or a string.
#[inline(never)]
pub(super) fn repeat(m: &mut Machine, whole: Value, count: i64) -> Option<Value> {
    let count = u8::try_from(count).ok()?;
    let once = match m.heap.object(whole)? {
        Object::List(once) => once,
        Object::Str(once) if once.length().saturating_mul(count.into()) < QUICK_TEXT => {
            let repeated = once.text(&m.heap).repeat(count.into());
            return Some(new_str(m, &repeated));
        }
        _ => return None,
    };
    let length = Some(once.len().saturating_mul(count.into())).filter(|&it| it <= QUICK_ITEMS)?;
    let mut repeated = m.heap.vector(length);
    repeated.extend(items(&m.heap, whole)?.iter().cycle().take(length));
    Some(m.heap.alloc(Object::List(repeated)))
}

/// A tuple of the items of a list or a tuple that has just so many.
#[inline(never)]
pub(super) fn unpack(m: &mut Machine, whole: Value, count: u32) -> Option<Value> {
    match m.heap.object(whole)? {
        Object::Tuple(items) if items.len() == count as usize => Some(whole),
        Object::List(items) if items.len() == count as usize => {
            Some(m.heap.alloc(Object::Tuple(items[..].into())))
        }
        _ => None,
    }
}

/// A negative index counts from the end. One that is too negative wraps round, out of range.
#[inline(always)]
fn position(index: i64, length: usize) -> usize {
    let position = if index < 0 { index + length as i64 } else { index };
    usize::try_from(position.cast_unsigned()).unwrap_or(usize::MAX)
}
