//! The four operations, comparison and powers, on numbers of any level of the tower.

use std::cmp::Ordering;

use evalapply_shared::number::{Arithmetic, elementary, quick_compare};
use evalapply_shared::{Result, Value};
use num_bigint::BigInt;
use num_integer::Roots;
use num_traits::{One, Signed, ToPrimitive};

use super::{Number, Real, division_by_zero, pack, real, unpack};
use crate::Machine;

/// A power such as `(expt 8 1/3)` is exact if it can be, for roots up to this degree.
const HIGHEST_EXACT_ROOT: u32 = 64;

/// The core's answer, when both operands are its own and neither is too big to be a float.
fn in_core(m: &mut Machine, operation: Arithmetic, a: Value, b: Value) -> Result<Option<Value>> {
    match (a, b) {
        (Value::Big(_), Value::Float(_)) | (Value::Float(_), Value::Big(_)) => Ok(None),
        _ => m.arithmetic(operation, a, b),
    }
}

pub(crate) fn add(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    if let Some(sum) = in_core(m, Arithmetic::Add, a, b)? {
        return Ok(sum);
    }
    let (a, b) = (unpack(m, a)?, unpack(m, b)?);
    pack(m, Number { real: &a.real + &b.real, imaginary: &a.imaginary + &b.imaginary })
}

pub(crate) fn subtract(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    if let Some(difference) = in_core(m, Arithmetic::Subtract, a, b)? {
        return Ok(difference);
    }
    let (a, b) = (unpack(m, a)?, unpack(m, b)?);
    pack(m, Number { real: &a.real - &b.real, imaginary: &a.imaginary - &b.imaginary })
}

pub(crate) fn multiply(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    let has_exact_zero = (a == Value::Int(0) || b == Value::Int(0)) && !m.language.is_lispy();
    if !has_exact_zero && let Some(product) = in_core(m, Arithmetic::Multiply, a, b)? {
        return Ok(product);
    }
    let product = product(&unpack(m, a)?, &unpack(m, b)?);
    pack(m, product)
}

fn product(a: &Number, b: &Number) -> Number {
    Number {
        real: &(&a.real * &b.real) - &(&a.imaginary * &b.imaginary),
        imaginary: &(&a.real * &b.imaginary) + &(&a.imaginary * &b.real),
    }
}

pub(crate) fn divide(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    if let (Value::Int(a), Value::Int(b), false) = (a, b, m.language.is_lispy())
        && a.checked_rem(b) == Some(0)
    {
        return Ok(Value::Int(a / b));
    }
    let (a, b) = (unpack(m, a)?, unpack(m, b)?);
    let quotient = quotient(&a, &b).ok_or_else(division_by_zero)?;
    match m.language.is_lispy() {
        true if b.to_complex() == 0.0.into() => Err(division_by_zero()),
        true if quotient.is_real() => Ok(quotient.real.to_float().into()),
        _ => pack(m, quotient),
    }
}

fn quotient(a: &Number, b: &Number) -> Option<Number> {
    if a.is_real() && b.is_real() {
        return a.real.divide(&b.real).map(Number::from);
    }
    let conjugate = Number { real: b.real.clone(), imaginary: -&b.imaginary };
    let (above, below) = (product(a, &conjugate), product(b, &conjugate).real);
    Some(Number { real: above.real.divide(&below)?, imaginary: above.imaginary.divide(&below)? })
}

/// Orders two real numbers. `None` if either is NaN.
pub(crate) fn compare(m: &Machine, a: Value, b: Value) -> Result<Option<Ordering>> {
    Ok(match (quick_compare(a, b), m.heap.number(a), m.heap.number(b)) {
        (Some(order), ..) => Some(order),
        (_, Some(a), Some(b)) => a.compare(b),
        _ => real(m, a)?.compare(&real(m, b)?),
    })
}

pub(crate) fn is_same(m: &Machine, a: Value, b: Value) -> Result<bool> {
    let same = Some(Ordering::Equal);
    if let (Some(a), Some(b)) = (m.heap.number(a), m.heap.number(b)) {
        return Ok(a.compare(b) == same);
    }
    let (a, b) = (unpack(m, a)?, unpack(m, b)?);
    Ok(a.real.compare(&b.real) == same && a.imaginary.compare(&b.imaginary) == same)
}

pub(crate) fn power(m: &mut Machine, base: Value, exponent: Value) -> Result<Value> {
    if let (Value::Int(base), Value::Int(exponent)) = (base, exponent)
        && let Some(small) = exponent.try_into().ok().and_then(|times| base.checked_pow(times))
    {
        return Ok(Value::Int(small));
    }
    let (z, w) = (unpack(m, base)?, unpack(m, exponent)?);
    if w.is_real()
        && w.is_exact()
        && (z.is_exact() || !z.is_real())
        && let Some((times, degree)) = w.real.to_fraction()
    {
        if degree.is_one() {
            return whole_power(m, base, &times);
        }
        let degree = degree.to_u32().filter(|&degree| z.is_real() && degree <= HIGHEST_EXACT_ROOT);
        if let Some(degree) = degree
            && let Some(root) = exact_root(m, &z.real, degree)?
        {
            let root = pack(m, root)?;
            return whole_power(m, root, &times);
        }
    }
    let (x, y) = (z.to_complex(), w.to_complex());
    if z.is_real() && w.is_real() && (x.re >= 0.0 || y.re.fract() == 0.0 || x.re.is_nan()) {
        return Ok(elementary::powf(x.re, y.re).into());
    }
    pack(m, if x == 0.0.into() { x } else { (x.ln() * y).exp() })
}

/// The exact root of that degree, if `power` is exact, not negative, and has one.
pub(crate) fn exact_root(m: &mut Machine, power: &Real, degree: u32) -> Result<Option<Real>> {
    let may_have_one = power.is_exact() && !power.is_negative();
    let Some((above, below)) = may_have_one.then(|| power.to_fraction()).flatten() else {
        return Ok(None);
    };
    let mut root_of = |power: BigInt| -> Result<Option<BigInt>> {
        if let Some(power) = power.to_u64() {
            let root = power.nth_root(degree);
            return Ok((root.pow(degree) == power).then(|| root.into()));
        }
        let root = m.integer_root(&power, degree)?;
        Ok((m.integer_power(&root, &degree.into())? == power).then_some(root))
    };
    Ok(root_of(above)?.zip(root_of(below)?).map(|(above, below)| Real::fraction(above, below)))
}

/// By repeated squaring.
fn whole_power(m: &mut Machine, base: Value, exponent: &BigInt) -> Result<Value> {
    let (magnitude, mut result) = (exponent.abs(), Value::Int(1));
    if let Some((above, below)) = super::as_real(m, base).and_then(|real| real.to_fraction()) {
        let (above, below) =
            (m.integer_power(&above, &magnitude)?, m.integer_power(&below, &magnitude)?);
        result = pack(m, Real::fraction(above, below))?;
    } else {
        for bit in (0..magnitude.bits()).rev() {
            m.charge(1)?;
            result = multiply(m, result, result)?;
            if magnitude.bit(bit) {
                result = multiply(m, result, base)?;
            }
        }
    }
    if exponent.is_negative() { divide(m, Value::Int(1), result) } else { Ok(result) }
}
