//! The `classroom` command.

mod grading;
