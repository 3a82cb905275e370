//! What `keys()`, `values()` and `items()` give. Views of keys and of items behave as sets do.

use std::ops::ControlFlow::{Break, Continue};

use super::{Part, cursor, get, own, table};
use crate::prelude::*;
use crate::runtime::model::object::{Native, as_native, native, new_native};
use crate::runtime::protocol::comparison::{comparison_methods, holds, same_or_equal};
use crate::runtime::protocol::{items, iteration, text};
use crate::runtime::types::list::list_of;
use crate::runtime::types::sequence::Sequence;
use crate::runtime::types::set::{self, algebra};
use crate::runtime::types::tuple::Tuple;
use crate::syntax::ast::Comparison;

pub(crate) static KEYS: TypeSpec = set_like("dict_keys");
pub(crate) static ITEMS: TypeSpec = set_like("dict_items");
pub(crate) static VALUES: TypeSpec =
    TypeSpec { methods: &[METHODS], ..TypeSpec::named("dict_values") };

const fn set_like(name: &'static str) -> TypeSpec {
    static TABLES: &[&[Primitive]] = &[METHODS, SET_METHODS, comparison_methods!(compare)];
    TypeSpec { methods: TABLES, is_hashable: false, ..TypeSpec::named(name) }
}

static METHODS: &[Primitive] = &[
    Primitive::new("__len__", 1..=1, "len(a)", |m, args| {
        Ok(Value::Int(table(&m.heap, native::<View>(m, args[0])?.dict).len() as i64))
    }),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| {
        let View { dict, part } = *native(m, args[0])?;
        Ok(cursor::forwards(m, dict, part))
    }),
    Primitive::new("__reversed__", 1..=1, "reversed(a)", |m, args| {
        let View { dict, part } = *native(m, args[0])?;
        Ok(cursor::backwards(m, dict, part))
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        text::of_container(m, args[0], "...", |m| {
            let items = list_of(m, args[0])?;
            Ok(format!("{}({})", type_name(m, args[0]), text::repr(m, items)?))
        })
    }),
];

static SET_METHODS: &[Primitive] = &[
    Primitive::new("__contains__", 2..=2, "x in a", contains),
    Primitive::new("isdisjoint", 2..=2, "Whether it has none of some items.", |m, args| {
        each_is_in(m, args[1], args[0], false).map(Value::from)
    }),
    Primitive::new("__and__", 2..=2, "a & b", intersection),
    Primitive::new("__rand__", 2..=2, "b & a", intersection),
    Primitive::new("__or__", 2..=2, "a | b", |m, args| {
        combine(m, args[0], args[1], algebra::add_all)
    }),
    Primitive::new("__ror__", 2..=2, "b | a", |m, args| {
        combine(m, args[1], args[0], algebra::add_all)
    }),
    Primitive::new("__sub__", 2..=2, "a - b", |m, args| {
        combine(m, args[0], args[1], algebra::remove_all)
    }),
    Primitive::new("__rsub__", 2..=2, "b - a", |m, args| {
        combine(m, args[1], args[0], algebra::remove_all)
    }),
    Primitive::new("__xor__", 2..=2, "a ^ b", |m, args| {
        combine(m, args[0], args[1], algebra::toggle_all)
    }),
    Primitive::new("__rxor__", 2..=2, "b ^ a", |m, args| {
        combine(m, args[1], args[0], algebra::toggle_all)
    }),
];

#[derive(Clone, Copy)]
struct View {
    dict: ObjectId,
    part: Part,
}

impl Native for View {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(Value::Object(self.dict));
    }
}

/// The fast path of `iter`, for a plain dict or a view of one.
pub(crate) fn quick_iter(m: &mut Machine, iterable: Value) -> Option<Value> {
    let View { dict, part } = match iterable {
        Value::Object(dict) if matches!(m.heap[dict], Object::Dict(_)) => {
            View { dict, part: Part::Key }
        }
        _ => *as_native(m, iterable)?,
    };
    Some(cursor::forwards(m, dict, part))
}

pub(crate) fn new_view(
    m: &mut Machine,
    spec: &'static TypeSpec,
    dict: Value,
    part: Part,
) -> Result<Value> {
    Ok(new_native(m, spec, View { dict: own(m, dict)?, part }))
}

fn is_set_like_view(m: &Machine, value: Value) -> bool {
    as_native::<View>(m, value).is_some_and(|view| view.part != Part::Value)
}

fn contains(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let View { dict, part } = *native(m, args[0])?;
    let found = match (part, Tuple::run_from(m, args[1], 0)) {
        (Part::Key, _) => get(m, dict, args[1])?.is_some(),
        (_, &[key, value]) => {
            get(m, dict, key)?.map_or(Ok(false), |own| same_or_equal(m, own, value))?
        }
        _ => false,
    };
    Ok(found.into())
}

/// Whether `item in container` has the answer `expected` for each item.
fn each_is_in(m: &mut Machine, iterable: Value, container: Value, expected: bool) -> Result<bool> {
    let exception = iteration::try_for_each(m, iterable, |m, item| {
        Ok(if items::contains(m, container, item)? == expected { Continue(()) } else { Break(()) })
    })?;
    Ok(exception.is_none())
}

fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let (a, b) = (args[0], args[1]);
    if !is_set_like_view(m, b) && set::as_set(m, b).is_none() {
        return Ok(m.language.not_implemented);
    }
    let by_size = items::length(m, a)?.cmp(&items::length(m, b)?);
    let (smaller, larger) = if by_size.is_gt() { (b, a) } else { (a, b) };
    let size_decides = holds(how, Some(by_size)) == holds(how, None);
    let is_nested = size_decides || each_is_in(m, smaller, larger, true)?;
    Ok(holds(how, is_nested.then_some(by_size)).into())
}

fn combine(m: &mut Machine, a: Value, b: Value, update: algebra::Update) -> Result<Value> {
    let first = match as_native::<View>(m, a) {
        Some(&View { dict, part: Part::Key }) => Value::Object(dict),
        _ => a,
    };
    let result = algebra::set_of(m, first)?;
    update(m, result, b).and(Ok(Value::Object(result)))
}

fn intersection(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (mut searched, mut visited) = (args[0], args[1]);
    let by_size = |m: &mut Machine| {
        Ok::<_, Error>(items::length(m, args[0])?.cmp(&items::length(m, args[1])?))
    };
    let is_set = matches!(m.heap.object(visited), Some(Object::Set(_)));
    if is_set && by_size(m)?.is_le() || is_set_like_view(m, visited) && by_size(m)?.is_lt() {
        std::mem::swap(&mut searched, &mut visited);
    }
    let result = set::new_set(m);
    iteration::for_each(m, visited, |m, item| match items::contains(m, searched, item)? {
        true => set::add(m, result, item),
        false => Ok(()),
    })?;
    Ok(Value::Object(result))
}
