//! Fast paths for the commonest operations on plain built-in values.
//!
//! Each gives just what the special method in `types` would. Anything unusual, and every error,
//! gives `None` and is left to the ordinary rule in `operator`.
//!
//! This file only chooses. Each path is a function of its own that is never inlined, so that a
//! cheap one does not pay for the registers that a dear one needs.

mod attributes;
mod calls;
mod containers;
mod functions;
mod methods;
mod operators;

pub(crate) use containers::{QUICK_ITEMS, items};

use evalapply_shared::number::Numeric;
use evalapply_shared::{ClosureId, FastPaths, Forward, Inline};

use crate::Schython;
use crate::prelude::*;
use crate::runtime::intrinsics::Intrinsic;
use crate::runtime::model::{call, parameters};
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::{dispatch, iteration, truth};
use crate::runtime::types::iterator;
use crate::runtime::types::list::new_list_of;
use crate::runtime::types::slice::new_slice;
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::ast::{BinaryOperator, Comparison, UnaryOperator};

impl FastPaths<Schython> for Schython {
    #[inline(always)]
    fn inline(operator: Operator, _operands: usize) -> Inline {
        match operator {
            Operator::Binary(how) | Operator::InPlace(how) => match how {
                BinaryOperator::Add => Inline::Numeric(Numeric::Add),
                BinaryOperator::Subtract => Inline::Numeric(Numeric::Subtract),
                BinaryOperator::Multiply => Inline::Numeric(Numeric::Multiply),
                BinaryOperator::FloorDivide => Inline::Numeric(Numeric::FloorDivide),
                BinaryOperator::Modulo => Inline::Numeric(Numeric::Modulo),
                _ => Inline::Pure,
            },
            Operator::Compare(how) => match how {
                Comparison::Less => Inline::Numeric(Numeric::Less),
                Comparison::LessOrEqual => Inline::Numeric(Numeric::LessOrEqual),
                Comparison::Greater => Inline::Numeric(Numeric::Greater),
                Comparison::GreaterOrEqual => Inline::Numeric(Numeric::GreaterOrEqual),
                Comparison::Equal => Inline::Numeric(Numeric::Equal),
                Comparison::NotEqual => Inline::Numeric(Numeric::NotEqual),
                Comparison::Is => Inline::Same(true),
                Comparison::IsNot => Inline::Same(false),
                Comparison::In | Comparison::NotIn => Inline::Pure,
            },
            Operator::Unary(UnaryOperator::Not) => Inline::Not,
            Operator::GetItem => Inline::Subscript,
            Operator::SetAttribute(_) | Operator::SetItem | Operator::Append => Inline::Effect,
            Operator::Method(name) => methods::inline(name),
            Operator::Intrinsic(intrinsic) if !intrinsic.has_fast_path() => Inline::Never,
            Operator::DeleteAttribute(_) | Operator::DeleteItem => Inline::Never,
            Operator::BuiltIn(BuiltIn::Next) => Inline::Never,
            _ => Inline::Pure,
        }
    }

    #[inline(always)]
    fn operator_of(m: &Machine, built_in: Value) -> Option<Operator> {
        match call::constructor(m, built_in).unwrap_or(built_in) {
            Value::Primitive(id) => m.primitive(id).operator,
            _ => None,
        }
    }

    #[inline(always)]
    fn unary(m: &mut Machine, operator: Operator, a: Value) -> Option<Value> {
        unary(m, operator, a)
    }

    #[inline(always)]
    fn binary(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
        binary(m, operator, a, b)
    }

    #[inline(always)]
    fn ternary(m: &mut Machine, operator: Operator, args: [Value; 3]) -> Option<Value> {
        ternary(m, operator, args)
    }

    fn variadic(m: &mut Machine, operator: Operator, args: &[Value]) -> Option<Value> {
        variadic(m, operator, args)
    }

    #[inline(always)]
    fn forward_call(m: &mut Machine, callee: Value, args: &[Value]) -> Option<Forward<Schython>> {
        calls::forward(m, callee, args)
    }

    #[inline(always)]
    fn forward_operation(
        m: &mut Machine,
        operator: Operator,
        args: &[Value],
    ) -> Option<Forward<Schython>> {
        dispatch::users_method(m, operator, args)
    }

    fn bind(m: &mut Machine, closure: ClosureId, values: &mut [Value], count: usize) -> Option<()> {
        parameters::quick_bind(m, closure, values, count)
    }

    #[inline(always)]
    fn select(m: &mut Machine, selector: Operator, of: Value) -> Option<(Value, Option<Value>)> {
        let Operator::Method(name) = selector else { return None };
        attributes::select_method(m, of, name)
    }

    #[inline(always)]
    fn next(m: &mut Machine, iterator: Value) -> Option<Value> {
        let Value::Object(id) = iterator else { return None };
        iterator::quick_advance(m, id)
    }

    #[inline(always)]
    fn items(heap: &Heap, whole: Value) -> Option<&[Value]> {
        items(heap, whole)
    }
}

#[inline(always)]
fn unary(m: &mut Machine, operator: Operator, a: Value) -> Option<Value> {
    match operator {
        Operator::GetAttribute(name) => attributes::get(m, a, name),
        Operator::Unary(how) => operators::unary(m, a, how),
        Operator::BuiltIn(BuiltIn::Len) => match m.heap.object(a)? {
            Object::List(items) => Some(Value::Int(items.len() as i64)),
            _ => functions::length(m, a),
        },
        Operator::BuiltIn(BuiltIn::Next) => next_item(m, a),
        Operator::Real(function) => operators::real(a, function),
        Operator::BuiltIn(function) => functions::unary(m, a, function),
        Operator::Method(name) => methods::unary(m, a, name),
        Operator::Intrinsic(intrinsic) => intrinsic_of_one(m, a, intrinsic),
        Operator::Tuple | Operator::List => {
            display_of_one(m, a, matches!(operator, Operator::List))
        }
        Operator::Iterate => iteration::quick_iter(m, a),
        Operator::Unpack(count) => containers::unpack(m, a, count),
        Operator::Nth(index) => items(&m.heap, a)?.get(index as usize).copied(),
        _ => None,
    }
}

#[inline(always)]
fn binary(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
    match operator {
        Operator::Binary(BinaryOperator::Add) if matches!(a, Value::Object(_)) => {
            containers::concatenate(m, a, b)
        }
        Operator::Binary(BinaryOperator::Multiply)
            if let (Value::Object(_), Value::Int(count)) = (a, b) =>
        {
            containers::repeat(m, a, count)
        }
        Operator::Binary(how) | Operator::InPlace(how) => operators::arithmetic(m, a, b, how),
        Operator::Compare(Comparison::Is) => Some((a == b).into()),
        Operator::Compare(Comparison::IsNot) => Some((a != b).into()),
        Operator::Compare(how) => operators::compare(m, a, b, how),
        Operator::Reflected(_) | Operator::Mirrored(_) => {
            (b != m.language.not_implemented).then_some(b)
        }
        Operator::GetItem => containers::get_item(m, a, b),
        Operator::SetAttribute(name) => attributes::set(m, a, b, name),
        Operator::BuiltIn(BuiltIn::All) => truth::quick(m, b)?.then_some(a),
        Operator::BuiltIn(BuiltIn::Any) => (!truth::quick(m, b)?).then_some(a),
        Operator::BuiltIn(function) => functions::binary(m, a, b, function),
        Operator::Method(name) => methods::binary(m, a, b, name),
        Operator::Append if matches!(b, Value::Named(_)) => None,
        Operator::Append if let Value::Object(list) = a => methods::push(m, list, b),
        Operator::Intrinsic(intrinsic) => intrinsic_of_two(m, a, b, intrinsic),
        Operator::Tuple | Operator::List => {
            display_of_two(m, a, b, matches!(operator, Operator::List))
        }
        _ => None,
    }
}

#[inline(always)]
fn ternary(m: &mut Machine, operator: Operator, [a, b, c]: [Value; 3]) -> Option<Value> {
    match operator {
        Operator::SetItem => containers::set_item(m, b, c, a),
        Operator::Method(names::GET_METHOD) if !matches!(c, Value::Named(_)) => {
            methods::get(m, a, b, &c)
        }
        Operator::BuiltIn(function) => functions::ternary(m, [a, b, c], function),
        Operator::Slice => Some(new_slice(m, a, b, c)),
        _ => variadic(m, operator, &[a, b, c]),
    }
}

#[inline(never)]
fn variadic(m: &mut Machine, operator: Operator, operands: &[Value]) -> Option<Value> {
    match operator {
        Operator::Tuple => Some(new_tuple(m, operands)),
        Operator::List => Some(new_list_of(m, operands)),
        Operator::Intrinsic(intrinsic) => intrinsic.quick(m, operands),
        _ => None,
    }
}

#[inline(never)]
fn next_item(m: &mut Machine, iterator: Value) -> Option<Value> {
    <Schython as FastPaths<_>>::next(m, iterator)?.bound()
}

#[inline(never)]
fn intrinsic_of_one(m: &mut Machine, a: Value, intrinsic: &Intrinsic) -> Option<Value> {
    intrinsic.quick(m, &[a])
}

#[inline(never)]
fn intrinsic_of_two(m: &mut Machine, a: Value, b: Value, intrinsic: &Intrinsic) -> Option<Value> {
    intrinsic.quick(m, &[a, b])
}

#[inline(never)]
fn display_of_one(m: &mut Machine, a: Value, is_list: bool) -> Option<Value> {
    Some(if is_list { new_list_of(m, &[a]) } else { new_tuple(m, &[a]) })
}

#[inline(never)]
fn display_of_two(m: &mut Machine, a: Value, b: Value, is_list: bool) -> Option<Value> {
    Some(if is_list { new_list_of(m, &[a, b]) } else { new_tuple(m, &[a, b]) })
}
