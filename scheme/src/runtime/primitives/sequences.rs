//! What strings, vectors and bytevectors have in common, written once for any [`Element`].

use evalapply_shared::{Kind, Result, Value};

use super::integer;
use crate::Machine;
use crate::runtime::expect::{Element, Expect};
use crate::runtime::list;

/// Asks for room for `count` elements.
pub(super) fn reserve<T>(m: &mut Machine, count: usize) -> Result<()> {
    m.reserve(count.saturating_mul(size_of::<T>()))
}

pub(super) fn new<T: Element>(m: &mut Machine, items: Vec<T>) -> Result<Value> {
    reserve::<T>(m, items.len())?;
    Ok(m.heap.alloc(T::collect(items)))
}

/// The elements that `(sequence [start] [end])` selects.
pub(super) fn slice<'m, T: Element>(m: &'m Machine, args: &[Value]) -> Result<&'m [T]> {
    let items = m.items(args[0])?;
    let items = &items[m.range(&args[1..], items.len())?];
    m.heap.note_work(size_of_val(items));
    Ok(items)
}

pub(super) fn is<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(m.heap.object(args[0]).and_then(T::view).is_some().into())
}

pub(super) fn of<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let items = args.iter().map(|&item| T::from_value(m, item)).collect::<Result<_>>()?;
    new::<T>(m, items)
}

/// `(make count [fill])`
pub(super) fn make<T: Element>(m: &mut Machine, args: &[Value], usual_fill: T) -> Result<Value> {
    let count = m.natural(args[0])?;
    let fill = args.get(1).map_or(Ok(usual_fill), |&fill| T::from_value(m, fill))?;
    reserve::<T>(m, count)?;
    Ok(m.heap.alloc(T::collect(vec![fill; count])))
}

pub(super) fn length<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(integer(m.items::<T>(args[0])?.len()))
}

pub(super) fn get<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let items = m.items::<T>(args[0])?;
    Ok(items[m.index(args[1], items.len())?].to_value())
}

pub(super) fn set<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let index = m.index(args[1], m.items::<T>(args[0])?.len())?;
    m.items_mut(args[0])?[index] = T::from_value(m, args[2])?;
    Ok(Value::Nothing)
}

/// Copies part of a sequence into a new one, which may be of another kind.
pub(super) fn copy<From: Element, To: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    reserve::<To>(m, slice::<From>(m, args)?.len())?;
    let items = slice::<From>(m, args)?.iter().map(|item| To::from_value(m, item.to_value()));
    let items = items.collect::<Result<_>>()?;
    Ok(m.heap.alloc(To::collect(items)))
}

/// `(copy! to at from [start] [end])`
pub(super) fn copy_into<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let room = m.range(&args[1..2], m.items::<T>(args[0])?.len())?;
    let items = slice::<T>(m, &args[2..])?.to_vec();
    if items.len() > room.len() {
        return Err(Kind::INDEX.error(format!(
            "{} items do not fit in {}",
            items.len(),
            room.len()
        )));
    }
    m.items_mut(args[0])?[room][..items.len()].copy_from_slice(&items);
    list::charge_for(m, items.len()).and(Ok(Value::Nothing))
}

/// `(fill! sequence x [start] [end])`
pub(super) fn fill<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let range = m.range(&args[2..], m.items::<T>(args[0])?.len())?;
    let fill = T::from_value(m, args[1])?;
    m.items_mut(args[0])?[range.clone()].fill(fill);
    list::charge_for(m, range.len()).and(Ok(Value::Nothing))
}

pub(super) fn append<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let total = args.iter().map(|&part| Ok(m.items::<T>(part)?.len())).sum::<Result<usize>>()?;
    reserve::<T>(m, total)?;
    let mut items = Vec::with_capacity(total);
    for &part in args {
        items.extend_from_slice(m.items::<T>(part)?);
    }
    Ok(m.heap.alloc(T::collect(items)))
}

pub(super) fn to_list<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    list::reserve_pairs(m, slice::<T>(m, args)?.len())?;
    let items = slice::<T>(m, args)?.to_vec();
    Ok(items.into_iter().rfold(Value::Nil, |rest, item| m.heap.cons(item.to_value(), rest)))
}

pub(super) fn from_list<T: Element>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let items = list::items(m, args[0])?;
    of::<T>(m, &items)
}
