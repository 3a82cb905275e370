//! The attributes that an instance, a function or a module holds itself.

use crate::prelude::*;
use crate::types::dict::{self, new_dict};
use crate::types::function;
use crate::types::str::{symbol_of, symbol_str};

/// Beyond this many, a search from the start is slower than a hash table.
const FEW: usize = 24;

pub(crate) enum Attributes {
    Few(Vec<(Symbol, Value)>),
    /// Once there are many, or a program has asked for `__dict__`.
    Dict(ObjectId),
}

impl Default for Attributes {
    fn default() -> Self {
        Attributes::Few(Vec::new())
    }
}

impl Attributes {
    pub fn trace(&self, tracer: &mut Tracer) {
        match self {
            Attributes::Few(pairs) => tracer.mark_all(pairs.iter().map(|(_, value)| value)),
            Attributes::Dict(dict) => tracer.mark(Value::Object(*dict)),
        }
    }

    pub fn by_name(&self, m: &Machine) -> Vec<(String, Value)> {
        match self {
            Attributes::Few(pairs) => {
                pairs.iter().map(|&(name, value)| (m.symbols[name].to_owned(), value)).collect()
            }
            Attributes::Dict(dict) => {
                let pairs = dict::table(&m.heap, *dict).pairs();
                pairs
                    .filter_map(|(key, value)| Some((text_of(m, key)?.to_owned(), value)))
                    .collect()
            }
        }
    }

    pub fn owned_bytes(&self) -> usize {
        match self {
            Attributes::Few(pairs) => pairs.capacity() * size_of::<(Symbol, Value)>(),
            Attributes::Dict(_) => 0,
        }
    }
}

#[inline(always)]
pub(crate) fn find(pairs: &[(Symbol, Value)], name: Symbol) -> Option<Value> {
    pairs.iter().find(|pair| pair.0 == name).map(|pair| pair.1)
}

/// Sets one of a few attributes. Gives the bytes gained, or `None` if there would be too many.
#[inline(always)]
pub(crate) fn put(pairs: &mut Vec<(Symbol, Value)>, name: Symbol, value: Value) -> Option<usize> {
    if let Some(pair) = pairs.iter_mut().find(|pair| pair.0 == name) {
        pair.1 = value;
        return Some(0);
    }
    (pairs.len() < FEW).then(|| {
        pairs.push((name, value));
        size_of::<(Symbol, Value)>()
    })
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
    match *storage(m, holder)? {
        Attributes::Few(ref pairs) => find(pairs, name),
        Attributes::Dict(dict) => {
            let key = symbol_str(m, name);
            dict::table(&m.heap, dict).quick_get(&m.heap, key).flatten()
        }
    }
}

/// Gives `false` if `holder` cannot have attributes of its own.
pub(crate) fn set(m: &mut Machine, holder: Value, name: Symbol, value: Value) -> Result<bool> {
    if let Some(&Object::Module(frame)) = m.heap.object(holder) {
        m.define_global(frame, name, value);
        return Ok(true);
    }
    if let Some(Attributes::Few(pairs)) = storage(m, holder)
        && let Some(gained) = put(pairs, name, value)
    {
        m.heap.count(gained);
        return Ok(true);
    }
    let Some(dict) = as_dict(m, holder)? else { return Ok(false) };
    let key = symbol_str(m, name);
    dict::set(m, dict, key, value).and(Ok(true))
}

/// Gives `false` if there was no such attribute.
pub(crate) fn remove(m: &mut Machine, holder: Value, name: Symbol) -> Result<bool> {
    if get(m, holder, name).is_none() {
        return Ok(false);
    }
    match storage(m, holder) {
        Some(Attributes::Few(pairs)) => pairs.retain(|pair| pair.0 != name),
        Some(&mut Attributes::Dict(dict)) => {
            let key = symbol_str(m, name);
            dict::remove(m, dict, key)?;
        }
        None => return set(m, holder, name, Value::Unbound),
    }
    Ok(true)
}

pub(crate) fn names(m: &mut Machine, holder: Value) -> Vec<Symbol> {
    if let Some(&Object::Module(frame)) = m.heap.object(holder) {
        return m.bindings(frame).map(|(name, _)| name).collect();
    }
    match storage(m, holder) {
        Some(Attributes::Few(pairs)) => pairs.iter().map(|pair| pair.0).collect(),
        Some(&mut Attributes::Dict(dict)) => {
            let keys: Vec<Value> = dict::table(&m.heap, dict).pairs().map(|(key, _)| key).collect();
            keys.into_iter().filter_map(|key| symbol_of(m, key)).collect()
        }
        None => Vec::new(),
    }
}

/// The `__dict__` of an instance or a function. From now on its attributes live in that dict.
pub(crate) fn as_dict(m: &mut Machine, holder: Value) -> Result<Option<ObjectId>> {
    let pairs = match storage(m, holder) {
        Some(Attributes::Few(pairs)) => pairs.clone(),
        Some(&mut Attributes::Dict(dict)) => return Ok(Some(dict)),
        None => return Ok(None),
    };
    let dict = new_dict(m);
    for (name, value) in pairs {
        let key = symbol_str(m, name);
        dict::set(m, dict, key, value)?;
    }
    replace_dict(m, holder, dict);
    Ok(Some(dict))
}

pub(crate) fn replace_dict(m: &mut Machine, holder: Value, dict: ObjectId) {
    if let Some(attributes) = storage(m, holder) {
        *attributes = Attributes::Dict(dict);
    }
}
