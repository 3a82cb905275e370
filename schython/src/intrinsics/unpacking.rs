//! Splitting an iterable among several targets.

use std::ops::ControlFlow::{Break, Continue};

use super::{Intrinsic, number};
use crate::prelude::*;
use crate::protocol::iteration;
use crate::types::list::{self, new_list};
use crate::types::tuple::new_tuple;

/// A tuple of the items, of which there must be `count`.
pub(crate) fn exactly(m: &mut Machine, iterable: Value, count: usize) -> Result<Value> {
    if let Some(Object::List(items)) = m.heap.object(iterable)
        && items.len() == count
    {
        return Ok(m.heap.alloc(Object::Tuple(items[..].into())));
    }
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
