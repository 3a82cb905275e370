//! The functions of `math` on whole numbers.

use evalapply_shared::number::Arithmetic::{FloorDivide, Multiply, Subtract};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::prelude::*;
use crate::runtime::model::arguments::unless_none;
use crate::runtime::protocol::items::{clamped, integer};
use crate::runtime::types::int::arithmetic::{absolute, calculate};
use crate::runtime::types::int::{big, bit_length, is_negative, new_int};

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("factorial", 1..=1, "factorial(n): 1 * 2 * ... * n.", factorial),
    Primitive::new("perm", 1..=2, "perm(n, k): the ways to line up k of n things.", perm),
    Primitive::new("comb", 2..=2, "comb(n, k): the ways to choose k of n things.", comb),
    Primitive::new("isqrt", 1..=1, "isqrt(n): the square root of n, rounded down.", isqrt),
    Primitive::new("gcd", 0..=ANY, "gcd(a, b, ...): the greatest common divisor.", |m, args| {
        args.iter().try_fold(Value::Int(0), |a, &b| integer(m, b).and_then(|b| gcd(m, a, b)))
    }),
    Primitive::new("lcm", 0..=ANY, "lcm(a, b, ...): the least common multiple.", |m, args| {
        args.iter().try_fold(Value::Int(1), |a, &b| integer(m, b).and_then(|b| lcm(m, a, b)))
    }),
];

fn factorial(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match integer(m, args[0])? {
        n if is_negative(m, n) => Err(value_error("factorial() not defined for negative values")),
        n @ Value::Int(count) => falling_product(m, n, count),
        _ => {
            Err(Kind::OVERFLOW
                .error(format!("factorial() argument should not exceed {}", i64::MAX)))
        }
    }
}

fn perm(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some(k) = unless_none(args.get(1).copied()) else { return factorial(m, args) };
    let Some((n, chosen, _)) = selection(m, args[0], k)? else { return Ok(Value::Int(0)) };
    falling_product(m, n, chosen)
}

fn comb(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some((n, chosen, left)) = selection(m, args[0], args[1])? else { return Ok(Value::Int(0)) };
    let k = chosen.min(left);
    let (line_ups, orders) = (falling_product(m, n, k)?, falling_product(m, Value::Int(k), k)?);
    calculate(m, FloorDivide, line_ups, orders)
}

/// `n`, and how many things are chosen and left. `None` if there are too few to choose from.
fn selection(m: &mut Machine, n: Value, k: Value) -> Result<Option<(Value, i64, i64)>> {
    let (n, k) = (integer(m, n)?, integer(m, k)?);
    for (name, value) in [("n", n), ("k", k)] {
        if is_negative(m, value) {
            return Err(value_error(format!("{name} must be a non-negative integer")));
        }
    }
    let left = calculate(m, Subtract, n, k)?;
    Ok((!is_negative(m, left)).then(|| (n, clamped(m, k), clamped(m, left))))
}

/// `top * (top - 1) * ...`, with `count` factors.
fn falling_product(m: &mut Machine, top: Value, count: i64) -> Result<Value> {
    if let Value::Int(top) = top
        && let Some(product) = (0..count).try_fold(1, |product, n| (top - n).checked_mul(product))
    {
        return Ok(Value::Int(product));
    }
    m.reserve_integer((count as u64).saturating_mul(bit_length(m, top).saturating_sub(3).max(1)))?;
    let top = big(m, top).into_owned();
    let product = product_in_halves(m, &top, count)?;
    new_int(m, product)
}

/// Multiplying numbers of like size is far quicker than taking one small factor at a time.
fn product_in_halves(m: &mut Machine, top: &BigInt, count: i64) -> Result<BigInt> {
    if count <= 1 || count <= 16 && top.bits() <= 64 {
        return Ok((0..count).fold(BigInt::one(), |product, n| product * (top - n)));
    }
    let upper = product_in_halves(m, top, count / 2)?;
    let lower = product_in_halves(m, &(top - count / 2), count - count / 2)?;
    m.integer_product(&upper, &lower)
}

fn isqrt(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match integer(m, args[0])? {
        n if is_negative(m, n) => Err(value_error("isqrt() argument must be nonnegative")),
        Value::Int(small) => Ok(Value::Int(small.isqrt())),
        n => {
            let n = big(m, n).into_owned();
            let root = m.integer_root(&n, 2)?;
            new_int(m, root)
        }
    }
}

fn gcd(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    if let (Value::Int(a), Value::Int(b)) = (a, b)
        && let Ok(divisor) = a.unsigned_abs().gcd(&b.unsigned_abs()).try_into()
    {
        return Ok(Value::Int(divisor));
    }
    let [a, b] = [a, b].map(|n| big(m, n).into_owned());
    let divisor = m.integer_gcd(&a, &b)?;
    new_int(m, divisor)
}

fn lcm(m: &mut Machine, a: Value, b: Value) -> Result<Value> {
    let divisor = gcd(m, a, b)?;
    if divisor == Value::Int(0) {
        return Ok(divisor);
    }
    let part = calculate(m, FloorDivide, a, divisor)?;
    let multiple = calculate(m, Multiply, part, b)?;
    absolute(m, multiple)
}
