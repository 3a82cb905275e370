//! What the lispy dialect takes from Python: its idea of truth, and the names of its `math` module.

use std::f64::consts;

use evalapply_shared::number::elementary;
use evalapply_shared::{Result, TURN, Value};

use super::primitive;
use crate::runtime::expect::Expect;
use crate::runtime::help_line::name_in;
use crate::runtime::list;
use crate::runtime::number::{self, float};
use crate::runtime::object::Object;
use crate::{Heap, Machine, Primitive};

/// Zero and anything empty are false.
#[inline(never)]
pub(crate) fn is_true(heap: &Heap, value: Value) -> bool {
    match (value, heap.object(value)) {
        (Value::Nil | Value::Nothing | Value::Int(0), _) => false,
        (Value::Float(float), _) => float.get() != 0.0,
        (_, Some(Object::String(text))) => !text.is_empty(),
        _ => true,
    }
}

/// Binds this dialect's names among the built-ins, or unbinds them, as the options now say.
pub(crate) fn bind_names(m: &mut Machine) {
    let is_lispy = m.language.is_lispy();
    let constants = constants().map(|(help, value)| (name_in(help), value));
    let procedures =
        PRIMITIVES.iter().map(|primitive| (primitive.name, m.add_primitive(primitive)));
    for (name, value) in procedures.chain(constants).collect::<Vec<_>>() {
        let name = m.symbols.intern(name);
        m.define_global(m.builtins, name, if is_lispy { value } else { Value::Unbound });
    }
}

pub(crate) fn constants() -> [(&'static str, Value); 7] {
    [
        ("True: the same as #t", Value::True),
        ("False: the same as #f", Value::False),
        ("pi: half a turn, in radians", consts::PI.into()),
        ("tau: a whole turn, in radians", consts::TAU.into()),
        ("e: the base of natural logarithms", consts::E.into()),
        ("inf: infinity", f64::INFINITY.into()),
        ("nan: the float that is not a number", f64::NAN.into()),
    ]
}

pub(crate) static PRIMITIVES: &[Primitive] = &[
    primitive("(pow x y): x raised to y, as a float", |m, args| binary(m, args, elementary::powf)),
    primitive("(fabs x): x without its sign, as a float", |m, args| unary(m, args, f64::abs)),
    primitive("(fmod x y): what is left of x, with its sign", |m, args| {
        binary(m, args, |x, y| x % y)
    }),
    primitive("(ceil x): rounds up, to a float", |m, args| unary(m, args, f64::ceil)),
    primitive("(trunc x): rounds towards 0, to a float", |m, args| unary(m, args, f64::trunc)),
    primitive("(copysign x y): x with the sign of y", |m, args| binary(m, args, f64::copysign)),
    primitive("(ldexp x n): x times 2 to the n", |m, args| binary(m, args, |x, n| x * n.exp2())),
    primitive("(hypot x y): the distance to (x, y)", |m, args| binary(m, args, f64::hypot)),
    primitive("(atan2 y x): the angle of (x, y)", |m, args| binary(m, args, elementary::atan2)),
    primitive("(degrees x): radians as degrees", |m, args| unary(m, args, f64::to_degrees)),
    primitive("(radians x): degrees as radians", |m, args| unary(m, args, f64::to_radians)),
    primitive("(sinh x): the hyperbolic sine", |m, args| unary(m, args, f64::sinh)),
    primitive("(cosh x): the hyperbolic cosine", |m, args| unary(m, args, f64::cosh)),
    primitive("(tanh x): the hyperbolic tangent", |m, args| unary(m, args, f64::tanh)),
    primitive("(asinh x): the inverse of sinh", |m, args| unary(m, args, f64::asinh)),
    primitive("(acosh x): the inverse of cosh", |m, args| unary(m, args, f64::acosh)),
    primitive("(atanh x): the inverse of tanh", |m, args| unary(m, args, f64::atanh)),
    primitive("(expm1 x): one less than e to the x", |m, args| unary(m, args, f64::exp_m1)),
    primitive("(log1p x): the logarithm of 1 + x", |m, args| unary(m, args, f64::ln_1p)),
    primitive("(erf x): the error function", |m, args| unary(m, args, libm::erf)),
    primitive("(erfc x): one less the error function", |m, args| unary(m, args, libm::erfc)),
    primitive("(gamma x): the gamma function", |m, args| unary(m, args, libm::tgamma)),
    primitive("(lgamma x): the logarithm of gamma", |m, args| unary(m, args, libm::lgamma)),
    primitive("(isnan x): whether x is NaN", |m, args| Ok(float(m, args[0])?.is_nan().into())),
    primitive("(isinf x): whether x is infinite", |m, args| {
        Ok(float(m, args[0])?.is_infinite().into())
    }),
    primitive("(isfinite x): whether x is neither", |m, args| {
        Ok(float(m, args[0])?.is_finite().into())
    }),
    primitive("(frexp x): a list of x's mantissa and exponent", |m, args| {
        let (mantissa, exponent) = libm::frexp(float(m, args[0])?);
        list::build(m, &[mantissa.into(), Value::Int(exponent.into())])
    }),
    primitive("(modf x): a list of x's fraction and whole part", |m, args| {
        let (fraction, whole) = libm::modf(float(m, args[0])?);
        list::build(m, &[fraction.into(), whole.into()])
    }),
    primitive("(fsum list): the sum of a list, rounded only once", |m, args| {
        let mut sum = Value::Int(0);
        for item in list::items(m, args[0])? {
            m.work(TURN)?;
            let item = number::real(m, item)?;
            let item = number::pack(m, item.to_exact().unwrap_or(item))?;
            sum = number::add(m, sum, item)?;
        }
        float(m, sum).map(Value::from)
    }),
    primitive("(factorial n): the product of 1 to n", |m, args| {
        let mut product = num_bigint::BigInt::from(1);
        for factor in 2..=m.natural(args[0])? {
            m.charge(1)?;
            m.reserve_integer(product.bits())?;
            product *= factor;
        }
        number::pack_integer(m, product, true)
    }),
];

fn unary(m: &Machine, args: &[Value], function: fn(f64) -> f64) -> Result<Value> {
    Ok(function(float(m, args[0])?).into())
}

fn binary(m: &Machine, args: &[Value], function: fn(f64, f64) -> f64) -> Result<Value> {
    Ok(function(float(m, args[0])?, float(m, args[1])?).into())
}
