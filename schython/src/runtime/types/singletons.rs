//! The types of `None`, `NotImplemented` and `...`.

use crate::prelude::*;

pub(crate) static NONE: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new("NoneType", 0..=0, "None", |_, _| Ok(Value::Nothing))),
    methods: &[&[
        Primitive::new("__repr__", 1..=1, "repr(a)", |m, _| Ok(new_str(m, "None"))),
        Primitive::new("__bool__", 1..=1, "bool(a)", |_, _| Ok(Value::False)),
    ]],
    ..TypeSpec::named("NoneType")
};

pub(crate) static NOT_IMPLEMENTED: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", |m, _| {
        Ok(new_str(m, "NotImplemented"))
    })]],
    ..TypeSpec::named("NotImplementedType")
};

pub(crate) static ELLIPSIS: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", |m, _| Ok(new_str(m, "Ellipsis")))]],
    ..TypeSpec::named("ellipsis")
};
