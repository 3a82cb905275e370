//! The eval/apply core. Internal to `evalapply`: nothing here is a stable API.

mod error;
pub mod nesting;
mod source;

pub use error::{Cause, Error, Kind, Result};
pub use source::{MAX_SOURCE_BYTES, Origin, Source, SourceId, Sources, Span};
