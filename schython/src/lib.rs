//! Schython.

pub mod syntax;
