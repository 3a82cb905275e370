//! The rarer ways from one compiled call to another. They are tried after a miss, so that `execute`
//! stays small, and before the slow path.
//!
//! Some work only *forwards* its arguments: calling a class calls `__init__`, and `a + b` may call
//! `__add__`. What is left to do afterwards waits as a `Pending::Then`, just as in the evaluator.

use super::instruction::{Instruction, REGISTERS, Register};
use super::registers::{Registers, by_words};
use super::transfer::Wait;
use crate::{Address, FastPaths, Forward, Language, Machine, Pending, Value};

impl<L: Language> Machine<L> {
    /// Gives the address at which the running call then goes on.
    #[inline(never)]
    pub(super) fn transfer_after_miss(
        &mut self,
        instruction: &Instruction<L::Operator>,
        missed: Address,
        stack: &mut [Value],
    ) -> Option<Address> {
        use Instruction::*;
        let (below, own) = stack.split_at_mut_checked(self.stack.base)?;
        let (r, site) =
            (&mut Registers(own.first_chunk_mut()?), self.compiler.store.sites[missed.index()]);
        let wait = |at| Wait { at, site: site.node, address: missed.next() };
        let (at, first, count, forward) = match *instruction {
            _ if site.is_tail => return None,
            Generate => return self.make_compiled_generator(r, wait(site.height)),
            Return { value } => {
                let value = by_words(r[value]);
                return match self.finish_to_compiled(value, r) {
                    None => self.return_to_then(value, below.last_mut()?, r),
                    address => address,
                };
            }
            Yield { value, height, .. } => {
                return self.yield_to_then(by_words(r[value]), below.last_mut()?, r, wait(height));
            }
            Call { at, count, .. } => (
                at,
                at + 1,
                count,
                L::FastPaths::forward_call(self, r[at], r.range(at + 1, count))?,
            ),
            CallMethod { at, count, .. }
                if let (procedure @ Value::Closure(_), Value::Unbound) = (r[at], r[at + 1]) =>
            {
                (at, at + 2, count, Forward { procedure, receiver: None, then: None })
            }
            Operate { at, count, operator } => (
                at,
                at,
                count,
                L::FastPaths::forward_operation(self, operator, r.range(at, count))?,
            ),
            _ => return None,
        };
        self.forward(forward, first, count, r, wait(at))
    }

    /// The arguments are the `count` registers from `first` up.
    #[inline(always)]
    fn forward(
        &mut self,
        Forward { procedure, receiver, then }: Forward<L>,
        first: Register,
        count: u8,
        r: &mut Registers,
        wait: Wait,
    ) -> Option<Address> {
        self.check_room(4).and(self.check_fuel())?;
        (usize::from(first) + 2 * usize::from(count) + 3 < REGISTERS).then_some(())?;
        let at = wait.at + u8::from(then.is_some());
        let entry = match procedure {
            Value::Generator(id) => {
                let wait = Wait { at, ..wait };
                let entry = self.resume_compiled(id, Value::Nothing, r.reborrow(), wait)?;
                if let Some((operator, _)) = then {
                    let before_generator = self.stack.pending.len() - 2;
                    self.stack.pending.insert(before_generator, Pending::Then(operator));
                }
                entry
            }
            Value::Closure(closure) => {
                // The call is put together in free registers, so that a miss changes nothing.
                let (free, extra) = (first + count, u8::from(receiver.is_some()));
                (r[free], r[free + 1]) = (procedure, receiver.unwrap_or_default());
                r.copy(first, free + 1 + extra, count);
                let (entry, env, count) = self.entry_of(closure, extra + count, r, free)?;
                r.copy(free, at, count + 1);
                self.stack.pending.push(Pending::Compiled(wait.address));
                if let Some((operator, _)) = then {
                    self.stack.pending.push(Pending::Then(operator));
                }
                self.push_compiled_call(Wait { at, address: Address::NOWHERE, ..wait }, env);
                entry
            }
            _ => return None,
        };
        if let Some((_, saved)) = then {
            r[wait.at] = saved;
        }
        self.burn_fuel();
        Some(entry)
    }

    /// As `Pending::Return` and then `Pending::Then`. The result takes the place of what was `saved`.
    #[inline(always)]
    fn return_to_then(
        &mut self,
        value: Value,
        saved: &mut Value,
        r: &mut Registers,
    ) -> Option<Address> {
        let (
            below,
            &[Pending::Compiled(address), Pending::Then(operator), Pending::Return(caller)],
        ) = self.stack.pending.split_last_chunk()?
        else {
            return None;
        };
        let below = below.len();
        *saved = self.binary(&operator, *saved, value)?;
        self.stack.pending.truncate(below);
        self.pop_compiled_call(caller, value, r);
        Some(address)
    }

    /// The same, for a value that is yielded.
    #[inline(always)]
    fn yield_to_then(
        &mut self,
        value: Value,
        saved: &mut Value,
        r: &mut Registers,
        wait: Wait,
    ) -> Option<Address> {
        use Pending::*;
        let (below, &[Compiled(address), Then(operator), Generator(id), Return(caller)]) =
            self.stack.pending.split_last_chunk()?
        else {
            return None;
        };
        let (below, result) = (below.len(), self.binary(&operator, *saved, value)?);
        self.save_registers(id, None, r, wait)?;
        *saved = result;
        self.stack.pending.truncate(below);
        self.pop_compiled_call(caller, value, r);
        Some(address)
    }
}
