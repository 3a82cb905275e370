//! `enumerate`, `zip`, `map` and `filter`: iterators that draw on other iterators.

use std::cell::Cell;

use evalapply_shared::Arguments;
use evalapply_shared::number::Arithmetic;

use super::{Iter, Stream, call_next, callable_type, new_iterator, new_stream};
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, with_options};
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::tuple::new_tuple;

pub(crate) static ENUMERATE: TypeSpec = callable_type(
    "enumerate",
    &Primitive::new(
        "enumerate",
        0..=ANY,
        "enumerate(items, start=0): pairs of a number and an item.",
        |m, args| {
            let [iterable, start] = by_name(m, "enumerate", args, ["iterable", "start"])?;
            let missing = || type_error("enumerate() missing required argument 'iterable'");
            let count = Cell::new(items::integer(m, start.unwrap_or(Value::Int(0)))?);
            let source = iteration::iter(m, iterable.ok_or_else(missing)?)?;
            Ok(new_stream(m, &ENUMERATE, Enumerate { source, count }))
        },
    )
    .inlined_as(Operator::BuiltIn(BuiltIn::Enumerate))
    .with_named(),
);

pub(crate) static ZIP: TypeSpec = callable_type(
    "zip",
    &Primitive::new(
        "zip",
        0..=ANY,
        "zip(a, b, ...): a tuple of the first items, then of the second, until one runs out.",
        |m, args| {
            let (iterables, [strict]) = with_options(m, "zip", args, ["strict"])?;
            let is_strict = m.is_true(strict.unwrap_or_default())?;
            let sources = iterators(m, iterables)?;
            Ok(new_stream(m, &ZIP, Zip { sources, is_strict }))
        },
    )
    .inlined_as(Operator::BuiltIn(BuiltIn::Zip))
    .with_named(),
);

pub(crate) static MAP: TypeSpec = callable_type(
    "map",
    &Primitive::new("map", 0..=ANY, "map(f, items): f of each item.", |m, args| {
        if args.len() < 2 {
            return Err(type_error("map() must have at least two arguments."));
        }
        let sources = iterators(m, &args[1..])?;
        Ok(new_stream(m, &MAP, Map { function: args[0], sources }))
    }),
);

pub(crate) static FILTER: TypeSpec = callable_type(
    "filter",
    &Primitive::new(
        "filter",
        2..=2,
        "filter(f, items): the items of which f is true.",
        |m, args| {
            let source = iteration::iter(m, args[1])?;
            Ok(new_stream(m, &FILTER, Filter { test: args[0], source, wanted: true }))
        },
    ),
);

/// The fast path of `enumerate`. Its count starts too low ever to outgrow a word.
pub(crate) fn quick_enumerate(m: &mut Machine, iterable: Value, start: Value) -> Option<Value> {
    let Value::Int(count @ ..0x1_0000_0000) = start else { return None };
    let source = over_container(m, iterable)?;
    Some(new_iterator(m, &ENUMERATE, Iter::Numbered { source, count }))
}

/// The fast path of `zip`.
pub(crate) fn quick_zip(m: &mut Machine, a: Value, b: Value) -> Option<Value> {
    let state = Iter::Paired(over_container(m, a)?, over_container(m, b)?);
    Some(new_iterator(m, &ZIP, state))
}

/// An iterator that neither calls back nor draws on another.
fn over_container(m: &mut Machine, iterable: Value) -> Option<ObjectId> {
    let Value::Object(id) = iteration::quick_iter(m, iterable)? else { return None };
    let Object::Iterator { state, .. } = &m.heap[id] else { return None };
    state.stands_alone().then_some(id)
}

pub(crate) fn iterators(m: &mut Machine, iterables: &[Value]) -> Result<Vec<Value>> {
    iterables.iter().map(|&iterable| iteration::iter(m, iterable)).collect()
}

/// The next item, pinned.
pub(crate) fn pull(m: &mut Machine, source: Value) -> Result<Option<Value>> {
    Ok(iteration::next(m, source)?.map(|item| m.heap.keep(item)))
}

/// The next item for which `accept` is true. Those that it passes over are not left pinned.
pub(crate) fn pull_until(
    m: &mut Machine,
    source: Value,
    mut accept: impl FnMut(&mut Machine, Value) -> Result<bool>,
) -> Result<Option<Value>> {
    loop {
        m.charge(1)?;
        m.reserve(0)?;
        let (item, is_done) = m.scoped(|m| {
            let item = pull(m, source)?;
            Ok((item, item.map_or(Ok(true), |item| accept(m, item))?))
        })?;
        if is_done {
            return Ok(item.map(|item| m.heap.keep(item)));
        }
    }
}

/// Adds one item from each source, stopping short at the first that has run out.
#[inline(always)]
fn pull_each(
    m: &mut Machine,
    sources: &[Value],
    pull: impl Fn(&mut Machine, Value) -> Result<Option<Value>>,
    items: &mut Arguments,
) -> Result<()> {
    for &source in sources {
        // Sources may share sources, so that one item takes exponentially many turns.
        m.work(TURN).and(m.reserve(0))?;
        let Some(item) = pull(m, source)? else { break };
        items.push(item);
    }
    Ok(())
}

/// Whether `test` is true of `item`. A test of `None` asks about the item itself.
pub(crate) fn passes(m: &mut Machine, test: Value, item: Value) -> Result<bool> {
    let verdict = if test == Value::Nothing { item } else { m.call(test, &[item])? };
    m.is_true(verdict)
}

struct Enumerate {
    source: Value,
    count: Cell<Value>,
}

impl Stream for Enumerate {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let Some(item) = call_next(m, self.source)? else { return Ok(None) };
        let count = self.count.get();
        self.count.set(m.arithmetic(Arithmetic::Add, count, Value::Int(1))?.unwrap_or(count));
        Ok(Some(new_tuple(m, &[count, item])))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.source, self.count.get()]);
    }
}

struct Zip {
    sources: Vec<Value>,
    is_strict: bool,
}

impl Zip {
    /// Makes sure that all the sources end where the one at `ended` has.
    fn check_lengths(&self, m: &mut Machine, ended: usize) -> Result<()> {
        let mismatch = |odd: usize, how| {
            let others = if odd == 1 { "argument 1".into() } else { format!("arguments 1-{odd}") };
            Err(value_error(format!("zip() argument {} is {how} than {others}", odd + 1)))
        };
        if ended > 0 {
            return mismatch(ended, "shorter");
        }
        for (position, &source) in self.sources.iter().enumerate().skip(1) {
            if iteration::next(m, source)?.is_some() {
                return mismatch(position, "longer");
            }
        }
        Ok(())
    }
}

impl Stream for Zip {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let mut items = Arguments::new();
        pull_each(m, &self.sources, if self.is_strict { pull } else { call_next }, &mut items)?;
        if items.len() == self.sources.len() && !items.is_empty() {
            return Ok(Some(new_tuple(m, &items)));
        }
        if self.is_strict {
            self.check_lengths(m, items.len())?;
        }
        Ok(None)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.sources);
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(&self.sources[..])
    }
}

struct Map {
    function: Value,
    sources: Vec<Value>,
}

impl Stream for Map {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let mut items = Arguments::new();
        pull_each(m, &self.sources, call_next, &mut items)?;
        (items.len() == self.sources.len()).then(|| m.call(self.function, &items)).transpose()
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(self.sources.iter().chain([&self.function]));
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(&self.sources[..])
    }
}

pub(crate) struct Filter {
    pub test: Value,
    pub source: Value,
    /// The verdict that lets an item through.
    pub wanted: bool,
}

impl Stream for Filter {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        pull_until(m, self.source, |m, item| Ok(passes(m, self.test, item)? == self.wanted))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.test, self.source]);
    }
}
