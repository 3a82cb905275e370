//! The four operations, and comparison.

use std::cmp::Ordering;

use evalapply_shared::{Result, Value};

use super::primitive;
use crate::fast_paths::Operator;
use crate::runtime::equality;
use crate::runtime::number::{self, add, compare, divide, multiply, subtract};
use crate::{Machine, Primitive};

const ZERO: Value = Value::Int(0);
const ONE: Value = Value::Int(1);

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(+ z ...): the sum", |m, args| fold(m, ZERO, args, add)).inlined_as(Operator::Add),
    primitive("(* z ...): the product", |m, args| fold(m, ONE, args, multiply))
        .inlined_as(Operator::Multiply),
    primitive("(- z w ...): z less each w, or with no w, z negated", |m, args| match *args {
        [only] => multiply(m, Value::Int(-1), only),
        _ => fold(m, ZERO, args, subtract),
    })
    .inlined_as(Operator::Subtract),
    primitive("(/ z w ...): z divided by each w, or with no w, one over z", |m, args| {
        fold(m, ONE, args, divide)
    })
    .inlined_as(Operator::Divide),
    primitive("(1+ z): one more than z", |m, args| add(m, args[0], ONE))
        .inlined_as(Operator::Increment),
    primitive("(-1+ z): one less than z", |m, args| subtract(m, args[0], ONE))
        .inlined_as(Operator::Decrement),
    primitive("(square z): z times z", |m, args| multiply(m, args[0], args[0]))
        .inlined_as(Operator::Square),
    primitive("(abs x): x without its sign", |m, args| {
        number::pack(m, number::real(m, args[0])?.abs())
    })
    .inlined_as(Operator::Abs),
    primitive("(= z w ...): whether the numbers are all equal", all_same)
        .inlined_as(Operator::Same),
    primitive("(< x y ...): whether the numbers rise", |m, args| chain(m, args, Ordering::is_lt))
        .inlined_as(Operator::Less),
    primitive("(> x y ...): whether the numbers fall", |m, args| chain(m, args, Ordering::is_gt))
        .inlined_as(Operator::Greater),
    primitive("(<= x y ...): whether they never fall", |m, args| chain(m, args, Ordering::is_le))
        .inlined_as(Operator::AtMost),
    primitive("(>= x y ...): whether they never rise", |m, args| chain(m, args, Ordering::is_ge))
        .inlined_as(Operator::AtLeast),
    primitive("(zero? z): whether z is 0", |m, args| {
        number::is_same(m, args[0], ZERO).map(Value::from)
    })
    .inlined_as(Operator::IsZero),
    primitive("(positive? x): whether x is above 0", |m, args| {
        chain(m, &[args[0], ZERO], Ordering::is_gt)
    })
    .inlined_as(Operator::IsPositive),
    primitive("(negative? x): whether x is below 0", |m, args| {
        chain(m, &[args[0], ZERO], Ordering::is_lt)
    })
    .inlined_as(Operator::IsNegative),
    primitive("(max x y ...): the greatest", |m, args| extreme(m, args, Ordering::Greater))
        .inlined_as(Operator::Max),
    primitive("(min x y ...): the least", |m, args| extreme(m, args, Ordering::Less))
        .inlined_as(Operator::Min),
];

/// Combines the operands from the left. A lone one is combined with `identity`.
fn fold(
    m: &mut Machine,
    identity: Value,
    args: &[Value],
    operation: fn(&mut Machine, Value, Value) -> Result<Value>,
) -> Result<Value> {
    let (first, rest) = match args {
        [first, rest @ ..] if !rest.is_empty() => (*first, rest),
        _ => (identity, args),
    };
    // Each result so far is needed only while it is an operand of the next.
    let result = rest.iter().try_fold(first, |result, &operand| {
        m.scoped(|m| {
            m.work(0)?;
            m.heap.keep(result);
            operation(m, result, operand)
        })
    })?;
    Ok(m.heap.keep(result))
}

fn all_same(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let mut holds = true;
    for &other in &args[usize::from(args.len() > 1)..] {
        m.work(0)?;
        holds &= match number::is_same(m, args[0], other) {
            // Python's `==` compares anything.
            Err(_) if m.language.is_lispy() => equality::equal(m, args[0], other)?,
            answer => answer?,
        };
    }
    Ok(holds.into())
}

fn chain(m: &mut Machine, args: &[Value], test: fn(Ordering) -> bool) -> Result<Value> {
    if let [only] = *args {
        number::real(m, only)?;
    }
    let mut holds = true;
    for pair in args.windows(2) {
        m.work(0)?;
        holds &= compare(m, pair[0], pair[1])?.is_some_and(test);
    }
    Ok(holds.into())
}

/// The result is inexact if any operand is.
fn extreme(m: &mut Machine, args: &[Value], direction: Ordering) -> Result<Value> {
    let mut best = args[0];
    for &next in args {
        m.work(0)?;
        match compare(m, next, best)? {
            None if number::float(m, next)?.is_nan() => best = next,
            order if order == Some(direction) => best = next,
            _ => {}
        }
    }
    let is_inexact = args.iter().any(|operand| matches!(operand, Value::Float(_)));
    Ok(if is_inexact { number::float(m, best)?.into() } else { best })
}
