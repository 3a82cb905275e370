//! Calls that come down to a call of one of the program's own functions.

use evalapply_shared::Forward;

use crate::Schython;
use crate::prelude::*;
use crate::runtime::model::call::INITIALISED;
use crate::runtime::model::lookup::lookup;
use crate::runtime::model::object::new_instance;
use crate::runtime::model::spec::Core;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::types::{generator, object};

#[inline(always)]
pub(super) fn forward(m: &mut Machine, callee: Value, args: &[Value]) -> Option<Forward<Schython>> {
    let (procedure, receiver, then) = match (callee, m.heap.object(callee), args) {
        (Value::Primitive(id), _, &[source @ Value::Generator(_)])
            if let Some(Operator::BuiltIn(BuiltIn::Next)) = m.primitive(id).operator =>
        {
            (source, None, Some((Operator::Intrinsic(&generator::YIELDED), source)))
        }
        (_, Some(&Object::Method { function: function @ Value::Closure(_), receiver }), _) => {
            (function, Some(receiver), None)
        }
        (Value::Object(id), Some(Object::Class(class)), _)
            if class.metaclass == Core::Type.class(m) && class.spec.is(&object::OBJECT) =>
        {
            let (init, object) = (plain_initialiser(m, id)?, new_instance(m, id, Value::Nothing));
            (init, Some(object), Some((Operator::Intrinsic(&INITIALISED), object)))
        }
        _ => return None,
    };
    Some(Forward { procedure, receiver, then })
}

/// The `__init__` of a class that has no other say in how its instances are made.
#[inline(always)]
fn plain_initialiser(m: &mut Machine, class: ObjectId) -> Option<Value> {
    let is_plain = matches!(lookup(m, class, names::NEW), Some(Value::Primitive(_)) | None)
        && lookup(m, class, names::ABSTRACTMETHODS).is_none()
        && !m.language.finalisers.are_defined;
    lookup(m, class, names::INIT).filter(|init| is_plain && matches!(init, Value::Closure(_)))
}
