//! `eval` and `resume` for the forms that the passes in `forms/rules/` add.

mod chain;
mod thunk;

pub(crate) use thunk::Thunk;
pub use thunk::ThunkState;

use crate::{Language, Machine, NodeId, Pending, Result, Rule, ThunkId, Tracer, Turn, Value};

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
    pub(super) fn eval_rule(&mut self, node: NodeId, rule: Rule, part: NodeId) -> Result<Turn> {
        Ok(match rule {
            Rule::TopLevel => {
                self.set_chain(Value::Nil);
                Turn::Eval(part)
            }
            Rule::Extend | Rule::ExtendKept => {
                let chain = self.link_frame(rule);
                self.set_chain(chain);
                Turn::Eval(part)
            }
            Rule::Keep => self.keep_chain(part),
            Rule::LookUp { name, is_enclosed } => self.look_up(name, is_enclosed, part)?,
            Rule::Assign(global) => {
                self.defer(Pending::Assign { place: self.nearest(global), node }, part)?
            }
            Rule::DelayArgument(position) if !self.delays_argument(position) => Turn::Eval(part),
            Rule::Delay | Rule::DelayArgument(_) => Turn::Resume(self.delay(part)),
            Rule::ForceIfNeeded if self.will_take_a_thunk() => Turn::Eval(part),
            Rule::Force | Rule::ForceIfNeeded => self.defer(Pending::Rule(Note::Force), part)?,
            Rule::Unforced => self.defer(Pending::Rule(Note::Unforced), part)?,
        })
    }

    pub(super) fn resume_rule(&mut self, note: Note, value: Value) -> Result<Turn> {
        match (note, value) {
            (Note::Force, Value::Thunk(thunk)) => return self.force(thunk),
            (Note::Remember(thunk), _) => self.remember(thunk, value),
            _ => {}
        }
        Ok(Turn::Resume(value))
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
