//! Which kind of number something is, and conversions between the kinds.

use evalapply_shared::{Kind, Result, Value, cast};

use super::primitive;
use crate::fast_paths::Operator;
use crate::runtime::expect::Expect;
use crate::runtime::number::{self, Number, Real, pack, pack_integer, real, unpack};
use crate::runtime::object::Object;
use crate::runtime::{list, printer};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(number? x): whether x is a number", |m, args| {
        Ok(number::is_number(&m.heap, args[0]).into())
    })
    .inlined_as(Operator::IsNumber),
    primitive("(real? x): whether x is a real number", |m, args| is_real_and(m, args[0], |_| true)),
    primitive("(rational? x): whether x is a real number, and finite", |m, args| {
        is_real_and(m, args[0], |real| real.is_exact() || real.to_float().is_finite())
    }),
    primitive("(integer? x): whether x is a whole number, as 2 and 2.0 are", |m, args| {
        is_real_and(m, args[0], Real::is_integer)
    }),
    primitive("(exact-integer? x): whether x is a whole number, and exact", |_, args| {
        Ok(matches!(args[0], Value::Int(_) | Value::Big(_)).into())
    }),
    primitive("(exact? z): whether z is free of rounding", |m, args| {
        Ok(unpack(m, args[0])?.is_exact().into())
    }),
    primitive("(inexact? z): whether z is made of floats", |m, args| {
        Ok((!unpack(m, args[0])?.is_exact()).into())
    }),
    primitive("(finite? z): whether no part of z is infinite or NaN", |m, args| {
        Ok((!has_float(m, args[0], |part| !part.is_finite())?).into())
    }),
    primitive("(infinite? z): whether a part of z is infinite", |m, args| {
        has_float(m, args[0], f64::is_infinite).map(Value::from)
    }),
    primitive("(nan? z): whether a part of z is not a number", |m, args| {
        has_float(m, args[0], f64::is_nan).map(Value::from)
    }),
    primitive("(exact z): the exact number that equals z", |m, args| {
        let z = unpack(m, args[0])?;
        let exact = |part| exact(m, part, args[0]);
        pack(m, Number { real: exact(&z.real)?, imaginary: exact(&z.imaginary)? })
    }),
    primitive("(inexact z): the float nearest to z", |m, args| match unpack(m, args[0])? {
        z if z.is_real() => Ok(z.real.to_float().into()),
        z => pack(m, z.to_complex()),
    }),
    primitive("(floor x): rounds down", |m, args| pack(m, real(m, args[0])?.floor())),
    primitive("(ceiling x): rounds up", |m, args| pack(m, real(m, args[0])?.ceiling())),
    primitive("(truncate x): rounds towards 0", |m, args| pack(m, real(m, args[0])?.truncate())),
    primitive("(round x): rounds to the nearest, and halves to even", |m, args| {
        pack(m, real(m, args[0])?.round())
    }),
    primitive("(numerator q): the top of a fraction in lowest terms", |m, args| {
        Ok(terms(m, args[0])?[0])
    }),
    primitive("(denominator q): the bottom of a fraction in lowest terms", |m, args| {
        Ok(terms(m, args[0])?[1])
    }),
    primitive("(number->string z [radix]): the digits of z", |m, args| {
        unpack(m, args[0])?;
        let text = number::text(m, args[0], radix(m, args.get(1))?)?;
        list::charge_for(m, text.len())?;
        Ok(m.heap.alloc(Object::string(&text)))
    }),
    primitive("(string->number string [radix]): the number spelt, or #f", |m, args| {
        let (text, radix) = (m.text(args[0])?, radix(m, args.get(1))?);
        Ok(number::parse(m, &text, radix)?.unwrap_or(Value::False))
    }),
];

fn is_real_and(m: &Machine, value: Value, test: fn(&Real) -> bool) -> Result<Value> {
    let real = number::as_real(m, value).filter(|_| number::is_number(&m.heap, value));
    Ok(real.is_some_and(|real| test(&real)).into())
}

fn has_float(m: &Machine, value: Value, test: fn(f64) -> bool) -> Result<bool> {
    let Number { real, imaginary } = unpack(m, value)?;
    Ok([real, imaginary].iter().any(|part| matches!(*part, Real::Inexact(float) if test(float))))
}

fn exact(m: &Machine, part: &Real, whole: Value) -> Result<Real> {
    let no_such = || Kind::VALUE.error(format!("{} has no exact value", printer::brief(m, whole)));
    part.to_exact().ok_or_else(no_such)
}

/// The numerator and the denominator.
fn terms(m: &mut Machine, value: Value) -> Result<[Value; 2]> {
    let number = real(m, value)?;
    let (above, below) = exact(m, &number, value)?.to_fraction().unwrap_or_default();
    Ok([pack_integer(m, above, number.is_exact())?, pack_integer(m, below, number.is_exact())?])
}

pub(super) fn radix(m: &Machine, argument: Option<&Value>) -> Result<u32> {
    match argument {
        None => Ok(10),
        Some(&Value::Int(radix @ 2..=36)) => Ok(cast::narrow(radix)),
        Some(&other) => Err(m.wrong_type("a radix from 2 to 36", other)),
    }
}
