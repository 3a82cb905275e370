//! Finding a name in a class or its ancestors, and a cache that makes that quick.

use super::class::{class, class_mut};
use super::spec::Core;
use crate::prelude::*;

/// The first value of `name` along the class's method resolution order.
#[inline]
pub(crate) fn lookup(m: &mut Machine, class: ObjectId, name: Symbol) -> Option<Value> {
    cached(m, class, name).value.bound()
}

/// A special method, which Python looks for in the class and never in the instance.
#[inline]
pub(crate) fn special(m: &mut Machine, value: Value, name: Symbol) -> Option<Value> {
    lookup(m, class_of(m, value), name)
}

/// The plain rule, which the cache shortens.
pub(crate) fn search(m: &Machine, classes: &[ObjectId], name: Symbol) -> Option<Value> {
    classes.iter().find_map(|&id| class(m, id).attributes.get(&name).copied())
}

/// Sets an attribute of a class, or with `None` removes it. Gives the old value.
pub(crate) fn set_class_attribute(
    m: &mut Machine,
    id: ObjectId,
    name: Symbol,
    value: Option<Value>,
) -> Option<Value> {
    m.language.lookups.forget_name(name);
    let attributes = &mut class_mut(m, id).attributes;
    match value {
        Some(value) => attributes.insert(name, value),
        None => attributes.shift_remove(&name),
    }
}

/// How many classes can have the same name cached at once.
const WAYS: usize = 8;
const ENTRIES: usize = 256 * WAYS;

pub(crate) struct LookupCache(Box<[Found; ENTRIES]>);

/// What is known of one name in one class.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    key: u64,
    /// `Value::Unbound` if no ancestor has it.
    pub value: Value,
    /// Whether an instance's own attribute of this name is simply read: nothing in the class
    /// steps in, as a property or a `__getattribute__` would.
    pub reads_plainly: bool,
    pub writes_plainly: bool,
}

const EMPTY: Found =
    Found { key: u64::MAX, value: Value::Unbound, reads_plainly: false, writes_plainly: false };

impl Default for LookupCache {
    fn default() -> Self {
        LookupCache(Box::new([EMPTY; ENTRIES]))
    }
}

impl LookupCache {
    /// A new class may have the handle of one that was collected.
    pub fn forget_class(&mut self, class: ObjectId) {
        let column = self.0.iter_mut().skip(usize::from(class) % WAYS).step_by(WAYS);
        column.for_each(|found| found.key = EMPTY.key);
    }

    fn forget_name(&mut self, name: Symbol) {
        match name {
            names::GETATTRIBUTE | names::SETATTR | names::SET | names::DELETE => self.0.fill(EMPTY),
            _ => self.0[name.index() * WAYS % ENTRIES..][..WAYS].fill(EMPTY),
        }
    }
}

#[inline(always)]
pub(crate) fn cached(m: &mut Machine, class: ObjectId, name: Symbol) -> &Found {
    let key = (usize::from(class) as u64) << 32 | name.index() as u64;
    let place = (name.index() * WAYS + usize::from(class) % WAYS) % ENTRIES;
    if m.language.lookups.0[place].key != key {
        m.language.lookups.0[place] = find(m, class, name, key);
    }
    &m.language.lookups.0[place]
}

#[cold]
fn find(m: &Machine, id: ObjectId, name: Symbol, key: u64) -> Found {
    let class = class(m, id);
    let value = search(m, &class.order, name);
    let is_default =
        |hook| search(m, &class.order, hook) == search(m, &[Core::Object.class(m)], hook);
    let is_guarded = value.is_some_and(|value| is_data_descriptor(m, value));
    let has_room = class.slots.as_ref().is_none_or(|slots| slots.contains(&name));
    Found {
        key,
        value: value.unwrap_or(Value::Unbound),
        reads_plainly: !is_guarded && is_default(names::GETATTRIBUTE),
        writes_plainly: !is_guarded && has_room && is_default(names::SETATTR),
    }
}

/// Whether a class's attribute takes precedence over an instance's own, as a property does.
pub(crate) fn is_data_descriptor(m: &Machine, value: Value) -> bool {
    let has = |hook| search(m, &class(m, class_of(m, value)).order, hook).is_some();
    matches!(m.heap.object(value), Some(Object::Instance(_) | Object::Native { .. }))
        && (class_of(m, value) == Core::Property.class(m) || has(names::SET) || has(names::DELETE))
}
