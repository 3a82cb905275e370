//! Keeps the few recursive parts (parsers, the resolver, call backs) from overflowing Rust's stack.

use crate::{Error, Kind, Result, Span};

/// How deeply brackets, blocks and operators may nest in a program's text.
pub const MAX_SOURCE_NESTING: usize = 2_000;

const HEADROOM: usize = 256 << 10;
const SEGMENT: usize = 8 << 20;

/// Runs `work`, on a fresh stretch of Rust stack if this one is nearly used up.
///
/// Every recursion on a user's source or data passes through here at each level. The caller still
/// bounds the depth, because fresh stack is memory too.
#[inline]
pub fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(HEADROOM, SEGMENT, work)
}

/// Refuses source that is nested `depth` deep at `span`, if that is beyond the limit.
pub fn check_source_nesting(depth: usize, span: Span) -> Result<()> {
    if depth <= MAX_SOURCE_NESTING {
        return Ok(());
    }
    Err(Error::new(Kind::SYNTAX, "the program is nested too deeply")
        .at(span)
        .help(format!("the limit is {MAX_SOURCE_NESTING} levels; give names to some inner parts")))
}
