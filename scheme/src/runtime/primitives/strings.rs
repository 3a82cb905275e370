//! Making, changing and comparing strings.

use std::cmp::Ordering;
use std::iter::repeat_n;

use evalapply_shared::{Result, Value};

use super::sequences::{self as any, copy};
use super::{format, ordered, primitive};
use crate::fast_paths::Operator;
use crate::reader::fold_case;
use crate::runtime::expect::Expect;
use crate::runtime::list;
use crate::runtime::printer::{self, Style};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(string? x): whether x is a string", any::is::<char>).inlined_as(Operator::IsString),
    primitive("(string x ...): a string of each x as display would show it", |m, args| {
        let mut text = String::new();
        for &part in args {
            text += &printer::text(m, part, Style::Display)?;
            m.reserve(text.len())?;
        }
        new(m, &text)
    }),
    primitive("(make-string count [char]): count equal characters", |m, args| {
        any::make(m, args, ' ')
    }),
    primitive("(string-length string): how many characters it has", any::length::<char>)
        .inlined_as(Operator::StringLength),
    primitive("(string-ref string k): character k, counting from 0", any::get::<char>)
        .inlined_as(Operator::StringRef),
    primitive("(string-set! string k char): changes character k", any::set::<char>),
    primitive("(string-fill! string char [start] [end]): sets characters", any::fill::<char>),
    primitive("(substring string [start] [end]): from start up to end", copy::<char, char>),
    primitive("(string-copy string [start] [end]): a new copy", copy::<char, char>),
    primitive(
        "(string-copy! to at from [start] [end]): copies characters in",
        any::copy_into::<char>,
    ),
    primitive("(string-append string ...): each in turn", any::append::<char>),
    primitive("(string->list string [start] [end]): its characters", any::to_list::<char>),
    primitive("(list->string list): a string of its characters", any::from_list::<char>),
    primitive("(string=? a b ...): whether they are the same", |m, args| {
        ordered(m, args, plain, Ordering::is_eq)
    })
    .inlined_as(Operator::Strings(Ordering::Equal)),
    primitive("(string<? a b ...): whether they rise", |m, args| {
        ordered(m, args, plain, Ordering::is_lt)
    })
    .inlined_as(Operator::Strings(Ordering::Less)),
    primitive("(string>? a b ...): whether they fall", |m, args| {
        ordered(m, args, plain, Ordering::is_gt)
    })
    .inlined_as(Operator::Strings(Ordering::Greater)),
    primitive("(string<=? a b ...): whether they never fall", |m, args| {
        ordered(m, args, plain, Ordering::is_le)
    }),
    primitive("(string>=? a b ...): whether they never rise", |m, args| {
        ordered(m, args, plain, Ordering::is_ge)
    }),
    primitive("(string-ci=? a b ...): string=?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_eq)
    }),
    primitive("(string-ci<? a b ...): string<?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_lt)
    }),
    primitive("(string-ci>? a b ...): string>?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_gt)
    }),
    primitive("(string-ci<=? a b ...): string<=?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_le)
    }),
    primitive("(string-ci>=? a b ...): string>=?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_ge)
    }),
    primitive("(string-upcase string): in capitals", |m, args| {
        in_pieces(m, args[0], str::to_uppercase).and_then(|text| new(m, &text))
    }),
    primitive("(string-downcase string): in small letters", |m, args| {
        map(m, args, str::to_lowercase)
    }),
    primitive("(string-foldcase string): as string-ci=? sees it", |m, args| {
        folded(m, args[0]).and_then(|text| new(m, &text))
    }),
    primitive("(string-reverse string): backwards", |m, args| {
        map(m, args, |text| text.chars().rev().collect())
    }),
    primitive("(string-trim string): without blanks at either end", |m, args| {
        map(m, args, |text| text.trim().to_owned())
    }),
    primitive("(string-trim-left string): without blanks at the start", |m, args| {
        map(m, args, |text| text.trim_start().to_owned())
    }),
    primitive("(string-trim-right string): without blanks at the end", |m, args| {
        map(m, args, |text| text.trim_end().to_owned())
    }),
    primitive("(string-pad-left string width [char]): padded or cut at the start", |m, args| {
        let (text, width, fill) = padding(m, args)?;
        let kept = &text[text.len().saturating_sub(width)..];
        any::new(m, repeat_n(fill, width - kept.len()).chain(kept.iter().copied()).collect())
    }),
    primitive("(string-pad-right string width [char]): padded or cut at the end", |m, args| {
        let (mut text, width, fill) = padding(m, args)?;
        text.resize(width, fill);
        any::new(m, text)
    }),
    primitive(
        "(format to x ...): fills ~a ~s ~% in a pattern; to is #f, #t or a port",
        format::format,
    ),
];

pub(super) fn new(m: &mut Machine, text: &str) -> Result<Value> {
    any::new(m, text.chars().collect())
}

/// The text that `(string [start] [end])` selects.
pub(super) fn excerpt(m: &mut Machine, args: &[Value]) -> Result<String> {
    let text: String = any::slice::<char>(m, args)?.iter().collect();
    list::charge_for(m, text.len()).and(Ok(text))
}

fn plain(m: &mut Machine, value: Value) -> Result<String> {
    m.text(value)
}

fn folded(m: &mut Machine, value: Value) -> Result<String> {
    in_pieces(m, value, fold_case)
}

/// For a slow change in which no character depends on its neighbours.
fn in_pieces(m: &mut Machine, string: Value, change: fn(&str) -> String) -> Result<String> {
    let text = m.text(string)?;
    let (mut rest, mut changed) = (&*text, String::new());
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at(rest.ceil_char_boundary(1 << 16));
        m.work(piece.len())?;
        changed += &change(piece);
    }
    Ok(changed)
}

fn map(m: &mut Machine, args: &[Value], change: fn(&str) -> String) -> Result<Value> {
    let text = m.text(args[0])?;
    new(m, &change(&text))
}

fn padding(m: &mut Machine, args: &[Value]) -> Result<(Vec<char>, usize, char)> {
    let (width, fill) =
        (m.natural(args[1])?, args.get(2).map_or(Ok(' '), |&fill| m.character(fill))?);
    any::reserve::<char>(m, width)?;
    Ok((any::slice(m, &args[..1])?.to_vec(), width, fill))
}
