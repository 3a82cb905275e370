//! `heapq`: a binary heap kept in a plain list, in which item `i` is above `2i + 1` and `2i + 2`.
//!
//! Items only ever change places by swapping, so a comparison that fails loses none of them.

use super::Module;
use crate::prelude::*;
use crate::runtime::protocol::comparison::less;
use crate::runtime::types::list::{self, List, items_mut};
use crate::runtime::types::sequence::Sequence;

pub(super) static MODULE: Module = Module {
    functions: &[FUNCTIONS],
    source: include_str!("../../../library/heapq.py"),
    ..Module::named("heapq")
};

static FUNCTIONS: &[Primitive] = &[
    Primitive::new("heappush", 2..=2, "heappush(heap, x): adds x to a heap.", |m, args| {
        let heap = Pile::least_first(m, args[0], "heappush() argument 1")?;
        list::push(m, heap.list, args[1])?;
        Pile { length: heap.length + 1, ..heap }.raise(m, heap.length, 0).and(Ok(Value::Nothing))
    }),
    Primitive::new(
        "heappop",
        1..=1,
        "heappop(heap): removes and gives the least item.",
        |m, args| Pile::least_first(m, args[0], "heappop() argument")?.pop(m),
    ),
    Primitive::new(
        "heapreplace",
        2..=2,
        "heapreplace(heap, x): pops, then pushes x.",
        |m, args| {
            Pile::least_first(m, args[0], "heapreplace() argument 1")?.replace_top(m, args[1])
        },
    ),
    Primitive::new(
        "heappushpop",
        2..=2,
        "heappushpop(heap, x): pushes x, then pops.",
        |m, args| {
            let heap = Pile::least_first(m, args[0], "heappushpop() argument 1")?;
            match List::item(m, heap.list, 0) {
                Some(top) if less(m, top, args[1])? => heap.replace_top(m, args[1]),
                _ => Ok(args[1]),
            }
        },
    ),
    Primitive::new(
        "heapify",
        1..=1,
        "heapify(items): rearranges a list into a heap.",
        |m, args| Pile::least_first(m, args[0], "heapify() argument")?.arrange(m),
    ),
    Primitive::new("_heapify_max", 1..=1, "As heapify, with the greatest on top.", |m, args| {
        Pile::greatest_first(m, args[0], "_heapify_max() argument")?.arrange(m)
    }),
    Primitive::new("_heappop_max", 1..=1, "As heappop, with the greatest on top.", |m, args| {
        Pile::greatest_first(m, args[0], "_heappop_max() argument")?.pop(m)
    }),
    Primitive::new(
        "_heapreplace_max",
        2..=2,
        "As heapreplace, with the greatest on top.",
        |m, args| {
            Pile::greatest_first(m, args[0], "_heapreplace_max() argument 1")?
                .replace_top(m, args[1])
        },
    ),
];

/// A list that is being used as a heap.
#[derive(Clone, Copy)]
struct Pile {
    list: Value,
    length: usize,
    is_greatest_first: bool,
}

impl Pile {
    fn least_first(m: &Machine, list: Value, argument: &str) -> Result<Pile> {
        let (items, _) = List::parts(m, list).ok_or_else(|| {
            let given = if list == Value::Nothing { "None".into() } else { type_name(m, list) };
            type_error(format!("{argument} must be list, not {given}"))
        })?;
        Ok(Pile { list: plain(m, list), length: items.len(), is_greatest_first: false })
    }

    fn greatest_first(m: &Machine, list: Value, argument: &str) -> Result<Pile> {
        Ok(Pile { is_greatest_first: true, ..Pile::least_first(m, list, argument)? })
    }

    fn arrange(self, m: &mut Machine) -> Result<Value> {
        for position in (0..self.length / 2).rev() {
            m.charge(1)?;
            self.sink(m, position)?;
        }
        Ok(Value::Nothing)
    }

    fn pop(self, m: &mut Machine) -> Result<Value> {
        match items_mut(m, self.list)?.pop() {
            Some(last) if self.length == 1 => Ok(last),
            Some(last) => Pile { length: self.length - 1, ..self }.replace_top(m, last),
            None => Err(Kind::INDEX.error("index out of range")),
        }
    }

    fn replace_top(self, m: &mut Machine, item: Value) -> Result<Value> {
        let items = self.items(m)?;
        let top = items.first_mut().ok_or_else(|| Kind::INDEX.error("index out of range"))?;
        let top = std::mem::replace(top, item);
        m.heap.keep(top);
        self.sink(m, 0).and(Ok(top))
    }

    /// An item from the bottom will most likely end up there again. So it goes all the way down, at
    /// one comparison a level, and then back up as far as it must.
    fn sink(self, m: &mut Machine, start: usize) -> Result<()> {
        let mut position = start;
        while 2 * position + 1 < self.length {
            let (left, right) = (2 * position + 1, 2 * position + 2);
            let child =
                if right == self.length || self.outranks(m, left, right)? { left } else { right };
            self.items(m)?.swap(position, child);
            position = child;
        }
        self.raise(m, position, start)
    }

    fn raise(self, m: &mut Machine, mut position: usize, ceiling: usize) -> Result<()> {
        while position > ceiling && self.outranks(m, position, (position - 1) / 2)? {
            self.items(m)?.swap(position, (position - 1) / 2);
            position = (position - 1) / 2;
        }
        Ok(())
    }

    #[inline]
    fn outranks(self, m: &mut Machine, a: usize, b: usize) -> Result<bool> {
        let items = self.items(m)?;
        let (a, b) = (items[a], items[b]);
        if self.is_greatest_first { less(m, b, a) } else { less(m, a, b) }
    }

    /// The items, unless a comparison has changed how many there are.
    #[inline]
    fn items(self, m: &mut Machine) -> Result<&mut [Value]> {
        match m.heap.object_mut(self.list) {
            Some(Object::List(items)) if items.len() == self.length => Ok(items),
            _ => Err(errors::RUNTIME.error("list changed size during iteration")),
        }
    }
}
