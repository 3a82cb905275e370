//! Splitting an iterable among several targets.

use std::ops::ControlFlow::{Break, Continue};

use super::{Intrinsic, number};
use crate::fast_paths::{self, QUICK_ITEMS};
use crate::prelude::*;
use crate::runtime::protocol::iteration;
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::tuple::new_tuple;

/// A tuple of the items, of which there must be `count`.
pub(crate) fn exactly(m: &mut Machine, iterable: Value, count: usize) -> Result<Value> {
    check_iterable(m, iterable)?;
    let taken = new_list(m, Vec::with_capacity(count + 1));
    iteration::try_for_each(m, iterable, |m, item| {
        list::push(m, taken, item)?;
        Ok(if list::items(m, taken)?.len() > count { Break(()) } else { Continue(()) })
    })?;
    let items = std::mem::take(list::items_mut(m, taken)?);
    match items.len() {
        got if got < count => {
            Err(value_error(format!("not enough values to unpack (expected {count}, got {got})")))
        }
        got if got > count => {
            Err(value_error(format!("too many values to unpack (expected {count})")))
        }
        _ => Ok(new_tuple(m, &items)),
    }
}

/// `(iterable, targets before the star, targets after it)`
pub(crate) static AROUND_STAR: Intrinsic = Intrinsic::new("unpack-around-star", |m, args| {
    around_star(m, args[0], number(args[1]), number(args[2]))
})
.with_fast_path(|m, args| {
    // The usual `first, *rest = items`.
    let [whole, Value::Int(1), Value::Int(0)] = *args else { return None };
    let count = fast_paths::items(&m.heap, whole)?.len().checked_sub(1)?;
    let mut rest = (count <= QUICK_ITEMS).then(|| m.heap.vector(count))?;
    let (&first, others) = fast_paths::items(&m.heap, whole)?.split_first()?;
    rest.extend_from_slice(others);
    let rest = new_list(m, rest);
    Some(new_tuple(m, &[first, rest]))
});

/// A tuple of the first and last items, with a list of all the others between them.
pub(super) fn around_star(
    m: &mut Machine,
    iterable: Value,
    before: usize,
    after: usize,
) -> Result<Value> {
    check_iterable(m, iterable)?;
    let mut items = iteration::collect(m, iterable)?;
    let (least, got) = (before + after, items.len());
    if got < least {
        return Err(value_error(format!(
            "not enough values to unpack (expected at least {least}, got {got})"
        )));
    }
    let middle = new_list(m, items.drain(before..got - after).collect());
    items.insert(before, middle);
    Ok(new_tuple(m, &items))
}

fn check_iterable(m: &mut Machine, value: Value) -> Result<()> {
    if iteration::is_iterable(m, value) {
        return Ok(());
    }
    Err(type_error(format!("cannot unpack non-iterable {} object", type_name(m, value))))
}
