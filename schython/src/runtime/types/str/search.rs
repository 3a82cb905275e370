//! The methods of `str` that look for one string in another.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memrchr};

use super::{BYTES_PER_STEP, reserve_text, substring, text_argument};
use super::{charge_for_reading, new_owned_str, push_text, quick_method, receiver, receiver_text};
use crate::prelude::*;
use crate::runtime::operator::Operator;
use crate::runtime::protocol::items;
use crate::runtime::types::tuple;

pub(super) static METHODS: &[Primitive] = &[
    quick_method!(
        "find",
        2..=4,
        "s.find(part, start, end): where part first occurs, or -1.",
        |m, args| Ok(find(m, args, first)?.unwrap_or(Value::Int(-1))),
    ),
    Primitive::new(
        "rfind",
        2..=4,
        "s.rfind(part, start, end): where part last occurs, or -1.",
        |m, args| Ok(find_last(m, args)?.unwrap_or(Value::Int(-1))),
    ),
    quick_method!(
        "index",
        2..=4,
        "s.index(part, start, end): where part first occurs, or a ValueError.",
        |m, args| find(m, args, first)?.ok_or_else(not_found),
    ),
    Primitive::new(
        "rindex",
        2..=4,
        "s.rindex(part, start, end): where part last occurs, or a ValueError.",
        |m, args| find_last(m, args)?.ok_or_else(not_found),
    ),
    quick_method!("count", 2..=4, "s.count(part, start, end): how often part occurs.", count),
    Primitive::new(
        "startswith",
        2..=4,
        "s.startswith(prefix, start, end): whether s starts with it, or with one of a tuple.",
        |m, args| has_affix(m, args, "startswith", |text, prefix| text.starts_with(prefix)),
    )
    .inlined_as(Operator::Method(names::STARTSWITH)),
    Primitive::new(
        "endswith",
        2..=4,
        "s.endswith(suffix, start, end): whether s ends with it, or with one of a tuple.",
        |m, args| has_affix(m, args, "endswith", |text, suffix| text.ends_with(suffix)),
    )
    .inlined_as(Operator::Method(names::ENDSWITH)),
    Primitive::new("removeprefix", 2..=2, "s.removeprefix(prefix): s without it.", |m, args| {
        let text = receiver_text(m, args)?;
        let prefix = text_argument(m, args[1], "removeprefix() argument")?;
        let start = if text.starts_with(prefix) { prefix.len() } else { 0 };
        substring(m, args[0], start..text.len())
    }),
    Primitive::new("removesuffix", 2..=2, "s.removesuffix(suffix): s without it.", |m, args| {
        let text = receiver_text(m, args)?;
        let suffix = text_argument(m, args[1], "removesuffix() argument")?;
        substring(m, args[0], 0..text.strip_suffix(suffix).unwrap_or(text).len())
    }),
    quick_method!(
        "replace",
        3..=4,
        "s.replace(old, new, count): a copy with each old changed to new.",
        replace,
    ),
];

/// The byte at which `part` first occurs. For one character, or in a short text, the preparation
/// that `str::find` makes would not pay.
#[inline]
pub(crate) fn first(text: &str, part: &str) -> Option<usize> {
    match *part.as_bytes() {
        [ascii] => memchr(ascii, text.as_bytes()),
        [initial, ..] if text.len() < BYTES_PER_STEP => memchr_iter(initial, text.as_bytes())
            .find(|&start| text.as_bytes()[start..].starts_with(part.as_bytes())),
        _ => text.find(part),
    }
}

#[inline]
pub(super) fn last(text: &str, part: &str) -> Option<usize> {
    match *part.as_bytes() {
        [ascii] => memrchr(ascii, text.as_bytes()),
        _ => text.rfind(part),
    }
}

fn not_found() -> Error {
    value_error("substring not found")
}

/// The part of the receiver between the optional `start` and `end` arguments.
struct Window {
    first_character: usize,
    bytes: Range<usize>,
}

/// `None` if the start lies beyond the end, where not even "" can be found.
#[inline(always)]
fn window(m: &mut Machine, args: &[Value]) -> Result<Option<Window>> {
    if args.len() == 2 {
        return Ok(Some(Window { first_character: 0, bytes: 0..receiver_text(m, args)?.len() }));
    }
    let length = receiver(m, args)?.length();
    let start = bound(m, args.get(2), length)?.unwrap_or(0);
    let end = bound(m, args.get(3), length)?.map_or(length, |end| end.min(length));
    let string = receiver(m, args)?;
    let bytes = string.offset(&m.heap, start)..string.offset(&m.heap, end);
    Ok((start <= end).then_some(Window { first_character: start, bytes }))
}

fn bound(m: &mut Machine, value: Option<&Value>, length: usize) -> Result<Option<usize>> {
    let Some(&value) = value.filter(|&&value| value != Value::Nothing) else { return Ok(None) };
    let integer = items::try_integer(m, value)?.ok_or_else(|| {
        type_error("slice indices must be integers or None or have an __index__ method")
    })?;
    let index = items::clamped(m, integer);
    let distance = cast::size(index.unsigned_abs());
    Ok(Some(if index < 0 { length.saturating_sub(distance) } else { distance }))
}

fn find(
    m: &mut Machine,
    args: &[Value],
    search: fn(&str, &str) -> Option<usize>,
) -> Result<Option<Value>> {
    let window = window(m, args)?;
    let part = text_argument(m, args[1], "")?;
    let Some(Window { first_character, bytes }) = window else { return Ok(None) };
    let text = &receiver_text(m, args)?[bytes];
    let found = search(text, part);
    let is_ascii = receiver(m, args)?.length() == receiver_text(m, args)?.len();
    let before = |offset| if is_ascii { offset } else { text[..offset].chars().count() };
    let index = found.map(|offset| first_character + before(offset));
    charge_for_reading(m, found.unwrap_or(text.len()))?;
    Ok(index.map(|index| Value::Int(index as i64)))
}

/// The steps of [`find`] are for what lies before the match, but this reads what lies after it.
fn find_last(m: &mut Machine, args: &[Value]) -> Result<Option<Value>> {
    m.work(receiver_text(m, args)?.len())?;
    find(m, args, last)
}

fn count(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let window = window(m, args)?;
    let part = text_argument(m, args[1], "")?;
    let Some(Window { bytes, .. }) = window else { return Ok(Value::Int(0)) };
    let count = occurrences(&receiver_text(m, args)?[bytes.clone()], part);
    charge_for_reading(m, bytes.len())?;
    Ok(Value::Int(count as i64))
}

fn occurrences(text: &str, part: &str) -> usize {
    match *part.as_bytes() {
        [ascii] => memchr_iter(ascii, text.as_bytes()).count(),
        _ => text.matches(part).count(),
    }
}

fn has_affix(
    m: &mut Machine,
    args: &[Value],
    method: &str,
    has: impl Fn(&str, &str) -> bool,
) -> Result<Value> {
    let window = window(m, args)?;
    let matches = |text: &str, affix: &str| {
        window.as_ref().is_some_and(|part| has(&text[part.bytes.clone()], affix))
    };
    if let Some(affix) = read_text(m, args[1]) {
        return Ok(matches(receiver_text(m, args)?, affix).into());
    }
    let affixes = tuple::items(m, args[1]).map_err(|_| {
        let given = type_name(m, args[1]);
        type_error(format!("{method} first arg must be str or a tuple of str, not {given}"))
    })?;
    for position in 0..affixes.len() {
        m.work(TURN)?;
        let affix = tuple::items(m, args[1])?[position];
        let affix = read_text(m, affix).ok_or_else(|| {
            let given = type_name(m, affix);
            type_error(format!("tuple for {method} must only contain str, not {given}"))
        })?;
        if matches(receiver_text(m, args)?, affix) {
            return Ok(Value::True);
        }
    }
    Ok(Value::False)
}

fn replace(m: &mut Machine, args: &[Value]) -> Result<Value> {
    fn texts<'m>(m: &'m Machine, args: &[Value]) -> Result<[&'m str; 3]> {
        let old = text_argument(m, args[1], "replace() argument 1")?;
        Ok([receiver_text(m, args)?, old, text_argument(m, args[2], "replace() argument 2")?])
    }
    let most = args.get(3).map_or(Ok(-1), |&most| items::index(m, most))?;
    let [text, old, new] = texts(m, args)?;
    let count = occurrences(text, old).min(usize::try_from(most).unwrap_or(usize::MAX));
    let bytes = (text.len() - count * old.len()).saturating_add(count.saturating_mul(new.len()));
    reserve_text(m, bytes.max(text.len()))?;
    let [text, old, new] = texts(m, args)?;
    let replaced = match *old.as_bytes() {
        _ if count == 0 => return Ok(plain(m, args[0])),
        [ascii] => {
            let (mut replaced, mut start) = (String::with_capacity(bytes), 0);
            for found in memchr_iter(ascii, text.as_bytes()).take(count) {
                push_text(&mut replaced, &text[start..found]);
                push_text(&mut replaced, new);
                start = found + 1;
            }
            replaced + &text[start..]
        }
        _ => text.replacen(old, new, count),
    };
    Ok(new_owned_str(m, replaced))
}
