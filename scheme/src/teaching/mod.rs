//! What the tools around the interpreter need to know about Scheme. None of it gives a program its
//! meaning.
//!
//! | module | job |
//! |---|---|
//! | `advice` | help lines for beginners' mistakes |
//! | `appearance` | how values look in views |
//! | `examples`, `outline` | what the grader needs |
//! | `reference` | `:help`, and the reference page |

pub(crate) mod advice;
pub(crate) mod appearance;
pub(crate) mod examples;
pub(crate) mod outline;
pub(crate) mod reference;
