//! Lazy order at run time. A *thunk* is an expression that has been put off, with the frame in
//! which to evaluate it. Forcing one is much like calling a procedure, except that it makes no
//! frame, and that the result is remembered.

use super::Note;
use crate::{
    FrameId, Language, Machine, NodeId, Pending, Result, Span, ThunkId, Tracer, Turn, Value,
};

#[derive(Clone, Copy)]
pub(crate) struct Thunk {
    expression: NodeId,
    state: ThunkState,
}

#[derive(Clone, Copy)]
pub enum ThunkState {
    /// `chain` is for dynamic scope.
    Delayed { frame: FrameId, chain: Value },
    /// It has let go of its frame.
    Forced(Value),
}

impl Default for Thunk {
    fn default() -> Thunk {
        Thunk { expression: NodeId::default(), state: ThunkState::Forced(Value::Nothing) }
    }
}

impl Thunk {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_node(self.expression);
        match self.state {
            ThunkState::Delayed { frame, chain } => tracer.mark_all(&[Value::Frame(frame), chain]),
            ThunkState::Forced(value) => tracer.mark(value),
        }
    }
}

impl<L: Language> Machine<L> {
    /// The text of a thunk's expression, and how far it has got.
    pub fn thunk(&self, id: ThunkId) -> (Span, ThunkState) {
        let Thunk { expression, state } = self.heap.thunks[id];
        (self.heap.nodes[expression].span, state)
    }

    /// As `known_variables`, for the expression of a thunk that has not been forced.
    pub fn delayed_variables(&self, id: ThunkId) -> Vec<(Span, Value)> {
        let Thunk { expression, state } = self.heap.thunks[id];
        let ThunkState::Delayed { frame, .. } = state else { return Vec::new() };
        self.variables_within(expression, frame, 0)
    }

    pub(super) fn delay(&mut self, expression: NodeId) -> Value {
        let state = ThunkState::Delayed { frame: self.env, chain: self.chain() };
        self.heap.new_thunk(Thunk { expression, state })
    }

    /// The procedure is on the stack, under the arguments before this one.
    pub(crate) fn delays_argument(&self, position: usize) -> bool {
        let procedure = self.stack.values[self.stack.values.len() - position - 1];
        L::delays_argument(self, procedure, position)
    }

    /// Looks past the work that would only hand a result on. Whatever has not said that it takes a
    /// thunk does not, which is how none gets into the library.
    pub(super) fn will_take_a_thunk(&self) -> bool {
        let receiver = self.all_pending().find(|work| {
            use Pending::*;
            !matches!(work, Return(_) | LeaveBlock(_) | Watch(_) | Rule(Note::Chain(_)))
        });
        matches!(receiver, Some(Pending::Rule(Note::Unforced)))
    }

    pub(super) fn force(&mut self, id: ThunkId) -> Result<Turn> {
        let Thunk { expression, state } = self.heap.thunks[id];
        let (frame, chain) = match state {
            ThunkState::Forced(value) => return Ok(Turn::Resume(value)),
            ThunkState::Delayed { frame, chain } => (frame, chain),
        };
        self.stack.pending.push(Pending::Rule(Note::Remember(id)));
        self.step()?;
        let start = self.stack.values.len();
        self.call_from(chain).push_call(start)?;
        self.stack.values.push(Value::Thunk(id));
        self.env = frame;
        Ok(Turn::Eval(expression))
    }

    /// If a continuation brings the expression to a second value, as `amb` does, the newer counts.
    pub(super) fn remember(&mut self, id: ThunkId, value: Value) {
        self.heap.thunks[id].state = ThunkState::Forced(value);
    }
}
