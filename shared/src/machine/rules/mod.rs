//! `eval` and `resume` for the forms that the passes in `rules/` add.

mod chain;
mod thunk;
mod watching;

pub(crate) use thunk::Thunk;
pub use thunk::ThunkState;

use super::stack::Pending;
use super::{Machine, Next, Turn};
use crate::code::NodeId;
use crate::error::Result;
use crate::heap::Tracer;
use crate::language::Language;
use crate::rules::Rule;
use crate::value::{ThunkId, Value};

/// The kinds of pending work that only these forms leave.
#[derive(Clone, Copy)]
pub(crate) enum Note {
    /// Does nothing, but holds the chain of frames that the work above it can see.
    Chain(Value),
    /// Does nothing, but tells the work above it that a thunk will do.
    Unforced,
    Force,
    /// For the value of this thunk.
    Remember(ThunkId),
}

impl Note {
    pub(super) fn trace(self, tracer: &mut Tracer) {
        match self {
            Note::Chain(chain) => tracer.mark(chain),
            Note::Remember(thunk) => tracer.mark(Value::Thunk(thunk)),
            Note::Unforced | Note::Force => {}
        }
    }
}

impl<L: Language> Machine<L> {
    #[inline(never)]
    pub(super) fn eval_rule(&mut self, node: NodeId, rule: Rule, part: NodeId) -> Result<Next> {
        let turn = match rule {
            Rule::TopLevel => {
                self.set_chain(Value::Nil);
                Turn::eval(part)
            }
            Rule::Extend | Rule::ExtendKept => {
                let chain = self.link_frame(rule);
                self.set_chain(chain);
                Turn::eval(part)
            }
            Rule::Keep => self.keep_chain(part),
            Rule::LookUp { name, is_enclosed } => self.look_up(name, is_enclosed, part)?,
            Rule::Assign(global) => {
                self.defer(Pending::Assign { place: self.nearest(global), node }, part)?
            }
            Rule::DelayArgument(position) if !self.delays_argument(position) => Turn::eval(part),
            Rule::Delay | Rule::DelayArgument(_) => Turn::Resume(self.delay(part)),
            Rule::ForceIfNeeded if self.will_take_a_thunk() => Turn::eval(part),
            Rule::Force | Rule::ForceIfNeeded => self.defer(Pending::Rule(Note::Force), part)?,
            Rule::Unforced => self.defer(Pending::Rule(Note::Unforced), part)?,
        };
        Ok(Next { turn })
    }

    #[inline(never)]
    pub(super) fn resume_rule(&mut self, note: Note, value: Value) -> Result<Next> {
        match (note, value) {
            (Note::Force, Value::Thunk(thunk)) => {
                return self.force(thunk).map(|turn| Next { turn });
            }
            (Note::Remember(thunk), _) => self.remember(thunk, value),
            _ => {}
        }
        Ok(value.into())
    }

    /// The pending work, newest first, with the calls that a continuation has moved to the heap.
    fn all_pending(&self) -> impl Iterator<Item = &Pending<L::Operator>> {
        let (links, mut older) = (&self.heap.continuations, self.stack.older);
        self.stack.pending.iter().rev().flat_map(move |work| {
            let first = older.take_if(|_| matches!(work, Pending::Finish));
            let moved = std::iter::successors(first, |&link| links[link].older);
            moved.flat_map(|link| links[link].call.pending.iter().rev()).chain([work])
        })
    }
}
