//! Reads numbers: `42`, `-1/3`, `6.02e23`, `+inf.0`, `3+4i`, `1@2`, `#xFF`, `#e0.1`.

use evalapply_shared::{Kind, Result, Value, cast};
use num_bigint::BigInt;
use num_complex::Complex64;

use super::{Number, Real, pack};
use crate::Machine;
use crate::runtime::list;

/// Reading any number but a plain integer takes time that grows as the square of its length.
const MOST_DIGITS: usize = 200_000;
/// The greatest power of ten that an exact decimal, such as `#e1e9`, may have.
const HIGHEST_EXACT_EXPONENT: u32 = 100_000;

#[derive(Clone, Copy)]
struct Notation {
    radix: u32,
    /// Set by the prefix `#e` or `#i`.
    is_exact: Option<bool>,
}

/// `None` if `text` is not a number.
pub(crate) fn parse(m: &mut Machine, text: &str, radix: u32) -> Result<Option<Value>> {
    if let Ok(small) = i64::from_str_radix(text, radix) {
        return Ok(Some(Value::Int(small)));
    }
    if radix == 10 && !could_start_number(text) {
        return Ok(None);
    }
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    if !unsigned.is_empty() && unsigned.chars().all(|digit| digit.is_digit(radix)) {
        let size = m.integer_of_digits(unsigned.as_bytes(), radix)?;
        return pack(m, Real::from(if unsigned == text { size } else { -size })).map(Some);
    }
    if text.len() > MOST_DIGITS {
        return Err(
            Kind::SYNTAX.error(format!("such a number may have at most {MOST_DIGITS} digits"))
        );
    }
    list::charge_for(m, text.len())?;
    let number = prefixed(&text.to_ascii_lowercase(), Notation { radix, is_exact: None });
    number.map(|number| pack(m, number)).transpose()
}

/// Whether a symbol spelt thus could be taken for a number.
pub(crate) fn resembles_number(text: &str) -> bool {
    if !could_start_number(text) {
        return false;
    }
    let text = text.to_ascii_lowercase();
    ["+inf.0", "-inf.0", "+nan.0", "-nan.0"].iter().any(|special| text.starts_with(special))
        || text.len() > MOST_DIGITS
        || prefixed(&text, Notation { radix: 10, is_exact: None }).is_some()
}

fn could_start_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || "+-.#".contains(first))
}

fn prefixed(mut text: &str, mut notation: Notation) -> Option<Number> {
    let mut has_radix = false;
    while let Some(rest) = text.strip_prefix('#') {
        let (letter, rest) = rest.split_at_checked(1)?;
        match letter {
            "e" | "i" if notation.is_exact.is_none() => notation.is_exact = Some(letter == "e"),
            _ if has_radix => return None,
            _ => {
                let radixes = [("b", 2), ("o", 8), ("d", 10), ("x", 16)];
                notation.radix = radixes.iter().find(|(name, _)| *name == letter)?.1;
                has_radix = true;
            }
        }
        text = rest;
    }
    complex(text, notation)
}

fn complex(text: &str, notation: Notation) -> Option<Number> {
    if let Some(real) = real(text, notation) {
        return Some(real.into());
    }
    if let Some((magnitude, angle)) = text.split_once('@') {
        let (magnitude, angle) = (real(magnitude, notation)?, real(angle, notation)?);
        return Some(match angle.is_exact_zero() {
            true => magnitude.into(),
            false => Complex64::from_polar(magnitude.to_float(), angle.to_float()).into(),
        });
    }
    // The imaginary part starts at the last sign, unless that one belongs to its exponent.
    let text = text.strip_suffix('i')?;
    let signs = text.rmatch_indices(['+', '-']).map(|(offset, _)| offset).take(2);
    signs.chain([0]).find_map(|offset| {
        let (first, second) = text.split_at(offset);
        let imaginary = match second {
            "+" => real("1", notation),
            "-" => real("-1", notation),
            _ => real(second, notation),
        }?;
        let real = if first.is_empty() { Real::ZERO } else { real(first, notation)? };
        Some(Number { real, imaginary })
    })
}

fn real(text: &str, notation: Notation) -> Option<Real> {
    let unsigned = text.strip_prefix(['+', '-']);
    let magnitude = match unsigned {
        Some("inf.0") => Real::Inexact(f64::INFINITY),
        Some("nan.0") => Real::Inexact(f64::NAN),
        _ => unsigned_real(unsigned.unwrap_or(text), notation)?,
    };
    let magnitude = match notation.is_exact {
        Some(true) => magnitude.to_exact()?,
        Some(false) => Real::Inexact(magnitude.to_float()),
        None => magnitude,
    };
    Some(if text.starts_with('-') { -&magnitude } else { magnitude })
}

fn unsigned_real(text: &str, notation: Notation) -> Option<Real> {
    let radix = notation.radix;
    if let Some((above, below)) = text.split_once('/') {
        return Real::from(digits(above, radix)?).divide(&digits(below, radix)?.into());
    }
    if let Some(integer) = digits(text, radix) {
        return Some(integer.into());
    }
    let marked = text.split_once(['e', 's', 'f', 'd', 'l']).filter(|_| radix == 10);
    let (mantissa, exponent) = marked.unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let scaled = digits(&format!("{whole}{fraction}"), radix)?;
    if radix == 10 && notation.is_exact != Some(true) {
        return format!("{mantissa}e{exponent}").parse().ok().map(Real::Inexact);
    }
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(cast::narrow(fraction.len()))?;
    let places = Some(exponent.unsigned_abs()).filter(|&places| places <= HIGHEST_EXACT_EXPONENT);
    let scale = BigInt::from(radix).pow(places?);
    let exact = if exponent < 0 { Real::fraction(scaled, scale) } else { (scaled * scale).into() };
    Some(if notation.is_exact == Some(true) { exact } else { Real::Inexact(exact.to_float()) })
}

fn digits(text: &str, radix: u32) -> Option<BigInt> {
    let are_digits = text.chars().all(|digit| digit.is_digit(radix));
    are_digits.then(|| BigInt::parse_bytes(text.as_bytes(), radix))?
}
