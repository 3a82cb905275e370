//! The methods of `str` that cut it into parts, and `join`, which puts parts together.

use std::ops::Range;

use super::ascii;
use super::classes::{Listed, is_space};
use super::search::{first, last};
use super::{BYTES_PER_STEP, charge_for_reading, new_owned_str, push_text, quick_join_with};
use super::{are_short, quick_method, receiver_text, substring, text_argument};
use crate::fast_paths;
use crate::prelude::*;
use crate::runtime::intrinsics::Intrinsic;
use crate::runtime::model::arguments::{by_name, unless_none};
use crate::runtime::operator::Operator;
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::list;
use crate::runtime::types::tuple::new_tuple;

pub(super) static METHODS: &[Primitive] = &[
    quick_method!(
        "split",
        1..=3,
        "s.split(sep=None, maxsplit=-1): a list of the parts between sep, or between spaces.",
        |m, args| ascii::split(m, args).map_or_else(|| split(m, args, "split", End::Left), Ok),
    )
    .with_named(),
    Primitive::new(
        "rsplit",
        1..=3,
        "s.rsplit(sep=None, maxsplit=-1): as split, but working from the right.",
        |m, args| split(m, args, "rsplit", End::Right),
    )
    .with_named(),
    Primitive::new("splitlines", 1..=2, "s.splitlines(keepends=False): a list of lines.", lines)
        .with_named(),
    quick_method!(
        "partition",
        2..=2,
        "s.partition(sep): what comes before the first sep, sep itself, and what follows.",
        |m, args| partition(m, args, End::Left),
    ),
    Primitive::new(
        "rpartition",
        2..=2,
        "s.rpartition(sep): what comes before the last sep, sep itself, and what follows.",
        |m, args| partition(m, args, End::Right),
    ),
    Primitive::new(
        "strip",
        1..=2,
        "s.strip(chars): s without spaces, or those characters, at either end.",
        |m, args| strip(m, args, "strip", &[End::Left, End::Right]),
    )
    .inlined_as(Operator::Method(names::STRIP)),
    quick_method!("lstrip", 1..=2, "s.lstrip(chars): as strip, at the start only.", |m, args| {
        strip(m, args, "lstrip", &[End::Left])
    }),
    quick_method!("rstrip", 1..=2, "s.rstrip(chars): as strip, at the end only.", |m, args| {
        strip(m, args, "rstrip", &[End::Right])
    }),
    Primitive::new("join", 2..=2, "s.join(strings): the strings, with s between them.", join)
        .inlined_as(Operator::Intrinsic(&JOIN)),
];

static JOIN: Intrinsic = Intrinsic::new("join", join).with_fast_path(|m, args| match *args {
    [separator, parts] => quick_join_with(m, separator, parts),
    _ => None,
});

/// The end of a string from which a method works.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Left,
    Right,
}

impl End {
    /// `bytes` of `text`, less the characters at this end that are `unwanted`.
    #[inline(always)]
    fn trim(
        self,
        text: &str,
        bytes: Range<usize>,
        unwanted: impl Fn(char) -> bool,
    ) -> Range<usize> {
        let part = &text[bytes.clone()];
        match self {
            End::Left => bytes.end - part.trim_start_matches(unwanted).len()..bytes.end,
            End::Right => bytes.start..bytes.start + part.trim_end_matches(unwanted).len(),
        }
    }

    /// Cuts `bytes` at the nearest separator, or run of spaces: the part cut off, and the rest.
    #[inline(always)]
    fn cut(self, text: &str, bytes: Range<usize>, at: Option<&str>) -> Option<[Range<usize>; 2]> {
        let Some(separator) = at else {
            let rest = self.trim(text, bytes.clone(), |character| !is_space(character));
            let word =
                if self == End::Left { bytes.start..rest.start } else { rest.end..bytes.end };
            return Some([word, rest]);
        };
        let search = if self == End::Left { first } else { last };
        let found = bytes.start + search(&text[bytes.clone()], separator)?;
        let (before, after) = (bytes.start..found, found + separator.len()..bytes.end);
        Some(if self == End::Left { [before, after] } else { [after, before] })
    }
}

fn split(m: &mut Machine, args: &[Value], method: &str, from: End) -> Result<Value> {
    let [separator, most] = by_name(m, method, &args[1..], ["sep", "maxsplit"])?;
    let mut cuts_left = most.map_or(Ok(-1), |most| items::index(m, most))?;
    let separator = unless_none(separator).map(|value| check_separator(m, value, " or None"));
    let separator = separator.transpose()?;
    let length = receiver_text(m, args)?.len();
    let (mut rest, is_long) = (Some(0..length), length >= BYTES_PER_STEP);
    if is_long {
        m.work(length)?;
    }
    let room = m.heap.vector(4);
    let parts = m.heap.alloc_id(Object::List(room));
    while let Some(mut part) = rest.take() {
        let (text, separator) = (receiver_text(m, args)?, separator.and_then(|at| text_of(m, at)));
        if separator.is_none() {
            part = from.trim(text, part, is_space);
            if part.is_empty() {
                break;
            }
        }
        if cuts_left != 0
            && let Some([cut_off, remainder]) = from.cut(text, part.clone(), separator)
        {
            (part, rest, cuts_left) = (cut_off, Some(remainder), cuts_left.saturating_sub(1));
        }
        if is_long {
            m.charge(1)?;
        }
        push_part(m, parts, args[0], part)?;
    }
    if from == End::Right {
        list::items_mut(m, Value::Object(parts))?.reverse();
    }
    Ok(Value::Object(parts))
}

fn check_separator(m: &Machine, separator: Value, alternative: &str) -> Result<Value> {
    match read_text(m, separator) {
        Some("") => Err(value_error("empty separator")),
        Some(_) => Ok(separator),
        None => {
            Err(type_error(format!("must be str{alternative}, not {}", type_name(m, separator))))
        }
    }
}

#[inline(always)]
fn push_part(m: &mut Machine, parts: ObjectId, string: Value, bytes: Range<usize>) -> Result<()> {
    m.scoped(|m| {
        substring(m, string, bytes).map(|part| _ = list::quick_push(&mut m.heap, parts, part))
    })
}

fn lines(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let is_break = |character| matches!(character, '\n'..='\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}');
    let [keeps_ends] = by_name(m, "splitlines", &args[1..], ["keepends"])?;
    let keeps_ends = keeps_ends.map_or(Ok(0), |flag| items::index(m, flag))? != 0;
    let (lines, mut start) = (m.heap.alloc_id(Object::List(Vec::new())), 0);
    while let rest = &receiver_text(m, args)?[start..]
        && !rest.is_empty()
    {
        // Bytes are quicker to pass over than characters.
        let skipped = rest.bytes().take_while(|byte| (b' '..0x80).contains(byte)).count();
        let found = rest[skipped..].match_indices(is_break).next();
        let (length, ending) = match found.map(|(at, ending)| (skipped + at, ending)) {
            Some((length, _)) if rest[length..].starts_with("\r\n") => (length, 2),
            Some((length, ending)) => (length, ending.len()),
            None => (rest.len(), 0),
        };
        let end = start + length + if keeps_ends { ending } else { 0 };
        m.charge(1)?;
        push_part(m, lines, args[0], start..end)?;
        start += length + ending;
    }
    Ok(Value::Object(lines))
}

fn partition(m: &mut Machine, args: &[Value], from: End) -> Result<Value> {
    let separator = text_argument(m, check_separator(m, args[1], "")?, "")?;
    let text = receiver_text(m, args)?;
    let (found, otherwise) = match from {
        End::Left => (first(text, separator), text.len()),
        End::Right => (last(text, separator), 0),
    };
    let middle = found.map_or(otherwise..otherwise, |start| start..start + separator.len());
    let after = substring(m, args[0], middle.end..text.len())?;
    let parts = [substring(m, args[0], 0..middle.start)?, substring(m, args[0], middle)?, after];
    Ok(new_tuple(m, &parts))
}

#[inline(always)]
fn strip(m: &mut Machine, args: &[Value], method: &str, ends: &[End]) -> Result<Value> {
    let text = receiver_text(m, args)?;
    let listed = unless_none(args.get(1).copied()).map(|characters| {
        read_text(m, characters)
            .ok_or_else(|| type_error(format!("{method} arg must be None or str")))
    });
    let listed = listed.transpose()?.map(|listed| Listed::new(listed, text.len()));
    let mut kept = 0..text.len();
    for end in ends {
        kept = match &listed {
            Some(listed) => end.trim(text, kept, |character| listed.contains(character)),
            None => end.trim(text, kept, is_space),
        };
    }
    charge_for_reading(m, text.len() - kept.len())?;
    substring(m, args[0], kept)
}

/// The fast path of `s.strip()` and `s.strip(chars)`.
#[inline(never)]
pub(crate) fn quick_strip(m: &mut Machine, args: &[Value]) -> Option<Value> {
    ascii::strip(m, args).or_else(|| {
        are_short(m, args, 1..=2).then(|| strip(m, args, "strip", &[End::Left, End::Right]).ok())?
    })
}

fn join(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let separator_bytes = receiver_text(m, args)?.len();
    let list = match args[1] {
        ready if fast_paths::items(&m.heap, ready).is_some() => ready,
        other if iteration::is_iterable(m, other) => list::list_of(m, other)?,
        _ => return Err(type_error("can only join an iterable")),
    };
    let parts = fast_paths::items(&m.heap, list).unwrap_or_default();
    m.heap.note_work(size_of_val(parts));
    let mut bytes = separator_bytes.saturating_mul(parts.len().saturating_sub(1));
    for (position, &part) in parts.iter().enumerate() {
        let text = text_of(m, part).ok_or_else(|| {
            let given = type_name(m, part);
            type_error(format!("sequence item {position}: expected str instance, {given} found"))
                .help("make text of the items first, as in `', '.join(map(str, items))`")
        })?;
        bytes = bytes.saturating_add(text.len());
    }
    m.reserve(bytes)?;
    let (separator, mut joined) = (receiver_text(m, args)?, String::with_capacity(bytes));
    for (position, &part) in fast_paths::items(&m.heap, list).unwrap_or_default().iter().enumerate()
    {
        if position > 0 {
            push_text(&mut joined, separator);
        }
        push_text(&mut joined, text_of(m, part).unwrap_or_default());
    }
    Ok(new_owned_str(m, joined))
}
