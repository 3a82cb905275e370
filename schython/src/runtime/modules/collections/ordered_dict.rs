//! `OrderedDict`. Every dict remembers its order; this one can also rearrange it, and minds it
//! when compared with another.

use crate::prelude::*;
use crate::runtime::model::arguments::by_name;
use crate::runtime::model::call::send;
use crate::runtime::model::class::is_instance;
use crate::runtime::model::object::new_instance;
use crate::runtime::protocol::{comparison, items, text};
use crate::runtime::types::dict::views::{self, new_view};
use crate::runtime::types::dict::{self, DICT, End, Part};
use crate::runtime::types::list::list_of;
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::ast::Comparison;

pub(super) static ORDERED_DICT: TypeSpec = TypeSpec {
    base: Some(&DICT),
    constructor: Some(
        &Primitive::new(
            "OrderedDict",
            0..=1,
            "OrderedDict(pairs): a dict whose keys can be moved to either end.",
            |m, args| {
                let (class, base) = (ORDERED_DICT.class(m), dict::new_dict(m));
                dict::update(m, base, args)?;
                Ok(new_instance(m, class, Value::Object(base)))
            },
        )
        .with_named(),
    ),
    methods: &[METHODS],
    allows_subclasses: true,
    is_hashable: false,
    ..TypeSpec::named("collections.OrderedDict")
};

static KEYS: TypeSpec = TypeSpec { base: Some(&views::KEYS), ..TypeSpec::named("odict_keys") };
static VALUES: TypeSpec =
    TypeSpec { base: Some(&views::VALUES), ..TypeSpec::named("odict_values") };
static ITEMS: TypeSpec = TypeSpec { base: Some(&views::ITEMS), ..TypeSpec::named("odict_items") };

static METHODS: &[Primitive] = &[
    Primitive::new(
        "move_to_end",
        2..=3,
        "move_to_end(key, last=True): makes key last, or first.",
        |m, args| {
            let [_, _, last] = by_name(m, "move_to_end", args, ["", "", "last"])?;
            let end = end(m, last)?;
            let value = dict::move_to(m, dict::own(m, args[0])?, args[1], end)?;
            value.and(Some(Value::Nothing)).ok_or_else(|| dict::key_error(m, args[1]))
        },
    )
    .with_named(),
    Primitive::new(
        "popitem",
        1..=2,
        "popitem(last=True): removes the last pair, or the first.",
        |m, args| {
            let [_, last] = by_name(m, "popitem", args, ["", "last"])?;
            let (end, this) = (end(m, last)?, dict::own(m, args[0])?);
            match dict::table_mut(&mut m.heap, this).pop(end) {
                Some((key, value)) => Ok(new_tuple(m, &[key, value])),
                None => Err(dict::key_error_saying(m, "dictionary is empty")),
            }
        },
    )
    .with_named(),
    Primitive::new("update", 1..=2, "Stores the keys and values of another dict.", update)
        .with_named(),
    Primitive::new(
        "pop",
        2..=3,
        "pop(key, default): removes key and gives its value.",
        |m, args| {
            let [_, _, default] = by_name(m, "pop", args, ["", "", "default"])?;
            let value = dict::remove(m, dict::own(m, args[0])?, args[1])?;
            value.or(default).ok_or_else(|| dict::key_error(m, args[1]))
        },
    )
    .with_named(),
    Primitive::new("copy", 1..=1, "A new one with the same keys and values.", |m, args| {
        m.call(Value::Object(class_of(m, args[0])), args)
    }),
    Primitive::new("keys", 1..=1, "A live view of the keys.", |m, args| {
        new_view(m, &KEYS, args[0], Part::Key)
    }),
    Primitive::new("values", 1..=1, "A live view of the values.", |m, args| {
        new_view(m, &VALUES, args[0], Part::Value)
    }),
    Primitive::new("items", 1..=1, "A live view of the (key, value) pairs.", |m, args| {
        new_view(m, &ITEMS, args[0], Part::Pair)
    }),
    Primitive::new("__init__", 1..=2, "Stores keys and values.", update).with_named(),
    Primitive::new("__eq__", 2..=2, "a == b", |m, args| compare(m, args, Comparison::Equal)),
    Primitive::new("__ne__", 2..=2, "a != b", |m, args| compare(m, args, Comparison::NotEqual)),
    Primitive::new("__or__", 2..=2, "a | b", |m, args| union(m, args[0], args[0], args[1])),
    Primitive::new("__ror__", 2..=2, "b | a", |m, args| union(m, args[0], args[1], args[0])),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        text::of_container(m, args[0], "...", |m| {
            let pairs = pairs(m, args[0])?;
            let pairs = if m.is_true(pairs)? { text::repr(m, pairs)? } else { String::new() };
            Ok(format!("{}({pairs})", super::class_name(m, args[0])))
        })
    }),
];

fn end(m: &mut Machine, is_last: Option<Value>) -> Result<End> {
    Ok(if m.is_true(is_last.unwrap_or(Value::True))? { End::Last } else { End::First })
}

/// Unlike a plain dict's, this goes through a subclass's `__setitem__`.
fn update(m: &mut Machine, args: &[Value]) -> Result<Value> {
    dict::for_each_pair(m, &args[1..], |m, key, value| items::set(m, args[0], key, value))?;
    Ok(Value::Nothing)
}

fn pairs(m: &mut Machine, this: Value) -> Result<Value> {
    let view = send(m, this, "items", &[])?;
    list_of(m, view)
}

fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let class = ORDERED_DICT.class(m);
    let (a, b) = match dict::as_dict(m, args[1]) {
        None => return Ok(m.language.not_implemented),
        Some(_) if is_instance(m, args[1], class) => (pairs(m, args[0])?, pairs(m, args[1])?),
        Some(other) => (Value::Object(dict::own(m, args[0])?), Value::Object(other)),
    };
    comparison::compare(m, how, a, b)
}

fn union(m: &mut Machine, model: Value, a: Value, b: Value) -> Result<Value> {
    if dict::as_dict(m, a).and(dict::as_dict(m, b)).is_none() {
        return Ok(m.language.not_implemented);
    }
    let result = m.call(Value::Object(class_of(m, model)), &[a])?;
    update(m, &[result, b]).and(Ok(result))
}
