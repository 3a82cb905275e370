//! Continuations: the rest of a computation, as a value that can be resumed any number of times.
//!
//! Capturing one moves the calls from the stack into a linked list in the heap, where they never
//! change. The machine then copies them back one at a time, as it returns to them. A call is thus
//! moved once however many continuations share it, and `call/cc` is cheap at any depth.

use super::Caller;
use crate::machine::SuspendedCall;
use crate::{ContinuationId, Language, Machine, Next, Pending, Result, Value};

pub(crate) struct Continuation<Operator> {
    pub call: SuspendedCall<Operator>,
    pub older: Option<ContinuationId>,
    /// How many calls were waiting below this one.
    depth: usize,
}

impl<Operator> Default for Continuation<Operator> {
    fn default() -> Self {
        Continuation { call: SuspendedCall::default(), older: None, depth: 0 }
    }
}

impl<L: Language> Machine<L> {
    /// The work that is waiting for the running control primitive, back to the nearest
    /// [`Machine::call`].
    pub fn capture_continuation(&mut self) -> ContinuationId {
        let depth = self.stack.depth - usize::from(self.is_tail_call_despite_marks());
        let site = self.site;
        let mut links = Vec::new();
        while !matches!(self.stack.pending.last(), Some(Pending::Finish) | None) {
            let call = self.suspend();
            // A call with nothing left to do is dropped, so that `call/cc` is a proper tail call.
            if !call.pending.is_empty() {
                links.push((call, self.stack.depth));
            }
        }
        (self.stack.depth, self.site) = (depth, site);
        for (call, depth) in links.into_iter().rev() {
            let link = Continuation { call, older: self.stack.older, depth };
            self.stack.older = Some(self.heap.new_continuation(link));
        }
        self.stack.older.unwrap_or_else(|| self.heap.new_continuation(Continuation::default()))
    }

    /// Lifts the running call off the stack, which leaves the machine in its caller.
    fn suspend(&mut self) -> SuspendedCall<L::Operator> {
        let (start, mut call) = (self.stack.call_start(), SuspendedCall::default());
        // A call with nothing left to do will never be put back.
        if start < self.stack.pending.len() {
            call.values = self.stack.values[self.stack.base..].to_vec();
            call.pending = self.stack.pending[start..].to_vec();
            call.env = self.env;
        }
        // One that is kept only for an observer must not show in an error's trace.
        if call.pending.iter().any(|work| !matches!(work, Pending::Watch(_))) {
            call.site = self.site;
        }
        self.leave_call(start);
        call
    }

    /// Abandons the pending work, and gives `value` to `continuation` in its place.
    pub fn continue_with(&mut self, continuation: ContinuationId, value: Value) -> Result<Next> {
        self.charge(1)?;
        loop {
            match self.stack.pop() {
                Pending::Return(caller) => self.return_to(caller),
                Pending::Finish => break,
                _ => {}
            }
        }
        self.stack.pending.push(Pending::Finish);
        self.stack.values.truncate(self.stack.base);
        self.stack.older = Some(continuation);
        Ok(value.into())
    }

    /// Having just popped `Pending::Finish`, brings back the next older call if there is one.
    #[inline(never)]
    pub(super) fn restore_older_call(&mut self) -> bool {
        let Some(older) = self.stack.older else { return false };
        let link = &self.heap.continuations[older];
        let site = link.older.map(|caller| self.heap.continuations[caller].call.site);
        let site = site.unwrap_or_default();
        let caller = Caller { env: self.env, site, tail_call: site, ..Caller::default() };
        self.stack.pending.extend([Pending::Finish, Pending::Return(caller)]);
        self.stack.values.truncate(self.stack.base);
        link.call.copy_onto(&mut self.stack);
        self.stack.older = link.older;
        self.stack.depth = link.depth + 1;
        self.env = link.call.env;
        self.site = link.call.site;
        true
    }
}
