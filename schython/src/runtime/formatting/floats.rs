//! Floats and complex numbers as a format spec wants them.

use evalapply_shared::number::float_text;

use super::spec::{Numeral, Spec};
use super::unknown_code;
use crate::prelude::*;
use crate::runtime::types::float::{scaled, shortest_text};
use crate::runtime::types::str::{Builder, reserve_text};

/// Beyond this many places, every float's digits are zeros.
const EXACT_PLACES: usize = 1100;
const USUAL_PRECISION: usize = 6;

pub(super) fn float(m: &mut Machine, out: &mut Builder, value: Value, spec: Spec) -> Result<()> {
    let Value::Float(float) = plain(m, value) else { return Err(errors::wrong_receiver(m, value)) };
    spec.check_grouping('g')?;
    match spec.kind {
        Some(kind) if !matches!(kind, 'e'..='g' | 'E'..='G' | 'n' | '%') => {
            Err(unknown_code(m, kind, value))
        }
        _ => write(m, out, float.get(), spec),
    }
}

pub(super) fn complex(m: &mut Machine, out: &mut Builder, value: Value, spec: Spec) -> Result<()> {
    let Some(&Object::Complex(z)) = m.heap.object(plain(m, value)) else {
        return Err(errors::wrong_receiver(m, value));
    };
    spec.check_grouping('g')?;
    if let Some(kind) = spec.kind.filter(|&kind| !"eEfFgGn".contains(kind)) {
        return Err(unknown_code(m, kind, value));
    } else if spec.fill() == '0' {
        return Err(value_error("Zero padding is not allowed in complex format specifier"));
    } else if spec.align == Some('=') {
        return Err(value_error("'=' alignment flag is not allowed in complex format specifier"));
    }
    let (mut text, part) = (Builder::default(), Spec { width: 0, ..spec });
    let has_real_part = spec.kind.is_some() || z.re != 0.0 || z.re.is_sign_negative();
    let (open, close) = if has_real_part && spec.kind.is_none() { ("(", "j)") } else { ("", "j") };
    text.push(m, open)?;
    if has_real_part {
        write_in_style(m, &mut text, z.re, part, Whole::Bare)?;
    }
    let sign = if has_real_part { Some('+') } else { spec.sign };
    write_in_style(m, &mut text, z.im, Spec { sign, ..part }, Whole::Bare)?;
    text.push(m, close)?;
    let whole = Spec { sign: None, ..spec };
    whole.write_number(m, out, Numeral { tail: &text, ..Numeral::default() })
}

/// How a whole number ends when the spec names no kind.
#[derive(Clone, Copy, PartialEq)]
enum Whole {
    Bare,
    PointZero,
}

pub(super) fn write(m: &mut Machine, out: &mut Builder, float: f64, spec: Spec) -> Result<()> {
    write_in_style(
        m,
        out,
        float,
        spec,
        if spec.kind.is_none() { Whole::PointZero } else { Whole::Bare },
    )
}

fn write_in_style(
    m: &mut Machine,
    out: &mut Builder,
    float: f64,
    spec: Spec,
    whole: Whole,
) -> Result<()> {
    let precision = spec.precision.unwrap_or(0);
    i32::try_from(precision).map_err(|_| value_error("precision too big"))?;
    reserve_text(m, precision)?;
    let is_percentage = spec.kind == Some('%');
    let mut text = magnitude(if is_percentage { float * 100.0 } else { float }.abs(), spec, whole);
    let is_zero = || text.split('e').next().is_some_and(|size| size.parse() == Ok(0.0));
    let is_negative =
        float.is_sign_negative() && !float.is_nan() && !(spec.hides_negative_zero && is_zero());
    if is_percentage {
        text.push('%');
    } else if spec.kind.is_some_and(|kind| kind.is_ascii_uppercase()) {
        text.make_ascii_uppercase();
    }
    let (digits, tail) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    spec.write_number(m, out, Numeral { is_negative, prefix: "", digits, tail })
}

fn magnitude(size: f64, spec: Spec, whole: Whole) -> String {
    let precision = spec.precision.unwrap_or(USUAL_PRECISION);
    let (mut text, exponent) = match spec.kind {
        _ if !size.is_finite() => return float_text(size),
        Some('f' | 'F' | '%') => (fixed(size, precision), None),
        Some('e' | 'E') => scientific(size, precision),
        None if spec.precision.is_none() => {
            let (text, exponent) = split_exponent(&shortest_text(size));
            (text.trim_end_matches(".0").to_owned(), exponent)
        }
        _ => general(size, precision.max(1), spec, whole),
    };
    if spec.is_alternate && !text.contains('.') {
        text.push('.');
    }
    match exponent {
        Some(exponent) => format!("{text}e{exponent:+03}"),
        None if whole == Whole::Bare => text,
        None if text.ends_with('.') => text + "0",
        None if !text.contains('.') => text + ".0",
        None => text,
    }
}

fn fixed(size: f64, places: usize) -> String {
    if let Some(mut units) = scaled(size, places) {
        // From the last digit to the first. There is room for a `%` too.
        let mut text = Vec::with_capacity(24);
        while units > 0 || text.len() <= places {
            if text.len() == places && places > 0 {
                text.push(b'.');
            }
            text.push(b'0' + (units % 10) as u8);
            units /= 10;
        }
        text.reverse();
        return String::from_utf8(text).unwrap_or_default();
    }
    format!("{size:.*}", places.min(EXACT_PLACES))
        + &"0".repeat(places.saturating_sub(EXACT_PLACES))
}

fn scientific(size: f64, places: usize) -> (String, Option<i64>) {
    let (text, exponent) = split_exponent(&format!("{size:.*e}", places.min(EXACT_PLACES)));
    (text + &"0".repeat(places.saturating_sub(EXACT_PLACES)), exponent)
}

fn split_exponent(text: &str) -> (String, Option<i64>) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, ""));
    (mantissa.to_owned(), exponent.parse().ok())
}

/// So many significant digits, with an exponent only for a very large or small number.
fn general(size: f64, digits: usize, spec: Spec, whole: Whole) -> (String, Option<i64>) {
    let (mut text, mut exponent) = scientific(size, digits - 1);
    let too_large = digits as i64 - i64::from(whole == Whole::PointZero);
    if let Some(small) = exponent.take_if(|exponent| (-4..too_large).contains(exponent)) {
        text = fixed(size, cast::size(digits as i64 - 1 - small));
    }
    if !spec.is_alternate && text.contains('.') {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    (text, exponent)
}
