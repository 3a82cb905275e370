//! The built-in functions on numbers.

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none};
use crate::runtime::model::call::call_special;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::{arithmetic, items};
use crate::runtime::types::float;
use crate::runtime::types::int;
use crate::runtime::types::number::Numeric;
use crate::syntax::ast::BinaryOperator;

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("abs", 1..=1, "abs(x): the size of x, without its sign.", abs)
        .inlined_as(Operator::BuiltIn(BuiltIn::Abs)),
    Primitive::new("round", 0..=ANY, "round(x, digits): x to so many decimal places.", round)
        .inlined_as(Operator::BuiltIn(BuiltIn::Round))
        .with_named(),
    Primitive::new("pow", 0..=ANY, "pow(x, y, mod): x ** y, or x ** y % mod.", pow).with_named(),
    Primitive::new("divmod", 2..=2, "divmod(x, y): the pair (x // y, x % y).", divmod),
    Primitive::new("bin", 1..=1, "bin(n): n in binary.", |m, args| in_base(m, args[0], "0b", 2)),
    Primitive::new("oct", 1..=1, "oct(n): n in octal.", |m, args| in_base(m, args[0], "0o", 8)),
    Primitive::new("hex", 1..=1, "hex(n): n in hexadecimal.", |m, args| {
        in_base(m, args[0], "0x", 16)
    }),
];

fn abs(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match args[0] {
        Value::Int(small) if small != i64::MIN => Ok(Value::Int(small.abs())),
        Value::Float(float) => Ok(float.get().abs().into()),
        other => call_special(m, other, names::ABS, &[])?.ok_or_else(|| {
            type_error(format!("bad operand type for abs(): '{}'", type_name(m, other)))
        }),
    }
}

fn round(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if let [Value::Float(float)] = args {
        return float::truncate(m, float.get().round_ties_even());
    }
    let [number, digits] = by_name(m, "round", args, ["number", "ndigits"])?;
    let number = required(number, "round", "number", 1)?;
    call_special(m, number, names::ROUND, unless_none(digits).as_slice())?.ok_or_else(|| {
        type_error(format!("type {} doesn't define __round__ method", type_name(m, number)))
    })
}

fn pow(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [base, exponent, modulus] = by_name(m, "pow", args, ["base", "exp", "mod"])?;
    let (base, exponent) =
        (required(base, "pow", "base", 1)?, required(exponent, "pow", "exp", 2)?);
    let Some(modulus) = unless_none(modulus) else {
        return arithmetic::binary(m, BinaryOperator::Power, base, exponent);
    };
    match call_special(m, base, names::POW, &[exponent, modulus])? {
        Some(power) if power != m.language.not_implemented => Ok(power),
        _ => Err(refuse_power(m, [base, exponent, modulus])),
    }
}

fn refuse_power(m: &Machine, operands: [Value; 3]) -> Error {
    if operands.iter().any(|&operand| f64::own(m, operand).is_some()) {
        return type_error("pow() 3rd argument not allowed unless all arguments are integers");
    }
    let [a, b, c] = operands.map(|operand| type_name(m, operand));
    type_error(format!("unsupported operand type(s) for ** or pow(): '{a}', '{b}', '{c}'"))
}

fn divmod(m: &mut Machine, args: &[Value]) -> Result<Value> {
    arithmetic::ask_both(m, names::DIVMOD, names::RDIVMOD, args[0], args[1])?
        .ok_or_else(|| arithmetic::unsupported(m, "divmod()", args[0], args[1]))
}

fn in_base(m: &mut Machine, number: Value, prefix: &str, radix: u32) -> Result<Value> {
    let integer = items::integer(m, number)?;
    int::text::with_prefix(m, integer, prefix, radix)
}
