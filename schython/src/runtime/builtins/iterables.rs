//! The built-in functions that take items from an iterable.

use std::ops::ControlFlow::{Break, Continue};

use evalapply_shared::number::{Arithmetic, quick_arithmetic};

use crate::fast_paths;
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, unless_none, with_options};
use crate::runtime::model::call::is_callable;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::comparison::{self, same_or_equal};
use crate::runtime::protocol::{arithmetic, iteration};
use crate::runtime::types::iterator::{self, Stream, adapters, iterator_type};
use crate::runtime::types::tuple::new_tuple;
use crate::runtime::types::{generator, list};
use crate::syntax::ast::{BinaryOperator, Comparison};

pub(super) static TYPES: &[&TypeSpec] =
    &[&adapters::ENUMERATE, &adapters::FILTER, &adapters::MAP, &adapters::ZIP, &iterator::REVERSED];

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("iter", 1..=2, "iter(items): an iterator over the items.", iter),
    Primitive::control("next", 1..=2, "next(iterator, default): its next item.", next)
        .inlined_as(Operator::BuiltIn(BuiltIn::Next)),
    Primitive::new("any", 1..=1, "any(items): whether some item is true.", |m, args| {
        has_item_that_is(m, args[0], true).map(Value::from)
    }),
    Primitive::new("all", 1..=1, "all(items): whether every item is true.", |m, args| {
        has_item_that_is(m, args[0], false).map(|found| (!found).into())
    }),
    Primitive::new("sum", 0..=ANY, "sum(items, start=0): the items added up.", sum).with_named(),
    Primitive::new("min", 1..=ANY, "min(items, key=None, default=...): the least.", |m, args| {
        extreme(m, "min", args, Comparison::Less)
    })
    .with_named()
    .inlined_as(Operator::BuiltIn(BuiltIn::Min)),
    Primitive::new(
        "max",
        1..=ANY,
        "max(items, key=None, default=...): the greatest.",
        |m, args| extreme(m, "max", args, Comparison::Greater),
    )
    .with_named()
    .inlined_as(Operator::BuiltIn(BuiltIn::Max)),
    Primitive::new(
        "sorted",
        0..=ANY,
        "sorted(items, key=None, reverse=False): a new list of the items, in order.",
        sorted,
    )
    .with_named(),
];

static CALLABLE_ITERATOR: TypeSpec = iterator_type("callable_iterator");

/// What `iter(function, sentinel)` gives: the function's results, until one is the sentinel.
struct Calls {
    /// `None` once it has finished.
    function: std::cell::Cell<Option<Value>>,
    sentinel: Value,
}

impl Stream for Calls {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let Some(function) = self.function.get() else { return Ok(None) };
        match m.call(function, &[]) {
            Ok(item) if !same_or_equal(m, self.sentinel, item)? => return Ok(Some(item)),
            Err(error) if !errors::is(m, &error, errors::STOP_ITERATION) => return Err(error),
            _ => self.function.set(None),
        }
        Ok(None)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.function.get().unwrap_or_default(), self.sentinel]);
    }
}

fn iter(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let &[function, sentinel] = args else { return iteration::iter(m, args[0]) };
    if !is_callable(m, function) {
        return Err(type_error("iter(v, w): v must be callable"));
    }
    Ok(iterator::new_stream(
        m,
        &CALLABLE_ITERATOR,
        Calls { function: Some(function).into(), sentinel },
    ))
}

fn next(m: &mut Machine, args: &[Value]) -> Result<Next> {
    let item = match *args {
        [generator @ Value::Generator(_)] => return generator::send(m, generator, Value::Nothing),
        [iterator] => iterator::call_next(m, iterator)?,
        _ => iteration::next(m, args[0])?.or(args.get(1).copied()),
    };
    item.map(Next::from).ok_or_else(|| errors::STOP_ITERATION.error(""))
}

fn has_item_that_is(m: &mut Machine, iterable: Value, truth: bool) -> Result<bool> {
    let quick = Operator::BuiltIn(if truth { BuiltIn::Any } else { BuiltIn::All });
    let found = iteration::try_fold(m, iterable, Value::False, Some(quick), |m, found, item| {
        Ok(if m.is_true(item)? == truth { Break(Value::True) } else { Continue(found) })
    })?;
    Ok(found == Value::True)
}

fn sum(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [Some(iterable), start] = by_name(m, "sum", args, ["", "start"])? else {
        return Err(type_error("sum() takes at least 1 positional argument (0 given)"));
    };
    let start = start.unwrap_or(Value::Int(0));
    if text_of(m, start).is_some() && iteration::is_iterable(m, iterable) {
        return Err(type_error("sum() can't sum strings [use ''.join(seq) instead]"));
    }
    let quick_add = |total, item| match item {
        Value::True | Value::False if matches!(total, Value::Int(_)) => {
            quick_arithmetic(Arithmetic::Add, total, Value::Int((item == Value::True).into()))
        }
        _ => quick_arithmetic(Arithmetic::Add, total, item),
    };
    if let Some(Object::List(items)) = m.heap.object(iterable)
        && let Some(total) = items.iter().copied().try_fold(start, quick_add)
    {
        return m.charge(items.len()).and(Ok(total));
    }
    let add = BinaryOperator::Add;
    iteration::try_fold(m, iterable, start, Some(Operator::Binary(add)), |m, total, item| {
        quick_add(total, item)
            .map_or_else(|| arithmetic::binary(m, add, total, item), Ok)
            .map(Continue)
    })
}

/// `min` or `max`: the first item that no later one `beats`.
fn extreme(m: &mut Machine, name: &str, args: &[Value], beats: Comparison) -> Result<Value> {
    let is_better = |m: &mut Machine, new, best| match comparison::quick_order(&m.heap, new, best) {
        Some(order) => Ok(comparison::holds(beats, Some(order))),
        None => comparison::test(m, beats, new, best),
    };
    if let [a, b] = *args
        && !matches!(b, Value::Named(_))
    {
        return Ok(if is_better(m, b, a)? { b } else { a });
    }
    let (candidates, [key, default]) = with_options(m, name, args, ["key", "default"])?;
    let iterable = match (candidates, default) {
        (&[iterable], _) => iterable,
        (_, None) => new_tuple(m, candidates),
        (_, Some(_)) => {
            return Err(type_error(format!(
                "Cannot specify a default for {name}() with multiple positional arguments"
            )));
        }
    };
    if key.is_none()
        && let Some(best) = quick_extreme(m, iterable, beats)?
    {
        return Ok(best);
    }
    let found = match unless_none(key) {
        Some(key) => best_by_key(m, iterable, key, is_better)?,
        None => {
            let quick = if beats == Comparison::Less { BuiltIn::Min } else { BuiltIn::Max };
            let quick = Some(Operator::BuiltIn(quick));
            iteration::try_fold(m, iterable, Value::Unbound, quick, |m, best, new| {
                let is_best = best == Value::Unbound || is_better(m, new, best)?;
                Ok(Continue(if is_best { new } else { best }))
            })?
        }
    };
    found
        .bound()
        .or(default)
        .ok_or_else(|| value_error(format!("{name}() arg is an empty sequence")))
}

/// The fast path of [`extreme`], for plain items in a list or a tuple.
fn quick_extreme(m: &mut Machine, sequence: Value, beats: Comparison) -> Result<Option<Value>> {
    let item =
        |m: &Machine, position: usize| fast_paths::items(&m.heap, sequence)?.get(position).copied();
    let (Some(mut best), mut count) = (item(m, 0), 1) else { return Ok(None) };
    while let Some(new) = item(m, count) {
        let Some(order) = comparison::quick_order(&m.heap, new, best) else { return Ok(None) };
        best = if comparison::holds(beats, Some(order)) { new } else { best };
        count += 1;
        m.work(0)?;
    }
    m.charge(count).and(Ok(Some(best)))
}

/// `Value::Unbound` if there are no items.
fn best_by_key(
    m: &mut Machine,
    iterable: Value,
    key: Value,
    is_better: impl Fn(&mut Machine, Value, Value) -> Result<bool>,
) -> Result<Value> {
    // The best key and its item are kept in a pair, where the collector can see them.
    let Value::Pair(best) = m.heap.cons(Value::Unbound, Value::Unbound) else {
        unreachable!("cons makes a pair")
    };
    iteration::for_each(m, iterable, |m, item| {
        let key = m.call(key, &[item])?;
        if m.heap[best].car.bound().map_or(Ok(true), |best| is_better(m, key, best))? {
            (m.heap[best].car, m.heap[best].cdr) = (key, item);
        }
        Ok(())
    })?;
    Ok(m.heap[best].cdr)
}

fn sorted(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (positional, [key, reverse]) = with_options(m, "sort", args, ["key", "reverse"])?;
    let &[iterable] = positional else {
        return Err(type_error(format!("sorted expected 1 argument, got {}", positional.len())));
    };
    let list = list::list_of(m, iterable)?;
    list::sort(m, list, key, reverse).and(Ok(list))
}
