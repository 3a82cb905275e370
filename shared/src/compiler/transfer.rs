//! Passing control from one compiled call to another, without leaving `execute`.
//!
//! Each leaves the stack just as the evaluator's rule would, or else misses.

use super::instruction::Register;
use super::registers::Registers;
use crate::evaluator::Caller;
use crate::{
    Address, Closure, ClosureId, Environment, FastPaths, GeneratorId, GeneratorState, Inline,
    Language, Machine, NodeId, PairId, Pending, Result, Value,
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
        for offset in 0..count + 1 {
            r[offset] = r[at + offset];
        }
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

    /// As `resume_generator`, for a compiled generator that is not inside a `try`.
    #[inline(never)]
    pub(super) fn resume_compiled(
        &mut self,
        id: GeneratorId,
        sent: Value,
        r: Registers,
        wait: Wait,
    ) -> Option<Address> {
        self.check_room(3)?;
        let generator = &mut self.heap.generators[id];
        let (&[Pending::Compiled(address)], GeneratorState::Paused | GeneratorState::Unstarted) =
            (&generator.call.pending[..], generator.state)
        else {
            return None;
        };
        let (saved, env) = (&generator.call.values, generator.call.env);
        let (first_free, own) =
            r.0.get_mut(wait.at.into()..)?.get_mut(..=saved.len())?.split_last_mut()?;
        copy(own, saved);
        (*first_free, generator.state) = (sent, GeneratorState::Running);
        self.stack.pending.extend([Pending::Compiled(wait.address), Pending::Generator(id)]);
        self.push_compiled_call(Wait { address: Address::NOWHERE, ..wait }, env);
        Some(address)
    }

    /// As `pause_generator`, on the same terms.
    #[inline(never)]
    pub(super) fn yield_to_compiled(
        &mut self,
        yielded: Register,
        delegate: Option<GeneratorId>,
        mut r: Registers,
        wait: Wait,
    ) -> Option<Address> {
        let (below, &[consumer, Pending::Generator(id), Pending::Return(caller)]) =
            self.stack.pending.split_last_chunk()?
        else {
            return None;
        };
        let (Pending::Compiled(consumer), below) = (consumer, below.len()) else {
            self.gather(id, r[yielded])?;
            r[wait.at] = Value::Nothing;
            return Some(wait.address);
        };
        let generator = &mut self.heap.generators[id];
        let [Pending::Compiled(address)] = &mut generator.call.pending[..] else { return None };
        *address = wait.address;
        generator.call.values.resize(wait.at.into(), Value::Nothing);
        copy(&mut generator.call.values, r.0);
        (generator.call.env, generator.call.site) = (self.env, wait.site);
        (generator.state, generator.delegate) = (GeneratorState::Paused, delegate);
        self.stack.pending.truncate(below);
        self.pop_compiled_call(caller, r[yielded], &mut r);
        Some(consumer)
    }

    /// Does what the built-in that is waiting for `id` would do with `item`, if that is quick.
    #[inline(always)]
    fn gather(&mut self, id: GeneratorId, item: Value) -> Option<()> {
        let (operator, total) = self.heap.generators[id].gatherer?;
        let answer = L::FastPaths::binary(self, operator, self.heap[total].car, item)?;
        if L::FastPaths::inline(operator, 2) != Inline::Effect {
            self.heap[total].car = answer;
        }
        Some(())
    }

    /// Gets the call at `at` ready, so that it needs nothing but a step. Gives its code, its parent
    /// frame, and how many arguments it now has.
    #[inline(always)]
    fn entry_of(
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
        L::FastPaths::bind(self, closure, values, count.into()).map(|()| parameters as u8)
    }

    /// As `push_call`. The note also says where to go on, which saves a `Pending::Compiled`.
    #[inline(always)]
    fn push_compiled_call(&mut self, Wait { at, site, address }: Wait, env: Environment) {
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

    /// Whether there is room for one more call, with so many notes.
    #[inline(always)]
    fn check_room(&self, notes: usize) -> Option<()> {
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

/// There are so few values that a loop beats a call of `memcpy`.
#[inline(always)]
fn copy(to: &mut [Value], from: &[Value]) {
    to.iter_mut().zip(from).for_each(|(to, &from)| *to = from);
}

impl<L: Language> Machine<L> {
    /// Waits for the next item of a generator, for a built-in that only gathers its items, as `sum`
    /// does. `None` at the end.
    ///
    /// The built-in keeps its total in the `car` of `total`. Whenever the fast path of `operator`
    /// can combine that total with an item, a compiled generator may do so and go straight on.
    pub fn gather_from(
        &mut self,
        id: GeneratorId,
        operator: L::Operator,
        total: PairId,
    ) -> Result<Option<Value>> {
        self.heap.keep(Value::Generator(id));
        let outer = self.heap.generators[id].gatherer.replace((operator, total));
        let item = self.wait_for(|m| m.resume_generator(id, Ok(Value::Nothing)));
        self.heap.generators[id].gatherer = outer;
        item.map(|item| (self.generator_state(id) != GeneratorState::Finished).then_some(item))
    }
}
