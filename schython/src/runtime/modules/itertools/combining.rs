//! Iterators that join other iterators, or combine their items.

use std::cell::Cell;

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none, with_options};
use crate::runtime::modules::operator::binary;
use crate::runtime::protocol::iteration;
use crate::runtime::types::iterator::adapters::{iterators, pull, pull_until};
use crate::runtime::types::iterator::{Stream, callable_type, new_stream};
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::ast::BinaryOperator;

pub(super) static CHAIN: TypeSpec = TypeSpec {
    class_methods: &[Primitive::new(
        "from_iterable",
        2..=2,
        "from_iterable(iterables): the items of each iterable in turn.",
        |m, args| chain(m, args[1]),
    )],
    ..callable_type(
        "itertools.chain",
        &Primitive::new(
            "chain",
            0..=ANY,
            "chain(a, b, ...): a's items, then b's, and so on.",
            |m, args| {
                let iterables = new_tuple(m, args);
                chain(m, iterables)
            },
        ),
    )
};

pub(super) static ACCUMULATE: TypeSpec = callable_type(
    "itertools.accumulate",
    &Primitive::new(
        "accumulate",
        0..=2,
        "accumulate(items, f=add, initial=None): running totals.",
        accumulate,
    )
    .with_named(),
);

pub(super) static PAIRWISE: TypeSpec = callable_type(
    "itertools.pairwise",
    &Primitive::new(
        "pairwise",
        1..=1,
        "pairwise(items): each item with the one after it.",
        |m, args| {
            let source = iteration::iter(m, args[0])?;
            Ok(new_stream(m, &PAIRWISE, Pairwise { source, previous: None.into() }))
        },
    ),
);

pub(super) static STARMAP: TypeSpec = callable_type(
    "itertools.starmap",
    &Primitive::new("starmap", 2..=2, "starmap(f, tuples): f(*t) for each tuple.", |m, args| {
        let source = iteration::iter(m, args[1])?;
        Ok(new_stream(m, &STARMAP, StarMap { function: args[0], source }))
    }),
);

pub(super) static ZIP_LONGEST: TypeSpec = callable_type(
    "itertools.zip_longest",
    &Primitive::new(
        "zip_longest",
        0..=ANY,
        "zip_longest(a, b, fillvalue=None): a zip that pads.",
        |m, args| {
            let (iterables, [filler]) = with_options(m, "zip_longest", args, ["fillvalue"])?;
            let sources =
                iterators(m, iterables)?.into_iter().map(|source| Some(source).into()).collect();
            Ok(new_stream(
                m,
                &ZIP_LONGEST,
                ZipLongest { sources, filler: filler.unwrap_or_default() },
            ))
        },
    )
    .with_named(),
);

struct Chain {
    iterables: Value,
    current: Cell<Option<Value>>,
}

fn chain(m: &mut Machine, iterables: Value) -> Result<Value> {
    let iterables = iteration::iter(m, iterables)?;
    Ok(new_stream(m, &CHAIN, Chain { iterables, current: None.into() }))
}

impl Stream for Chain {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let mut item = self.current.get().map_or(Ok(None), |current| pull(m, current))?;
        if item.is_none() {
            self.current.set(None);
            pull_until(m, self.iterables, |m, iterable| {
                let current = iteration::iter(m, iterable)?;
                self.current.set(Some(current));
                item = pull(m, current)?;
                Ok(item.is_some())
            })?;
        }
        Ok(item)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.iterables, self.current.get().unwrap_or_default()]);
    }
}

struct Accumulate {
    source: Value,
    function: Option<Value>,
    total: Cell<Option<Value>>,
    /// Whether `total` is an initial value that has yet to be given.
    is_owed: Cell<bool>,
}

fn accumulate(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [iterable, function, initial] =
        by_name(m, "accumulate", args, ["iterable", "func", "initial"])?;
    let source = iteration::iter(m, required(iterable, "accumulate", "iterable", 1)?)?;
    let (function, total) = (unless_none(function), unless_none(initial));
    let is_owed = total.is_some().into();
    Ok(new_stream(m, &ACCUMULATE, Accumulate { source, function, total: total.into(), is_owed }))
}

impl Stream for Accumulate {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        if !self.is_owed.take() {
            let Some(item) = pull(m, self.source)? else { return Ok(None) };
            self.total.set(Some(match (self.total.get(), self.function) {
                (None, _) => item,
                (Some(total), None) => binary(m, BinaryOperator::Add, total, item)?,
                (Some(total), Some(function)) => m.call(function, &[total, item])?,
            }));
        }
        Ok(self.total.get())
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all([Some(self.source), self.function, self.total.get()].iter().flatten());
    }
}

struct Pairwise {
    source: Value,
    previous: Cell<Option<Value>>,
}

impl Stream for Pairwise {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        if self.previous.get().is_none() {
            self.previous.set(pull(m, self.source)?);
        }
        let Some(first) = self.previous.get() else { return Ok(None) };
        m.heap.keep(first);
        self.previous.set(pull(m, self.source)?);
        Ok(self.previous.get().map(|second| new_tuple(m, &[first, second])))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.source, self.previous.get().unwrap_or_default()]);
    }
}

struct StarMap {
    function: Value,
    source: Value,
}

impl Stream for StarMap {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let Some(arguments) = pull(m, self.source)? else { return Ok(None) };
        let arguments = iteration::collect(m, arguments)?;
        m.call(self.function, &arguments).map(Some)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.function, self.source]);
    }
}

struct ZipLongest {
    /// Each becomes `None` when it runs out.
    sources: Vec<Cell<Option<Value>>>,
    filler: Value,
}

impl Stream for ZipLongest {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let mut items = Vec::with_capacity(self.sources.len());
        for source in &self.sources {
            m.work(TURN).and(m.reserve(0))?;
            let item = source.get().map_or(Ok(None), |source| pull(m, source))?;
            source.set(item.and(source.get()));
            items.push(item.unwrap_or(self.filler));
        }
        Ok(self.sources.iter().any(|source| source.get().is_some()).then(|| new_tuple(m, &items)))
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.sources.iter().filter_map(Cell::get).for_each(|source| tracer.mark(source));
        tracer.mark(self.filler);
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(&self.sources[..])
    }
}
