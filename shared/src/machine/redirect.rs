//! The fast paths into a procedure.
//!
//! By the plain rules, the language is handed a copy of the arguments, and pushes them back as
//! another call. Here they stay on the stack, and only what is new is put in among them.

use super::Machine;
use super::stack::Pending;
use crate::environment::Environment;
use crate::error::Result;
use crate::language::Language;
use crate::value::{Closure, ClosureId, Value};

/// A procedure that is to be called with the arguments or operands that are in hand.
pub struct Redirect<Operator> {
    procedure: Value,
    first: Option<Value>,
    then: Option<(Operator, Value)>,
}

impl<Operator> Redirect<Operator> {
    #[inline(always)]
    pub fn to(procedure: Value) -> Self {
        Redirect { procedure, first: None, then: None }
    }

    /// Puts one more argument before the others.
    #[inline(always)]
    pub fn with_first(self, argument: Value) -> Self {
        Redirect { first: Some(argument), ..self }
    }

    /// As [`Machine::then`].
    #[inline(always)]
    pub fn then(self, operator: Operator, saved: Value) -> Self {
        Redirect { then: Some((operator, saved)), ..self }
    }
}

impl<L: Language> Machine<L> {
    /// For a `callee` at `start` that is not a procedure. Gives the start of the new call.
    #[inline(never)]
    pub(super) fn redirect_call(&mut self, callee: Value, start: usize) -> Option<usize> {
        let redirect = if self.is_watched { None } else { L::redirect_call(self, callee) }?;
        self.stack.values[start] = redirect.procedure;
        Some(self.complete_call(redirect, start))
    }

    /// For the operands from `start` up. Gives the start of the call that they have become.
    #[inline(never)]
    pub(super) fn redirect_operation(
        &mut self,
        operator: L::Operator,
        start: usize,
    ) -> Option<usize> {
        let first = *self.stack.values.get(start).filter(|_| !self.is_watched)?;
        let redirect = L::redirect_operation(self, operator, first, self.stack.top())?;
        self.stack.insert(start, redirect.procedure);
        Some(self.complete_call(redirect, start))
    }

    #[inline(always)]
    fn complete_call(&mut self, redirect: Redirect<L::Operator>, start: usize) -> usize {
        if let Some(argument) = redirect.first {
            self.stack.insert(start + 1, argument);
        }
        let Some((operator, saved)) = redirect.then else { return start };
        self.stack.insert(start, saved);
        self.stack.pending.push(Pending::Then(operator));
        start + 1
    }

    /// Fits the arguments of the call at `start` to the parameters, if that is easy.
    #[inline(never)]
    pub(super) fn bind_in_place(&mut self, closure: ClosureId, start: usize) -> Option<()> {
        if let Value::Named(_) = self.stack.top() {
            return None;
        }
        let mut values = std::mem::take(&mut self.stack.values);
        let outcome = L::bind_in_place(self, closure, &mut values, start + 1);
        self.stack.values = values;
        outcome
    }

    /// A call back to a procedure whose whole body has a plan, as most keys for sorting do, needs
    /// no run of the machine.
    #[inline]
    pub(super) fn direct_call(
        &mut self,
        closure: ClosureId,
        args: &[Value],
    ) -> Result<Option<Value>> {
        let Closure { template, frame, .. } = self.heap[closure];
        let entry = self.heap.templates[template].entry;
        let fits = entry.plain_arity == Some(args.len() as u32)
            && !matches!(args.last(), Some(Value::Named(_)))
            && entry.stack_slots as usize == args.len()
            && self.stack.depth < self.limits().depth;
        if !fits || entry.is_captured || !self.heap.nodes[entry.body].has_plan() {
            return Ok(None);
        }
        self.reserve(0)?;
        let (base, pins) = (self.stack.values.len(), self.heap.pins.len());
        let caller = std::mem::replace(&mut self.env, Environment { base, frame });
        self.stack.values.push(Value::Closure(closure));
        args.iter().for_each(|&argument| self.stack.values.push(argument));
        let result = self.direct(entry.body);
        self.env = caller;
        self.stack.values.truncate(base);
        self.heap.pins.truncate(pins);
        self.charge(usize::from(result.is_some()))?;
        Ok(result.map(|value| self.heap.keep(value)))
    }
}
