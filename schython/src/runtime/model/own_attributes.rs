//! The attributes that an instance, a function or a module holds itself.
//!
//! Instances of one class nearly always gain the same attributes in the same order. So the class
//! keeps the names, as its `fields`, and an instance keeps only a row of values. One that does not
//! fit the pattern gets a dict.

use super::class::{class, class_mut};
use super::lookup::cached;
use crate::prelude::*;
use crate::runtime::types::dict::{self, new_dict};
use crate::runtime::types::function;
use crate::runtime::types::str::{symbol_of, symbol_str};

/// A row this short fits in the instance itself.
const INLINE: usize = 3;
/// A class with more names than this is being used as a table.
const MOST_FIELDS: usize = 64;

/// In a row, `Value::Unbound` stands for a field that this instance lacks. If the class derives from
/// a built-in type such as `list`, `base` is the list.
pub(crate) enum Attributes {
    Inline([Value; INLINE]),
    Row { values: Vec<Value>, base: Value },
    Dict { dict: ObjectId, base: Value },
}

impl Default for Attributes {
    fn default() -> Self {
        Attributes::Inline([Value::Unbound; INLINE])
    }
}

impl Attributes {
    #[inline(always)]
    pub fn new(heap: &mut Heap, fields: usize, base: Value) -> Self {
        if fields <= INLINE && matches!(base, Value::Nothing) {
            return Attributes::default();
        }
        let mut values = heap.vector(fields);
        values.resize(fields, Value::Unbound);
        Attributes::Row { values, base }
    }

    /// `None` unless the class derives from a built-in type.
    #[inline(always)]
    pub fn base(&self) -> Value {
        match *self {
            Attributes::Inline(_) => Value::Nothing,
            Attributes::Row { base, .. } | Attributes::Dict { base, .. } => base,
        }
    }

    /// `None` if there is a dict instead.
    #[inline(always)]
    pub fn row(&self) -> Option<&[Value]> {
        match self {
            Attributes::Inline(values) => Some(values),
            Attributes::Row { values, .. } => Some(values),
            Attributes::Dict { .. } => None,
        }
    }

    #[inline(always)]
    pub fn field(&self, position: usize) -> Option<Value> {
        self.row()?.get(position)?.bound()
    }

    /// Fails if the row is too short, or would no longer show the order in which it was filled.
    #[inline(always)]
    pub fn set_field(&mut self, position: usize, value: Value) -> Option<()> {
        let row = match self {
            Attributes::Inline(values) => &mut values[..],
            Attributes::Row { values, .. } => &mut values[..],
            Attributes::Dict { .. } => return None,
        };
        let (field, later) = row.get_mut(position..)?.split_first_mut()?;
        let is_empty = |value: &Value| matches!(value, Value::Unbound);
        (!is_empty(field) || later.iter().all(is_empty)).then(|| *field = value)
    }

    /// Makes a row at least so long. Gives the bytes gained.
    fn lengthen(&mut self, length: usize) -> usize {
        let Some(row) = self.row().filter(|row| row.len() < length) else { return 0 };
        let mut values = Vec::with_capacity(length);
        values.extend(row);
        values.resize(length, Value::Unbound);
        *self = Attributes::Row { values, base: self.base() };
        self.owned_bytes()
    }

    #[inline]
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.base());
        match *self {
            Attributes::Dict { dict, .. } => tracer.mark(Value::Object(dict)),
            _ => tracer.mark_all(self.row().unwrap_or_default()),
        }
    }

    /// For an instance of `class`.
    pub fn by_name(&self, m: &Machine, class: ObjectId) -> Vec<(String, Value)> {
        let &Attributes::Dict { dict, .. } = self else {
            let fields = self.fields(m, class).into_iter();
            return fields.map(|(name, value)| (m.symbols[name].to_owned(), value)).collect();
        };
        let pairs = dict::table(&m.heap, dict).pairs();
        pairs.filter_map(|(key, value)| Some((text_of(m, key)?.to_owned(), value))).collect()
    }

    fn fields(&self, m: &Machine, id: ObjectId) -> Vec<(Symbol, Value)> {
        let fields = class(m, id).fields.iter().zip(self.row().unwrap_or_default());
        fields.filter_map(|(&name, value)| Some((name, value.bound()?))).collect()
    }

    #[inline(always)]
    pub fn owned_bytes(&self) -> usize {
        if let Attributes::Row { values, .. } = self { size_of_val(&values[..]) } else { 0 }
    }
}

/// Where `holder` keeps its attributes, if it is of a kind that has them.
fn storage(m: &mut Machine, holder: Value) -> Option<&mut Attributes> {
    match holder {
        Value::Closure(closure) => Some(&mut function::details(m, closure).attributes),
        _ => match m.heap.object_mut(holder)? {
            Object::Instance(instance) => Some(&mut instance.attributes),
            _ => None,
        },
    }
}

pub(crate) fn get(m: &mut Machine, holder: Value, name: Symbol) -> Option<Value> {
    if let Some(&Object::Module(frame)) = m.heap.object(holder) {
        return m.global(frame, name);
    }
    let position = cached(m, class_of(m, holder), name).position();
    match *storage(m, holder)? {
        Attributes::Dict { dict, .. } => {
            let key = symbol_str(m, name);
            dict::table(&m.heap, dict).quick_get(&m.heap, key).flatten()
        }
        ref row => row.field(position),
    }
}

/// Gives `false` if `holder` cannot have attributes of its own.
pub(crate) fn set(m: &mut Machine, holder: Value, name: Symbol, value: Value) -> Result<bool> {
    if let Some(&Object::Module(frame)) = m.heap.object(holder) {
        m.define_global(frame, name, value);
        return Ok(true);
    }
    if set_in_row(m, holder, name, value).is_some() {
        return Ok(true);
    }
    let Some(dict) = as_dict(m, holder)? else { return Ok(false) };
    let key = symbol_str(m, name);
    dict::set(m, dict, key, value).and(Ok(true))
}

/// Makes `name` one of the class's fields, if it is not one yet.
pub(crate) fn set_in_row(m: &mut Machine, holder: Value, name: Symbol, value: Value) -> Option<()> {
    storage(m, holder)?.row()?;
    let id = class_of(m, holder);
    let known = cached(m, id, name).position();
    let fields = &mut class_mut(m, id).fields;
    let position = known.min(fields.len());
    if position == MOST_FIELDS {
        return None;
    } else if position == fields.len() {
        fields.push(name);
        m.language.lookups.forget_name(name);
    }
    let gained = storage(m, holder)?.lengthen(position + 1);
    m.heap.count(gained);
    storage(m, holder)?.set_field(position, value)
}

/// Gives `false` if there was no such attribute.
pub(crate) fn remove(m: &mut Machine, holder: Value, name: Symbol) -> Result<bool> {
    if get(m, holder, name).is_none() {
        return Ok(false);
    }
    let Some(&mut Attributes::Dict { dict, .. }) = storage(m, holder) else {
        return set(m, holder, name, Value::Unbound);
    };
    let key = symbol_str(m, name);
    dict::remove(m, dict, key).and(Ok(true))
}

pub(crate) fn names(m: &mut Machine, holder: Value) -> Vec<Symbol> {
    if let Some(&Object::Module(frame)) = m.heap.object(holder) {
        return m.bindings(frame).map(|(name, _)| name).collect();
    }
    let Some(&mut Attributes::Dict { dict, .. }) = storage(m, holder) else {
        return in_row(m, holder).into_iter().map(|(name, _)| name).collect();
    };
    let keys: Vec<Value> = dict::table(&m.heap, dict).pairs().map(|(key, _)| key).collect();
    keys.into_iter().filter_map(|key| symbol_of(m, key)).collect()
}

fn in_row(m: &Machine, holder: Value) -> Vec<(Symbol, Value)> {
    let attributes = match (holder, m.heap.object(holder)) {
        (Value::Closure(closure), _) => {
            function::details_if_any(m, closure).map(|it| &it.attributes)
        }
        (_, Some(Object::Instance(instance))) => Some(&instance.attributes),
        _ => None,
    };
    attributes.map(|attributes| attributes.fields(m, class_of(m, holder))).unwrap_or_default()
}

/// The `__dict__` of an instance or a function. From now on its attributes live in that dict.
pub(crate) fn as_dict(m: &mut Machine, holder: Value) -> Result<Option<ObjectId>> {
    match storage(m, holder) {
        Some(&mut Attributes::Dict { dict, .. }) => return Ok(Some(dict)),
        Some(_) => {}
        None => return Ok(None),
    }
    let dict = new_dict(m);
    for (name, value) in in_row(m, holder) {
        let key = symbol_str(m, name);
        dict::set(m, dict, key, value)?;
    }
    replace_dict(m, holder, dict);
    Ok(Some(dict))
}

pub(crate) fn replace_dict(m: &mut Machine, holder: Value, dict: ObjectId) {
    if let Some(attributes) = storage(m, holder) {
        *attributes = Attributes::Dict { dict, base: attributes.base() };
    }
}
