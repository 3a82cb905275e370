//! The hash table behind sets.
//!
//! A set has no order of its own, but students see the order of its slots whenever they print one.
//! So keys are placed, and the table grows, by rules that give the same order as CPython's.

use crate::prelude::*;
use crate::runtime::protocol::comparison::{quick_equal, same_or_equal};
use crate::runtime::protocol::hash::quick_hash;

const LEAST_SLOTS: usize = 8;
/// How many neighbouring slots a search tries before it jumps elsewhere.
const NEIGHBOURS: usize = 9;
/// A set with more keys than this grows more cautiously.
const LARGE: usize = 50_000;

const EMPTY: Value = Value::Unbound;
/// Left where a key was removed, so that searches still go past its slot.
const REMOVED: Value = Value::Nil;

#[derive(Clone)]
pub struct Set {
    /// Their number is a power of two, and some are always empty.
    slots: Vec<Entry>,
    length: usize,
    /// The slots that are not empty: those with keys, and those that once had one.
    filled: usize,
    /// Where `pop` looks first.
    finger: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub hash: i64,
    pub key: Value,
}

/// No key has the hash -1.
const VACANT: Entry = Entry { hash: -1, key: EMPTY };

impl Entry {
    #[inline]
    fn is_key(&self) -> bool {
        self.hash != VACANT.hash
    }
}

/// The slots in which a hash may be, in the order in which they are tried.
struct Probe {
    start: usize,
    offset: usize,
    mask: usize,
    /// The bits of the hash that have not yet had a say.
    high_bits: u64,
}

impl Probe {
    #[inline(always)]
    fn slot(&self) -> usize {
        self.start + self.offset
    }

    #[inline(always)]
    fn advance(&mut self) {
        if self.offset < NEIGHBOURS && self.start + NEIGHBOURS <= self.mask {
            self.offset += 1;
        } else {
            self.high_bits >>= 5;
            self.start =
                (self.start * 5 + 1).wrapping_add(cast::low_bits(self.high_bits)) & self.mask;
            self.offset = 0;
        }
    }
}

/// The outcome of a search: the slot of the key, or the one in which it would go.
#[derive(Clone, Copy)]
enum Place {
    Taken(usize),
    Free(usize),
}

impl Default for Set {
    fn default() -> Set {
        Set { slots: vec![VACANT; LEAST_SLOTS], length: 0, filled: 0, finger: 0 }
    }
}

impl Set {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.slots.iter().copied().filter(Entry::is_key)
    }

    /// The first key at or after a slot, and its own slot.
    #[inline]
    pub(super) fn entry_from(&self, slot: usize) -> Option<(usize, Entry)> {
        let slot = slot + self.slots.get(slot..)?.iter().position(Entry::is_key)?;
        Some((slot, self.slots[slot]))
    }

    /// The fast path of [`contains`].
    #[inline]
    pub(crate) fn quick_contains(&self, heap: &Heap, key: Value) -> Option<bool> {
        let entry = Entry { hash: quick_hash(heap, key)?, key };
        Some(matches!(self.quick_find(heap, entry)?, Place::Taken(_)))
    }

    #[inline(always)]
    fn probe(&self, hash: i64) -> Probe {
        let mask = self.slots.len() - 1;
        Probe {
            start: cast::low_bits::<usize>(hash) & mask,
            offset: 0,
            mask,
            high_bits: hash as u64,
        }
    }

    /// Goes on to the next slot that is empty or has this hash, noting in `reusable` the last
    /// one on the way from which a key was removed.
    #[inline(always)]
    fn next_candidate(&self, probe: &mut Probe, hash: i64, reusable: &mut Option<usize>) -> Place {
        loop {
            match self.slots[probe.slot()] {
                found if found.hash == hash => return Place::Taken(probe.slot()),
                Entry { key: EMPTY, .. } => return Place::Free(reusable.unwrap_or(probe.slot())),
                Entry { key: REMOVED, .. } => *reusable = Some(probe.slot()),
                _ => {}
            }
            probe.advance();
        }
    }

    #[inline]
    fn quick_find(&self, heap: &Heap, Entry { hash, key }: Entry) -> Option<Place> {
        let (mut probe, mut reusable) = (self.probe(hash), None);
        loop {
            let place = self.next_candidate(&mut probe, hash, &mut reusable);
            let Place::Taken(slot) = place else { return Some(place) };
            if self.slots[slot].key == key || quick_equal(heap, self.slots[slot].key, key)? {
                return Some(place);
            }
            probe.advance();
        }
    }

    #[inline]
    fn put(&mut self, slot: usize, entry: Entry) {
        self.filled += usize::from(self.slots[slot].key == EMPTY);
        self.length += 1;
        self.slots[slot] = entry;
    }

    #[inline]
    fn must_grow_to_use(&self, slot: usize) -> bool {
        self.slots[slot].key == EMPTY && self.is_too_full_for(1)
    }

    fn is_too_full_for(&self, more: usize) -> bool {
        (self.filled + more) * 5 >= (self.slots.len() - 1) * 3
    }

    fn remove_at(&mut self, slot: usize) -> Value {
        self.length -= 1;
        std::mem::replace(&mut self.slots[slot], Entry { key: REMOVED, ..VACANT }).key
    }

    /// Also gives how many slots it passed over.
    pub(super) fn pop(&mut self) -> Option<(Value, usize)> {
        if self.length == 0 {
            return None;
        }
        let start = self.finger & (self.slots.len() - 1);
        let (slot, _) = self.entry_from(start).or_else(|| self.entry_from(0))?;
        self.finger = slot + 1;
        Some((self.remove_at(slot), slot.wrapping_sub(start) & (self.slots.len() - 1)))
    }

    /// Takes on the keys of `other`, just as they lie.
    pub(super) fn replace_keys(&mut self, other: Set) {
        *self = Set { finger: self.finger, ..other };
    }

    fn move_to(&mut self, slots: Vec<Entry>) {
        let old = std::mem::replace(&mut self.slots, slots);
        (self.length, self.filled) = (0, 0);
        self.fill(old.into_iter().filter(Entry::is_key));
    }

    /// Fills a table that has never held a key, with keys that are known to differ.
    fn fill(&mut self, entries: impl Iterator<Item = Entry>) {
        for entry in entries {
            let mut probe = self.probe(entry.hash);
            while self.slots[probe.slot()].key != EMPTY {
                probe.advance();
            }
            self.put(probe.slot(), entry);
        }
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(self.slots.iter().map(|entry| &entry.key));
    }

    pub(crate) fn owned_bytes(&self) -> usize {
        size_of::<Set>() + size_of_val(&self.slots[..])
    }
}

pub(crate) fn new_set(m: &mut Machine) -> ObjectId {
    m.heap.alloc_id(Object::Set(Box::default()))
}

/// The set or frozenset that `value` is or wraps.
#[inline]
pub(crate) fn as_set(m: &Machine, value: Value) -> Option<ObjectId> {
    match plain(m, value) {
        Value::Object(id) if matches!(m.heap[id], Object::Set(_) | Object::FrozenSet(_)) => {
            Some(id)
        }
        _ => None,
    }
}

#[inline]
pub(crate) fn table(heap: &Heap, set: ObjectId) -> &Set {
    let (Object::Set(table) | Object::FrozenSet(table)) = &heap[set] else {
        unreachable!("the handle is a set's")
    };
    table
}

/// As [`table`], and reports the work of going through it: removing keys leaves it as large.
#[inline]
pub(super) fn walked(heap: &Heap, set: ObjectId) -> &Set {
    heap.note_work(size_of_val(&table(heap, set).slots[..]));
    table(heap, set)
}

#[inline]
pub(super) fn table_mut(heap: &mut Heap, set: ObjectId) -> &mut Set {
    let (Object::Set(table) | Object::FrozenSet(table)) = &mut heap[set] else {
        unreachable!("the handle is a set's")
    };
    table
}

pub(super) fn contains(m: &mut Machine, set: ObjectId, entry: Entry) -> Result<bool> {
    Ok(matches!(find(m, set, entry)?, Place::Taken(_)))
}

#[inline]
pub(super) fn insert(m: &mut Machine, set: ObjectId, entry: Entry) -> Result<()> {
    let Place::Free(slot) = find(m, set, entry)? else { return Ok(()) };
    let this = table(&m.heap, set);
    let size = this.must_grow_to_use(slot).then(|| roomy_size(this.length + 1));
    // The slots come first, so that a refusal cannot leave the table too full.
    let slots = size.map(|size| new_slots(m, size)).transpose()?;
    let this = table_mut(&mut m.heap, set);
    this.put(slot, entry);
    if let Some(slots) = slots {
        this.move_to(slots);
    }
    Ok(())
}

/// The fast path of `set.add`, for when the table need not grow.
#[inline]
pub(crate) fn quick_add(heap: &mut Heap, set: ObjectId, key: Value) -> Option<Value> {
    let Object::Set(this) = &heap[set] else { return None };
    let entry = Entry { hash: quick_hash(heap, key)?, key };
    match this.quick_find(heap, entry)? {
        Place::Free(slot) if this.must_grow_to_use(slot) => return None,
        Place::Free(slot) => table_mut(heap, set).put(slot, entry),
        Place::Taken(_) => {}
    }
    Some(Value::Nothing)
}

/// Gives `false` if the key was not there.
pub(super) fn remove(m: &mut Machine, set: ObjectId, entry: Entry) -> Result<bool> {
    let Place::Taken(slot) = find(m, set, entry)? else { return Ok(false) };
    table_mut(&mut m.heap, set).remove_at(slot);
    Ok(true)
}

/// Grows the table once, ahead of adding `more` keys.
pub(super) fn make_room(m: &mut Machine, set: ObjectId, more: usize) -> Result<()> {
    let this = table(&m.heap, set);
    if this.is_too_full_for(more) { rebuild(m, set, 2 * (this.length + more)) } else { Ok(()) }
}

/// Copies the keys of `other` without comparing them, if `set` has never held any.
pub(super) fn copy_if_unused(heap: &mut Heap, set: ObjectId, other: ObjectId) -> bool {
    if table(heap, set).filled > 0 {
        return false;
    }
    let other = walked(heap, other).clone();
    let this = table_mut(heap, set);
    if this.slots.len() == other.slots.len() && other.filled == other.length {
        this.replace_keys(other);
    } else {
        this.fill(other.entries());
    }
    true
}

/// Rebuilds a table from which many keys have been removed.
pub(super) fn tidy(m: &mut Machine, set: ObjectId) -> Result<()> {
    let this = table(&m.heap, set);
    let is_littered = this.filled - this.length > (this.slots.len() - 1) / 4;
    if is_littered { rebuild(m, set, roomy_size(this.length)) } else { Ok(()) }
}

fn roomy_size(length: usize) -> usize {
    length * if length > LARGE { 2 } else { 4 }
}

fn rebuild(m: &mut Machine, set: ObjectId, size: usize) -> Result<()> {
    let slots = new_slots(m, size)?;
    table_mut(&mut m.heap, set).move_to(slots);
    Ok(())
}

/// Empty slots, more than `size` of them.
fn new_slots(m: &mut Machine, size: usize) -> Result<Vec<Entry>> {
    let count = (size + 1).next_power_of_two().max(LEAST_SLOTS);
    m.reserve(count * size_of::<Entry>())?;
    m.heap.count(count * size_of::<Entry>());
    Ok(vec![VACANT; count])
}

#[inline]
fn find(m: &mut Machine, set: ObjectId, entry: Entry) -> Result<Place> {
    let place = table(&m.heap, set).quick_find(&m.heap, entry);
    place.map_or_else(|| find_by_asking(m, set, entry), Ok)
}

/// A key's `__eq__` may change the set under us, in which case the search starts again.
fn find_by_asking(m: &mut Machine, set: ObjectId, Entry { hash, key }: Entry) -> Result<Place> {
    let state = |m: &Machine, slot: usize| {
        let this = table(&m.heap, set);
        (this.slots.len(), this.slots.get(slot).map(|entry| entry.key))
    };
    let (mut probe, mut reusable) = (table(&m.heap, set).probe(hash), None);
    loop {
        let this = table(&m.heap, set);
        reusable = reusable.filter(|&slot: &usize| this.slots[slot].key == REMOVED);
        let place = this.next_candidate(&mut probe, hash, &mut reusable);
        let Place::Taken(slot) = place else { return Ok(place) };
        let (before, candidate) = (state(m, slot), this.slots[slot].key);
        let is_equal = same_or_equal(m, candidate, key)?;
        if state(m, slot) != before {
            (probe, reusable) = (table(&m.heap, set).probe(hash), None);
        } else if is_equal {
            return Ok(place);
        } else {
            probe.advance();
        }
    }
}
