//! `object.name`: reading, writing and deleting attributes.
//!
//! Reading tries, in order: a data descriptor of the class (such as a property), the object's own
//! attributes, any other attribute of the class, and last the class's `__getattr__`.

use super::call::call_method;
use super::class::{as_class, class};
use super::lookup::{is_data_descriptor, lookup, special};
use super::own_attributes;
use super::refusal::no_attribute;
use super::spec::method_owner;
use crate::prelude::*;
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::{self, descriptor, super_proxy};

pub(crate) fn get(m: &mut Machine, object: Value, name: Symbol) -> Result<Value> {
    find(m, object, name)?.ok_or_else(|| no_attribute(m, object, name))
}

/// As [`get`], but with `None` for any `AttributeError`, as `hasattr` wants.
pub(crate) fn try_get(m: &mut Machine, object: Value, name: Symbol) -> Result<Option<Value>> {
    match find(m, object, name) {
        Err(error) if errors::is(m, &error, errors::ATTRIBUTE) => Ok(None),
        found => found,
    }
}

/// Gives `None` when the attribute is simply missing, which spares making an error.
fn find(m: &mut Machine, object: Value, name: Symbol) -> Result<Option<Value>> {
    let found = match special(m, object, names::GETATTRIBUTE) {
        Some(Value::Primitive(_)) | None => find_by_default(m, object, name),
        Some(hook) => call_hook(m, hook, object, name).map(Some),
    };
    let is_missing = match &found {
        Ok(value) => value.is_none(),
        Err(error) => errors::is(m, error, errors::ATTRIBUTE),
    };
    if is_missing
        && let Some(frame) = types::module::frame_of(m, object)
        && let Some(fallback) = m.global(frame, names::GETATTR)
    {
        let name = symbol_str(m, name);
        return m.call(fallback, &[name]).map(Some);
    }
    match is_missing.then(|| special(m, object, names::GETATTR)).flatten() {
        Some(fallback) => call_hook(m, fallback, object, name).map(Some),
        None => found,
    }
}

fn call_hook(m: &mut Machine, hook: Value, object: Value, name: Symbol) -> Result<Value> {
    let name = symbol_str(m, name);
    call_method(m, hook, object, &[name])
}

/// What `object.__getattribute__` does.
pub(crate) fn find_by_default(
    m: &mut Machine,
    object: Value,
    name: Symbol,
) -> Result<Option<Value>> {
    let class = class_of(m, object);
    let inherited = lookup(m, class, name);
    if !inherited.is_some_and(|value| is_data_descriptor(m, value))
        && let Some(own) = find_own(m, object, name)?
    {
        return Ok(Some(own));
    }
    if inherited.is_none() && name == names::DOC {
        // A built-in class keeps no docstring among its attributes.
        return try_get(m, Value::Object(class), name);
    }
    inherited.map(|value| bind(m, value, Some(object), class)).transpose()
}

fn find_own(m: &mut Machine, object: Value, name: Symbol) -> Result<Option<Value>> {
    if let Some(class) = as_class(m, object) {
        return lookup(m, class, name).map(|value| bind(m, value, None, class)).transpose();
    }
    if let Some(found) = super_proxy::find(m, object, name)? {
        return Ok(Some(found));
    }
    Ok(own_attributes::get(m, object, name))
}

/// What a class's attribute becomes when it is reached through `receiver`, or through the class
/// itself. This is where a function turns into a method.
pub(crate) fn bind(
    m: &mut Machine,
    attribute: Value,
    receiver: Option<Value>,
    class: ObjectId,
) -> Result<Value> {
    if is_unbound_method(m, attribute) {
        return Ok(receiver.map_or(attribute, |receiver| new_method(m, attribute, receiver)));
    }
    if !matches!(m.heap.object(attribute), Some(Object::Instance(_) | Object::Native { .. })) {
        return Ok(attribute);
    }
    if let Some(read) =
        receiver.and_then(|receiver| descriptor::read_property(m, attribute, receiver))
    {
        return read;
    }
    match special(m, attribute, names::GET) {
        Some(get) => m.call(get, &[attribute, receiver.unwrap_or_default(), Value::Object(class)]),
        None => Ok(attribute),
    }
}

/// Whether a class's attribute takes its receiver as its first argument.
#[inline(always)]
pub(crate) fn is_unbound_method(m: &Machine, attribute: Value) -> bool {
    matches!(attribute, Value::Closure(_)) || method_owner(m, attribute).is_some()
}

pub(crate) fn new_method(m: &mut Machine, function: Value, receiver: Value) -> Value {
    m.heap.alloc(Object::Method { function, receiver })
}

/// As [`get`], by the name's spelling. The value is pinned.
pub(crate) fn named(m: &mut Machine, object: Value, name: &str) -> Result<Value> {
    let name = m.symbols.intern(name);
    get(m, object, name).map(|value| m.heap.keep(value))
}

pub(crate) fn set(m: &mut Machine, object: Value, name: Symbol, value: Value) -> Result<()> {
    match special(m, object, names::SETATTR) {
        Some(Value::Primitive(_)) | None => change_by_default(m, object, name, Some(value)),
        Some(hook) => {
            let name = symbol_str(m, name);
            call_method(m, hook, object, &[name, value]).map(drop)
        }
    }
}

pub(crate) fn delete(m: &mut Machine, object: Value, name: Symbol) -> Result<()> {
    match special(m, object, names::DELATTR) {
        Some(Value::Primitive(_)) | None => change_by_default(m, object, name, None),
        Some(hook) => call_hook(m, hook, object, name).map(drop),
    }
}

/// What `object.__setattr__` does, or with no value, `object.__delattr__`.
pub(crate) fn change_by_default(
    m: &mut Machine,
    object: Value,
    name: Symbol,
    value: Option<Value>,
) -> Result<()> {
    let inherited = special(m, object, name);
    if let Some(guard) = inherited.filter(|&guard| is_data_descriptor(m, guard)) {
        let hook_name = if value.is_some() { names::SET } else { names::DELETE };
        let hook = special(m, guard, hook_name);
        let hook = hook.ok_or_else(|| errors::ATTRIBUTE.error(&m.symbols[hook_name]))?;
        return call_method(m, hook, guard, &[&[object], value.as_slice()].concat()).map(drop);
    }
    if let Some(class) = as_class(m, object) {
        return types::class::change_attribute(m, class, name, value);
    }
    let slots = &class(m, class_of(m, object)).slots;
    let is_done = match value {
        _ if slots.as_ref().is_some_and(|slots| !slots.contains(&name)) => false,
        Some(value) => own_attributes::set(m, object, name, value)?,
        None => own_attributes::remove(m, object, name)?,
    };
    match inherited {
        _ if is_done => Ok(()),
        Some(_) if value.is_some() => Err(errors::ATTRIBUTE.error(format!(
            "'{}' object attribute '{}' is read-only",
            type_name(m, object),
            &m.symbols[name]
        ))),
        _ => Err(no_attribute(m, object, name)),
    }
}
