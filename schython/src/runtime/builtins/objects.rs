//! The built-in functions that ask about any object.

use crate::prelude::*;
use crate::runtime::model::attribute;
use crate::runtime::model::call::{call_special, is_callable};
use crate::runtime::model::class::{as_class, is_instance};
use crate::runtime::model::spec::Core;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::{comparison, hash, items, text};
use crate::runtime::types::object::attribute_name;
use crate::runtime::types::tuple;
use crate::syntax::ast::Comparison;

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("len", 1..=1, "len(x): how many items x has.", |m, args| {
        Ok(Value::Int(items::length(m, args[0])?))
    })
    .inlined_as(Operator::BuiltIn(BuiltIn::Len)),
    Primitive::new("repr", 1..=1, "repr(x): x as a programmer would write it.", |m, args| {
        text::repr_value(m, args[0])
    }),
    Primitive::new(
        "hash",
        1..=1,
        "hash(x): the number by which a dict or set finds x.",
        |m, args| hash::hash(m, args[0]).map(Value::Int),
    ),
    Primitive::new("id", 1..=1, "id(x): a number that no other living object has.", |m, args| {
        Ok(Value::Int(hash::identity(m, args[0]) as i64))
    }),
    Primitive::new("callable", 1..=1, "callable(x): whether x can be called.", |m, args| {
        Ok(is_callable(m, args[0]).into())
    }),
    Primitive::new("isinstance", 2..=2, "isinstance(x, c): whether x is of class c.", |m, args| {
        is_instance_of(m, args[0], args[1]).map(Value::from)
    })
    .inlined_as(Operator::BuiltIn(BuiltIn::IsInstance)),
    Primitive::new(
        "issubclass",
        2..=2,
        "issubclass(a, c): whether a derives from c.",
        |m, args| {
            let refusal = "issubclass() arg 2 must be a class, a tuple of classes, or a union";
            ask_classes(m, args[0], args[1], names::SUBCLASSCHECK, refusal).map(Value::from)
        },
    ),
    Primitive::new("getattr", 2..=3, "getattr(x, name, default): x's attribute.", |m, args| {
        let name = attribute_name(m, args[1])?;
        match args.get(2) {
            Some(&default) => Ok(attribute::try_get(m, args[0], name)?.unwrap_or(default)),
            None => attribute::get(m, args[0], name),
        }
    }),
    Primitive::new(
        "hasattr",
        2..=2,
        "hasattr(x, name): whether x has the attribute.",
        |m, args| {
            let name = attribute_name(m, args[1])?;
            Ok(attribute::try_get(m, args[0], name)?.is_some().into())
        },
    ),
    Primitive::new("setattr", 3..=3, "setattr(x, name, value): sets x's attribute.", |m, args| {
        let name = attribute_name(m, args[1])?;
        attribute::set(m, args[0], name, args[2]).and(Ok(Value::Nothing))
    }),
    Primitive::new("delattr", 2..=2, "delattr(x, name): deletes x's attribute.", |m, args| {
        let name = attribute_name(m, args[1])?;
        attribute::delete(m, args[0], name).and(Ok(Value::Nothing))
    }),
    Primitive::new("eq", 2..=2, "eq(a, b): a == b.", |m, args| {
        comparison::compare(m, Comparison::Equal, args[0], args[1])
    }),
    Primitive::new("ne", 2..=2, "ne(a, b): a != b.", |m, args| {
        comparison::compare(m, Comparison::NotEqual, args[0], args[1])
    }),
    Primitive::new("exit", 0..=1, "exit(status): ends the program.", exit),
    Primitive::new("quit", 0..=1, "quit(status): ends the program.", exit),
];

pub(crate) fn exit(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Err(errors::with_arguments(m, errors::SYSTEM_EXIT, args))
}

pub(crate) fn is_instance_of(m: &mut Machine, value: Value, classes: Value) -> Result<bool> {
    match as_class(m, classes) {
        Some(class) if class_of(m, classes) == Core::Type.class(m) => {
            Ok(is_instance(m, value, class))
        }
        _ => {
            let refusal = "isinstance() arg 2 must be a type, a tuple of types, or a union";
            ask_classes(m, value, classes, names::INSTANCECHECK, refusal)
        }
    }
}

/// Puts a question about `value` to a class, or to each of a tuple of them.
fn ask_classes(
    m: &mut Machine,
    value: Value,
    classes: Value,
    question: Symbol,
    refusal: &str,
) -> Result<bool> {
    if !matches!(m.heap.object(plain(m, classes)), Some(Object::Tuple(_))) {
        let answer =
            call_special(m, classes, question, &[value])?.ok_or_else(|| type_error(refusal))?;
        return m.is_true(answer);
    }
    for position in 0..tuple::items(m, classes)?.len() {
        m.charge(1)?;
        let class = tuple::items(m, classes)?[position];
        if m.nested(|m| ask_classes(m, value, class, question, refusal))? {
            return Ok(true);
        }
    }
    Ok(false)
}
