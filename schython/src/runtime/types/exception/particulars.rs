//! The methods and attributes that only a few of the built-in exceptions have.

use super::{arguments, data, init, to_str};
use crate::prelude::*;
use crate::runtime::model::arguments::split_keywords;
use crate::runtime::model::attribute;
use crate::runtime::protocol::text;
use crate::runtime::types::tuple;

const INIT_WITH_DETAILS: Primitive =
    Primitive::new("__init__", 1..=ANY, "Keeps the arguments, and `name` if given.", |m, args| {
        let (args, details) = split_keywords(m, args);
        details
            .into_iter()
            .try_for_each(|(name, value)| attribute::set(m, args[0], name, value))?;
        init(m, args)
    })
    .with_named();

pub(super) static METHODS: &[(&str, Primitive)] = &[
    ("KeyError", Primitive::new("__str__", 1..=1, "str(a)", key_error_str)),
    ("OSError", Primitive::new("__str__", 1..=1, "str(a)", os_error_str)),
    ("SyntaxError", Primitive::new("__str__", 1..=1, "str(a)", syntax_error_str)),
    ("AttributeError", INIT_WITH_DETAILS),
    ("ImportError", INIT_WITH_DETAILS),
    ("NameError", INIT_WITH_DETAILS),
];

/// Attributes that are read from the arguments, unless the instance has been given its own.
pub(super) static ATTRIBUTES: &[(&str, Primitive)] = &[
    ("StopIteration", Primitive::new("value", 1..=1, "What was returned.", first_argument)),
    ("SyntaxError", Primitive::new("msg", 1..=1, "The message.", first_argument)),
    ("SyntaxError", Primitive::new("filename", 1..=1, "Its file.", |m, args| place(m, args, 0))),
    ("SyntaxError", Primitive::new("lineno", 1..=1, "Its line.", |m, args| place(m, args, 1))),
    ("SyntaxError", Primitive::new("offset", 1..=1, "Its column.", |m, args| place(m, args, 2))),
    ("SyntaxError", Primitive::new("text", 1..=1, "The line's text.", |m, args| place(m, args, 3))),
    (
        "SyntaxError",
        Primitive::new("end_offset", 1..=1, "The column after it.", |m, args| place(m, args, 5)),
    ),
    ("AttributeError", Primitive::new("name", 1..=1, "The missing name.", missing_name)),
    ("NameError", Primitive::new("name", 1..=1, "The missing name.", missing_name)),
    ("ImportError", Primitive::new("name", 1..=1, "The module's name.", missing_name)),
    ("ImportError", Primitive::new("msg", 1..=1, "The message.", first_argument)),
    ("SystemExit", Primitive::new("code", 1..=1, "The exit status.", exit_code)),
    (
        "OSError",
        Primitive::new("errno", 1..=1, "The error's number.", |m, args| os_part(m, args, 0)),
    ),
    ("OSError", Primitive::new("strerror", 1..=1, "The message.", |m, args| os_part(m, args, 1))),
    (
        "OSError",
        Primitive::new("filename", 1..=1, "The file's name.", |m, args| os_part(m, args, 2)),
    ),
];

fn first_argument(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(arguments(m, args[0])?.first().copied().unwrap_or_default())
}

/// Schython's own messages end with the name that is at fault, in quotes.
fn missing_name(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let message = first_argument(m, args)?;
    let name = text_of(m, message).and_then(|message| message.rsplit('\'').nth(1));
    Ok(name.map(str::to_owned).map_or(Value::Nothing, |name| new_str(m, &name)))
}

/// A `SyntaxError` may have a second argument, which is a tuple that says where it lies.
fn place(m: &mut Machine, args: &[Value], position: usize) -> Result<Value> {
    let place = arguments(m, args[0])?.get(1).and_then(|&place| tuple::items(m, place).ok());
    Ok(place.and_then(|place| place.get(position).copied()).unwrap_or_default())
}

fn syntax_error_str(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let message = first_argument(m, args)?;
    let message = text::str(m, message)?;
    let (file, line) = (place(m, args, 0)?, place(m, args, 1)?);
    let text = match (text_of(m, file).and_then(|path| path.rsplit('/').next()), line) {
        (Some(file), Value::Int(line)) => format!("{message} ({file}, line {line})"),
        _ => message,
    };
    Ok(new_str(m, &text))
}

fn exit_code(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match arguments(m, args[0])? {
        [] | [_] => first_argument(m, args),
        _ => Ok(data(m, args[0])?.args),
    }
}

fn key_error_str(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match *arguments(m, args[0])? {
        [key] => text::repr_value(m, key),
        _ => to_str(m, args),
    }
}

/// An `OSError` with two or three arguments has a number, a message, and perhaps a file's name.
fn os_part(m: &mut Machine, args: &[Value], position: usize) -> Result<Value> {
    let parts = arguments(m, args[0])?;
    Ok(parts.get(position).copied().filter(|_| parts.len() > 1).unwrap_or_default())
}

fn os_error_str(m: &mut Machine, args: &[Value]) -> Result<Value> {
    m.heap.keep(data(m, args[0])?.args);
    let parts = arguments(m, args[0])?.to_vec();
    let [number, message, ref rest @ ..] = parts[..] else { return to_str(m, args) };
    let mut text = format!("[Errno {}] {}", text::str(m, number)?, text::str(m, message)?);
    if let Some(&file) = rest.first() {
        text = format!("{text}: {}", text::repr(m, file)?);
    }
    Ok(new_str(m, &text))
}
