//! Quick ways into a function: through a method, a class or an operator, and with defaults.

use evalapply_shared::{ClosureId, Redirect};

use crate::examples;
use crate::model::call::INITIALISED;
use crate::model::class::is_subclass;
use crate::model::lookup::{cached, lookup};
use crate::model::object::new_instance;
use crate::model::parameters::Parameters;
use crate::model::spec::Core;
use crate::operator::Operator;
use crate::prelude::*;
use crate::protocol::{arithmetic, comparison};
use crate::syntax::ast::Comparison;
use crate::types::dict::new_dict;
use crate::types::tuple::new_tuple;
use crate::types::{self, descriptor, exception, function};

/// The fast path of `call::call_object`.
#[inline(always)]
pub(crate) fn redirect_call(m: &mut Machine, callee: Value) -> Option<Redirect<Operator>> {
    let Value::Object(id) = callee else { return None };
    match &m.heap[id] {
        &Object::Method { function, receiver } => Some(Redirect::to(function).with_first(receiver)),
        Object::Class(class) if class.metaclass != Core::Type.class(m) => None,
        Object::Class(class) if class.is_built_in => constructor(m, callee).map(Redirect::to),
        Object::Class(class) if class.spec.is(&types::object::OBJECT) => instantiate(m, id),
        _ => None,
    }
}

/// The primitive that does all the work of calling a built-in class.
#[inline(always)]
pub(crate) fn constructor(m: &Machine, callee: Value) -> Option<Value> {
    let Object::Class(class) = m.heap.object(callee)? else { return None };
    let is_plain = class.is_built_in
        && !class.spec.is(&types::object::OBJECT)
        && !class.spec.is(&exception::BASE_EXCEPTION);
    Some(class.constructor).filter(|&constructor| is_plain && constructor != Value::Nothing)
}

/// For a class whose only say in the making of an instance is its `__init__`.
#[inline(always)]
fn instantiate(m: &mut Machine, class: ObjectId) -> Option<Redirect<Operator>> {
    let init = function_in(m, class, names::INIT)?;
    let is_plain = matches!(lookup(m, class, names::NEW), Some(Value::Primitive(_)) | None)
        && lookup(m, class, names::ABSTRACTMETHODS).is_none()
        && !m.language.finalisers.are_defined;
    let object = is_plain.then(|| new_instance(m, class, Value::Nothing))?;
    Some(Redirect::to(init).with_first(object).then(Operator::Intrinsic(&INITIALISED), object))
}

/// The function that an instance's class has for an operator, or for a property. The machine calls
/// it as it would any other, where the ordinary rule waits for a call back.
#[inline(always)]
pub(crate) fn redirect_operation(
    m: &mut Machine,
    operator: Operator,
    a: Value,
    b: Value,
) -> Option<Redirect<Operator>> {
    let Object::Instance(instance) = m.heap.object(a)? else { return None };
    let class = instance.class;
    let (name, sequel) = match operator {
        Operator::GetAttribute(name) => return getter(m, class, name).map(Redirect::to),
        Operator::GetItem => return function_in(m, class, names::GETITEM).map(Redirect::to),
        Operator::Binary(how) => (arithmetic::forward_method(how), Operator::Reflected(how)),
        // An example does not take the word of an `__eq__`.
        Operator::Compare(Comparison::Equal) if examples::running_example(m).is_some() => {
            return None;
        }
        Operator::Compare(how) => (comparison::methods(how)?.0, Operator::Mirrored(how)),
        _ => return None,
    };
    let (method, other) = (function_in(m, class, name)?, class_of(m, b));
    // An instance of a subclass may have to be asked first.
    (other == class || !is_subclass(m, other, class))
        .then(|| Redirect::to(method).then(sequel, m.heap.cons(a, b)))
}

fn getter(m: &mut Machine, class: ObjectId, name: Symbol) -> Option<Value> {
    let property = cached(m, class, name).guard()?;
    let getter = descriptor::getter(m, property)?;
    (matches!(getter, Value::Closure(_)) && lookup(m, class, names::GETATTR).is_none())
        .then_some(getter)
}

#[inline(always)]
fn function_in(m: &mut Machine, class: ObjectId, name: Symbol) -> Option<Value> {
    lookup(m, class, name).filter(|found| matches!(found, Value::Closure(_)))
}

/// The fast path of `parameters::bind`, for a call with no keywords.
#[inline(always)]
pub(crate) fn bind(
    m: &mut Machine,
    closure: ClosureId,
    values: &mut Vec<Value>,
    first: usize,
) -> Option<()> {
    let &Parameters { positional, keyword_only: 0, has_rest, has_keywords, .. } =
        &m.heap.template(closure).signature
    else {
        return None;
    };
    let end = first + positional;
    if let Some(missing @ 1..) = end.checked_sub(values.len()) {
        let defaults = function::defaults(m, closure);
        defaults[defaults.len().checked_sub(missing)?..]
            .iter()
            .for_each(|&value| values.push(value));
    }
    if has_rest {
        let rest = new_tuple(m, &values[end..]);
        values.truncate(end);
        values.push(rest);
    } else if values.len() > end {
        return None;
    }
    if has_keywords {
        values.push(Value::Object(new_dict(m)));
    }
    Some(())
}
