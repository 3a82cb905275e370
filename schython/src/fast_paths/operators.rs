//! Fast paths for arithmetic and comparisons.

use std::cmp::Ordering;

use evalapply_shared::number::{Arithmetic, elementary, quick_arithmetic};

use super::containers::contains;
use crate::prelude::*;
use crate::runtime::model::lookup::lookup;
use crate::runtime::model::spec::Core;
use crate::runtime::protocol::{comparison, truth};
use crate::runtime::types::str;
use crate::syntax::ast::{BinaryOperator, Comparison, UnaryOperator};

#[inline(never)]
pub(super) fn unary(m: &Machine, a: Value, how: UnaryOperator) -> Option<Value> {
    match (how, a) {
        (UnaryOperator::Not, _) => Some((!truth::quick(m, a)?).into()),
        (UnaryOperator::Negate, Value::Int(n)) => n.checked_neg().map(Value::Int),
        (UnaryOperator::Negate, Value::Float(x)) => Some((-x.get()).into()),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn arithmetic(
    m: &mut Machine,
    a: Value,
    b: Value,
    how: BinaryOperator,
) -> Option<Value> {
    match how {
        BinaryOperator::Add => match (a, b) {
            (Value::Object(_), _) => str::quick_concat(m, a, b),
            (Value::Int(count), Value::True) => count.checked_add(1).map(Value::Int),
            (Value::Int(_), Value::False) => Some(a),
            _ => quick_arithmetic(Arithmetic::Add, a, b),
        },
        BinaryOperator::Subtract => quick_arithmetic(Arithmetic::Subtract, a, b),
        BinaryOperator::Multiply => quick_arithmetic(Arithmetic::Multiply, a, b),
        BinaryOperator::Divide => quick_arithmetic(Arithmetic::Divide, a, b),
        BinaryOperator::FloorDivide => quick_arithmetic(Arithmetic::FloorDivide, a, b),
        BinaryOperator::Modulo => quick_arithmetic(Arithmetic::Modulo, a, b),
        _ => rarer_arithmetic(a, b, how),
    }
}

#[inline(never)]
fn rarer_arithmetic(a: Value, b: Value, how: BinaryOperator) -> Option<Value> {
    use BinaryOperator::*;
    use Value::{Float, Int};
    let finite = |float: f64| float.is_finite().then(|| float.into());
    match (how, a, b) {
        (BitAnd, Int(a), Int(b)) => Some(Int(a & b)),
        (BitOr, Int(a), Int(b)) => Some(Int(a | b)),
        (BitXor, Int(a), Int(b)) => Some(Int(a ^ b)),
        (ShiftRight, Int(a), Int(b @ 0..64)) => Some(Int(a >> b)),
        (ShiftLeft, Int(a), Int(b @ 0..63)) => a.checked_mul(1 << b).map(Int),
        (Power, Int(a), Int(b @ 0..64)) => a.checked_pow(cast::narrow(b)).map(Int),
        (Power, Int(n @ 1..), Float(y)) => finite(elementary::powf(n as f64, y.get())),
        (Power, Float(x), Int(n @ 1..64)) => finite(elementary::powf(x.get(), n as f64)),
        (Power, Float(x), Float(y)) => finite(elementary::powf(x.get(), y.get())),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn real(a: Value, function: fn(f64) -> f64) -> Option<Value> {
    let result = match a {
        Value::Int(n) => function(n as f64),
        Value::Float(x) => function(x.get()),
        _ => return None,
    };
    result.is_finite().then(|| result.into())
}

#[inline(never)]
pub(super) fn compare(m: &mut Machine, a: Value, b: Value, how: Comparison) -> Option<Value> {
    let order = |m: &Machine| comparison::quick_order(&m.heap, a, b);
    let equal = |m: &mut Machine, method| {
        comparison::quick_equal(&m.heap, a, b).or_else(|| is_same(m, a, b, method))
    };
    let holds = match how {
        Comparison::Less => order(m).map(Ordering::is_lt),
        Comparison::LessOrEqual => order(m).map(Ordering::is_le),
        Comparison::Greater => order(m).map(Ordering::is_gt),
        Comparison::GreaterOrEqual => order(m).map(Ordering::is_ge),
        Comparison::Equal => equal(m, names::EQ),
        Comparison::NotEqual => equal(m, names::NE).map(|equal| !equal),
        Comparison::In => contains(m, b, a),
        Comparison::NotIn => contains(m, b, a).map(|found| !found),
        Comparison::Is | Comparison::IsNot => None,
    };
    holds.map(Value::from)
}

/// Equality is identity if both operands leave it as `object` has it.
#[inline(never)]
fn is_same(m: &mut Machine, a: Value, b: Value, method: Symbol) -> Option<bool> {
    let leaves = |m: &mut Machine, class, name| {
        let own = lookup(m, class, name);
        matches!(own, Some(Value::Primitive(_))) && own == lookup(m, Core::Object.class(m), name)
    };
    let is_plain = |m: &mut Machine, class| {
        leaves(m, class, names::EQ) && (method == names::EQ || leaves(m, class, method))
    };
    let (left, right) = (class_of(m, a), class_of(m, b));
    (is_plain(m, left) && (left == right || is_plain(m, right))).then_some(a == b)
}
