//! `list`.

use crate::prelude::*;

pub(crate) static LIST: TypeSpec = TypeSpec { allows_subclasses: true, ..TypeSpec::named("list") };

#[inline]
pub(crate) fn new_list(m: &mut Machine, items: Vec<Value>) -> Value {
    m.heap.alloc(Object::List(items))
}

/// The items of the list that `list` is or wraps.
pub(crate) fn items(m: &Machine, list: Value) -> Result<&[Value]> {
    match m.heap.object(plain(m, list)) {
        Some(Object::List(items)) => Ok(items),
        _ => Err(errors::wrong_receiver(m, list)),
    }
}

pub(crate) fn items_mut(m: &mut Machine, list: Value) -> Result<&mut Vec<Value>> {
    items(m, list)?;
    match m.heap.object_mut(plain(m, list)) {
        Some(Object::List(items)) => Ok(items),
        _ => unreachable!("the list has just been checked"),
    }
}

pub(crate) fn push(m: &mut Machine, list: Value, item: Value) -> Result<()> {
    items_mut(m, list)?.push(item);
    m.heap.count(size_of::<Value>());
    Ok(())
}

/// The fast path of [`push`].
#[inline]
pub(crate) fn quick_push(heap: &mut Heap, list: ObjectId, item: Value) -> Option<Value> {
    let Object::List(items) = &mut heap[list] else { return None };
    items.push(item);
    heap.count(size_of::<Value>());
    Some(Value::Nothing)
}
