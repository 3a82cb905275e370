//! Long operations on integers, cut into pieces so that the limits and Ctrl-C can stop them.
//!
//! `num-bigint` does each piece, and all of any operation that takes no more than a moment.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Language, Machine, Result, cast};

/// An operation is one piece if the lengths in bits that it combines multiply to no more than this.
const PIECE: u64 = 1 << 39;
/// So much of that product counts as a step.
const WORK_PER_STEP: u64 = 1 << 24;
const WORD_BITS: u64 = 64;
/// Reading digits takes time that grows as the square of their number, so it has smaller pieces.
const DIGITS_AT_ONCE: usize = 5000;

/// Whether multiplying numbers of so many bits, or dividing to undo that, takes only a moment.
pub(super) fn is_one_piece(a: u64, b: u64) -> bool {
    a.min(b) <= 2 * WORD_BITS || a.saturating_mul(b) <= PIECE
}

impl<L: Language> Machine<L> {
    /// As [`Machine::reserve`], for an integer of so many bits.
    pub fn reserve_integer(&mut self, bits: u64) -> Result<()> {
        self.reserve(usize::try_from(bits / 8).unwrap_or(usize::MAX))?;
        self.charge(cast::size(bits) / 1024)
    }

    /// Charges for one piece.
    fn charge_for_piece(&mut self, a: u64, b: u64) -> Result<()> {
        self.charge(1 + (a.saturating_mul(b) / WORK_PER_STEP) as usize)
    }

    /// Karatsuba's method: three products of halves make the whole.
    pub fn integer_product(&mut self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        self.reserve_integer(a.bits() + b.bits())?;
        if is_one_piece(a.bits(), b.bits()) {
            return self.charge_for_piece(a.bits(), b.bits()).map(|()| a * b);
        }
        // Zeros at the end need no work, and a power of two has little else.
        if let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros())
            && i + j > WORD_BITS
        {
            return Ok(self.integer_product(&(a >> i), &(b >> j))? << (i + j));
        }
        let (a, b) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
        let half = a.bits() / 2;
        let ((a_high, a_low), (b_high, b_low)) = (split(a, half), split(b, half));
        let low = self.integer_product(&a_low, &b_low)?;
        if b_high.is_zero() {
            return Ok((self.integer_product(&a_high, b)? << half) + low);
        }
        let high = self.integer_product(&a_high, &b_high)?;
        let middle = self.integer_product(&(a_high + a_low), &(b_high + b_low))? - &high - &low;
        Ok((((high << half) + middle) << half) + low)
    }

    /// The quotient, rounded towards zero, and the remainder. `b` must not be zero.
    pub fn integer_division(&mut self, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt)> {
        let length = a.bits().saturating_sub(b.bits());
        if is_one_piece(length, b.bits()) {
            return self.charge_for_piece(length, b.bits()).map(|()| a.div_rem(b));
        }
        let (quotient, remainder) = match b.bits().checked_sub(length + WORD_BITS) {
            Some(excess @ 1..) => self.divide_by_leading_bits(&a.abs(), &b.abs(), excess)?,
            _ => self.divide_in_halves(&a.abs(), &b.abs(), length / 2)?,
        };
        Ok((with_sign(quotient, a.sign() * b.sign()), with_sign(remainder, a.sign())))
    }

    /// As [`Machine::integer_division`], but rounded down.
    pub fn floor_division(&mut self, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt)> {
        let (quotient, remainder) = self.integer_division(a, b)?;
        Ok(match remainder.sign() == -b.sign() {
            true => (quotient - 1, remainder + b),
            false => (quotient, remainder),
        })
    }

    /// A short quotient hardly depends on the last bits: without them it is at most one too large.
    fn divide_by_leading_bits(
        &mut self,
        a: &BigInt,
        b: &BigInt,
        dropped: u64,
    ) -> Result<(BigInt, BigInt)> {
        let (guess, _) = self.integer_division(&(a >> dropped), &(b >> dropped))?;
        let remainder = a - self.integer_product(&guess, b)?;
        Ok(if remainder.is_negative() { (guess - 1, remainder + b) } else { (guess, remainder) })
    }

    /// Long division as at school, where the quotient has two digits of `half` bits.
    fn divide_in_halves(&mut self, a: &BigInt, b: &BigInt, half: u64) -> Result<(BigInt, BigInt)> {
        let (high, low) = split(a, half);
        let (first, carried) = self.integer_division(&high, b)?;
        let (second, remainder) = self.integer_division(&((carried << half) + low), b)?;
        Ok(((first << half) + second, remainder))
    }

    /// `base` to the power `exponent`, by repeated squaring. `exponent` must not be negative.
    pub fn integer_power(&mut self, base: &BigInt, exponent: &BigInt) -> Result<BigInt> {
        if base.bits() > 1 {
            let dropped = base.bits().saturating_sub(WORD_BITS);
            let leading = (base.magnitude() >> dropped).to_f64().unwrap_or(1.0);
            let bits = (leading.log2() + dropped as f64) * exponent.to_f64().unwrap_or(f64::MAX);
            self.reserve_integer(cast::whole_part(bits))?;
        }
        let mut power = BigInt::one();
        for bit in (0..exponent.bits()).rev() {
            power = self.integer_product(&power, &power)?;
            if exponent.bit(bit) {
                power = self.integer_product(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The root of that degree, rounded down. `n` must not be negative, nor `degree` zero.
    ///
    /// The root of the leading bits is right to half the length, and Newton's method does the rest.
    pub fn integer_root(&mut self, n: &BigInt, degree: u32) -> Result<BigInt> {
        let half = n.bits() / u64::from(degree) / 2;
        if half < WORD_BITS {
            return Ok(n.nth_root(degree));
        }
        let mut root = (self.integer_root(&(n >> (half * u64::from(degree))), degree)? + 1) << half;
        loop {
            let power = self.integer_power(&root, &(degree - 1).into())?;
            let (quotient, _) = self.integer_division(n, &power)?;
            if quotient >= root {
                return Ok(root);
            }
            root = (root * (degree - 1) + quotient) / degree;
        }
    }

    /// The digits of `n` in a radix from 2 to 36, after a `-` if it is negative.
    pub fn integer_text(&mut self, n: &BigInt, radix: u32) -> Result<String> {
        let length = cast::whole_part(n.bits() as f64 / f64::from(radix).log2());
        self.reserve(length)?;
        if is_one_piece(n.bits(), n.bits()) {
            return self.charge_for_piece(n.bits(), n.bits()).map(|()| n.to_str_radix(radix));
        }
        let unit = self.integer_power(&radix.into(), &(length / 2).into())?;
        let (high, low) = match radix.is_power_of_two() {
            true => split(n, unit.bits() - 1),
            false => self.integer_division(n, &unit)?,
        };
        let (high, low) = (self.integer_text(&high, radix)?, self.integer_text(&low.abs(), radix)?);
        Ok(high + &"0".repeat(length / 2 - low.len()) + &low)
    }

    /// The reverse of [`Machine::integer_text`], for nothing but `digits` of that radix.
    pub fn integer_of_digits(&mut self, digits: &[u8], radix: u32) -> Result<BigInt> {
        if digits.len() <= DIGITS_AT_ONCE || radix.is_power_of_two() {
            self.charge(digits.len() / 16)?;
            return Ok(BigInt::parse_bytes(digits, radix).unwrap_or_default());
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let unit = self.integer_power(&radix.into(), &low.len().into())?;
        let high = self.integer_of_digits(high, radix)?;
        Ok(self.integer_product(&high, &unit)? + self.integer_of_digits(low, radix)?)
    }
}

/// The bits of `n` above the last `low_bits`, and those bits. Both have the sign of `n`.
fn split(n: &BigInt, low_bits: u64) -> (BigInt, BigInt) {
    let high = BigInt::from_biguint(n.sign(), n.magnitude() >> low_bits);
    let low = n - (&high << low_bits);
    (high, low)
}

fn with_sign(size: BigInt, sign: Sign) -> BigInt {
    if sign == Sign::Minus { -size } else { size }
}
