//! Passing control from one compiled call to another, without leaving `execute`.
//!
//! Each leaves the stack just as the evaluator's rule would, or else misses.

use super::execute::{Registers, Switch};
use super::instruction::{REGISTERS, Register};
use crate::evaluator::Caller;
use crate::{
    Address, Closure, ClosureId, Environment, GeneratorId, GeneratorState, Language, Machine,
    NodeId, Pending, Value,
};

/// Where the running call will wait: the register for the value that it waits for, the form that
/// it has come to, and the address at which it will go on.
type Wait = (Register, NodeId, Address);

impl<L: Language> Machine<L> {
    /// As `apply`. The closure and `count` arguments start at the register of `wait`.
    #[inline(always)]
    pub(super) fn call_compiled(
        &mut self,
        closure: ClosureId,
        count: u8,
        r: &Registers,
        wait: Wait,
    ) -> Option<Switch> {
        let (entry, env) = self.entry_of(closure, count, r[wait.0 + count])?;
        self.check_depth()?;
        self.burn_fuel();
        self.push_compiled_call(wait, env);
        Some(Switch(entry))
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
        let (entry, env) = self.entry_of(closure, count, r[at + count])?;
        self.take_tail_step(site);
        r[0] = Value::Closure(closure);
        for offset in 0..count {
            r[offset + 1] = r[at + offset + 1];
        }
        self.env = env;
        Some(entry)
    }

    /// As `Pending::Return`.
    #[inline(always)]
    pub(super) fn return_to_compiled(&mut self, value: Value, r: &mut Registers) -> Option<Switch> {
        let (caller, address, notes) = match self.stack.pending[..] {
            [.., Pending::Return(caller)] if caller.address != Address::NOWHERE => {
                (caller, caller.address, 1)
            }
            [.., Pending::Compiled(address), Pending::Return(caller)] => (caller, address, 2),
            _ => return None,
        };
        self.stack.pending.truncate(self.stack.pending.len() - notes);
        self.pop_compiled_call(caller, value, r);
        Some(Switch(address))
    }

    /// As `resume_generator`, for a compiled generator that is not inside a `try`.
    #[inline(always)]
    pub(super) fn resume_compiled(
        &mut self,
        id: GeneratorId,
        sent: Value,
        r: &mut Registers,
        wait: Wait,
    ) -> Option<Switch> {
        self.check_depth()?;
        let generator = &mut self.heap.generators[id];
        let ([Pending::Compiled(address)], GeneratorState::Paused | GeneratorState::Unstarted) =
            (&generator.call.pending[..], generator.state)
        else {
            return None;
        };
        let (saved, address, env) = (&generator.call.values, *address, generator.call.env);
        let (first_free, own) =
            r.0.get_mut(wait.0.into()..)?.get_mut(..=saved.len())?.split_last_mut()?;
        copy(own, saved);
        (*first_free, generator.state) = (sent, GeneratorState::Running);
        self.stack.pending.extend([Pending::Compiled(wait.2), Pending::Generator(id)]);
        self.push_compiled_call((wait.0, wait.1, Address::NOWHERE), env);
        Some(Switch(address))
    }

    /// As `pause_generator`, on the same terms.
    #[inline(always)]
    pub(super) fn yield_to_compiled(
        &mut self,
        value: Value,
        delegate: Option<GeneratorId>,
        r: &mut Registers,
        (height, site, address): Wait,
    ) -> Option<Switch> {
        let &[Pending::Compiled(consumer), Pending::Generator(id), Pending::Return(caller)] =
            self.stack.pending.last_chunk()?
        else {
            return None;
        };
        let generator = &mut self.heap.generators[id];
        let [Pending::Compiled(saved_address)] = &mut generator.call.pending[..] else {
            return None;
        };
        *saved_address = address;
        generator.call.values.resize(height.into(), Value::Nothing);
        copy(&mut generator.call.values, &r.0[..REGISTERS]);
        (generator.call.env, generator.call.site) = (self.env, site);
        (generator.state, generator.delegate) = (GeneratorState::Paused, delegate);
        self.stack.pending.truncate(self.stack.pending.len() - 3);
        self.pop_compiled_call(caller, value, r);
        Some(Switch(consumer))
    }

    /// The code and the parent frame for a call of `closure`, if the call needs nothing but a step.
    #[inline(always)]
    fn entry_of(
        &self,
        closure: ClosureId,
        count: u8,
        last: Value,
    ) -> Option<(Address, Environment)> {
        self.check_fuel()?;
        let Closure { template, frame, .. } = self.heap[closure];
        let procedure = self.compiler.store.get(template)?;
        let fits = procedure.plain_arity == Some(count) && !matches!(last, Value::Named(_));
        fits.then_some((procedure.entry, frame))
    }

    /// As `push_call`. The note also says where to go on, which saves a `Pending::Compiled`.
    #[inline(always)]
    fn push_compiled_call(&mut self, (at, site, address): Wait, env: Environment) {
        let caller = Caller { size: at.into(), env: self.env, address, site, tail_call: site };
        self.stack.pending.push(Pending::Return(caller));
        self.stack.depth += 1;
        self.stack.base += usize::from(at);
        self.env = env;
    }

    /// As `return_to`. Register 0 of a call is the register in which its caller wants the value.
    #[inline(always)]
    fn pop_compiled_call(&mut self, caller: Caller, value: Value, r: &mut Registers) {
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

    #[inline(always)]
    fn check_depth(&self) -> Option<()> {
        (self.stack.depth < self.limits().depth).then_some(())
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

/// There are so few values that a loop beats a call of `memcpy`.
#[inline(always)]
fn copy(to: &mut [Value], from: &[Value]) {
    to.iter_mut().zip(from).for_each(|(to, &from)| *to = from);
}
