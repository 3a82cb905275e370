//! `int` and `bool`.

use crate::prelude::*;

pub(crate) static INT: TypeSpec = TypeSpec { allows_subclasses: true, ..TypeSpec::named("int") };
pub(crate) static BOOL: TypeSpec = TypeSpec { base: Some(&INT), ..TypeSpec::named("bool") };
