//! Real numbers, exact and inexact. One inexact operand makes a result inexact.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive};

use Real::{Big, Inexact, Small};

/// An exact number is a fraction with a positive denominator. It is put in lowest terms only when
/// it is packed.
#[derive(Clone)]
pub(crate) enum Real {
    /// The numerator and denominator of most exact numbers, which thus need no allocation.
    Small(i64, i64),
    /// Never zero.
    Big(BigRational),
    Inexact(f64),
}

impl Real {
    pub const ZERO: Real = Small(0, 1);

    /// The denominator must not be zero.
    pub fn fraction(above: BigInt, below: BigInt) -> Real {
        let (above, below) = if below.is_negative() { (-above, -below) } else { (above, below) };
        match (above.to_i64(), below.to_i64()) {
            (Some(0), _) => Real::ZERO,
            (Some(above), Some(below)) => Small(above, below),
            _ => Big(BigRational::new_raw(above, below)),
        }
    }

    fn wide_fraction(above: i128, below: i128) -> Real {
        match (i64::try_from(above), i64::try_from(below)) {
            (Ok(above), Ok(below @ 1..)) => Small(above, below),
            _ => Real::fraction(above.into(), below.into()),
        }
    }

    pub fn is_exact(&self) -> bool {
        !matches!(self, Inexact(_))
    }

    pub fn is_exact_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    /// How it compares with zero. `None` for NaN.
    pub fn sign(&self) -> Option<Ordering> {
        match self {
            Small(above, _) => Some(above.cmp(&0)),
            Big(ratio) => Some(ratio.numer().cmp(&BigInt::ZERO)),
            Inexact(float) => float.partial_cmp(&0.0),
        }
    }

    pub fn to_float(&self) -> f64 {
        match *self {
            Inexact(float) => float,
            Small(whole, 1) => whole as f64,
            Small(above, below) => {
                num_rational::Ratio::new_raw(above, below).to_f64().unwrap_or(f64::NAN)
            }
            Big(ref ratio) => ratio.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The numerator and denominator of its exact value. `None` for an infinity or NaN.
    pub fn to_fraction(&self) -> Option<(BigInt, BigInt)> {
        match *self {
            Small(above, below) => Some((above.into(), below.into())),
            Big(ref ratio) => Some(ratio.clone().into_raw()),
            Inexact(float) => BigRational::from_float(float).map(BigRational::into_raw),
        }
    }

    pub fn to_exact(&self) -> Option<Real> {
        match *self {
            Inexact(float) => match float.to_i64().filter(|_| float.fract() == 0.0) {
                Some(whole) => Some(Small(whole, 1)),
                None => self.to_fraction().map(|(above, below)| Real::fraction(above, below)),
            },
            _ => Some(self.clone()),
        }
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Small(_, below) => *below == 1,
            Big(ratio) => ratio.denom().is_one(),
            Inexact(float) => float.fract() == 0.0,
        }
    }

    /// `None` unless it is a whole number.
    pub fn to_integer(&self) -> Option<BigInt> {
        match self {
            _ if !self.is_integer() => None,
            Small(whole, _) => Some((*whole).into()),
            Big(ratio) => Some(ratio.numer().clone()),
            Inexact(float) => BigInt::from_f64(*float),
        }
    }

    /// Applies the rule that suits the operands. `a/b` and `c/d` are passed as `[a, b, c, d]`.
    fn combine(
        &self,
        other: &Real,
        on_small: fn([i128; 4]) -> (i128, i128),
        on_big: fn([&BigInt; 4]) -> (BigInt, BigInt),
        on_floats: fn(f64, f64) -> f64,
    ) -> Real {
        if let (&Small(a, b), &Small(c, d)) = (self, other) {
            let (above, below) = on_small([a, b, c, d].map(i128::from));
            return Real::wide_fraction(above, below);
        }
        if self.is_exact()
            && other.is_exact()
            && let (Some((a, b)), Some((c, d))) = (self.to_fraction(), other.to_fraction())
        {
            let (above, below) = on_big([&a, &b, &c, &d]);
            return Real::fraction(above, below);
        }
        Inexact(on_floats(self.to_float(), other.to_float()))
    }

    /// `None` if the divisor is an exact zero.
    pub fn divide(&self, divisor: &Real) -> Option<Real> {
        if self.is_exact_zero() && divisor.sign().is_some_and(Ordering::is_ne) {
            return Some(Real::ZERO);
        }
        (!divisor.is_exact_zero()).then(|| {
            self.combine(
                divisor,
                |[a, b, c, d]| (a * d, b * c),
                |[a, b, c, d]| (a * d, b * c),
                |x, y| x / y,
            )
        })
    }

    /// Compares exactly, so that `<` is transitive. `None` if either is NaN.
    pub fn compare(&self, other: &Real) -> Option<Ordering> {
        match (self.to_exact(), other.to_exact()) {
            (Some(a), Some(b)) => (&a - &b).sign(),
            (Some(_), None) => other.sign().map(Ordering::reverse),
            (None, Some(_)) => self.sign(),
            (None, None) => self.to_float().partial_cmp(&other.to_float()),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.sign() == Some(Ordering::Less)
    }

    pub fn abs(&self) -> Real {
        match self {
            Inexact(float) => Inexact(float.abs()),
            _ if self.is_negative() => -self,
            _ => self.clone(),
        }
    }

    pub fn floor(&self) -> Real {
        match self {
            Small(above, below) => Small(above.div_euclid(*below), 1),
            Big(ratio) => ratio.numer().div_floor(ratio.denom()).into(),
            Inexact(float) => Inexact(float.floor()),
        }
    }

    pub fn ceiling(&self) -> Real {
        -&(-self).floor()
    }

    pub fn truncate(&self) -> Real {
        if self.is_negative() { self.ceiling() } else { self.floor() }
    }

    /// A half goes to the even neighbour.
    pub fn round(&self) -> Real {
        if let Inexact(float) = self {
            return Inexact(float.round_ties_even());
        }
        let raised = self + &Small(1, 2);
        let nearest = raised.floor();
        let is_tie = (&raised - &nearest).is_exact_zero();
        if is_tie { &(&nearest * &Small(1, 2)).floor() * &Small(2, 1) } else { nearest }
    }
}

impl From<BigInt> for Real {
    fn from(integer: BigInt) -> Real {
        integer
            .to_i64()
            .map_or_else(|| Big(BigRational::from_integer(integer)), |small| Small(small, 1))
    }
}

impl Add for &Real {
    type Output = Real;

    fn add(self, other: &Real) -> Real {
        self.combine(
            other,
            |[a, b, c, d]| (a * d + c * b, b * d),
            |[a, b, c, d]| (a * d + c * b, b * d),
            |x, y| x + y,
        )
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: &Real) -> Real {
        self.add(&-other)
    }
}

impl Mul for &Real {
    type Output = Real;

    /// Nothing can make an exact zero bigger, so such a product is exact.
    fn mul(self, other: &Real) -> Real {
        if self.is_exact_zero() || other.is_exact_zero() {
            return Real::ZERO;
        }
        self.combine(
            other,
            |[a, b, c, d]| (a * c, b * d),
            |[a, b, c, d]| (a * c, b * d),
            |x, y| x * y,
        )
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        match *self {
            Small(above, below) => Real::wide_fraction(-i128::from(above), below.into()),
            Big(ref ratio) => Big(-ratio),
            Inexact(float) => Inexact(-float),
        }
    }
}
