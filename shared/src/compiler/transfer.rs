//! Passing control from one compiled call to another, without leaving `execute`.
//!
//! Each leaves the stack just as the evaluator's rule would, or else misses.

use super::instruction::Register;
use super::registers::Registers;
use crate::evaluator::Caller;
use crate::{
    Address, Closure, ClosureId, Environment, FastPaths, Language, Machine, NodeId, Pending, Value,
    cast,
};

/// Where the running call will wait.
#[derive(Clone, Copy)]
pub(super) struct Wait {
    /// The register for the value that it waits for.
    pub at: Register,
    pub site: NodeId,
    /// Where it will go on.
    pub address: Address,
}

/// Each gives the address at which the running call then goes on.
impl<L: Language> Machine<L> {
    /// As `apply`. The closure and `count` arguments start at `wait.at`.
    #[inline(always)]
    pub(super) fn call_compiled(
        &mut self,
        closure: ClosureId,
        count: u8,
        r: &mut Registers,
        wait: Wait,
    ) -> Option<Address> {
        self.check_room(1)?;
        let (entry, env, _) = self.entry_of(closure, count, r, wait.at)?;
        self.push_compiled_call(wait, env);
        self.burn_fuel();
        Some(entry)
    }

    #[inline(always)]
    pub(super) fn tail_call_compiled(
        &mut self,
        closure: ClosureId,
        count: u8,
        r: &mut Registers,
        at: Register,
        site: NodeId,
    ) -> Option<Address> {
        let (entry, env, count) = self.entry_of(closure, count, r, at)?;
        self.take_tail_step(site);
        r.copy(at, 0, count + 1);
        self.env = env;
        Some(entry)
    }

    /// As `Pending::Return`.
    #[inline(always)]
    pub(super) fn return_to_compiled(
        &mut self,
        value: Value,
        r: &mut Registers,
    ) -> Option<Address> {
        let (below, &[Pending::Return(caller)]) = self.stack.pending.split_last_chunk()? else {
            return None;
        };
        let (address, below) = match below {
            _ if caller.address != Address::NOWHERE => (caller.address, below),
            [below @ .., Pending::Compiled(address)] => (*address, below),
            _ => return None,
        };
        self.stack.pending.truncate(below.len());
        self.pop_compiled_call(caller, value, r);
        Some(address)
    }

    /// Gets the call at `at` ready, so that it needs nothing but a step. Gives its code, its parent
    /// frame, and how many arguments it now has.
    #[inline(always)]
    pub(super) fn entry_of(
        &mut self,
        closure: ClosureId,
        count: u8,
        r: &mut Registers,
        at: Register,
    ) -> Option<(Address, Environment, u8)> {
        self.check_fuel()?;
        let Closure { template, frame, .. } = self.heap[closure];
        let procedure = self.compiler.store.get(template)?;
        match r[at + count] {
            Value::Named(_) => None,
            _ if procedure.plain_arity == count.into() => Some((procedure.entry, frame, count)),
            _ => {
                let entry = procedure.entry;
                Some((entry, frame, self.bind_quickly(closure, count, r.reborrow(), at)?))
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn bind_quickly(
        &mut self,
        closure: ClosureId,
        count: u8,
        r: Registers,
        at: Register,
    ) -> Option<u8> {
        let template = self.heap[closure].template;
        (self.compiler.store.get(template)?.entry != Address::NOWHERE).then_some(())?;
        let parameters = self.heap.templates[template].parameters;
        let values = r.0[usize::from(at) + 1..].get_mut(..parameters.max(count.into()))?;
        L::FastPaths::bind(self, closure, values, count.into()).map(|()| cast::narrow(parameters))
    }

    /// As `push_call`. The note also says where to go on, which saves a `Pending::Compiled`.
    #[inline(always)]
    pub(super) fn push_compiled_call(
        &mut self,
        Wait { at, site, address }: Wait,
        env: Environment,
    ) {
        let caller = Caller { size: at.into(), env: self.env, address, site, tail_call: site };
        self.stack.pending.push(Pending::Return(caller));
        self.stack.depth += 1;
        self.stack.base += usize::from(at);
        self.env = env;
    }

    /// As `return_to`. Register 0 of a call is the register in which its caller wants the value.
    #[inline(always)]
    pub(super) fn pop_compiled_call(&mut self, caller: Caller, value: Value, r: &mut Registers) {
        r[0] = value;
        self.stack.depth -= 1;
        self.stack.base -= caller.size as usize;
        self.env = caller.env;
    }

    #[inline(always)]
    pub(super) fn take_tail_step(&mut self, site: NodeId) {
        self.burn_fuel();
        self.stack.note_tail_call(site);
    }

    /// Whether there is room for one more call, with so many notes.
    #[inline(always)]
    pub(super) fn check_room(&self, notes: usize) -> Option<()> {
        let pending = &self.stack.pending;
        (self.stack.depth < self.limits().depth && pending.capacity() - pending.len() >= notes)
            .then_some(())
    }

    /// When the fuel is gone, the slow path takes the step, checks the limits and may collect.
    #[inline(always)]
    pub(super) fn check_fuel(&self) -> Option<()> {
        (self.heap.meter.fuel.get() > 0).then_some(())
    }

    #[inline(always)]
    pub(super) fn burn_fuel(&mut self) {
        *self.heap.meter.fuel.get_mut() -= 1;
    }
}
