//! `set` and `frozenset`.

use crate::prelude::*;

pub(crate) static SET: TypeSpec = TypeSpec { allows_subclasses: true, ..TypeSpec::named("set") };
pub(crate) static FROZEN_SET: TypeSpec =
    TypeSpec { allows_subclasses: true, ..TypeSpec::named("frozenset") };

pub struct Set {
    keys: Vec<Value>,
}

impl Set {
    pub(crate) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.keys);
    }

    pub(crate) fn owned_bytes(&self) -> usize {
        size_of_val(&self.keys[..])
    }
}
