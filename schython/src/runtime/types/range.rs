//! `range`. Its bounds may be integers of any size, but only word-sized ones iterate quickly.

use std::cell::Cell;
use std::cmp::Ordering;

use evalapply_shared::number::Arithmetic::{self, Add, FloorDivide, Modulo, Multiply, Subtract};

use super::iterator::{self, Iter, Stream, iterator_type};
use super::slice;
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::comparison::{self, same_or_equal};
use crate::runtime::protocol::{hash, items, iteration, text};
use crate::syntax::ast::Comparison;

const ZERO: Value = Value::Int(0);
const ONE: Value = Value::Int(1);

pub(crate) static RANGE: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new(
            "range",
            1..=3,
            "range(start, stop, step): the integers from start up to, but not including, stop.",
            construct,
        )
        .inlined_as(Operator::BuiltIn(BuiltIn::Range)),
    ),
    methods: &[METHODS],
    getters: &[
        Primitive::new("start", 1..=1, "Where it starts.", |m, args| Ok(own(m, args[0])?.start)),
        Primitive::new("stop", 1..=1, "Where it stops.", |m, args| Ok(own(m, args[0])?.stop)),
        Primitive::new("step", 1..=1, "How far it steps.", |m, args| Ok(own(m, args[0])?.step)),
    ],
    ..TypeSpec::named("range")
};

static RANGE_ITERATOR: TypeSpec = iterator_type("range_iterator");
static LONG_RANGE_ITERATOR: TypeSpec = iterator_type("longrange_iterator");

static METHODS: &[Primitive] = &[
    Primitive::new("count", 2..=2, "How many items equal x.", |m, args| {
        Ok(Value::Int(find(m, args[0], args[1])?.is_some().into()))
    }),
    Primitive::new("index", 2..=2, "The position of x.", |m, args| {
        match find(m, args[0], args[1])? {
            Some(position) => Ok(position),
            None if !is_integer(args[1]) => {
                Err(value_error("sequence.index(x): x not in sequence"))
            }
            None => Err(value_error(format!("{} is not in range", text::repr(m, args[1])?))),
        }
    }),
    Primitive::new("__contains__", 2..=2, "x in a", |m, args| {
        Ok(find(m, args[0], args[1])?.is_some().into())
    }),
    Primitive::new("__len__", 1..=1, "len(a)", |m, args| match own(m, args[0])?.length(m)? {
        length @ Value::Int(_) => Ok(length),
        _ => Err(Kind::OVERFLOW.error("Python int too large to convert to C ssize_t")),
    }),
    Primitive::new("__bool__", 1..=1, "bool(a)", |m, args| {
        Ok((own(m, args[0])?.length(m)? != ZERO).into())
    }),
    Primitive::new("__getitem__", 2..=2, "a[i]", get_item),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| own(m, args[0])?.iterator(m)),
    Primitive::new("__reversed__", 1..=1, "reversed(a)", |m, args| {
        own(m, args[0])?.reversed(m)?.iterator(m)
    }),
    Primitive::new("__eq__", 2..=2, "a == b", |m, args| {
        let Some(&Object::Range(other)) = m.heap.object(args[1]) else {
            return Ok(m.language.not_implemented);
        };
        let (a, b) = (own(m, args[0])?.essence(m)?, other.essence(m)?);
        comparison::compare(m, Comparison::Equal, a, b)
    }),
    Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
        let essence = own(m, args[0])?.essence(m)?;
        hash::hash(m, essence).map(Value::Int)
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let parts = new_tuple(m, &own(m, args[0])?.arguments());
        let parts = text::repr(m, parts)?;
        Ok(new_str(m, &format!("range{parts}")))
    }),
];

/// Each part is a `Value::Int` or a `Value::Big`.
#[derive(Clone, Copy)]
pub struct Range {
    start: Value,
    stop: Value,
    step: Value,
}

impl Range {
    /// The arguments that would make it.
    pub(crate) fn arguments(self) -> Vec<Value> {
        [self.start, self.stop, self.step][..if self.step == ONE { 2 } else { 3 }].to_vec()
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.start, self.stop, self.step]);
    }

    /// Its first item, step and length, if words can hold them.
    #[inline]
    fn in_words(self) -> Option<(i64, i64, u64)> {
        let Range { start: Value::Int(start), stop: Value::Int(stop), step: Value::Int(step) } =
            self
        else {
            return None;
        };
        let distance = if (start < stop) == (step > 0) { start.abs_diff(stop) } else { 0 };
        Some((
            start,
            step,
            if step == 1 { distance } else { distance.div_ceil(step.unsigned_abs()) },
        ))
    }

    fn length(self, m: &mut Machine) -> Result<Value> {
        if let Some(length) = self.in_words().and_then(|(.., length)| length.try_into().ok()) {
            return Ok(Value::Int(length));
        }
        // Rounding the negated quotient down rounds the quotient up.
        let gap = compute(m, Subtract, self.start, self.stop)?;
        let negated = compute(m, FloorDivide, gap, self.step)?;
        if order(m, negated, ZERO).is_lt() { compute(m, Subtract, ZERO, negated) } else { Ok(ZERO) }
    }

    /// The item at `position`, whether or not the range reaches so far.
    fn at(self, m: &mut Machine, position: Value) -> Result<Value> {
        let offset = compute(m, Multiply, position, self.step)?;
        compute(m, Add, self.start, offset)
    }

    fn reaches(self, m: &mut Machine, position: Value) -> Result<bool> {
        let length = self.length(m)?;
        Ok(order(m, position, ZERO).is_ge() && order(m, position, length).is_lt())
    }

    fn reversed(self, m: &mut Machine) -> Result<Range> {
        let length = self.length(m)?;
        let last = compute(m, Subtract, length, ONE)?;
        let (start, stop) = (self.at(m, last)?, self.at(m, Value::Int(-1))?);
        Ok(Range { start, stop, step: compute(m, Subtract, ZERO, self.step)? })
    }

    /// A tuple that is the same for any two ranges with the same items.
    fn essence(self, m: &mut Machine) -> Result<Value> {
        let length = self.length(m)?;
        let start = if length == ZERO { Value::Nothing } else { self.start };
        let step = if length == ZERO || length == ONE { Value::Nothing } else { self.step };
        Ok(new_tuple(m, &[length, start, step]))
    }

    #[inline]
    pub(crate) fn iterator(self, m: &mut Machine) -> Result<Value> {
        Ok(match self.in_words() {
            Some((next, step, remaining)) => {
                iterator::new_iterator(m, &RANGE_ITERATOR, Iter::Range { next, step, remaining })
            }
            None => iterator::new_stream(m, &LONG_RANGE_ITERATOR, LongRange(Cell::new(self))),
        })
    }
}

/// What remains of a range that has a big integer in it.
struct LongRange(Cell<Range>);

impl Stream for LongRange {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let rest = self.0.get();
        if order(m, rest.stop, rest.start) != order(m, rest.step, ZERO) {
            return Ok(None);
        }
        self.0.set(Range { start: compute(m, Add, rest.start, rest.step)?, ..rest });
        Ok(Some(rest.start))
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.0.get().trace(tracer);
    }
}

fn construct(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let mut parts = [ZERO, ZERO, ONE];
    for (part, &given) in parts[usize::from(args.len() == 1)..].iter_mut().zip(args) {
        *part = items::integer(m, given)?;
    }
    match parts {
        [_, _, ZERO] => Err(value_error("range() arg 3 must not be zero")),
        [start, stop, step] => Ok(m.heap.alloc(Object::Range(Range { start, stop, step }))),
    }
}

/// The fast path of [`construct`].
#[inline]
pub(crate) fn quick_new(m: &mut Machine, start: Value, stop: Value, step: Value) -> Option<Value> {
    let is_plain = matches!((start, stop, step), (Value::Int(_), Value::Int(_), Value::Int(step)) if step != 0);
    is_plain.then(|| m.heap.alloc(Object::Range(Range { start, stop, step })))
}

fn own(m: &Machine, range: Value) -> Result<Range> {
    match m.heap.object(range) {
        Some(&Object::Range(range)) => Ok(range),
        _ => Err(errors::wrong_receiver(m, range)),
    }
}

fn get_item(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (range, key) = (own(m, args[0])?, args[1]);
    let length = range.length(m)?;
    if slice::is_slice(m, key) {
        let length = slice::big(m, length)?;
        let [start, stop, step] = slice::big_bounds(m, key, length)?.map(|n| m.heap.integer(n));
        let (start, stop) = (range.at(m, start)?, range.at(m, stop)?);
        let step = compute(m, Multiply, range.step, step)?;
        return Ok(m.heap.alloc(Object::Range(Range { start, stop, step })));
    }
    let index = items::try_integer(m, key)?.ok_or_else(|| {
        type_error(format!("range indices must be integers or slices, not {}", type_name(m, key)))
    })?;
    let position =
        if order(m, index, ZERO).is_lt() { compute(m, Add, index, length)? } else { index };
    if !range.reaches(m, position)? {
        return Err(Kind::INDEX.error("range object index out of range"));
    }
    range.at(m, position)
}

/// The position of an item: by division if it is an integer, else by looking at each in turn.
fn find(m: &mut Machine, receiver: Value, wanted: Value) -> Result<Option<Value>> {
    use std::ops::ControlFlow::{Break, Continue};
    let range = own(m, receiver)?;
    if is_integer(wanted) {
        let wanted = items::integer(m, wanted)?;
        let offset = compute(m, Subtract, wanted, range.start)?;
        let position = compute(m, FloorDivide, offset, range.step)?;
        let is_on_a_step = compute(m, Modulo, offset, range.step)? == ZERO;
        return Ok((is_on_a_step && range.reaches(m, position)?).then_some(position));
    }
    let mut position = -1;
    iteration::try_for_each(m, receiver, |m, item| {
        position += 1;
        Ok(if same_or_equal(m, item, wanted)? { Break(Value::Int(position)) } else { Continue(()) })
    })
}

fn is_integer(value: Value) -> bool {
    matches!(value, Value::Int(_) | Value::Big(_) | Value::True | Value::False)
}

fn compute(m: &mut Machine, operation: Arithmetic, a: Value, b: Value) -> Result<Value> {
    Ok(m.arithmetic(operation, a, b)?.unwrap_or(ZERO))
}

fn order(m: &Machine, a: Value, b: Value) -> Ordering {
    let numbers = m.heap.number(a).zip(m.heap.number(b));
    numbers.and_then(|(a, b)| a.compare(b)).unwrap_or(Ordering::Equal)
}
