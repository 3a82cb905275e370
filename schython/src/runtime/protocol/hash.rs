//! Hashes. Those of numbers, and of tuples of numbers, are CPython's, because the order in which a
//! set prints depends on them.

use std::hash::BuildHasher;

use super::comparison::{QUICK_LENGTH, QUICK_NESTING};
use crate::prelude::*;
use crate::runtime::model::call::call_method;
use crate::runtime::model::lookup::special;

/// Numbers hash to their value modulo this prime, so that equal numbers of any type hash alike.
pub(crate) const MODULUS: i64 = (1 << 61) - 1;

pub(crate) fn hash(m: &mut Machine, value: Value) -> Result<i64> {
    if let Some(hash) = quick_hash(&m.heap, value) {
        return Ok(hash);
    }
    let Some(method) = special(m, value, names::HASH).filter(|&method| method != Value::Nothing)
    else {
        return Err(type_error(format!("unhashable type: '{}'", type_name(m, value))));
    };
    m.charge(1)?;
    m.scoped(|m| {
        let result = call_method(m, method, value, &[])?;
        match plain(m, result) {
            Value::Int(hash) => Ok(never_minus_one(hash)),
            integer @ (Value::Big(_) | Value::True | Value::False) => hash(m, integer),
            _ => Err(type_error("__hash__ method should return an integer")),
        }
    })
}

/// The fast path of [`hash`], for small integers, strings and short tuples of those.
#[inline(always)]
pub(crate) fn quick_hash(heap: &Heap, value: Value) -> Option<i64> {
    match value {
        Value::Int(integer) => Some(of_integer(integer)),
        _ if let Some(Object::Str(string)) = heap.object(value) => Some(string.hash(heap)),
        _ => hash_within(heap, value, QUICK_NESTING),
    }
}

fn hash_within(heap: &Heap, value: Value, nesting: usize) -> Option<i64> {
    match value {
        Value::Int(integer) => Some(of_integer(integer)),
        Value::True => Some(1),
        Value::False => Some(0),
        Value::Nothing => Some((address_of_immediate(value) / 32) as i64),
        _ => match heap.object(value)? {
            Object::Tuple(items) if nesting > 0 && items.len() <= QUICK_LENGTH => {
                let mut hasher = TupleHasher::default();
                for &item in items {
                    hasher.add(match item {
                        Value::Int(integer) => of_integer(integer),
                        _ if let Some(Object::Str(string)) = heap.object(item) => string.hash(heap),
                        _ => hash_within(heap, item, nesting - 1)?,
                    });
                }
                Some(hasher.finish())
            }
            _ => None,
        },
    }
}

#[inline(always)]
pub(crate) fn of_integer(integer: i64) -> i64 {
    if (0..MODULUS).contains(&integer) { integer } else { never_minus_one(integer % MODULUS) }
}

pub(crate) fn of_identity(m: &mut Machine, value: Value) -> i64 {
    (identity(m, value) / 32) as i64
}

/// Python's `id`: a number that no other living object has, and that looks like an address.
pub(crate) fn identity(m: &mut Machine, value: Value) -> u64 {
    if value.is_in_heap() {
        address(0, m.heap.identity(value))
    } else {
        address_of_immediate(value)
    }
}

fn address_of_immediate(value: Value) -> u64 {
    match value {
        Value::Primitive(id) => address(3, usize::from(id) as u64),
        Value::Int(small @ -0x8000_0000..0x8000_0000) => {
            address(5, cast::low_bits::<u32>(small).into())
        }
        _ => address(6, cast::low_bits::<u32>(rustc_hash::FxBuildHasher.hash_one(value)).into()),
    }
}

fn address(kind: u64, index: u64) -> u64 {
    0x7f00_0000_0000 + (kind << 37) + index * 32
}

/// CPython keeps -1 to signal an error.
#[inline(always)]
pub(crate) fn never_minus_one(hash: i64) -> i64 {
    if hash == -1 { -2 } else { hash }
}

/// Combines the hashes of a tuple's items, by one lane of xxHash.
pub(crate) struct TupleHasher {
    state: u64,
    length: u64,
}

const PRIME_1: u64 = 11_400_714_785_074_694_791;
const PRIME_2: u64 = 14_029_467_366_897_019_727;
const PRIME_5: u64 = 2_870_177_450_012_600_261;

impl Default for TupleHasher {
    fn default() -> Self {
        TupleHasher { state: PRIME_5, length: 0 }
    }
}

impl TupleHasher {
    #[inline]
    pub fn add(&mut self, hash: i64) {
        let mixed = self.state.wrapping_add((hash as u64).wrapping_mul(PRIME_2));
        self.state = mixed.rotate_left(31).wrapping_mul(PRIME_1);
        self.length += 1;
    }

    #[inline]
    pub fn finish(self) -> i64 {
        never_minus_one(self.state.wrapping_add(self.length ^ PRIME_5 ^ 3_527_539) as i64)
    }
}
