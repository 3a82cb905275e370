//! Raising and handling. A fault that a primitive finds reaches handlers just as `raise` does.

use evalapply_shared::{Cause, Diagnostic, Error, Kind, Next, Result, Value};

use super::{AfterCall, Context};
use crate::runtime::expect::{Expect, is_procedure};
use crate::runtime::object::Object;
use crate::runtime::primitives::{control, primitive};
use crate::runtime::printer::{self, Style};
use crate::runtime::{list, port};
use crate::teaching::advice::blame;
use crate::{Machine, Primitive};

/// The kind of what `error` and `raise` raise.
const RAISED: Kind = Kind("Error");

/// An error object.
pub struct Condition {
    pub(crate) kind: Kind,
    pub(crate) message: Value,
    pub(crate) irritants: Value,
    /// Its type and fields, if it was made from a type of `conditions.scm`.
    pub(crate) details: Value,
    help: Option<String>,
}

impl Condition {
    fn new(kind: Kind, message: Value) -> Condition {
        Condition { kind, message, irritants: Value::Nil, details: Value::Nil, help: None }
    }

    fn alloc(self, m: &mut Machine) -> Value {
        m.heap.alloc(Object::Condition(Box::new(self)))
    }
}

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(error message irritant ...): raises an error object", error),
    primitive("(raise x): passes x to the current handler, which must not return", |_, args| {
        Err(Error::raised(args[0]))
    }),
    control("(raise-continuable x): gives what the current handler makes of x", |m, args| {
        let (handler, context) = innermost_handler(m).ok_or_else(|| Error::raised(args[0]))?;
        Ok(context.call(m, handler, args))
    }),
    control("(with-exception-handler f thunk): calls thunk, with f to handle errors", |m, args| {
        let handler = m.procedure(args[0]).map_err(|e| blame("with-exception-handler", e))?;
        let handlers = m.heap.cons(handler, m.language.context.handlers);
        Ok(Context { handlers, ..m.language.context }.call(m, args[1], &[]))
    }),
    primitive("(error-object? x): whether x came from error or from a built-in", |m, args| {
        Ok(condition(m, args[0]).is_ok().into())
    }),
    primitive("(error-object-message e): the message of an error object", |m, args| {
        Ok(condition(m, args[0])?.message)
    }),
    primitive("(error-object-irritants e): the list of what followed its message", |m, args| {
        Ok(condition(m, args[0])?.irritants)
    }),
    primitive("(read-error? x): whether x is an error about malformed text", |m, args| {
        Ok(condition(m, args[0]).is_ok_and(|error| error.kind == Kind::SYNTAX).into())
    }),
    primitive("(file-error? x): whether x is an error about a file", |m, args| {
        Ok(condition(m, args[0]).is_ok_and(|error| error.kind == Kind::OS).into())
    }),
    primitive("(condition/report-string e): an error's message and irritants", |m, args| {
        let report = describe(m, args[0])?.message;
        Ok(m.heap.alloc(Object::string(&report)))
    }),
    primitive("(%condition message details)", |m, args| {
        Ok(Condition { details: args[1], ..Condition::new(RAISED, args[0]) }.alloc(m))
    }),
    primitive("(%condition-details e)", |m, args| match *condition(m, args[0])? {
        Condition { kind, details: Value::Nil, .. } => Ok(Value::Symbol(m.symbols.intern(kind.0))),
        Condition { details, .. } => Ok(details),
    }),
    primitive("(%expected name description value)", |m, args| {
        let (name, description) = (m.symbol(args[0])?, m.text(args[1])?);
        Err(blame(&m.symbols[name], m.wrong_type(&description, args[2])))
    }),
];

fn condition(m: &Machine, value: Value) -> Result<&Condition> {
    match m.heap.object(value) {
        Some(Object::Condition(condition)) => Ok(condition),
        _ => Err(m.wrong_type("an error object", value)),
    }
}

fn error(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if m.language.context.handlers == Value::Nil && args.contains(&m.language.end) {
        port::end_if_input_is_over(m)?;
    }
    let irritants = list::build(m, &args[1..])?;
    Err(Error::raised(Condition { irritants, ..Condition::new(RAISED, args[0]) }.alloc(m)))
}

/// The current handler, and the context that it runs in: this one, less the handler itself.
fn innermost_handler(m: &Machine) -> Option<(Value, Context)> {
    let (handler, handlers) = list::split(&m.heap, m.language.context.handlers)?;
    Some((handler, Context { handlers, ..m.language.context }))
}

/// MIT Scheme's handler of last resort. It runs with `#f` for handlers, so that it runs only once.
fn hook(m: &Machine) -> Option<(Value, Context)> {
    let hook = m.global(m.globals, m.symbols.find("standard-error-hook")?)?;
    (m.language.context.handlers == Value::Nil && is_procedure(&m.heap, hook))
        .then_some((hook, Context { handlers: Value::False, ..m.language.context }))
}

/// Calls the current handler at the very place of an error.
pub(crate) fn intercept(m: &mut Machine, error: Error) -> Result<Next> {
    let Some((handler, context)) = innermost_handler(m).or_else(|| hook(m)) else {
        return Err(error);
    };
    let raised = match &error.cause {
        &Cause::Raised(value) => value,
        // After too deep a recursion there is no room to call a handler.
        Cause::Halt(_) | Cause::Fault { kind: Kind::RECURSION, .. } => return Err(error),
        Cause::Fault { kind, message } => {
            let message = m.heap.alloc(Object::string(message));
            Condition { help: error.help.clone(), ..Condition::new(*kind, message) }.alloc(m)
        }
    };
    m.language.context = context;
    Ok(AfterCall::Reraise.after(m, raised, handler, &[raised]))
}

pub(super) fn reraise(raised: Value) -> Error {
    Error::raised(raised).help(
        "the handler returned, but only raise-continuable can go on from there; \
         to recover from an error, use guard",
    )
}

pub(crate) fn describe(m: &mut Machine, raised: Value) -> Result<Diagnostic> {
    let Ok(&Condition { kind, message, irritants, ref help, .. }) = condition(m, raised) else {
        return Ok(Diagnostic::new(RAISED.0, printer::text(m, raised, Style::Write)?));
    };
    let help = help.clone();
    let mut report = printer::text(m, message, Style::Display)?;
    for irritant in list::items(m, irritants)? {
        report.push(' ');
        report += &printer::text(m, irritant, Style::Write)?;
        m.reserve(report.len())?;
    }
    Ok(Diagnostic { help, ..Diagnostic::new(kind.0, report) })
}
