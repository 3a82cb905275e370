//! `str`: its table of methods, and what they have in common.

mod ascii;
mod builder;
mod case;
pub(crate) mod classes;
mod hash;
mod layout;
mod operators;
mod quote;
mod search;
mod split;
mod storage;
mod translate;

use std::ops::{Range, RangeInclusive};

pub(crate) use builder::Builder;
pub(crate) use quote::{escaped, quoted};
pub(crate) use search::first;
pub(crate) use split::quick_strip;
pub(crate) use storage::*;

use crate::prelude::*;
use crate::runtime::formatting;
use crate::runtime::model::arguments::by_name;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::text;

pub(crate) static STR: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("str", 0..=3, "str(object=''): the object as text.", construct)
            .inlined_as(Operator::BuiltIn(BuiltIn::Str))
            .with_named(),
    ),
    methods: &[
        operators::METHODS,
        operators::COMPARISONS,
        search::METHODS,
        split::METHODS,
        case::METHODS,
        classes::METHODS,
        layout::METHODS,
        translate::METHODS,
        formatting::FOR_STR,
    ],
    static_methods: translate::STATIC_METHODS,
    allows_subclasses: true,
    ..TypeSpec::named("str")
};

/// Reading this many bytes counts as one step.
const BYTES_PER_STEP: usize = 256;
/// How many bytes a slow pass over a string deals with between looks at the limits.
const PIECE: usize = 1 << 16;

/// As `Primitive::new`, for a method that is its own fast path when its arguments [`are_short`].
/// Given such arguments, it must not call back, `reserve` or `charge`.
macro_rules! quick_method {
    ($name:literal, $arity:expr, $help:literal, $body:expr $(,)?) => {
        Primitive::new($name, $arity, $help, $body).inlined_as(
            crate::runtime::operator::Operator::Intrinsic(
                &crate::runtime::intrinsics::Intrinsic::new($name, $body).with_fast_path(
                    |m, args| {
                        let body: fn(&mut Machine, &[Value]) -> Result<Value> = $body;
                        if super::are_short(m, args, $arity) { body(m, args).ok() } else { None }
                    },
                ),
            ),
        )
    };
}
use quick_method;

/// Whether they are plain strings and integers, so small that reading them takes no step. Their
/// product is limited too, for it bounds what `replace` or `center` can make of them.
#[inline(always)]
fn are_short(m: &Machine, args: &[Value], arity: RangeInclusive<usize>) -> bool {
    let mut product = 1;
    for &argument in args {
        let size = match argument {
            Value::Int(count @ 0..256) => cast::size(count),
            _ if let Some(string) = exact_str(&m.heap, argument) => string.text(&m.heap).len(),
            _ => return false,
        };
        if size >= BYTES_PER_STEP || product * (size + 1) >= QUICK_BYTES {
            return false;
        }
        product *= size + 1;
    }
    arity.contains(&args.len())
}

fn construct(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let given = by_name(m, "str", args, ["object", "encoding", "errors"])?;
    for (name, value) in [("encoding", given[1]), ("errors", given[2])] {
        if let Some(value) = value.filter(|&value| as_str(m, value).is_none()) {
            let kind = if value == Value::Nothing { "None".into() } else { type_name(m, value) };
            return Err(type_error(format!("str() argument '{name}' must be str, not {kind}")));
        }
    }
    match given {
        [None, ..] => Ok(new_str(m, "")),
        [Some(object), None, None] => text::str_value(m, object),
        [Some(object), ..] if as_str(m, object).is_some() => {
            Err(type_error("decoding str is not supported"))
        }
        [Some(object), ..] => Err(type_error(format!(
            "decoding to str: need a bytes-like object, {} found",
            type_name(m, object)
        ))),
    }
}

/// The string on which a method was called.
#[inline(always)]
fn receiver<'m>(m: &'m Machine, args: &[Value]) -> Result<&'m Str> {
    as_str(m, args[0]).ok_or_else(|| errors::wrong_receiver(m, args[0]))
}

#[inline(always)]
fn receiver_text<'m>(m: &'m Machine, args: &[Value]) -> Result<&'m str> {
    Ok(receiver(m, args)?.text(&m.heap))
}

/// Visits the receiver's text with the bytes of each piece, so that a slow pass can be stopped.
#[inline]
fn in_pieces(
    m: &mut Machine,
    args: &[Value],
    mut visit: impl FnMut(&str, Range<usize>),
) -> Result<()> {
    let mut start = 0;
    loop {
        let text = receiver_text(m, args)?;
        let end = text.ceil_char_boundary(start + PIECE);
        visit(text, start..end);
        if end == text.len() {
            return Ok(());
        }
        m.work(PIECE)?;
        start = end;
    }
}

/// The text of an argument that must be a string. `role` names it, as in "replace() argument 1".
#[inline(always)]
pub(crate) fn text_argument<'m>(m: &'m Machine, value: Value, role: &str) -> Result<&'m str> {
    read_text(m, value).ok_or_else(|| not_text(m, value, role))
}

#[cold]
fn not_text(m: &Machine, value: Value, role: &str) -> Error {
    let is_none = value == Value::Nothing && !role.is_empty();
    let given = if is_none { "None".into() } else { type_name(m, value) };
    type_error(format!("{role} must be str, not {given}").trim_start())
}

#[inline]
pub(crate) fn charge_for_reading(m: &mut Machine, bytes: usize) -> Result<()> {
    if bytes < BYTES_PER_STEP { Ok(()) } else { m.charge(bytes / BYTES_PER_STEP) }
}

/// As `Machine::reserve`, but a little text needs no asking, so a fast path may make it.
#[inline]
pub(crate) fn reserve_text(m: &mut Machine, bytes: usize) -> Result<()> {
    if bytes < QUICK_BYTES { Ok(()) } else { m.reserve(bytes) }
}
