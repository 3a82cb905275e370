//! Assigning to and deleting a list's items and slices.

use super::{MOVES_PER_STEP, items, items_mut, list_of, remove_at};
use crate::prelude::*;
use crate::runtime::protocol::iteration;
use crate::runtime::types::sequence::{position, subscript};
use crate::runtime::types::slice::{Bounds, Indices, is_slice};

pub(super) fn set_item(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (list, key, value) = (args[0], args[1], args[2]);
    if is_slice(m, key) {
        set_slice(m, list, key, value)?;
    } else {
        let position = assigned_position(m, list, key)?;
        items_mut(m, list)?[position] = value;
    }
    Ok(Value::Nothing)
}

pub(super) fn delete_item(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (list, key) = (args[0], args[1]);
    if is_slice(m, key) {
        let picked = Bounds::read(m, key)?.fit(items(m, list)?.len());
        delete_slice(m, list, picked)?;
    } else {
        let position = assigned_position(m, list, key)?;
        remove_at(m, list, position)?;
    }
    Ok(Value::Nothing)
}

fn assigned_position(m: &mut Machine, list: Value, key: Value) -> Result<usize> {
    let index = subscript(m, key, "list")?;
    position(index, items(m, list)?.len())
        .ok_or_else(|| Kind::INDEX.error("list assignment index out of range"))
}

fn set_slice(m: &mut Machine, list: Value, slice: Value, iterable: Value) -> Result<()> {
    let bounds = Bounds::read(m, slice)?;
    if !iteration::is_iterable(m, iterable) {
        return Err(type_error(match bounds.fit(0).step {
            1 => "can only assign an iterable",
            _ => "must assign iterable to extended slice",
        }));
    }
    let new = list_of(m, iterable)?;
    let new = std::mem::take(items_mut(m, new)?);
    let picked = bounds.fit(items(m, list)?.len());
    if new.len() == picked.count {
        let items = items_mut(m, list)?;
        picked.positions().zip(new).for_each(|(position, item)| items[position] = item);
        return Ok(());
    }
    if picked.step != 1 {
        return Err(value_error(format!(
            "attempt to assign sequence of size {} to extended slice of size {}",
            new.len(),
            picked.count
        )));
    }
    replace_run(m, list, cast::size(picked.start), picked.count, new)
}

fn delete_slice(m: &mut Machine, list: Value, picked: Indices) -> Result<()> {
    if picked.step == 1 {
        return replace_run(m, list, cast::size(picked.start), picked.count, Vec::new());
    }
    m.charge(items(m, list)?.len() / MOVES_PER_STEP)?;
    let items = items_mut(m, list)?;
    picked.positions().for_each(|position| items[position] = Value::Unbound);
    items.retain(|&item| item != Value::Unbound);
    Ok(())
}

fn replace_run(
    m: &mut Machine,
    list: Value,
    start: usize,
    count: usize,
    new: Vec<Value>,
) -> Result<()> {
    m.charge((items(m, list)?.len() - start) / MOVES_PER_STEP)?;
    items_mut(m, list)?.splice(start..start + count, new);
    Ok(())
}
