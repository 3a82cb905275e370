//! The functions of `math` on real numbers.

use std::f64::consts::PI;

use evalapply_shared::number::elementary;
use num_traits::ToPrimitive;

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required};
use crate::runtime::model::call::call_special;
use crate::runtime::operator::Operator;
use crate::runtime::protocol::items;
use crate::runtime::types::float::{self, real};
use crate::runtime::types::int::{self, as_int};
use crate::runtime::types::number::zero_division;
use crate::runtime::types::tuple::new_tuple;

/// The gamma of a whole number up to this is a factorial that a float holds exactly.
const LAST_EXACT_GAMMA: f64 = 23.0;

/// For each row, a function of one float. The last column is the error for an infinite result.
macro_rules! elementary {
    ($($name:literal, $help:literal, $function:expr, $if_infinite:expr;)*) => {
        &[$(Primitive::new($name, 1..=1, concat!($name, "(x): ", $help), |m, args| {
            let x = real(m, args[0])?;
            checked(&[x], $function(x), $if_infinite).map(Value::from)
        })
        .inlined_as(Operator::Real($function))),*]
    };
}

pub(super) static ELEMENTARY: &[Primitive] = elementary! {
    "sqrt", "the square root of x.", f64::sqrt, domain_error;
    "cbrt", "the cube root of x.", f64::cbrt, domain_error;
    "exp", "e to the power x.", elementary::exp, range_error;
    "exp2", "2 to the power x.", f64::exp2, range_error;
    "expm1", "exp(x) - 1, accurate even for tiny x.", f64::exp_m1, range_error;
    "log1p", "log(1 + x), accurate even for tiny x.", f64::ln_1p, domain_error;
    "sin", "the sine of x radians.", elementary::sin, domain_error;
    "cos", "the cosine of x radians.", elementary::cos, domain_error;
    "tan", "the tangent of x radians.", elementary::tan, domain_error;
    "asin", "the angle in radians whose sine is x.", elementary::asin, domain_error;
    "acos", "the angle in radians whose cosine is x.", elementary::acos, domain_error;
    "atan", "the angle in radians whose tangent is x.", elementary::atan, domain_error;
    "sinh", "the hyperbolic sine of x.", f64::sinh, range_error;
    "cosh", "the hyperbolic cosine of x.", f64::cosh, range_error;
    "tanh", "the hyperbolic tangent of x.", f64::tanh, domain_error;
    "asinh", "the inverse of sinh.", libm::asinh, domain_error;
    "acosh", "the inverse of cosh.", libm::acosh, domain_error;
    "atanh", "the inverse of tanh.", libm::atanh, domain_error;
    "erf", "the error function.", libm::erf, domain_error;
    "erfc", "1 - erf(x), accurate even for large x.", libm::erfc, domain_error;
    "gamma", "the gamma function; gamma(n) is factorial(n - 1).", gamma, range_error;
    "lgamma", "the logarithm of the size of gamma(x).", log_gamma, range_error;
    "fabs", "the size of x, as a float.", f64::abs, domain_error;
    "ulp", "the gap between x and the next float.", unit_in_last_place, range_error;
};

pub(super) static OTHERS: &[Primitive] = &[
    Primitive::new("floor", 1..=1, "floor(x): the greatest integer not above x.", |m, args| {
        to_integer(m, args[0], names::FLOOR, f64::floor)
    }),
    Primitive::new("ceil", 1..=1, "ceil(x): the least integer not below x.", |m, args| {
        to_integer(m, args[0], names::CEIL, f64::ceil)
    }),
    Primitive::new("trunc", 1..=1, "trunc(x): x without its fraction, as an integer.", trunc),
    Primitive::new("log", 0..=ANY, "log(x, base): the logarithm of x, to base e by default.", log),
    Primitive::new("log2", 1..=1, "log2(x): the logarithm of x to base 2.", |m, args| {
        logarithm(m, args[0], f64::log2).map(Value::from)
    }),
    Primitive::new("log10", 1..=1, "log10(x): the logarithm of x to base 10.", |m, args| {
        logarithm(m, args[0], f64::log10).map(Value::from)
    }),
    Primitive::new("pow", 2..=2, "pow(x, y): x to the power y, as a float.", |m, args| {
        let (x, y) = (real(m, args[0])?, real(m, args[1])?);
        checked(&[x, y], elementary::powf(x, y), if x == 0.0 { domain_error } else { range_error })
            .map(Value::from)
    }),
    Primitive::new("atan2", 2..=2, "atan2(y, x): the angle of the point (x, y).", |m, args| {
        of_two(m, args, elementary::atan2)
    }),
    Primitive::new("copysign", 2..=2, "copysign(x, y): x with the sign of y.", |m, args| {
        of_two(m, args, f64::copysign)
    }),
    Primitive::new("fmod", 2..=2, "fmod(x, y): the remainder, with the sign of x.", |m, args| {
        of_two(m, args, |x, y| x % y)
    }),
    Primitive::new("remainder", 2..=2, "remainder(x, y): the remainder nearest 0.", |m, args| {
        of_two(m, args, libm::remainder)
    }),
    Primitive::new("nextafter", 2..=2, "nextafter(x, y): the next float towards y.", |m, args| {
        Ok(libm::nextafter(real(m, args[0])?, real(m, args[1])?).into())
    }),
    Primitive::new("degrees", 1..=1, "degrees(x): x radians in degrees.", |m, args| {
        Ok((real(m, args[0])? * (180.0 / PI)).into())
    }),
    Primitive::new("radians", 1..=1, "radians(x): x degrees in radians.", |m, args| {
        Ok((real(m, args[0])? * (PI / 180.0)).into())
    }),
    Primitive::new("isnan", 1..=1, "isnan(x): whether x is not a number.", |m, args| {
        Ok(real(m, args[0])?.is_nan().into())
    }),
    Primitive::new("isinf", 1..=1, "isinf(x): whether x is infinite.", |m, args| {
        Ok(real(m, args[0])?.is_infinite().into())
    }),
    Primitive::new("isfinite", 1..=1, "isfinite(x): whether x is not inf or nan.", |m, args| {
        Ok(real(m, args[0])?.is_finite().into())
    }),
    Primitive::new("isclose", 0..=2, "isclose(a, b): whether a and b are nearly equal.", isclose)
        .with_named(),
    Primitive::new("modf", 1..=1, "modf(x): the fraction of x, and its whole part.", |m, args| {
        let (fraction, whole) = libm::modf(real(m, args[0])?);
        Ok(new_tuple(m, &[fraction.into(), whole.into()]))
    }),
    Primitive::new("frexp", 1..=1, "frexp(x): (f, n) such that x is f * 2 ** n.", |m, args| {
        let (fraction, exponent) = libm::frexp(real(m, args[0])?);
        Ok(new_tuple(m, &[fraction.into(), Value::Int(exponent.into())]))
    }),
    Primitive::new("ldexp", 2..=2, "ldexp(x, n): x * 2 ** n.", ldexp),
];

#[cold]
fn domain_error() -> Error {
    value_error("math domain error")
}

#[cold]
fn range_error() -> Error {
    Kind::OVERFLOW.error("math range error")
}

/// A NaN or an infinity may pass through a function, but one that is born there is an error.
#[inline]
fn checked(inputs: &[f64], result: f64, if_infinite: fn() -> Error) -> Result<f64> {
    if result.is_nan() && !inputs.iter().any(|input| input.is_nan()) {
        Err(domain_error())
    } else if result.is_infinite() && inputs.iter().all(|input| input.is_finite()) {
        Err(if_infinite())
    } else {
        Ok(result)
    }
}

fn of_two(m: &mut Machine, args: &[Value], function: fn(f64, f64) -> f64) -> Result<Value> {
    let (x, y) = (real(m, args[0])?, real(m, args[1])?);
    checked(&[x, y], function(x, y), range_error).map(Value::from)
}

fn is_pole_of_gamma(x: f64) -> bool {
    x <= 0.0 && x.fract() == 0.0
}

fn gamma(x: f64) -> f64 {
    match x {
        _ if is_pole_of_gamma(x) => f64::NAN,
        ..=LAST_EXACT_GAMMA if x.fract() == 0.0 => {
            (2..cast::whole_part(x)).map(f64::from).product()
        }
        _ => libm::tgamma(x),
    }
}

fn log_gamma(x: f64) -> f64 {
    if is_pole_of_gamma(x) { f64::NAN } else { libm::lgamma(x) }
}

fn unit_in_last_place(x: f64) -> f64 {
    match x.abs() {
        f64::INFINITY => f64::INFINITY,
        f64::MAX => f64::MAX - f64::MAX.next_down(),
        size => size.next_up() - size,
    }
}

#[inline]
fn to_integer(m: &mut Machine, x: Value, method: Symbol, round: fn(f64) -> f64) -> Result<Value> {
    if !matches!(x, Value::Float(_))
        && let Some(integer) = call_special(m, x, method, &[])?
    {
        return Ok(integer);
    }
    let rounded = round(real(m, x)?);
    float::truncate(m, rounded)
}

fn trunc(m: &mut Machine, args: &[Value]) -> Result<Value> {
    call_special(m, args[0], names::TRUNC, &[])?.ok_or_else(|| {
        type_error(format!("type {} doesn't define __trunc__ method", type_name(m, args[0])))
    })
}

fn log(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match *args {
        [x] => logarithm(m, x, elementary::ln).map(Value::from),
        [x, base] => {
            match (logarithm(m, x, elementary::ln)?, logarithm(m, base, elementary::ln)?) {
                (_, 0.0) => Err(zero_division("float division by zero")),
                (of_x, of_base) => Ok((of_x / of_base).into()),
            }
        }
        _ => Err(type_error("math.log requires 1 to 2 arguments")),
    }
}

/// An integer too big for a float is split into a fraction and a power of two.
fn logarithm(m: &mut Machine, x: Value, log: fn(f64) -> f64) -> Result<f64> {
    let (x, twos) = match as_int(m, x) {
        Some(integer) if float::of_integer(m, integer).is_err() => {
            let bits = int::bit_length(m, integer);
            let leading = (&*int::big(m, integer) >> (bits - 128)).to_f64().unwrap_or_default();
            (libm::ldexp(leading, -128), bits as f64)
        }
        _ => return real(m, x).and_then(|x| checked(&[x], log(x), domain_error)),
    };
    Ok(checked(&[x], log(x), domain_error)? + log(2.0) * twos)
}

fn ldexp(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let x = real(m, args[0])?;
    let exponent = as_int(m, args[1])
        .ok_or_else(|| type_error("Expected an int as second argument to ldexp."))?;
    let exponent = items::clamped(m, exponent).clamp(i16::MIN.into(), i16::MAX.into());
    checked(&[x], libm::ldexp(x, cast::narrow(exponent)), range_error).map(Value::from)
}

fn isclose(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [a, b, relative, absolute] = by_name(m, "isclose", args, ["a", "b", "rel_tol", "abs_tol"])?;
    let (a, b) = (required(a, "isclose", "a", 1)?, required(b, "isclose", "b", 2)?);
    let (a, b) = (real(m, a)?, real(m, b)?);
    let relative = relative.map_or(Ok(1e-9), |tolerance| real(m, tolerance))?;
    let absolute = absolute.map_or(Ok(0.0), |tolerance| real(m, tolerance))?;
    if relative < 0.0 || absolute < 0.0 {
        return Err(value_error("tolerances must be non-negative"));
    }
    let tolerance = absolute.max(relative * a.abs().max(b.abs()));
    Ok((a == b || a.is_finite() && b.is_finite() && (a - b).abs() <= tolerance).into())
}
