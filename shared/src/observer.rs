//! Watching a run: the events from which a view of evaluation can be built.

use crate::error::{Error, Result};
use crate::language::Language;
use crate::machine::Machine;
use crate::source::Span;
use crate::symbol::Symbol;
use crate::value::{FrameId, Value};

#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// A form is about to be evaluated, in `frame`.
    Eval { span: Span, frame: FrameId },
    /// A form has its value. One that ends in a tail call or an early exit reports none.
    Value { span: Span, value: Value },
    /// A procedure is about to be applied.
    Apply { span: Span, procedure: Value, arguments: &'a [Value], is_tail_call: bool },
    /// The running call is about to return.
    Return { value: Value },
    /// A definition or assignment is about to take effect.
    Bind { frame: FrameId, name: Symbol, value: Value },
    /// An error has arisen. It may yet be caught.
    Error { span: Span, error: &'a Error },
}

pub trait Observer<L: Language> {
    /// The machine waits until this returns, and stops if it fails. The event's values may be
    /// collected afterwards, so an observer keeps descriptions of them, not the values.
    fn observe(&mut self, m: &mut Machine<L>, event: Event) -> Result<()>;
}
