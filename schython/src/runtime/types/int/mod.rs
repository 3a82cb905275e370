//! `int`: whole numbers of any size. In this folder a `Value` is an `Int` or a `Big`.

pub(crate) mod arithmetic;
mod bool;
pub(crate) mod text;

use std::borrow::Cow;

use evalapply_shared::number::Arithmetic;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use self::arithmetic::{absolute, calculate, divmod, negate, power, shift_left, shift_right};
pub(crate) use self::bool::BOOL;
use super::float;
use super::number::{Numeric, binary_methods, unary_methods, with_operands};
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::formatting;
use crate::runtime::model::arguments::{by_name, unless_none};
use crate::runtime::model::call::call_special;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::comparison::{comparison_methods, holds};
use crate::runtime::protocol::{hash, items};
use crate::syntax::ast::Comparison;

pub(crate) static INT: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("int", 0..=ANY, "int(x, base): the whole number that x is or spells.", new)
            .inlined_as(Operator::BuiltIn(BuiltIn::Int))
            .with_named(),
    ),
    methods: &[BINARY, UNARY, OTHERS, comparison_methods!(compare), formatting::FOR_INT],
    class_methods: &[
        Primitive::new("from_bytes", 1..=ANY, "Needs bytes.", needs_bytes).with_named()
    ],
    getters: unary_methods! { Value;
        "real", "The number itself." => itself;
        "imag", "Always 0." => |_, _| Ok(Value::Int(0));
        "numerator", "The number itself." => itself;
        "denominator", "Always 1." => |_, _| Ok(Value::Int(1));
    },
    allows_subclasses: true,
    ..TypeSpec::named("int")
};

static BINARY: &[Primitive] = binary_methods! { Value;
    "add", "a + b" => |m, a, b| calculate(m, Arithmetic::Add, a, b);
    "sub", "a - b" => |m, a, b| calculate(m, Arithmetic::Subtract, a, b);
    "mul", "a * b" => |m, a, b| calculate(m, Arithmetic::Multiply, a, b);
    "truediv", "a / b" => |m, a, b| calculate(m, Arithmetic::Divide, a, b);
    "floordiv", "a // b" => |m, a, b| calculate(m, Arithmetic::FloorDivide, a, b);
    "mod", "a % b" => |m, a, b| calculate(m, Arithmetic::Modulo, a, b);
    "divmod", "divmod(a, b)" => divmod;
    "lshift", "a << b" => shift_left;
    "rshift", "a >> b" => shift_right;
    "and", "a & b" => |m, a, b| arithmetic::bitwise(m, a, b, |a, b| a & b);
    "or", "a | b" => |m, a, b| arithmetic::bitwise(m, a, b, |a, b| a | b);
    "xor", "a ^ b" => |m, a, b| arithmetic::bitwise(m, a, b, |a, b| a ^ b);
};

static UNARY: &[Primitive] = unary_methods! { Value;
    "__neg__", "-a" => negate;
    "__pos__", "+a" => itself;
    "__abs__", "abs(a)" => absolute;
    "__invert__", "~a" => |m, a| calculate(m, Arithmetic::Subtract, Value::Int(-1), a);
    "__bool__", "bool(a)" => |_, a| Ok((a != Value::Int(0)).into());
    "__int__", "int(a)" => itself;
    "__index__", "The number itself, to serve as an index." => itself;
    "__float__", "float(a)" => |m, a| float::of_integer(m, a).map(Value::from);
    "__trunc__", "math.trunc(a)" => itself;
    "__floor__", "math.floor(a)" => itself;
    "__ceil__", "math.ceil(a)" => itself;
    "__hash__", "hash(a)" => |m, a| Ok(Value::Int(hash_of(m, a)));
    "__repr__", "repr(a)" => text::repr;
    "__getnewargs__", "The arguments that would make a copy." => |m, a| Ok(new_tuple(m, &[a]));
    "conjugate", "n.conjugate(): n itself." => itself;
    "as_integer_ratio", "n.as_integer_ratio(): the pair (n, 1)." =>
        |m, a| Ok(new_tuple(m, &[a, Value::Int(1)]));
    "bit_length", "n.bit_length(): how many binary digits n has." =>
        |m, a| Ok(Value::Int(bit_length(m, a) as i64));
    "bit_count", "n.bit_count(): how many of n's binary digits are 1." =>
        |m, a| Ok(Value::Int(big(m, a).magnitude().count_ones() as i64));
};

static OTHERS: &[Primitive] = &[
    Primitive::new("__pow__", 2..=3, "a ** b, or pow(a, b, modulus)", |m, args| {
        with_operands(m, args, |m, a, b| power_with(m, a, b, args.get(2).copied()))
    }),
    Primitive::new("__rpow__", 2..=3, "a ** b, as a method of b", |m, args| {
        with_operands(m, args, |m, b, a| power_with(m, a, b, args.get(2).copied()))
    }),
    Primitive::new("__round__", 1..=2, "round(a, digits)", round),
    Primitive::new("to_bytes", 1..=ANY, "Needs bytes.", needs_bytes).with_named(),
];

impl Numeric for Value {
    #[inline]
    fn own(m: &Machine, value: Value) -> Option<Value> {
        match plain(m, value) {
            integer @ (Value::Int(_) | Value::Big(_)) => Some(integer),
            Value::True => Some(Value::Int(1)),
            Value::False => Some(Value::Int(0)),
            _ => None,
        }
    }

    #[inline]
    fn widen(m: &Machine, value: Value) -> Result<Option<Value>> {
        Ok(as_int(m, value))
    }
}

/// The `Int` or `Big` that `value` is, if it is an `int`, a `bool` or of a class derived from `int`.
#[inline]
pub(crate) fn as_int(m: &Machine, value: Value) -> Option<Value> {
    Value::own(m, value)
}

/// An `Int` or a `Big`, in the one form.
pub(crate) fn big(m: &Machine, integer: Value) -> Cow<'_, BigInt> {
    match integer {
        Value::Big(big) => Cow::Borrowed(m.heap.read_big(big)),
        Value::Int(small) => Cow::Owned(small.into()),
        _ => Cow::default(),
    }
}

/// Makes a value of the result of a calculation, within the limits.
pub(crate) fn new_int(m: &mut Machine, integer: BigInt) -> Result<Value> {
    m.reserve_integer(integer.bits())?;
    Ok(m.heap.integer(integer))
}

pub(crate) fn is_negative(m: &Machine, integer: Value) -> bool {
    items::clamped(m, integer) < 0
}

pub(crate) fn bit_length(m: &Machine, integer: Value) -> u64 {
    match integer {
        Value::Int(small) => (u64::BITS - small.unsigned_abs().leading_zeros()).into(),
        _ => big(m, integer).bits(),
    }
}

fn itself(_: &mut Machine, integer: Value) -> Result<Value> {
    Ok(integer)
}

fn needs_bytes(_: &mut Machine, _: &[Value]) -> Result<Value> {
    Err(not_supported("bytes"))
}

fn new(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [value, base] = match *args {
        [value] if !matches!(value, Value::Named(_)) => [Some(value), None],
        _ => by_name(m, "int", args, ["", "base"])?,
    };
    match (value, base) {
        (None, None) => Ok(Value::Int(0)),
        (None, Some(_)) => Err(type_error("int() missing string argument")),
        (Some(value), None) => convert(m, value),
        (Some(value), Some(base)) => {
            let Value::Int(base @ (0 | 2..=36)) = items::integer(m, base)? else {
                return Err(value_error("int() base must be >= 2 and <= 36, or 0"));
            };
            if text_of(m, value).is_none() {
                return Err(type_error("int() can't convert non-string with explicit base"));
            }
            text::parse(m, value, cast::narrow(base))
        }
    }
}

/// Python's `int(value)`.
pub(crate) fn convert(m: &mut Machine, value: Value) -> Result<Value> {
    match (value, m.heap.object(value)) {
        (Value::Int(_) | Value::Big(_), _) => return Ok(value),
        (Value::Float(float), _) => return float::truncate(m, float.get()),
        (_, Some(Object::Str(_))) => return text::parse(m, value, 10),
        _ => {}
    }
    if let Some(result) = call_special(m, value, names::INT, &[])? {
        return as_int(m, result).ok_or_else(|| {
            type_error(format!("__int__ returned non-int (type {})", type_name(m, result)))
        });
    }
    if let Some(integer) = items::try_integer(m, value)? {
        return Ok(integer);
    }
    if let Some(result) = call_special(m, value, names::TRUNC, &[])? {
        return items::try_integer(m, result)?.ok_or_else(|| {
            type_error(format!("__trunc__ returned non-Integral (type {})", type_name(m, result)))
        });
    }
    if text_of(m, value).is_some() {
        return text::parse(m, value, 10);
    }
    Err(type_error(format!(
        "int() argument must be a string, a bytes-like object or a real number, not '{}'",
        type_name(m, value)
    )))
}

fn compare(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    with_operands(m, args, |m, a, b| {
        let order = m.heap.number(a).zip(m.heap.number(b)).and_then(|(a, b)| a.compare(b));
        Ok(holds(how, order).into())
    })
}

fn hash_of(m: &Machine, integer: Value) -> i64 {
    hash::of_integer(match integer {
        Value::Int(small) => small,
        _ => (&*big(m, integer) % hash::MODULUS).to_i64().unwrap_or_default(),
    })
}

fn power_with(m: &mut Machine, a: Value, b: Value, modulus: Option<Value>) -> Result<Value> {
    match unless_none(modulus).map(|modulus| as_int(m, modulus)) {
        None => power(m, a, b),
        Some(Some(modulus)) => arithmetic::modular_power(m, a, b, modulus),
        Some(None) => Ok(m.language.not_implemented),
    }
}

fn round(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let integer = Value::receiver(m, args[0])?;
    let Some(&digits) = args.get(1) else { return Ok(integer) };
    let digits = items::integer(m, digits)?;
    let zeros = -items::clamped(m, digits).max(-i64::MAX);
    if zeros <= 0 {
        return Ok(integer);
    }
    if zeros as u64 > bit_length(m, integer) {
        return Ok(Value::Int(0));
    }
    let unit = m.integer_power(&10.into(), &zeros.into())?;
    let integer = big(m, integer).into_owned();
    let rounded = arithmetic::nearest_multiple(m, &integer.abs(), &unit)? * integer.signum();
    new_int(m, rounded)
}
