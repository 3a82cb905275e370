//! `slice`, and which positions of a sequence a slice picks.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::int;
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::protocol::comparison::{self, comparison_methods};
use crate::runtime::protocol::{items, text};
use crate::syntax::ast::Comparison;

pub(crate) static SLICE: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "slice",
        1..=3,
        "slice(start, stop, step): what `start:stop:step` means between brackets.",
        |m, args| match *args {
            [stop] => Ok(new_slice(m, Value::Nothing, stop, Value::Nothing)),
            _ => Ok(new_slice(m, args[0], args[1], args.get(2).copied().unwrap_or_default())),
        },
    )),
    methods: &[METHODS, comparison_methods!(compare)],
    getters: &[
        Primitive::new("start", 1..=1, "Where it starts.", |m, args| Ok(own(m, args[0])?.start)),
        Primitive::new("stop", 1..=1, "Where it stops.", |m, args| Ok(own(m, args[0])?.stop)),
        Primitive::new("step", 1..=1, "How far it steps.", |m, args| Ok(own(m, args[0])?.step)),
    ],
    is_hashable: false,
    ..TypeSpec::named("slice")
};

static METHODS: &[Primitive] = &[
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let parts = as_tuple(m, own(m, args[0])?);
        let parts = text::repr(m, parts)?;
        Ok(new_str(m, &format!("slice{parts}")))
    }),
    Primitive::new("indices", 2..=2, "Its start, stop and step for a given length.", |m, args| {
        let length = big(m, args[1])?;
        if length.is_negative() {
            return Err(value_error("length should not be negative"));
        }
        let parts = big_bounds(m, args[0], length)?.map(|part| m.heap.integer(part));
        Ok(new_tuple(m, &parts))
    }),
];

#[derive(Clone, Copy, PartialEq)]
pub struct Slice {
    pub(crate) start: Value,
    pub(crate) stop: Value,
    pub(crate) step: Value,
}

/// The positions that a slice picks: `count` of them, from `start`, `step` apart.
#[derive(Clone, Copy)]
pub(crate) struct Indices {
    pub start: i64,
    pub step: i64,
    pub count: usize,
}

impl Indices {
    pub fn positions(self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        (0..self.count).map(move |nth| cast::size(self.start + nth as i64 * self.step))
    }
}

/// A slice whose parts have been read as integers, but not yet fitted to a sequence. Reading may
/// run the program's `__index__`, so a sequence that can change is measured only afterwards.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    start: Option<i64>,
    stop: Option<i64>,
    step: i64,
}

impl Bounds {
    pub fn read(m: &mut Machine, slice: Value) -> Result<Bounds> {
        let parts = integer_parts(m, slice)?;
        let [start, stop, step] = parts.map(|part| part.map(|part| items::clamped(m, part)));
        Ok(Bounds { start, stop, step: step.unwrap_or(1) })
    }

    pub fn fit(self, length: usize) -> Indices {
        let (length, step) = (length as i64, self.step);
        let (first, end) = if step > 0 { (0, length) } else { (length - 1, -1) };
        let place = |bound: i64| {
            (if bound < 0 { bound + length } else { bound }).clamp(first.min(end), first.max(end))
        };
        let (start, stop) = (self.start.map_or(first, place), self.stop.map_or(end, place));
        let distance = ((stop - start) * step.signum()).max(0) as u64;
        Indices { start, step, count: cast::size(distance.div_ceil(step.unsigned_abs())) }
    }
}

#[inline]
pub(crate) fn new_slice(m: &mut Machine, start: Value, stop: Value, step: Value) -> Value {
    m.heap.alloc(Object::Slice(Slice { start, stop, step }))
}

#[inline]
pub(crate) fn is_slice(m: &Machine, value: Value) -> bool {
    matches!(m.heap.object(value), Some(Object::Slice(_)))
}

/// For a sequence whose length cannot change.
pub(crate) fn indices(m: &mut Machine, slice: Value, length: usize) -> Result<Indices> {
    Ok(Bounds::read(m, slice)?.fit(length))
}

/// The start, stop and step for a length of any size, such as a range may have.
pub(super) fn big_bounds(m: &mut Machine, slice: Value, length: BigInt) -> Result<[BigInt; 3]> {
    let [start, stop, step] = integer_parts(m, slice)?.map(|part| part.map(|part| big(m, part)));
    let step = step.transpose()?.unwrap_or(1.into());
    let (first, end) = if step.is_positive() {
        (BigInt::zero(), length.clone())
    } else {
        (&length - 1, (-1).into())
    };
    let place = |bound: BigInt| {
        let bound = if bound.is_negative() { bound + &length } else { bound };
        bound.clamp((&first).min(&end).clone(), (&first).max(&end).clone())
    };
    let (start, stop) = (start.transpose()?.map(place), stop.transpose()?.map(place));
    Ok([start.unwrap_or(first), stop.unwrap_or(end), step])
}

pub(super) fn big(m: &mut Machine, value: Value) -> Result<BigInt> {
    let integer = items::integer(m, value)?;
    Ok(int::big(m, integer).into_owned())
}

fn integer_parts(m: &mut Machine, slice: Value) -> Result<[Option<Value>; 3]> {
    let Slice { start, stop, step } = own(m, slice)?;
    let mut read = |part| match part {
        Value::Nothing => Ok(None),
        _ => items::try_integer(m, part)?.map(Some).ok_or_else(|| {
            type_error("slice indices must be integers or None or have an __index__ method")
        }),
    };
    match read(step)? {
        Some(Value::Int(0)) => Err(value_error("slice step cannot be zero")),
        step => Ok([read(start)?, read(stop)?, step]),
    }
}

fn own(m: &Machine, slice: Value) -> Result<Slice> {
    match m.heap.object(slice) {
        Some(&Object::Slice(slice)) => Ok(slice),
        _ => Err(errors::wrong_receiver(m, slice)),
    }
}

fn as_tuple(m: &mut Machine, slice: Slice) -> Value {
    new_tuple(m, &[slice.start, slice.stop, slice.step])
}

fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    if !is_slice(m, args[1]) {
        return Ok(m.language.not_implemented);
    }
    let (a, b) = (as_tuple(m, own(m, args[0])?), as_tuple(m, own(m, args[1])?));
    comparison::compare(m, how, a, b)
}
