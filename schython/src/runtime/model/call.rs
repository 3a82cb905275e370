//! Calling what is not a function: a method, a class, or an object with `__call__`.

use evalapply_shared::Arguments;

use super::attribute::{self, bind, is_unbound_method};
use super::class::{class, is_instance};
use super::lookup::{lookup, special};
use super::object::new_instance;
use super::spec::Core;
use super::{class_creation, refusal};
use crate::prelude::*;
use crate::runtime::intrinsics::Intrinsic;
use crate::runtime::operator::Operator;
use crate::runtime::protocol::iteration;
use crate::runtime::types::{self, exception};

pub(crate) fn call_object(m: &mut Machine, callee: Value, args: &[Value]) -> Result<Next> {
    match (callee, m.heap.object(callee)) {
        (_, Some(&Object::Method { function, receiver })) => {
            Ok(m.tail_call(function, after(receiver, args)))
        }
        (Value::Object(id), Some(Object::Class(class)))
            if class.metaclass == Core::Type.class(m) =>
        {
            instantiate(m, id, args)
        }
        _ => match special(m, callee, names::CALL) {
            // It may be another object with a `__call__`, and so on for ever.
            Some(method) => m.charge(1).and_then(|()| tail_call_method(m, method, callee, args)),
            None => Err(refusal::not_callable(m, callee)),
        },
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

pub(crate) fn is_callable(m: &mut Machine, value: Value) -> bool {
    special(m, value, names::CALL).is_some()
}

/// Calls an attribute of `receiver`'s class as a method of `receiver`.
#[inline]
pub(crate) fn call_method(
    m: &mut Machine,
    method: Value,
    receiver: Value,
    args: &[Value],
) -> Result<Value> {
    if !is_unbound_method(m, method) {
        let bound = bind(m, method, Some(receiver), class_of(m, receiver))?;
        return m.call(bound, args);
    }
    match *args {
        [] => m.call(method, &[receiver]),
        [a] => m.call(method, &[receiver, a]),
        [a, b] => m.call(method, &[receiver, a, b]),
        _ => m.call(method, &after(receiver, args).collect::<Arguments>()),
    }
}

/// Calls a special method, if the receiver's class has it.
#[inline]
pub(crate) fn call_special(
    m: &mut Machine,
    receiver: Value,
    name: Symbol,
    args: &[Value],
) -> Result<Option<Value>> {
    special(m, receiver, name).map(|method| call_method(m, method, receiver, args)).transpose()
}

/// `receiver.name(*args)`, just as a program would do it.
pub(crate) fn send(m: &mut Machine, receiver: Value, name: &str, args: &[Value]) -> Result<Value> {
    let name = m.symbols.intern(name);
    let method = attribute::get(m, receiver, name)?;
    m.call(method, args)
}

fn tail_call_method(
    m: &mut Machine,
    method: Value,
    receiver: Value,
    args: &[Value],
) -> Result<Next> {
    if is_unbound_method(m, method) {
        return Ok(m.tail_call(method, after(receiver, args)));
    }
    let bound = bind(m, method, Some(receiver), class_of(m, receiver))?;
    Ok(m.tail_call(bound, args.iter().copied()))
}

fn after(first: Value, rest: &[Value]) -> impl Iterator<Item = Value> {
    std::iter::once(first).chain(rest.iter().copied())
}

/// Calling a class: `__new__` makes the object, and `__init__` fills it in.
pub(crate) fn instantiate(m: &mut Machine, id: ObjectId, args: &[Value]) -> Result<Next> {
    let this = class(m, id);
    if this.is_built_in && !exception::is_exception_class(m, id) && id != Core::Object.class(m) {
        if this.constructor == Value::Nothing {
            return Err(type_error(format!("cannot create '{}' instances", this.name)));
        }
        return Ok(m.tail_call(this.constructor, args.iter().copied()));
    }
    let object = match lookup(m, id, names::NEW) {
        Some(Value::Primitive(_)) | None => {
            let is_bare = class(m, id).spec.is(&types::object::OBJECT);
            if is_bare && !args.is_empty() && initialiser(m, id).is_none() {
                return Err(refusal::takes_no_arguments(m, id));
            }
            allocate(m, id, args)?
        }
        Some(new) => {
            let new = bind(m, new, None, id)?;
            let object = m.call(new, &after(Value::Object(id), args).collect::<Arguments>())?;
            if !is_instance(m, object, id) {
                return Ok(object.into());
            }
            object
        }
    };
    match initialiser(m, class_of(m, object)) {
        Some(init) if is_unbound_method(m, init) => {
            let m = m.then(Operator::Intrinsic(&INITIALISED), object);
            Ok(m.tail_call(init, after(object, args)))
        }
        Some(init) => {
            let result = call_method(m, init, object, args)?;
            INITIALISED.run(m, &[object, result])
        }
        None => Ok(object.into()),
    }
}

/// A class's `__init__`, unless it is only that of `object`, which does nothing.
#[inline]
pub(crate) fn initialiser(m: &mut Machine, id: ObjectId) -> Option<Value> {
    lookup(m, id, names::INIT).filter(|&init| {
        matches!(init, Value::Closure(_))
            || lookup(m, Core::Object.class(m), names::INIT) != Some(init)
    })
}

pub(crate) static INITIALISED: Intrinsic =
    Intrinsic::pure("initialised", |m, args| match args[1] {
        Value::Nothing => Ok(args[0]),
        other => {
            Err(type_error(format!("__init__() should return None, not '{}'", type_name(m, other))))
        }
    });

/// What `__new__` does unless a class says otherwise.
pub(crate) fn allocate(m: &mut Machine, id: ObjectId, args: &[Value]) -> Result<Value> {
    refuse_if_abstract(m, id)?;
    let (spec, constructor) = (class(m, id).spec, class(m, id).constructor);
    let mut id = id;
    let base = if spec.is(&types::object::OBJECT) {
        Value::Nothing
    } else if spec.is(&exception::BASE_EXCEPTION) {
        id = exception::chosen_class(m, id, args);
        exception::new_base(m, args)
    } else if spec.is(&types::class::TYPE) {
        return class_creation::from_arguments(m, id, args);
    } else if constructor == Value::Nothing {
        return Err(type_error(format!("cannot create '{}' instances", class(m, id).name)));
    } else {
        let built_in = spec.class(m);
        let is_mutable = class(m, built_in).attributes.contains_key(&names::INIT);
        let base = m.call(constructor, if is_mutable { &[] } else { args })?;
        if id == built_in {
            return Ok(base);
        }
        plain(m, base)
    };
    let object = new_instance(m, id, base);
    if m.language.finalisers.are_defined
        && let (Some(_), Value::Object(object)) = (lookup(m, id, names::DEL), object)
    {
        m.heap.watch_for_death(object);
    }
    Ok(object)
}

#[inline]
fn refuse_if_abstract(m: &mut Machine, id: ObjectId) -> Result<()> {
    let Some(methods) = lookup(m, id, names::ABSTRACTMETHODS) else { return Ok(()) };
    if !m.is_true(methods)? {
        return Ok(());
    }
    let methods = iteration::collect(m, methods)?;
    let mut methods: Vec<&str> = methods.iter().filter_map(|&name| text_of(m, name)).collect();
    methods.sort_unstable();
    Err(type_error(format!(
        "Can't instantiate abstract class {} with abstract method{} {}",
        class(m, id).name,
        if methods.len() == 1 { "" } else { "s" },
        methods.join(", ")
    )))
}
