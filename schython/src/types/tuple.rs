//! `tuple`.

use crate::prelude::*;

pub(crate) static TUPLE: TypeSpec =
    TypeSpec { allows_subclasses: true, ..TypeSpec::named("tuple") };

#[inline]
pub(crate) fn new_tuple(m: &mut Machine, items: &[Value]) -> Value {
    match items {
        [] => m.language.empty_tuple,
        _ => m.heap.alloc(Object::Tuple(smallvec::SmallVec::from_slice(items))),
    }
}

/// The items of the tuple that `tuple` is or wraps.
pub(crate) fn items(m: &Machine, tuple: Value) -> Result<&[Value]> {
    match m.heap.object(plain(m, tuple)) {
        Some(Object::Tuple(items)) => Ok(items),
        _ => Err(errors::wrong_receiver(m, tuple)),
    }
}
