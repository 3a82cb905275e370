//! All that the terminal and the playground both do. Nothing here uses a terminal, a thread, a
//! clock or a file system of its own.
//!
//! Internal to `evalapply`: nothing here is a stable API.
//!
//! | module | holds |
//! |---|---|
//! | `languages` | the list of the languages, and what a prompt needs to know of each |
//! | `session` | runs programs, typed inputs and colon commands on one machine |
//! | `checker` | tries a program against examples |
//! | `course` | the notes and the exercises, and how an answer is judged |
//! | `encoding` | turns a file's bytes into text |

pub mod checker;
pub mod course;
pub mod encoding;
mod languages;
pub mod session;

pub use evalapply_calc::Calc;
pub use evalapply_scheme::{Dialect, Scheme};
pub use evalapply_schython::Schython;
pub use languages::{Interactive, Language, Switches, dialect_named};
