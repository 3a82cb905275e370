//! `complex`.

use crate::prelude::*;

pub(crate) static COMPLEX: TypeSpec =
    TypeSpec { allows_subclasses: true, ..TypeSpec::named("complex") };
