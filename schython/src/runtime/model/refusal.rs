//! The wording of the errors that beginners meet most: a wrong name, attribute or call.

use evalapply_shared::Unbound;
use evalapply_shared::wording::count;

use super::class::{as_class, class};
use super::own_attributes;
use super::spec::method_owner;
use crate::prelude::*;
use crate::runtime::types::module;
use crate::teaching::advice::variables::{advice_on_global, advice_on_local, did_you_mean};

pub(crate) fn unbound(m: &Machine, symbol: Symbol, whose: Unbound) -> Error {
    let name = &m.symbols[symbol];
    match whose {
        Unbound::Local => errors::UNBOUND_LOCAL
            .error(format!(
                "cannot access local variable '{name}' where it is not associated with a value"
            ))
            .help(advice_on_local(m, symbol)),
        Unbound::Enclosing => Kind::NAME.error(format!(
            "cannot access free variable '{name}' where it is not associated with a value in \
             enclosing scope"
        )),
        Unbound::Global => undefined(m, symbol).help(advice_on_global(m, name)),
    }
}

pub(crate) fn undefined(m: &Machine, name: Symbol) -> Error {
    Kind::NAME.error(format!("name '{}' is not defined", &m.symbols[name]))
}

pub(crate) fn no_attribute(m: &mut Machine, object: Value, name: Symbol) -> Error {
    let (holder, owner) = match (as_class(m, object), m.heap.object(object)) {
        (Some(id), _) => (format!("type object '{}'", class(m, id).name), id),
        (_, Some(&Object::Module(frame))) => {
            (format!("module '{}'", module::name(m, frame)), class_of(m, object))
        }
        _ => (format!("'{}' object", type_name(m, object)), class_of(m, object)),
    };
    let mut known = own_attributes::names(m, object);
    known.extend(class(m, owner).order.iter().flat_map(|&id| class(m, id).attributes.keys()));
    let name = &m.symbols[name];
    let error = errors::ATTRIBUTE.error(format!("{holder} has no attribute '{name}'"));
    if object == Value::Nothing {
        return error.help("a function with no `return`, or a method such as `sort`, gives None");
    }
    let home = module::frame_of(m, object).filter(|&it| m.global(it, names::IS_LIBRARY).is_some());
    let error = match home.map(|frame| module::name(m, frame)) {
        Some(module) => error.help(format!("Schython lacks `{module}.{name}`, if Python has it")),
        None => error,
    };
    match did_you_mean(name, known.into_iter().map(|name| &m.symbols[name])) {
        Some(guess) => error.help(guess),
        None => error,
    }
}

pub(crate) fn not_callable(m: &Machine, callee: Value) -> Error {
    type_error(format!("'{}' object is not callable", type_name(m, callee)))
}

pub(crate) fn takes_no_arguments(m: &Machine, id: ObjectId) -> Error {
    type_error(format!("{}() takes no arguments", class(m, id).name))
        .help("the class has no `__init__` method; it is spelt with two underscores on each side")
}

/// Their keywords are items, not parameters, so CPython words their errors as it does without any.
const TAKE_ANY_KEYWORD: [&str; 2] = ["__init__", "update"];

pub(crate) fn wrong_arguments(m: &Machine, primitive: &Primitive, args: &[Value]) -> Error {
    let has_keywords = matches!(args.last(), Some(Value::Named(_)));
    let owner = m.find_primitive(primitive).and_then(|value| method_owner(m, value));
    let name = primitive.name;
    let full_name = owner.map_or(name.to_owned(), |id| format!("{}.{name}", class(m, id).name));
    if has_keywords && !primitive.takes_named {
        return type_error(format!("{full_name}() takes no keyword arguments"));
    }
    let receivers = usize::from(owner.is_some());
    let Some(given) = (args.len() - usize::from(has_keywords)).checked_sub(receivers) else {
        return type_error(format!("unbound method {full_name}() needs an argument"));
    };
    let [fewest, most] = [primitive.fewest, primitive.most].map(|n| n.saturating_sub(receivers));
    let expected = |bound, n| format!("expected {bound}{}, got {given}", count(n, "argument"));
    type_error(match (fewest, most) {
        _ if fewest == most && name.starts_with("__") => expected("", most),
        (0, 0) => format!("{full_name}() takes no arguments ({given} given)"),
        (1, 1) => format!("{full_name}() takes exactly one argument ({given} given)"),
        _ if fewest == most => format!("{name} {}", expected("", most)),
        _ if given < fewest => format!("{name} {}", expected("at least ", fewest)),
        _ if primitive.takes_named && owner.is_some() && !TAKE_ANY_KEYWORD.contains(&name) => {
            format!("{name}() takes at most {} ({given} given)", count(most, "argument"))
        }
        _ => format!("{name} {}", expected("at most ", most)),
    })
}
