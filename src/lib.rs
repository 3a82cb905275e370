//! Teaching interpreters for Calc, Scheme and a subset of Python, on one eval/apply core.
//!
//! This package provides the commands `calc`, `scheme`, `schython` and `classroom`.

/// Internal: public only so that its command can reach it. It is not a stable API.
#[doc(hidden)]
pub mod classroom;

/// Internal: public only so that the commands can reach it. It is not a stable API.
#[doc(hidden)]
pub mod terminal;
mod views;
