//! Quick answers to the commonest operations on plain built-in values.
//!
//! Each arm gives just what the special method in `types` would. Anything unusual, and every
//! error, gives `None` and is left to the ordinary rule in `operator`.

use std::cmp::Ordering;

use evalapply_shared::number::{Arithmetic, quick_arithmetic, quick_compare};

use crate::model::attribute;
use crate::model::class::{as_class, is_instance};
use crate::model::lookup::special;
use crate::model::spec::Core;
use crate::operator::{BuiltIn, Operator};
use crate::prelude::*;
use crate::protocol::{comparison, iteration, truth};
use crate::syntax::ast::{BinaryOperator, Comparison, UnaryOperator};
use crate::types::slice::{Slice, new_slice};
use crate::types::tuple::new_tuple;
use crate::types::{dict, list, set, str};

/// The longest string that `in` searches without counting steps.
const QUICK_TEXT: usize = 256;
/// The longest list that is made without asking for room.
const QUICK_ITEMS: usize = 63;

#[inline(always)]
pub(crate) fn unary(m: &mut Machine, operator: Operator, a: Value) -> Option<Value> {
    match (operator, a) {
        (Operator::GetAttribute(name), Value::Object(id)) => attribute::quick_get(m, id, name),
        (Operator::Unary(UnaryOperator::Not), _) => Some((!truth::quick(m, a)?).into()),
        (Operator::Unary(UnaryOperator::Negate), Value::Int(n)) => n.checked_neg().map(Value::Int),
        (Operator::Unary(UnaryOperator::Negate), Value::Float(x)) => Some((-x.get()).into()),
        (Operator::BuiltIn(BuiltIn::Abs), Value::Int(n)) => n.checked_abs().map(Value::Int),
        (Operator::BuiltIn(BuiltIn::Abs), Value::Float(x)) => Some(x.get().abs().into()),
        (Operator::Intrinsic(intrinsic), _) => intrinsic.quick(m, &[a]),
        (Operator::Tuple, _) => Some(new_tuple(m, &[a])),
        (Operator::List, _) => Some(list::new_list(m, vec![a])),
        (Operator::Iterate, _) => iteration::quick_iter(m, a),
        (_, Value::Object(id)) => unary_on_object(m, operator, id),
        _ => None,
    }
}

#[inline(never)]
fn unary_on_object(m: &mut Machine, operator: Operator, id: ObjectId) -> Option<Value> {
    match (operator, &mut m.heap[id]) {
        (Operator::BuiltIn(BuiltIn::Len), object) => Some(Value::Int(object.length()? as i64)),
        (Operator::BuiltIn(BuiltIn::Ord), Object::Str(string)) if string.length() == 1 => {
            let character = text_of(m, Value::Object(id))?.chars().next()?;
            Some(Value::Int(u32::from(character).into()))
        }
        (Operator::Nth(index), Object::Tuple(items)) => items.get(index as usize).copied(),
        (Operator::Unpack(count), Object::Tuple(items)) if items.len() == count as usize => {
            Some(Value::Object(id))
        }
        (Operator::Method(names::POP), Object::List(items)) => items.pop(),
        _ => None,
    }
}

#[inline(always)]
pub(crate) fn binary(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
    match operator {
        Operator::Binary(BinaryOperator::Add) if matches!(a, Value::Object(_)) => {
            concatenate(m, a, b)
        }
        Operator::Binary(operator) | Operator::InPlace(operator) => arithmetic(m, operator, a, b),
        Operator::Compare(how) => compare(m, how, a, b).map(Value::from),
        Operator::GetItem => get_item(m, a, b),
        _ => other_binary(m, operator, a, b),
    }
}

#[inline(never)]
fn other_binary(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
    match (operator, a, b) {
        (_, _, Value::Named(_)) => None,
        (Operator::Intrinsic(intrinsic), _, _) => intrinsic.quick(m, &[a, b]),
        (Operator::BuiltIn(BuiltIn::Max), _, _) => {
            Some(if quick_compare(b, a)?.is_gt() { b } else { a })
        }
        (Operator::BuiltIn(BuiltIn::Min), _, _) => {
            Some(if quick_compare(b, a)?.is_lt() { b } else { a })
        }
        (Operator::BuiltIn(BuiltIn::IsInstance), _, _) if class_of(m, b) == Core::Type.class(m) => {
            Some(is_instance(m, a, as_class(m, b)?).into())
        }
        (Operator::SetAttribute(name), _, Value::Object(id)) => {
            attribute::quick_set(m, id, name, a)
        }
        (Operator::Append | Operator::Method(names::APPEND), Value::Object(id), _) => {
            list::quick_push(&mut m.heap, id, b)
        }
        (Operator::Method(names::ADD_METHOD), Value::Object(id), _) => {
            set::quick_add(&mut m.heap, id, b)
        }
        (Operator::Method(names::GET_METHOD), _, _) => get_or(m, a, b, Value::Nothing),
        (Operator::Tuple, _, _) => Some(new_tuple(m, &[a, b])),
        (Operator::List, _, _) => Some(list::new_list(m, vec![a, b])),
        _ => None,
    }
}

#[inline]
pub(crate) fn ternary(m: &mut Machine, operator: Operator, [a, b, c]: [Value; 3]) -> Option<Value> {
    match operator {
        Operator::SetItem => set_item(m, b, c, a),
        Operator::Method(names::GET_METHOD) if !matches!(c, Value::Named(_)) => get_or(m, a, b, c),
        Operator::Tuple => Some(new_tuple(m, &[a, b, c])),
        Operator::List => Some(list::new_list(m, vec![a, b, c])),
        Operator::Slice => Some(new_slice(m, a, b, c)),
        _ => None,
    }
}

#[inline(always)]
fn arithmetic(m: &mut Machine, operator: BinaryOperator, a: Value, b: Value) -> Option<Value> {
    match operator {
        BinaryOperator::Add => {
            quick_arithmetic(Arithmetic::Add, a, b).or_else(|| str::quick_concat(m, a, b))
        }
        BinaryOperator::Subtract => quick_arithmetic(Arithmetic::Subtract, a, b),
        BinaryOperator::Multiply => quick_arithmetic(Arithmetic::Multiply, a, b),
        BinaryOperator::Divide => quick_arithmetic(Arithmetic::Divide, a, b),
        BinaryOperator::FloorDivide => quick_arithmetic(Arithmetic::FloorDivide, a, b),
        BinaryOperator::Modulo => quick_arithmetic(Arithmetic::Modulo, a, b),
        _ => rarer_arithmetic(operator, a, b),
    }
}

#[inline(never)]
fn concatenate(m: &mut Machine, a: Value, b: Value) -> Option<Value> {
    match (m.heap.object(a)?, m.heap.object(b)?) {
        (Object::List(a), Object::List(b)) if a.len() + b.len() <= QUICK_ITEMS => {
            Some(list::new_list(m, [&a[..], b].concat()))
        }
        _ => str::quick_concat(m, a, b),
    }
}

#[inline(never)]
fn rarer_arithmetic(operator: BinaryOperator, a: Value, b: Value) -> Option<Value> {
    use BinaryOperator::*;
    use Value::{Float, Int};
    let finite = |float: f64| float.is_finite().then(|| float.into());
    match (operator, a, b) {
        (BitAnd, Int(a), Int(b)) => Some(Int(a & b)),
        (BitOr, Int(a), Int(b)) => Some(Int(a | b)),
        (BitXor, Int(a), Int(b)) => Some(Int(a ^ b)),
        (ShiftRight, Int(a), Int(b @ 0..64)) => Some(Int(a >> b)),
        (ShiftLeft, Int(a), Int(b @ 0..63)) => a.checked_mul(1 << b).map(Int),
        (Power, Int(a), Int(b @ 0..64)) => a.checked_pow(b as u32).map(Int),
        (Power, Float(x), Int(n @ 1..64)) => finite(x.get().powf(n as f64)),
        (Power, Float(x), Float(y)) => finite(x.get().powf(y.get())),
        _ => None,
    }
}

#[inline(always)]
fn compare(m: &Machine, how: Comparison, a: Value, b: Value) -> Option<bool> {
    let order = || comparison::quick_order(&m.heap, a, b);
    match how {
        Comparison::Less => order().map(Ordering::is_lt),
        Comparison::LessOrEqual => order().map(Ordering::is_le),
        Comparison::Greater => order().map(Ordering::is_gt),
        Comparison::GreaterOrEqual => order().map(Ordering::is_ge),
        Comparison::Equal => comparison::quick_equal(&m.heap, a, b),
        Comparison::NotEqual => comparison::quick_equal(&m.heap, a, b).map(|equal| !equal),
        Comparison::Is => Some(a == b),
        Comparison::IsNot => Some(a != b),
        Comparison::In => contains(m, b, a),
        Comparison::NotIn => contains(m, b, a).map(|found| !found),
    }
}

#[inline(never)]
fn contains(m: &Machine, container: Value, item: Value) -> Option<bool> {
    match m.heap.object(container)? {
        Object::Dict(table) => Some(table.quick_get(&m.heap, item)?.is_some()),
        Object::Set(table) | Object::FrozenSet(table) => table.quick_contains(&m.heap, item),
        Object::List(items) => is_among(&m.heap, item, items),
        Object::Tuple(items) => is_among(&m.heap, item, items),
        Object::Str(whole) if whole.length() <= QUICK_TEXT => match m.heap.object(item)? {
            Object::Str(part) => Some(whole.text(&m.heap).contains(part.text(&m.heap))),
            _ => None,
        },
        _ => None,
    }
}

fn is_among(heap: &Heap, wanted: Value, items: &[Value]) -> Option<bool> {
    if items.len() > comparison::QUICK_LENGTH {
        return None;
    }
    for &item in items {
        if item == wanted || comparison::quick_equal(heap, item, wanted)? {
            return Some(true);
        }
    }
    Some(false)
}

#[inline(always)]
fn get_item(m: &mut Machine, container: Value, key: Value) -> Option<Value> {
    match (m.heap.object(container)?, key) {
        (Object::List(items), Value::Int(i)) => items.get(position(i, items.len())).copied(),
        (Object::Tuple(items), Value::Int(i)) => items.get(position(i, items.len())).copied(),
        (Object::Dict(table), _) => table.quick_get(&m.heap, key)?,
        (Object::List(items), Value::Object(_)) => {
            let part = items.get(plain_slice(&m.heap, key, items.len())?)?;
            (part.len() <= QUICK_ITEMS).then(|| part.to_vec()).map(|part| list::new_list(m, part))
        }
        (Object::Str(string), Value::Int(i)) => {
            let character = string.char_at(&m.heap, position(i, string.length()))?;
            Some(str::new_char(m, character))
        }
        (Object::Instance(_), _) => {
            let id = wrapped_dict(m, container, names::GETITEM)?;
            dict::table(&m.heap, id).quick_get(&m.heap, key)?
        }
        _ => None,
    }
}

/// The positions of a slice that has no step, and whose bounds need no clamping.
#[inline(never)]
fn plain_slice(heap: &Heap, slice: Value, length: usize) -> Option<std::ops::Range<usize>> {
    let &Object::Slice(Slice { start, stop, step: Value::Nothing }) = heap.object(slice)? else {
        return None;
    };
    let bound = |bound, default| match bound {
        Value::Nothing => Some(default),
        Value::Int(index) => Some(position(index, length)),
        _ => None,
    };
    Some(bound(start, 0)?..bound(stop, length)?)
}

fn set_item(m: &mut Machine, container: Value, key: Value, value: Value) -> Option<Value> {
    let Value::Object(id) = container else { return None };
    match (&mut m.heap[id], key) {
        (Object::List(items), Value::Int(index)) => {
            let index = position(index, items.len());
            *items.get_mut(index)? = value;
        }
        (Object::Dict(_), _) => dict::quick_set(&mut m.heap, id, key, value)?,
        (Object::Instance(_), _) => {
            let id = wrapped_dict(m, container, names::SETITEM)?;
            dict::quick_set(&mut m.heap, id, key, value)?;
        }
        _ => return None,
    }
    Some(Value::Nothing)
}

/// The dict inside a `defaultdict` or the like, if its class leaves `method` as `dict` has it.
#[inline(never)]
fn wrapped_dict(m: &mut Machine, container: Value, method: Symbol) -> Option<ObjectId> {
    let id = dict::as_dict(m, container)?;
    (special(m, container, method) == special(m, Value::Object(id), method)).then_some(id)
}

fn get_or(m: &Machine, container: Value, key: Value, default: Value) -> Option<Value> {
    let Object::Dict(table) = m.heap.object(container)? else { return None };
    Some(table.quick_get(&m.heap, key)?.unwrap_or(default))
}

/// A negative index counts from the end. One that is too negative wraps round, out of range.
#[inline(always)]
fn position(index: i64, length: usize) -> usize {
    if index < 0 { length.wrapping_add(index as usize) } else { index as usize }
}
