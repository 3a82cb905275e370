//! Hash tables. Comparing keys needs the heap, so the map inside is keyed by their hashes alone.

use evalapply_shared::{Result, Value};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::Machine;
use crate::runtime::equality::Equivalence;
use crate::runtime::expect::Expect;
use crate::runtime::object::Object;

/// The keys that share a hash, each with its value.
type Bucket = SmallVec<[(Value, Value); 1]>;

const ENTRY_BYTES: usize = size_of::<Bucket>() + 3 * size_of::<u64>();

#[derive(Clone)]
pub struct Table {
    pub(crate) equivalence: Equivalence,
    buckets: IndexMap<u64, Bucket, FxBuildHasher>,
    count: usize,
}

impl Table {
    pub(crate) fn new(equivalence: Equivalence) -> Table {
        Table { equivalence, buckets: IndexMap::default(), count: 0 }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (Value, Value)> {
        self.buckets.values().flatten().copied()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Table>() + self.count * ENTRY_BYTES
    }

    pub(crate) fn of(m: &mut Machine, value: Value) -> Result<&mut Table> {
        if !matches!(m.heap.object(value), Some(Object::Table(_))) {
            return Err(m.wrong_type("a hash table", value));
        }
        let Some(Object::Table(table)) = m.heap.object_mut(value) else { unreachable!() };
        Ok(table)
    }
}

/// Where a key is, or would go.
struct Place {
    hash: u64,
    /// Its position in the bucket, and its value.
    found: Option<(usize, Value)>,
}

fn find(m: &mut Machine, table: Value, key: Value) -> Result<Place> {
    let equivalence = Table::of(m, table)?.equivalence;
    let hash = equivalence.hash(m, key)?;
    let bucket = Table::of(m, table)?.buckets.get(&hash).cloned().unwrap_or_default();
    for (position, (candidate, value)) in bucket.into_iter().enumerate() {
        if equivalence.holds(m, key, candidate)? {
            return Ok(Place { hash, found: Some((position, value)) });
        }
    }
    Ok(Place { hash, found: None })
}

pub(crate) fn get(m: &mut Machine, table: Value, key: Value) -> Result<Option<Value>> {
    Ok(find(m, table, key)?.found.map(|(_, value)| value))
}

pub(crate) fn set(m: &mut Machine, table: Value, key: Value, value: Value) -> Result<()> {
    let Place { hash, found } = find(m, table, key)?;
    let table = Table::of(m, table)?;
    let bucket = table.buckets.entry(hash).or_default();
    match found {
        Some((position, _)) => bucket[position].1 = value,
        None => {
            bucket.push((key, value));
            table.count += 1;
            m.heap.count(ENTRY_BYTES);
        }
    }
    Ok(())
}

pub(crate) fn remove(m: &mut Machine, table: Value, key: Value) -> Result<()> {
    let Place { hash, found: Some((position, _)) } = find(m, table, key)? else { return Ok(()) };
    let table = Table::of(m, table)?;
    table.count -= 1;
    let bucket = table.buckets.entry(hash).or_default();
    bucket.remove(position);
    if bucket.is_empty() {
        table.buckets.swap_remove(&hash);
    }
    Ok(())
}
