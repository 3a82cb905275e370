//! Real numbers, exact and inexact. One inexact operand makes a result inexact.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

#[derive(Clone)]
pub(crate) enum Real {
    /// Its denominator is positive. It is put in lowest terms only when it is packed.
    Exact(BigRational),
    Inexact(f64),
}

impl Real {
    /// The denominator must not be zero.
    pub fn fraction(numerator: BigInt, denominator: BigInt) -> Real {
        Real::Exact(match denominator.is_negative() {
            true => BigRational::new_raw(-numerator, -denominator),
            false => BigRational::new_raw(numerator, denominator),
        })
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Real::Exact(_))
    }

    pub fn is_exact_zero(&self) -> bool {
        matches!(self, Real::Exact(ratio) if ratio.is_zero())
    }

    /// How it compares with zero. `None` for NaN.
    pub fn sign(&self) -> Option<Ordering> {
        match self {
            Real::Exact(ratio) => Some(ratio.numer().cmp(&BigInt::ZERO)),
            Real::Inexact(float) => float.partial_cmp(&0.0),
        }
    }

    pub fn to_float(&self) -> f64 {
        match self {
            Real::Exact(ratio) if ratio.denom().is_one() => ratio.numer().to_f64(),
            Real::Exact(ratio) => ratio.to_f64(),
            Real::Inexact(float) => Some(*float),
        }
        .unwrap_or(f64::NAN)
    }

    /// `None` for an infinity or NaN.
    pub fn to_exact(&self) -> Option<BigRational> {
        match self {
            Real::Exact(ratio) => Some(ratio.clone()),
            Real::Inexact(float) => BigRational::from_float(*float),
        }
    }

    /// `None` unless it is a whole number.
    pub fn to_integer(&self) -> Option<BigInt> {
        match self {
            Real::Exact(ratio) => ratio.denom().is_one().then(|| ratio.numer().clone()),
            Real::Inexact(float) => BigInt::from_f64(*float).filter(|_| float.fract() == 0.0),
        }
    }

    /// `None` if the divisor is an exact zero.
    pub fn divide(&self, divisor: &Real) -> Option<Real> {
        Some(match (self, divisor) {
            _ if divisor.is_exact_zero() => return None,
            (Real::Exact(a), Real::Exact(b)) => {
                Real::fraction(a.numer() * b.denom(), a.denom() * b.numer())
            }
            _ => Real::Inexact(self.to_float() / divisor.to_float()),
        })
    }

    /// Compares exactly, so that `<` is transitive. `None` if either is NaN.
    pub fn compare(&self, other: &Real) -> Option<Ordering> {
        match (self.to_exact(), other.to_exact()) {
            (Some(a), Some(b)) => Some((a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))),
            (Some(_), None) => other.sign().map(Ordering::reverse),
            (None, Some(_)) => self.sign(),
            (None, None) => self.to_float().partial_cmp(&other.to_float()),
        }
    }

    pub fn abs(&self) -> Real {
        match self {
            Real::Exact(ratio) => Real::fraction(ratio.numer().abs(), ratio.denom().clone()),
            Real::Inexact(float) => Real::Inexact(float.abs()),
        }
    }

    pub fn floor(&self) -> Real {
        match self {
            Real::Exact(ratio) => ratio.numer().div_floor(ratio.denom()).into(),
            Real::Inexact(float) => Real::Inexact(float.floor()),
        }
    }

    pub fn ceiling(&self) -> Real {
        -&(-self).floor()
    }

    pub fn truncate(&self) -> Real {
        if self.sign() == Some(Ordering::Less) { self.ceiling() } else { self.floor() }
    }

    /// A half goes to the even neighbour.
    pub fn round(&self) -> Real {
        let Real::Exact(ratio) = self else {
            return Real::Inexact(self.to_float().round_ties_even());
        };
        let (floor, excess) = ratio.numer().div_mod_floor(ratio.denom());
        match (excess * 2_u8).cmp(ratio.denom()) {
            Ordering::Less => floor.into(),
            Ordering::Equal if floor.is_even() => floor.into(),
            _ => (floor + 1_u8).into(),
        }
    }

    /// The exact root of that degree, if this is exact, not negative, and has one.
    pub fn exact_root(&self, degree: u32) -> Option<Real> {
        let Real::Exact(ratio) = self else { return None };
        let root = |power: &BigInt| {
            let root = (!power.is_negative()).then(|| power.nth_root(degree))?;
            (root.pow(degree) == *power).then_some(root)
        };
        Some(Real::fraction(root(ratio.numer())?, root(ratio.denom())?))
    }
}

impl From<BigInt> for Real {
    fn from(integer: BigInt) -> Real {
        Real::Exact(BigRational::from_integer(integer))
    }
}

impl Add for &Real {
    type Output = Real;

    fn add(self, other: &Real) -> Real {
        match (self, other) {
            (Real::Exact(a), Real::Exact(b)) => {
                let numerator = a.numer() * b.denom() + b.numer() * a.denom();
                Real::fraction(numerator, a.denom() * b.denom())
            }
            _ => Real::Inexact(self.to_float() + other.to_float()),
        }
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
        match (self, other) {
            (Real::Exact(a), Real::Exact(b)) => {
                Real::fraction(a.numer() * b.numer(), a.denom() * b.denom())
            }
            _ if self.is_exact_zero() || other.is_exact_zero() => BigInt::ZERO.into(),
            _ => Real::Inexact(self.to_float() * other.to_float()),
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        match self {
            Real::Exact(ratio) => Real::Exact(-ratio),
            Real::Inexact(float) => Real::Inexact(-float),
        }
    }
}
