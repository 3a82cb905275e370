//! Generators: a call that is lifted off the stack at each `yield`, and put back to go on.

use super::stack::{Pending, SuspendedCall};
use super::{Machine, Next, Turn};
use crate::code::NodeId;
use crate::error::{Kind, Result};
use crate::language::Language;
use crate::value::{ClosureId, GeneratorId, Value};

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
    state: GeneratorState,
}

impl<Operator> Default for Generator<Operator> {
    fn default() -> Self {
        let (procedure, call) = Default::default();
        Generator { procedure, call, state: GeneratorState::Finished }
    }
}

impl<L: Language> Machine<L> {
    /// Turns the call that has just begun into a generator, and returns that to its caller.
    #[inline(never)]
    pub(super) fn make_generator(&mut self, body: NodeId) -> Turn {
        let Value::Closure(procedure) = self.stack.values[self.env.base] else {
            unreachable!("a call starts with its procedure")
        };
        self.stack.pending.push(Pending::Sequence(body));
        let mut call = SuspendedCall::default();
        self.suspend_into(&mut call);
        let generator = Generator { procedure, call, state: GeneratorState::Unstarted };
        Turn::Resume(self.heap.new_generator(generator))
    }

    /// Lets a generator go on, with `sent` as the outcome of its `yield`. The value that comes back
    /// was yielded, unless the generator is then `Finished`, in which case it was returned.
    #[inline]
    pub fn resume_generator(&mut self, id: GeneratorId, sent: Result<Value>) -> Result<Next> {
        match self.generator_state(id) {
            GeneratorState::Running => return Err(Kind::VALUE.error("generator already executing")),
            GeneratorState::Finished => return sent.and(Ok(Value::Nothing.into())),
            GeneratorState::Unstarted | GeneratorState::Paused => {}
        }
        self.stack.pending.push(Pending::Generator(id));
        self.push_call(self.stack.values.len())?;
        let generator = &mut self.heap.generators[id];
        generator.state = GeneratorState::Running;
        generator.call.copy_onto(&mut self.stack);
        self.env.frame = generator.call.frame;
        self.site = generator.call.site;
        sent.map(Next::from)
    }

    #[inline(never)]
    pub(super) fn pause_generator(&mut self, site: NodeId, value: Value) -> Turn {
        let Pending::Generator(id) = self.stack.pending[self.stack.call_start() - 2] else {
            unreachable!("the resolver allows a yield only in a generator")
        };
        self.site = site;
        let mut call = std::mem::take(&mut self.heap.generators[id].call);
        self.suspend_into(&mut call);
        self.stack.pending.pop();
        let generator = &mut self.heap.generators[id];
        generator.call = call;
        generator.state = GeneratorState::Paused;
        Turn::Resume(value)
    }

    #[inline(never)]
    pub(super) fn finish_generator(&mut self, id: GeneratorId) {
        let generator = &mut self.heap.generators[id];
        generator.call = SuspendedCall::default();
        generator.state = GeneratorState::Finished;
    }

    #[inline(always)]
    pub fn generator_state(&self, id: GeneratorId) -> GeneratorState {
        self.heap.generators[id].state
    }

    /// The procedure whose call made the generator.
    pub fn generator_procedure(&self, id: GeneratorId) -> ClosureId {
        self.heap.generators[id].procedure
    }
}
