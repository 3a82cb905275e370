//! Teaching interpreters for Calc, Scheme and a subset of Python, on one eval/apply core.
//!
//! This package provides the commands `calc`, `scheme`, `schython` and `classroom`, and one small
//! API for running the languages from Rust. Only what is documented here is stable.
//!
//! ```
//! use evalapply::{Interpreter, Language, Limits};
//!
//! let mut scheme = Interpreter::new(Language::Scheme);
//! scheme.run("(define (square x) (* x x))")?;
//! assert_eq!(scheme.run("(square 12)")?.as_integer(), Some(144));
//! assert_eq!(scheme.run("(map square '(1 2 3))")?.to_string(), "(1 4 9)");
//! assert_eq!(scheme.run("(square 'x)").unwrap_err().kind(), "TypeError");
//!
//! let mut limits = Limits::default();
//! limits.steps = Some(10_000);
//! scheme.set_limits(limits);
//! assert!(scheme.run("(let loop () (loop))").unwrap_err().is_limit());
//! # Ok::<(), evalapply::Error>(())
//! ```
//!
//! A [`Host`] takes a program's output, and may give it input and files:
//!
//! ```
//! use std::sync::mpsc::{Sender, channel};
//!
//! use evalapply::{Host, Interpreter, Language};
//!
//! struct Forward(Sender<String>);
//!
//! impl Host for Forward {
//!     fn print(&mut self, text: &str) -> std::io::Result<()> {
//!         self.0.send(text.to_owned()).map_err(std::io::Error::other)
//!     }
//! }
//!
//! let (sender, printed) = channel();
//! Interpreter::with_host(Language::Schython, Forward(sender)).run("print(6 * 7)")?;
//! assert_eq!(printed.iter().collect::<String>(), "42\n");
//! # Ok::<(), evalapply::Error>(())
//! ```
//!
//! A run can pause, so that a window or a game can do its own work in between:
//!
//! ```
//! use evalapply::{Interpreter, Language, Progress};
//!
//! let mut python = Interpreter::new(Language::Schython);
//! python.start("total = 0\nfor n in range(100_000):\n    total += n")?;
//! let mut pauses = 0;
//! while python.resume(10_000)? == Progress::OutOfFuel {
//!     pauses += 1;
//! }
//! assert!(pauses >= 9);
//! assert_eq!(python.run("total")?.as_integer(), Some(4_999_950_000));
//! # Ok::<(), evalapply::Error>(())
//! ```

#![warn(missing_docs)]

/// Internal: public only so that its command can reach it. It is not a stable API.
#[doc(hidden)]
pub mod classroom;
mod embedding;
mod manuals;
/// Internal: public only so that the commands can reach it. It is not a stable API.
#[doc(hidden)]
pub mod terminal;

pub use embedding::{Error, Host, Interpreter, Language, Limits, Progress, Value};
