//! Sorting: a stable merge sort that makes use of whatever order the items already have.
//!
//! Rust's own sort may panic when comparisons contradict each other, and cannot stop at an error.
//! So it is trusted only with keys that are all plain numbers or all plain strings.

use super::{items, items_mut, list_of, new_list};
use crate::prelude::*;
use crate::runtime::model::arguments::unless_none;
use crate::runtime::protocol::{self, comparison};
use crate::runtime::types::sequence::reserve_items;

/// A shorter list is sorted by insertion. A longer one is cut into runs at least half as long.
const SHORT: usize = 64;
/// The most that Rust's own sort is given at once, by [`weight`].
const PIECE: usize = 32 << 20;

/// An item, after the key by which it is sorted.
type Entry = (Value, Value);

/// `list.sort(key=key, reverse=reverse)`
pub(crate) fn sort(
    m: &mut Machine,
    list: Value,
    key: Option<Value>,
    reverse: Option<Value>,
) -> Result<()> {
    let reverse = reverse.map_or(Ok(0), |reverse| protocol::items::index(m, reverse))? != 0;
    // The list seems empty meanwhile, so that keys and comparisons cannot disturb the sort.
    let taken = std::mem::take(items_mut(m, list)?);
    let held = new_list(m, taken);
    let outcome = sort_held(m, held, unless_none(key), reverse);
    let sorted = std::mem::take(items_mut(m, held)?);
    let intruders = std::mem::replace(items_mut(m, list)?, sorted);
    outcome?;
    if intruders.capacity() > 0 { Err(value_error("list modified during sort")) } else { Ok(()) }
}

fn sort_held(m: &mut Machine, list: Value, key: Option<Value>, reverse: bool) -> Result<()> {
    let keys = key.map_or(Ok(list), |key| keys_of(m, list, key))?;
    let length = items(m, list)?.len();
    reserve_items(m, 3 * length)?;
    m.charge(length)?;
    let mut entries: Vec<Entry> =
        items(m, keys)?.iter().copied().zip(items(m, list)?.iter().copied()).collect();
    // Reversing before and after keeps equal items in their first order.
    if reverse {
        entries.reverse();
    }
    if !sort_in_pieces(m, &mut entries)? {
        merge_sort(m, &mut entries)?;
    }
    if reverse {
        entries.reverse();
    }
    items_mut(m, list)?.iter_mut().zip(entries).for_each(|(place, (_, item))| *place = item);
    Ok(())
}

fn keys_of(m: &mut Machine, list: Value, key: Value) -> Result<Value> {
    let keys = list_of(m, list)?;
    for position in 0..items(m, keys)?.len() {
        m.charge(1)?;
        m.reserve(0)?;
        let item = items(m, keys)?[position];
        items_mut(m, keys)?[position] = m.scoped(|m| m.call(key, &[item]))?;
    }
    Ok(keys)
}

/// Gives `false`, having done nothing, unless the keys are all of one plain kind. Takes no steps.
fn sort_in_pieces(m: &mut Machine, entries: &mut [Entry]) -> Result<bool> {
    let Some(weight) = weight(&m.heap, entries) else { return Ok(false) };
    if weight <= PIECE || entries.len() == 1 {
        m.work(weight)?;
        return Ok(sort_plain_keys(&m.heap, entries).is_some());
    }
    let middle = entries.len() / 2;
    sort_in_pieces(m, &mut entries[..middle])?;
    sort_in_pieces(m, &mut entries[middle..])?;
    m.work(weight)?;
    merge(m, entries, middle).and(Ok(true))
}

/// The work of comparing each key once, in bytes, if they are all of one plain kind.
fn weight(heap: &Heap, entries: &[Entry]) -> Option<usize> {
    let first = entries.first()?.0;
    let weigh = |&(key, _): &Entry| match (first, key, heap.object(key)) {
        (Value::Int(_), Value::Int(_), _) => Some(32),
        (Value::Float(_), Value::Float(float), _) if !float.get().is_nan() => Some(32),
        (Value::Object(_), _, Some(Object::Str(string))) => Some(64 + string.length()),
        _ => None,
    };
    entries.iter().map(weigh).sum()
}

fn sort_plain_keys(heap: &Heap, entries: &mut [Entry]) -> Option<()> {
    match entries.first()?.0 {
        Value::Int(_) => sort_as(entries, |key| match key {
            Value::Int(integer) => Some(integer),
            _ => None,
        }),
        Value::Float(_) => sort_as(entries, |key| match key {
            Value::Float(float) if !float.get().is_nan() => Some(rank(float.get())),
            _ => None,
        }),
        _ => sort_as(entries, |key| match heap.object(key)? {
            Object::Str(string) => Some(string.text(heap)),
            _ => None,
        }),
    }
}

fn sort_as<Key: Ord>(entries: &mut [Entry], read: impl Fn(Value) -> Option<Key>) -> Option<()> {
    let mut keyed = Vec::with_capacity(entries.len());
    for (at, entry) in entries.iter().enumerate() {
        keyed.push((read(entry.0)?, at));
    }
    keyed.sort_by(|a, b| a.0.cmp(&b.0));
    let sorted: Vec<Entry> = keyed.iter().map(|&(_, at)| entries[at]).collect();
    entries.copy_from_slice(&sorted);
    Some(())
}

/// An integer that is ordered as the float is, and is the same for both zeros.
fn rank(float: f64) -> i64 {
    let magnitude = float.abs().to_bits() as i64;
    if float < 0.0 { -magnitude } else { magnitude }
}

#[inline(always)]
fn less(m: &mut Machine, a: Entry, b: Entry) -> Result<bool> {
    comparison::less(m, a.0, b.0)
}

fn merge_sort(m: &mut Machine, entries: &mut [Entry]) -> Result<()> {
    let least = if entries.len() < SHORT { SHORT } else { SHORT / 2 };
    let (mut borders, mut start) = (vec![0], 0);
    while start < entries.len() {
        start += make_run(m, &mut entries[start..], least)?;
        borders.push(start);
    }
    merge_runs(m, entries, &borders)
}

/// Puts a first stretch of `entries` in order, and gives its length.
fn make_run(m: &mut Machine, entries: &mut [Entry], least: usize) -> Result<usize> {
    let mut length = entries.len().min(2);
    let is_falling = length == 2 && less(m, entries[1], entries[0])?;
    while length < entries.len() && less(m, entries[length], entries[length - 1])? == is_falling {
        length += 1;
    }
    if is_falling {
        entries[..length].reverse();
    }
    while length < least.min(entries.len()) {
        let place = place_after_equals(m, &entries[..length], entries[length])?;
        entries[place..=length].rotate_right(1);
        length += 1;
    }
    m.charge(length).and(Ok(length))
}

fn place_after_equals(m: &mut Machine, sorted: &[Entry], entry: Entry) -> Result<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = low.midpoint(high);
        if less(m, entry, sorted[middle])? { high = middle } else { low = middle + 1 }
    }
    Ok(low)
}

/// Merges the runs that lie between `borders` into one. Each level of recursion halves them.
fn merge_runs(m: &mut Machine, entries: &mut [Entry], borders: &[usize]) -> Result<()> {
    let [start, _, .., end] = *borders else { return Ok(()) };
    let half = borders.len() / 2;
    merge_runs(m, entries, &borders[..=half])?;
    merge_runs(m, entries, &borders[half..])?;
    m.charge(end - start)?;
    merge(m, &mut entries[start..end], borders[half] - start)
}

fn merge(m: &mut Machine, entries: &mut [Entry], middle: usize) -> Result<()> {
    // Those that come before all of the second run are in place already.
    let mut next = place_after_equals(m, &entries[..middle], entries[middle])?;
    let (first_run, mut second) = (entries[next..middle].to_vec(), middle);
    for entry in first_run {
        while second < entries.len() && less(m, entries[second], entry)? {
            entries[next] = entries[second];
            (next, second) = (next + 1, second + 1);
        }
        entries[next] = entry;
        next += 1;
    }
    Ok(())
}
