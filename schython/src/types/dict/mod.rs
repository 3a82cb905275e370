//! `dict`.

mod table;

pub(crate) use table::*;

use crate::prelude::*;

pub(crate) static DICT: TypeSpec = TypeSpec { allows_subclasses: true, ..TypeSpec::named("dict") };
