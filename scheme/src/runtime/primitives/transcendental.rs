//! Roots, powers, logarithms and trigonometry. A result is exact where it plainly can be.

use std::f64::consts::LN_2;
use std::ops::RangeBounds;

use evalapply_shared::number::elementary;
use evalapply_shared::{Result, Value, cast};
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{Signed, ToPrimitive};

use super::primitive;
use crate::runtime::number::{self, Number, Real, pack, unpack};
use crate::{Machine, Primitive};

/// Integers of up to this many bits are well within the range of floats.
const FLOAT_BITS: u64 = 1000;

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(sqrt z): the square root", sqrt),
    primitive("(expt base power): base raised to a power", |m, args| {
        number::power(m, args[0], args[1])
    }),
    primitive("(exp z): e raised to z", |m, args| {
        function(m, args[0], (0, 1), .., elementary::exp, Complex64::exp)
    }),
    primitive(
        "(log z [base]): the logarithm, natural unless a base is given",
        |m, args| match *args {
            [z, base] => {
                let (above, below) = (log(m, z)?, log(m, base)?);
                number::divide(m, above, below)
            }
            _ => log(m, args[0]),
        },
    ),
    primitive("(log2 x): the logarithm to base 2", |m, args| {
        Ok(number::float(m, args[0])?.log2().into())
    }),
    primitive("(log10 x): the logarithm to base 10", |m, args| {
        Ok(number::float(m, args[0])?.log10().into())
    }),
    primitive("(sin z): the sine of an angle in radians", |m, args| {
        function(m, args[0], (0, 0), .., elementary::sin, Complex64::sin)
    }),
    primitive("(cos z): the cosine", |m, args| {
        function(m, args[0], (0, 1), .., elementary::cos, Complex64::cos)
    }),
    primitive("(tan z): the tangent", |m, args| {
        function(m, args[0], (0, 0), .., elementary::tan, Complex64::tan)
    }),
    primitive("(asin z): the angle whose sine is z", |m, args| {
        function(m, args[0], (0, 0), -1.0..=1.0, elementary::asin, Complex64::asin)
    }),
    primitive("(acos z): the angle whose cosine is z", |m, args| {
        function(m, args[0], (1, 0), -1.0..=1.0, elementary::acos, Complex64::acos)
    }),
    primitive("(atan y [x]): the angle whose tangent is y, or of the point (x, y)", |m, args| {
        match *args {
            [y, x] => angle(m, &number::real(m, x)?, &number::real(m, y)?),
            _ => function(m, args[0], (0, 0), .., elementary::atan, Complex64::atan),
        }
    }),
];

/// A function that is real within `domain`, and exact at the one point `(argument, result)`.
fn function(
    m: &mut Machine,
    z: Value,
    (argument, result): (i64, i64),
    domain: impl RangeBounds<f64>,
    on_reals: fn(f64) -> f64,
    on_complex: fn(Complex64) -> Complex64,
) -> Result<Value> {
    if z == Value::Int(argument) && !m.language.is_lispy() {
        return Ok(Value::Int(result));
    }
    let z = unpack(m, z)?;
    match z.real.to_float() {
        x if z.is_real() && (domain.contains(&x) || x.is_nan()) => Ok(on_reals(x).into()),
        _ => pack(m, on_complex(z.to_complex())),
    }
}

fn log(m: &mut Machine, z: Value) -> Result<Value> {
    match z {
        Value::Big(big) if m.heap[big].is_positive() => {
            let (leading, dropped) = scaled_down(m.heap.read_big(big));
            Ok((elementary::ln(leading) + f64::from(dropped) * LN_2).into())
        }
        _ => function(m, z, (1, 0), 0.0.., elementary::ln, Complex64::ln),
    }
}

/// The leading bits of an integer that may be too big for a float, and the even number dropped.
fn scaled_down(integer: &BigInt) -> (f64, i32) {
    let dropped = integer.bits().saturating_sub(FLOAT_BITS).next_multiple_of(2);
    ((integer >> dropped).to_f64().unwrap_or(f64::NAN), cast::narrow(dropped))
}

fn sqrt(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let z = unpack(m, args[0])?;
    if !z.is_real() {
        // On the negative axis the root is the one with a positive imaginary part, even at -0.0.
        let z = z.to_complex();
        return pack(m, Complex64::new(z.re, z.im + 0.0).sqrt());
    }
    let size = z.real.abs();
    let root = number::exact_root(m, &size, 2)?.filter(|_| !m.language.is_lispy());
    let root = root.unwrap_or_else(|| Real::Inexact(float_root(&size)));
    match z.real.is_negative() {
        true => pack(m, Number { real: Real::ZERO, imaginary: root }),
        false => pack(m, root),
    }
}

fn float_root(size: &Real) -> f64 {
    match size {
        Real::Big(ratio) if size.is_integer() => {
            let (leading, dropped) = scaled_down(ratio.numer());
            leading.sqrt() * 2.0_f64.powi(dropped / 2)
        }
        _ => size.to_float().sqrt(),
    }
}

/// The angle of the point (x, y), from -pi to pi.
pub(super) fn angle(m: &Machine, x: &Real, y: &Real) -> Result<Value> {
    let is_exact = y.is_exact_zero() && x.is_exact() && !m.language.is_lispy();
    match x.sign() {
        Some(sign) if is_exact && sign.is_ge() => Ok(Value::Int(0)),
        _ => Ok(elementary::atan2(y.to_float(), x.to_float()).into()),
    }
}
