//! Errors and exceptions.
//!
//! A built-in reports an error as a kind and a message. Only if a program catches it, or it arises
//! while another is being handled, is an exception object made for it.

use evalapply_shared::{Cause, Span};

use super::class::is_subclass;
use crate::prelude::*;
use crate::runtime::types::exception::{self, Exception, data, data_mut};
use crate::runtime::types::tuple::new_tuple;

pub(crate) const ASSERTION: Kind = Kind("AssertionError");
pub(crate) const ATTRIBUTE: Kind = Kind("AttributeError");
pub(crate) const GENERATOR_EXIT: Kind = Kind("GeneratorExit");
pub(crate) const IMPORT: Kind = Kind("ImportError");
pub(crate) const MODULE_NOT_FOUND: Kind = Kind("ModuleNotFoundError");
pub(crate) const NOT_IMPLEMENTED: Kind = Kind("NotImplementedError");
pub(crate) const RUNTIME: Kind = Kind("RuntimeError");
pub(crate) const STOP_ITERATION: Kind = Kind("StopIteration");
pub(crate) const SYSTEM_EXIT: Kind = Kind("SystemExit");
pub(crate) const UNBOUND_LOCAL: Kind = Kind("UnboundLocalError");

#[cold]
pub(crate) fn type_error(message: impl Into<String>) -> Error {
    Kind::TYPE.error(message)
}

#[cold]
pub(crate) fn value_error(message: impl Into<String>) -> Error {
    Kind::VALUE.error(message)
}

/// For valid Python that lies outside the subset.
#[cold]
pub(crate) fn not_supported(feature: &str) -> Error {
    NOT_IMPLEMENTED.error(format!("Schython lacks {feature}"))
}

/// For a built-in method that is applied to the wrong kind of object, as in `list.pop(3)`.
#[cold]
pub(crate) fn wrong_receiver(m: &Machine, receiver: Value) -> Error {
    type_error(format!("descriptor doesn't apply to a '{}' object", type_name(m, receiver)))
}

/// An error whose exception has arguments other than one message, as a `KeyError` has.
#[cold]
pub(crate) fn with_arguments(m: &mut Machine, kind: Kind, args: &[Value]) -> Error {
    Error::raised(exception::new(m, class_for(m, kind), args))
}

/// The error that `raise class(*args)` gives, for a class that is written in Schython.
#[cold]
pub(crate) fn of_class(m: &mut Machine, class: Value, args: &[Value]) -> Error {
    match m.call(class, args) {
        Ok(exception) if data(m, exception).is_ok() => Error::raised(exception),
        Ok(_) => type_error("exceptions must derive from BaseException"),
        Err(error) => error,
    }
}

pub(crate) fn class_for(m: &Machine, kind: Kind) -> ObjectId {
    let classes = &m.language.types.exceptions;
    classes.get(kind.0).copied().unwrap_or_else(|| classes["Exception"])
}

/// Whether `except kind` would catch `error`.
pub(crate) fn is(m: &Machine, error: &Error, kind: Kind) -> bool {
    match error.cause {
        Cause::Fault { kind: own, .. } => {
            own == kind || is_subclass(m, class_for(m, own), class_for(m, kind))
        }
        Cause::Raised(exception) => is_subclass(m, class_of(m, exception), class_for(m, kind)),
        Cause::Halt(_) => false,
    }
}

/// The exception for an error. It keeps the error's trace, to go on with if it is raised again.
pub(crate) fn catch(m: &mut Machine, error: Error) -> Result<Value> {
    let exception = match &error.cause {
        Cause::Halt(_) => return Err(error),
        Cause::Raised(exception) => m.heap.keep(*exception),
        Cause::Fault { kind, message } => {
            let message = (!message.is_empty()).then(|| new_str(m, message));
            match (message, error.span) {
                (Some(message), Some(span)) if is(m, &error, Kind::SYNTAX) => {
                    let args = [message, place(m, span)];
                    exception::new(m, class_for(m, *kind), &args)
                }
                _ => exception::new(m, class_for(m, *kind), message.as_slice()),
            }
        }
    };
    let (error, data) = (error.into_details(), data_mut(m, exception)?);
    (data.trace, data.span, data.help) = (error.trace, error.span, error.help);
    Ok(exception)
}

/// The second argument of a `SyntaxError`: its file, line, column, line of text, and end.
fn place(m: &mut Machine, span: Span) -> Value {
    let source = &m.sources[span.source];
    let (start, end) = (source.line_and_column(span.start), source.line_and_column(span.end));
    let line = source.text.split_inclusive('\n').nth(start.0 - 1).unwrap_or_default();
    let [file, line] = [source.name.clone(), line.to_owned()].map(|text| new_str(m, &text));
    let [row, column, last_row, last_column] =
        [start.0, start.1, end.0, end.1].map(|number| Value::Int(number as i64));
    new_tuple(m, &[file, row, column, line, last_row, last_column])
}

pub(crate) fn raise(m: &mut Machine, exception: Value) -> Error {
    let mut error = Error::raised(exception);
    if let Ok(Exception { trace, span, help, .. }) = data(m, exception) {
        (error.trace, error.span, error.help) = (trace.clone(), *span, help.clone());
    }
    error
}

/// Notes on a fresh error the exception that was being handled when it arose.
pub(crate) fn with_context(m: &mut Machine, error: Error) -> Error {
    let is_fresh = error.trace.entries().is_empty();
    let Some(context) = is_fresh.then(|| m.error_being_handled()).flatten() else { return error };
    match catch(m, error) {
        Ok(exception) => {
            if let Ok(data @ Exception { context: Value::Nothing, .. }) = data_mut(m, exception)
                && context != exception
            {
                data.context = context;
            }
            raise(m, exception)
        }
        Err(halt) => halt,
    }
}
