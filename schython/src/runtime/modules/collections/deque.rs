//! `deque`: a sequence that grows and shrinks quickly at both ends.

use std::cell::Cell;
use std::collections::VecDeque;

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, unless_none};
use crate::runtime::model::object::{Native, as_native, native, native_mut, new_native};
use crate::runtime::protocol::comparison::comparison_methods;
use crate::runtime::protocol::{items, iteration, text};
use crate::runtime::types::dict::End;
use crate::runtime::types::iterator::{Stream, iterator_type, new_stream};
use crate::runtime::types::list::{MOVES_PER_STEP, list_of, new_list};
use crate::runtime::types::sequence::{self, Sequence, nearest_position, position};

pub(super) static DEQUE: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new(
            "deque",
            0..=ANY,
            "deque(items, maxlen=None): a queue with two ends.",
            |m, args| {
                let this = new_native(m, &DEQUE, Deque::default());
                initialise(m, this, args).and(Ok(this))
            },
        )
        .with_named(),
    ),
    methods: &[METHODS, SPECIAL_METHODS, comparison_methods!(sequence::compare::<Deque>)],
    getters: &[Primitive::new("maxlen", 1..=1, "The most items it holds, or None.", |m, args| {
        maxlen(m, args[0])
    })],
    allows_subclasses: true,
    is_hashable: false,
    ..TypeSpec::named("collections.deque")
};

static ITERATOR: TypeSpec = iterator_type("_collections._deque_iterator");

static METHODS: &[Primitive] = &[
    Primitive::new("append", 2..=2, "Adds x on the right.", |m, args| {
        push(m, args[0], args[1], End::Last)
    }),
    Primitive::new("appendleft", 2..=2, "Adds x on the left.", |m, args| {
        push(m, args[0], args[1], End::First)
    }),
    Primitive::new("pop", 1..=1, "Removes and gives the rightmost item.", |m, args| {
        changing(m, args[0])?.items.pop_back().ok_or_else(is_empty)
    }),
    Primitive::new("popleft", 1..=1, "Removes and gives the leftmost item.", |m, args| {
        changing(m, args[0])?.items.pop_front().ok_or_else(is_empty)
    }),
    Primitive::new("extend", 2..=2, "Adds each of some items on the right.", |m, args| {
        extend(m, args[0], args[1], End::Last)
    }),
    Primitive::new("extendleft", 2..=2, "Adds each of some items on the left.", |m, args| {
        extend(m, args[0], args[1], End::First)
    }),
    Primitive::new("insert", 3..=3, "insert(i, x): puts x before position i.", insert),
    Primitive::new("remove", 2..=2, "Removes the first item that equals x.", |m, args| {
        let found = sequence::index::<Deque>(m, args)?;
        delete_item(m, &[args[0], found])
    }),
    Primitive::new("rotate", 1..=2, "rotate(n=1): moves n items from right to left.", |m, args| {
        let steps = items::index(m, args.get(1).copied().unwrap_or(Value::Int(1)))?;
        let items = &mut changing(m, args[0])?.items;
        let steps = cast::size(steps.checked_rem_euclid(items.len() as i64).unwrap_or(0));
        items.rotate_right(steps);
        charge_for_shifting(m, args[0], steps)
    }),
    Primitive::new("reverse", 1..=1, "Reverses it in place.", |m, args| {
        m.charge(Deque::length(m, args[0])? / MOVES_PER_STEP)?;
        changing(m, args[0])?.items.make_contiguous().reverse();
        Ok(Value::Nothing)
    }),
    Primitive::new("clear", 1..=1, "Removes every item.", |m, args| {
        changing(m, args[0])?.items = VecDeque::new();
        Ok(Value::Nothing)
    }),
    Primitive::new("copy", 1..=1, "A new deque of the same items.", |m, args| {
        like(m, args[0], args[0])
    }),
    Primitive::new("count", 2..=2, "How many items equal x.", sequence::count::<Deque>),
    Primitive::new("index", 2..=4, "Where x first occurs.", sequence::index::<Deque>),
];

static SPECIAL_METHODS: &[Primitive] = &[
    Primitive::new("__init__", 1..=ANY, "Replaces the items.", |m, args| {
        initialise(m, args[0], &args[1..])
    })
    .with_named(),
    Primitive::new("__len__", 1..=1, "len(a)", sequence::len::<Deque>),
    Primitive::new("__contains__", 2..=2, "x in a", sequence::contains::<Deque>),
    Primitive::new("__getitem__", 2..=2, "a[i]", |m, args| {
        let position = subscript(m, args)?;
        Ok(native::<Deque>(m, args[0])?.items[position])
    }),
    Primitive::new("__setitem__", 3..=3, "a[i] = x", |m, args| {
        let position = subscript(m, args)?;
        native_mut::<Deque>(m, args[0])?.items[position] = args[2];
        Ok(Value::Nothing)
    }),
    Primitive::new("__delitem__", 2..=2, "del a[i]", delete_item),
    Primitive::new("__add__", 2..=2, "a + b", |m, args| {
        if as_native::<Deque>(m, args[1]).is_none() {
            let given = type_name(m, args[1]);
            return Err(type_error(format!(
                "can only concatenate deque (not \"{given}\") to deque"
            )));
        }
        let sum = like(m, args[0], args[0])?;
        extend(m, sum, args[1], End::Last).and(Ok(sum))
    }),
    Primitive::new("__iadd__", 2..=2, "a += b", |m, args| {
        extend(m, args[0], args[1], End::Last).and(Ok(args[0]))
    }),
    Primitive::new("__mul__", 2..=2, "a * n", multiply),
    Primitive::new("__rmul__", 2..=2, "n * a", multiply),
    Primitive::new("__imul__", 2..=2, "a *= n", |m, args| {
        let product = multiply(m, args)?;
        let Some(Deque { items, .. }) = as_native(m, product) else { return Ok(product) };
        changing(m, args[0])?.items = Clone::clone(items);
        Ok(args[0])
    }),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| iterate(m, args[0], End::First)),
    Primitive::new("__reversed__", 1..=1, "reversed(a)", |m, args| iterate(m, args[0], End::Last)),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let open = super::class_name(m, args[0]) + "([";
        let limit = native::<Deque>(m, args[0])?.limit;
        let close = limit.map_or("])".to_owned(), |limit| format!("], maxlen={limit})"));
        text::of_container(m, args[0], "[...]", |m| {
            sequence::show::<Deque>(m, args[0], &open, &close)
        })
    }),
];

#[derive(Default)]
struct Deque {
    items: VecDeque<Value>,
    /// At this length, adding an item at one end drops one from the other.
    limit: Option<i64>,
    /// Counts changes, so that an iterator can tell that there has been one.
    version: u64,
}

impl Native for Deque {
    fn contents(&self, most: usize) -> Option<Vec<Value>> {
        Some(self.items.iter().copied().take(most).collect())
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.items);
    }

    fn owned_bytes(&self) -> usize {
        self.items.len() * size_of::<Value>()
    }

    fn quick_length(&self) -> Option<usize> {
        Some(self.items.len())
    }

    fn quick_append(&mut self, item: Value) -> Option<()> {
        self.limit.is_none().then(|| {
            self.items.push_back(item);
            self.version += 1;
        })
    }

    fn quick_take(&mut self, method: Symbol) -> Option<Value> {
        let item = match method {
            names::POP => self.items.pop_back(),
            names::POPLEFT => self.items.pop_front(),
            _ => None,
        };
        item.inspect(|_| self.version += 1)
    }
}

impl Sequence for Deque {
    const NAME: &str = "deque";

    fn parts(m: &Machine, deque: Value) -> Option<(&[Value], &[Value])> {
        Some(as_native::<Deque>(m, deque)?.items.as_slices())
    }
}

struct Walk {
    deque: Value,
    from: End,
    version: u64,
    visited: Cell<usize>,
}

impl Stream for Walk {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let deque = native::<Deque>(m, self.deque)?;
        if deque.version != self.version {
            return Err(errors::RUNTIME.error("deque mutated during iteration"));
        }
        let nth = self.visited.replace(self.visited.get() + 1);
        let mut items = deque.items.iter();
        Ok(if self.from == End::First { items.nth(nth) } else { items.nth_back(nth) }.copied())
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.deque);
    }
}

fn iterate(m: &mut Machine, deque: Value, from: End) -> Result<Value> {
    let version = native::<Deque>(m, deque)?.version;
    Ok(new_stream(m, &ITERATOR, Walk { deque, from, version, visited: Cell::new(0) }))
}

#[inline]
fn changing(m: &mut Machine, receiver: Value) -> Result<&mut Deque> {
    let deque = native_mut::<Deque>(m, receiver)?;
    deque.version += 1;
    Ok(deque)
}

fn is_empty() -> Error {
    Kind::INDEX.error("pop from an empty deque")
}

fn initialise(m: &mut Machine, this: Value, args: &[Value]) -> Result<Value> {
    let [iterable, limit] = by_name(m, "deque", args, ["iterable", "maxlen"])?;
    let limit = unless_none(limit).map(|limit| {
        let limit =
            items::try_integer(m, limit)?.ok_or_else(|| type_error("an integer is required"))?;
        Some(items::index(m, limit)?)
            .filter(|&limit| limit >= 0)
            .ok_or_else(|| value_error("maxlen must be non-negative"))
    });
    let (limit, deque) = (limit.transpose()?, changing(m, this)?);
    (deque.limit, deque.items) = (limit, VecDeque::new());
    iterable.map_or(Ok(Value::Nothing), |iterable| extend(m, this, iterable, End::Last))
}

fn maxlen(m: &Machine, this: Value) -> Result<Value> {
    Ok(native::<Deque>(m, this)?.limit.map_or(Value::Nothing, Value::Int))
}

/// A new deque with the class and limit of `model`.
fn like(m: &mut Machine, model: Value, items: Value) -> Result<Value> {
    let class = Value::Object(class_of(m, model));
    match maxlen(m, model)? {
        Value::Nothing => m.call(class, &[items]),
        limit => m.call(class, &[items, limit]),
    }
}

#[inline]
fn push(m: &mut Machine, this: Value, item: Value, end: End) -> Result<Value> {
    let Deque { items, limit, .. } = changing(m, this)?;
    let is_full = *limit == Some(items.len() as i64);
    match end {
        End::Last => items.push_back(item),
        End::First => items.push_front(item),
    }
    match end {
        _ if !is_full => m.heap.count(size_of::<Value>()),
        End::Last => _ = items.pop_front(),
        End::First => _ = items.pop_back(),
    }
    Ok(Value::Nothing)
}

fn extend(m: &mut Machine, this: Value, iterable: Value, end: End) -> Result<Value> {
    let iterable = if iterable == this { list_of(m, this)? } else { iterable };
    iteration::for_each(m, iterable, |m, item| push(m, this, item, end).map(drop))?;
    Ok(Value::Nothing)
}

fn insert(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let index = items::index(m, args[1])?;
    let Deque { items, limit, .. } = changing(m, args[0])?;
    if *limit == Some(items.len() as i64) {
        return Err(Kind::INDEX.error("deque already at its maximum size"));
    }
    let position = nearest_position(index, items.len());
    items.insert(position, args[2]);
    m.heap.count(size_of::<Value>());
    charge_for_shifting(m, args[0], position)
}

fn delete_item(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let position = subscript(m, args)?;
    changing(m, args[0])?.items.remove(position);
    charge_for_shifting(m, args[0], position)
}

/// Only the items on the shorter side of `position` have to move.
fn charge_for_shifting(m: &mut Machine, this: Value, position: usize) -> Result<Value> {
    let moved = position.min(Deque::length(m, this)?.saturating_sub(position));
    m.charge(moved / MOVES_PER_STEP).and(Ok(Value::Nothing))
}

fn subscript(m: &mut Machine, args: &[Value]) -> Result<usize> {
    let index = items::try_integer(m, args[1])?.ok_or_else(|| {
        type_error(format!("sequence index must be integer, not '{}'", type_name(m, args[1])))
    })?;
    position(items::clamped(m, index), Deque::length(m, args[0])?)
        .ok_or_else(|| Kind::INDEX.error("deque index out of range"))
}

fn multiply(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some(items) = sequence::repeated::<Deque>(m, args[0], args[1])? else {
        return Ok(m.language.not_implemented);
    };
    let items = new_list(m, items);
    like(m, args[0], items)
}
