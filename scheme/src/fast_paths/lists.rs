//! Fast paths for lists that are so short that walking them takes no step.

use evalapply_shared::{PairId, Value};

use super::QUICK_ITEMS;
use crate::Heap;
use crate::runtime::list::{reversed, split};

/// The length of a short, proper list.
#[inline]
pub(super) fn length(heap: &Heap, mut rest: Value) -> Option<usize> {
    for length in 0..QUICK_ITEMS {
        if let Value::Nil = rest {
            return Some(length);
        }
        rest = split(heap, rest)?.1;
    }
    None
}

#[inline(never)]
pub(super) fn reverse(heap: &mut Heap, list: Value) -> Option<Value> {
    length(heap, list).map(|_| reversed(heap, list))
}

#[inline(never)]
pub(super) fn tail(heap: &Heap, list: Value, count: usize) -> Option<Value> {
    (count < QUICK_ITEMS).then_some(())?;
    (0..count).try_fold(list, |rest, _| Some(split(heap, rest)?.1))
}

/// `append`, and with `is_in_place`, `append!`.
#[inline(never)]
pub(super) fn append(
    heap: &mut Heap,
    list: Value,
    last: Value,
    is_in_place: bool,
) -> Option<Value> {
    let (mut pairs, length) = ([PairId::default(); QUICK_ITEMS], length(heap, list)?);
    let mut rest = list;
    for slot in &mut pairs[..length] {
        let Value::Pair(pair) = rest else { return None };
        (*slot, rest) = (pair, heap[pair].cdr);
    }
    match pairs[..length] {
        [.., end] if is_in_place => {
            heap[end].cdr = last;
            Some(list)
        }
        ref pairs => Some(pairs.iter().rfold(last, |rest, &pair| heap.cons(heap[pair].car, rest))),
    }
}

/// `memq` and its kin, or with `is_alist`, `assq` and its kin. They all agree about a key that is
/// not in the heap.
#[inline(never)]
pub(super) fn search(heap: &Heap, key: Value, mut rest: Value, is_alist: bool) -> Option<Value> {
    (!key.is_in_heap()).then_some(())?;
    for _ in 0..QUICK_ITEMS {
        if let Value::Nil = rest {
            return Some(Value::False);
        }
        let (item, others) = split(heap, rest)?;
        let (candidate, result) =
            if is_alist { (split(heap, item)?.0, item) } else { (item, rest) };
        if candidate == key {
            return Some(result);
        }
        rest = others;
    }
    None
}
