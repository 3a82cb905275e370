//! The built-in iterators, which `for` advances without calling `__next__`.

use crate::prelude::*;
use crate::protocol::items;

pub enum Iter {
    /// Over an object that has only `__getitem__`.
    ByIndex {
        source: Value,
        index: i64,
    },
    Finished,
}

impl Iter {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        match self {
            Iter::ByIndex { source, .. } => tracer.mark(*source),
            Iter::Finished => {}
        }
    }
}

static ITERATOR: TypeSpec = TypeSpec::named("iterator");

pub(crate) fn by_index(m: &mut Machine, source: Value) -> Value {
    let class = ITERATOR.class(m);
    m.heap.alloc(Object::Iterator { class, state: Iter::ByIndex { source, index: 0 } })
}

#[inline(always)]
pub(crate) fn advance(m: &mut Machine, id: ObjectId) -> Result<Option<Value>> {
    let Object::Iterator { state: Iter::ByIndex { source, index }, .. } = &mut m.heap[id] else {
        return Ok(None);
    };
    *index += 1;
    let (source, index) = (*source, *index - 1);
    match items::get(m, source, Value::Int(index)) {
        Err(error) if errors::is(m, &error, Kind::INDEX) => Ok(None),
        item => item.map(Some),
    }
}
