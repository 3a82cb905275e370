//! `BaseException`: what every exception holds, and its methods.

mod hierarchy;
mod particulars;
pub(crate) mod traceback;

use evalapply_shared::{Span, Trace};

pub(crate) use hierarchy::{chosen_class, install_hierarchy};

use super::list::new_list;
use super::tuple::{self, new_tuple};
use crate::prelude::*;
use crate::runtime::model::arguments::split_keywords;
use crate::runtime::model::attribute;
use crate::runtime::model::call::send;
use crate::runtime::model::class::{as_class, class, is_instance};
use crate::runtime::model::object::new_instance;
use crate::runtime::protocol::{iteration, text};

#[derive(Default)]
pub struct Exception {
    /// A tuple.
    pub(crate) args: Value,
    /// The exception named by `raise ... from`, or `None`.
    pub(crate) cause: Value,
    /// The exception that was being handled when this one was raised, or `None`.
    pub(crate) context: Value,
    pub(crate) hides_context: bool,
    /// These are the fields of the error that it was, or will be again.
    pub(crate) trace: Trace,
    pub(crate) span: Option<Span>,
    pub(crate) help: Option<String>,
}

impl Exception {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.args, self.cause, self.context]);
    }
}

pub(crate) static BASE_EXCEPTION: TypeSpec = TypeSpec {
    methods: &[&[
        Primitive::new("__init__", 1..=ANY, "Keeps the arguments.", init).with_named(),
        Primitive::new("__str__", 1..=1, "str(a)", to_str),
        Primitive::new("__repr__", 1..=1, "repr(a)", repr),
        Primitive::new("add_note", 2..=2, "Adds a line to show after the message.", add_note),
        Primitive::new(
            "with_traceback",
            2..=2,
            "Sets `__traceback__`, and gives it.",
            |m, args| set_traceback(m, args).and(Ok(args[0])),
        ),
    ]],
    getters: &[
        Primitive::new("args", 1..=1, "Its arguments.", |m, args| shown_arguments(m, args[0])),
        Primitive::new("__cause__", 1..=1, "What `from` named.", |m, args| {
            Ok(data(m, args[0])?.cause)
        }),
        Primitive::new("__context__", 1..=1, "What was being handled.", |m, args| {
            Ok(data(m, args[0])?.context)
        }),
        Primitive::new("__traceback__", 1..=1, "The calls that it came out of.", |m, args| {
            traceback::of_exception(m, args[0])
        }),
        Primitive::new("__suppress_context__", 1..=1, "Whether `from` was used.", |m, args| {
            Ok(data(m, args[0])?.hides_context.into())
        }),
    ],
    setters: &[
        Primitive::new("args", 2..=2, "", |m, args| {
            let items = iteration::collect(m, args[1])?;
            init(m, &[&args[..1], &items].concat())
        }),
        Primitive::new("__suppress_context__", 2..=2, "", |m, args| {
            data_mut(m, args[0])?.hides_context = m.is_true(args[1])?;
            Ok(Value::Nothing)
        }),
        Primitive::new("__traceback__", 2..=2, "", set_traceback),
        Primitive::new("__cause__", 2..=2, "", |m, args| set_cause(m, args[0], args[1])),
        Primitive::new("__context__", 2..=2, "", |m, args| {
            data_mut(m, args[0])?.context = link(m, args[1], "context")?;
            Ok(Value::Nothing)
        }),
    ],
    allows_subclasses: true,
    ..TypeSpec::named("BaseException")
};

pub(crate) fn is_exception_class(m: &Machine, id: ObjectId) -> bool {
    class(m, id).spec.is(&BASE_EXCEPTION)
}

/// An exception made without running its class's `__init__`.
pub(crate) fn new(m: &mut Machine, class: ObjectId, args: &[Value]) -> Value {
    let base = new_base(m, args);
    new_instance(m, chosen_class(m, class, args), base)
}

pub(crate) fn new_base(m: &mut Machine, args: &[Value]) -> Value {
    let args = new_tuple(m, split_keywords(m, args).0);
    m.heap.alloc(Object::Exception(Box::new(Exception { args, ..Exception::default() })))
}

pub(crate) fn data(m: &Machine, exception: Value) -> Result<&Exception> {
    match m.heap.object(plain(m, exception)) {
        Some(Object::Exception(data)) => Ok(data),
        _ => Err(errors::wrong_receiver(m, exception)),
    }
}

pub(crate) fn data_mut(m: &mut Machine, exception: Value) -> Result<&mut Exception> {
    data(m, exception)?;
    match m.heap.object_mut(plain(m, exception)) {
        Some(Object::Exception(data)) => Ok(data),
        _ => unreachable!("the exception has just been checked"),
    }
}

pub(crate) fn arguments(m: &Machine, exception: Value) -> Result<&[Value]> {
    tuple::items(m, data(m, exception)?.args)
}

/// An `OSError` shows its file's name only as `filename`.
fn shown_arguments(m: &mut Machine, exception: Value) -> Result<Value> {
    match *arguments(m, exception)? {
        [number, message, _] if is_instance(m, exception, errors::class_for(m, Kind::OS)) => {
            Ok(new_tuple(m, &[number, message]))
        }
        _ => Ok(data(m, exception)?.args),
    }
}

/// The exception that `raise value` means: itself, or a new instance if it is a class.
pub(crate) fn instance_of(m: &mut Machine, value: Value) -> Result<Option<Value>> {
    let is_class = as_class(m, value).is_some_and(|id| is_exception_class(m, id));
    let value = if is_class { m.call(value, &[])? } else { value };
    Ok(data(m, value).is_ok().then_some(value))
}

/// The exception that `generator.throw(kind, detail)` means.
pub(crate) fn for_throw(m: &mut Machine, kind: Value, detail: Value) -> Result<Value> {
    let exception = match as_class(m, kind).filter(|&id| is_exception_class(m, id)) {
        _ if detail == Value::Nothing => kind,
        Some(id) if is_instance(m, detail, id) => detail,
        Some(_) => m.call(kind, &tuple::items(m, detail).map_or(vec![detail], <[_]>::to_vec))?,
        None => return Err(type_error("instance exception may not have a separate value")),
    };
    instance_of(m, exception)?.ok_or_else(|| {
        let given = type_name(m, kind);
        type_error(format!(
            "exceptions must be classes or instances deriving from BaseException, not {given}"
        ))
    })
}

pub(crate) fn set_cause(m: &mut Machine, exception: Value, cause: Value) -> Result<Value> {
    let cause = link(m, cause, "cause")?;
    let data = data_mut(m, exception)?;
    (data.cause, data.hides_context) = (cause, true);
    Ok(Value::Nothing)
}

fn link(m: &Machine, earlier: Value, role: &str) -> Result<Value> {
    if earlier != Value::Nothing && data(m, earlier).is_err() {
        return Err(type_error(format!(
            "exception {role} must be None or derive from BaseException"
        )));
    }
    Ok(earlier)
}

fn init(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if matches!(args.last(), Some(Value::Named(_))) {
        return Err(type_error(format!("{}() takes no keyword arguments", type_name(m, args[0]))));
    }
    data_mut(m, args[0])?.args = new_tuple(m, &args[1..]);
    Ok(Value::Nothing)
}

fn add_note(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if text_of(m, args[1]).is_none() {
        return Err(type_error(format!("note must be a str, not '{}'", type_name(m, args[1]))));
    }
    match attribute::try_get(m, args[0], names::NOTES)? {
        Some(notes) => send(m, notes, "append", &args[1..]),
        None => {
            let notes = new_list(m, vec![args[1]]);
            attribute::set(m, args[0], names::NOTES, notes).and(Ok(Value::Nothing))
        }
    }
}

fn set_traceback(m: &mut Machine, args: &[Value]) -> Result<Value> {
    data_mut(m, args[0])?.trace = traceback::to_trace(m, args[1])?;
    Ok(Value::Nothing)
}

fn to_str(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match *arguments(m, args[0])? {
        [] => Ok(new_str(m, "")),
        [only] => text::str_value(m, only),
        _ => text::str_value(m, data(m, args[0])?.args),
    }
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let inside = match *arguments(m, args[0])? {
        [only] => format!("({})", text::repr(m, only)?),
        _ => shown_arguments(m, args[0]).and_then(|tuple| text::repr(m, tuple))?,
    };
    Ok(new_str(m, &format!("{}{inside}", type_name(m, args[0]))))
}
