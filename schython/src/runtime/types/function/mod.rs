//! Functions: their names, their defaults and their other attributes.

mod method;

use std::rc::Rc;

use evalapply_shared::ClosureId;

pub(crate) use method::{BUILT_IN_FUNCTION, METHOD};

use super::str::symbol_str;
use super::tuple::new_tuple;
use super::{cell, code, dict, variables};
use crate::prelude::*;
use crate::runtime::model::attribute::new_method;
use crate::runtime::model::own_attributes::Attributes;
use crate::runtime::protocol::{hash, iteration};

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
            let text = format!("<function {name} at {:#x}>", hash::identity(m, args[0]));
            Ok(new_str(m, &text))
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
