//! Functions, built-in functions and bound methods.

use std::rc::Rc;

use evalapply_shared::ClosureId;

use super::str::symbol_str;
use super::tuple::new_tuple;
use super::{cell, code, dict, variables};
use crate::model::attribute::{self, new_method};
use crate::model::class::class;
use crate::model::own_attributes::Attributes;
use crate::model::spec::method_owner;
use crate::prelude::*;
use crate::protocol::{hash, iteration, text};
use crate::types::object::attribute_name;

/// What a function has besides its code. Most functions never need one.
#[derive(Default)]
pub struct FunctionDetails {
    pub(crate) defaults: Vec<Value>,
    pub(crate) keyword_defaults: Vec<(Symbol, Value)>,
    /// `__annotations__`, and whichever of `__name__` and its fellows have been assigned.
    pub(crate) special: Vec<(Symbol, Value)>,
    pub(crate) attributes: Attributes,
}

impl FunctionDetails {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.defaults);
        tracer.mark_all(self.keyword_defaults.iter().chain(&self.special).map(|(_, value)| value));
        self.attributes.trace(tracer);
    }
}

pub(crate) fn details_if_any(m: &Machine, closure: ClosureId) -> Option<&FunctionDetails> {
    match m.heap.object(m.heap[closure].extra)? {
        Object::FunctionDetails(details) => Some(details),
        _ => None,
    }
}

/// The default values of the last few positional parameters.
#[inline]
pub(crate) fn defaults(m: &Machine, closure: ClosureId) -> &[Value] {
    match m.heap.object(m.heap[closure].extra) {
        Some(Object::Tuple(defaults)) => defaults,
        Some(Object::FunctionDetails(details)) => &details.defaults,
        _ => &[],
    }
}

pub(crate) fn details(m: &mut Machine, closure: ClosureId) -> &mut FunctionDetails {
    if details_if_any(m, closure).is_none() {
        let details =
            FunctionDetails { defaults: defaults(m, closure).to_vec(), ..Default::default() };
        m.heap[closure].extra = m.heap.alloc(Object::FunctionDetails(Box::new(details)));
    }
    match m.heap.object_mut(m.heap[closure].extra) {
        Some(Object::FunctionDetails(details)) => details,
        _ => unreachable!("the closure has just been given its details"),
    }
}

fn assigned(m: &Machine, closure: ClosureId, name: Symbol) -> Option<Value> {
    details_if_any(m, closure)?.special.iter().find(|pair| pair.0 == name).map(|pair| pair.1)
}

pub(crate) fn name(m: &Machine, closure: ClosureId) -> Rc<str> {
    let written =
        || m.heap.template(closure).name.map_or("<module>".into(), |name| m.symbols.spelling(name));
    assigned(m, closure, names::NAME)
        .and_then(|name| text_of(m, name))
        .map_or_else(written, Rc::from)
}

pub(crate) fn qualified_name(m: &Machine, closure: ClosureId) -> Rc<str> {
    let assigned = assigned(m, closure, names::QUALNAME).and_then(|name| text_of(m, name));
    let written = || m.heap.template(closure).signature.qualified_name.clone();
    assigned.map(Rc::from).or_else(written).unwrap_or_else(|| name(m, closure))
}

const CALL: Primitive = Primitive::control("__call__", 1..=ANY, "Calls it.", |m, args| {
    Ok(m.tail_call(args[0], args[1..].iter().copied()))
})
.with_named();

pub(crate) static FUNCTION: TypeSpec = TypeSpec {
    methods: &[&[
        CALL,
        Primitive::new("__get__", 2..=3, "Binds the function to an instance.", |m, args| {
            Ok(if args[1] == Value::Nothing { args[0] } else { new_method(m, args[0], args[1]) })
        }),
        Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let name = qualified_name(m, closure(m, args)?);
            Ok(new_str(m, &format!("<function {name} at {:#x}>", hash::identity(args[0]))))
        }),
    ]],
    getters: &[
        Primitive::new("__name__", 1..=1, "The function's name.", |m, args| {
            Ok(new_str(m, &name(m, closure(m, args)?)))
        }),
        Primitive::new("__qualname__", 1..=1, "The function's dotted name.", |m, args| {
            Ok(new_str(m, &qualified_name(m, closure(m, args)?)))
        }),
        Primitive::new("__doc__", 1..=1, "The function's docstring.", get_doc),
        Primitive::new("__module__", 1..=1, "The name of the function's module.", |m, args| {
            let closure = closure(m, args)?;
            let written = m.global(m.globals_around(m.heap[closure].frame), names::NAME);
            Ok(assigned(m, closure, names::MODULE).or(written).unwrap_or_default())
        }),
        Primitive::new("__annotations__", 1..=1, "The function's annotations.", get_annotations),
        Primitive::new("__defaults__", 1..=1, "The default arguments.", |m, args| {
            let defaults = details(m, closure(m, args)?).defaults.clone();
            Ok(if defaults.is_empty() { Value::Nothing } else { new_tuple(m, &defaults) })
        }),
        Primitive::new("__kwdefaults__", 1..=1, "The keyword-only defaults.", get_keyword_defaults),
        Primitive::new("__code__", 1..=1, "Facts about the function's code.", |m, args| {
            Ok(code::of_function(m, closure(m, args)?))
        }),
        Primitive::new("__closure__", 1..=1, "The outer variables that it uses.", |m, args| {
            Ok(cell::of_function(m, closure(m, args)?))
        }),
        Primitive::new("__globals__", 1..=1, "The variables of its module.", |m, args| {
            Ok(variables::of_frame(m, m.globals_around(m.heap[closure(m, args)?].frame)))
        }),
    ],
    setters: &[
        Primitive::new("__name__", 2..=2, "", |m, args| assign(m, args, names::NAME)),
        Primitive::new("__qualname__", 2..=2, "", |m, args| assign(m, args, names::QUALNAME)),
        Primitive::new("__doc__", 2..=2, "", |m, args| assign(m, args, names::DOC)),
        Primitive::new("__module__", 2..=2, "", |m, args| assign(m, args, names::MODULE)),
        Primitive::new("__annotations__", 2..=2, "", |m, args| assign(m, args, names::ANNOTATIONS)),
        Primitive::new("__defaults__", 2..=2, "", |m, args| {
            let defaults =
                if args[1] == Value::Nothing { vec![] } else { iteration::collect(m, args[1])? };
            details(m, closure(m, args)?).defaults = defaults;
            Ok(Value::Nothing)
        }),
    ],
    ..TypeSpec::named("function")
};

fn closure(m: &Machine, args: &[Value]) -> Result<ClosureId> {
    if let Value::Closure(closure) = args[0] {
        Ok(closure)
    } else {
        Err(errors::wrong_receiver(m, args[0]))
    }
}

fn assign(m: &mut Machine, args: &[Value], name: Symbol) -> Result<Value> {
    if matches!(name, names::NAME | names::QUALNAME) && text_of(m, args[1]).is_none() {
        return Err(type_error(format!("{} must be set to a string object", &m.symbols[name])));
    }
    let special = &mut details(m, closure(m, args)?).special;
    special.retain(|pair| pair.0 != name);
    special.push((name, args[1]));
    Ok(Value::Nothing)
}

fn get_doc(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let closure = closure(m, args)?;
    let written = m.heap.template(closure).signature.doc.clone();
    Ok(assigned(m, closure, names::DOC)
        .or_else(|| Some(new_str(m, &written?.text)))
        .unwrap_or_default())
}

fn get_annotations(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if let Some(annotations) = assigned(m, closure(m, args)?, names::ANNOTATIONS) {
        return Ok(annotations);
    }
    let empty = Value::Object(dict::new_dict(m));
    assign(m, &[args[0], empty], names::ANNOTATIONS).and(Ok(empty))
}

fn get_keyword_defaults(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (defaults, copy) =
        (details(m, closure(m, args)?).keyword_defaults.clone(), dict::new_dict(m));
    for &(name, value) in &defaults {
        let name = symbol_str(m, name);
        dict::set(m, copy, name, value)?;
    }
    Ok(if defaults.is_empty() { Value::Nothing } else { Value::Object(copy) })
}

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
            let (owner, address) = (type_name(m, receiver), hash::identity(receiver));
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
        Ok(Value::Int(hash::of_identity(function) ^ hash::of_identity(receiver) << 8))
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
