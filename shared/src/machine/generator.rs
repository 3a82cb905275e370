//! Generators: a call that is lifted off the stack at each `yield`, and put back to go on.

use super::stack::{Pending, SuspendedCall};
use super::{Machine, Next};
use crate::code::NodeId;
use crate::error::{Kind, Result};
use crate::language::Language;
use crate::value::{ClosureId, FrameId, GeneratorId, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GeneratorState {
    Unstarted,
    Paused,
    Running,
    Finished,
}

pub(crate) struct Generator<Operator> {
    pub procedure: ClosureId,
    pub call: SuspendedCall<Operator>,
    pub(super) state: GeneratorState,
    /// See `Machine::relay_to`.
    pub(super) inner: Option<GeneratorId>,
}

impl<Operator> Default for Generator<Operator> {
    fn default() -> Self {
        let (procedure, call) = Default::default();
        Generator { procedure, call, state: GeneratorState::Finished, inner: None }
    }
}

impl<L: Language> Machine<L> {
    /// Turns the call that has just begun into a generator, and returns that to its caller.
    #[inline(never)]
    pub(super) fn make_generator(&mut self, body: NodeId) -> Value {
        let Value::Closure(procedure) = self.stack.values[self.env.base] else {
            unreachable!("a call starts with its procedure")
        };
        self.link_generator(body);
        let (start, mut call) = (self.stack.call_start(), self.heap.spares.call());
        self.stack.pending.push(Pending::Sequence(body));
        call.copy_from(&self.stack, start, self.env, self.site);
        self.leave_call(start);
        let generator =
            Generator { procedure, call, state: GeneratorState::Unstarted, inner: None };
        self.heap.new_generator(generator)
    }

    /// Lets a generator go on, with `sent` as the outcome of its `yield`. The value that comes back
    /// was yielded, unless the generator is then `Finished`, in which case it was returned.
    #[inline(always)]
    pub fn resume_generator(&mut self, id: GeneratorId, sent: Result<Value>) -> Result<Next> {
        match self.generator_state(id) {
            GeneratorState::Running => return Err(Kind::VALUE.error("generator already executing")),
            GeneratorState::Finished => return sent.and(Ok(Value::Nothing.into())),
            GeneratorState::Unstarted | GeneratorState::Paused => {}
        }
        let id = if sent.is_ok() { self.start_relay(id) } else { id };
        self.wake(id, sent)
    }

    /// Puts the call of a generator that is not running back on the stack.
    #[inline(always)]
    pub(super) fn wake(&mut self, id: GeneratorId, sent: Result<Value>) -> Result<Next> {
        self.stack.pending.push(Pending::Generator(id));
        self.push_call(self.stack.values.len())?;
        let generator = &mut self.heap.generators[id];
        (generator.state, generator.inner) = (GeneratorState::Running, None);
        generator.call.copy_onto(&mut self.stack);
        self.env.frame = generator.call.frame;
        self.site = generator.call.site;
        sent.map(Next::from)
    }

    /// Gives `value` back, for whoever resumed the generator.
    #[inline(always)]
    pub(super) fn pause_generator(&mut self, site: NodeId, value: Value) -> Value {
        // If it has not paused after all, this is what its `yield` gives.
        self.yield_value(site, value).unwrap_or(Value::Nothing)
    }

    /// Gives `None` if a drain has taken the value, and the generator is still running.
    #[inline(never)]
    pub(super) fn yield_value(&mut self, site: NodeId, value: Value) -> Option<Value> {
        let start = self.stack.call_start();
        if self.feed_drain(start, value).is_some() {
            return None;
        }
        let [Pending::Generator(id), Pending::Return(caller)] =
            self.stack.pending[start - 2..start]
        else {
            unreachable!("the resolver allows a yield only in a generator")
        };
        let generator = &mut self.heap.generators[id];
        generator.call.copy_from(&self.stack, start, self.env, site);
        generator.state = GeneratorState::Paused;
        self.stack.pending.truncate(start - 2);
        self.return_to(caller);
        Some(value)
    }

    #[inline(never)]
    pub(super) fn finish_generator(&mut self, id: GeneratorId) {
        let generator = &mut self.heap.generators[id];
        self.heap.spares.keep_call(&mut generator.call);
        (generator.state, generator.inner) = (GeneratorState::Finished, None);
    }

    #[inline(always)]
    pub fn generator_state(&self, id: GeneratorId) -> GeneratorState {
        self.heap.generators[id].state
    }

    /// The innermost generator whose call is in progress.
    pub fn running_generator(&self) -> Option<GeneratorId> {
        self.stack.pending.iter().rev().find_map(|work| match *work {
            Pending::Generator(id) => Some(id),
            _ => None,
        })
    }

    /// The frame in which a generator will go on, if it has one of its own.
    pub fn generator_frame(&self, id: GeneratorId) -> Option<FrameId> {
        let Generator { procedure, call, state, .. } = &self.heap.generators[id];
        (*state != GeneratorState::Finished && call.frame != self.heap[*procedure].frame)
            .then_some(call.frame)
    }

    /// The procedure whose call made the generator.
    pub fn generator_procedure(&self, id: GeneratorId) -> ClosureId {
        self.heap.generators[id].procedure
    }
}
