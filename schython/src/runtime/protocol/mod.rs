//! What Python's syntax and built-in functions ask of an object, through its special methods.
//!
//! Any function here may call back into the program, so the heap's rule for built-ins applies.

pub(crate) mod arithmetic;
pub(crate) mod comparison;
pub(crate) mod dispatch;
pub(crate) mod hash;
pub(crate) mod items;
pub(crate) mod iteration;
pub(crate) mod text;
pub(crate) mod truth;
