//! `slice`.

use crate::prelude::*;

pub(crate) static SLICE: TypeSpec = TypeSpec::named("slice");

#[derive(Clone, Copy)]
pub struct Slice {
    pub(crate) start: Value,
    pub(crate) stop: Value,
    pub(crate) step: Value,
}

#[inline]
pub(crate) fn new_slice(m: &mut Machine, start: Value, stop: Value, step: Value) -> Value {
    m.heap.alloc(Object::Slice(Slice { start, stop, step }))
}
