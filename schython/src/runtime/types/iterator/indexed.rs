//! Iterating, either way, over anything that can be indexed by 0, 1, 2 and so on.

use std::cell::Cell;

use super::{Stream, callable_type, iterator_type, new_stream};
use crate::prelude::*;
use crate::runtime::model::call::call_method;
use crate::runtime::model::lookup::special;
use crate::runtime::protocol::items;

static ITERATOR: TypeSpec = iterator_type("iterator");

pub(crate) static REVERSED: TypeSpec = callable_type(
    "reversed",
    &Primitive::new("reversed", 1..=1, "reversed(a): a's items, from last to first.", reversed),
);

struct Indexed {
    source: Value,
    /// Negative once it has finished.
    index: Cell<i64>,
    step: i64,
}

impl Stream for Indexed {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let index = self.index.get();
        if index < 0 {
            return Ok(None);
        }
        match items::get(m, self.source, Value::Int(index)) {
            Err(error)
                if [Kind::INDEX, errors::STOP_ITERATION]
                    .iter()
                    .any(|&end| errors::is(m, &error, end)) =>
            {
                self.index.set(-1);
                Ok(None)
            }
            item => item.map(Some).inspect(|_| self.index.set(index + self.step)),
        }
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.source);
    }
}

pub(crate) fn by_index(m: &mut Machine, source: Value) -> Value {
    new_stream(m, &ITERATOR, Indexed { source, index: Cell::new(0), step: 1 })
}

fn reversed(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let source = args[0];
    match (special(m, source, names::REVERSED), special(m, source, names::GETITEM)) {
        (Some(Value::Nothing), _) | (None, None) => {
            Err(type_error(format!("'{}' object is not reversible", type_name(m, source))))
        }
        (Some(method), _) => call_method(m, method, source, &[]),
        (None, Some(_)) => {
            let last = items::length(m, source)? - 1;
            Ok(new_stream(m, &REVERSED, Indexed { source, index: Cell::new(last), step: -1 }))
        }
    }
}
