//! The calls that led to an error.

use crate::{Span, Symbol};

/// A long trace keeps at least this many entries at each end.
const KEPT: usize = 20;

/// One call in progress: where it had got to, and in which procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TraceEntry {
    pub span: Span,
    /// `None` at the top level and in a procedure with no name.
    pub procedure: Option<Symbol>,
    /// How many further calls stood at the very same place.
    pub repeats: usize,
    /// How many calls were left out between this one and the next one outward.
    pub omitted: usize,
}

/// Innermost first. It stays small however deep the stack was.
#[derive(Clone, Debug, Default)]
pub struct Trace(Vec<TraceEntry>);

impl Trace {
    pub fn entries(&self) -> &[TraceEntry] {
        &self.0
    }

    pub(crate) fn push(&mut self, span: Span, procedure: Option<Symbol>) {
        match self.0.last_mut() {
            Some(last) if last.span == span => last.repeats += 1,
            _ => self.0.push(TraceEntry { span, procedure, repeats: 0, omitted: 0 }),
        }
        if self.0.len() == 3 * KEPT {
            let omitted: usize = self.0.drain(KEPT..2 * KEPT).map(|entry| 1 + entry.repeats).sum();
            self.0[KEPT - 1].omitted += omitted;
        }
    }
}
