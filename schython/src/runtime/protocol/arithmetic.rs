//! `a + b` asks `a.__add__(b)`, and if that is not implemented, `b.__radd__(a)`.

use crate::prelude::*;
use crate::runtime::model::call::{call_method, call_special};
use crate::runtime::model::class::is_subclass;
use crate::runtime::model::lookup::lookup;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

/// The sign of an operator, and the names of its forward, reflected and in-place methods.
fn spelling(operator: BinaryOperator) -> (&'static str, Symbol, Symbol, Symbol) {
    use names::*;
    match operator {
        BinaryOperator::Add => ("+", ADD, RADD, IADD),
        BinaryOperator::Subtract => ("-", SUB, RSUB, ISUB),
        BinaryOperator::Multiply => ("*", MUL, RMUL, IMUL),
        BinaryOperator::MatrixMultiply => ("@", MATMUL, RMATMUL, IMATMUL),
        BinaryOperator::Divide => ("/", TRUEDIV, RTRUEDIV, ITRUEDIV),
        BinaryOperator::FloorDivide => ("//", FLOORDIV, RFLOORDIV, IFLOORDIV),
        BinaryOperator::Modulo => ("%", MOD, RMOD, IMOD),
        BinaryOperator::Power => ("**", POW, RPOW, IPOW),
        BinaryOperator::ShiftLeft => ("<<", LSHIFT, RLSHIFT, ILSHIFT),
        BinaryOperator::ShiftRight => (">>", RSHIFT, RRSHIFT, IRSHIFT),
        BinaryOperator::BitAnd => ("&", AND, RAND, IAND),
        BinaryOperator::BitOr => ("|", OR, ROR, IOR),
        BinaryOperator::BitXor => ("^", XOR, RXOR, IXOR),
    }
}

pub(crate) fn sign(operator: BinaryOperator) -> &'static str {
    spelling(operator).0
}

#[inline]
pub(crate) fn forward_method(operator: BinaryOperator) -> Symbol {
    spelling(operator).1
}

pub(crate) fn unary_sign(operator: UnaryOperator) -> &'static str {
    match operator {
        UnaryOperator::Not => "not",
        UnaryOperator::Negate => "-",
        UnaryOperator::Plus => "+",
        UnaryOperator::Invert => "~",
    }
}

pub(crate) fn unary(m: &mut Machine, operator: UnaryOperator, operand: Value) -> Result<Value> {
    let name = match operator {
        UnaryOperator::Not => return Ok((!m.is_true(operand)?).into()),
        UnaryOperator::Negate => names::NEG,
        UnaryOperator::Plus => names::POS,
        UnaryOperator::Invert => names::INVERT,
    };
    call_special(m, operand, name, &[])?.ok_or_else(|| {
        let (sign, name) = (unary_sign(operator), type_name(m, operand));
        type_error(format!("bad operand type for unary {sign}: '{name}'"))
    })
}

pub(crate) fn binary(
    m: &mut Machine,
    operator: BinaryOperator,
    a: Value,
    b: Value,
) -> Result<Value> {
    let (_, forward, reflected, _) = spelling(operator);
    ask_both(m, forward, reflected, a, b)?.ok_or_else(|| refuse(m, operator, a, b))
}

/// The rest of [`binary`], when `a` has been asked already.
pub(crate) fn reflected(
    m: &mut Machine,
    operator: BinaryOperator,
    a: Value,
    b: Value,
) -> Result<Value> {
    let is_alike = class_of(m, a) == class_of(m, b);
    let answer = if is_alike { None } else { call_special(m, b, spelling(operator).2, &[a])? };
    answer
        .filter(|&answer| answer != m.language.not_implemented)
        .ok_or_else(|| refuse(m, operator, a, b))
}

fn refuse(m: &Machine, operator: BinaryOperator, a: Value, b: Value) -> Error {
    let sign = if operator == BinaryOperator::Power { "** or pow()" } else { sign(operator) };
    unsupported(m, sign, a, b)
}

pub(crate) fn in_place(
    m: &mut Machine,
    operator: BinaryOperator,
    a: Value,
    b: Value,
) -> Result<Value> {
    let (sign, forward, reflected, in_place) = spelling(operator);
    match call_special(m, a, in_place, &[b])? {
        Some(result) if result != m.language.not_implemented => Ok(result),
        _ => ask_both(m, forward, reflected, a, b)?
            .ok_or_else(|| unsupported(m, &format!("{sign}="), a, b)),
    }
}

/// Asks each operand in turn. A subclass that has its own opinion is asked before its parent.
pub(crate) fn ask_both(
    m: &mut Machine,
    forward: Symbol,
    reflected: Symbol,
    a: Value,
    b: Value,
) -> Result<Option<Value>> {
    let (left, right) = (class_of(m, a), class_of(m, b));
    let mut attempts = [(lookup(m, left, forward), a, b), (None, b, a)];
    if left != right {
        attempts[1].0 = lookup(m, right, reflected);
        if is_subclass(m, right, left) && attempts[1].0 != lookup(m, left, reflected) {
            attempts.reverse();
        }
    }
    first_implemented(m, attempts)
}

/// Tries each method on its receiver and argument, until one gives other than `NotImplemented`.
pub(super) fn first_implemented(
    m: &mut Machine,
    attempts: [(Option<Value>, Value, Value); 2],
) -> Result<Option<Value>> {
    m.heap.keep(attempts[1].0.unwrap_or_default());
    for (method, receiver, argument) in attempts {
        let Some(method) = method else { continue };
        let result = call_method(m, method, receiver, &[argument])?;
        if result != m.language.not_implemented {
            return Ok(Some(result));
        }
    }
    Ok(None)
}

pub(crate) fn unsupported(m: &Machine, sign: &str, a: Value, b: Value) -> Error {
    let sequence_kind = |value| match m.heap.object(plain(m, value)) {
        Some(Object::Str(_)) => Some("str"),
        Some(Object::List(_)) => Some("list"),
        Some(Object::Tuple(_)) => Some("tuple"),
        _ => None,
    };
    let (left, right) = (type_name(m, a), type_name(m, b));
    let error = type_error(match (sign, sequence_kind(a), sequence_kind(b)) {
        ("+" | "+=", Some(kind), _) => {
            format!("can only concatenate {kind} (not \"{right}\") to {kind}")
        }
        ("*" | "*=", Some(_), _) => format!("can't multiply sequence by non-int of type '{right}'"),
        ("*" | "*=", _, Some(_)) => format!("can't multiply sequence by non-int of type '{left}'"),
        _ => format!("unsupported operand type(s) for {sign}: '{left}' and '{right}'"),
    });
    with_advice(m, error, a, b)
}

/// Adds a help line for the usual reasons why two operands do not go together.
pub(super) fn with_advice(m: &Machine, error: Error, a: Value, b: Value) -> Error {
    let is_mixed = |text, number| text_of(m, text).is_some() && m.heap.number(number).is_some();
    if is_mixed(a, b) || is_mixed(b, a) {
        error.help("convert one side first: `str(x)` makes text, `int(x)` or `float(x)` a number")
    } else if a == Value::Nothing || b == Value::Nothing {
        error.help("one side is None, which is what a function gives when it has no `return`")
    } else {
        error
    }
}
