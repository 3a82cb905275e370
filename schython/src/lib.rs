//! Schython, a subset of Python 3.11, on the shared eval/apply core.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! | module | job |
//! |---|---|
//! | `front_end`, `language` | all that the core asks of Schython: start here |
//! | `syntax` | text to a tree |
//! | `lower` | the tree to core forms |
//! | `operator`, `intrinsics` | the operations that those forms use |
//! | `parsed` | a tree that waits to be run, for `import`, `eval` and `exec` |
//! | `model` | objects, classes, attributes, calls and exceptions |
//! | `protocol` | `+`, `==`, `for` and the like, as calls of special methods |
//! | `types`, `builtins`, `modules` | what a program finds ready-made |
//! | `formatting` | format specs, `str.format` and `%` |
//! | `examples` | doctests: reading, running and judging them |
//! | `advice`, `appearance` | help lines for errors; how values look in views |
//! | `fast_paths` | fast paths for the commonest operations |

mod advice;
mod appearance;
mod builtins;
pub mod examples;
mod fast_paths;
mod formatting;
mod front_end;
mod intrinsics;
mod language;
mod lower;
mod model;
mod modules;
mod names;
mod operator;
mod parsed;
mod protocol;
mod syntax;
mod types;

pub use language::Schython;

/// The names that nearly every file needs.
mod prelude {
    pub(crate) use evalapply_shared::{
        ANY, Error, Kind, Next, ObjectId, Result, Symbol, Tracer, Value,
    };

    pub(crate) use crate::model::class::{class_of, type_name};
    pub(crate) use crate::model::errors::{self, not_supported, type_error, value_error};
    pub(crate) use crate::model::object::{Object, plain};
    pub(crate) use crate::model::spec::TypeSpec;
    pub(crate) use crate::names;
    pub(crate) use crate::types::str::{new_str, read_text, text_of};

    /// The bytes of work that a turn of a loop counts as, if it takes no step.
    pub(crate) const TURN: usize = 256;

    pub(crate) type Machine = evalapply_shared::Machine<crate::Schython>;
    pub(crate) type Heap = evalapply_shared::Heap<crate::Schython>;
    pub(crate) type Primitive = evalapply_shared::Primitive<crate::Schython>;
}
