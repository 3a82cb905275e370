//! `complex`: numbers with a real and an imaginary part.

pub(crate) mod text;

use evalapply_shared::number::{Number, elementary};
use num_complex::Complex64;

use super::float;
use super::number::{Numeric, binary_methods, unary_methods, with_operands, zero_division};
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::formatting;
use crate::runtime::model::arguments::{by_name, unless_none};
use crate::runtime::model::call::call_special;
use crate::runtime::protocol::comparison::{comparison_methods, holds};
use crate::runtime::protocol::hash;
use crate::syntax::ast::Comparison;

/// Whole exponents up to this size are worked by multiplying, which keeps `1j ** 2` exact.
const MOST_MULTIPLICATIONS: f64 = 100.0;
const IMAGINARY_HASH_FACTOR: i64 = 1_000_003;

pub(crate) static COMPLEX: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new(
            "complex",
            0..=ANY,
            "complex(real, imag): the number real + imag * 1j.",
            new,
        )
        .with_named(),
    ),
    methods: &[BINARY, UNARY, POWERS, comparison_methods!(compare), formatting::FOR_COMPLEX],
    getters: unary_methods! { Complex64;
        "real", "The real part." => |_, z| Ok(z.re.into());
        "imag", "The imaginary part." => |_, z| Ok(z.im.into());
    },
    allows_subclasses: true,
    ..TypeSpec::named("complex")
};

static BINARY: &[Primitive] = binary_methods! { Complex64;
    "add", "a + b" => |m, a, b| Ok(new_complex(m, a + b));
    "sub", "a - b" => |m, a, b| Ok(new_complex(m, a - b));
    "mul", "a * b" => |m, a, b| Ok(new_complex(m, a * b));
    "truediv", "a / b" => |m, a, b| {
        let quotient = divide(a, b).ok_or_else(|| zero_division("complex division by zero"))?;
        Ok(new_complex(m, quotient))
    };
};

static UNARY: &[Primitive] = unary_methods! { Complex64;
    "__neg__", "-a" => |m, z| Ok(new_complex(m, -z));
    "__pos__", "+a" => |m, z| Ok(new_complex(m, z));
    "__abs__", "abs(a)" => absolute;
    "__bool__", "bool(a)" => |_, z| Ok((z != Complex64::ZERO).into());
    "__complex__", "complex(a)" => |m, z| Ok(new_complex(m, z));
    "__hash__", "hash(a)" => |_, z| Ok(Value::Int(hash_of(z)));
    "__repr__", "repr(a)" => |m, z| Ok(new_str(m, &text::show(z)));
    "__getnewargs__", "The arguments that would make a copy." =>
        |m, z| Ok(new_tuple(m, &[z.re.into(), z.im.into()]));
    "conjugate", "z.conjugate(): z with its imaginary part negated." =>
        |m, z| Ok(new_complex(m, z.conj()));
};

static POWERS: &[Primitive] = &[
    Primitive::new("__pow__", 2..=3, "a ** b", |m, args| {
        refuse_modulus(args).and_then(|()| with_operands(m, args, power))
    }),
    Primitive::new("__rpow__", 2..=3, "a ** b, as a method of b", |m, args| {
        refuse_modulus(args).and_then(|()| with_operands(m, args, |m, b, a| power(m, a, b)))
    }),
];

impl Numeric for Complex64 {
    fn own(m: &Machine, value: Value) -> Option<Complex64> {
        if let Object::Complex(z) = m.heap.object(plain(m, value))? { Some(*z) } else { None }
    }

    fn widen(m: &Machine, value: Value) -> Result<Option<Complex64>> {
        Ok(f64::widen(m, value)?.map(Complex64::from).or_else(|| Complex64::own(m, value)))
    }
}

fn new_complex(m: &mut Machine, z: Complex64) -> Value {
    m.heap.alloc(Object::Complex(z))
}

/// The value of a literal such as `2j`.
pub(crate) fn new_imaginary(m: &mut Machine, part: f64) -> Value {
    new_complex(m, Complex64::new(0.0, part))
}

fn new(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [first, second] = by_name(m, "complex", args, ["real", "imag"])?;
    let first = first.unwrap_or(Value::Int(0));
    let z = match (text_of(m, first), second) {
        (Some(_), Some(_)) => {
            return Err(type_error("complex() can't take second arg if first is a string"));
        }
        (Some(given), None) => {
            m.heap.note_work(given.len());
            text::parse(given)?
        }
        (None, Some(second)) if text_of(m, second).is_some() => {
            return Err(type_error("complex() second arg can't be a string"));
        }
        (None, _) => from_parts(m, first, second)?,
    };
    Ok(new_complex(m, z))
}

/// `first + second * 1j`, adding no zero that could change the sign of another.
fn from_parts(m: &mut Machine, first: Value, second: Option<Value>) -> Result<Complex64> {
    let converted = call_special(m, first, names::COMPLEX, &[])?;
    if let Some(result) = converted.filter(|&result| Complex64::own(m, result).is_none()) {
        let given = type_name(m, result);
        return Err(type_error(format!("__complex__ returned non-complex (type {given})")));
    }
    let (a, b) =
        parts(m, converted.unwrap_or(first), "first argument must be a string or a number")?;
    let Some(second) = second else { return Ok(Complex64::new(a, b.unwrap_or(0.0))) };
    let (c, d) = parts(m, second, "second argument must be a number")?;
    Ok(Complex64::new(d.map_or(a, |d| a - d), b.map_or(c, |b| b + c)))
}

/// The real part of a number, and its imaginary part if it has one.
fn parts(m: &mut Machine, value: Value, rule: &str) -> Result<(f64, Option<f64>)> {
    if let Some(z) = Complex64::own(m, value) {
        return Ok((z.re, Some(z.im)));
    }
    match float::try_real(m, value)? {
        Some(real) => Ok((real, None)),
        None => Err(type_error(format!("complex() {rule}, not '{}'", type_name(m, value)))),
    }
}

/// Smith's method: scaling by the divisor's larger part keeps the squares from overflowing.
fn divide(a: Complex64, b: Complex64) -> Option<Complex64> {
    if b == Complex64::ZERO {
        None
    } else if b.re.abs() >= b.im.abs() {
        let ratio = b.im / b.re;
        Some(Complex64::new(a.re + a.im * ratio, a.im - a.re * ratio) / (b.re + b.im * ratio))
    } else {
        let ratio = b.re / b.im;
        Some(Complex64::new(a.re * ratio + a.im, a.im * ratio - a.re) / (b.re * ratio + b.im))
    }
}

pub(super) fn power(m: &mut Machine, base: Complex64, exponent: Complex64) -> Result<Value> {
    let is_whole = exponent.im == 0.0 && exponent.re.fract() == 0.0;
    let power = match is_whole && exponent.re.abs() <= MOST_MULTIPLICATIONS {
        true if exponent.re > 0.0 => Some(whole_power(base, cast::whole_part(exponent.re))),
        true => divide(Complex64::ONE, whole_power(base, cast::whole_part(-exponent.re))),
        false => polar_power(base, exponent),
    };
    match power {
        None => Err(zero_division("0.0 to a negative or complex power")),
        Some(z) if z.re.is_infinite() || z.im.is_infinite() => {
            Err(Kind::OVERFLOW.error("complex exponentiation"))
        }
        Some(z) => Ok(new_complex(m, z)),
    }
}

fn whole_power(mut square: Complex64, mut exponent: u32) -> Complex64 {
    let mut power = Complex64::ONE;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power *= square;
        }
        (square, exponent) = (square * square, exponent / 2);
    }
    power
}

fn polar_power(base: Complex64, exponent: Complex64) -> Option<Complex64> {
    if base == Complex64::ZERO {
        return (exponent.im == 0.0 && exponent.re >= 0.0).then_some(Complex64::ZERO);
    }
    let (radius, angle) = base.to_polar();
    let (mut length, mut turn) = (elementary::powf(radius, exponent.re), angle * exponent.re);
    if exponent.im != 0.0 {
        length /= elementary::exp(angle * exponent.im);
        turn += exponent.im * elementary::ln(radius);
    }
    Some(Complex64::from_polar(length, turn))
}

fn refuse_modulus(args: &[Value]) -> Result<()> {
    unless_none(args.get(2).copied()).map_or(Ok(()), |_| Err(value_error("complex modulo")))
}

fn absolute(_: &mut Machine, z: Complex64) -> Result<Value> {
    match z.norm() {
        f64::INFINITY if z.is_finite() => Err(Kind::OVERFLOW.error("absolute value too large")),
        length => Ok(length.into()),
    }
}

fn hash_of(z: Complex64) -> i64 {
    let imaginary = float::hash_of(z.im).wrapping_mul(IMAGINARY_HASH_FACTOR);
    hash::never_minus_one(float::hash_of(z.re).wrapping_add(imaginary))
}

/// Complex numbers have no order: they can only be equal or not.
fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let z = Complex64::receiver(m, args[0])?;
    let other = match Complex64::own(m, args[1]) {
        Some(other) => Some((Number::Float(other.re), other.im)),
        None => float::real_number(m, args[1]).map(|real| (real, 0.0)),
    };
    Ok(match (how, other) {
        (Comparison::Equal | Comparison::NotEqual, Some((re, im))) => {
            holds(how, Number::Float(z.re).compare(re).filter(|_| z.im == im)).into()
        }
        _ => m.language.not_implemented,
    })
}
