//! Keeps the few recursive parts (parsers, the resolver, call backs) from overflowing Rust's stack.

use crate::{Error, Kind, Result, Span};

/// In a browser, calls use the stack of the JavaScript engine. That is small, and cannot grow. The
/// limits for it keep within 300 KB, of the 500 KB that a Worker has in Chromium.
pub const HAS_SMALL_STACK: bool = cfg!(target_family = "wasm");

/// How deeply brackets, blocks and operators may nest in a program's text.
pub const MAX_SOURCE_NESTING: usize = if HAS_SMALL_STACK { 320 } else { 2_000 };

/// How deeply core forms may nest. A flat text can nest deeply here, as a long `cond` does.
const MAX_FORM_NESTING: usize = if HAS_SMALL_STACK { 1_000 } else { usize::MAX };

/// How many built-ins may be waiting for call backs at once. Each holds some of Rust's stack.
pub(crate) const MAX_WAITING: usize = if HAS_SMALL_STACK { 300 } else { 50_000 };

/// Runs `work`, on a fresh stretch of Rust stack if this one is nearly used up.
///
/// Every recursion on a user's source or data passes through here at each level. The caller still
/// bounds the depth, because fresh stack is memory too.
#[inline]
pub fn deeper<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    let work = {
        const HEADROOM: usize = 256 << 10;
        const SEGMENT: usize = 8 << 20;
        || stacker::maybe_grow(HEADROOM, SEGMENT, work)
    };
    work()
}

/// Refuses source that is nested `depth` deep at `span`, if that is beyond the limit.
pub fn check_source_nesting(depth: usize, span: Span) -> Result<()> {
    check(depth, MAX_SOURCE_NESTING, span)
}

/// The same for a core form.
pub(crate) fn check_form_nesting(depth: usize, span: Span) -> Result<()> {
    check(depth, MAX_FORM_NESTING, span)
}

fn check(depth: usize, limit: usize, span: Span) -> Result<()> {
    if depth <= limit {
        return Ok(());
    }
    Err(Error::new(Kind::SYNTAX, "the program is nested too deeply")
        .at(span)
        .help(format!("the limit is {limit} levels; give names to some inner parts")))
}
