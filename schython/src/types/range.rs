//! `range`.

use crate::prelude::*;

pub(crate) static RANGE: TypeSpec = TypeSpec::named("range");

/// Each part is a `Value::Int` or a `Value::Big`.
#[derive(Clone, Copy)]
pub struct Range {
    start: Value,
    stop: Value,
    step: Value,
}

impl Range {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.start, self.stop, self.step]);
    }
}
