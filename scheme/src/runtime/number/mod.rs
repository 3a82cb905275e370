//! The numeric tower: the core's integers and floats, with fractions and complex numbers on top.
//!
//! The core does the arithmetic that stays among its own numbers. For the rest, a value is unpacked
//! into a [`Number`], computed with, and packed again into the lowest level that holds the result.

mod arithmetic;
mod parse;
mod real;
mod text;

use evalapply_shared::{Error, Kind, Result, Value};
use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::One;

pub(crate) use arithmetic::{add, compare, divide, exact_root, is_same, multiply, power, subtract};
pub(crate) use parse::{parse, resembles_number};
pub(crate) use real::Real;
pub(crate) use text::{brief_text, text};

use crate::runtime::expect::Expect;
use crate::runtime::object::Object;
use crate::{Heap, Machine};

/// The size of a numerator, a denominator, or a part of an exact complex number. Arithmetic on
/// those cannot be interrupted, so this is what bounds the wait after Ctrl-C.
const MAX_PART_BITS: u64 = 1 << 22;

/// Any number. A real one has an exact zero for its imaginary part.
#[derive(Clone)]
pub(crate) struct Number {
    pub real: Real,
    pub imaginary: Real,
}

impl Number {
    pub fn is_exact(&self) -> bool {
        self.real.is_exact() && self.imaginary.is_exact()
    }

    pub fn is_real(&self) -> bool {
        self.imaginary.is_exact_zero()
    }

    pub fn to_complex(&self) -> Complex64 {
        Complex64::new(self.real.to_float(), self.imaginary.to_float())
    }
}

impl From<Real> for Number {
    fn from(real: Real) -> Number {
        Number { real, imaginary: Real::ZERO }
    }
}

impl From<Complex64> for Number {
    fn from(complex: Complex64) -> Number {
        Number { real: Real::Inexact(complex.re), imaginary: Real::Inexact(complex.im) }
    }
}

#[inline]
pub(crate) fn is_number(heap: &Heap, value: Value) -> bool {
    matches!(value, Value::Int(_) | Value::Big(_) | Value::Float(_))
        || matches!(heap.object(value), Some(Object::Ratio(..) | Object::Complex(..)))
}

/// Unpacks a real number. In the lispy dialect the booleans count as 1 and 0.
pub(crate) fn as_real(m: &Machine, value: Value) -> Option<Real> {
    Some(match (value, m.heap.object(value)) {
        (Value::Int(small), _) => Real::Small(small, 1),
        (Value::Big(big), _) => m.heap.read_big(big).clone().into(),
        (Value::Float(float), _) => Real::Inexact(float.get()),
        (_, Some(&Object::Ratio(above, below))) => {
            as_real(m, above)?.divide(&as_real(m, below)?)?
        }
        (Value::True | Value::False, _) if m.language.is_lispy() => {
            Real::Small((value == Value::True).into(), 1)
        }
        _ => return None,
    })
}

pub(crate) fn real(m: &Machine, value: Value) -> Result<Real> {
    let expected = if is_number(&m.heap, value) { "a real number" } else { "a number" };
    as_real(m, value).ok_or_else(|| m.wrong_type(expected, value))
}

pub(crate) fn float(m: &Machine, value: Value) -> Result<f64> {
    Ok(real(m, value)?.to_float())
}

/// Unpacks an integer, and says whether it was exact: `2.0` is an integer too.
pub(crate) fn integer(m: &Machine, value: Value) -> Result<(BigInt, bool)> {
    let whole = as_real(m, value).and_then(|real| Some((real.to_integer()?, real.is_exact())));
    whole.ok_or_else(|| m.wrong_type("an integer", value))
}

pub(crate) fn unpack(m: &Machine, value: Value) -> Result<Number> {
    match m.heap.object(value) {
        Some(&Object::Complex(a, b)) => Ok(Number { real: real(m, a)?, imaginary: real(m, b)? }),
        _ => real(m, value).map(Number::from),
    }
}

pub(crate) fn pack(m: &mut Machine, number: impl Into<Number>) -> Result<Value> {
    let number: Number = number.into();
    if number.is_real() {
        return pack_real(m, number.real);
    }
    let number = if number.is_exact() { number } else { number.to_complex().into() };
    let (real, imaginary) = (pack_real(m, number.real)?, pack_real(m, number.imaginary)?);
    for part in [real, imaginary] {
        if let Value::Big(big) = part {
            check_part(m.heap[big].bits())?;
        }
    }
    Ok(m.heap.alloc(Object::Complex(real, imaginary)))
}

fn pack_real(m: &mut Machine, real: Real) -> Result<Value> {
    let (above, below) = match real {
        Real::Inexact(float) => return Ok(float.into()),
        Real::Small(whole, 1) => return Ok(Value::Int(whole)),
        Real::Small(above, below) => {
            let common = above.unsigned_abs().gcd(&below.unsigned_abs()) as i64;
            (Value::Int(above / common), Value::Int(below / common))
        }
        Real::Big(ratio) => {
            let (above, below) = ratio.into_raw();
            m.reserve_integer(above.bits().max(below.bits()))?;
            let (above, below) = lowest_terms(m, above, below)?;
            (m.heap.integer(above), m.heap.integer(below))
        }
    };
    Ok(if below == Value::Int(1) { above } else { m.heap.alloc(Object::Ratio(above, below)) })
}

fn lowest_terms(m: &mut Machine, above: BigInt, below: BigInt) -> Result<(BigInt, BigInt)> {
    if below.is_one() {
        return Ok((above, below));
    }
    let common = m.integer_gcd(&above, &below)?;
    let terms = (m.integer_division(&above, &common)?.0, m.integer_division(&below, &common)?.0);
    if !terms.1.is_one() {
        check_part(terms.0.bits().max(terms.1.bits()))?;
    }
    Ok(terms)
}

fn check_part(bits: u64) -> Result<()> {
    if bits <= MAX_PART_BITS {
        return Ok(());
    }
    let message = format!("a part of this exact number would have more than {MAX_PART_BITS} bits");
    Err(Kind::OVERFLOW.error(message).help("to work with approximations, start from 1.0, not 1"))
}

pub(crate) fn pack_integer(m: &mut Machine, integer: BigInt, is_exact: bool) -> Result<Value> {
    let real = Real::from(integer);
    pack_real(m, if is_exact { real } else { Real::Inexact(real.to_float()) })
}

pub(crate) fn division_by_zero() -> Error {
    Kind::ZERO_DIVISION.error("division by zero")
}
