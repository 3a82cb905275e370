//! The machine's own stack: values in one vector, and notes of unfinished work in another.
//!
//! A note measures from the base of its own call, never from the bottom of the stack. So a call can
//! be lifted off and put back anywhere, which is all that generators and continuations need.

use std::ops::{Deref, DerefMut};

use crate::evaluator::Caller;
use crate::{
    Address, ContinuationId, Environment, Error, Kind, Language, Machine, NodeId, Pending, Result,
    Tracer, Value, cast,
};

/// The order of the fields keeps the compiler from changing `base` and `depth` as one slow vector.
#[repr(C)]
pub(crate) struct Stack<Operator> {
    pub values: Values,
    /// Where the running call's values start. The first is its procedure.
    pub base: usize,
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
        let (values, pending) = Default::default();
        Stack { values, pending, base: 0, depth: 0, older: None, handling_from: 0 }
    }
}

/// Like a `Vec`, but the slots beyond its length exist too, for compiled code to use as registers.
#[derive(Default)]
pub(crate) struct Values {
    pub slots: Vec<Value>,
    pub length: usize,
}

impl Values {
    #[inline(always)]
    pub fn push(&mut self, value: Value) {
        match self.slots.get_mut(self.length) {
            Some(slot) => *slot = value,
            None => self.slots.push(value),
        }
        self.length += 1;
    }

    #[inline(always)]
    pub fn extend(&mut self, values: impl IntoIterator<Item = Value>) {
        values.into_iter().for_each(|value| self.push(value));
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        self.length -= 1;
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }
}

impl Deref for Values {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        &self.slots[..self.length]
    }
}

impl DerefMut for Values {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Value] {
        &mut self.slots[..self.length]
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

    /// How many values the running call has.
    #[inline(always)]
    pub fn height(&self) -> u32 {
        cast::narrow(self.values.length - self.base)
    }

    pub fn cut_to(&mut self, height: u32) {
        self.values.truncate(self.base + height as usize);
    }

    /// Whether the running call has nothing left to do but return.
    #[inline(always)]
    pub fn is_in_tail_position(&self) -> bool {
        matches!(self.pending.last(), Some(Pending::Return(_)))
    }

    /// Where the running call's own pending work starts.
    #[inline]
    pub fn call_start(&self) -> usize {
        let is_bottom = |work: &_| matches!(work, Pending::Return(_) | Pending::Finish);
        self.pending.iter().rposition(is_bottom).map_or(0, |bottom| bottom + 1)
    }

    /// Records, for error reports, that the running call has made a tail call at `site`.
    #[inline(always)]
    pub fn note_tail_call(&mut self, site: NodeId) {
        if site != NodeId::default()
            && let Some(Pending::Return(caller)) = self.pending.last_mut()
        {
            caller.tail_call = site;
            if caller.site == NodeId::default() {
                caller.site = site;
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.values.length * size_of::<Value>() + size_of_val(&self.pending[..])
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&*self.values);
        tracer.mark(self.older.map_or(Value::Nothing, Value::Continuation));
        self.pending.iter().for_each(|work| work.trace(tracer));
    }
}

/// One call, lifted off the stack.
pub(crate) struct SuspendedCall<Operator> {
    pub values: Vec<Value>,
    pub pending: Vec<Pending<Operator>>,
    pub env: Environment,
    /// Where it had got to.
    pub site: NodeId,
}

impl<Operator> Default for SuspendedCall<Operator> {
    fn default() -> Self {
        let (values, pending, env, site) = Default::default();
        SuspendedCall { values, pending, env, site }
    }
}

impl<Operator: Copy> SuspendedCall<Operator> {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.values[..]) + size_of_val(&self.pending[..])
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&self.values);
        tracer.mark(Value::Frame(self.env));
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
        self.replace(&stack.values[stack.base..], &stack.pending[start..], env, site);
    }

    #[inline(always)]
    pub fn replace(
        &mut self,
        values: &[Value],
        pending: &[Pending<Operator>],
        env: Environment,
        site: NodeId,
    ) {
        self.pending.clear();
        self.values.clear();
        self.pending.extend(pending.iter().copied());
        self.values.extend(values.iter().copied());
        (self.env, self.site) = (env, site);
    }

    /// Puts a copy of the call's contents on top of `stack`.
    #[inline(always)]
    pub fn copy_onto(&self, stack: &mut Stack<Operator>) {
        stack.handling_from = stack.handling_from.min(stack.pending.len());
        stack.values.extend(self.values.iter().copied());
        self.pending.iter().for_each(|&work| stack.pending.push(work));
    }
}

impl<L: Language> Machine<L> {
    /// Starts a call whose values begin at `start`, leaving a note of how to get back.
    #[inline(always)]
    pub(crate) fn push_call(&mut self, start: usize) -> Result<()> {
        if self.stack.depth >= self.limits().depth {
            return Err(too_deep());
        }
        self.stack.depth += 1;
        self.stack.pending.push(Pending::Return(Caller {
            size: cast::narrow(start - self.stack.base),
            env: self.env,
            address: Address::NOWHERE,
            site: self.site,
            tail_call: self.site,
        }));
        self.stack.base = start;
        Ok(())
    }

    /// Puts the call whose values begin at `start` in the place of the running call.
    #[inline]
    pub(crate) fn replace_call(&mut self, start: usize) {
        self.stack.note_tail_call(self.reported(self.site));
        let (base, count) = (self.stack.base, self.stack.values.length - start);
        self.stack.values.copy_within(start.., base);
        self.stack.values.truncate(base + count);
    }

    /// Only the user's own tail calls are worth a place in an error report.
    #[inline]
    pub(crate) fn reported(&self, call: NodeId) -> NodeId {
        if self.heap.nodes[call].is_users { call } else { NodeId::default() }
    }

    /// Ends the running call, whose `Pending::Return` has just been popped.
    #[inline(always)]
    pub(crate) fn return_to(&mut self, caller: Caller) {
        self.stack.values.truncate(self.stack.base);
        self.stack.depth -= 1;
        self.stack.base -= caller.size as usize;
        (self.env, self.site) = (caller.env, caller.site);
        if caller.address != Address::NOWHERE {
            self.stack.pending.push(Pending::Compiled(caller.address));
        }
    }

    /// Drops the running call, whose pending work begins at `start`.
    #[inline]
    pub(crate) fn leave_call(&mut self, start: usize) {
        self.stack.pending.truncate(start);
        self.stack.values.truncate(self.stack.base);
        if let Some(&Pending::Return(caller)) = self.stack.pending.last() {
            self.stack.pending.pop();
            self.return_to(caller);
        }
    }
}

#[cold]
pub(super) fn too_deep() -> Error {
    Kind::RECURSION
        .error("maximum recursion depth exceeded")
        .help("check that there is a base case, and that every call gets closer to it")
}
