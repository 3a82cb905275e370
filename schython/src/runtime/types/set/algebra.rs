//! Unions, intersections and differences.
//!
//! Which operand is visited decides the order of the result's slots, and which of two equal keys it
//! holds. So even where either would do, the choice here is the one that CPython makes.

use std::ops::ControlFlow::{self, Break, Continue};

use super::table::{self, Entry, as_set, new_set, table, table_mut};
use crate::prelude::*;
use crate::runtime::protocol::hash::hash;
use crate::runtime::protocol::iteration;
use crate::runtime::types::dict;

/// Changes a set, given an iterable.
pub(crate) type Update = fn(&mut Machine, ObjectId, Value) -> Result<()>;
/// Makes a new set from a set and an iterable.
pub(super) type Combine = fn(&mut Machine, ObjectId, Value) -> Result<ObjectId>;

/// Python's `set(iterable)`.
pub(crate) fn set_of(m: &mut Machine, iterable: Value) -> Result<ObjectId> {
    let set = new_set(m);
    add_all(m, set, iterable).and(Ok(set))
}

pub(crate) fn add_all(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<()> {
    let other = as_set(m, iterable);
    match known_length(m, iterable) {
        Some(0) => return Ok(()),
        _ if other == Some(set) => return Ok(()),
        Some(more) => table::make_room(m, set, more)?,
        None => {}
    }
    if other.is_some_and(|other| table::copy_if_unused(&mut m.heap, set, other)) {
        return m.charge(length(m, set));
    }
    for_each(m, iterable, |m, entry| table::insert(m, set, entry))
}

pub(crate) fn remove_all(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<()> {
    let doomed = match as_set(m, iterable) {
        Some(other) if other == set => return clear(m, set),
        Some(other) if length(m, other) / 8 > length(m, set) => {
            Value::Object(intersection(m, set, iterable)?)
        }
        _ => iterable,
    };
    for_each(m, doomed, |m, entry| table::remove(m, set, entry).map(drop))?;
    table::tidy(m, set)
}

/// Removes the items that the set has, and adds the others.
pub(crate) fn toggle_all(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<()> {
    if as_set(m, iterable) == Some(set) {
        return clear(m, set);
    }
    let distinct = match known_length(m, iterable) {
        Some(_) => iterable,
        None => Value::Object(set_of(m, iterable)?),
    };
    for_each(m, distinct, |m, entry| match table::remove(m, set, entry)? {
        true => Ok(()),
        false => table::insert(m, set, entry),
    })
}

pub(super) fn retain_all(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<()> {
    let common = intersection(m, set, iterable)?;
    let common = std::mem::take(table_mut(&mut m.heap, common));
    table_mut(&mut m.heap, set).replace_keys(common);
    Ok(())
}

pub(super) fn clear(m: &mut Machine, set: ObjectId) -> Result<()> {
    table_mut(&mut m.heap, set).replace_keys(Default::default());
    Ok(())
}

pub(super) fn union(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<ObjectId> {
    let result = set_of(m, Value::Object(set))?;
    if as_set(m, iterable) != Some(set) {
        add_all(m, result, iterable)?;
    }
    Ok(result)
}

pub(super) fn intersection(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<ObjectId> {
    match as_set(m, iterable) {
        Some(other) if other == set => set_of(m, iterable),
        Some(other) if length(m, other) > length(m, set) => {
            select(m, Value::Object(set), |m, entry| table::contains(m, other, entry))
        }
        _ => select(m, iterable, |m, entry| table::contains(m, set, entry)),
    }
}

pub(super) fn difference(m: &mut Machine, set: ObjectId, iterable: Value) -> Result<ObjectId> {
    if known_length(m, iterable).is_none_or(|few| few < length(m, set) / 4) {
        let result = set_of(m, Value::Object(set))?;
        return remove_all(m, result, iterable).and(Ok(result));
    }
    select(m, Value::Object(set), |m, entry| match as_set(m, iterable) {
        Some(other) => Ok(!table::contains(m, other, entry)?),
        None => Ok(dict::get(m, dict::own(m, iterable)?, entry.key)?.is_none()),
    })
}

pub(super) fn symmetric_difference(
    m: &mut Machine,
    set: ObjectId,
    iterable: Value,
) -> Result<ObjectId> {
    let result = set_of(m, iterable)?;
    toggle_all(m, result, Value::Object(set)).and(Ok(result))
}

/// Whether `item in set` has the answer `expected` for each item.
pub(super) fn each_is_in(
    m: &mut Machine,
    iterable: Value,
    set: ObjectId,
    expected: bool,
) -> Result<bool> {
    let exception = try_for_each(m, iterable, |m, entry| {
        Ok(if table::contains(m, set, entry)? == expected { Continue(()) } else { Break(()) })
    })?;
    Ok(exception.is_none())
}

pub(super) fn length(m: &Machine, set: ObjectId) -> usize {
    table(&m.heap, set).len()
}

/// The length of a set or a plain dict, whose items are known to be distinct.
fn known_length(m: &Machine, iterable: Value) -> Option<usize> {
    match m.heap.object(iterable) {
        Some(Object::Dict(table)) => Some(table.len()),
        _ => as_set(m, iterable).map(|set| length(m, set)),
    }
}

fn select(
    m: &mut Machine,
    iterable: Value,
    mut is_wanted: impl FnMut(&mut Machine, Entry) -> Result<bool>,
) -> Result<ObjectId> {
    let result = new_set(m);
    for_each(m, iterable, |m, entry| match is_wanted(m, entry)? {
        true => table::insert(m, result, entry),
        false => Ok(()),
    })?;
    Ok(result)
}

fn for_each(
    m: &mut Machine,
    iterable: Value,
    mut visit: impl FnMut(&mut Machine, Entry) -> Result<()>,
) -> Result<()> {
    try_for_each(m, iterable, |m, entry| visit(m, entry).map(Continue)).map(drop)
}

/// Visits each item with its hash, which a set already knows.
fn try_for_each(
    m: &mut Machine,
    iterable: Value,
    mut visit: impl FnMut(&mut Machine, Entry) -> Result<ControlFlow<()>>,
) -> Result<Option<()>> {
    let Some(set) = as_set(m, iterable) else {
        return iteration::try_for_each(m, iterable, |m, key| {
            let hash = hash(m, key)?;
            visit(m, Entry { hash, key })
        });
    };
    m.work(table(&m.heap, set).owned_bytes())?;
    let mut next = 0;
    while let Some((slot, entry)) = table(&m.heap, set).entry_from(next) {
        m.charge(1)?;
        let turn = m.scoped(|m| {
            m.heap.keep(entry.key);
            visit(m, entry)
        })?;
        if turn.is_break() {
            return Ok(Some(()));
        }
        next = slot + 1;
    }
    Ok(None)
}
