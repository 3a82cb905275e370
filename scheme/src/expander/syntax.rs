//! Takes a program's data apart, keeping track of where each part was written.

use evalapply_shared::{Kind, Result, Symbol, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Expander;
use crate::Heap;
use crate::reader::Syntax;
use crate::runtime::list::Walk;
use crate::runtime::object::Object;
use crate::runtime::printer;

/// The symbol that an identifier was first written as. `None` for any other datum.
pub(crate) fn symbol_of(heap: &Heap, mut datum: Value) -> Option<Symbol> {
    while let Some(&Object::Alias { name, .. }) = heap.object(datum) {
        datum = name;
    }
    if let Value::Symbol(symbol) = datum { Some(symbol) } else { None }
}

impl Expander<'_> {
    pub(super) fn symbol_of(&self, form: Syntax) -> Option<Symbol> {
        symbol_of(&self.m.heap, form.datum)
    }

    pub(super) fn is_identifier(&self, form: Syntax) -> bool {
        self.symbol_of(form).is_some()
    }

    /// How an identifier is spelt. Empty for any other datum.
    pub(super) fn spelling(&self, form: Syntax) -> &str {
        self.symbol_of(form).map_or("", |symbol| &self.m.symbols[symbol])
    }

    pub(super) fn identifier(&self, form: Syntax) -> Result<Symbol> {
        self.symbol_of(form).ok_or_else(|| {
            let found = printer::brief(self.m, form.datum);
            let error = Kind::SYNTAX.error(format!("expected a name, but found {found}"));
            match self.m.sources.text(form.span).starts_with(',') {
                true => error.at(form.span).help("separate names with spaces, not commas"),
                false => error.at(form.span),
            }
        })
    }

    /// The car and the cdr. A part with no text of its own is placed at the whole.
    pub(super) fn split(&self, form: Syntax) -> Option<(Syntax, Syntax)> {
        let Value::Pair(pair) = form.datum else { return None };
        let span = self.spans.get(&pair).copied().unwrap_or(form.span);
        let car = Syntax { datum: self.m.heap[pair].car, span };
        Some((car, Syntax { datum: self.m.heap[pair].cdr, ..form }))
    }

    /// A pair that remembers where its car was written.
    pub(super) fn cons(&mut self, car: Syntax, cdr: Value) -> Value {
        let list = self.m.heap.cons(car.datum, cdr);
        if let Value::Pair(pair) = list {
            self.spans.insert(pair, car.span);
        }
        list
    }

    /// The items of a list, and what it ends in: `()`, the datum after a dot, or a circle's pair.
    pub(super) fn items(&self, form: Syntax) -> (Vec<Syntax>, Syntax) {
        let (mut walk, mut items) = (Walk::new(form.datum), Vec::new());
        while let Some(pair) = walk.next(&self.m.heap) {
            items.extend(
                self.split(Syntax { datum: Value::Pair(pair), ..form }).map(|(car, _)| car),
            );
        }
        (items, Syntax { datum: walk.rest, ..form })
    }

    /// The items of a proper list.
    pub(super) fn list(&self, form: Syntax) -> Option<Vec<Syntax>> {
        let (items, tail) = self.items(form);
        (tail.datum == Value::Nil).then_some(items)
    }

    pub(super) fn vector(&self, form: Syntax) -> Option<Vec<Syntax>> {
        let Object::Vector(items) = self.m.heap.object(form.datum)? else { return None };
        Some(items.iter().map(|&datum| Syntax { datum, ..form }).collect())
    }

    /// A datum as the running program should see it, with a symbol in place of each alias.
    pub(super) fn strip(&mut self, datum: Value) -> Result<Value> {
        if !self.has_aliases || !matches!(datum, Value::Pair(_) | Value::Object(_)) {
            return Ok(datum);
        }
        let parts = self.reachable(datum)?;
        let heap = &mut self.m.heap;
        if !parts.iter().any(|&part| matches!(heap.object(part), Some(Object::Alias { .. }))) {
            return Ok(datum);
        }
        // The datum may be circular, so all the copies are made before any is filled in.
        let copies: FxHashMap<Value, Value> =
            parts.into_iter().map(|part| (part, shallow_copy(heap, part))).collect();
        let replace = |part: &mut Value| *part = copies.get(part).copied().unwrap_or(*part);
        for &copy in copies.values() {
            if let Value::Pair(pair) = copy {
                replace(&mut heap[pair].car);
                replace(&mut heap[pair].cdr);
            } else if let Some(Object::Vector(items)) = heap.object_mut(copy) {
                items.iter_mut().for_each(replace);
            }
        }
        Ok(copies[&datum])
    }

    fn reachable(&mut self, datum: Value) -> Result<FxHashSet<Value>> {
        let (mut found, mut later) = (FxHashSet::default(), vec![datum]);
        while let Some(part) = later.pop() {
            self.m.charge(1)?;
            match (part, self.m.heap.object(part)) {
                _ if !found.insert(part) => {}
                (Value::Pair(pair), _) => {
                    later.extend([self.m.heap[pair].car, self.m.heap[pair].cdr])
                }
                (_, Some(Object::Vector(items))) => later.extend(items),
                _ => {}
            }
        }
        Ok(found)
    }
}

fn shallow_copy(heap: &mut Heap, part: Value) -> Value {
    match (part, heap.object(part)) {
        (Value::Pair(pair), _) => heap.cons(heap[pair].car, heap[pair].cdr),
        (_, Some(Object::Vector(items))) => heap.alloc(Object::Vector(items.clone())),
        _ => symbol_of(heap, part).map_or(part, Value::Symbol),
    }
}
