//! The `classroom` command, and the engine beneath it.

mod engine;
mod grading;
