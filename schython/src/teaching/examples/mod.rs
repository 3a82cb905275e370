//! Doctests: the `>>>` examples in a text, and whether they print what they should.
//!
//! The `doctest` module and the grader both read them with `text` and judge them with `matching`.
//! The grader also has `running`, which keeps an example safe from the program that it tests.

pub(crate) mod matching;
mod outline;
mod running;
mod text;

pub use crate::runtime::modules::is_in_library;
pub use crate::syntax::words;
pub use outline::{Docstring, docstrings, outline};
pub(crate) use running::{Examination, bypasses_stdout};
pub use running::{is_defined, load, run};
pub use text::{Doctest, Misprint, read};
