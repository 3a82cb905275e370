//! The parts of `raise`, `except`, `assert` and `with`.

use super::Intrinsic;
use crate::prelude::*;
use crate::runtime::model::attribute::bind;
use crate::runtime::model::class::{as_class, is_instance};
use crate::runtime::model::lookup::special;
use crate::runtime::types::exception::{self, data_mut, instance_of, is_exception_class};
use crate::runtime::types::tuple;

/// `(value)` or `(value, cause)`: the exception that `raise` is to raise.
pub(crate) static EXCEPTION: Intrinsic = Intrinsic::new("exception", |m, args| {
    let raised = instance_of(m, args[0])?
        .ok_or_else(|| type_error("exceptions must derive from BaseException"))?;
    if let Some(&cause) = args.get(1) {
        let instance = instance_of(m, cause)?.or((cause == Value::Nothing).then_some(cause));
        let cause = instance
            .ok_or_else(|| type_error("exception causes must derive from BaseException"))?;
        exception::set_cause(m, raised, cause)?;
    }
    if let Some(context) = m.error_being_handled().filter(|&context| context != raised) {
        data_mut(m, raised)?.context = context;
    }
    Ok(raised)
});

/// `()`: the exception that a bare `raise` means.
pub(crate) static BEING_HANDLED: Intrinsic = Intrinsic::new("being-handled", |m, _| {
    m.error_being_handled().ok_or_else(|| errors::RUNTIME.error("No active exception to reraise"))
});

/// `(exception, class or tuple of classes)`
pub(crate) static MATCHES: Intrinsic = Intrinsic::pure("matches", |m, args| {
    let classes = match m.heap.object(plain(m, args[1])) {
        Some(Object::Tuple(_)) => tuple::items(m, args[1])?,
        _ => &args[1..],
    };
    let mut matches = false;
    for &class in classes {
        let class =
            as_class(m, class).filter(|&class| is_exception_class(m, class)).ok_or_else(|| {
                type_error("catching classes that do not inherit from BaseException is not allowed")
            })?;
        matches |= is_instance(m, args[0], class);
    }
    Ok(matches.into())
});

/// `()` or `(message)`
pub(crate) static ASSERTION_FAILED: Intrinsic = Intrinsic::new("assertion-failed", |m, args| {
    Err(errors::with_arguments(m, errors::ASSERTION, args))
});

/// `(manager)`: its bound `__exit__`.
pub(crate) static EXIT_METHOD: Intrinsic = Intrinsic::new("exit-method", |m, args| {
    manager_method(m, args[0], names::ENTER, "")?;
    manager_method(m, args[0], names::EXIT, " (missed __exit__ method)")
});

/// `(manager)`
pub(crate) static ENTER: Intrinsic = Intrinsic::control("enter", |m, args| {
    let enter = manager_method(m, args[0], names::ENTER, "")?;
    Ok(m.tail_call(enter, []))
});

/// `(exit method)` or `(exit method, exception)`
pub(crate) static EXIT: Intrinsic = Intrinsic::control("exit", |m, args| {
    let class = args.get(1).map(|&exception| Value::Object(class_of(m, exception)));
    let traceback = args.get(1).map(|&it| exception::traceback::of_exception(m, it)).transpose()?;
    let details = [class, args.get(1).copied(), traceback].map(Option::unwrap_or_default);
    Ok(m.tail_call(args[0], details))
});

fn manager_method(m: &mut Machine, manager: Value, name: Symbol, remark: &str) -> Result<Value> {
    let method = special(m, manager, name).ok_or_else(|| {
        let class = type_name(m, manager);
        type_error(format!(
            "'{class}' object does not support the context manager protocol{remark}"
        ))
    })?;
    bind(m, method, Some(manager), class_of(m, manager))
}
