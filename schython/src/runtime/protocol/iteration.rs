//! `iter` and `next`, and the loops that built-ins make of them.

use std::ops::ControlFlow;

use evalapply_shared::GeneratorState;

use crate::prelude::*;
use crate::runtime::model::call::{call_method, call_special};
use crate::runtime::model::lookup::special;
use crate::runtime::operator::Operator;
use crate::runtime::types::{dict, iterator, list};

pub(crate) fn is_iterable(m: &mut Machine, value: Value) -> bool {
    match special(m, value, names::ITER) {
        Some(method) => method != Value::Nothing,
        None => special(m, value, names::GETITEM).is_some(),
    }
}

pub(crate) fn iter(m: &mut Machine, iterable: Value) -> Result<Value> {
    if let Some(iterator) = quick_iter(m, iterable) {
        return Ok(iterator);
    }
    if !is_iterable(m, iterable) {
        return Err(type_error(format!("'{}' object is not iterable", type_name(m, iterable))));
    }
    let Some(method) = special(m, iterable, names::ITER) else {
        return Ok(iterator::by_index(m, iterable));
    };
    let iterator = call_method(m, method, iterable, &[])?;
    if special(m, iterator, names::NEXT).is_none() {
        let name = type_name(m, iterator);
        return Err(type_error(format!("iter() returned non-iterator of type '{name}'")));
    }
    Ok(iterator)
}

/// The fast path of [`iter`].
#[inline(never)]
pub(crate) fn quick_iter(m: &mut Machine, iterable: Value) -> Option<Value> {
    match m.heap.object(iterable) {
        Some(Object::List(_)) => iterator::over_list(m, iterable).ok(),
        Some(Object::Tuple(_)) => iterator::over_tuple(m, iterable).ok(),
        Some(Object::Str(_)) => Some(iterator::over_str(m, iterable)),
        Some(&Object::Range(range)) => range.iterator(m).ok(),
        Some(Object::Iterator { .. }) => Some(m.heap.keep(iterable)),
        Some(Object::Dict(_) | Object::Native { .. }) => dict::views::quick_iter(m, iterable),
        _ => matches!(iterable, Value::Generator(_)).then(|| m.heap.keep(iterable)),
    }
}

/// The next item, or `None` in place of a `StopIteration`. The item may not be pinned.
#[inline(always)]
pub(crate) fn next(m: &mut Machine, iterator: Value) -> Result<Option<Value>> {
    match iterator {
        Value::Object(id) if matches!(m.heap[id], Object::Iterator { .. }) => {
            iterator::advance(m, id)
        }
        _ => next_by_calling(m, iterator),
    }
}

fn next_by_calling(m: &mut Machine, iterator: Value) -> Result<Option<Value>> {
    if let Value::Generator(generator) = iterator {
        m.heap.keep(iterator);
        let item = m.wait_for(|m| m.resume_generator(generator, Ok(Value::Nothing)))?;
        return Ok((m.generator_state(generator) != GeneratorState::Finished).then_some(item));
    }
    match call_special(m, iterator, names::NEXT, &[]) {
        Ok(None) => {
            Err(type_error(format!("'{}' object is not an iterator", type_name(m, iterator))))
        }
        Err(error) if errors::is(m, &error, errors::STOP_ITERATION) => Ok(None),
        item => item,
    }
}

/// Visits each item until `visit` breaks off.
///
/// Nothing stays pinned from one turn to the next, so memory stays flat, and a value that `visit`
/// wants to remember must go into an object: see [`fold`] and [`collect`].
pub(crate) fn try_for_each<T>(
    m: &mut Machine,
    iterable: Value,
    visit: impl FnMut(&mut Machine, Value) -> Result<ControlFlow<T>>,
) -> Result<Option<T>> {
    let iterator = iter(m, iterable)?;
    visit_each(m, iterator, |m| next(m, iterator), visit)
}

#[inline(always)]
fn visit_each<T>(
    m: &mut Machine,
    iterator: Value,
    next: impl Fn(&mut Machine) -> Result<Option<Value>>,
    mut visit: impl FnMut(&mut Machine, Value) -> Result<ControlFlow<T>>,
) -> Result<Option<T>> {
    // A generator takes steps of its own for its items.
    let steps = usize::from(!matches!(iterator, Value::Generator(_)));
    loop {
        m.charge(steps)?;
        m.reserve(0)?;
        let turn = m.scoped(|m| match next(m)? {
            Some(item) => {
                m.heap.keep(item);
                Ok(visit(m, item)?.map_break(Some))
            }
            None => Ok(ControlFlow::Break(None)),
        })?;
        if let ControlFlow::Break(result) = turn {
            return Ok(result);
        }
    }
}

pub(crate) fn for_each(
    m: &mut Machine,
    iterable: Value,
    mut visit: impl FnMut(&mut Machine, Value) -> Result<()>,
) -> Result<()> {
    try_for_each::<()>(m, iterable, |m, item| visit(m, item).map(ControlFlow::Continue)).map(drop)
}

/// Combines the items into one value, keeping only the latest combination alive.
pub(crate) fn fold(
    m: &mut Machine,
    iterable: Value,
    start: Value,
    mut combine: impl FnMut(&mut Machine, Value, Value) -> Result<Value>,
) -> Result<Value> {
    try_fold(m, iterable, start, None, |m, so_far, item| {
        combine(m, so_far, item).map(ControlFlow::Continue)
    })
}

/// As [`fold`], until `combine` breaks off with the result. If `quick` is an operator whose fast
/// path does what `combine` does, a compiled generator need not pause for each item.
pub(crate) fn try_fold(
    m: &mut Machine,
    iterable: Value,
    start: Value,
    quick: Option<Operator>,
    mut combine: impl FnMut(&mut Machine, Value, Value) -> Result<ControlFlow<Value, Value>>,
) -> Result<Value> {
    let Value::Pair(latest) = m.heap.cons(start, Value::Nil) else {
        unreachable!("cons makes a pair")
    };
    let iterator = iter(m, iterable)?;
    let next = |m: &mut Machine| match (iterator, quick) {
        (Value::Generator(generator), Some(quick)) => m.gather_from(generator, quick, latest),
        _ => next(m, iterator),
    };
    visit_each(m, iterator, next, |m, item| {
        let flow = combine(m, m.heap[latest].car, item)?;
        let (ControlFlow::Break(result) | ControlFlow::Continue(result)) = flow;
        m.heap[latest].car = result;
        Ok(flow.map_continue(drop))
    })?;
    Ok(m.heap[latest].car)
}

/// All the items, each of them pinned.
pub(crate) fn collect(m: &mut Machine, iterable: Value) -> Result<Vec<Value>> {
    let items = match m.heap.object(iterable) {
        Some(Object::List(items)) => items.clone(),
        Some(Object::Tuple(items)) => items.to_vec(),
        _ => {
            let list = list::list_of(m, iterable)?;
            std::mem::take(list::items_mut(m, list)?)
        }
    };
    for &item in &items {
        m.heap.keep(item);
    }
    m.reserve(size_of_val(&items[..])).and(Ok(items))
}
