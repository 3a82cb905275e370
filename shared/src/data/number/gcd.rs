//! The greatest common divisor, which every operation on big fractions needs.
//!
//! `num-bigint`'s own takes one bit at a time, and cannot be interrupted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::{Language, Machine, Result, cast};

/// Few enough that nothing in `leading_steps` can overflow.
const LEADING_BITS: u64 = 62;

impl<L: Language> Machine<L> {
    /// Euclid's algorithm, with Lehmer's way of taking many steps at once.
    pub fn integer_gcd(&mut self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        let (mut a, mut b) =
            if a.magnitude() < b.magnitude() { (b.abs(), a.abs()) } else { (a.abs(), b.abs()) };
        while !b.is_zero() {
            if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
                return Ok(a.gcd(&b).into());
            }
            self.charge(1 + cast::size(a.bits()) / 4096)?;
            let leading = |n: &BigInt| (n >> (a.bits() - LEADING_BITS)).to_i64().unwrap_or(0);
            (a, b) = match leading_steps(leading(&a), leading(&b)) {
                [_, 0, ..] => (b.clone(), self.integer_division(&a, &b)?.1),
                [p, q, r, s] => (&a * p + &b * q, &a * r + &b * s),
            };
        }
        Ok(a)
    }
}

/// Follows Euclid on the leading bits of two numbers, while the other bits could make no difference
/// to a quotient. Those steps take `(a, b)` to `(pa + qb, ra + sb)`, and this gives `[p, q, r, s]`.
fn leading_steps(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while let Some(quotient) = (x + p).checked_div(y + r)
        && Some(quotient) == (x + q).checked_div(y + s)
    {
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    [p, q, r, s]
}
