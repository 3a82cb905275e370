//! What lists, tuples and deques do alike: searching, comparing, printing, slicing and repeating.
//!
//! Comparing or printing an item may run the program's code, which may change the sequence. So
//! every loop here looks at the sequence afresh on each turn.

use super::slice::{self, Bounds};
use crate::prelude::*;
use crate::runtime::protocol::comparison::{self, quick_equal, same_or_equal};
use crate::runtime::protocol::{items, text};
use crate::syntax::ast::Comparison;

/// How many items a search passes over between looks at the limits.
const STRETCH: usize = 1024;

pub(crate) trait Sequence {
    const NAME: &str;

    /// The items, in two parts since a deque's may wrap round. `None` for any other type.
    fn parts(m: &Machine, sequence: Value) -> Option<(&[Value], &[Value])>;

    #[inline]
    fn length(m: &Machine, sequence: Value) -> Result<usize> {
        let parts = Self::parts(m, sequence).ok_or_else(|| errors::wrong_receiver(m, sequence))?;
        Ok(parts.0.len() + parts.1.len())
    }

    /// The items from `position` to the end of the part that it is in.
    #[inline]
    fn run_from(m: &Machine, sequence: Value, position: usize) -> &[Value] {
        let (front, back) = Self::parts(m, sequence).unwrap_or_default();
        match position.checked_sub(front.len()) {
            None => &front[position..],
            Some(position) => back.get(position..).unwrap_or_default(),
        }
    }

    #[inline]
    fn item(m: &Machine, sequence: Value, position: usize) -> Option<Value> {
        Self::run_from(m, sequence, position).first().copied()
    }
}

/// A sequence whose items are all in its first part, and of which new ones are easily made.
pub(crate) trait Flat: Sequence {
    fn from_items(m: &mut Machine, items: Vec<Value>) -> Value;
}

/// Asks for room for this many more items.
pub(crate) fn reserve_items(m: &mut Machine, count: usize) -> Result<()> {
    m.reserve(count.saturating_mul(size_of::<Value>()))
}

pub(crate) fn len<S: Sequence>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(Value::Int(S::length(m, args[0])? as i64))
}

/// The position that `index` names, counting from the end if it is negative.
#[inline]
pub(crate) fn position(index: i64, length: usize) -> Option<usize> {
    usize::try_from(if index < 0 { index + length as i64 } else { index })
        .ok()
        .filter(|&position| position < length)
}

/// The nearest position to `index` that is within the sequence or just after it.
pub(crate) fn nearest_position(index: i64, length: usize) -> usize {
    cast::size((if index < 0 { index + length as i64 } else { index }).clamp(0, length as i64))
}

/// Reads a subscript that is not a slice.
pub(crate) fn subscript(m: &mut Machine, key: Value, type_of_sequence: &str) -> Result<i64> {
    match items::try_integer(m, key)? {
        Some(Value::Int(index)) => Ok(index),
        Some(_) => Err(Kind::INDEX.error("cannot fit 'int' into an index-sized integer")),
        None => {
            let given = type_name(m, key);
            let error = type_error(format!(
                "{type_of_sequence} indices must be integers or slices, not {given}"
            ));
            Err(match key {
                Value::Float(_) => {
                    error.help("`/` always gives a float; `//` gives a whole number")
                }
                _ => error,
            })
        }
    }
}

pub(crate) fn get_item<S: Flat>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if !slice::is_slice(m, args[1]) {
        let index = subscript(m, args[1], S::NAME)?;
        let item = position(index, S::length(m, args[0])?).and_then(|at| S::item(m, args[0], at));
        return item.ok_or_else(|| Kind::INDEX.error(format!("{} index out of range", S::NAME)));
    }
    let picked = Bounds::read(m, args[1])?.fit(S::length(m, args[0])?);
    reserve_items(m, picked.count)?;
    let all = S::run_from(m, args[0], 0);
    let items = match picked.step {
        1 => all[cast::size(picked.start)..][..picked.count].to_vec(),
        _ => picked.positions().map(|position| all[position]).collect(),
    };
    Ok(S::from_items(m, items))
}

pub(crate) fn add<S: Flat>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some((more, _)) = S::parts(m, args[1]) else { return Ok(m.language.not_implemented) };
    reserve_items(m, S::length(m, args[0])? + more.len())?;
    let items = [S::run_from(m, args[0], 0), S::run_from(m, args[1], 0)].concat();
    Ok(S::from_items(m, items))
}

pub(crate) fn multiply<S: Flat>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let items = repeated::<S>(m, args[0], args[1])?;
    Ok(items.map_or(m.language.not_implemented, |items| S::from_items(m, items)))
}

/// The items of `sequence * times`, or `None` if `times` is not a whole number.
pub(crate) fn repeated<S: Sequence>(
    m: &mut Machine,
    sequence: Value,
    times: Value,
) -> Result<Option<Vec<Value>>> {
    let Some(times) = items::try_integer(m, times)? else { return Ok(None) };
    let times = cast::size(items::index(m, times)?);
    reserve_items(m, S::length(m, sequence)?.saturating_mul(times))?;
    Ok(S::parts(m, sequence).map(|parts| match parts {
        (all, []) => all.repeat(times),
        (front, back) => [front, back].concat().repeat(times),
    }))
}

/// The first position in `start..end` whose item equals `wanted`.
pub(crate) fn find<S: Sequence>(
    m: &mut Machine,
    sequence: Value,
    wanted: Value,
    start: usize,
    end: usize,
) -> Result<Option<usize>> {
    S::length(m, sequence)?;
    // Even a quick comparison with a long string, or with something that holds one, takes time.
    let at_once = match m.heap.object(wanted) {
        Some(Object::Str(string)) if string.length() <= STRETCH => STRETCH,
        Some(_) => 1,
        None => STRETCH,
    };
    let mut position = start;
    while position < end {
        let length = S::run_from(m, sequence, position).len().min(end - position).min(STRETCH);
        let (mut passed, mut candidate) = (0, None);
        while passed < length && candidate.is_none() {
            m.work(0)?;
            let run = &S::run_from(m, sequence, position)[passed..length.min(passed + at_once)];
            let may_match =
                |&item: &Value| item == wanted || quick_equal(&m.heap, item, wanted) != Some(false);
            let found = run.iter().position(may_match);
            candidate = found.map(|found| run[found]);
            passed += found.unwrap_or(run.len());
        }
        position += passed;
        match candidate {
            None if passed == 0 => break,
            None => {}
            Some(item) if same_or_equal(m, item, wanted)? => return Ok(Some(position)),
            Some(_) => position += 1,
        }
        m.charge(passed)?;
    }
    Ok(None)
}

pub(crate) fn contains<S: Sequence>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(find::<S>(m, args[0], args[1], 0, usize::MAX)?.is_some().into())
}

pub(crate) fn count<S: Sequence>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (mut count, mut start) = (0, 0);
    while let Some(found) = find::<S>(m, args[0], args[1], start, usize::MAX)? {
        m.charge(1)?;
        (count, start) = (count + 1, found + 1);
    }
    Ok(Value::Int(count))
}

/// `sequence.index(item, start, end)`, or `None` if the item is not there.
pub(crate) fn try_index<S: Sequence>(m: &mut Machine, args: &[Value]) -> Result<Option<Value>> {
    let mut limits = [0, usize::MAX];
    for (limit, &given) in limits.iter_mut().zip(&args[2..]) {
        let given = items::try_integer(m, given)?.ok_or_else(|| {
            type_error("slice indices must be integers or have an __index__ method")
        })?;
        *limit = nearest_position(items::clamped(m, given), S::length(m, args[0])?);
    }
    let found = find::<S>(m, args[0], args[1], limits[0], limits[1])?;
    Ok(found.map(|position| Value::Int(position as i64)))
}

pub(crate) fn index<S: Sequence>(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match try_index::<S>(m, args)? {
        Some(position) => Ok(position),
        None => Err(value_error(format!("{} is not in {}", text::repr(m, args[1])?, S::NAME))),
    }
}

/// The first pair of items that differ decides; failing that, the lengths do.
pub(crate) fn compare<S: Sequence>(
    m: &mut Machine,
    args: &[Value],
    how: Comparison,
) -> Result<Value> {
    let (a, b) = (args[0], args[1]);
    if S::parts(m, b).is_none() {
        return Ok(m.language.not_implemented);
    }
    let is_equality = matches!(how, Comparison::Equal | Comparison::NotEqual);
    let mut position = 0;
    while let (Some(x), Some(y)) = (S::item(m, a, position), S::item(m, b, position)) {
        if is_equality && S::length(m, a)? != S::length(m, b)? {
            break;
        }
        m.charge(1)?;
        if !same_or_equal(m, x, y)? {
            return match (S::item(m, a, position), S::item(m, b, position)) {
                _ if is_equality => Ok((how == Comparison::NotEqual).into()),
                (Some(x), Some(y)) => comparison::compare(m, how, x, y),
                _ => break,
            };
        }
        position += 1;
    }
    Ok(comparison::holds(how, S::length(m, a)?.partial_cmp(&S::length(m, b)?)).into())
}

/// The `repr` of each item, with commas between them, inside `open` and `close`.
pub(crate) fn show<S: Sequence>(
    m: &mut Machine,
    sequence: Value,
    open: &str,
    close: &str,
) -> Result<String> {
    S::length(m, sequence)?;
    let (mut shown, mut position) = (open.to_owned(), 0);
    while let Some(item) = S::item(m, sequence, position) {
        shown.push_str(if position == 0 { "" } else { ", " });
        text::push_repr(m, &mut shown, item)?;
        position += 1;
    }
    Ok(shown + close)
}
