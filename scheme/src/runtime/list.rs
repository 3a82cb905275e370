//! Walking and building lists, which may be improper, circular or very long.

use evalapply_shared::{Error, Pair, PairId, Result, Value};

use crate::runtime::expect::Expect;
use crate::{Heap, Machine};

/// Looking at this many items counts as one step.
const ITEMS_PER_STEP: usize = 16;

/// A walk along the cdrs of a list. It stops if it finds itself going round in a circle.
pub(crate) struct Walk {
    /// What is left. After the walk it is `Nil` for a proper list, and a pair for a circular one.
    pub rest: Value,
    pub length: usize,
    /// Brent's method: a pair passed earlier, which is moved up each time the length doubles.
    landmark: Option<PairId>,
}

impl Walk {
    pub fn new(list: Value) -> Walk {
        Walk { rest: list, length: 0, landmark: None }
    }

    #[inline]
    pub fn next(&mut self, heap: &Heap) -> Option<PairId> {
        let Value::Pair(pair) = self.rest else { return None };
        if self.landmark == Some(pair) {
            return None;
        }
        self.length += 1;
        if self.length.is_power_of_two() {
            self.landmark = Some(pair);
            // A walk that ends in an error is never charged for.
            heap.note_work(self.length * size_of::<Pair>());
        }
        self.rest = heap[pair].cdr;
        Some(pair)
    }

    /// Goes to the end of `list`.
    pub fn through(m: &mut Machine, list: Value) -> Result<Walk> {
        let mut walk = Walk::new(list);
        while walk.next(&m.heap).is_some() {}
        walk.charge(m)?;
        Ok(walk)
    }

    pub fn charge(&self, m: &mut Machine) -> Result<()> {
        charge_for(m, self.length)
    }

    /// Charges for a walk that has come to its end, and checks that `list` was a proper one.
    pub fn finish(&self, m: &mut Machine, list: Value) -> Result<()> {
        self.charge(m)?;
        if self.rest == Value::Nil { Ok(()) } else { Err(not_a_list(m, list)) }
    }
}

/// Charges for looking at so many items of a list, vector or string.
#[inline]
pub(crate) fn charge_for(m: &mut Machine, items: usize) -> Result<()> {
    m.charge(items / ITEMS_PER_STEP)
}

pub(crate) fn not_a_list(m: &Machine, value: Value) -> Error {
    let error = m.wrong_type("a list", value);
    let mut walk = Walk::new(value);
    while walk.next(&m.heap).is_some() {}
    match (value, walk.rest) {
        (_, Value::Pair(_)) => error.help("its pairs go round in a circle, so it has no end"),
        (Value::Pair(_), _) => {
            error.help("a list ends in '(); (cons 1 2) is a pair but not a list")
        }
        _ => error,
    }
}

/// The length of a proper list.
pub(crate) fn length(m: &mut Machine, list: Value) -> Result<usize> {
    let walk = Walk::through(m, list)?;
    if walk.rest == Value::Nil { Ok(walk.length) } else { Err(not_a_list(m, list)) }
}

/// A new list in the opposite order. `list` must be a proper one.
#[inline]
pub(crate) fn reversed(heap: &mut Heap, list: Value) -> Value {
    let (mut rest, mut reversed) = (list, Value::Nil);
    while let Some((item, others)) = split(heap, rest) {
        (rest, reversed) = (others, heap.new_pair(item, reversed));
    }
    heap.keep(reversed)
}

/// The items of a proper list.
pub(crate) fn items(m: &mut Machine, list: Value) -> Result<Vec<Value>> {
    let (mut walk, mut items) = (Walk::new(list), Vec::with_capacity(ITEMS_PER_STEP));
    while let Some(pair) = walk.next(&m.heap) {
        items.push(m.heap[pair].car);
    }
    walk.finish(m, list)?;
    Ok(items)
}

pub(crate) fn build(m: &mut Machine, items: &[Value]) -> Result<Value> {
    build_onto(m, items, Value::Nil)
}

/// The items must be safe from the collector, which may run.
pub(crate) fn build_onto(m: &mut Machine, items: &[Value], tail: Value) -> Result<Value> {
    reserve_pairs(m, items.len())?;
    let list = items.iter().rfold(tail, |rest, &item| m.heap.new_pair(item, rest));
    Ok(m.heap.keep(list))
}

pub(crate) fn reserve_pairs(m: &mut Machine, count: usize) -> Result<()> {
    m.reserve(count.saturating_mul(size_of::<Pair>()))
}

/// The car and the cdr, if `value` is a pair.
#[inline]
pub(crate) fn split(heap: &Heap, value: Value) -> Option<(Value, Value)> {
    if let Value::Pair(pair) = value { Some((heap[pair].car, heap[pair].cdr)) } else { None }
}
