//! An operator whose left operand has a method of the user's for it becomes a call of that method.
//!
//! The machine makes that call as it would any other. So `__getitem__` or `__add__` can recurse as
//! deeply as a function can, where a call back would hold some of Rust's stack.

use super::{arithmetic, comparison};
use crate::model::class::is_subclass;
use crate::model::lookup::{cached, lookup};
use crate::operator::Operator;
use crate::prelude::*;
use crate::types::descriptor;

/// `None` if there is no such method, or if the right operand may have to be asked first.
#[inline]
pub(crate) fn call_users_method(
    m: &mut Machine,
    operator: Operator,
    args: &[Value],
) -> Option<Next> {
    let Object::Instance(instance) = m.heap.object(*args.first()?)? else { return None };
    let class = instance.class;
    let method = match operator {
        Operator::GetAttribute(name) => getter(m, class, name)?,
        Operator::GetItem => function_in(m, class, names::GETITEM)?,
        Operator::Binary(how) => {
            ask_left(m, class, arithmetic::forward_method(how), Operator::Reflected(how), args)?
        }
        Operator::Compare(how) if comparison::veto_on(m, how).is_none() => {
            ask_left(m, class, comparison::methods(how)?.0, Operator::Mirrored(how), args)?
        }
        _ => return None,
    };
    Some(m.tail_call(method, args.iter().copied()))
}

/// The left operand's method. After its call, `otherwise` asks the right operand if need be.
fn ask_left(
    m: &mut Machine,
    class: ObjectId,
    name: Symbol,
    otherwise: Operator,
    operands: &[Value],
) -> Option<Value> {
    let (method, other) = (function_in(m, class, name)?, class_of(m, operands[1]));
    if other != class && is_subclass(m, other, class) {
        return None;
    }
    let both = m.heap.cons(operands[0], operands[1]);
    m.then(otherwise, both);
    Some(method)
}

/// The function of a property, if its errors need not be shown to a `__getattr__`.
fn getter(m: &mut Machine, class: ObjectId, name: Symbol) -> Option<Value> {
    let property = cached(m, class, name).guard()?;
    let getter = descriptor::getter(m, property)?;
    (matches!(getter, Value::Closure(_)) && lookup(m, class, names::GETATTR).is_none())
        .then_some(getter)
}

fn function_in(m: &mut Machine, class: ObjectId, name: Symbol) -> Option<Value> {
    lookup(m, class, name).filter(|found| matches!(found, Value::Closure(_)))
}
