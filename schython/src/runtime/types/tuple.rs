//! `tuple`.

use std::cmp::Ordering;

use evalapply_shared::number::quick_compare;
use smallvec::SmallVec;

use super::sequence::{self, Flat, Sequence};
use super::{iterator, list};
use crate::prelude::*;
use crate::runtime::protocol::comparison::{Allowance, comparison_methods};
use crate::runtime::protocol::hash::{TupleHasher, hash};
use crate::runtime::protocol::text;

pub(crate) static TUPLE: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "tuple",
        0..=1,
        "tuple(items): a sequence of the items that cannot be changed.",
        |m, args| args.first().map_or(Ok(m.language.empty_tuple), |&items| tuple_of(m, items)),
    )),
    methods: &[METHODS, comparison_methods!(sequence::compare::<Tuple>)],
    allows_subclasses: true,
    ..TypeSpec::named("tuple")
};

static METHODS: &[Primitive] = &[
    Primitive::new("count", 2..=2, "How many items equal x.", sequence::count::<Tuple>),
    Primitive::new("index", 2..=4, "The position of the first item that equals x.", |m, args| {
        let found = sequence::try_index::<Tuple>(m, args)?;
        found.ok_or_else(|| value_error("tuple.index(x): x not in tuple"))
    }),
    Primitive::new("__len__", 1..=1, "len(a)", sequence::len::<Tuple>),
    Primitive::new("__getitem__", 2..=2, "a[i]", sequence::get_item::<Tuple>),
    Primitive::new("__contains__", 2..=2, "x in a", sequence::contains::<Tuple>),
    Primitive::new("__add__", 2..=2, "a + b", sequence::add::<Tuple>),
    Primitive::new("__mul__", 2..=2, "a * n", sequence::multiply::<Tuple>),
    Primitive::new("__rmul__", 2..=2, "n * a", sequence::multiply::<Tuple>),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| iterator::over_tuple(m, args[0])),
    Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
        let mut hasher = TupleHasher::default();
        for position in 0..items(m, args[0])?.len() {
            m.charge(1)?;
            hasher.add(hash(m, items(m, args[0])?[position])?);
        }
        Ok(Value::Int(hasher.finish()))
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let close = if items(m, args[0])?.len() == 1 { ",)" } else { ")" };
        text::of_container(m, args[0], "(...)", |m| sequence::show::<Tuple>(m, args[0], "(", close))
    }),
];

pub(crate) struct Tuple;

impl Sequence for Tuple {
    const NAME: &str = "tuple";

    #[inline]
    fn parts(m: &Machine, tuple: Value) -> Option<(&[Value], &[Value])> {
        let Object::Tuple(items) = m.heap.object(plain(m, tuple))? else { return None };
        Some((items, &[]))
    }
}

impl Flat for Tuple {
    fn from_items(m: &mut Machine, items: Vec<Value>) -> Value {
        match items.len() {
            ..=3 => new_tuple(m, &items),
            _ => m.heap.alloc(Object::Tuple(SmallVec::from_vec(items))),
        }
    }
}

#[inline(always)]
pub(crate) fn new_tuple(m: &mut Machine, items: &[Value]) -> Value {
    match *items {
        [a, b] => m.heap.alloc(Object::Tuple(SmallVec::from_buf_and_len([a, b, b], 2))),
        _ => other_tuple(m, items),
    }
}

#[inline(never)]
fn other_tuple(m: &mut Machine, items: &[Value]) -> Value {
    let (buffer, length) = match *items {
        [] => return m.language.empty_tuple,
        [a] => ([a; 3], 1),
        [a, b, c] => ([a, b, c], 3),
        _ => {
            m.heap.note_work(size_of_val(items));
            return m.heap.alloc(Object::Tuple(SmallVec::from_slice(items)));
        }
    };
    m.heap.alloc(Object::Tuple(SmallVec::from_buf_and_len(buffer, length)))
}

/// Python's `tuple(iterable)`.
pub(crate) fn tuple_of(m: &mut Machine, iterable: Value) -> Result<Value> {
    if let Some(Object::Tuple(_)) = m.heap.object(iterable) {
        return Ok(iterable);
    }
    let list = list::list_of(m, iterable)?;
    let items = std::mem::take(list::items_mut(m, list)?);
    Ok(Tuple::from_items(m, items))
}

/// The items of the tuple that `tuple` is or wraps.
#[inline]
pub(crate) fn items(m: &Machine, tuple: Value) -> Result<&[Value]> {
    Ok(Tuple::parts(m, tuple).ok_or_else(|| errors::wrong_receiver(m, tuple))?.0)
}

/// The fast path of `<` and its fellows, for strings, and short tuples and lists of those and of
/// numbers.
#[inline(always)]
pub(crate) fn quick_order(heap: &Heap, a: Value, b: Value) -> Option<Ordering> {
    order_within(heap, a, b, Allowance::new(heap))
}

fn order_within(heap: &Heap, a: Value, b: Value, allowance: Allowance) -> Option<Ordering> {
    let (left, right) = match (heap.object(a)?, heap.object(b)?) {
        (Object::Tuple(left), Object::Tuple(right)) => (&left[..], &right[..]),
        (Object::List(left), Object::List(right)) => (&left[..], &right[..]),
        (Object::Str(left), Object::Str(right)) => return Some(left.compare(heap, right)),
        _ => return None,
    };
    let allowance = allowance.within(heap, left)?;
    for (&x, &y) in left.iter().zip(right) {
        let order = match (x, y) {
            (Value::Int(x), Value::Int(y)) => x.cmp(&y),
            (Value::Object(i), Value::Object(j)) => match (&heap[i], &heap[j]) {
                _ if i == j => continue,
                (Object::Str(x), Object::Str(y)) => x.compare(heap, y),
                _ => order_within(heap, x, y, allowance)?,
            },
            _ => quick_compare(x, y).or_else(|| (x == y).then_some(Ordering::Equal))?,
        };
        if order.is_ne() {
            return Some(order);
        }
    }
    Some(left.len().cmp(&right.len()))
}
