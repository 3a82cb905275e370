//! Finding a name in a class or its ancestors, and a cache that makes that quick.

use rustc_hash::FxHashSet;

use super::attribute::is_unbound_method;
use super::class::{class, class_mut};
use super::spec::Core;
use crate::prelude::*;

/// The first value of `name` along the class's method resolution order.
#[inline(always)]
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

/// The cache has a row for each name, shared with a few other names, and a row has room for this
/// many classes.
const WAYS: usize = 8;
const ENTRIES: usize = 512 * WAYS;

pub(crate) struct LookupCache {
    entries: Box<[Found; ENTRIES]>,
    /// Those that may have an entry.
    classes: FxHashSet<ObjectId>,
}

/// What is known of one name in one class.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    key: u64,
    /// `Value::Unbound` if no ancestor has it.
    pub value: Value,
    position: u16,
    /// Whether an instance's own attribute of this name is simply read: nothing in the class
    /// steps in, as a property or a `__getattribute__` would.
    pub reads_plainly: bool,
    pub writes_plainly: bool,
    /// Whether `value` is a function that takes the instance first, and is read plainly.
    pub is_plain_method: bool,
    is_guard: bool,
}

const EMPTY: Found = Found {
    key: u64::MAX,
    value: Value::Unbound,
    position: u16::MAX,
    reads_plainly: false,
    writes_plainly: false,
    is_plain_method: false,
    is_guard: false,
};

impl Found {
    /// The name's place among the class's fields. If it has none, a place beyond them all.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.position.into()
    }

    /// The data descriptor that alone decides what reading the name gives.
    #[inline(always)]
    pub fn guard(&self) -> Option<Value> {
        self.is_guard.then_some(self.value)
    }
}

impl Default for LookupCache {
    fn default() -> Self {
        LookupCache { entries: Box::new([EMPTY; ENTRIES]), classes: FxHashSet::default() }
    }
}

impl LookupCache {
    /// A new class may have the handle of one that was collected.
    pub fn forget_class(&mut self, class: ObjectId) {
        let is_its = |found: &&mut Found| found.key >> 32 == usize::from(class) as u64;
        if self.classes.remove(&class) {
            self.entries.iter_mut().filter(is_its).for_each(|found| *found = EMPTY);
        }
    }

    pub fn forget_name(&mut self, name: Symbol) {
        match name {
            names::GETATTRIBUTE | names::SETATTR | names::SET | names::DELETE => {
                self.entries.fill(EMPTY)
            }
            _ => self.row(name).fill(EMPTY),
        }
    }

    fn row(&mut self, name: Symbol) -> &mut [Found] {
        &mut self.entries[name.index() * WAYS % ENTRIES..][..WAYS]
    }
}

/// An entry's key, and the one place where the fast path looks for it.
#[inline(always)]
fn key_and_place(class: ObjectId, name: Symbol) -> (u64, usize) {
    let key = (usize::from(class) as u64) << 32 | name.index() as u64;
    (key, (name.index() * WAYS + usize::from(class) % WAYS) % ENTRIES)
}

/// As [`cached`], if that takes no work.
#[inline(always)]
pub(crate) fn remembered(m: &Machine, class: ObjectId, name: Symbol) -> Option<&Found> {
    let (key, place) = key_and_place(class, name);
    Some(&m.language.lookups.entries[place]).filter(|found| found.key == key)
}

#[inline(always)]
pub(crate) fn cached(m: &mut Machine, class: ObjectId, name: Symbol) -> &Found {
    if remembered(m, class, name).is_none() {
        bring_forward(m, class, name);
    }
    &m.language.lookups.entries[key_and_place(class, name).1]
}

/// Puts an entry in its place. What was there moves along the row, so that two classes which share
/// a place do not make each other search again.
#[cold]
fn bring_forward(m: &mut Machine, class: ObjectId, name: Symbol) {
    let (key, place) = key_and_place(class, name);
    let row = m.language.lookups.row(name);
    let holding = |key| row.iter().position(|found| found.key == key);
    let way = holding(key).or_else(|| holding(EMPTY.key)).unwrap_or((place + 1) % WAYS);
    row.swap(way, place % WAYS);
    if row[place % WAYS].key != key {
        m.language.lookups.classes.insert(class);
        m.language.lookups.entries[place] = find(m, class, name, key);
    }
}

fn find(m: &Machine, id: ObjectId, name: Symbol, key: u64) -> Found {
    let class = class(m, id);
    let value = search(m, &class.order, name).unwrap_or(Value::Unbound);
    let is_default =
        |hook| search(m, &class.order, hook) == search(m, &[Core::Object.class(m)], hook);
    let (is_guarded, is_unhooked) = (is_data_descriptor(m, value), is_default(names::GETATTRIBUTE));
    let has_room = class.slots.as_ref().is_none_or(|slots| slots.contains(&name));
    let position = class.fields.iter().position(|&field| field == name);
    Found {
        key,
        value,
        position: position.map_or(EMPTY.position, cast::low_bits),
        reads_plainly: is_unhooked && !is_guarded,
        writes_plainly: !is_guarded && has_room && is_default(names::SETATTR),
        is_plain_method: is_unhooked && is_unbound_method(m, value),
        is_guard: is_unhooked && is_guarded,
    }
}

/// Whether a class's attribute takes precedence over an instance's own, as a property does.
pub(crate) fn is_data_descriptor(m: &Machine, value: Value) -> bool {
    let has = |hook| search(m, &class(m, class_of(m, value)).order, hook).is_some();
    matches!(m.heap.object(value), Some(Object::Instance(_) | Object::Native { .. }))
        && (class_of(m, value) == Core::Property.class(m) || has(names::SET) || has(names::DELETE))
}
