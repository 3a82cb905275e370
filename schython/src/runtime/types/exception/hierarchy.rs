//! The built-in exception classes, and which derives from which.

use super::BASE_EXCEPTION;
use super::particulars::{ATTRIBUTES, METHODS};
use crate::prelude::*;
use crate::runtime::model::lookup::set_class_attribute;
use crate::runtime::model::spec::{Core, add_method, new_built_in_class};
use crate::runtime::modules::define;
use crate::runtime::types::descriptor;

/// Each class, and those that derive directly from it.
const FAMILIES: &[(&str, &str)] = &[
    ("BaseException", "Exception GeneratorExit KeyboardInterrupt SystemExit"),
    (
        "Exception",
        "ArithmeticError AssertionError AttributeError BufferError EOFError ImportError LookupError \
         MemoryError NameError OSError ReferenceError RuntimeError StopAsyncIteration \
         StopIteration SyntaxError SystemError TypeError ValueError Warning",
    ),
    ("ArithmeticError", "FloatingPointError OverflowError ZeroDivisionError"),
    ("ImportError", "ModuleNotFoundError"),
    ("LookupError", "IndexError KeyError"),
    ("NameError", "UnboundLocalError"),
    (
        "OSError",
        "BlockingIOError ChildProcessError ConnectionError FileExistsError FileNotFoundError \
         InterruptedError IsADirectoryError NotADirectoryError PermissionError ProcessLookupError \
         TimeoutError",
    ),
    (
        "ConnectionError",
        "BrokenPipeError ConnectionAbortedError ConnectionRefusedError ConnectionResetError",
    ),
    ("RuntimeError", "NotImplementedError RecursionError"),
    ("SyntaxError", "IndentationError"),
    ("IndentationError", "TabError"),
    ("ValueError", "UnicodeError"),
    ("UnicodeError", "UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError"),
    (
        "Warning",
        "DeprecationWarning FutureWarning ImportWarning PendingDeprecationWarning ResourceWarning \
         RuntimeWarning SyntaxWarning UnicodeWarning UserWarning",
    ),
];

/// The kinds of `OSError` that have numbers of their own, which are those of Linux.
const NUMBERED: &[(&[i64], &str)] = &[
    (&[1, 13], "PermissionError"),
    (&[2], "FileNotFoundError"),
    (&[3], "ProcessLookupError"),
    (&[4], "InterruptedError"),
    (&[10], "ChildProcessError"),
    (&[11, 114, 115], "BlockingIOError"),
    (&[17], "FileExistsError"),
    (&[20], "NotADirectoryError"),
    (&[21], "IsADirectoryError"),
    (&[32, 108], "BrokenPipeError"),
    (&[103], "ConnectionAbortedError"),
    (&[104], "ConnectionResetError"),
    (&[110], "TimeoutError"),
    (&[111], "ConnectionRefusedError"),
];

pub(crate) fn install_hierarchy(m: &mut Machine) {
    publish(m, "BaseException", Core::BaseException.class(m));
    for &(parent, children) in FAMILIES {
        let parent = errors::class_for(m, Kind(parent));
        for name in children.split_ascii_whitespace() {
            let class = new_built_in_class(m, name, Some(parent), &BASE_EXCEPTION);
            publish(m, name, class);
        }
    }
    for alias in ["IOError", "EnvironmentError"] {
        publish(m, alias, errors::class_for(m, Kind::OS));
    }
    for (owner, method) in METHODS {
        let class = errors::class_for(m, Kind(owner));
        let value = add_method(m, class, method);
        add_attribute(m, class, method.name, value);
    }
    for (owner, getter) in ATTRIBUTES {
        let get = m.add_primitive(getter);
        let value = descriptor::new_default(m, get);
        add_attribute(m, errors::class_for(m, Kind(owner)), getter.name, value);
    }
}

/// The class of `class(*args)`: `OSError(2, "gone")` is a `FileNotFoundError`.
pub(crate) fn chosen_class(m: &Machine, class: ObjectId, args: &[Value]) -> ObjectId {
    match args {
        [Value::Int(number), _, ..] if class == errors::class_for(m, Kind::OS) => NUMBERED
            .iter()
            .find(|(numbers, _)| numbers.contains(number))
            .map_or(class, |&(_, name)| errors::class_for(m, Kind(name))),
        _ => class,
    }
}

fn publish(m: &mut Machine, name: &'static str, class: ObjectId) {
    m.language.types.exceptions.insert(name, class);
    define(m, m.builtins, name, Value::Object(class));
}

fn add_attribute(m: &mut Machine, class: ObjectId, name: &str, value: Value) {
    let name = m.symbols.intern(name);
    set_class_attribute(m, class, name, Some(value));
}
