//! `set` and `frozenset`.

pub(crate) mod algebra;
mod cursor;
mod table;

pub(crate) use cursor::Cursor;
pub(crate) use table::{Set, as_set, new_set, quick_add};

use algebra::{
    Combine, Update, add_all, difference, each_is_in, intersection, length, remove_all, retain_all,
    set_of, symmetric_difference, toggle_all, union,
};
use table::{Entry, table_mut};

use super::dict::{key_error, key_error_saying};
use super::list::{List, list_of};
use super::sequence;
use crate::prelude::*;
use crate::runtime::model::lookup::special;
use crate::runtime::operator::Operator;
use crate::runtime::protocol::comparison::{comparison_methods, holds};
use crate::runtime::protocol::hash::hash;
use crate::runtime::protocol::text;
use crate::syntax::ast::Comparison;

pub(crate) static SET: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "set",
        0..=1,
        "set(items): a collection of the items, without order or repeats.",
        |m, args| construct(m, args).map(Value::Object),
    )),
    methods: &[QUERIES, OPERATORS, CHANGES, comparison_methods!(compare)],
    allows_subclasses: true,
    is_hashable: false,
    ..TypeSpec::named("set")
};

pub(crate) static FROZEN_SET: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "frozenset",
        0..=1,
        "frozenset(items): a set that cannot be changed, and so can be a key.",
        |m, args| match args.first().and_then(|&items| m.heap.object(items)) {
            Some(Object::FrozenSet(_)) => Ok(args[0]),
            _ => construct(m, args).map(|set| freeze(m, set)),
        },
    )),
    methods: &[
        QUERIES,
        OPERATORS,
        comparison_methods!(compare),
        &[Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
            hash_of_keys(m, own(m, args[0])?).map(Value::Int)
        })],
    ],
    allows_subclasses: true,
    ..TypeSpec::named("frozenset")
};

static QUERIES: &[Primitive] = &[
    Primitive::new("union", 1..=ANY, "The items that are in it or in any other.", |m, args| {
        let result = set_of(m, Value::Object(own(m, args[0])?))?;
        args[1..]
            .iter()
            .filter(|&&other| other != args[0])
            .try_for_each(|&other| add_all(m, result, other))?;
        Ok(like(m, args[0], result))
    }),
    Primitive::new("intersection", 1..=ANY, "Its items that are in all the others.", |m, args| {
        combine(m, args, intersection)
    }),
    Primitive::new(
        "difference",
        1..=ANY,
        "Its items that are in none of the others.",
        |m, args| {
            let (first, rest) = args.split_at(args.len().min(2));
            let result = combine(m, first, difference)?;
            rest.iter().try_for_each(|&other| remove_all(m, own(m, result)?, other)).and(Ok(result))
        },
    ),
    Primitive::new(
        "symmetric_difference",
        2..=2,
        "The items in just one of the two.",
        |m, args| combine(m, args, symmetric_difference),
    ),
    Primitive::new("issubset", 2..=2, "Whether the other has all its items.", |m, args| {
        let other = as_set(m, args[1]).map_or_else(|| set_of(m, args[1]), Ok)?;
        compare(m, &[args[0], Value::Object(other)], Comparison::LessOrEqual)
    }),
    Primitive::new("issuperset", 2..=2, "Whether it has all the other's items.", |m, args| {
        each_is_in(m, args[1], own(m, args[0])?, true).map(Value::from)
    }),
    Primitive::new("isdisjoint", 2..=2, "Whether it has none of the other's items.", |m, args| {
        let set = own(m, args[0])?;
        let (visited, searched) = match as_set(m, args[1]) {
            Some(other) if length(m, other) > length(m, set) => (args[0], other),
            _ => (args[1], set),
        };
        each_is_in(m, visited, searched, false).map(Value::from)
    }),
    Primitive::new("copy", 1..=1, "A set of the same items.", |m, args| {
        match m.heap.object(args[0]) {
            Some(Object::FrozenSet(_)) => Ok(args[0]),
            _ => combine(m, args, union),
        }
    }),
    Primitive::new("__len__", 1..=1, "len(a)", |m, args| {
        Ok(Value::Int(length(m, own(m, args[0])?) as i64))
    }),
    Primitive::new("__contains__", 2..=2, "x in a", |m, args| {
        let entry = sought(m, args[1])?;
        table::contains(m, own(m, args[0])?, entry).map(Value::from)
    }),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| {
        Ok(cursor::over_set(m, own(m, args[0])?))
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", repr),
];

static OPERATORS: &[Primitive] = &[
    Primitive::new("__or__", 2..=2, "a | b", |m, args| operate(m, args[0], args[1], union)),
    Primitive::new("__ror__", 2..=2, "b | a", |m, args| operate(m, args[1], args[0], union)),
    Primitive::new("__and__", 2..=2, "a & b", |m, args| operate(m, args[0], args[1], intersection)),
    Primitive::new("__rand__", 2..=2, "b & a", |m, args| {
        operate(m, args[1], args[0], intersection)
    }),
    Primitive::new("__sub__", 2..=2, "a - b", |m, args| operate(m, args[0], args[1], difference)),
    Primitive::new("__rsub__", 2..=2, "b - a", |m, args| operate(m, args[1], args[0], difference)),
    Primitive::new("__xor__", 2..=2, "a ^ b", |m, args| {
        operate(m, args[0], args[1], symmetric_difference)
    }),
    Primitive::new("__rxor__", 2..=2, "b ^ a", |m, args| {
        operate(m, args[1], args[0], symmetric_difference)
    }),
];

static CHANGES: &[Primitive] = &[
    Primitive::new("add", 2..=2, "Adds x, unless it is there already.", |m, args| {
        add(m, changeable(m, args[0])?, args[1]).and(Ok(Value::Nothing))
    })
    .inlined_as(Operator::Method(names::ADD_METHOD)),
    Primitive::new("remove", 2..=2, "Removes x, which must be there.", |m, args| {
        if discard(m, args)? { Ok(Value::Nothing) } else { Err(key_error(m, args[1])) }
    }),
    Primitive::new("discard", 2..=2, "Removes x, if it is there.", |m, args| {
        discard(m, args).and(Ok(Value::Nothing))
    }),
    Primitive::new("pop", 1..=1, "Removes and gives some item.", |m, args| {
        let set = changeable(m, args[0])?;
        let popped = table_mut(&mut m.heap, set).pop();
        let (key, passed) = popped.ok_or_else(|| key_error_saying(m, "pop from an empty set"))?;
        m.heap.note_work(passed * size_of::<Entry>());
        Ok(key)
    }),
    Primitive::new("clear", 1..=1, "Removes every item.", |m, args| {
        algebra::clear(m, changeable(m, args[0])?).and(Ok(Value::Nothing))
    }),
    Primitive::new("update", 1..=ANY, "Adds each of some items.", |m, args| {
        update(m, args, add_all)
    }),
    Primitive::new("intersection_update", 1..=ANY, "Keeps only the others' items.", |m, args| {
        update(m, args, retain_all)
    }),
    Primitive::new("difference_update", 1..=ANY, "Removes the others' items.", |m, args| {
        update(m, args, remove_all)
    }),
    Primitive::new("symmetric_difference_update", 2..=2, "As `a ^= set(b)`.", |m, args| {
        update(m, args, toggle_all)
    }),
    Primitive::new("__init__", 1..=2, "Replaces the items.", |m, args| {
        algebra::clear(m, changeable(m, args[0])?)?;
        update(m, args, add_all)
    }),
    Primitive::new("__ior__", 2..=2, "a |= b", |m, args| operate_in_place(m, args, add_all)),
    Primitive::new("__iand__", 2..=2, "a &= b", |m, args| operate_in_place(m, args, retain_all)),
    Primitive::new("__isub__", 2..=2, "a -= b", |m, args| operate_in_place(m, args, remove_all)),
    Primitive::new("__ixor__", 2..=2, "a ^= b", |m, args| operate_in_place(m, args, toggle_all)),
];

#[inline]
pub(crate) fn add(m: &mut Machine, set: ObjectId, key: Value) -> Result<()> {
    let hash = hash(m, key)?;
    table::insert(m, set, Entry { hash, key })
}

/// Turns a set that no program has yet seen into a frozenset.
pub(crate) fn freeze(m: &mut Machine, set: ObjectId) -> Value {
    m.heap[set] = match std::mem::take(&mut m.heap[set]) {
        Object::Set(table) => Object::FrozenSet(table),
        other => other,
    };
    Value::Object(set)
}

fn construct(m: &mut Machine, args: &[Value]) -> Result<ObjectId> {
    match args {
        &[iterable] => set_of(m, iterable),
        _ => Ok(new_set(m)),
    }
}

#[inline]
fn own(m: &Machine, receiver: Value) -> Result<ObjectId> {
    as_set(m, receiver).ok_or_else(|| errors::wrong_receiver(m, receiver))
}

#[inline]
fn changeable(m: &Machine, receiver: Value) -> Result<ObjectId> {
    let set = as_set(m, receiver).filter(|&set| matches!(m.heap[set], Object::Set(_)));
    set.ok_or_else(|| errors::wrong_receiver(m, receiver))
}

/// A new result, frozen if `model` is.
fn like(m: &mut Machine, model: Value, result: ObjectId) -> Value {
    match m.heap.object(plain(m, model)) {
        Some(Object::FrozenSet(_)) => freeze(m, result),
        _ => Value::Object(result),
    }
}

/// A key to look for. A set cannot be a key, but it can find the frozenset that it equals.
fn sought(m: &mut Machine, key: Value) -> Result<Entry> {
    let hash = match as_set(m, key) {
        Some(set) if special(m, key, names::HASH) == Some(Value::Nothing) => hash_of_keys(m, set)?,
        _ => hash(m, key)?,
    };
    Ok(Entry { hash, key })
}

fn discard(m: &mut Machine, args: &[Value]) -> Result<bool> {
    let entry = sought(m, args[1])?;
    table::remove(m, changeable(m, args[0])?, entry)
}

/// Combines the receiver with each argument in turn. With no argument, copies it.
fn combine(m: &mut Machine, args: &[Value], with: Combine) -> Result<Value> {
    let set = own(m, args[0])?;
    let result = match &args[1..] {
        [] => set_of(m, args[0])?,
        others => others.iter().try_fold(set, |so_far, &other| with(m, so_far, other))?,
    };
    Ok(like(m, args[0], result))
}

fn update(m: &mut Machine, args: &[Value], with: Update) -> Result<Value> {
    let set = changeable(m, args[0])?;
    args[1..].iter().try_for_each(|&other| with(m, set, other)).and(Ok(Value::Nothing))
}

/// The methods take any iterable, but the operators only sets.
fn operate(m: &mut Machine, a: Value, b: Value, with: Combine) -> Result<Value> {
    match as_set(m, a).and(as_set(m, b)) {
        Some(_) => combine(m, &[a, b], with),
        None => Ok(m.language.not_implemented),
    }
}

fn operate_in_place(m: &mut Machine, args: &[Value], with: Update) -> Result<Value> {
    match as_set(m, args[1]) {
        Some(_) => update(m, args, with).and(Ok(args[0])),
        None => Ok(m.language.not_implemented),
    }
}

/// One set is less than another if it is a part of it. Two sets may thus be in no order at all.
fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let (a, Some(b)) = (own(m, args[0])?, as_set(m, args[1])) else {
        return Ok(m.language.not_implemented);
    };
    let by_size = length(m, a).cmp(&length(m, b));
    let (smaller, larger) = if by_size.is_gt() { (b, a) } else { (a, b) };
    let size_decides = holds(how, Some(by_size)) == holds(how, None);
    let is_nested = size_decides || each_is_in(m, Value::Object(smaller), larger, true)?;
    Ok(holds(how, is_nested.then_some(by_size)).into())
}

/// It cannot depend on the keys' order, so each hash is scrambled and all are joined by `^`.
fn hash_of_keys(m: &mut Machine, set: ObjectId) -> Result<i64> {
    m.charge(length(m, set))?;
    let scramble = |hash: u64| (hash ^ 89_869_747 ^ hash << 16).wrapping_mul(3_644_798_167);
    let keys = table::walked(&m.heap, set);
    let start = (keys.len() as u64 + 1).wrapping_mul(1_927_868_237);
    let all = keys.entries().fold(start, |all, entry| all ^ scramble(entry.hash as u64));
    let spread = (all ^ all >> 11 ^ all >> 25).wrapping_mul(69_069).wrapping_add(907_133_923);
    Ok(spread as i64)
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let name = type_name(m, args[0]);
    text::of_container(m, args[0], &format!("{name}(...)"), |m| {
        if length(m, own(m, args[0])?) == 0 {
            return Ok(format!("{name}()"));
        }
        let keys = list_of(m, args[0])?;
        match m.heap.object(args[0]) {
            Some(Object::Set(_)) => sequence::show::<List>(m, keys, "{", "}"),
            _ => sequence::show::<List>(m, keys, &format!("{name}({{"), "})"),
        }
    })
}
