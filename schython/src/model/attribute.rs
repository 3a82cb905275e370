//! `object.name`: reading, writing and deleting attributes.
//!
//! Reading tries, in order: a data descriptor of the class (such as a property), the object's own
//! attributes, any other attribute of the class, and last the class's `__getattr__`.

use super::call::call_method;
use super::class::{as_class, class};
use super::lookup::{cached, is_data_descriptor, lookup, special};
use super::own_attributes::{self, Attributes};
use super::refusal::no_attribute;
use super::spec::{Core, method_owner};
use crate::prelude::*;
use crate::types::str::symbol_str;
use crate::types::{self, descriptor, super_proxy};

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

/// The fast path of [`get`]: a plain attribute of an instance, a class or a module.
#[inline(always)]
pub(crate) fn quick_get(m: &mut Machine, id: ObjectId, name: Symbol) -> Option<Value> {
    match &m.heap[id] {
        Object::Instance(instance) => {
            let Attributes::Few(pairs) = &instance.attributes else { return None };
            let (own, class) = (own_attributes::find(pairs, name), instance.class);
            let found = *cached(m, class, name);
            own.or_else(|| as_data(m, found.value)).filter(|_| found.reads_plainly)
        }
        Object::Class(class) if class.metaclass == Core::Type.class(m) => {
            let is_plain = cached(m, Core::Type.class(m), name).reads_plainly;
            lookup(m, id, name).and_then(|value| as_data(m, value)).filter(|_| is_plain)
        }
        Object::Module(frame) => m.global(*frame, name),
        _ => None,
    }
}

/// An attribute of a class, if reading it needs no [`bind`].
#[inline]
fn as_data(m: &Machine, value: Value) -> Option<Value> {
    let may_bind = matches!(value, Value::Closure(_) | Value::Primitive(_))
        || matches!(m.heap.object(value), Some(Object::Instance(_) | Object::Native { .. }));
    value.bound().filter(|_| !may_bind)
}

/// The fast path of [`set`].
#[inline(always)]
pub(crate) fn quick_set(
    m: &mut Machine,
    id: ObjectId,
    name: Symbol,
    value: Value,
) -> Option<Value> {
    let Object::Instance(instance) = &m.heap[id] else { return None };
    if !cached(m, instance.class, name).writes_plainly {
        return None;
    }
    let Object::Instance(instance) = &mut m.heap[id] else { return None };
    let Attributes::Few(pairs) = &mut instance.attributes else { return None };
    let gained = own_attributes::put(pairs, name, value)?;
    m.heap.count(gained);
    Some(Value::Nothing)
}

/// As [`get`], for `receiver.name(...)`. An ordinary method comes back as its function and its
/// first argument, with no method object made.
#[inline]
pub(crate) fn select_method(
    m: &mut Machine,
    receiver: Value,
    name: Symbol,
) -> Result<(Value, Option<Value>)> {
    let may_be_hidden = match m.heap.object(receiver) {
        Some(Object::Instance(instance)) => match &instance.attributes {
            Attributes::Few(pairs) => own_attributes::find(pairs, name).is_some(),
            Attributes::Dict(_) => true,
        },
        Some(&Object::Module(frame)) => match m.global(frame, name) {
            Some(function) => return Ok((function, None)),
            None => true,
        },
        Some(Object::Class(_)) => true,
        Some(Object::Native { class, .. }) if *class == Core::Super.class(m) => {
            match super_proxy::quick_method(m, receiver, name) {
                Some((function, receiver)) => return Ok((function, Some(receiver))),
                None => true,
            }
        }
        _ => matches!(receiver, Value::Closure(_)),
    };
    let found = *cached(m, class_of(m, receiver), name);
    if !may_be_hidden && found.reads_plainly && is_unbound_method(m, found.value) {
        return Ok((found.value, Some(receiver)));
    }
    Ok((get(m, receiver, name)?, None))
}
