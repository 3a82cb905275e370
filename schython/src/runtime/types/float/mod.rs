//! `float`: IEEE 754 double-precision numbers.

mod hexadecimal;

use compact_str::{CompactString, ToCompactString};
use evalapply_shared::number::{Arithmetic, Number, elementary, float_text};
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::float::FloatCore;
use num_traits::{FromPrimitive, One, ToPrimitive};

use super::complex;
use super::int::arithmetic::nearest_multiple;
use super::int::as_int;
use super::number::{
    Numeric, binary_methods, normalised, unary_methods, with_operands, without_underscores,
    zero_division,
};
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::formatting;
use crate::runtime::model::arguments::unless_none;
use crate::runtime::model::call::call_special;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::comparison::{comparison_methods, holds};
use crate::runtime::protocol::{hash, items, text};
use crate::syntax::ast::Comparison;

/// Two to this power is the first float too big for an `i64`.
const WORD_LIMIT: f64 = (1u64 << 63) as f64;
const INFINITY_HASH: i64 = 314_159;
/// The C library's code for a result that is out of range, which Python's error shows.
const OUT_OF_RANGE: i64 = 34;

pub(crate) static FLOAT: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new(
            "float",
            0..=1,
            "float(x): the floating-point number that x is or spells.",
            |m, args| args.first().map_or(Ok(0.0), |&value| convert(m, value)).map(Value::from),
        )
        .inlined_as(Operator::BuiltIn(BuiltIn::Float)),
    ),
    methods: &[BINARY, UNARY, OTHERS, comparison_methods!(compare), formatting::FOR_FLOAT],
    class_methods: &[Primitive::new(
        "fromhex",
        2..=2,
        "float.fromhex(text): the float that x.hex() wrote as text.",
        hexadecimal::from_hex,
    )],
    getters: unary_methods! { f64;
        "real", "The number itself." => itself;
        "imag", "Always 0.0." => |_, _| Ok(0.0.into());
    },
    allows_subclasses: true,
    ..TypeSpec::named("float")
};

static BINARY: &[Primitive] = binary_methods! { f64;
    "add", "a + b" => |_, a, b| Ok((a + b).into());
    "sub", "a - b" => |_, a, b| Ok((a - b).into());
    "mul", "a * b" => |_, a, b| Ok((a * b).into());
    "truediv", "a / b" => |m, a, b| divide(m, Arithmetic::Divide, a, b, "float division by zero");
    "floordiv", "a // b" =>
        |m, a, b| divide(m, Arithmetic::FloorDivide, a, b, "float floor division by zero");
    "mod", "a % b" => |m, a, b| divide(m, Arithmetic::Modulo, a, b, "float modulo");
    "divmod", "divmod(a, b)" => divmod;
};

static UNARY: &[Primitive] = unary_methods! { f64;
    "__neg__", "-a" => |_, a| Ok((-a).into());
    "__pos__", "+a" => itself;
    "__abs__", "abs(a)" => |_, a| Ok(a.abs().into());
    "__bool__", "bool(a)" => |_, a| Ok((a != 0.0).into());
    "__int__", "int(a)" => truncate;
    "__float__", "float(a)" => itself;
    "__trunc__", "math.trunc(a)" => truncate;
    "__floor__", "math.floor(a)" => |m, a| truncate(m, a.floor());
    "__ceil__", "math.ceil(a)" => |m, a| truncate(m, a.ceil());
    "__hash__", "hash(a)" => |_, a| Ok(Value::Int(hash_of(a)));
    "__repr__", "repr(a)" => |m, a| Ok(new_str(m, &shortest_text(a)));
    "__getnewargs__", "The arguments that would make a copy." =>
        |m, a| Ok(new_tuple(m, &[a.into()]));
    "conjugate", "x.conjugate(): x itself." => itself;
    "is_integer", "x.is_integer(): whether x is a whole number." =>
        |_, a| Ok((a.fract() == 0.0).into());
    "as_integer_ratio", "x.as_integer_ratio(): two integers whose ratio is exactly x." =>
        as_integer_ratio;
    "hex", "x.hex(): x in hexadecimal, exactly." =>
        |m, a| Ok(new_str(m, &hexadecimal::to_hex(a)));
};

static OTHERS: &[Primitive] = &[
    Primitive::new("__pow__", 2..=3, "a ** b", |m, args| {
        refuse_modulus(args).and_then(|()| with_operands(m, args, power))
    }),
    Primitive::new("__rpow__", 2..=3, "a ** b, as a method of b", |m, args| {
        refuse_modulus(args).and_then(|()| with_operands(m, args, |m, b, a| power(m, a, b)))
    }),
    Primitive::new("__round__", 1..=2, "round(a, digits)", round),
];

impl Numeric for f64 {
    #[inline]
    fn own(m: &Machine, value: Value) -> Option<f64> {
        if let Value::Float(float) = plain(m, value) { Some(float.get()) } else { None }
    }

    #[inline]
    fn widen(m: &Machine, value: Value) -> Result<Option<f64>> {
        real_number(m, value).map(Number::to_float).transpose()
    }
}

/// A look at an `int` or a `float`.
#[inline]
pub(crate) fn real_number(m: &Machine, value: Value) -> Option<Number<'_>> {
    m.heap.number(as_int(m, value).unwrap_or_else(|| plain(m, value)))
}

/// The nearest float to an `Int` or a `Big`.
pub(crate) fn of_integer(m: &Machine, integer: Value) -> Result<f64> {
    f64::widen(m, integer).map(Option::unwrap_or_default)
}

/// The float that `value` is or stands for, as a function of the `math` module takes it.
#[inline]
pub(crate) fn real(m: &mut Machine, value: Value) -> Result<f64> {
    match value {
        Value::Float(float) => Ok(float.get()),
        Value::Int(small) => Ok(small as f64),
        _ => try_real(m, value)?
            .ok_or_else(|| type_error(format!("must be real number, not {}", type_name(m, value)))),
    }
}

/// As [`real`], but gives `None` for what has neither `__float__` nor `__index__`.
pub(crate) fn try_real(m: &mut Machine, value: Value) -> Result<Option<f64>> {
    if let Some(number) = m.heap.number(value) {
        return number.to_float().map(Some);
    }
    let Some(result) = call_special(m, value, names::FLOAT, &[])? else {
        return items::try_integer(m, value)?.map(|integer| of_integer(m, integer)).transpose();
    };
    f64::own(m, result).map(Some).ok_or_else(|| {
        let (class, given) = (type_name(m, value), type_name(m, result));
        type_error(format!("{class}.__float__ returned non-float (type {given})"))
    })
}

/// Python's `float(value)`.
fn convert(m: &mut Machine, value: Value) -> Result<f64> {
    if let Some(float) = try_real(m, value)? {
        return Ok(float);
    }
    let Some(given) = read_text(m, value) else {
        return Err(type_error(format!(
            "float() argument must be a string or a real number, not '{}'",
            type_name(m, value)
        )));
    };
    match without_underscores(&normalised(given), 10).and_then(|text| text.parse().ok()) {
        Some(float) => Ok(float),
        None => {
            let quoted = text::repr(m, value)?;
            Err(value_error(format!("could not convert string to float: {quoted}")))
        }
    }
}

fn itself(_: &mut Machine, float: f64) -> Result<Value> {
    Ok(float.into())
}

/// The whole part of `float`, as an integer.
#[inline]
pub(crate) fn truncate(m: &mut Machine, float: f64) -> Result<Value> {
    if float.abs() < WORD_LIMIT {
        return Ok(Value::Int(cast::whole_part(float)));
    }
    match BigInt::from_f64(float) {
        Some(integer) => Ok(m.heap.integer(integer)),
        None if float.is_nan() => Err(value_error("cannot convert float NaN to integer")),
        None => Err(Kind::OVERFLOW.error("cannot convert float infinity to integer")),
    }
}

fn divide(m: &mut Machine, how: Arithmetic, a: f64, b: f64, if_zero: &str) -> Result<Value> {
    if b == 0.0 {
        return Err(zero_division(if_zero));
    }
    m.arithmetic(how, a.into(), b.into()).map(Option::unwrap_or_default)
}

fn divmod(m: &mut Machine, a: f64, b: f64) -> Result<Value> {
    let quotient = divide(m, Arithmetic::FloorDivide, a, b, "float divmod()")?;
    let remainder = divide(m, Arithmetic::Modulo, a, b, "float divmod()")?;
    Ok(new_tuple(m, &[quotient, remainder]))
}

pub(super) fn power(m: &mut Machine, base: f64, exponent: f64) -> Result<Value> {
    let power = elementary::powf(base, exponent);
    if power.is_finite() || !base.is_finite() || !exponent.is_finite() {
        Ok(power.into())
    } else if base == 0.0 {
        Err(zero_division("0.0 cannot be raised to a negative power"))
    } else if power.is_nan() {
        complex::power(m, Complex64::from(base), Complex64::from(exponent))
    } else {
        let details = [Value::Int(OUT_OF_RANGE), new_str(m, "Numerical result out of range")];
        Err(errors::with_arguments(m, Kind::OVERFLOW, &details))
    }
}

fn refuse_modulus(args: &[Value]) -> Result<()> {
    match unless_none(args.get(2).copied()) {
        Some(_) => {
            Err(type_error("pow() 3rd argument not allowed unless all arguments are integers"))
        }
        None => Ok(()),
    }
}

fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let float = Number::Float(f64::receiver(m, args[0])?);
    let answer = real_number(m, args[1]).map(|other| holds(how, float.compare(other)).into());
    Ok(answer.unwrap_or(m.language.not_implemented))
}

/// The float's exact value modulo `hash::MODULUS`, in which two to the power 61 is 1.
pub(crate) fn hash_of(float: f64) -> i64 {
    if !float.is_finite() {
        return if float.is_nan() {
            0
        } else {
            INFINITY_HASH * cast::whole_part::<i64>(float.signum())
        };
    }
    let (mantissa, exponent, sign) = FloatCore::integer_decode(float);
    let size = (u128::from(mantissa) << exponent.rem_euclid(61)) % hash::MODULUS as u128;
    hash::never_minus_one(cast::narrow::<i64>(size) * i64::from(sign))
}

fn as_integer_ratio(m: &mut Machine, float: f64) -> Result<Value> {
    if float.is_nan() {
        return Err(value_error("cannot convert NaN to integer ratio"));
    }
    if float.is_infinite() {
        return Err(Kind::OVERFLOW.error("cannot convert Infinity to integer ratio"));
    }
    let (mut scaled, mut doublings) = (float, 0);
    while scaled.fract() != 0.0 {
        (scaled, doublings) = (scaled * 2.0, doublings + 1);
    }
    let ratio = [truncate(m, scaled)?, m.heap.integer(BigInt::one() << doublings)];
    Ok(new_tuple(m, &ratio))
}

fn round(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let float = f64::receiver(m, args[0])?;
    let Some(digits) = unless_none(args.get(1).copied()) else {
        return truncate(m, float.round_ties_even());
    };
    let digits = items::integer(m, digits)?;
    // Beyond these bounds, more places make no difference to any float.
    let digits = items::clamped(m, digits).clamp(-400, 400);
    let rounded = match usize::try_from(digits) {
        _ if !float.is_finite() => return Ok(float.into()),
        Ok(places) if let Some(rounded) = quick_round(float, places) => Some(rounded),
        // Printing rounds the float's exact value, which scaling by a power of ten would spoil.
        Ok(places) => format!("{float:.places$}").parse().ok(),
        Err(_) => round_to_zeros(m, float, cast::narrow(digits.unsigned_abs()))?,
    };
    let rounded = rounded.filter(|rounded| rounded.is_finite()).map(Value::from);
    rounded.ok_or_else(|| Kind::OVERFLOW.error("rounded value too large to represent"))
}

/// Both numbers are exact as floats, so their quotient is the nearest float to the decimal.
pub(crate) fn quick_round(float: f64, places: usize) -> Option<f64> {
    let units = scaled(float, places).filter(|&units| units < 1 << f64::MANTISSA_DIGITS)?;
    Some((units as f64 / 10_u64.pow(cast::narrow(places)) as f64).copysign(float))
}

/// The size of `float` times ten to the power `places`, rounded exactly, if a word can hold that.
pub(crate) fn scaled(float: f64, places: usize) -> Option<u64> {
    let (mantissa, exponent, _) = FloatCore::integer_decode(float);
    let exact = u128::from(mantissa) * u128::from(10_u64.checked_pow(places.try_into().ok()?)?);
    // `exact` has at most 117 bits, so any longer shift leaves 0 too.
    let shift = u32::try_from(-exponent).ok().filter(|&shift| shift > 0)?.min(120);
    let is_odd = exact >> shift & 1;
    u64::try_from((exact + (1 << (shift - 1)) - 1 + is_odd) >> shift).ok()
}

/// As `float_text`. Where no exponent is needed, the far quicker Ryū algorithm writes the same.
pub(crate) fn shortest_text(float: f64) -> CompactString {
    let is_positional = float == 0.0 || (1e-4..1e16).contains(&float.abs());
    if is_positional { float.to_compact_string() } else { float_text(float).into() }
}

/// Counts in halves, so that any fraction can stand as one half, which is enough to break a tie.
fn round_to_zeros(m: &mut Machine, float: f64, zeros: u32) -> Result<Option<f64>> {
    let whole = BigInt::from_f64(float.abs()).unwrap_or_default();
    let halves = whole * 2u8 + u8::from(float.fract() != 0.0);
    let rounded = nearest_multiple(m, &halves, &(BigInt::from(10).pow(zeros) * 2u8))? / 2u8;
    Ok(rounded.to_f64().map(|size| size.copysign(float)))
}
