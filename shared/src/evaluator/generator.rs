//! Generators: a call that is lifted off the stack at each `yield`, and put back to go on.

use crate::machine::SuspendedCall;
use crate::{
    ClosureId, FrameId, GeneratorId, Kind, Language, Machine, Next, NodeId, PairId, Pending,
    Result, Turn, Value,
};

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
    pub state: GeneratorState,
    /// The inner generator of the `yield from` at which it last paused.
    pub delegate: Option<GeneratorId>,
    /// Only for compiled code: see `Machine::gather_from`.
    pub gatherer: Option<(Operator, PairId)>,
}

impl<Operator> Default for Generator<Operator> {
    fn default() -> Self {
        let (procedure, call) = Default::default();
        Generator {
            procedure,
            call,
            state: GeneratorState::Finished,
            delegate: None,
            gatherer: None,
        }
    }
}

impl<L: Language> Machine<L> {
    /// Turns the call that has just begun into a generator, which will start with `work`, and
    /// returns that generator to the caller.
    pub(crate) fn make_generator(&mut self, work: Pending<L::Operator>) -> Value {
        let procedure = self.running_procedure().expect("a call starts with its procedure");
        let (start, mut call) = (self.stack.call_start(), self.heap.free_lists.call());
        self.stack.pending.push(work);
        call.copy_from(&self.stack, start, self.env, self.site);
        self.leave_call(start);
        self.heap.new_generator(procedure, call)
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
        self.stack.pending.push(Pending::Generator(id));
        self.push_call(self.stack.values.len())?;
        let generator = &mut self.heap.generators[id];
        generator.state = GeneratorState::Running;
        generator.call.copy_onto(&mut self.stack);
        (self.env, self.site) = (generator.call.env, generator.call.site);
        sent.map(Next::from)
    }

    /// Lifts the running generator off the stack, and gives `value` to whoever resumed it.
    #[inline]
    pub(crate) fn pause_generator(
        &mut self,
        site: NodeId,
        value: Value,
        delegate: Option<GeneratorId>,
    ) -> Turn {
        let start = self.stack.call_start();
        let [Pending::Generator(id), Pending::Return(caller)] =
            self.stack.pending[start - 2..start]
        else {
            unreachable!("the resolver allows a yield only in a generator")
        };
        let generator = &mut self.heap.generators[id];
        generator.call.copy_from(&self.stack, start, self.env, site);
        (generator.state, generator.delegate) = (GeneratorState::Paused, delegate);
        self.stack.pending.truncate(start - 2);
        self.return_to(caller);
        Turn::Resume(value)
    }

    pub(crate) fn finish_generator(&mut self, id: GeneratorId) {
        let generator = &mut self.heap.generators[id];
        self.heap.free_lists.keep_call(&mut generator.call);
        (generator.state, generator.delegate) = (GeneratorState::Finished, None);
    }

    /// In a `yield from`: hands `sent` on to the inner generator.
    pub(super) fn delegate(&mut self, node: NodeId, sent: Value) -> Result<Turn> {
        self.site = node;
        self.stack.pending.push(Pending::Yielded(node));
        self.resume_delegate(sent)
    }

    /// Resumes the generator on top of the stack. If that has finished, `sent` is its result.
    ///
    /// Handing a value on takes no step, so a program's steps do not depend on how deeply its
    /// generators nest.
    #[inline]
    pub(crate) fn resume_delegate(&mut self, sent: Value) -> Result<Turn> {
        self.heap.note_units_of_work(1);
        match self.unfinished_delegate() {
            Some(inner) => Ok(self.resume_generator(inner, Ok(sent))?.turn),
            None => Ok(Turn::Resume(sent)),
        }
    }

    /// In a `yield from`: yields what the inner generator yielded, or ends with what it returned.
    pub(super) fn yield_on(&mut self, node: NodeId, value: Value) -> Result<Turn> {
        let Some(inner) = self.unfinished_delegate() else {
            self.stack.values.pop();
            return Ok(Turn::Resume(value));
        };
        self.stack.pending.push(Pending::Sent(node));
        Ok(self.pause_generator(node, value, Some(inner)))
    }

    #[inline]
    pub(crate) fn unfinished_delegate(&self) -> Option<GeneratorId> {
        let Value::Generator(inner) = self.stack.top() else { return None };
        (self.generator_state(inner) != GeneratorState::Finished).then_some(inner)
    }

    #[inline(always)]
    pub fn generator_state(&self, id: GeneratorId) -> GeneratorState {
        self.heap.generators[id].state
    }

    /// The inner generator, if `id` is paused in a `yield from`.
    pub fn generator_delegate(&self, id: GeneratorId) -> Option<GeneratorId> {
        let generator = &self.heap.generators[id];
        generator.delegate.filter(|_| generator.state == GeneratorState::Paused)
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
        (*state != GeneratorState::Finished && call.env != self.heap[*procedure].frame)
            .then(|| self.visible_frame(call.env))
    }

    /// The procedure whose call made the generator.
    pub fn generator_procedure(&self, id: GeneratorId) -> ClosureId {
        self.heap.generators[id].procedure
    }
}
