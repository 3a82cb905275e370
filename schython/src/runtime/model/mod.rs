//! The object model: what objects are, and how attributes, calls and exceptions work.

pub(crate) mod arguments;
pub(crate) mod attribute;
pub(crate) mod call;
pub(crate) mod class;
pub(crate) mod class_creation;
pub(crate) mod errors;
pub(crate) mod finalisers;
pub(crate) mod lookup;
pub(crate) mod object;
pub(crate) mod own_attributes;
pub(crate) mod parameters;
pub(crate) mod refusal;
pub(crate) mod spec;
pub(crate) mod uncaught;
