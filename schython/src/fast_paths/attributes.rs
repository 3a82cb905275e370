//! Fast paths for `object.name`, when nothing in the class steps in.

use crate::prelude::*;
use crate::runtime::model::attribute::is_unbound_method;
use crate::runtime::model::lookup::{cached, lookup, remembered};
use crate::runtime::model::own_attributes;
use crate::runtime::model::spec::Core;
use crate::runtime::types::descriptor;

/// A field of an instance is by far the commonest case, so that alone is inlined.
#[inline(always)]
pub(super) fn get(m: &mut Machine, object: Value, name: Symbol) -> Option<Value> {
    if let Some(Object::Instance(instance)) = m.heap.object(object)
        && let Some(found) = remembered(m, instance.class, name)
        && found.reads_plainly
        && let Some(value) = instance.attributes.field(found.position())
    {
        return Some(value);
    }
    get_otherwise(m, object, name)
}

#[inline(never)]
fn get_otherwise(m: &mut Machine, object: Value, name: Symbol) -> Option<Value> {
    if let Some(&Object::Module(frame)) = m.heap.object(object) {
        return m.global(frame, name);
    }
    let found = *cached(m, class_of(m, object), name);
    match (object, m.heap.object(object)) {
        _ if !found.reads_plainly => descriptor::quick_read(m, found.guard()?, object),
        (_, Some(Object::Instance(instance))) if instance.attributes.row().is_some() => {
            instance.attributes.field(found.position()).or_else(|| as_data(m, found.value))
        }
        (Value::Closure(_), _) | (_, Some(Object::Instance(_))) => {
            own_attributes::get(m, object, name).or_else(|| as_data(m, found.value))
        }
        (Value::Object(id), Some(Object::Class(class)))
            if class.metaclass == Core::Type.class(m) =>
        {
            lookup(m, id, name).and_then(|value| as_data(m, value))
        }
        _ => None,
    }
}

/// An attribute of a class, if reading it needs no `attribute::bind`.
#[inline]
fn as_data(m: &Machine, value: Value) -> Option<Value> {
    let may_bind = matches!(value, Value::Closure(_) | Value::Primitive(_))
        || matches!(m.heap.object(value), Some(Object::Instance(_) | Object::Native { .. }));
    value.bound().filter(|_| !may_bind)
}

#[inline(always)]
pub(super) fn set(m: &mut Machine, value: Value, object: Value, name: Symbol) -> Option<Value> {
    if let Some(Object::Instance(instance)) = m.heap.object(object)
        && let Some(&found) = remembered(m, instance.class, name)
        && found.writes_plainly
        && let Some(Object::Instance(instance)) = m.heap.object_mut(object)
        && instance.attributes.set_field(found.position(), value).is_some()
    {
        return Some(Value::Nothing);
    }
    set_otherwise(m, value, object, name)
}

#[inline(never)]
fn set_otherwise(m: &mut Machine, value: Value, object: Value, name: Symbol) -> Option<Value> {
    if !cached(m, class_of(m, object), name).writes_plainly {
        return None;
    }
    own_attributes::set_in_row(m, object, name, value).map(|()| Value::Nothing)
}

/// As `attribute::get`, for `receiver.name(...)`. An ordinary method comes back as its function and
/// its first argument, with no method object made.
#[inline(always)]
pub(super) fn select_method(
    m: &mut Machine,
    receiver: Value,
    name: Symbol,
) -> Option<(Value, Option<Value>)> {
    if let Some(method) = plain_method(m, receiver, name) {
        return Some((method, Some(receiver)));
    }
    select_otherwise(m, receiver, name)
}

#[inline(always)]
fn plain_method(m: &Machine, receiver: Value, name: Symbol) -> Option<Value> {
    let found = remembered(m, class_of(m, receiver), name)?;
    let is_hidden = match m.heap.object(receiver) {
        Some(Object::Instance(instance)) => instance
            .attributes
            .row()?
            .get(found.position())
            .is_some_and(|own| own.bound().is_some()),
        Some(Object::Module(_) | Object::Class(_) | Object::Super(_)) => true,
        _ => matches!(receiver, Value::Closure(_)),
    };
    (found.is_plain_method && !is_hidden).then_some(found.value)
}

#[inline(never)]
fn select_otherwise(
    m: &mut Machine,
    receiver: Value,
    name: Symbol,
) -> Option<(Value, Option<Value>)> {
    match m.heap.object(receiver) {
        Some(&Object::Module(frame)) => m.global(frame, name).map(|function| (function, None)),
        Some(&Object::Super(proxy)) => {
            let method = proxy.search(m, name).filter(|&found| is_unbound_method(m, found));
            method.zip(proxy.instance()).map(|(method, instance)| (method, Some(instance)))
        }
        _ => {
            cached(m, class_of(m, receiver), name);
            plain_method(m, receiver, name).map(|method| (method, Some(receiver)))
        }
    }
}
