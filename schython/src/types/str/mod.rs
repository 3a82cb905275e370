//! `str`.

mod storage;

pub(crate) use storage::*;

use crate::prelude::*;

pub(crate) static STR: TypeSpec = TypeSpec { allows_subclasses: true, ..TypeSpec::named("str") };
