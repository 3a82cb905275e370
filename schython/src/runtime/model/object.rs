//! Schython's kinds of data, beyond the numbers, functions and generators of the core.

use std::any::Any;

use evalapply_shared::FrameId;
use num_complex::Complex64;
use smallvec::SmallVec;

use super::class::Class;
use super::own_attributes::Attributes;
use crate::prelude::*;
use crate::runtime::types::dict::Dict;
use crate::runtime::types::exception::Exception;
use crate::runtime::types::function::FunctionDetails;
use crate::runtime::types::iterator::Iter;
use crate::runtime::types::range::Range;
use crate::runtime::types::set::Set;
use crate::runtime::types::slice::Slice;
use crate::runtime::types::str::Str;
use crate::runtime::types::super_proxy::Super;

#[derive(Default)]
#[repr(u64)]
pub enum Object {
    #[default]
    Free,
    Str(Str),
    List(Vec<Value>),
    Tuple(SmallVec<[Value; 3]>),
    Dict(Dict),
    Set(Box<Set>),
    FrozenSet(Box<Set>),
    Range(Range),
    Slice(Slice),
    Complex(Complex64),
    Instance(Instance),
    Class(Box<Class>),
    Method {
        function: Value,
        receiver: Value,
    },
    Module(FrameId),
    Super(Super),
    Iterator {
        class: ObjectId,
        state: Iter,
    },
    /// An instance of any other built-in type.
    Native {
        class: ObjectId,
        data: Box<dyn Native>,
    },

    // No program ever holds the kinds below.
    /// Text that several strings share: see `types::str::storage`.
    Buffer(String),
    /// The `base` of an exception.
    Exception(Box<Exception>),
    /// The `extra` of a closure that has more than a tuple of defaults.
    FunctionDetails(Box<FunctionDetails>),
    /// What a `Value::Named` points to.
    Keywords(SmallVec<[(Symbol, Value); 2]>),
}

pub struct Instance {
    pub(crate) class: ObjectId,
    pub(crate) attributes: Attributes,
}

/// The data of a built-in type that needs no fast path, and so no variant of its own.
pub trait Native: Any {
    fn trace(&self, _tracer: &mut Tracer) {}

    fn owned_bytes(&self) -> usize {
        0
    }

    /// The first few values that it holds, if a diagram should show them in a row.
    fn contents(&self, _most: usize) -> Option<Vec<Value>> {
        None
    }

    /// The `len` of a container that knows its own, which spares a call of `__len__`.
    fn quick_length(&self) -> Option<usize> {
        None
    }

    /// The fast path to a container's `append`.
    fn quick_append(&mut self, _item: Value) -> Option<()> {
        None
    }

    /// The fast path to a container's `pop()`, or to another method that takes an item out.
    fn quick_take(&mut self, _method: Symbol) -> Option<Value> {
        None
    }

    /// The fast path to a data descriptor's `__get__`.
    fn quick_read(&self, _m: &Machine, _receiver: Value) -> Option<Value> {
        None
    }
}

/// The built-in value that `value` is, or that it wraps if its class derives from a built-in type.
#[inline(always)]
pub(crate) fn plain(m: &Machine, value: Value) -> Value {
    let Some(Object::Instance(instance)) = m.heap.object(value) else { return value };
    match instance.attributes.base() {
        Value::Nothing => value,
        base => base,
    }
}

#[inline]
pub(crate) fn new_instance(m: &mut Machine, class: ObjectId, base: Value) -> Value {
    let fields = super::class::class(m, class).fields.len();
    let attributes = Attributes::new(&mut m.heap, fields, base);
    m.heap.alloc(Object::Instance(Instance { class, attributes }))
}

pub(crate) fn new_native(m: &mut Machine, spec: &'static TypeSpec, data: impl Native) -> Value {
    let class = spec.class(m);
    m.heap.alloc(Object::Native { class, data: Box::new(data) })
}

pub(crate) fn as_native<T: Native>(m: &Machine, value: Value) -> Option<&T> {
    let Object::Native { data, .. } = m.heap.object(plain(m, value))? else { return None };
    (&**data as &dyn Any).downcast_ref()
}

/// For a method of a native type: the data of its receiver.
pub(crate) fn native<T: Native>(m: &Machine, receiver: Value) -> Result<&T> {
    as_native(m, receiver).ok_or_else(|| errors::wrong_receiver(m, receiver))
}

pub(crate) fn native_mut<T: Native>(m: &mut Machine, receiver: Value) -> Result<&mut T> {
    native::<T>(m, receiver)?;
    let data = match m.heap.object_mut(plain(m, receiver)) {
        Some(Object::Native { data, .. }) => (&mut **data as &mut dyn Any).downcast_mut(),
        _ => None,
    };
    Ok(data.expect("the receiver has just been checked"))
}

impl Object {
    /// The `len` of a plain container.
    #[inline(always)]
    pub(crate) fn length(&self) -> Option<usize> {
        match self {
            Object::Str(string) => Some(string.length()),
            Object::List(items) => Some(items.len()),
            Object::Tuple(items) => Some(items.len()),
            Object::Dict(table) => Some(table.len()),
            Object::Set(table) | Object::FrozenSet(table) => Some(table.len()),
            Object::Native { data, .. } => data.quick_length(),
            _ => None,
        }
    }
}

impl evalapply_shared::Object for Object {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Object::Free | Object::Complex(_) | Object::Buffer(_) => {}
            Object::Str(string) => string.trace(tracer),
            Object::List(items) => tracer.mark_all(items),
            Object::Tuple(items) => tracer.mark_all(items),
            Object::Dict(table) => table.trace(tracer),
            Object::Set(table) | Object::FrozenSet(table) => table.trace(tracer),
            Object::Range(range) => range.trace(tracer),
            Object::Slice(slice) => tracer.mark_all(&[slice.start, slice.stop, slice.step]),
            Object::Instance(instance) => {
                tracer.mark(Value::Object(instance.class));
                instance.attributes.trace(tracer);
            }
            Object::Class(class) => class.trace(tracer),
            Object::Method { function, receiver } => tracer.mark_all([function, receiver]),
            Object::Module(frame) => tracer.mark(Value::Frame(*frame)),
            Object::Super(proxy) => proxy.trace(tracer),
            Object::Iterator { state, .. } => state.trace(tracer),
            Object::Native { data, .. } => data.trace(tracer),
            Object::Exception(exception) => exception.trace(tracer),
            Object::FunctionDetails(details) => details.trace(tracer),
            Object::Keywords(keywords) => tracer.mark_all(keywords.iter().map(|(_, value)| value)),
        }
    }

    #[inline(always)]
    fn vector(&mut self) -> Option<&mut Vec<Value>> {
        match self {
            Object::List(values)
            | Object::Instance(Instance { attributes: Attributes::Row { values, .. }, .. }) => {
                Some(values)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn owned_bytes(&self) -> usize {
        match self {
            Object::Str(string) => string.owned_bytes(),
            Object::Buffer(text) => text.capacity(),
            Object::List(items) => size_of_val(&items[..]),
            Object::Tuple(items) if items.spilled() => size_of_val(&items[..]),
            Object::Dict(table) => table.owned_bytes(),
            Object::Set(table) | Object::FrozenSet(table) => table.owned_bytes(),
            Object::Instance(instance) => instance.attributes.owned_bytes(),
            Object::Class(class) => class.owned_bytes(),
            Object::Iterator { state, .. } => state.owned_bytes(),
            Object::Native { data, .. } => size_of_val(&**data) + data.owned_bytes(),
            Object::Exception(_) => size_of::<Exception>(),
            Object::FunctionDetails(_) => size_of::<FunctionDetails>(),
            _ => 0,
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_object_fills_one_cache_line() {
        assert_eq!(size_of::<super::Object>(), 64);
    }
}
