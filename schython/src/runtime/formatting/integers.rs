//! Integers as a format spec wants them.

use compact_str::{CompactString, ToCompactString, format_compact};
use num_traits::Signed;

use super::spec::{Numeral, Spec};
use super::{floats, unknown_code};
use crate::prelude::*;
use crate::runtime::builtins::text::character;
use crate::runtime::types::str::Builder;
use crate::runtime::types::{float, int};

pub(super) fn integer(m: &mut Machine, out: &mut Builder, value: Value, spec: Spec) -> Result<()> {
    let integer = int::as_int(m, value).ok_or_else(|| errors::wrong_receiver(m, value))?;
    spec.check_grouping('d')?;
    let refused = match spec.kind.unwrap_or('d') {
        'e'..='g' | 'E'..='G' | '%' => {
            return floats::write(m, out, float::of_integer(m, integer)?, spec);
        }
        kind if !matches!(kind, 'b'..='d' | 'n' | 'o' | 'x' | 'X') => {
            return Err(unknown_code(m, kind, value));
        }
        _ if spec.precision.is_some() => "Precision not allowed in integer format specifier",
        _ if spec.hides_negative_zero => {
            "Negative zero coercion (z) not allowed in integer format specifier"
        }
        'c' if spec.sign.is_some() => "Sign not allowed with integer format specifier 'c'",
        'c' if spec.is_alternate => {
            "Alternate form (#) not allowed with integer format specifier 'c'"
        }
        'c' => {
            let tail = &character_for(integer)?.to_string();
            return spec.write_number(m, out, Numeral { tail, ..Numeral::default() });
        }
        _ => return write(m, out, integer, spec),
    };
    Err(value_error(refused))
}

pub(super) fn character_for(integer: Value) -> Result<char> {
    let found = if let Value::Int(code) = integer { character(code)? } else { None };
    found.ok_or_else(|| Kind::OVERFLOW.error("%c arg not in range(0x110000)"))
}

/// A precision, which only `%` allows, is the fewest digits to write.
pub(super) fn write(m: &mut Machine, out: &mut Builder, integer: Value, spec: Spec) -> Result<()> {
    let (radix, prefix) = match spec.kind {
        Some('b') => (2, "0b"),
        Some('o') => (8, "0o"),
        Some('x') => (16, "0x"),
        Some('X') => (16, "0X"),
        _ => (10, ""),
    };
    let mut digits = magnitude(m, integer, radix)?;
    if spec.kind == Some('X') {
        digits.make_ascii_uppercase();
    }
    if let Some(zeros) = spec.precision.and_then(|fewest| fewest.checked_sub(digits.len())) {
        m.reserve(zeros)?;
        digits.insert_str(0, &"0".repeat(zeros));
    }
    let prefix = if spec.is_alternate { prefix } else { "" };
    let is_negative = int::is_negative(m, integer);
    spec.write_number(m, out, Numeral { is_negative, prefix, digits: &digits, tail: "" })
}

fn magnitude(m: &mut Machine, integer: Value, radix: u32) -> Result<CompactString> {
    Ok(match (integer, radix) {
        (Value::Int(small), 10) => small.unsigned_abs().to_compact_string(),
        (Value::Int(small), 2) => format_compact!("{:b}", small.unsigned_abs()),
        (Value::Int(small), 8) => format_compact!("{:o}", small.unsigned_abs()),
        (Value::Int(small), _) => format_compact!("{:x}", small.unsigned_abs()),
        (_, 10) => int::text::decimal(m, integer)?.trim_start_matches('-').into(),
        _ => m.integer_text(&int::big(m, integer).abs(), radix)?.into(),
    })
}
