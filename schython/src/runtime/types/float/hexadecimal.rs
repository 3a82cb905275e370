//! Floats in hexadecimal, as in `0x1.8p+1`.

use evalapply_shared::number::{Arithmetic, float_text};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::prelude::*;
use crate::runtime::types::int::arithmetic::calculate;
use crate::runtime::types::int::new_int;
use crate::runtime::types::number::Numeric;

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i64 = 1023;
/// Two to this power is far too big for a float, and its reciprocal far too small.
const OUT_OF_REACH: i64 = 2000;

pub(super) fn to_hex(float: f64) -> String {
    if !float.is_finite() {
        return float_text(float);
    }
    let sign = if float.is_sign_negative() { "-" } else { "" };
    let bits = float.abs().to_bits();
    let fraction = bits & ((1 << FRACTION_BITS) - 1);
    match (bits >> FRACTION_BITS) as i64 {
        0 if fraction == 0 => format!("{sign}0x0.0p+0"),
        0 => format!("{sign}0x0.{fraction:013x}p{:+}", 1 - EXPONENT_BIAS),
        biased => format!("{sign}0x1.{fraction:013x}p{:+}", biased - EXPONENT_BIAS),
    }
}

pub(super) fn from_hex(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some(text) = read_text(m, args[1]) else {
        return Err(type_error("bad argument type for built-in operation"));
    };
    let text = text.trim().to_ascii_lowercase();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(&text);
    let size = match unsigned {
        "inf" | "infinity" => f64::INFINITY,
        "nan" => f64::NAN,
        _ => {
            let (mantissa, exponent) = read(unsigned)
                .ok_or_else(|| value_error("invalid hexadecimal floating-point string"))?;
            scale(m, mantissa, exponent)?
        }
    };
    m.call(args[0], &[if text.starts_with('-') { -size } else { size }.into()])
}

/// An integer, and the power of two to multiply it by.
fn read(text: &str) -> Option<(BigInt, i64)> {
    let text = text.strip_prefix("0x").unwrap_or(text);
    let (mantissa, exponent) = text.split_once('p').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let digits =
        Some(digits).filter(|digits| digits.chars().all(|digit| digit.is_ascii_hexdigit()));
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    Some((BigInt::parse_bytes(digits?.as_bytes(), 16)?, exponent))
}

/// Dividing one integer by another rounds just once, even for the tiniest floats.
fn scale(m: &mut Machine, mantissa: BigInt, exponent: i64) -> Result<f64> {
    let too_large = || Kind::OVERFLOW.error("hexadecimal value too large to represent as a float");
    let size = mantissa.bits() as i64 + exponent;
    if mantissa.is_zero() || size < -OUT_OF_REACH {
        return Ok(0.0);
    }
    if size > OUT_OF_REACH {
        return Err(too_large());
    }
    let numerator = new_int(m, mantissa << exponent.max(0))?;
    let denominator = new_int(m, BigInt::one() << (-exponent).max(0))?;
    match calculate(m, Arithmetic::Divide, numerator, denominator) {
        Err(error) if errors::is(m, &error, Kind::OVERFLOW) => Err(too_large()),
        quotient => f64::receiver(m, quotient?),
    }
}
