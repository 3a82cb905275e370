//! Iterating over a dict, and noticing when it changes meanwhile.

use super::table;
use crate::prelude::*;
use crate::runtime::types::iterator::{Iter, iterator_type, new_iterator};
use crate::runtime::types::tuple::new_tuple;

/// By [`Part`].
static FORWARDS: [TypeSpec; 3] = [
    iterator_type("dict_keyiterator"),
    iterator_type("dict_valueiterator"),
    iterator_type("dict_itemiterator"),
];
static BACKWARDS: [TypeSpec; 3] = [
    iterator_type("dict_reversekeyiterator"),
    iterator_type("dict_reversevalueiterator"),
    iterator_type("dict_reverseitemiterator"),
];

/// What an iterator or a view shows of each entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Key,
    Value,
    Pair,
}

#[derive(Clone, Copy)]
pub struct Cursor {
    dict: ObjectId,
    /// The border between the entries that have been visited and the rest.
    position: usize,
    /// The dict's length at the start.
    length: usize,
    remaining: usize,
    part: Part,
    is_backwards: bool,
}

impl Cursor {
    /// The next item, and the cursor as it is after that.
    #[inline]
    pub(crate) fn next(self, m: &mut Machine) -> Result<Option<(Value, Cursor)>> {
        let entries = table(&m.heap, self.dict);
        if entries.len() != self.length {
            return Err(errors::RUNTIME
                .error("dictionary changed size during iteration")
                .help("loop over a copy of the keys, as in `for key in list(d):`"));
        }
        let found = match self.is_backwards {
            true => entries.pair_before(self.position),
            false => entries.pair_from(self.position),
        };
        let Some((position, key, value)) = found else { return Ok(None) };
        let Some(remaining) = self.remaining.checked_sub(1) else {
            return Err(errors::RUNTIME.error("dictionary keys changed during iteration"));
        };
        let item = match self.part {
            Part::Key => key,
            Part::Value => value,
            Part::Pair => new_tuple(m, &[key, value]),
        };
        let position = position + usize::from(!self.is_backwards);
        Ok(Some((item, Cursor { position, remaining, ..self })))
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(Value::Object(self.dict));
    }

    fn at_start(m: &Machine, dict: ObjectId, part: Part) -> Cursor {
        let length = super::walked(&m.heap, dict).len();
        Cursor { dict, position: 0, length, remaining: length, part, is_backwards: false }
    }
}

pub(super) fn forwards(m: &mut Machine, dict: ObjectId, part: Part) -> Value {
    new_iterator(m, &FORWARDS[part as usize], Iter::Dict(Cursor::at_start(m, dict, part)))
}

pub(super) fn backwards(m: &mut Machine, dict: ObjectId, part: Part) -> Value {
    let cursor =
        Cursor { position: usize::MAX, is_backwards: true, ..Cursor::at_start(m, dict, part) };
    new_iterator(m, &BACKWARDS[part as usize], Iter::Dict(cursor))
}
