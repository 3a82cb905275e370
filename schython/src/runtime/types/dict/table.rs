//! The hash table behind `dict`: entries in the order of their insertion, and an index into them.

use hashbrown::HashTable;
use smallvec::SmallVec;

use crate::prelude::*;
use crate::runtime::protocol::comparison::{quick_equal, same_or_equal};
use crate::runtime::protocol::hash::{hash, quick_hash};

#[derive(Clone, Default)]
pub struct Dict {
    /// A removed entry leaves a gap, whose key is `Value::Unbound`, until gaps are the majority.
    entries: Vec<Entry>,
    /// A few entries are simply looked through, and need none.
    index: Option<Box<HashTable<u32>>>,
    length: usize,
    /// There are only gaps before this entry.
    first: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    hash: i64,
    key: Value,
    value: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    First,
    Last,
}

/// No key has this hash.
const GAP: Entry = Entry { hash: -1, key: Value::Unbound, value: Value::Nothing };
const ENTRY_BYTES: usize = size_of::<Entry>() + 2 * size_of::<u32>();

/// The most entries that go without an index.
const FEW: usize = 8;

/// Small integers are their own hashes, but the index needs every bit to vary. Runs of four stay
/// side by side, so that counting through a large dict misses the processor's cache less often.
#[inline(always)]
fn spread(hash: i64) -> u64 {
    let mixed = (hash as u64 >> 2).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_add((hash as u64 & 3) * (1 << 62 | 1))
}

impl Dict {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    pub(crate) fn pairs(&self) -> impl DoubleEndedIterator<Item = (Value, Value)> {
        self.entries[self.first..]
            .iter()
            .filter_map(|entry| Some((entry.key.bound()?, entry.value)))
    }

    /// The first key and value at or after `position`, and their own position.
    #[inline]
    pub(crate) fn pair_from(&self, position: usize) -> Option<(usize, Value, Value)> {
        (position.max(self.first)..self.entries.len()).find_map(|position| self.pair_at(position))
    }

    /// The last key and value before `position`, and their own position.
    pub(crate) fn pair_before(&self, position: usize) -> Option<(usize, Value, Value)> {
        (self.first..position.min(self.entries.len()))
            .rev()
            .find_map(|position| self.pair_at(position))
    }

    #[inline]
    fn pair_at(&self, position: usize) -> Option<(usize, Value, Value)> {
        let entry = &self.entries[position];
        Some((position, entry.key.bound()?, entry.value))
    }

    /// The fast path of [`get`]. The outer `None` means that the key needs the ordinary way.
    #[inline]
    pub(crate) fn quick_get(&self, heap: &Heap, key: Value) -> Option<Option<Value>> {
        let found = self.quick_find(heap, quick_hash(heap, key)?, key)?;
        Some(found.map(|position| self.entries[position].value))
    }

    #[inline(always)]
    fn quick_find(&self, heap: &Heap, hash: i64, key: Value) -> Option<Option<usize>> {
        // The first key that has the hash is nearly always the one.
        let Some(position) = self.search(hash, |_, _| true) else { return Some(None) };
        let other = self.entries[position].key;
        if other == key || quick_equal(heap, other, key)? {
            return Some(Some(position));
        }
        self.find_among_collisions(heap, hash, key)
    }

    #[cold]
    fn find_among_collisions(&self, heap: &Heap, hash: i64, key: Value) -> Option<Option<usize>> {
        let mut is_sure = true;
        let found = self.search(hash, |_, other| {
            other == key
                || quick_equal(heap, other, key).unwrap_or_else(|| std::mem::take(&mut is_sure))
        });
        is_sure.then_some(found)
    }

    /// The position of the first key with this hash that `is_wanted`.
    #[inline(always)]
    fn search(&self, hash: i64, mut is_wanted: impl FnMut(usize, Value) -> bool) -> Option<usize> {
        let mut fits = |at: usize, entry: &Entry| entry.hash == hash && is_wanted(at, entry.key);
        let Some(index) = &self.index else {
            return self.entries.iter().enumerate().position(|(at, entry)| fits(at, entry));
        };
        let found = index.find(spread(hash), |&at| fits(at as usize, &self.entries[at as usize]));
        found.map(|&at| at as usize)
    }

    /// Replaces the value at `position`, or adds an entry. Gives the bytes gained.
    #[inline]
    fn put(&mut self, position: Option<usize>, entry: Entry) -> usize {
        if let Some(position) = position {
            self.entries[position].value = entry.value;
            return 0;
        }
        if self.entries.len() > 2 * self.len() + 8 {
            self.close_gaps(0);
        }
        self.entries.push(entry);
        self.add_to_index(self.entries.len() - 1);
        ENTRY_BYTES
    }

    /// Takes note of an entry that has just been filled.
    #[inline]
    fn add_to_index(&mut self, position: usize) {
        self.length += 1;
        match &mut self.index {
            None if self.entries.len() <= FEW => {}
            Some(index) if index.len() < index.capacity() => insert(index, &self.entries, position),
            _ => self.build_index(),
        }
    }

    /// Going through the entries in order is much quicker than letting the old index grow itself.
    fn build_index(&mut self) {
        self.index = None;
        if self.entries.len() > FEW {
            let mut index = HashTable::with_capacity(self.length + self.length / 2);
            let filled = (self.first..self.entries.len()).filter(|&at| self.pair_at(at).is_some());
            filled.for_each(|position| insert(&mut index, &self.entries, position));
            self.index = Some(Box::new(index));
        }
    }

    /// Packs the entries together, after `room` gaps for entries that are to come before them.
    fn close_gaps(&mut self, room: usize) {
        self.entries.retain(|entry| entry.key != Value::Unbound);
        self.entries.splice(..0, std::iter::repeat_n(GAP, room));
        self.first = room;
        self.build_index();
    }

    pub(crate) fn pop(&mut self, end: End) -> Option<(Value, Value)> {
        let (position, key, _) = match end {
            End::First => self.pair_from(0)?,
            End::Last => self.pair_before(usize::MAX)?,
        };
        Some((key, self.remove_at(position)))
    }

    fn move_entry(&mut self, position: usize, end: End) -> Value {
        let entry = self.entries[position];
        self.remove_at(position);
        if end == End::Last {
            self.put(None, entry);
            return entry.value;
        }
        if self.first == 0 {
            self.close_gaps(self.len() / 2 + 1);
        }
        self.first -= 1;
        self.entries[self.first] = entry;
        self.add_to_index(self.first);
        entry.value
    }

    fn remove_at(&mut self, position: usize) -> Value {
        let entry = std::mem::replace(&mut self.entries[position], GAP);
        self.length -= 1;
        if let Some(index) = &mut self.index
            && let Ok(found) = index.find_entry(spread(entry.hash), |&at| at as usize == position)
        {
            found.remove();
        }
        self.entries.truncate(self.pair_before(usize::MAX).map_or(0, |(last, ..)| last + 1));
        self.first = self.pair_from(0).map_or(0, |(first, ..)| first);
        entry.value
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        self.entries.iter().for_each(|entry| tracer.mark_all(&[entry.key, entry.value]));
    }

    pub(crate) fn owned_bytes(&self) -> usize {
        self.entries.len() * ENTRY_BYTES
    }
}

#[inline]
fn insert(index: &mut HashTable<u32>, entries: &[Entry], position: usize) {
    let hash_at = |&position: &u32| spread(entries[position as usize].hash);
    index.insert_unique(hash_at(&cast::narrow(position)), cast::narrow(position), hash_at);
}

pub(crate) fn new_dict(m: &mut Machine) -> ObjectId {
    m.heap.alloc_id(Object::Dict(Dict::default()))
}

/// The dict that `value` is or wraps.
#[inline]
pub(crate) fn as_dict(m: &Machine, value: Value) -> Option<ObjectId> {
    match plain(m, value) {
        Value::Object(id) if matches!(m.heap[id], Object::Dict(_)) => Some(id),
        _ => None,
    }
}

#[inline]
pub(crate) fn table(heap: &Heap, dict: ObjectId) -> &Dict {
    let Object::Dict(table) = &heap[dict] else { unreachable!("the handle is a dict's") };
    table
}

/// As [`table`], and reports the work of going through it: even a small dict may have many gaps.
#[inline]
pub(crate) fn walked(heap: &Heap, dict: ObjectId) -> &Dict {
    heap.note_work(table(heap, dict).owned_bytes());
    table(heap, dict)
}

#[inline]
pub(crate) fn table_mut(heap: &mut Heap, dict: ObjectId) -> &mut Dict {
    let Object::Dict(table) = &mut heap[dict] else { unreachable!("the handle is a dict's") };
    table
}

pub(crate) fn get(m: &mut Machine, dict: ObjectId, key: Value) -> Result<Option<Value>> {
    let (_, position) = find(m, dict, key)?;
    Ok(position.map(|position| m.heap.keep(table(&m.heap, dict).entries[position].value)))
}

pub(crate) fn set(m: &mut Machine, dict: ObjectId, key: Value, value: Value) -> Result<()> {
    m.work(0)?;
    if quick_set(&mut m.heap, dict, key, value).is_none() {
        m.heap.keep(value);
        let (hash, position) = find(m, dict, key)?;
        let gained = table_mut(&mut m.heap, dict).put(position, Entry { hash, key, value });
        m.heap.count(gained);
    }
    Ok(())
}

/// The fast path of [`set`].
#[inline]
pub(crate) fn quick_set(heap: &mut Heap, dict: ObjectId, key: Value, value: Value) -> Option<()> {
    let hash = quick_hash(heap, key)?;
    let position = table(heap, dict).quick_find(heap, hash, key)?;
    let gained = table_mut(heap, dict).put(position, Entry { hash, key, value });
    heap.count(gained);
    Some(())
}

pub(crate) fn remove(m: &mut Machine, dict: ObjectId, key: Value) -> Result<Option<Value>> {
    let (_, position) = find(m, dict, key)?;
    let value = position.map(|position| table_mut(&mut m.heap, dict).remove_at(position));
    Ok(value.map(|value| m.heap.keep(value)))
}

/// Makes `key` the first or the last, if it is there, and gives its value.
pub(crate) fn move_to(
    m: &mut Machine,
    dict: ObjectId,
    key: Value,
    end: End,
) -> Result<Option<Value>> {
    let (_, position) = find(m, dict, key)?;
    Ok(position.map(|position| table_mut(&mut m.heap, dict).move_entry(position, end)))
}

/// The key's hash, and its position if it is there.
fn find(m: &mut Machine, dict: ObjectId, key: Value) -> Result<(i64, Option<usize>)> {
    let hash = hash(m, key)?;
    // A key's `__eq__` may change the dict under us, in which case the search starts again.
    'search: loop {
        let this = table(&m.heap, dict);
        if let Some(position) = this.quick_find(&m.heap, hash, key) {
            return Ok((hash, position));
        }
        let mut candidates = SmallVec::<[_; 4]>::new();
        this.search(hash, |position, candidate| {
            candidates.push((position, candidate));
            false
        });
        for (position, candidate) in candidates {
            let is_there = |m: &Machine| {
                table(&m.heap, dict)
                    .entries
                    .get(position)
                    .is_some_and(|entry| entry.key == candidate)
            };
            let is_equal = is_there(m) && same_or_equal(m, candidate, key)?;
            if !is_there(m) {
                continue 'search;
            }
            if is_equal {
                return Ok((hash, Some(position)));
            }
        }
        return Ok((hash, None));
    }
}
