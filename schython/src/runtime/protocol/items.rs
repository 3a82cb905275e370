//! `a[i]`, `len(a)` and `x in a`, and what may serve as an index.

use std::ops::ControlFlow::{Break, Continue};

use num_traits::Signed;

use super::comparison::same_or_equal;
use super::iteration;
use crate::prelude::*;
use crate::runtime::model::attribute;
use crate::runtime::model::call::call_special;
use crate::runtime::model::class::{as_class, class};
use crate::runtime::model::lookup::special;
use crate::runtime::modules::import::call_library;

pub(crate) fn get(m: &mut Machine, container: Value, key: Value) -> Result<Value> {
    if let Some(item) = call_special(m, container, names::GETITEM, &[key])? {
        return Ok(item);
    }
    let Some(id) = as_class(m, container) else {
        return Err(type_error(format!(
            "'{}' object is not subscriptable",
            type_name(m, container)
        )));
    };
    match attribute::try_get(m, container, names::CLASS_GETITEM)? {
        Some(specialise) => m.call(specialise, &[key]),
        None if is_generic(m, id) => {
            call_library(m, "_annotations", "GenericAlias", &[container, key])
        }
        None => Err(type_error(format!("type '{}' is not subscriptable", class(m, id).name))),
    }
}

/// Whether an annotation may give a built-in type arguments, as in `list[int]`.
fn is_generic(m: &Machine, id: ObjectId) -> bool {
    const GENERIC: &str = "dict enumerate frozenset list set tuple type collections.defaultdict \
        collections.deque collections.OrderedDict functools.partial itertools.chain re.Match re.Pattern";
    GENERIC.split(' ').any(|name| name == class(m, id).spec.name)
}

pub(crate) fn set(m: &mut Machine, container: Value, key: Value, value: Value) -> Result<()> {
    call_special(m, container, names::SETITEM, &[key, value])?.map(drop).ok_or_else(|| {
        type_error(format!("'{}' object does not support item assignment", type_name(m, container)))
    })
}

pub(crate) fn delete(m: &mut Machine, container: Value, key: Value) -> Result<()> {
    if call_special(m, container, names::DELITEM, &[key])?.is_some() {
        return Ok(());
    }
    // CPython words it differently when the object might have been a sequence, and the key an index.
    let is_sequence = matches!(m.heap.object(container), Some(Object::Instance(_)))
        || special(m, container, names::LEN).is_some();
    let is_index = special(m, key, names::INDEX).is_some();
    let verb = if is_sequence && is_index { "doesn't" } else { "does not" };
    Err(type_error(format!("'{}' object {verb} support item deletion", type_name(m, container))))
}

/// It may be more than any memory could hold, as that of a range may.
pub(crate) fn length(m: &mut Machine, container: Value) -> Result<i64> {
    if let Some(length) = m.heap.object(container).and_then(Object::length) {
        return Ok(length as i64);
    }
    let length = call_special(m, container, names::LEN, &[])?.ok_or_else(|| {
        type_error(format!("object of type '{}' has no len()", type_name(m, container)))
    })?;
    let length = Some(index(m, length)?).filter(|&length| length >= 0);
    length.ok_or_else(|| value_error("__len__() should return >= 0"))
}

pub(crate) fn contains(m: &mut Machine, container: Value, item: Value) -> Result<bool> {
    if let Some(answer) = call_special(m, container, names::CONTAINS, &[item])? {
        return m.is_true(answer);
    }
    if !iteration::is_iterable(m, container) {
        let name = type_name(m, container);
        return Err(type_error(format!("argument of type '{name}' is not iterable")));
    }
    let search = iteration::try_for_each(m, container, |m, other| {
        Ok(if same_or_equal(m, other, item)? { Break(()) } else { Continue(()) })
    })?;
    Ok(search.is_some())
}

/// The `Value::Int` or `Value::Big` that `value` is or stands for, if it is a whole number.
#[inline]
pub(crate) fn try_integer(m: &mut Machine, value: Value) -> Result<Option<Value>> {
    let own = |m: &Machine, value| match plain(m, value) {
        integer @ (Value::Int(_) | Value::Big(_)) => Some(integer),
        Value::True => Some(Value::Int(1)),
        Value::False => Some(Value::Int(0)),
        _ => None,
    };
    if let Some(integer) = own(m, value) {
        return Ok(Some(integer));
    }
    let Some(result) = call_special(m, value, names::INDEX, &[])? else { return Ok(None) };
    own(m, result).map(Some).ok_or_else(|| {
        type_error(format!("__index__ returned non-int (type {})", type_name(m, result)))
    })
}

/// Python's `operator.index`.
#[inline]
pub(crate) fn integer(m: &mut Machine, value: Value) -> Result<Value> {
    try_integer(m, value)?.ok_or_else(|| {
        type_error(format!("'{}' object cannot be interpreted as an integer", type_name(m, value)))
    })
}

/// As [`integer`], for a count or a position, which must fit in a word.
#[inline]
pub(crate) fn index(m: &mut Machine, value: Value) -> Result<i64> {
    match integer(m, value)? {
        Value::Int(small) => Ok(small),
        _ => Err(Kind::OVERFLOW.error("cannot fit 'int' into an index-sized integer")),
    }
}

/// A result of [`try_integer`] as a word, or the nearest that a word can hold.
pub(crate) fn clamped(m: &Machine, integer: Value) -> i64 {
    match integer {
        Value::Int(small) => small,
        Value::Big(big) if m.heap[big].is_negative() => -i64::MAX,
        _ => i64::MAX,
    }
}
