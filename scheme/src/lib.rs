//! Scheme: R7RS-small, and what SICP's readers use beyond it.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! The `reader` turns text into data, and the `expander` turns data into core forms, which the
//! shared machine runs. `language` tells that machine what Scheme means by truth, calls and errors.
//! The built-ins are the `primitives`, written in Rust, and the `library`, written in Scheme.

mod appearance;
mod control;
mod equality;
mod examples;
mod expander;
mod expect;
mod front_end;
mod help_line;
mod language;
mod library;
mod list;
mod mistakes;
mod names;
mod number;
mod object;
mod operator;
mod outline;
mod port;
mod primitives;
mod printer;
mod reader;
mod reference;
mod signature;
mod source_files;
mod table;

pub use language::{Dialect, Options, Scheme};

type Machine = evalapply_shared::Machine<Scheme>;
type Primitive = evalapply_shared::Primitive<Scheme>;
type Heap = evalapply_shared::Heap<Scheme>;
type Expr = evalapply_shared::Expr<Scheme>;
type Form = evalapply_shared::Form<Scheme>;
