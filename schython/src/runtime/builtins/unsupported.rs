//! Python's built-in names for what lies outside the subset. Each exists, so that using it says so.

use crate::prelude::*;

/// A class that can be named in an annotation or an `isinstance` test, but has no instances.
macro_rules! unsupported_class {
    ($name:literal, $feature:literal) => {
        TypeSpec {
            constructor: Some(&unsupported!($name, $feature)),
            static_methods: &[
                unsupported!("fromhex", $feature),
                unsupported!("maketrans", $feature),
            ],
            allows_subclasses: true,
            ..TypeSpec::named($name)
        }
    };
}

macro_rules! unsupported {
    ($name:literal, $feature:literal) => {
        Primitive::new($name, 0..=ANY, concat!("Schython lacks ", $feature, "."), |_, _| {
            Err(not_supported($feature))
        })
        .with_named()
    };
}

pub(super) static CLASSES: [TypeSpec; 3] = [
    unsupported_class!("bytes", "bytes"),
    unsupported_class!("bytearray", "bytearray"),
    unsupported_class!("memoryview", "memoryview"),
];

pub(super) static FUNCTIONS: &[Primitive] = &[
    unsupported!("aiter", "async"),
    unsupported!("anext", "async"),
    unsupported!("breakpoint", "the debugger"),
    unsupported!("BaseExceptionGroup", "exception groups"),
    unsupported!("ExceptionGroup", "exception groups"),
];
