//! `eq?`, `eqv?` and `equal?`, and hashes that agree with them.

use std::hash::{Hash, Hasher};

use evalapply_shared::{Result, Value};
use rustc_hash::{FxHashSet, FxHasher};

use crate::runtime::list;
use crate::runtime::object::Object;
use crate::{Heap, Machine};

/// `equal?` compares this many pairs and vectors before it suspects a cycle and starts to keep
/// track of them.
const CARELESS_COMPARISONS: usize = 100_000;
/// A hash looks at no more than this many parts of a key, so it ends even on a circular one.
const HASHED_PARTS: usize = 256;

#[derive(Clone, Copy)]
pub(crate) enum Equivalence {
    Eq,
    Eqv,
    Equal,
}

impl Equivalence {
    #[inline(always)]
    pub fn holds(self, m: &mut Machine, a: Value, b: Value) -> Result<bool> {
        match (self, a) {
            (Equivalence::Equal, Value::Pair(_) | Value::Object(_)) => equal(m, a, b),
            (Equivalence::Eq, _) => Ok(a == b),
            (_, Value::Big(_) | Value::Object(_)) => m.work(0).map(|()| eqv(&m.heap, a, b)),
            _ => Ok(a == b),
        }
    }

    pub fn hash(self, m: &mut Machine, key: Value) -> Result<u64> {
        let is_deep = matches!(self, Equivalence::Equal);
        let (mut hasher, mut later, mut next) = (FxHasher::default(), Vec::new(), Some(key));
        for _ in 0..HASHED_PARTS {
            let Some(part) = next.take().or_else(|| later.pop()) else { break };
            m.work(0)?;
            let heap = &m.heap;
            match (part, heap.object(part)) {
                (Value::Big(big), _) => heap.read_big(big).hash(&mut hasher),
                (_, Some(&(Object::Ratio(a, b) | Object::Complex(a, b)))) => later.extend([a, b]),
                (Value::Pair(pair), _) if is_deep => {
                    hasher.write_u8(1);
                    later.push(heap[pair].cdr);
                    next = Some(heap[pair].car);
                }
                (_, Some(Object::Vector(items))) if is_deep => {
                    later.extend(items.iter().take(HASHED_PARTS));
                }
                (_, Some(Object::String(text))) if is_deep => read(heap, text).hash(&mut hasher),
                (_, Some(Object::Bytes(bytes))) if is_deep => read(heap, bytes).hash(&mut hasher),
                _ => part.hash(&mut hasher),
            }
        }
        Ok(hasher.finish())
    }
}

/// Reports the work of going through `items`.
fn read<'a, T>(heap: &Heap, items: &'a [T]) -> &'a [T] {
    heap.note_work(size_of_val(items));
    items
}

/// The same object, or numbers of the same value and exactness.
pub(crate) fn eqv(heap: &Heap, a: Value, b: Value) -> bool {
    match (a, b) {
        _ if a == b => true,
        (Value::Big(a), Value::Big(b)) => *heap.read_big(a) == heap[b],
        (Value::Object(a), Value::Object(b)) => match (&heap[a], &heap[b]) {
            (&Object::Ratio(a, i), &Object::Ratio(b, j))
            | (&Object::Complex(a, i), &Object::Complex(b, j)) => {
                eqv(heap, a, b) && eqv(heap, i, j)
            }
            _ => false,
        },
        _ => false,
    }
}

/// Whether two values would print alike. Two parts that meet for a second time are taken to be
/// equal, since any difference between them will be found from their first meeting.
pub(crate) fn equal(m: &mut Machine, a: Value, b: Value) -> Result<bool> {
    let (mut next, mut later) = (Some((a, b)), Vec::new());
    let (mut compared, mut met) = (0, FxHashSet::default());
    while let Some((a, b)) = next.take().or_else(|| later.pop()) {
        m.work(0)?;
        if eqv(&m.heap, a, b) {
            continue;
        }
        if compared > CARELESS_COMPARISONS && !met.insert((a, b)) {
            continue;
        }
        let size = match (a, b, m.heap.object(a), m.heap.object(b)) {
            (Value::Pair(a), Value::Pair(b), ..) => {
                later.push((m.heap[a].cdr, m.heap[b].cdr));
                next = Some((m.heap[a].car, m.heap[b].car));
                1
            }
            (.., Some(Object::Vector(a)), Some(Object::Vector(b))) if a.len() == b.len() => {
                later.extend(a.iter().copied().zip(b.iter().copied()));
                a.len()
            }
            (.., Some(Object::String(a)), Some(Object::String(b))) if read(&m.heap, a) == b => {
                a.len()
            }
            (.., Some(Object::Bytes(a)), Some(Object::Bytes(b))) if read(&m.heap, a) == b => {
                a.len()
            }
            _ => return Ok(false),
        };
        compared += size;
        m.charge(1)?;
        list::charge_for(m, size)?;
        if met.len() == met.capacity() && !met.is_empty() {
            m.reserve(2 * size_of::<(Value, Value)>() * (met.len() + later.len()))?;
        }
    }
    Ok(true)
}
