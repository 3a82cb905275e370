//! `count`, `cycle` and `repeat`: iterators that need never end.

use std::cell::Cell;

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required};
use crate::runtime::model::lookup::special;
use crate::runtime::modules::operator::binary;
use crate::runtime::protocol::{items, iteration, text};
use crate::runtime::types::iterator::{self, Stream, callable_type, new_stream, stream_of};
use crate::runtime::types::list;
use crate::syntax::ast::BinaryOperator;

pub(super) static COUNT: TypeSpec = TypeSpec {
    methods: &[
        iterator::METHODS,
        &[Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let count = stream_of::<Count>(m, args[0])?;
            let step = Some(count.step).filter(|&step| step != Value::Int(1));
            show(m, "count", count.next.get(), step)
        })],
    ],
    ..callable_type(
        "itertools.count",
        &Primitive::new("count", 0..=ANY, "count(start=0, step=1): counts for ever.", count)
            .with_named(),
    )
};

pub(super) static CYCLE: TypeSpec = callable_type(
    "itertools.cycle",
    &Primitive::new("cycle", 1..=1, "cycle(items): the items, again and again.", |m, args| {
        let (source, seen) = (iteration::iter(m, args[0])?, list::new_list(m, Vec::new()));
        Ok(new_stream(m, &CYCLE, Cycle { source, seen, replayed: Cell::new(0) }))
    }),
);

pub(super) static REPEAT: TypeSpec = TypeSpec {
    methods: &[
        iterator::METHODS,
        &[Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let repeat = stream_of::<Repeat>(m, args[0])?;
            show(m, "repeat", repeat.item, repeat.remaining.get().map(Value::Int))
        })],
    ],
    ..callable_type(
        "itertools.repeat",
        &Primitive::new(
            "repeat",
            0..=ANY,
            "repeat(x, times): x so many times, or for ever.",
            repeat,
        )
        .with_named(),
    )
};

fn show(m: &mut Machine, name: &str, first: Value, second: Option<Value>) -> Result<Value> {
    let mut arguments = text::repr(m, first)?;
    if let Some(second) = second {
        arguments = format!("{arguments}, {}", text::repr(m, second)?);
    }
    Ok(new_str(m, &format!("{name}({arguments})")))
}

struct Count {
    next: Cell<Value>,
    step: Value,
}

fn count(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [start, step] = by_name(m, "count", args, ["start", "step"])?;
    let (start, step) = (start.unwrap_or(Value::Int(0)), step.unwrap_or(Value::Int(1)));
    for number in [start, step] {
        let conversions = [names::INDEX, names::INT, names::FLOAT, names::COMPLEX];
        if conversions.into_iter().all(|name| special(m, number, name).is_none()) {
            return Err(type_error("a number is required"));
        }
    }
    Ok(new_stream(m, &COUNT, Count { next: Cell::new(start), step }))
}

impl Stream for Count {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let after = binary(m, BinaryOperator::Add, self.next.get(), self.step)?;
        Ok(Some(self.next.replace(after)))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.next.get(), self.step]);
    }
}

struct Cycle {
    source: Value,
    /// A list of all that the source has given.
    seen: Value,
    /// How many items have come from `seen` since the source ran out.
    replayed: Cell<usize>,
}

impl Stream for Cycle {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        if self.replayed.get() == 0
            && let Some(item) = iteration::next(m, self.source)?
        {
            return list::push(m, self.seen, item).and(Ok(Some(item)));
        }
        let (seen, nth) =
            (list::items(m, self.seen)?, self.replayed.replace(self.replayed.get() + 1));
        Ok(nth.checked_rem(seen.len()).map(|position| seen[position]))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.source, self.seen]);
    }
}

struct Repeat {
    item: Value,
    remaining: Cell<Option<i64>>,
}

fn repeat(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [item, times] = by_name(m, "repeat", args, ["object", "times"])?;
    let item = required(item, "repeat", "object", 1)?;
    let times = times.map(|times| items::index(m, times)).transpose()?;
    Ok(new_stream(m, &REPEAT, Repeat { item, remaining: times.map(|times| times.max(0)).into() }))
}

impl Stream for Repeat {
    fn next(&self, _: &mut Machine) -> Result<Option<Value>> {
        if self.remaining.get() == Some(0) {
            return Ok(None);
        }
        self.remaining.update(|remaining| remaining.map(|times| times - 1));
        Ok(Some(self.item))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.item);
    }
}
