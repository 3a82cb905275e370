//! `float`.

use crate::prelude::*;

pub(crate) static FLOAT: TypeSpec =
    TypeSpec { allows_subclasses: true, ..TypeSpec::named("float") };
