//! Scheme: R7RS-small, and what SICP's readers use beyond it.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! | module | job |
//! |---|---|
//! | `front_end`, `language` | all that the core asks of Scheme: start here |
//! | `reader` | **the lesson, part 1**: text to data |
//! | `expander` | **the lesson, part 2**: data to core forms, which the shared machine runs |
//! | `names` | the symbols that those two recognise |
//! | `runtime` | the run-time library: the data and the built-ins |
//! | `teaching` | what error help, the views and the grader need |
//! | `fast_paths` | optional: what makes compiled code faster |

mod expander;
mod fast_paths;
mod front_end;
mod language;
mod names;
mod reader;
mod runtime;
mod teaching;

pub use language::{Dialect, Options, Scheme};

type Machine = evalapply_shared::Machine<Scheme>;
type Primitive = evalapply_shared::Primitive<Scheme>;
type Heap = evalapply_shared::Heap<Scheme>;
type Expr = evalapply_shared::Expr<Scheme>;
type Form = evalapply_shared::Form<Scheme>;
