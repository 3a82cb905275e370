//! What the tools around the interpreter need to know about Python.
//!
//! | module | job |
//! |---|---|
//! | `advice` | help lines for beginners' mistakes |
//! | `appearance` | how values look in views |
//! | `examples` | doctests: reading, running and judging them |

pub(crate) mod advice;
pub(crate) mod appearance;
pub mod examples;
