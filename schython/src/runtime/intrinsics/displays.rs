//! Building sets, dicts, f-strings, and sequences with `*` in them.

use super::Intrinsic;
use crate::fast_paths::QUICK_ITEMS;
use crate::prelude::*;
use crate::runtime::protocol::{iteration, text};
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::set::algebra::{add_all, set_of};
use crate::runtime::types::tuple::new_tuple;
use crate::runtime::types::{dict, set, str};

/// `(iterables...)`: one list of all their items.
pub(crate) static CONCATENATE: Intrinsic = Intrinsic::new("concatenate", |m, iterables| {
    let all = new_list(m, Vec::new());
    for &iterable in iterables {
        if !iteration::is_iterable(m, iterable) {
            return Err(type_error(format!(
                "Value after * must be an iterable, not {}",
                type_name(m, iterable)
            )));
        }
        list::extend(m, all, iterable)?;
    }
    Ok(all)
});

pub(crate) static TO_TUPLE: Intrinsic = Intrinsic::new("to-tuple", |m, args| {
    let items = std::mem::take(list::items_mut(m, args[0])?);
    Ok(new_tuple(m, &items))
});

/// `(iterables...)`: one set of all their items.
pub(crate) static TO_SET: Intrinsic = Intrinsic::new("to-set", |m, iterables| {
    let all = set::new_set(m);
    iterables.iter().try_for_each(|&iterable| add_all(m, all, iterable)).and(Ok(Value::Object(all)))
});

/// The frozenset of a tuple of constants. It is built twice over, the second time from the first,
/// because that leaves the keys in the order in which CPython prints them.
pub(crate) fn constant_set(m: &mut Machine, keys: Value) -> Result<Value> {
    let first = set_of(m, keys)?;
    let keys = list::list_of(m, Value::Object(first))?;
    set_of(m, keys).map(|second| set::freeze(m, second))
}

/// Stands where a key would, before a mapping that is to be merged in.
pub(crate) const MERGE: Value = Value::Nil;

/// `(key, value, key, value, ...)`
pub(crate) static DICT: Intrinsic = Intrinsic::new("dict", |m, args| {
    let result = dict::new_dict(m);
    for pair in args.chunks_exact(2) {
        if pair[0] != MERGE {
            dict::set(m, result, pair[0], pair[1])?;
            continue;
        }
        let pairs = dict::mapping_pairs(m, pair[1])?;
        let pairs = pairs.ok_or_else(|| {
            type_error(format!("'{}' object is not a mapping", type_name(m, pair[1])))
        })?;
        pairs.into_iter().try_for_each(|(key, value)| dict::set(m, result, key, value))?;
    }
    Ok(Value::Object(result))
})
.with_fast_path(|m, args| {
    let result = (args.len() <= QUICK_ITEMS).then(|| dict::new_dict(m))?;
    for pair in args.chunks_exact(2) {
        dict::quick_set(&mut m.heap, result, pair[0], pair[1])?;
    }
    Some(Value::Object(result))
});

/// `(value, spec)`: one field of an f-string.
pub(crate) static FORMAT: Intrinsic =
    Intrinsic::new("format", |m, args| text::format(m, args[0], args[1]))
        .with_fast_path(|m, args| text::quick_format(m, args[0], args[1]));

pub(crate) static STR: Intrinsic = Intrinsic::new("str", |m, args| text::str_value(m, args[0]));
pub(crate) static REPR: Intrinsic = Intrinsic::new("repr", |m, args| text::repr_value(m, args[0]));
pub(crate) static ASCII: Intrinsic =
    Intrinsic::new("ascii", |m, args| text::ascii(m, args[0]).map(|text| new_str(m, &text)));

/// `(strings...)`
pub(crate) static JOIN: Intrinsic = Intrinsic::new("join", |m, parts| {
    let length = parts.iter().filter_map(|&part| text_of(m, part)).map(str::len).sum();
    m.reserve(length)?;
    let mut text = String::with_capacity(length);
    text.extend(parts.iter().filter_map(|&part| text_of(m, part)));
    Ok(new_str(m, &text))
})
.with_fast_path(str::quick_join);

pub(crate) static BYTES: Intrinsic = Intrinsic::new("bytes", |_, _| Err(not_supported("bytes")));
