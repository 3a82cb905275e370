//! Schython, a subset of Python 3.11, on the shared eval/apply core.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! | module | job |
//! |---|---|
//! | `front_end`, `language` | all that the core asks of Schython: start here |
//! | `syntax` | **the lesson, part 1**: text to a tree |
//! | `lower` | **the lesson, part 2**: the tree to core forms, which the shared machine runs |
//! | `names` | the names that Schython itself recognises |
//! | `runtime` | the run-time library: objects, types, built-ins and modules |
//! | `teaching` | what error help, the views and the grader need |
//! | `fast_paths` | optional: what makes compiled code faster |

mod fast_paths;
mod front_end;
mod language;
mod lower;
mod names;
mod runtime;
mod syntax;
mod teaching;

pub use language::Schython;
pub use teaching::examples;

/// The names that nearly every file needs.
mod prelude {
    pub(crate) use evalapply_shared::{
        ANY, Error, Kind, Next, ObjectId, Result, Symbol, TURN, Tracer, Value, cast,
    };

    pub(crate) use crate::names;
    pub(crate) use crate::runtime::model::class::{class_of, type_name};
    pub(crate) use crate::runtime::model::errors::{self, not_supported, type_error, value_error};
    pub(crate) use crate::runtime::model::object::{Object, plain};
    pub(crate) use crate::runtime::model::spec::TypeSpec;
    pub(crate) use crate::runtime::types::str::{new_str, read_text, text_of};

    pub(crate) type Machine = evalapply_shared::Machine<crate::Schython>;
    pub(crate) type Heap = evalapply_shared::Heap<crate::Schython>;
    pub(crate) type Primitive = evalapply_shared::Primitive<crate::Schython>;
}
