//! `dict`.

mod cursor;
mod table;
pub(crate) mod views;

pub(crate) use cursor::{Cursor, Part};
pub(crate) use table::*;

use super::list;
use super::str::symbol_str;
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::model::arguments::split_keywords;
use crate::runtime::model::attribute;
use crate::runtime::model::call::call_special;
use crate::runtime::model::lookup::special;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::comparison::same_or_equal;
use crate::runtime::protocol::{items, iteration, text};

pub(crate) static DICT: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("dict", 0..=1, "dict(pairs): a table from keys to values.", |m, args| {
            let dict = new_dict(m);
            update(m, dict, args).and(Ok(Value::Object(dict)))
        })
        .with_named(),
    ),
    methods: &[METHODS, SPECIAL_METHODS],
    class_methods: &[Primitive::new(
        "fromkeys",
        2..=3,
        "fromkeys(keys, value=None): a dict in which every key has that value.",
        |m, args| {
            let (dict, value) = (m.call(args[0], &[])?, args.get(2).copied().unwrap_or_default());
            iteration::for_each(m, args[1], |m, key| items::set(m, dict, key, value)).and(Ok(dict))
        },
    )],
    allows_subclasses: true,
    is_hashable: false,
    ..TypeSpec::named("dict")
};

static METHODS: &[Primitive] = &[
    Primitive::new("get", 2..=3, "get(key, default=None): key's value, or default.", |m, args| {
        Ok(get(m, own(m, args[0])?, args[1])?.or(args.get(2).copied()).unwrap_or_default())
    })
    .inlined_as(Operator::Method(names::GET_METHOD)),
    Primitive::new("setdefault", 2..=3, "As `get`, but also stores the default.", |m, args| {
        let (dict, default) = (own(m, args[0])?, args.get(2).copied().unwrap_or_default());
        match get(m, dict, args[1])? {
            Some(value) => Ok(value),
            None => set(m, dict, args[1], default).and(Ok(default)),
        }
    })
    .inlined_as(Operator::BuiltIn(BuiltIn::SetDefault)),
    Primitive::new(
        "pop",
        2..=3,
        "pop(key, default): removes key and gives its value.",
        |m, args| {
            let value = remove(m, own(m, args[0])?, args[1])?;
            value.or(args.get(2).copied()).ok_or_else(|| key_error(m, args[1]))
        },
    ),
    Primitive::new("popitem", 1..=1, "Removes and gives the newest key and value.", |m, args| {
        let dict = own(m, args[0])?;
        let Some((key, value)) = table_mut(&mut m.heap, dict).pop(End::Last) else {
            return Err(key_error_saying(m, "popitem(): dictionary is empty"));
        };
        Ok(new_tuple(m, &[key, value]))
    }),
    Primitive::new("update", 1..=2, "Stores the keys and values of another dict.", update_method)
        .with_named(),
    Primitive::new("clear", 1..=1, "Removes every key.", |m, args| {
        let dict = own(m, args[0])?;
        *table_mut(&mut m.heap, dict) = Dict::default();
        Ok(Value::Nothing)
    }),
    Primitive::new("copy", 1..=1, "A new dict of the same keys and values.", |m, args| {
        copy(m, own(m, args[0])?).map(Value::Object)
    }),
    Primitive::new("keys", 1..=1, "A live view of the keys.", |m, args| {
        views::new_view(m, &views::KEYS, args[0], Part::Key)
    }),
    Primitive::new("values", 1..=1, "A live view of the values.", |m, args| {
        views::new_view(m, &views::VALUES, args[0], Part::Value)
    }),
    Primitive::new("items", 1..=1, "A live view of the (key, value) pairs.", |m, args| {
        views::new_view(m, &views::ITEMS, args[0], Part::Pair)
    }),
];

static SPECIAL_METHODS: &[Primitive] = &[
    Primitive::new("__init__", 1..=2, "Stores keys and values.", update_method).with_named(),
    Primitive::new("__len__", 1..=1, "len(a)", |m, args| {
        Ok(Value::Int(table(&m.heap, own(m, args[0])?).len() as i64))
    }),
    Primitive::new("__getitem__", 2..=2, "a[key]", |m, args| {
        match get(m, own(m, args[0])?, args[1])? {
            Some(value) => Ok(value),
            None => call_special(m, args[0], names::MISSING, &args[1..])?
                .ok_or_else(|| key_error(m, args[1])),
        }
    }),
    Primitive::new("__setitem__", 3..=3, "a[key] = value", |m, args| {
        set(m, own(m, args[0])?, args[1], args[2]).and(Ok(Value::Nothing))
    }),
    Primitive::new("__delitem__", 2..=2, "del a[key]", |m, args| {
        let value = remove(m, own(m, args[0])?, args[1])?;
        value.and(Some(Value::Nothing)).ok_or_else(|| key_error(m, args[1]))
    }),
    Primitive::new("__contains__", 2..=2, "key in a", |m, args| {
        Ok(get(m, own(m, args[0])?, args[1])?.is_some().into())
    }),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| {
        Ok(cursor::forwards(m, own(m, args[0])?, Part::Key))
    }),
    Primitive::new("__reversed__", 1..=1, "reversed(a)", |m, args| {
        Ok(cursor::backwards(m, own(m, args[0])?, Part::Key))
    }),
    Primitive::new("__eq__", 2..=2, "a == b", |m, args| match as_dict(m, args[1]) {
        Some(other) => equal(m, own(m, args[0])?, other).map(Value::from),
        None => Ok(m.language.not_implemented),
    }),
    Primitive::new("__ne__", 2..=2, "a != b", |m, args| match as_dict(m, args[1]) {
        Some(other) => equal(m, own(m, args[0])?, other).map(|equal| (!equal).into()),
        None => Ok(m.language.not_implemented),
    }),
    Primitive::new("__or__", 2..=2, "a | b", |m, args| union(m, args[0], args[1])),
    Primitive::new("__ror__", 2..=2, "b | a", |m, args| union(m, args[1], args[0])),
    Primitive::new("__ior__", 2..=2, "a |= b", |m, args| update_method(m, args).and(Ok(args[0]))),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        text::of_container(m, args[0], "{...}", |m| show(m, own(m, args[0])?))
    }),
];

/// The dict that a method's receiver is or wraps.
#[inline]
pub(crate) fn own(m: &Machine, receiver: Value) -> Result<ObjectId> {
    as_dict(m, receiver).ok_or_else(|| errors::wrong_receiver(m, receiver))
}

pub(crate) fn key_error(m: &mut Machine, key: Value) -> Error {
    errors::with_arguments(m, Kind::KEY, &[key])
}

/// A `KeyError` prints its message in quotes, as it would a key.
pub(crate) fn key_error_saying(m: &mut Machine, message: &str) -> Error {
    let message = new_str(m, message);
    key_error(m, message)
}

fn copy(m: &mut Machine, dict: ObjectId) -> Result<ObjectId> {
    m.reserve(table(&m.heap, dict).owned_bytes())?;
    Ok(m.heap.alloc_id(Object::Dict(table(&m.heap, dict).clone())))
}

fn update_method(m: &mut Machine, args: &[Value]) -> Result<Value> {
    update(m, own(m, args[0])?, &args[1..]).and(Ok(Value::Nothing))
}

/// `dict.update(*args)`
pub(crate) fn update(m: &mut Machine, dict: ObjectId, args: &[Value]) -> Result<()> {
    for_each_pair(m, args, |m, key, value| set(m, dict, key, value))
}

/// Visits the keys and values that `dict(*args)` would have.
pub(crate) fn for_each_pair(
    m: &mut Machine,
    args: &[Value],
    mut visit: impl FnMut(&mut Machine, Value, Value) -> Result<()>,
) -> Result<()> {
    let (sources, keywords) = split_keywords(m, args);
    for &source in sources {
        let is_plain_enough = as_dict(m, source).is_some()
            && matches!(special(m, source, names::ITER), Some(Value::Primitive(_)));
        match mapping_pairs(m, if is_plain_enough { plain(m, source) } else { source })? {
            Some(pairs) => pairs.into_iter().try_for_each(|(key, value)| visit(m, key, value))?,
            None => for_each_listed_pair(m, source, &mut visit)?,
        }
    }
    keywords.into_iter().try_for_each(|(name, value)| {
        let key = symbol_str(m, name);
        visit(m, key, value)
    })
}

fn for_each_listed_pair(
    m: &mut Machine,
    pairs: Value,
    visit: &mut impl FnMut(&mut Machine, Value, Value) -> Result<()>,
) -> Result<()> {
    let mut number = -1;
    iteration::for_each(m, pairs, |m, pair| {
        number += 1;
        if let Some(Object::Tuple(pair)) = m.heap.object(pair)
            && let [key, value] = pair[..]
        {
            return visit(m, key, value);
        }
        let element = format_args!("dictionary update sequence element #{number}");
        if !iteration::is_iterable(m, pair) {
            return Err(type_error(format!("cannot convert {element} to a sequence")));
        }
        let pair = list::list_of(m, pair)?;
        match *list::items(m, pair)? {
            [key, value] => visit(m, key, value),
            ref other => {
                Err(value_error(format!("{element} has length {}; 2 is required", other.len())))
            }
        }
    })
}

/// The keys and values, all pinned, of anything that has `keys` and can be indexed by them.
pub(crate) fn mapping_pairs(
    m: &mut Machine,
    mapping: Value,
) -> Result<Option<Vec<(Value, Value)>>> {
    if let Some(dict) = as_dict(m, mapping).filter(|&dict| Value::Object(dict) == mapping) {
        let pairs: Vec<(Value, Value)> = walked(&m.heap, dict).pairs().collect();
        m.reserve(size_of_val(&pairs[..]))?;
        return Ok(Some(
            pairs.into_iter().map(|(key, value)| (m.heap.keep(key), m.heap.keep(value))).collect(),
        ));
    }
    let Some(keys) = attribute::try_get(m, mapping, names::KEYS)? else { return Ok(None) };
    let keys = m.call(keys, &[])?;
    let keys = iteration::collect(m, keys)?;
    keys.into_iter()
        .map(|key| Ok((key, items::get(m, mapping, key)?)))
        .collect::<Result<_>>()
        .map(Some)
}

fn union(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    let (Some(first), Some(_)) = (as_dict(m, a), as_dict(m, b)) else {
        return Ok(m.language.not_implemented);
    };
    let result = copy(m, first)?;
    update(m, result, &[b]).and(Ok(Value::Object(result)))
}

fn equal(m: &mut Machine, a: ObjectId, b: ObjectId) -> Result<bool> {
    if walked(&m.heap, a).len() != table(&m.heap, b).len() {
        return Ok(false);
    }
    let mut next = 0;
    while let Some((position, key, value)) = table(&m.heap, a).pair_from(next) {
        m.charge(1)?;
        let agrees = m.scoped(|m| {
            let (key, value) = (m.heap.keep(key), m.heap.keep(value));
            get(m, b, key)?.map_or(Ok(false), |other| same_or_equal(m, value, other))
        })?;
        if !agrees {
            return Ok(false);
        }
        next = position + 1;
    }
    Ok(true)
}

pub(crate) fn show(m: &mut Machine, dict: ObjectId) -> Result<String> {
    m.work(table(&m.heap, dict).owned_bytes())?;
    let (mut shown, mut next) = ("{".to_owned(), 0);
    while let Some((position, key, value)) = table(&m.heap, dict).pair_from(next) {
        shown.push_str(if next == 0 { "" } else { ", " });
        m.heap.keep(value);
        text::push_repr(m, &mut shown, key)?;
        shown.push_str(": ");
        text::push_repr(m, &mut shown, value)?;
        next = position + 1;
    }
    Ok(shown + "}")
}
