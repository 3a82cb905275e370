//! Finds the parts of a datum that need labels, as in `#0=(7 . #0#)`.

use std::collections::hash_map::Entry;

use evalapply_shared::{Result, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::runtime::control::Promise;
use crate::runtime::object::Object;
use crate::{Heap, Machine};

/// A datum that unfolds to no more parts than this has no cycle, and needs no careful search.
const SMALL: usize = 10_000;

#[derive(Default)]
pub(super) struct Sharing {
    /// Each part that needs a label, and its number once it has been printed.
    labels: FxHashMap<Value, Option<usize>>,
    printed: usize,
    /// The promises at which a stream comes round to its own beginning.
    cuts: FxHashSet<Value>,
}

impl Sharing {
    pub fn find(m: &mut Machine, root: Value, labels_all: bool) -> Result<Sharing> {
        if !labels_all && is_small(&m.heap, root) {
            return Ok(Sharing::default());
        }
        let mut search = Search::new(root, labels_all);
        while !search.advance(&m.heap, SMALL) {
            m.charge(SMALL / 16)?;
        }
        Ok(search.sharing)
    }

    /// Looks only as far as a brief text can reach.
    pub fn find_nearby(heap: &Heap, root: Value) -> Sharing {
        let mut search = Search::new(root, false);
        search.advance(heap, SMALL);
        search.sharing
    }

    /// The label of `value` if it needs one, and whether this is its first appearance.
    pub fn label(&mut self, value: Value) -> Option<(usize, bool)> {
        let label = self.labels.get_mut(&value)?;
        let is_first = label.is_none();
        let number = *label.get_or_insert(self.printed);
        self.printed += usize::from(is_first);
        Some((number, is_first))
    }

    pub fn is_labelled(&self, value: Value) -> bool {
        self.labels.contains_key(&value)
    }

    pub fn is_cut(&self, promise: Value) -> bool {
        self.cuts.contains(&promise)
    }
}

/// The parts of a value that the printer shows, one by one.
pub(super) fn part(heap: &Heap, whole: Value, position: usize) -> Option<Value> {
    if let Value::Pair(pair) = whole {
        return [heap[pair].car, heap[pair].cdr].get(position).copied();
    }
    match heap.object(whole)? {
        Object::Vector(parts) | Object::Values(parts) => parts.get(position).copied(),
        Object::Record { fields, .. } => fields.get(position).copied(),
        &Object::Promise(Promise::Done(value)) => (position == 0).then_some(value),
        _ => None,
    }
}

fn is_small(heap: &Heap, root: Value) -> bool {
    let (mut later, mut next) = (Vec::new(), Some(root));
    for _ in 0..SMALL {
        let Some(whole) = next.take().or_else(|| later.pop()) else { return true };
        later.extend((0..SMALL).map_while(|position| part(heap, whole, position)));
        if later.len() >= SMALL {
            break;
        }
    }
    false
}

/// A depth-first search. A cycle shows as a part that is met while it is still on the path.
struct Search {
    sharing: Sharing,
    labels_all: bool,
    /// Each value on the way down, with the position of its next part.
    path: Vec<(Value, usize)>,
    is_on_path: FxHashMap<Value, bool>,
}

impl Search {
    fn new(root: Value, labels_all: bool) -> Search {
        let is_on_path = FxHashMap::from_iter([(root, true)]);
        Search { sharing: Sharing::default(), labels_all, path: vec![(root, 0)], is_on_path }
    }

    /// Takes some steps, and says whether the search is over.
    fn advance(&mut self, heap: &Heap, steps: usize) -> bool {
        for _ in 0..steps {
            let Some((whole, position)) = self.path.pop() else { return true };
            match part(heap, whole, position) {
                Some(next) => {
                    self.path.push((whole, position + 1));
                    self.meet(heap, whole, next);
                }
                None => drop(self.is_on_path.insert(whole, false)),
            }
        }
        false
    }

    fn meet(&mut self, heap: &Heap, whole: Value, next: Value) {
        if part(heap, next, 0).is_none() {
            return;
        }
        let is_promise = |value| matches!(heap.object(value), Some(Object::Promise(_)));
        match self.is_on_path.entry(next) {
            Entry::Vacant(entry) => {
                entry.insert(true);
                self.path.push((next, 0));
            }
            Entry::Occupied(is_on_path) => match *is_on_path.get() {
                true if is_promise(whole) => drop(self.sharing.cuts.insert(whole)),
                true if is_promise(next) => drop(self.sharing.cuts.insert(next)),
                is_cycle if is_cycle || self.labels_all && !is_promise(next) => {
                    self.sharing.labels.insert(next, None);
                }
                _ => {}
            },
        }
    }
}
