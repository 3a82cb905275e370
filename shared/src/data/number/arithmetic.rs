//! Arithmetic. An integer that overflows a word becomes a big one; a float makes the result a float.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::large::is_one_piece;
use crate::{Kind, Language, Machine, Result, Value};

/// Integers up to this size are exact as floats.
const EXACT_IN_FLOAT: u64 = 1 << f64::MANTISSA_DIGITS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// Always gives a float.
    Divide,
    /// Rounds down, so that `Modulo` has the sign of the divisor.
    FloorDivide,
    Modulo,
}

/// The fast path of [`Machine::arithmetic`]: word-sized numbers, when nothing can go wrong.
#[inline(always)]
pub fn quick_arithmetic(operation: Arithmetic, a: Value, b: Value) -> Option<Value> {
    if let (Value::Int(a), Value::Int(b)) = (a, b) {
        match operation {
            Arithmetic::Add => return a.checked_add(b).map(Value::Int),
            Arithmetic::Subtract => return a.checked_sub(b).map(Value::Int),
            Arithmetic::Multiply => return a.checked_mul(b).map(Value::Int),
            Arithmetic::FloorDivide => return (b > 0).then(|| Value::Int(a.div_euclid(b))),
            Arithmetic::Modulo => return (b > 0).then(|| Value::Int(a.rem_euclid(b))),
            Arithmetic::Divide => {}
        }
    }
    let (a, b) = (exact_float(a)?, exact_float(b)?);
    match operation {
        Arithmetic::Add => Some((a + b).into()),
        Arithmetic::Subtract => Some((a - b).into()),
        Arithmetic::Multiply => Some((a * b).into()),
        Arithmetic::Divide if b != 0.0 => Some((a / b).into()),
        _ => None,
    }
}

/// The fast path of [`Number::compare`](super::Number::compare).
#[inline(always)]
pub fn quick_compare(a: Value, b: Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => Some(a.cmp(&b)),
        _ => exact_float(a)?.partial_cmp(&exact_float(b)?),
    }
}

#[inline(always)]
fn exact_float(value: Value) -> Option<f64> {
    match value {
        Value::Float(float) => Some(float.get()),
        Value::Int(small) if small.unsigned_abs() <= EXACT_IN_FLOAT => Some(small as f64),
        _ => None,
    }
}

impl<L: Language> Machine<L> {
    /// `None` if either operand is not a number. Any division by zero is an error.
    pub fn arithmetic(
        &mut self,
        operation: Arithmetic,
        a: Value,
        b: Value,
    ) -> Result<Option<Value>> {
        if let Some(result) = quick_arithmetic(operation, a, b) {
            return Ok(Some(result));
        }
        let (Some(a), Some(b)) = (self.heap.number(a), self.heap.number(b)) else {
            return Ok(None);
        };
        let is_division =
            matches!(operation, Arithmetic::Divide | Arithmetic::FloorDivide | Arithmetic::Modulo);
        if is_division && b.is_zero() {
            return Err(Kind::ZERO_DIVISION.error("division by zero"));
        }
        let (Some(x), Some(y)) = (a.to_integer(), b.to_integer()) else {
            return Ok(Some(float_arithmetic(operation, a.to_float()?, b.to_float()?).into()));
        };
        let (x, y) = (&*x, &*y);
        let longest = x.bits().max(y.bits());
        let result = match operation {
            Arithmetic::Add => x + y,
            Arithmetic::Subtract => x - y,
            Arithmetic::Divide => return Ok(Some(nearest_quotient(x, y)?.into())),
            _ if !is_one_piece(x.bits(), y.bits()) => {
                self.long_arithmetic(operation, &x.clone(), &y.clone())?
            }
            Arithmetic::Multiply => x * y,
            Arithmetic::FloorDivide => Integer::div_floor(x, y),
            Arithmetic::Modulo => x.mod_floor(y),
        };
        self.reserve_integer(longest.max(result.bits()))?;
        Ok(Some(self.heap.integer(result)))
    }

    #[cold]
    fn long_arithmetic(&mut self, operation: Arithmetic, x: &BigInt, y: &BigInt) -> Result<BigInt> {
        match operation {
            Arithmetic::FloorDivide => Ok(self.floor_division(x, y)?.0),
            Arithmetic::Modulo => Ok(self.floor_division(x, y)?.1),
            _ => self.integer_product(x, y),
        }
    }
}

fn float_arithmetic(operation: Arithmetic, a: f64, b: f64) -> f64 {
    match operation {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Modulo => match a % b {
            0.0 => 0.0_f64.copysign(b),
            remainder if (remainder < 0.0) != (b < 0.0) => remainder + b,
            remainder => remainder,
        },
        Arithmetic::FloorDivide => {
            // `%` is exact, so this agrees with `Modulo` where `(a / b).floor()` would not.
            let remainder = a % b;
            let overshoots = remainder != 0.0 && (remainder < 0.0) != (b < 0.0);
            match ((a - remainder) / b - f64::from(overshoots)).round() {
                0.0 => 0.0_f64.copysign(a / b),
                quotient => quotient,
            }
        }
    }
}

/// Divides exactly and rounds once, so it is right even for integers too big to be floats.
fn nearest_quotient(a: &BigInt, b: &BigInt) -> Result<f64> {
    let quotient = BigRational::new_raw(a.clone(), b.clone()).to_f64();

    quotient
        .filter(|quotient| quotient.is_finite())
        .map(|quotient| if a.is_zero() && b.is_negative() { -0.0 } else { quotient })
        .ok_or_else(|| Kind::OVERFLOW.error("integer division result too large for a float"))
}
