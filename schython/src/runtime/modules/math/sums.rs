//! The functions of `math` that combine many numbers, losing as little as can be to rounding.

use evalapply_shared::number::{Arithmetic, quick_arithmetic};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use crate::prelude::*;
use crate::runtime::model::arguments::with_options;
use crate::runtime::protocol::{arithmetic, iteration};
use crate::runtime::types::float::real;
use crate::syntax::ast::BinaryOperator;

type Floats = SmallVec<[f64; 4]>;

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("fsum", 1..=1, "fsum(numbers): their sum, rounded only once.", fsum),
    Primitive::new("prod", 1..=1, "prod(numbers, start=1): their product.", prod).with_named(),
    Primitive::new("hypot", 0..=ANY, "hypot(x, y, ...): the length of a vector.", |m, args| {
        Ok(length(&reals(m, args)?).into())
    }),
    Primitive::new("dist", 2..=2, "dist(p, q): the distance between two points.", dist),
];

/// The rounded sum, and exactly what the rounding lost.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_as_added = sum - a;
    (sum, (a - (sum - b_as_added)) + (b - b_as_added))
}

/// A sum held exactly, as floats of rising size whose digits do not overlap.
#[derive(Default)]
struct ExactSum {
    parts: Floats,
    /// The sum of any infinities and NaNs.
    not_finite: f64,
    has_both_infinities: bool,
}

impl ExactSum {
    fn add(&mut self, mut term: f64) -> Result<()> {
        if !term.is_finite() {
            self.has_both_infinities |= term == -self.not_finite;
            self.not_finite += term;
            return Ok(());
        }
        self.parts.retain(|part| {
            (term, *part) = two_sum(term, *part);
            *part != 0.0
        });
        if !term.is_finite() {
            return Err(Kind::OVERFLOW.error("intermediate overflow in fsum"));
        }
        self.parts.push(term);
        Ok(())
    }

    fn rounded(&self) -> Result<f64> {
        if self.has_both_infinities {
            return Err(value_error("-inf + inf in fsum"));
        }
        if !self.not_finite.is_finite() || self.parts.len() <= 2 {
            return Ok(self.parts.iter().fold(self.not_finite, |sum, part| sum + part));
        }
        let parts = self.parts.iter().filter_map(|&part| BigRational::from_float(part));
        Ok(parts.sum::<BigRational>().to_f64().unwrap_or_default())
    }
}

fn fsum(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let mut sum = ExactSum::default();
    iteration::for_each(m, args[0], |m, term| sum.add(real(m, term)?))?;
    sum.rounded().map(Value::from)
}

fn prod(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (args, [start]) = with_options(m, "prod", args, ["start"])?;
    iteration::fold(m, args[0], start.unwrap_or(Value::Int(1)), |m, product, factor| {
        quick_arithmetic(Arithmetic::Multiply, product, factor)
            .map_or_else(|| arithmetic::binary(m, BinaryOperator::Multiply, product, factor), Ok)
    })
}

fn reals(m: &mut Machine, values: &[Value]) -> Result<Floats> {
    values.iter().map(|&value| real(m, value)).collect()
}

fn dist(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (p, q) = (iteration::collect(m, args[0])?, iteration::collect(m, args[1])?);
    if p.len() != q.len() {
        return Err(value_error("both points must have the same number of dimensions"));
    }
    let gaps: Floats = reals(m, &p)?.iter().zip(reals(m, &q)?).map(|(p, q)| p - q).collect();
    Ok(length(&gaps).into())
}

/// Sums the squares with twice a float's precision, and corrects the root by a Newton step.
fn length(coordinates: &[f64]) -> f64 {
    let largest = coordinates.iter().fold(0.0, |largest, x| x.abs().max(largest));
    if largest.is_infinite() {
        return largest;
    }
    // Scaling by a power of two is exact, and keeps the squares in range.
    let (_, scale) = libm::frexp(largest);
    let (mut sum, mut lost) = (0.0, 0.0);
    for x in coordinates.iter().map(|&x| libm::ldexp(x, -scale)) {
        let (rounded, error) = two_sum(sum, x * x);
        (sum, lost) = (rounded, lost + error + x.mul_add(x, -(x * x)));
    }
    match (sum + lost).sqrt() {
        0.0 => 0.0,
        root => libm::ldexp(root + (root.mul_add(-root, sum) + lost) / (2.0 * root), scale),
    }
}
