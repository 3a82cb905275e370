//! Iterating over a set.

use super::table::table;
use crate::prelude::*;
use crate::runtime::types::iterator::{Iter, iterator_type, new_iterator};

static SET_ITERATOR: TypeSpec = iterator_type("set_iterator");

#[derive(Clone, Copy)]
pub struct Cursor {
    set: ObjectId,
    slot: usize,
    /// The set's length at the start.
    length: usize,
}

impl Cursor {
    /// The next key, and the cursor as it is after that.
    #[inline]
    pub(crate) fn next(self, m: &Machine) -> Result<Option<(Value, Cursor)>> {
        let keys = table(&m.heap, self.set);
        if keys.len() != self.length {
            return Err(errors::RUNTIME
                .error("Set changed size during iteration")
                .help("loop over a copy, as in `for x in list(s):`"));
        }
        let found = keys.entry_from(self.slot);
        Ok(found.map(|(slot, entry)| (entry.key, Cursor { slot: slot + 1, ..self })))
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(Value::Object(self.set));
    }
}

pub(super) fn over_set(m: &mut Machine, set: ObjectId) -> Value {
    let cursor = Cursor { set, slot: 0, length: super::table::walked(&m.heap, set).len() };
    new_iterator(m, &SET_ITERATOR, Iter::Set(cursor))
}
