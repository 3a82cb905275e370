//! `bisect`: binary search in a sorted sequence.

use super::Module;
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none};
use crate::runtime::model::call::send;
use crate::runtime::protocol::comparison::less;
use crate::runtime::protocol::items;
use crate::runtime::types::list;

pub(super) static MODULE: Module = Module {
    functions: &[FUNCTIONS],
    source: "bisect, insort = bisect_right, insort_right",
    ..Module::named("bisect")
};

static FUNCTIONS: &[Primitive] = &[
    Primitive::new(
        "bisect_left",
        0..=4,
        "bisect_left(a, x): where x would go, before its equals.",
        |m, args| Search::read(m, "bisect_left", args)?.position(m, Side::Left).map(Value::Int),
    )
    .with_named(),
    Primitive::new(
        "bisect_right",
        0..=4,
        "bisect_right(a, x): where x would go, after its equals.",
        |m, args| Search::read(m, "bisect_right", args)?.position(m, Side::Right).map(Value::Int),
    )
    .with_named(),
    Primitive::new(
        "insort_left",
        0..=4,
        "insort_left(a, x): inserts x before its equals.",
        |m, args| Search::read(m, "insort_left", args)?.insert(m, Side::Left),
    )
    .with_named(),
    Primitive::new(
        "insort_right",
        0..=4,
        "insort_right(a, x): inserts x after its equals.",
        |m, args| Search::read(m, "insort_right", args)?.insert(m, Side::Right),
    )
    .with_named(),
];

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy)]
struct Search {
    sequence: Value,
    wanted: Value,
    low: i64,
    high: i64,
    key: Option<Value>,
}

impl Search {
    fn read(m: &mut Machine, name: &str, args: &[Value]) -> Result<Search> {
        let [sequence, wanted, low, high, key] =
            by_name(m, name, args, ["a", "x", "lo", "hi", "key"])?;
        let (sequence, wanted) =
            (required(sequence, name, "a", 1)?, required(wanted, name, "x", 2)?);
        let low = items::index(m, low.unwrap_or(Value::Int(0)))?;
        if low < 0 {
            return Err(value_error("lo must be non-negative"));
        }
        let high = match items::index(m, unless_none(high).unwrap_or(Value::Int(-1)))? {
            -1 => items::length(m, sequence)?,
            high => high,
        };
        Ok(Search { sequence, wanted, low, high, key: unless_none(key) })
    }

    fn position(self, m: &mut Machine, side: Side) -> Result<i64> {
        let Search { mut low, mut high, wanted, .. } = self;
        while low < high {
            let middle = low.midpoint(high);
            let item = match m.heap.object(self.sequence) {
                Some(Object::List(items)) if middle < items.len() as i64 => {
                    items[cast::size(middle)]
                }
                _ => items::get(m, self.sequence, Value::Int(middle))?,
            };
            let key = self.key_of(m, item)?;
            let is_before = match side {
                Side::Left => less(m, key, wanted)?,
                Side::Right => !less(m, wanted, key)?,
            };
            if is_before { low = middle + 1 } else { high = middle }
        }
        Ok(low)
    }

    fn insert(self, m: &mut Machine, side: Side) -> Result<Value> {
        let position = Search { wanted: self.key_of(m, self.wanted)?, ..self }.position(m, side)?;
        match m.heap.object(self.sequence) {
            Some(Object::List(_)) => {
                list::insert(m, self.sequence, cast::size(position), self.wanted)?
            }
            _ => _ = send(m, self.sequence, "insert", &[Value::Int(position), self.wanted])?,
        }
        Ok(Value::Nothing)
    }

    fn key_of(self, m: &mut Machine, item: Value) -> Result<Value> {
        self.key.map_or(Ok(item), |key| m.call(key, &[item]))
    }
}
