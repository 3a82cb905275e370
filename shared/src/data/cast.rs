//! Conversions to narrower numbers. Clippy refuses a bare `as` that may lose bits, because a `usize`
//! has only 32 of them in a browser: `xs[2**32]` must not become `xs[0]`.

use num_traits::AsPrimitive;

/// A program's number as a size or a position. A negative one becomes 0, and a huge one stays too
/// large for any memory.
#[inline(always)]
pub fn size(number: impl TryInto<isize> + PartialOrd + Default + Copy) -> usize {
    let extreme = if number < Default::default() { 0 } else { isize::MAX };
    number.try_into().unwrap_or(extreme).max(0).unsigned_abs()
}

/// As [`size`], but a negative number gives `None`.
#[inline(always)]
pub fn natural(number: i64) -> Option<usize> {
    (number >= 0).then(|| size(number))
}

/// A number that is known to fit, such as an offset in a source. Debug builds check that it does.
#[inline(always)]
pub fn narrow<T: Copy + 'static>(number: impl AsPrimitive<T> + TryInto<T>) -> T {
    debug_assert!(number.try_into().is_ok(), "the number does not fit");
    number.as_()
}

/// Drops the high bits on purpose: of a hash, or of a number that goes unused if it does not fit.
#[inline(always)]
pub fn low_bits<T: Copy + 'static>(number: impl AsPrimitive<T>) -> T {
    number.as_()
}

/// A float without its fraction, or the nearest integer of the type if that does not fit.
#[inline(always)]
pub fn whole_part<T: Copy + 'static>(float: f64) -> T
where
    f64: AsPrimitive<T>,
{
    float.as_()
}
