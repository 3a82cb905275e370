//! Fast paths for the commonest built-in functions and classes.

use evalapply_shared::number::quick_compare;

use crate::prelude::*;
use crate::runtime::model::class::is_instance;
use crate::runtime::model::spec::Core;
use crate::runtime::operator::BuiltIn;
use crate::runtime::protocol::text;
use crate::runtime::types::iterator::adapters;
use crate::runtime::types::{float, range, str, super_proxy};

#[inline(never)]
pub(super) fn length(m: &Machine, of: Value) -> Option<Value> {
    Some(Value::Int(m.heap.object(of)?.length()? as i64))
}

#[inline(never)]
pub(super) fn unary(m: &mut Machine, a: Value, function: BuiltIn) -> Option<Value> {
    match (function, a) {
        (BuiltIn::Abs, Value::Int(n)) => n.checked_abs().map(Value::Int),
        (BuiltIn::Abs, Value::Float(x)) => Some(x.get().abs().into()),
        (BuiltIn::Chr, Value::Int(code)) => Some(str::new_char(m, u8::try_from(code).ok()?.into())),
        (BuiltIn::Ord, _) => match m.heap.object(a)? {
            Object::Str(string) if string.length() == 1 => {
                Some(Value::Int(u32::from(string.text(&m.heap).chars().next()?).into()))
            }
            _ => None,
        },
        (BuiltIn::Int, Value::Int(_)) | (BuiltIn::Float, Value::Float(_)) => Some(a),
        (BuiltIn::Int, Value::Float(x)) if x.get().abs() < 1e18 => {
            Some(Value::Int(cast::whole_part(x.get())))
        }
        (BuiltIn::Int, Value::Object(id)) => match &m.heap[id] {
            Object::Str(digits) if digits.length() < 20 => {
                digits.text(&m.heap).parse().ok().map(Value::Int)
            }
            _ => None,
        },
        (BuiltIn::Float, Value::Int(n)) => Some((n as f64).into()),
        (BuiltIn::Float, Value::Object(id)) => match &m.heap[id] {
            Object::Str(digits) if digits.length() < 32 => {
                digits.text(&m.heap).trim_ascii().parse::<f64>().ok().map(Value::from)
            }
            _ => None,
        },
        (BuiltIn::Round, Value::Float(x)) if x.get().abs() < 1e18 => {
            Some(Value::Int(cast::whole_part(x.get().round_ties_even())))
        }
        (BuiltIn::Str, _) => text::quick_str(m, a),
        (_, Value::Named(_)) => None,
        (BuiltIn::Type, _) => Some(Value::Object(class_of(m, a))),
        (BuiltIn::Range, _) => range::quick_new(m, Value::Int(0), a, Value::Int(1)),
        (BuiltIn::Enumerate, _) => adapters::quick_enumerate(m, a, Value::Int(0)),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn binary(m: &mut Machine, a: Value, b: Value, function: BuiltIn) -> Option<Value> {
    match function {
        BuiltIn::Max => Some(if quick_compare(b, a)?.is_gt() { b } else { a }),
        BuiltIn::Min => Some(if quick_compare(b, a)?.is_lt() { b } else { a }),
        BuiltIn::IsInstance => is_of(m, a, b).or_else(|| is_of_any(m, a, b)).map(Value::from),
        BuiltIn::Range => range::quick_new(m, a, b, Value::Int(1)),
        BuiltIn::Round if let (Value::Float(x), Value::Int(places)) = (a, b) => {
            float::quick_round(x.get(), places.try_into().ok()?).map(Value::from)
        }
        BuiltIn::Enumerate => adapters::quick_enumerate(m, a, b),
        BuiltIn::Zip => adapters::quick_zip(m, a, b),
        BuiltIn::Super => super_proxy::quick_new(m, a, b),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn ternary(m: &mut Machine, [a, b, c]: [Value; 3], function: BuiltIn) -> Option<Value> {
    match function {
        BuiltIn::Max | BuiltIn::Min => {
            binary(m, a, b, function).and_then(|best| binary(m, best, c, function))
        }
        BuiltIn::Range => range::quick_new(m, a, b, c),
        // Only a key that is there already, so that nothing changes.
        BuiltIn::SetDefault if !matches!(c, Value::Named(_)) => match m.heap.object(a)? {
            Object::Dict(table) => table.quick_get(&m.heap, b)?,
            _ => None,
        },
        _ => None,
    }
}

#[inline(always)]
fn is_of(m: &Machine, value: Value, class: Value) -> Option<bool> {
    let Value::Object(id) = class else { return None };
    matches!(&m.heap[id], Object::Class(class) if class.metaclass == Core::Type.class(m))
        .then(|| is_instance(m, value, id))
}

#[inline(never)]
fn is_of_any(m: &Machine, value: Value, classes: Value) -> Option<bool> {
    let Object::Tuple(classes) = m.heap.object(classes)? else { return None };
    let classes = Some(classes).filter(|classes| classes.len() <= super::QUICK_ITEMS)?;
    classes.iter().try_fold(false, |found, &class| Some(found || is_of(m, value, class)?))
}
