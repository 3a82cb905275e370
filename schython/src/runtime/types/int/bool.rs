//! `bool`: the integers 0 and 1, under the names `False` and `True`.

use super::{INT, arithmetic};
use crate::prelude::*;
use crate::runtime::types::number::with_operands;
use num_bigint::BigInt;

pub(crate) static BOOL: TypeSpec = TypeSpec {
    base: Some(&INT),
    constructor: Some(&Primitive::new("bool", 0..=1, "bool(x): whether x counts as true.", new)),
    methods: &[&[
        Primitive::new("__repr__", 1..=1, "repr(a)", repr),
        Primitive::new("__and__", 2..=2, "a & b", and),
        Primitive::new("__rand__", 2..=2, "a & b, as a method of b", and),
        Primitive::new("__or__", 2..=2, "a | b", or),
        Primitive::new("__ror__", 2..=2, "a | b, as a method of b", or),
        Primitive::new("__xor__", 2..=2, "a ^ b", xor),
        Primitive::new("__rxor__", 2..=2, "a ^ b, as a method of b", xor),
    ]],
    ..TypeSpec::named("bool")
};

fn new(m: &mut Machine, args: &[Value]) -> Result<Value> {
    m.is_true(args.first().copied().unwrap_or(Value::False)).map(Value::from)
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match args[0] {
        Value::True => Ok(new_str(m, "True")),
        Value::False => Ok(new_str(m, "False")),
        other => Err(errors::wrong_receiver(m, other)),
    }
}

fn and(m: &mut Machine, args: &[Value]) -> Result<Value> {
    logic(m, args, |a, b| a & b, |a, b| a & b)
}

fn or(m: &mut Machine, args: &[Value]) -> Result<Value> {
    logic(m, args, |a, b| a | b, |a, b| a | b)
}

fn xor(m: &mut Machine, args: &[Value]) -> Result<Value> {
    logic(m, args, |a, b| a ^ b, |a, b| a ^ b)
}

/// Two booleans give a boolean. With any other integer, a boolean is just 0 or 1.
fn logic(
    m: &mut Machine,
    args: &[Value],
    on_truths: fn(bool, bool) -> bool,
    on_integers: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Value> {
    match (args[0], args[1]) {
        (a @ (Value::True | Value::False), b @ (Value::True | Value::False)) => {
            Ok(on_truths(a == Value::True, b == Value::True).into())
        }
        _ => with_operands(m, args, |m, a, b| arithmetic::bitwise(m, a, b, on_integers)),
    }
}
