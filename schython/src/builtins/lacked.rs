//! Python's built-in names for what lies outside the subset. Each exists, so that using it says so.

use crate::prelude::*;

/// A class that can be named in an annotation or an `isinstance` test, but has no instances.
macro_rules! lacked_class {
    ($name:literal, $feature:literal) => {
        TypeSpec {
            constructor: Some(&lacked!($name, $feature)),
            static_methods: &[lacked!("fromhex", $feature), lacked!("maketrans", $feature)],
            allows_subclasses: true,
            ..TypeSpec::named($name)
        }
    };
}

macro_rules! lacked {
    ($name:literal, $feature:literal) => {
        Primitive::new($name, 0..=ANY, concat!("Schython lacks ", $feature, "."), |_, _| {
            Err(lacks($feature))
        })
        .with_named()
    };
}

pub(super) static CLASSES: [TypeSpec; 3] = [
    lacked_class!("bytes", "bytes"),
    lacked_class!("bytearray", "bytearray"),
    lacked_class!("memoryview", "memoryview"),
];

pub(super) static FUNCTIONS: &[Primitive] = &[
    lacked!("aiter", "async"),
    lacked!("anext", "async"),
    lacked!("breakpoint", "the debugger"),
    lacked!("BaseExceptionGroup", "exception groups"),
    lacked!("ExceptionGroup", "exception groups"),
];
