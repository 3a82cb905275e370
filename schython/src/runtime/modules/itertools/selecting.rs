//! Iterators that pass on some of another's items.

use std::cell::Cell;

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required};
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::iterator::adapters::{Filter, passes, pull, pull_until};
use crate::runtime::types::iterator::{Stream, callable_type, new_stream};

pub(super) static FILTERFALSE: TypeSpec = callable_type(
    "itertools.filterfalse",
    &Primitive::new(
        "filterfalse",
        2..=2,
        "filterfalse(f, items): those of which f is false.",
        |m, args| {
            let source = iteration::iter(m, args[1])?;
            Ok(new_stream(m, &FILTERFALSE, Filter { test: args[0], source, wanted: false }))
        },
    ),
);

pub(super) static TAKEWHILE: TypeSpec = callable_type(
    "itertools.takewhile",
    &Primitive::new(
        "takewhile",
        2..=2,
        "takewhile(f, items): those before f is first false.",
        |m, args| Prefix::read(m, args).map(|prefix| new_stream(m, &TAKEWHILE, TakeWhile(prefix))),
    ),
);

pub(super) static DROPWHILE: TypeSpec = callable_type(
    "itertools.dropwhile",
    &Primitive::new(
        "dropwhile",
        2..=2,
        "dropwhile(f, items): all from where f is first false.",
        |m, args| Prefix::read(m, args).map(|prefix| new_stream(m, &DROPWHILE, DropWhile(prefix))),
    ),
);

pub(super) static COMPRESS: TypeSpec = callable_type(
    "itertools.compress",
    &Primitive::new(
        "compress",
        0..=ANY,
        "compress(data, selectors): those whose selector is true.",
        compress,
    )
    .with_named(),
);

pub(super) static ISLICE: TypeSpec = callable_type(
    "itertools.islice",
    &Primitive::new("islice", 2..=4, "islice(items, start, stop, step): a lazy slice.", islice),
);

/// The first items of a source, for as long as they pass a test.
struct Prefix {
    test: Value,
    source: Value,
    is_over: Cell<bool>,
}

impl Prefix {
    fn read(m: &mut Machine, args: &[Value]) -> Result<Prefix> {
        Ok(Prefix { test: args[0], source: iteration::iter(m, args[1])?, is_over: false.into() })
    }

    /// Whether the latest item still belongs to the prefix.
    fn includes(&self, m: &mut Machine, item: Value) -> Result<bool> {
        if !self.is_over.get() && !passes(m, self.test, item)? {
            self.is_over.set(true);
        }
        Ok(!self.is_over.get())
    }
}

struct TakeWhile(Prefix);

impl Stream for TakeWhile {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let item = if self.0.is_over.get() { None } else { pull(m, self.0.source)? };
        let Some(item) = item else { return Ok(None) };
        Ok(self.0.includes(m, item)?.then_some(item))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.0.test, self.0.source]);
    }
}

struct DropWhile(Prefix);

impl Stream for DropWhile {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        pull_until(m, self.0.source, |m, item| Ok(!self.0.includes(m, item)?))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.0.test, self.0.source]);
    }
}

struct Compress {
    data: Value,
    selectors: Value,
}

fn compress(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [data, selectors] = by_name(m, "compress", args, ["data", "selectors"])?;
    let data = iteration::iter(m, required(data, "compress", "data", 1)?)?;
    let selectors = iteration::iter(m, required(selectors, "compress", "selectors", 2)?)?;
    Ok(new_stream(m, &COMPRESS, Compress { data, selectors }))
}

impl Stream for Compress {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let mut has_selector = true;
        let item = pull_until(m, self.data, |m, _| {
            let selector = pull(m, self.selectors)?;
            has_selector = selector.is_some();
            m.is_true(selector.unwrap_or(Value::True))
        })?;
        Ok(item.filter(|_| has_selector))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.data, self.selectors]);
    }
}

struct Slice {
    source: Value,
    /// How many items have been taken from the source.
    taken: Cell<u64>,
    /// The position of the next item to pass on.
    wanted: Cell<u64>,
    stop: u64,
    step: u64,
}

fn islice(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (start, stop, step) = match args[1..] {
        [stop] => (Value::Nothing, stop, Value::Nothing),
        _ => (args[1], args[2], args.get(3).copied().unwrap_or_default()),
    };
    let mut read = |given, default, least, refusal: &str| match items::try_integer(m, given)? {
        None if given == Value::Nothing => Ok(default),
        Some(Value::Int(number)) if number >= least => Ok(number as u64),
        _ => Err(value_error(refusal)),
    };
    let must_be = "for islice() must be None or an integer: 0 <= x <= sys.maxsize.";
    let stop = read(stop, u64::MAX, 0, &format!("Stop argument {must_be}"))?;
    let start = read(start, 0, 0, &format!("Indices {must_be}"))?;
    let step = read(step, 1, 1, "Step for islice() must be a positive integer or None.")?;
    let source = iteration::iter(m, args[0])?;
    Ok(new_stream(m, &ISLICE, Slice { source, taken: 0.into(), wanted: start.into(), stop, step }))
}

impl Stream for Slice {
    /// The items that are skipped are taken from the source even when none is wanted after them.
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let wanted = self.wanted.get();
        let end = if wanted < self.stop { wanted + 1 } else { wanted };
        if self.taken.get() >= end {
            return Ok(None);
        }
        let item = pull_until(m, self.source, |_, _| {
            self.taken.update(|taken| taken.saturating_add(1));
            Ok(self.taken.get() >= end)
        })?;
        if item.is_none() || wanted >= self.stop {
            self.taken.set(u64::MAX);
            return Ok(None);
        }
        self.wanted.set(wanted.saturating_add(self.step).min(self.stop));
        Ok(item)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.source);
    }
}
