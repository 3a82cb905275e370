//! The operators of `int`, beyond those that the core gives every language.

use std::cmp::Ordering;

use evalapply_shared::number::Arithmetic;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{big, bit_length, is_negative, new_int};
use crate::prelude::*;
use crate::runtime::protocol::items;
use crate::runtime::types::float;
use crate::runtime::types::number::zero_division;
use crate::runtime::types::tuple::new_tuple;

const ZERO: Value = Value::Int(0);

/// Up to this size a modular power is quick enough to be done in one piece, with no interrupting.
const QUICK_MODULAR_BITS: u64 = 4096;

#[inline]
pub(crate) fn calculate(m: &mut Machine, how: Arithmetic, a: Value, b: Value) -> Result<Value> {
    match (how, b) {
        (Arithmetic::FloorDivide, ZERO) => Err(zero_division("integer division or modulo by zero")),
        (Arithmetic::Modulo, ZERO) => Err(zero_division("integer modulo by zero")),
        _ => Ok(m.arithmetic(how, a, b)?.unwrap_or(m.language.not_implemented)),
    }
}

pub(super) fn divmod(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    let quotient = calculate(m, Arithmetic::FloorDivide, a, b)?;
    let remainder = calculate(m, Arithmetic::Modulo, a, b)?;
    Ok(new_tuple(m, &[quotient, remainder]))
}

pub(crate) fn negate(m: &mut Machine, a: Value) -> Result<Value> {
    calculate(m, Arithmetic::Subtract, ZERO, a)
}

pub(crate) fn absolute(m: &mut Machine, a: Value) -> Result<Value> {
    if is_negative(m, a) { negate(m, a) } else { Ok(a) }
}

pub(super) fn bitwise(
    m: &mut Machine,
    a: Value,
    b: Value,
    operation: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Value> {
    new_int(m, operation(&big(m, a), &big(m, b)))
}

pub(super) fn shift_left(m: &mut Machine, a: Value, count: Value) -> Result<Value> {
    let count = shift_count(m, count)?;
    if a == ZERO {
        return Ok(ZERO);
    }
    m.reserve_integer(bit_length(m, a).saturating_add(count))?;
    Ok(m.heap.integer(&*big(m, a) << count))
}

pub(super) fn shift_right(m: &mut Machine, a: Value, count: Value) -> Result<Value> {
    let count = shift_count(m, count)?.min(bit_length(m, a));
    new_int(m, &*big(m, a) >> count)
}

fn shift_count(m: &Machine, count: Value) -> Result<u64> {
    u64::try_from(items::clamped(m, count)).map_err(|_| value_error("negative shift count"))
}

pub(crate) fn power(m: &mut Machine, base: Value, exponent: Value) -> Result<Value> {
    if is_negative(m, exponent) {
        let (base, exponent) = (float::of_integer(m, base)?, float::of_integer(m, exponent)?);
        return float::power(m, base, exponent);
    }
    let (base, exponent) = (big(m, base).into_owned(), big(m, exponent).into_owned());
    let power = m.integer_power(&base, &exponent)?;
    new_int(m, power)
}

/// `pow(base, exponent, modulus)`. A negative exponent asks for a power of the inverse.
pub(super) fn modular_power(
    m: &mut Machine,
    base: Value,
    exponent: Value,
    modulus: Value,
) -> Result<Value> {
    match (base, exponent, modulus) {
        (_, _, ZERO) => return Err(value_error("pow() 3rd argument cannot be 0")),
        (Value::Int(base), Value::Int(exponent @ 0..), Value::Int(modulus @ 1..)) => {
            return Ok(Value::Int(small_modular_power(base, exponent, modulus)));
        }
        _ => {}
    }
    let [base, exponent, modulus] = [base, exponent, modulus].map(|n| big(m, n).into_owned());
    let size = modulus.abs();
    let (_, mut base) = m.floor_division(&base, &size)?;
    if exponent.is_negative() {
        base = inverse(m, base, &size)?;
    }
    let power = big_modular_power(m, &base, &exponent.abs(), &size)?;
    new_int(m, power.mod_floor(&modulus))
}

fn small_modular_power(base: i64, mut exponent: i64, modulus: i64) -> i64 {
    let times = |a: i64, b: i64| cast::narrow(a as u128 * b as u128 % modulus as u128);
    let (mut power, mut square) = (1 % modulus, base.rem_euclid(modulus));
    while exponent > 0 {
        if exponent.is_odd() {
            power = times(power, square);
        }
        square = times(square, square);
        exponent /= 2;
    }
    power
}

fn big_modular_power(
    m: &mut Machine,
    base: &BigInt,
    exponent: &BigInt,
    modulus: &BigInt,
) -> Result<BigInt> {
    if exponent.bits().max(modulus.bits()) <= QUICK_MODULAR_BITS {
        m.charge(cast::size(exponent.bits()))?;
        return Ok(base.modpow(exponent, modulus));
    }
    let mut times = |a: &BigInt, b: &BigInt| {
        let product = m.integer_product(a, b)?;
        m.integer_division(&product, modulus).map(|(_, remainder)| remainder)
    };
    let mut power = BigInt::one();
    for bit in (0..exponent.bits()).rev() {
        power = times(&power, &power)?;
        if exponent.bit(bit) {
            power = times(&power, base)?;
        }
    }
    Ok(power)
}

/// The number that gives 1 when multiplied by `a`, by the extended form of Euclid's algorithm.
fn inverse(m: &mut Machine, a: BigInt, modulus: &BigInt) -> Result<BigInt> {
    // Each row is a remainder, and the multiple of `a` that it is congruent to.
    let (mut row, mut next) = ((modulus.clone(), BigInt::zero()), (a, BigInt::one()));
    while !next.0.is_zero() {
        m.reserve_integer(modulus.bits())?;
        let (quotient, remainder) = m.integer_division(&row.0, &next.0)?;
        let multiple = &row.1 - m.integer_product(&quotient, &next.1)?;
        row = std::mem::replace(&mut next, (remainder, multiple));
    }
    if !row.0.is_one() {
        return Err(value_error("base is not invertible for the given modulus"));
    }
    Ok(row.1.mod_floor(modulus))
}

/// The multiple of `unit` nearest to `size`. A tie goes to the even multiple.
pub(crate) fn nearest_multiple(m: &mut Machine, size: &BigInt, unit: &BigInt) -> Result<BigInt> {
    let (quotient, remainder) = m.integer_division(size, unit)?;
    let goes_up = match (remainder * 2u8).cmp(unit) {
        Ordering::Equal => quotient.is_odd(),
        order => order.is_gt(),
    };
    m.integer_product(&(quotient + u8::from(goes_up)), unit)
}
