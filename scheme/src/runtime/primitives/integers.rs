//! Division with a remainder, divisors, and bits.

use evalapply_shared::{Result, Value};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::primitive;
use crate::fast_paths::Operator;
use crate::runtime::control::gather;
use crate::runtime::expect::Expect;
use crate::runtime::number::{division_by_zero, integer, pack_integer};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(quotient n d): n over d, rounded towards 0", |m, args| {
        Ok(divide(m, args, Machine::integer_division)?[0])
    })
    .inlined_as(Operator::Quotient),
    primitive("(remainder n d): what quotient leaves; it has the sign of n", |m, args| {
        Ok(divide(m, args, Machine::integer_division)?[1])
    })
    .inlined_as(Operator::Remainder),
    primitive("(floor-quotient n d): n over d, rounded down", |m, args| {
        Ok(divide(m, args, Machine::floor_division)?[0])
    }),
    primitive("(modulo n d): what floor-quotient leaves; it has the sign of d", |m, args| {
        Ok(divide(m, args, Machine::floor_division)?[1])
    })
    .inlined_as(Operator::Modulo),
    primitive("(truncate/ n d): two values, the quotient and the remainder", |m, args| {
        divide(m, args, Machine::integer_division).map(|both| gather(&mut m.heap, &both))
    }),
    primitive("(floor/ n d): two values, the floor-quotient and the modulo", |m, args| {
        divide(m, args, Machine::floor_division).map(|both| gather(&mut m.heap, &both))
    }),
    primitive("(even? n): whether 2 divides n", |m, args| {
        Ok(integer(m, args[0])?.0.is_even().into())
    })
    .inlined_as(Operator::IsEven),
    primitive("(odd? n): whether 2 does not divide n", |m, args| {
        Ok(integer(m, args[0])?.0.is_odd().into())
    })
    .inlined_as(Operator::IsOdd),
    primitive("(gcd n ...): the greatest common divisor", |m, args| {
        fold(m, 0, args, Machine::integer_gcd)
    })
    .inlined_as(Operator::Gcd),
    primitive("(lcm n ...): the least common multiple", |m, args| fold(m, 1, args, lcm)),
    primitive("(exact-integer-sqrt n): two values, the whole root and what is left", |m, args| {
        m.natural(args[0])?;
        let square = exact(m, args[0])?;
        let root = m.integer_root(&square, 2)?;
        let left = square - m.integer_product(&root, &root)?;
        let both = [pack_integer(m, root, true)?, pack_integer(m, left, true)?];
        Ok(gather(&mut m.heap, &both))
    }),
    primitive("(bitwise-and n ...): the bits set in all", |m, args| {
        fold(m, -1, args, |_, a, b| Ok(a & b))
    }),
    primitive("(bitwise-or n ...): the bits set in any", |m, args| {
        fold(m, 0, args, |_, a, b| Ok(a | b))
    }),
    primitive("(bitwise-xor n ...): the bits set in an odd number", |m, args| {
        fold(m, 0, args, |_, a, b| Ok(a ^ b))
    }),
    primitive("(bitwise-not n): n with every bit flipped", |m, args| {
        pack_integer(m, !exact(m, args[0])?, true)
    }),
    primitive("(arithmetic-shift n places): n times 2 to the places, rounded down", shift),
];

fn exact(m: &Machine, value: Value) -> Result<BigInt> {
    match integer(m, value) {
        Ok((integer, true)) => Ok(integer),
        _ => Err(m.wrong_type("an exact integer", value)),
    }
}

/// Gives the quotient and the remainder.
type Division = fn(&mut Machine, &BigInt, &BigInt) -> Result<(BigInt, BigInt)>;

fn divide(m: &mut Machine, args: &[Value], division: Division) -> Result<[Value; 2]> {
    let ((n, n_is_exact), (d, d_is_exact)) = (integer(m, args[0])?, integer(m, args[1])?);
    if d.is_zero() {
        return Err(division_by_zero());
    }
    let ((quotient, remainder), is_exact) = (division(m, &n, &d)?, n_is_exact && d_is_exact);
    Ok([pack_integer(m, quotient, is_exact)?, pack_integer(m, remainder, is_exact)?])
}

fn fold(
    m: &mut Machine,
    identity: i8,
    args: &[Value],
    operation: fn(&mut Machine, &BigInt, &BigInt) -> Result<BigInt>,
) -> Result<Value> {
    let (mut result, mut all_are_exact) = (BigInt::from(identity), true);
    for &operand in args {
        let (operand, is_exact) = integer(m, operand)?;
        result = operation(m, &result, &operand)?;
        m.reserve_integer(result.bits())?;
        all_are_exact &= is_exact;
    }
    pack_integer(m, result, all_are_exact)
}

fn lcm(m: &mut Machine, a: &BigInt, b: &BigInt) -> Result<BigInt> {
    let common = m.integer_gcd(a, b)?;
    if common.is_zero() {
        return Ok(common);
    }
    let (part, _) = m.integer_division(a, &common)?;
    Ok(m.integer_product(&part, b)?.abs())
}

fn shift(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (number, places) = (exact(m, args[0])?, exact(m, args[1])?);
    let distance = places.magnitude().to_u64().unwrap_or(u64::MAX);
    if places.is_negative() || number.is_zero() {
        let distance = distance.min(number.bits());
        return pack_integer(m, number >> distance, true);
    }
    m.reserve_integer(number.bits().saturating_add(distance))?;
    pack_integer(m, number << distance, true)
}
