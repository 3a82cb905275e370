//! A built-in that is given the wrong value.

use evalapply_shared::{Cause, Error, Kind, Value};

use crate::Heap;
use crate::runtime::expect::is_procedure;
use crate::runtime::object::Object;
use crate::runtime::{library, list};

/// Puts the name of the built-in that found a fault in its arguments before the message.
pub(crate) fn blame(name: &str, mut error: Error) -> Error {
    if let Cause::Fault { kind: Kind::TYPE | Kind::VALUE | Kind::INDEX, message } = &mut error.cause
        && !library::is_private(name)
    {
        *message = format!("{name}: {message}");
    }
    error
}

/// Why `got` may have turned up where something else was expected.
pub(crate) fn advice_on_value(heap: &Heap, expected: &str, got: Value) -> Option<&'static str> {
    let wants_number = expected == "a number";
    Some(match (got, heap.object(got)) {
        (Value::Nothing, _) => {
            "something here gives no value: perhaps an if or cond with no else, \
             or a procedure that ends with display or set!"
        }
        (_, Some(Object::Promise(_))) => {
            "get the rest of a stream with stream-cdr, not cdr, and any other promise with force"
        }
        (_, Some(Object::End)) => "there was no more input to read; test for that with eof-object?",
        _ if is_procedure(heap, got) && expected.starts_with("a list") => {
            "check the order of the arguments; or to call a procedure, write (f x)"
        }
        _ if is_procedure(heap, got) => {
            "to call a procedure, put it in parentheses with its arguments: (f x)"
        }
        (_, Some(Object::String(_))) if wants_number => {
            "this is a string: convert it with string->number, join strings with string-append, \
             and compare them with equal?"
        }
        (Value::Symbol(_), _) if wants_number => {
            "= and arithmetic are only for numbers; compare anything else with equal?"
        }
        _ if wants_number && matches!(list::split(heap, got), Some((_, Value::Nil))) => {
            "this is a list of one item: cdr gives the rest of a list, and cadr its second item"
        }
        (Value::Pair(_), _) if wants_number => {
            "this is a list: take an item of it with car, or use them all as in (apply + items)"
        }
        (Value::Symbol(_), _) if expected == "a string" => "convert it with symbol->string",
        (Value::Int(_) | Value::Float(_), _) if expected == "a string" => {
            "convert it with number->string"
        }
        (Value::Int(_) | Value::Float(_) | Value::Symbol(_), _) if expected == "a pair" => {
            "only a pair or a list has a car and a cdr; test for one with pair?"
        }
        (Value::Int(_) | Value::Float(_) | Value::Symbol(_), _) if expected == "a list" => {
            "this is a single item; (list x) makes a list of it"
        }
        _ => return None,
    })
}
