//! Passing control to and from a compiled generator, without leaving `execute`.
//!
//! Each leaves the stack just as the evaluator's rule would, or else misses.

use super::instruction::Register;
use super::registers::{Registers, by_words};
use super::transfer::Wait;
use crate::{
    Address, FastPaths, GeneratorId, GeneratorState, Inline, Language, Machine, PairId, Pending,
    Result, Value,
};

impl<L: Language> Machine<L> {
    /// As `make_generator`.
    pub(super) fn make_compiled_generator(
        &mut self,
        r: &mut Registers,
        wait: Wait,
    ) -> Option<Address> {
        let Value::Closure(procedure) = r[0] else { return None };
        let mut call = self.heap.free_lists.call();
        call.replace(r.range(0, wait.at), &[Pending::Compiled(wait.address)], self.env, wait.site);
        let generator = self.heap.new_generator(procedure, call);
        self.return_to_compiled(generator, r)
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
        self.save_registers(id, delegate, &r, wait)?;
        self.stack.pending.truncate(below);
        self.pop_compiled_call(caller, by_words(r[yielded]), &mut r);
        Some(consumer)
    }

    #[inline(always)]
    pub(super) fn save_registers(
        &mut self,
        id: GeneratorId,
        delegate: Option<GeneratorId>,
        r: &Registers,
        wait: Wait,
    ) -> Option<()> {
        let generator = &mut self.heap.generators[id];
        let [Pending::Compiled(address)] = &mut generator.call.pending[..] else { return None };
        *address = wait.address;
        if generator.call.values.len() != wait.at.into() {
            generator.call.values.resize(wait.at.into(), Value::Nothing);
        }
        copy(&mut generator.call.values, r.0);
        (generator.call.env, generator.call.site) = (self.env, wait.site);
        (generator.state, generator.delegate) = (GeneratorState::Paused, delegate);
        Some(())
    }

    /// As `Pending::Generator`.
    #[inline(always)]
    pub(super) fn finish_to_compiled(
        &mut self,
        value: Value,
        r: &mut Registers,
    ) -> Option<Address> {
        let (
            below,
            &[Pending::Compiled(consumer), Pending::Generator(id), Pending::Return(caller)],
        ) = self.stack.pending.split_last_chunk()?
        else {
            return None;
        };
        self.stack.pending.truncate(below.len());
        self.finish_generator(id);
        self.pop_compiled_call(caller, value, r);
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

/// There are so few values that a loop beats a call of `memcpy`.
#[inline(always)]
fn copy(to: &mut [Value], from: &[Value]) {
    for (to, &from) in to.iter_mut().zip(from) {
        *to = by_words(from);
    }
}
