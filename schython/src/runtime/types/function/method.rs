//! Bound methods, and built-in functions, which may be bound too.

use super::CALL;
use crate::prelude::*;
use crate::runtime::model::attribute::{self, new_method};
use crate::runtime::model::class::class;
use crate::runtime::model::spec::method_owner;
use crate::runtime::protocol::{hash, text};
use crate::runtime::types::object::attribute_name;

/// A primitive, or a method whose function is one.
pub(crate) static BUILT_IN_FUNCTION: TypeSpec = TypeSpec {
    methods: &[
        METHOD_EQUALITY,
        &[CALL, Primitive::new("__repr__", 1..=1, "repr(a)", built_in_repr)],
    ],
    getters: &[
        Primitive::new("__name__", 1..=1, "The function's name.", built_in_name),
        Primitive::new("__qualname__", 1..=1, "The function's dotted name.", |m, args| {
            let owner = method_owner(m, parts(m, args[0]).0);
            let owner = owner.map(|id| format!("{}.", class(m, id).name)).unwrap_or_default();
            Ok(new_str(m, &(owner + primitive(m, args)?.name)))
        }),
        Primitive::new("__module__", 1..=1, "The name of its module.", |m, args| {
            let name = m.symbols.intern(primitive(m, args)?.name);
            let is_global = m.global(m.builtins, name) == Some(args[0]);
            Ok(if is_global { new_str(m, "builtins") } else { Value::Nothing })
        }),
        Primitive::new("__doc__", 1..=1, "What the function does.", |m, args| {
            Ok(new_str(m, primitive(m, args)?.help))
        }),
        Primitive::new("__self__", 1..=1, "The receiver.", |m, args| Ok(parts(m, args[0]).1)),
    ],
    ..TypeSpec::named("builtin_function_or_method")
};

fn primitive(m: &Machine, args: &[Value]) -> Result<&'static Primitive> {
    match parts(m, args[0]).0 {
        Value::Primitive(id) => Ok(m.primitive(id)),
        _ => Err(errors::wrong_receiver(m, args[0])),
    }
}

fn built_in_name(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(new_str(m, primitive(m, args)?.name))
}

fn built_in_repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (name, (function, receiver)) = (primitive(m, args)?.name, parts(m, args[0]));
    let text = match method_owner(m, function) {
        _ if function != args[0] => {
            let (owner, address) = (type_name(m, receiver), hash::identity(m, receiver));
            format!("<built-in method {name} of {owner} object at {address:#x}>")
        }
        Some(owner) => format!("<method '{name}' of '{}' objects>", class(m, owner).name),
        None => format!("<built-in function {name}>"),
    };
    Ok(new_str(m, &text))
}

pub(crate) static METHOD: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "method",
        2..=2,
        "Binds a function to an object.",
        |m, args| Ok(new_method(m, args[0], args[1])),
    )),
    methods: &[
        METHOD_EQUALITY,
        &[
            CALL,
            Primitive::new("__repr__", 1..=1, "repr(a)", method_repr),
            Primitive::new(
                "__getattr__",
                2..=2,
                "Reads an attribute of the function.",
                |m, args| {
                    let name = attribute_name(m, args[1])?;
                    m.nested(|m| attribute::get(m, parts(m, args[0]).0, name))
                },
            ),
        ],
    ],
    getters: &[
        Primitive::new("__func__", 1..=1, "The function.", |m, args| Ok(parts(m, args[0]).0)),
        Primitive::new("__self__", 1..=1, "The receiver.", |m, args| Ok(parts(m, args[0]).1)),
        Primitive::new("__doc__", 1..=1, "The function's docstring.", |m, args| {
            m.nested(|m| attribute::get(m, parts(m, args[0]).0, names::DOC))
        }),
    ],
    ..TypeSpec::named("method")
};

static METHOD_EQUALITY: &[Primitive] = &[
    Primitive::new("__eq__", 2..=2, "a == b", |m, args| {
        Ok((parts(m, args[0]) == parts(m, args[1])).into())
    }),
    Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
        let (function, receiver) = parts(m, args[0]);
        Ok(Value::Int(hash::of_identity(m, function) ^ hash::of_identity(m, receiver) << 8))
    }),
];

/// A method's function and receiver. Anything else is taken as a function with no receiver.
fn parts(m: &Machine, method: Value) -> (Value, Value) {
    match m.heap.object(method) {
        Some(&Object::Method { function, receiver }) => (function, receiver),
        _ => (method, Value::Nothing),
    }
}

fn method_repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (function, receiver) = parts(m, args[0]);
    let name = attribute::try_get(m, function, names::QUALNAME)?;
    let name = name.and_then(|name| text_of(m, name)).unwrap_or("?").to_owned();
    let receiver = text::repr(m, receiver)?;
    Ok(new_str(m, &format!("<bound method {name} of {receiver}>")))
}
