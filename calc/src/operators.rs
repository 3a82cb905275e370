//! The four operators, which are ordinary values bound in the environment.

use evalapply_shared::number::Arithmetic::{self, Add, Divide, Multiply, Subtract};
use evalapply_shared::{ANY, Kind, Machine, Primitive, Result, Value};

use crate::Calc;

pub(crate) static OPERATORS: [Primitive<Calc>; 4] = [
    Primitive::new("add", 0..=ANY, "add(a, ...) or +(a, ...): the sum", add),
    Primitive::new("sub", 1..=ANY, "sub(a, ...) or -(a, ...): a less the rest; sub(a) is -a", sub),
    Primitive::new("mul", 0..=ANY, "mul(a, ...) or *(a, ...): the product", mul),
    Primitive::new("div", 2..=ANY, "div(a, b, ...) or /(a, b, ...): a divided by the rest", div),
];

/// Each operator's other name.
const SIGNS: [&str; 4] = ["+", "-", "*", "/"];

pub(crate) fn install(m: &mut Machine<Calc>) {
    for (operator, sign) in OPERATORS.iter().zip(SIGNS) {
        let value = m.add_primitive(operator);
        for name in [operator.name, sign] {
            let name = m.symbols.intern(name);
            m.define_global(m.builtins, name, value);
        }
    }
}

fn add(m: &mut Machine<Calc>, args: &[Value]) -> Result<Value> {
    fold(m, Add, Value::Int(0), args)
}

fn sub(m: &mut Machine<Calc>, args: &[Value]) -> Result<Value> {
    match args {
        [_] => fold(m, Multiply, Value::Int(-1), args),
        _ => fold(m, Subtract, args[0], &args[1..]),
    }
}

fn mul(m: &mut Machine<Calc>, args: &[Value]) -> Result<Value> {
    fold(m, Multiply, Value::Int(1), args)
}

fn div(m: &mut Machine<Calc>, args: &[Value]) -> Result<Value> {
    fold(m, Divide, args[0], &args[1..])
}

/// Combines `first` with each of the `rest` in turn.
fn fold(m: &mut Machine<Calc>, how: Arithmetic, first: Value, rest: &[Value]) -> Result<Value> {
    rest.iter().try_fold(first, |so_far, &next| {
        m.charge(1)?;
        m.arithmetic(how, so_far, next)?.ok_or_else(|| Kind::TYPE.error("expected a number"))
    })
}
