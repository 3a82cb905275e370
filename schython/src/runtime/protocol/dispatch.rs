//! An operator whose left operand has a method of the user's for it becomes a call of that method.
//!
//! The machine makes that call as it would any other. So `__getitem__` or `__add__` can recurse as
//! deeply as a function can, where a call back would hold some of Rust's stack.

use evalapply_shared::Forward;

use super::{arithmetic, comparison};
use crate::Schython;
use crate::prelude::*;
use crate::runtime::model::class::is_subclass;
use crate::runtime::model::lookup::{cached, lookup};
use crate::runtime::operator::Operator;
use crate::runtime::types::descriptor;

/// `None` if there is no such method, or if the right operand may have to be asked first.
#[inline]
pub(crate) fn users_method(
    m: &mut Machine,
    operator: Operator,
    args: &[Value],
) -> Option<Forward<Schython>> {
    let Object::Instance(instance) = m.heap.object(*args.first()?)? else { return None };
    let class = instance.class;
    let (procedure, otherwise) = match operator {
        Operator::GetAttribute(name) => (getter(m, class, name)?, None),
        Operator::GetItem => (function_in(m, class, names::GETITEM)?, None),
        Operator::Binary(how) => (
            ask_left(m, class, arithmetic::forward_method(how), args)?,
            Some(Operator::Reflected(how)),
        ),
        Operator::Compare(how) if comparison::veto_on(m, how).is_none() => {
            (ask_left(m, class, comparison::methods(how)?.0, args)?, Some(Operator::Mirrored(how)))
        }
        _ => return None,
    };
    // After the left operand's method, `otherwise` asks the right operand if need be.
    let then = otherwise.map(|otherwise| (otherwise, m.heap.cons(args[0], args[1])));
    Some(Forward { procedure, receiver: None, then })
}

fn ask_left(m: &mut Machine, class: ObjectId, name: Symbol, operands: &[Value]) -> Option<Value> {
    let (method, other) = (function_in(m, class, name)?, class_of(m, operands[1]));
    (other == class || !is_subclass(m, other, class)).then_some(method)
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
