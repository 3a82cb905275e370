//! The machine's own stack: values in one vector, and notes of unfinished work in another.
//!
//! A note measures from the base of its own call, never from the bottom of the stack. So a call can
//! be lifted off and put back anywhere, which is all that generators and continuations need.

use super::Machine;
use super::rules::Note;
use super::tasks::Mark;
use super::unwind::Exit;
use crate::code::NodeId;
use crate::environment::{Environment, Place};
use crate::heap::{Heap, Tracer};
use crate::language::Language;
use crate::value::{ContinuationId, FrameId, GeneratorId, Value};

/// Work that is waiting for a value. A `height` is the number of values that the call then had.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(crate) enum Pending<Operator> {
    /// The bottom of a call.
    Return(Caller),
    Operands {
        node: NodeId,
        rest: Option<NodeId>,
        height: u32,
    },
    Define(Place),
    Assign {
        node: NodeId,
        place: Place,
    },
    If {
        test: NodeId,
        then: NodeId,
        otherwise: NodeId,
    },
    And {
        left: NodeId,
        right: NodeId,
    },
    Or {
        left: NodeId,
        right: NodeId,
    },
    Sequence(NodeId),
    Send(NodeId),
    LeaveLet(FrameId),
    /// For the value of a loop's test.
    While {
        node: NodeId,
        test: NodeId,
        body: NodeId,
        otherwise: NodeId,
    },
    /// For a loop's iterator.
    For(NodeId),
    /// For a loop's next item, from a generator.
    Item(NodeId),
    /// For the end of a loop's body.
    Loop {
        node: NodeId,
        height: u32,
    },
    /// For the value to leave with.
    Exit(Exit),
    Try {
        caught: u32,
        handler: NodeId,
        height: u32,
    },
    /// For the end of the handler of this error.
    Handling(Value),
    Finally {
        cleanup: NodeId,
        height: u32,
    },
    /// For the end of a cleanup, to go on leaving in the way that it interrupted.
    Cleanup(Exit, Value),
    Raise(NodeId),
    Yield(NodeId),
    /// Lies just under the call of a generator that is running.
    Generator(GeneratorId),
    /// See `relay`.
    Relay {
        site: NodeId,
        outermost: GeneratorId,
        innermost: GeneratorId,
    },
    /// See `rules`.
    Rule(Note),
    /// See `drain`.
    Drain(Operator),
    /// See `Machine::then`.
    Then(Operator),
    /// Does nothing, but shows an observer what has been begun.
    Watch(Mark),
    /// The bottom of one run of the machine.
    Finish,
}

/// How to get back to the call that is waiting for this one.
#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(4))]
pub(crate) struct Caller {
    /// How many values it has on the stack.
    pub size: u32,
    pub frame: FrameId,
    /// For error reports: the call that it made, and the last tail call that this led to.
    pub site: NodeId,
    pub tail_call: NodeId,
}

impl Caller {
    /// Only the user's own calls are worth a place in an error report.
    #[inline(always)]
    pub fn note_tail_call<L: Language>(&mut self, site: NodeId, heap: &Heap<L>) {
        if heap.nodes[site].is_users {
            self.tail_call = site;
            if self.site == NodeId::default() {
                self.site = site;
            }
        }
    }
}

pub(crate) struct Stack<Operator> {
    pub values: Vec<Value>,
    pub pending: Vec<Pending<Operator>>,
    /// How many calls are in progress, the `older` ones included.
    pub depth: usize,
    /// The calls below `Pending::Finish` that a continuation has moved to the heap.
    pub older: Option<ContinuationId>,
    /// No error is being handled below this index of `pending`, so a search can stop here.
    pub handling_from: usize,
}

impl<Operator> Default for Stack<Operator> {
    fn default() -> Self {
        Stack { values: Vec::new(), pending: Vec::new(), depth: 0, older: None, handling_from: 0 }
    }
}

impl<Operator: Copy> Stack<Operator> {
    #[inline(always)]
    pub fn pop(&mut self) -> Pending<Operator> {
        self.pending.pop().unwrap_or(Pending::Finish)
    }

    #[inline(always)]
    pub fn top(&self) -> Value {
        self.values.last().copied().unwrap_or_default()
    }

    /// As `Vec::insert`, for a place so near the top that a loop beats a call of `memmove`.
    #[inline(always)]
    pub fn insert(&mut self, place: usize, value: Value) {
        let last = self.values[place..]
            .iter_mut()
            .fold(value, |carried, slot| std::mem::replace(slot, carried));
        self.values.push(last);
    }

    /// Moves the values from `start` up so that they begin at `base`, dropping those in between.
    #[inline(always)]
    pub fn slide_down(&mut self, start: usize, base: usize) {
        let count = self.values.len() - start;
        for offset in 0..count {
            self.values[base + offset] = self.values[start + offset];
        }
        self.values.truncate(base + count);
    }

    /// Where the running call's own pending work starts.
    #[inline]
    pub fn call_start(&self) -> usize {
        let is_bottom = |work: &_| matches!(work, Pending::Return(_) | Pending::Finish);
        self.pending.iter().rposition(is_bottom).map_or(0, |bottom| bottom + 1)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.values[..]) + size_of_val(&self.pending[..])
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.values);
        tracer.mark(self.older.map_or(Value::Nothing, Value::Continuation));
        self.pending.iter().for_each(|work| work.trace(tracer));
    }
}

impl<Operator: Copy> Pending<Operator> {
    /// The error whose handler or cleanup this work is waiting for.
    pub fn error_in_hand(&self) -> Option<Value> {
        match *self {
            Pending::Handling(error) | Pending::Cleanup(Exit::Raise, error) => Some(error),
            _ => None,
        }
    }

    /// The nodes of a call's other notes belong to its procedure, which is among its values.
    fn trace(&self, tracer: &mut Tracer) {
        match *self {
            Pending::Return(caller) => caller.trace(tracer),
            Pending::LeaveLet(frame) => tracer.mark(Value::Frame(frame)),
            Pending::Watch(mark) => tracer.mark(Value::Frame(mark.frame)),
            Pending::Generator(generator) => tracer.mark(Value::Generator(generator)),
            Pending::Relay { outermost, .. } => tracer.mark(Value::Generator(outermost)),
            Pending::Handling(value) | Pending::Cleanup(_, value) => tracer.mark(value),
            Pending::Rule(note) => note.trace(tracer),
            _ => {}
        }
    }
}

impl Caller {
    fn trace(self, tracer: &mut Tracer) {
        tracer.mark(Value::Frame(self.frame));
        tracer.mark_node(self.site);
        tracer.mark_node(self.tail_call);
    }
}

/// One call, lifted off the stack.
pub(crate) struct SuspendedCall<Operator> {
    pub values: Vec<Value>,
    pub pending: Vec<Pending<Operator>>,
    pub frame: FrameId,
    /// Where it had got to.
    pub site: NodeId,
}

impl<Operator> Default for SuspendedCall<Operator> {
    fn default() -> Self {
        let (values, pending, frame, site) = Default::default();
        SuspendedCall { values, pending, frame, site }
    }
}

impl<Operator: Copy> SuspendedCall<Operator> {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.values[..]) + size_of_val(&self.pending[..])
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.values);
        tracer.mark(Value::Frame(self.frame));
        tracer.mark_node(self.site);
        self.pending.iter().for_each(|work| work.trace(tracer));
    }

    /// Becomes a copy of the running call, whose pending work begins at `start`.
    #[inline(always)]
    pub fn copy_from(
        &mut self,
        stack: &Stack<Operator>,
        start: usize,
        env: Environment,
        site: NodeId,
    ) {
        self.pending.clear();
        self.values.clear();
        self.pending.extend_from_slice(&stack.pending[start..]);
        self.values.extend_from_slice(&stack.values[env.base..]);
        (self.frame, self.site) = (env.frame, site);
    }

    /// Puts a copy of the call's contents on top of `stack`.
    #[inline(always)]
    pub fn copy_onto(&self, stack: &mut Stack<Operator>) {
        stack.handling_from = stack.handling_from.min(stack.pending.len());
        stack.values.extend_from_slice(&self.values);
        stack.pending.extend_from_slice(&self.pending);
    }
}

impl<L: Language> Machine<L> {
    /// How many values the running call has on the stack.
    #[inline(always)]
    pub(super) fn height(&self) -> u32 {
        (self.stack.values.len() - self.env.base) as u32
    }

    /// Lifts the running call off the stack, which leaves the machine in its caller.
    pub(super) fn suspend(&mut self) -> SuspendedCall<L::Operator> {
        let (start, mut call) = (self.stack.call_start(), SuspendedCall::default());
        // A call with nothing left to do will never be put back.
        if start < self.stack.pending.len() {
            call.values = self.stack.values[self.env.base..].to_vec();
            call.pending = self.stack.pending[start..].to_vec();
            (call.frame, call.site) = (self.env.frame, self.site);
        }
        self.leave_call(start);
        call
    }

    /// Drops the running call, whose pending work begins at `start`.
    #[inline(always)]
    pub(super) fn leave_call(&mut self, start: usize) {
        self.stack.pending.truncate(start);
        self.stack.values.truncate(self.env.base);
        if let Some(&Pending::Return(caller)) = self.stack.pending.last() {
            self.stack.pending.pop();
            self.return_to(caller);
        }
    }
}
