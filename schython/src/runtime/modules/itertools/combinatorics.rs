//! `product`, `permutations` and the two kinds of `combinations`.
//!
//! Each keeps a row of indices into pools of items, and moves it on in dictionary order, as an
//! odometer does. They differ only in which rows are allowed.

use std::cell::Cell;

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none, with_options};
use crate::runtime::protocol::items;
use crate::runtime::types::iterator::{Stream, callable_type, new_stream};
use crate::runtime::types::list::MOVES_PER_STEP;
use crate::runtime::types::sequence::{Flat, Sequence, reserve_items};
use crate::runtime::types::tuple::{Tuple, tuple_of};

pub(super) static PRODUCT: TypeSpec = callable_type(
    "itertools.product",
    &Primitive::new(
        "product",
        0..=ANY,
        "product(a, b, repeat=1): every way to pick one from each.",
        product,
    )
    .with_named(),
);

pub(super) static PERMUTATIONS: TypeSpec = callable_type(
    "itertools.permutations",
    &Primitive::new(
        "permutations",
        0..=ANY,
        "permutations(items, r): every ordering of r items.",
        |m, args| from_one_pool(m, &PERMUTATIONS, Rule::Distinct, args),
    )
    .with_named(),
);

pub(super) static COMBINATIONS: TypeSpec = callable_type(
    "itertools.combinations",
    &Primitive::new(
        "combinations",
        0..=ANY,
        "combinations(items, r): every choice of r items.",
        |m, args| from_one_pool(m, &COMBINATIONS, Rule::Rising, args),
    )
    .with_named(),
);

pub(super) static COMBINATIONS_WITH_REPLACEMENT: TypeSpec = callable_type(
    "itertools.combinations_with_replacement",
    &Primitive::new(
        "combinations_with_replacement",
        0..=ANY,
        "combinations_with_replacement(items, r): every choice of r items, with repeats.",
        |m, args| from_one_pool(m, &COMBINATIONS_WITH_REPLACEMENT, Rule::NeverFalling, args),
    )
    .with_named(),
);

/// Which rows of indices are allowed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    Any,
    Distinct,
    Rising,
    NeverFalling,
}

struct Odometer {
    rule: Rule,
    /// A tuple for each place in the row.
    pools: Vec<Value>,
    /// The row to give next, or `None` after the last. For `Distinct`, the unused indices follow
    /// it, in order.
    row: Cell<Option<Vec<usize>>>,
}

fn product(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (iterables, [repeat]) = with_options(m, "product", args, ["repeat"])?;
    let repeat = cast::natural(items::index(m, repeat.unwrap_or(Value::Int(1)))?)
        .ok_or_else(|| value_error("repeat argument cannot be negative"))?;
    let pools = iterables.iter().map(|&items| tuple_of(m, items)).collect::<Result<Vec<_>>>()?;
    reserve_items(m, pools.len().saturating_mul(repeat).saturating_mul(2))?;
    let pools = pools.repeat(repeat);
    let is_possible = pools.iter().all(|&pool| Tuple::item(m, pool, 0).is_some());
    let row = is_possible.then(|| vec![0; pools.len()]).into();
    Ok(new_stream(m, &PRODUCT, Odometer { rule: Rule::Any, pools, row }))
}

fn from_one_pool(
    m: &mut Machine,
    spec: &'static TypeSpec,
    rule: Rule,
    args: &[Value],
) -> Result<Value> {
    let name = spec.name.trim_start_matches("itertools.");
    let [iterable, width] = by_name(m, name, args, ["iterable", "r"])?;
    let pool = tuple_of(m, required(iterable, name, "iterable", 1)?)?;
    let size = Tuple::length(m, pool)?;
    let width = match rule {
        Rule::Distinct => unless_none(width).unwrap_or(Value::Int(size as i64)),
        _ => required(width, name, "r", 2)?,
    };
    let width = cast::natural(items::index(m, width)?)
        .ok_or_else(|| value_error("r must be non-negative"))?;
    if width > size && (rule != Rule::NeverFalling || size == 0) {
        return Ok(new_stream(m, spec, Odometer { rule, pools: Vec::new(), row: None.into() }));
    }
    reserve_items(m, width.max(size).saturating_mul(2))?;
    let row = match rule {
        Rule::Distinct => (0..size).collect(),
        Rule::Rising => (0..width).collect(),
        Rule::Any | Rule::NeverFalling => vec![0; width],
    };
    Ok(new_stream(m, spec, Odometer { rule, pools: vec![pool; width], row: Some(row).into() }))
}

impl Odometer {
    /// Raises the last index that can rise, and makes those after it as low as the rule allows.
    /// Gives `None` if there is no later row.
    fn turn(&self, m: &Machine, row: &mut [usize]) -> Option<()> {
        let width = self.pools.len();
        if self.rule == Rule::Distinct {
            return next_permutation(row, width);
        }
        let gap = usize::from(self.rule == Rule::Rising);
        let can_rise = |&place: &usize| {
            let highest_needed = row[place] + 1 + gap * (width - 1 - place);
            Tuple::item(m, self.pools[place], highest_needed).is_some()
        };
        let place = (0..width).rev().find(can_rise)?;
        row[place] += 1;
        for later in place + 1..width {
            row[later] = if self.rule == Rule::Any { 0 } else { row[later - 1] + gap };
        }
        Some(())
    }
}

/// The next ordering of `row` that differs within its first `width` places.
fn next_permutation(row: &mut [usize], width: usize) -> Option<()> {
    // With the unused indices falling, this is the last ordering that starts as it does.
    row[width..].reverse();
    let place = row.windows(2).rposition(|pair| pair[0] < pair[1])?;
    let successor = row.iter().rposition(|&index| index > row[place])?;
    row.swap(place, successor);
    row[place + 1..].reverse();
    Some(())
}

impl Stream for Odometer {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let Some(mut row) = self.row.take() else { return Ok(None) };
        let mut items = Vec::with_capacity(self.pools.len());
        items.extend(
            self.pools.iter().zip(&row).filter_map(|(&pool, &at)| Tuple::item(m, pool, at)),
        );
        let work = row.len() / MOVES_PER_STEP;
        self.row.set(self.turn(m, &mut row).and(Some(row)));
        m.charge(work)?;
        Ok(Some(Tuple::from_items(m, items)))
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.pools);
    }

    fn owned_bytes(&self) -> usize {
        2 * size_of_val(&self.pools[..])
    }
}
