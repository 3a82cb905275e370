//! Classes, and the class of every value.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::spec::Core;
use crate::prelude::*;

pub(crate) type ClassAttributes = IndexMap<Symbol, Value, FxBuildHasher>;

pub struct Class {
    pub(crate) name: Rc<str>,
    pub(crate) qualified_name: Rc<str>,
    pub(crate) metaclass: ObjectId,
    pub(crate) bases: Vec<ObjectId>,
    /// The method resolution order: this class, then all its ancestors.
    pub(crate) order: Vec<ObjectId>,
    /// Change these only through `lookup::set_class_attribute`, which tells the cache.
    pub(crate) attributes: ClassAttributes,
    /// The nearest built-in type among its ancestors, which decides what an instance holds.
    pub(crate) spec: &'static TypeSpec,
    /// That type's constructor, or `None`.
    pub(crate) constructor: Value,
    pub(crate) is_built_in: bool,
    /// The names that its own instances have been given, in order: see `own_attributes`.
    pub(crate) fields: Vec<Symbol>,
    /// The only attributes that an instance may have, if `__slots__` limits them.
    pub(crate) slots: Option<Vec<Symbol>>,
    /// Of the built-in types, only exceptions list a program's classes, which would never be freed.
    pub(crate) subclasses: Vec<ObjectId>,
    /// Where its docstring starts, for `doctest` to report.
    pub(crate) doc_line: Option<i64>,
}

impl Class {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        let classes = self.order.iter().chain(&self.subclasses).chain([&self.metaclass]);
        classes.for_each(|&class| tracer.mark(Value::Object(class)));
        tracer.mark_all(self.attributes.values());
    }

    pub(crate) fn owned_bytes(&self) -> usize {
        let attributes = self.attributes.len() * 2 * size_of::<(Symbol, Value)>();
        size_of::<Class>() + size_of_val(&self.order[..]) + attributes
    }
}

#[inline]
pub(crate) fn class(m: &Machine, id: ObjectId) -> &Class {
    let Object::Class(class) = &m.heap[id] else { unreachable!("the handle is a class's") };
    class
}

pub(crate) fn class_mut(m: &mut Machine, id: ObjectId) -> &mut Class {
    let Object::Class(class) = &mut m.heap[id] else { unreachable!("the handle is a class's") };
    class
}

#[inline]
pub(crate) fn as_class(m: &Machine, value: Value) -> Option<ObjectId> {
    match value {
        Value::Object(id) if matches!(m.heap[id], Object::Class(_)) => Some(id),
        _ => None,
    }
}

/// Python's `type(value)`.
#[inline(always)]
pub(crate) fn class_of(m: &Machine, value: Value) -> ObjectId {
    match m.heap.object(value) {
        Some(Object::Instance(instance)) => instance.class,
        _ => class_by_kind(m, value),
    }
}

#[inline]
fn class_by_kind(m: &Machine, value: Value) -> ObjectId {
    let core = match value {
        Value::Object(id) => match &m.heap[id] {
            Object::Instance(instance) => return instance.class,
            Object::Iterator { class, .. } | Object::Native { class, .. } => return *class,
            Object::Class(class) => return class.metaclass,
            Object::Str(_) => Core::Str,
            Object::List(_) => Core::List,
            Object::Tuple(_) => Core::Tuple,
            Object::Dict(_) => Core::Dict,
            Object::Set(_) => Core::Set,
            Object::FrozenSet(_) => Core::FrozenSet,
            Object::Range(_) => Core::Range,
            Object::Slice(_) => Core::Slice,
            Object::Complex(_) => Core::Complex,
            Object::Module(_) => Core::Module,
            Object::Super(_) => Core::Super,
            Object::Method { function: Value::Primitive(_), .. } => Core::BuiltInFunction,
            Object::Method { .. } => Core::Method,
            _ => Core::Object,
        },
        Value::Int(_) | Value::Big(_) => Core::Int,
        Value::Float(_) => Core::Float,
        Value::True | Value::False => Core::Bool,
        Value::Nothing => Core::None,
        Value::Closure(_) => Core::Function,
        Value::Generator(_) => Core::Generator,
        Value::Primitive(_) => Core::BuiltInFunction,
        _ => Core::Object,
    };
    core.class(m)
}

/// As in the message "'int' object is not callable".
pub(crate) fn type_name(m: &Machine, value: Value) -> Rc<str> {
    let class = class(m, class_of(m, value));
    // In CPython the types of these two modules are built in, and so are named in full.
    match class.attributes.get(&names::MODULE).and_then(|&module| text_of(m, module)) {
        Some(module @ ("datetime" | "decimal")) => format!("{module}.{}", class.name).into(),
        _ if class.is_built_in && class.spec.name.contains('.') => class.spec.name.into(),
        _ => Rc::clone(&class.name),
    }
}

/// A class's name with its module's before it, unless that module is among `left_out`.
pub(crate) fn full_name(m: &Machine, id: ObjectId, left_out: &[&str]) -> String {
    let class = class(m, id);
    match class.attributes.get(&names::MODULE).and_then(|&module| text_of(m, module)) {
        Some(module) if !left_out.contains(&module) => format!("{module}.{}", class.qualified_name),
        _ => class.qualified_name.to_string(),
    }
}

#[inline]
pub(crate) fn is_subclass(m: &Machine, sub: ObjectId, ancestor: ObjectId) -> bool {
    sub == ancestor || class(m, sub).order.contains(&ancestor)
}

#[inline]
pub(crate) fn is_instance(m: &Machine, value: Value, class: ObjectId) -> bool {
    is_subclass(m, class_of(m, value), class)
}
