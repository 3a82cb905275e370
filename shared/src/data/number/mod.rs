//! The numbers that every language has: integers of any size, and floats.

mod arithmetic;
pub mod elementary;
mod gcd;
mod large;
mod numeric;
mod text;

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

pub use arithmetic::{Arithmetic, quick_arithmetic, quick_compare};
pub use numeric::Numeric;
pub use text::{Digits, brief_integer, float_text, significant_text};

use crate::data::value::BigId;
use crate::{Heap, Kind, Language, Result, Value};

/// A look at a value that is a number.
#[derive(Clone, Copy, Debug)]
pub enum Number<'heap> {
    Small(i64),
    Big(&'heap BigInt),
    Float(f64),
}

impl<L: Language> Heap<L> {
    /// Whoever looks at a big integer may go through all of it, so that counts as work.
    #[inline]
    pub fn number(&self, value: Value) -> Option<Number<'_>> {
        match value {
            Value::Int(small) => Some(Number::Small(small)),
            Value::Big(big) => Some(Number::Big(self.read_big(big))),
            Value::Float(float) => Some(Number::Float(float.get())),
            _ => None,
        }
    }

    /// As `heap[big]`, and reports the work of going through it.
    #[inline]
    pub fn read_big(&self, big: BigId) -> &BigInt {
        self.note_work((self[big].bits() / 8) as usize);
        &self[big]
    }
}

impl<'heap> Number<'heap> {
    /// The nearest float.
    #[inline]
    pub fn to_float(self) -> Result<f64> {
        match self {
            Number::Small(small) => Ok(small as f64),
            Number::Float(float) => Ok(float),
            Number::Big(big) => big
                .to_f64()
                .filter(|float| float.is_finite())
                .ok_or_else(|| Kind::OVERFLOW.error("int too large to convert to float")),
        }
    }

    /// `None` for a float.
    pub fn to_integer(self) -> Option<Cow<'heap, BigInt>> {
        match self {
            Number::Small(small) => Some(Cow::Owned(small.into())),
            Number::Big(big) => Some(Cow::Borrowed(big)),
            Number::Float(_) => None,
        }
    }

    pub fn is_zero(self) -> bool {
        matches!(self, Number::Small(0) | Number::Float(0.0))
    }

    /// Compares exactly, never rounding an integer to a float. `None` if either is NaN.
    pub fn compare(self, other: Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Small(a), Number::Small(b)) => Some(a.cmp(&b)),
            (Number::Float(a), Number::Float(b)) => a.partial_cmp(&b),
            (Number::Float(_), _) => other.compare(self).map(Ordering::reverse),
            (_, Number::Float(float)) if !float.is_finite() => 0.0.partial_cmp(&float),
            (_, Number::Float(float)) => {
                let whole = BigInt::from_f64(float.trunc())?;
                Some((*self.to_integer()?).cmp(&whole).then(0.0.partial_cmp(&float.fract())?))
            }
            _ => Some(self.to_integer()?.cmp(&other.to_integer()?)),
        }
    }
}
