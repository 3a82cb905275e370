//! Writes numbers, so that reading them gives the same again.

use evalapply_shared::number::{Digits, significant_text};
use evalapply_shared::{Result, Value, cast};

use super::Real;
use crate::Machine;
use crate::runtime::object::Object;

/// The powers of ten within which a float is written out in full.
const POSITIONAL: std::ops::Range<i32> = -7..21;
/// Python 2, on which lis.py ran, printed this many digits.
const LISPY_DIGITS: usize = 12;
/// An error message gives only the size of an integer that has more bits than this.
const BRIEF_BITS: u64 = 1 << 16;

/// `number` must be a number, and `radix` from 2 to 36.
pub(crate) fn text(m: &mut Machine, number: Value, radix: u32) -> Result<String> {
    Ok(match (number, m.heap.object(number)) {
        (Value::Big(big), _) => m.integer_text(&m.heap[big].clone(), radix)?,
        (_, Some(&Object::Ratio(above, below))) => {
            format!("{}/{}", text(m, above, radix)?, text(m, below, radix)?)
        }
        (_, Some(&Object::Complex(real, imaginary))) => {
            complex_text(&text(m, real, radix)?, &text(m, imaginary, radix)?)
        }
        _ => word_text(m, number, radix),
    })
}

/// As [`text`], but always quick.
pub(crate) fn brief_text(m: &Machine, number: Value) -> String {
    match (number, m.heap.object(number)) {
        (Value::Big(big), _) => match m.heap[big].bits() {
            ..=BRIEF_BITS => m.heap[big].to_string(),
            bits => format!("#[integer of {bits} bits]"),
        },
        (_, Some(&Object::Ratio(above, below))) => {
            format!("{}/{}", brief_text(m, above), brief_text(m, below))
        }
        (_, Some(&Object::Complex(real, imaginary))) => {
            complex_text(&brief_text(m, real), &brief_text(m, imaginary))
        }
        _ => word_text(m, number, 10),
    }
}

/// For a number that is not in the heap.
fn word_text(m: &Machine, number: Value, radix: u32) -> String {
    match number {
        Value::Int(small) if radix == 10 => small.to_string(),
        Value::Int(small) => num_bigint::BigInt::from(small).to_str_radix(radix),
        Value::Float(float) if m.language.is_lispy() => significant_text(float.get(), LISPY_DIGITS),
        Value::Float(float) => float_text(float.get(), radix),
        _ => String::new(),
    }
}

fn complex_text(real: &str, imaginary: &str) -> String {
    let real = if matches!(real, "0" | "0.0") { "" } else { real };
    match imaginary {
        "1" => format!("{real}+i"),
        "-1" => format!("{real}-i"),
        signed if signed.starts_with(['+', '-']) => format!("{real}{signed}i"),
        unsigned => format!("{real}+{unsigned}i"),
    }
}

fn float_text(float: f64, radix: u32) -> String {
    match float {
        _ if float.is_nan() => return "+nan.0".to_owned(),
        f64::INFINITY => return "+inf.0".to_owned(),
        f64::NEG_INFINITY => return "-inf.0".to_owned(),
        _ if radix != 10 => return float_in_radix(float, radix),
        _ => {}
    }
    let digits = Digits::shortest(float);
    if POSITIONAL.contains(&digits.exponent) {
        return digits.positional();
    }
    let point = if digits.digits.len() == 1 { ".0" } else { "" };
    format!("{}{point}e{:+}", digits.mantissa(), digits.exponent)
}

/// Exact when the radix is a power of two, and otherwise cut off past a float's precision.
fn float_in_radix(float: f64, radix: u32) -> String {
    let whole = Real::Inexact(float.abs().trunc()).to_integer().unwrap_or_default();
    let mut text = format!("{}{}.", if float < 0.0 { "-" } else { "" }, whole.to_str_radix(radix));
    let (mut fraction, mut significant) = (float.abs().fract(), 0);
    loop {
        fraction *= f64::from(radix);
        text.extend(char::from_digit(cast::whole_part(fraction), radix));
        significant += u32::from(significant > 0 || fraction >= 1.0);
        fraction = fraction.fract();
        if fraction == 0.0 || significant > f64::MANTISSA_DIGITS {
            return text;
        }
    }
}
