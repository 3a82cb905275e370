//! Python's format languages: the spec that follows a `:`, `str.format`, and `%`.

mod fields;
mod floats;
mod integers;
mod percent;
mod spec;

use crate::prelude::*;
use crate::runtime::protocol::text;
use crate::runtime::types::str::{Builder, as_str, exact_str, text_argument};
use spec::Spec;

const HELP: &str = "format(a, spec)";

pub(crate) static FOR_STR: &[Primitive] = &[
    Primitive::new("__format__", 2..=2, HELP, |m, args| lay_out(m, args, string)),
    Primitive::new("__mod__", 2..=2, "a % values", percent::interpolate),
    Primitive::new(
        "format",
        1..=ANY,
        "s.format(*values, **named): s with each {field} filled in.",
        fields::format,
    )
    .with_named(),
    Primitive::new(
        "format_map",
        2..=2,
        "s.format_map(mapping): s with each {name} filled in from the mapping.",
        fields::format_map,
    ),
];

pub(crate) static FOR_INT: &[Primitive] =
    &[Primitive::new("__format__", 2..=2, HELP, |m, args| lay_out(m, args, integers::integer))];

pub(crate) static FOR_FLOAT: &[Primitive] =
    &[Primitive::new("__format__", 2..=2, HELP, |m, args| lay_out(m, args, floats::float))];

pub(crate) static FOR_COMPLEX: &[Primitive] =
    &[Primitive::new("__format__", 2..=2, HELP, |m, args| lay_out(m, args, floats::complex))];

/// Writes a value of one type as a spec says.
type Writer = fn(&mut Machine, &mut Builder, Value, Spec) -> Result<()>;

fn lay_out(m: &mut Machine, args: &[Value], write: Writer) -> Result<Value> {
    let spec = match text_argument(m, args[1], "__format__() argument")? {
        "" => return text::str_value(m, args[0]),
        spec => Spec::parse(spec, || type_name(m, args[0]))?,
    };
    let mut out = Builder::default();
    write(m, &mut out, args[0], spec)?;
    Ok(out.finish(m))
}

/// The most that a fast path takes for a width, a precision or the length of a string.
const QUICK_SIZE: usize = 64;

/// The fast path of [`lay_out`].
#[inline(never)]
pub(crate) fn quick_lay_out(m: &mut Machine, value: Value, spec: Value) -> Option<Value> {
    let spec = quick_spec(exact_str(&m.heap, spec)?.text(&m.heap))?;
    Some(quick_text(m, value, spec)?.finish(m))
}

#[inline(always)]
fn quick_spec(text: &str) -> Option<Spec> {
    let spec = (text.len() <= QUICK_SIZE).then(|| Spec::parse(text, || "".into()).ok())??;
    (spec.width.max(spec.precision.unwrap_or(0)) <= QUICK_SIZE).then_some(spec)
}

/// A small value of a plain type makes so little text that its writer asks for no room.
#[inline(always)]
fn quick_text(m: &mut Machine, value: Value, spec: Spec) -> Option<Builder> {
    let write: Writer = match value {
        Value::Int(_) => integers::integer,
        Value::Float(float) if float.get().abs() < 1e30 => floats::float,
        _ if exact_str(&m.heap, value)?.length() <= QUICK_SIZE => string,
        _ => return None,
    };
    let mut out = Builder::default();
    write(m, &mut out, value, spec).ok().map(|()| out)
}

fn string(m: &mut Machine, out: &mut Builder, value: Value, spec: Spec) -> Result<()> {
    let string = as_str(m, value).ok_or_else(|| errors::wrong_receiver(m, value))?;
    spec.check_grouping('s')?;
    let refused = match spec {
        Spec { kind: Some(kind), .. } if kind != 's' => return Err(unknown_code(m, kind, value)),
        Spec { sign: Some(' '), .. } => "Space",
        Spec { sign: Some(_), .. } => "Sign",
        Spec { hides_negative_zero: true, .. } => "Negative zero coercion (z)",
        Spec { is_alternate: true, .. } => "Alternate form (#)",
        Spec { align: Some('='), .. } => "'=' alignment",
        _ => {
            let length = string.length().min(spec.precision.unwrap_or(usize::MAX));
            let (end, (before, after)) =
                (string.offset(&m.heap, length), spec.padding('<', length));
            out.repeat(m, spec.fill(), before)?;
            out.push_part(m, value, 0..end)?;
            return out.repeat(m, spec.fill(), after);
        }
    };
    Err(value_error(format!("{refused} not allowed in string format specifier")))
}

fn unknown_code(m: &Machine, kind: char, value: Value) -> Error {
    let (kind, name) = (shown(kind), type_name(m, value));
    value_error(format!("Unknown format code '{kind}' for object of type '{name}'"))
}

/// A character of a format, as errors quote it.
fn shown(character: char) -> String {
    match character.is_ascii_graphic() {
        true => character.to_string(),
        false => format!("\\x{:x}", u32::from(character)),
    }
}

/// The number that `text` starts with, which is taken off it.
#[inline(always)]
fn take_number(text: &mut &str) -> Result<Option<usize>> {
    let mut number = None;
    while let Some(digit @ b'0'..=b'9') = text.bytes().next() {
        let longer = number.unwrap_or(0_i64).checked_mul(10);
        let longer = longer.and_then(|tens| tens.checked_add((digit - b'0').into()));
        number =
            Some(longer.ok_or_else(|| value_error("Too many decimal digits in format string"))?);
        *text = &text[1..];
    }
    Ok(number.map(cast::size))
}

/// The character that `text` starts with, which is taken off it, if it is one of `choices`. They
/// must all be ASCII.
#[inline(always)]
fn take_one_of(text: &mut &str, choices: &[char]) -> Option<char> {
    let first = text.bytes().next().map(char::from).filter(|first| choices.contains(first))?;
    *text = &text[1..];
    Some(first)
}
