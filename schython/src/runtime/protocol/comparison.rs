//! `==`, `<`, `is`, `in` and their fellows.

use std::cmp::Ordering;

use evalapply_shared::number::quick_compare;

use super::arithmetic::{first_implemented, with_advice};
use super::items;
use crate::prelude::*;
use crate::runtime::model::class::is_subclass;
use crate::runtime::model::lookup::lookup;
use crate::runtime::types::tuple;
use crate::syntax::ast::Comparison;

/// How far into nested tuples the fast paths look.
pub(crate) const QUICK_NESTING: usize = 3;
/// The longest tuple that the fast paths look into.
pub(crate) const QUICK_LENGTH: usize = 32;
/// A fast path cannot look at the clock, so a comparison gives up when it has read this much.
const QUICK_WORK: u64 = 2 << 30;

/// How far the fast path of a comparison may still go.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    nesting: usize,
    work_before: u64,
}

impl Allowance {
    #[inline(always)]
    pub fn new(heap: &Heap) -> Allowance {
        Allowance { nesting: QUICK_NESTING, work_before: heap.work_noted() }
    }

    /// The allowance for the `items` of a container, if it may be looked into.
    #[inline(always)]
    pub fn within(self, heap: &Heap, items: &[Value]) -> Option<Allowance> {
        heap.note_work(TURN);
        let work = heap.work_noted().wrapping_sub(self.work_before);
        (self.nesting > 0 && items.len() <= QUICK_LENGTH && work < QUICK_WORK)
            .then(|| Allowance { nesting: self.nesting - 1, ..self })
    }
}

pub(crate) fn sign(how: Comparison) -> &'static str {
    match how {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
        Comparison::Is => "is",
        Comparison::IsNot => "is not",
        Comparison::In => "in",
        Comparison::NotIn => "not in",
    }
}

/// Whether one of the six rich comparisons holds between two things that are in this `order`.
#[inline]
pub(crate) fn holds(how: Comparison, order: Option<Ordering>) -> bool {
    match how {
        Comparison::Less => order.is_some_and(Ordering::is_lt),
        Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
        Comparison::Greater => order.is_some_and(Ordering::is_gt),
        Comparison::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        Comparison::Equal => order == Some(Ordering::Equal),
        _ => order != Some(Ordering::Equal),
    }
}

/// For a rich comparison: the method of the left operand, and that of the right.
#[inline]
pub(crate) fn methods(how: Comparison) -> Option<(Symbol, Symbol)> {
    match how {
        Comparison::Equal => Some((names::EQ, names::EQ)),
        Comparison::NotEqual => Some((names::NE, names::NE)),
        Comparison::Less => Some((names::LT, names::GT)),
        Comparison::LessOrEqual => Some((names::LE, names::GE)),
        Comparison::Greater => Some((names::GT, names::LT)),
        Comparison::GreaterOrEqual => Some((names::GE, names::LE)),
        Comparison::Is | Comparison::IsNot | Comparison::In | Comparison::NotIn => None,
    }
}

pub(crate) fn compare(m: &mut Machine, how: Comparison, a: Value, b: Value) -> Result<Value> {
    let Some((forward, reflected)) = methods(how) else {
        let is_identity = matches!(how, Comparison::Is | Comparison::IsNot);
        let holds = if is_identity { a == b } else { items::contains(m, b, a)? };
        return Ok((holds == matches!(how, Comparison::Is | Comparison::In)).into());
    };
    let (left, right) = (class_of(m, a), class_of(m, b));
    let mut attempts = [(lookup(m, left, forward), a, b), (lookup(m, right, reflected), b, a)];
    if left != right && is_subclass(m, right, left) {
        attempts.reverse();
    }
    let answer = first_implemented(m, attempts)?;
    conclude(m, how, a, b, answer)
}

/// The rest of [`compare`], when `a` has been asked already.
pub(crate) fn mirrored(m: &mut Machine, how: Comparison, a: Value, b: Value) -> Result<Value> {
    let method = methods(how).and_then(|(_, reflected)| lookup(m, class_of(m, b), reflected));
    let answer = first_implemented(m, [(None, a, b), (method, b, a)])?;
    conclude(m, how, a, b, answer)
}

/// Says whether two operands are to count as unequal, whatever their `__eq__` has said.
pub(crate) type Veto = fn(&mut Machine, [Value; 2]) -> Result<bool>;

pub(super) fn veto_on(m: &Machine, how: Comparison) -> Option<Veto> {
    m.language.equality_veto.filter(|_| how == Comparison::Equal)
}

fn conclude(
    m: &mut Machine,
    how: Comparison,
    a: Value,
    b: Value,
    answer: Option<Value>,
) -> Result<Value> {
    match (answer, how) {
        (Some(_), _)
            if let Some(veto) = veto_on(m, how)
                && veto(m, [a, b])? =>
        {
            Ok(Value::False)
        }
        (Some(result), _) => Ok(result),
        (None, Comparison::Equal) => Ok((a == b).into()),
        (None, Comparison::NotEqual) => Ok((a != b).into()),
        (None, _) => {
            let (sign, left, right) = (sign(how), type_name(m, a), type_name(m, b));
            let message =
                format!("'{sign}' not supported between instances of '{left}' and '{right}'");
            Err(with_advice(m, type_error(message), a, b))
        }
    }
}

/// The truth of a comparison. It charges a step and leaves no pins, so it suits long loops.
pub(crate) fn test(m: &mut Machine, how: Comparison, a: Value, b: Value) -> Result<bool> {
    m.charge(1)?;
    m.scoped(|m| {
        let result = compare(m, how, a, b)?;
        m.is_true(result)
    })
}

/// Equality as containers use it: an object always equals itself.
#[inline]
pub(crate) fn same_or_equal(m: &mut Machine, a: Value, b: Value) -> Result<bool> {
    if a == b {
        return Ok(true);
    }
    match quick_equal(&m.heap, a, b) {
        Some(is_equal) => m.work(0).map(|()| is_equal),
        None => test(m, Comparison::Equal, a, b),
    }
}

/// `a < b`, as sorting uses it.
#[inline(always)]
pub(crate) fn less(m: &mut Machine, a: Value, b: Value) -> Result<bool> {
    match quick_order(&m.heap, a, b) {
        Some(order) => m.work(0).map(|()| order.is_lt()),
        None => test(m, Comparison::Less, a, b),
    }
}

/// The fast path of `<` and its fellows, for small numbers, strings and short tuples of those.
#[inline(always)]
pub(crate) fn quick_order(heap: &Heap, a: Value, b: Value) -> Option<Ordering> {
    quick_compare(a, b).or_else(|| tuple::quick_order(heap, a, b))
}

/// The fast path of `==`, for small numbers, strings, `None`, and short tuples and lists of those.
#[inline(always)]
pub(crate) fn quick_equal(heap: &Heap, a: Value, b: Value) -> Option<bool> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => Some(a == b),
        _ if let (Some(Object::Str(x)), Some(Object::Str(y))) =
            (heap.object(a), heap.object(b)) =>
        {
            Some(a == b || x.equals(heap, y))
        }
        _ => equal_within(heap, a, b, Allowance::new(heap)),
    }
}

fn equal_within(heap: &Heap, a: Value, b: Value, allowance: Allowance) -> Option<bool> {
    use Object::{List, Str, Tuple};
    let is_scalar = |value| matches!(value, Value::Int(_) | Value::Float(_) | Value::Nothing);
    match (heap.object(a), heap.object(b)) {
        (Some(Tuple(x)), Some(Tuple(y))) => items_equal(heap, x, y, allowance),
        (Some(List(x)), Some(List(y))) if x.len() != y.len() => Some(false),
        (Some(List(x)), Some(List(y))) => items_equal(heap, x, y, allowance),
        (Some(Str(_)), Some(List(_) | Tuple(_))) | (Some(List(_) | Tuple(_)), Some(Str(_))) => {
            Some(false)
        }
        (Some(Str(_) | Tuple(_) | List(_)), None) if is_scalar(b) => Some(false),
        (None, Some(Str(_) | Tuple(_) | List(_))) if is_scalar(a) => Some(false),
        (None, None) => match (a, b) {
            (Value::Nothing, _) | (_, Value::Nothing) => Some(a == b),
            (Value::True | Value::False, Value::True | Value::False) => Some(a == b),
            _ => quick_compare(a, b).map(Ordering::is_eq),
        },
        _ => None,
    }
}

#[inline(always)]
fn items_equal(heap: &Heap, a: &[Value], b: &[Value], allowance: Allowance) -> Option<bool> {
    let allowance = allowance.within(heap, a)?;
    for (&x, &y) in a.iter().zip(b) {
        let is_equal = match (x, y) {
            (Value::Int(x), Value::Int(y)) => x == y,
            _ if let (Some(Object::Str(s)), Some(Object::Str(t))) =
                (heap.object(x), heap.object(y)) =>
            {
                std::ptr::eq(s, t) || s.equals(heap, t)
            }
            _ => x == y || equal_within(heap, x, y, allowance)?,
        };
        if !is_equal {
            return Some(false);
        }
    }
    Some(a.len() == b.len())
}

/// The six comparison methods of a type, given one function `(m, args, how) -> Result<Value>`.
macro_rules! comparison_methods {
    ($compare:path) => {{
        use $crate::syntax::ast::Comparison::*;
        &[
            Primitive::new("__eq__", 2..=2, "a == b", |m, args| $compare(m, args, Equal)),
            Primitive::new("__ne__", 2..=2, "a != b", |m, args| $compare(m, args, NotEqual)),
            Primitive::new("__lt__", 2..=2, "a < b", |m, args| $compare(m, args, Less)),
            Primitive::new("__le__", 2..=2, "a <= b", |m, args| $compare(m, args, LessOrEqual)),
            Primitive::new("__gt__", 2..=2, "a > b", |m, args| $compare(m, args, Greater)),
            Primitive::new("__ge__", 2..=2, "a >= b", |m, args| $compare(m, args, GreaterOrEqual)),
        ]
    }};
}
pub(crate) use comparison_methods;
