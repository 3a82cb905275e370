//! The built-in types, each with its table of methods.

pub(crate) mod cell;
pub(crate) mod class;
pub(crate) mod code;
pub(crate) mod complex;
pub(crate) mod descriptor;
pub(crate) mod dict;
pub(crate) mod exception;
pub(crate) mod float;
pub(crate) mod function;
pub(crate) mod generator;
pub(crate) mod int;
pub(crate) mod iterator;
pub(crate) mod list;
pub(crate) mod module;
pub(crate) mod number;
pub(crate) mod object;
pub(crate) mod range;
pub(crate) mod sequence;
pub(crate) mod set;
pub(crate) mod singletons;
pub(crate) mod slice;
pub(crate) mod str;
pub(crate) mod stream;
pub(crate) mod super_proxy;
pub(crate) mod tuple;
pub(crate) mod variables;
