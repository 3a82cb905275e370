//! Runs compiled code: the usual case of each instruction.
//!
//! Nothing here collects garbage, calls a built-in's full rule or makes an error. For those, an
//! instruction misses, and the machine takes the `slow_path`.

use std::mem;

use super::instruction::{Instruction, Label, REGISTERS, Register};
use super::{Tier, code_in};
use crate::evaluator::Caller;
use crate::{
    Address, ClosureId, Environment, FastPaths, Handle, Language, Machine, NodeId, Pending, Place,
    Result, Turn, Value,
};

/// The running call's part of the stack. No `Register` is out of range, so indexing needs no check.
struct Registers<'stack>(&'stack mut [Value; REGISTERS]);

impl std::ops::Index<Register> for Registers<'_> {
    type Output = Value;

    #[inline(always)]
    fn index(&self, register: Register) -> &Value {
        &self.0[usize::from(register)]
    }
}

impl std::ops::IndexMut<Register> for Registers<'_> {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut Value {
        &mut self.0[usize::from(register)]
    }
}

impl Registers<'_> {
    #[inline(always)]
    fn run(&self, first: Register, count: u8) -> &[Value] {
        &self.0[first.into()..][..count.into()]
    }
}

/// What comes after an instruction.
enum Flow {
    Onward,
    Skip,
    Jump(Label),
    /// Another call is now the running call.
    Switch(Address),
}

#[inline(always)]
fn jump_if(condition: bool, label: Label) -> Option<Flow> {
    Some(if condition { Flow::Jump(label) } else { Flow::Onward })
}

impl<L: Language> Machine<L> {
    pub(crate) fn execute(&mut self, start: Address) -> Result<Turn> {
        // The machine lends these out, so that Rust knows that no instruction moves them.
        let mut stack = mem::take(&mut self.stack.values.slots);
        let procedures = mem::take(&mut self.compiler.procedures);
        let missed = self.run_until_miss(start, &mut stack, &procedures);
        mem::forget(mem::replace(&mut self.stack.values.slots, stack));
        mem::forget(mem::replace(&mut self.compiler.procedures, procedures));
        self.slow_path(missed)
    }

    #[inline(always)]
    fn run_until_miss(
        &mut self,
        mut start: Address,
        stack: &mut Vec<Value>,
        procedures: &[Tier<L::Operator>],
    ) -> Address {
        loop {
            let Some(window) = stack.get_mut(self.stack.base..).and_then(<[_]>::first_chunk_mut)
            else {
                grow(stack);
                continue;
            };
            let (mut registers, code) = (Registers(window), code_in(procedures, start.template));
            let (instructions, mut index) = (&code.instructions[..], start.index as usize);
            start = loop {
                let after = Address { index: index as u32 + 1, ..start };
                index = match self.perform(&instructions[index], &mut registers, after, procedures)
                {
                    Some(Flow::Onward) => index + 1,
                    Some(Flow::Skip) => index + 2,
                    Some(Flow::Jump(label)) => label.0 as usize,
                    Some(Flow::Switch(address)) => break address,
                    None => match code.sites[index].bail_out {
                        Some(label) => label.0 as usize,
                        None => return Address { index: index as u32, ..start },
                    },
                };
            };
        }
    }

    /// `None` is a miss. `after` is the address of the following instruction.
    #[inline(always)]
    fn perform(
        &mut self,
        instruction: &Instruction<L::Operator>,
        r: &mut Registers,
        after: Address,
        procedures: &[Tier<L::Operator>],
    ) -> Option<Flow> {
        use Instruction::*;
        use Value::{Float, Int};
        match *instruction {
            Constant { to, value } => r[to] = value,
            Move { to, from } => r[to] = r[from],
            Clear { at, count } => (at..at + count).for_each(|local| r[local] = Value::Unbound),
            Check { variable } => drop(r[variable].bound()?),
            Load { to, depth, slot } => r[to] = self.load(Place::Local { depth, slot }).bound()?,
            Store { from, depth, slot } => self.define(Place::Local { depth, slot }, r[from]),
            LoadGlobal { to, cell } => r[to] = self.load(Place::Global(cell)).bound()?,
            StoreGlobal { from, cell } => {
                // Compiled code may have made assumptions about any other cell.
                let slot = &mut self.heap.frames[cell.frame()].values[cell.slot()];
                slot.bound().filter(|_| cell.frame() != self.builtins)?;
                *slot = r[from];
            }

            Enter { at, count, template } => {
                self.env = self.heap.new_frame(self.env, template, r.run(at, count))
            }
            Leave => self.env = self.ancestor(1),
            Closure { to, template } => r[to] = self.heap.new_closure(template, self.env),

            Jump { label } => return Some(Flow::Jump(label)),
            Test { value, when, label } => {
                return jump_if(self.evident_truth(r[value])? == when, label);
            }
            Loop { label } => {
                self.check_fuel()?;
                self.burn_fuel();
                return Some(Flow::Jump(label));
            }
            Repeat { label, site } => {
                self.check_fuel()?;
                self.take_tail_step(site);
                return Some(Flow::Jump(label));
            }
            Next { iterator, to, label } => {
                self.check_fuel()?;
                let item = L::FastPaths::next(self, r[iterator])?;
                self.burn_fuel();
                let Some(item) = item.bound() else { return Some(Flow::Skip) };
                r[to] = item;
                return Some(Flow::Jump(label));
            }
            Take { iterator, to, label } => {
                let item = r[iterator + 1];
                if !self.is_exhausted(r[iterator], item) {
                    r[to] = item;
                    return Some(Flow::Jump(label));
                }
            }

            Call { at, count, site } => match r[at] {
                Value::Closure(closure) => {
                    let (code, env) = self.callee(closure, r[at + count], count, procedures)?;
                    return self.call_compiled(at, site, after, env).map(|()| Flow::Switch(code));
                }
                callee => r[at] = L::FastPaths::apply(self, callee, r.run(at + 1, count))?,
            },
            TailCall { at, count, site } => match r[at] {
                Value::Closure(closure) => {
                    let (code, env) = self.callee(closure, r[at + count], count, procedures)?;
                    self.take_tail_step(site);
                    (0..=count).for_each(|offset| r[offset] = r[at + offset]);
                    self.env = env;
                    return Some(Flow::Switch(code));
                }
                callee => r[at] = L::FastPaths::apply(self, callee, r.run(at + 1, count))?,
            },
            Select { at, selector } => {
                let (method, first_argument) = L::FastPaths::select(self, selector, r[at])?;
                (r[at], r[at + 1]) = (method, first_argument.unwrap_or(Value::Unbound));
            }
            CallMethod { at, count, site } => match (r[at], r[at + 1]) {
                (Value::Closure(_), Value::Unbound) => return None,
                (Value::Closure(_), _) if L::TAIL_CALLS => return None,
                (Value::Closure(closure), _) => {
                    let (code, env) =
                        self.callee(closure, r[at + count + 1], count + 1, procedures)?;
                    return self.call_compiled(at, site, after, env).map(|()| Flow::Switch(code));
                }
                (callee, Value::Unbound) => {
                    r[at] = L::FastPaths::apply(self, callee, r.run(at + 2, count))?
                }
                (callee, _) => r[at] = L::FastPaths::apply(self, callee, r.run(at + 1, count + 1))?,
            },
            Operate { at, count, operator } => {
                r[at] = L::FastPaths::answer(self, operator, r.run(at, count))?
            }
            Return { value } => {
                let caller = self.return_to_compiled()?;
                r[0] = r[value];
                return Some(Flow::Switch(caller));
            }

            Try { at, label } => {
                let handler = Address { index: label.0, ..after };
                self.stack.pending.push(Pending::Catch {
                    handler,
                    height: at.into(),
                    env: self.env,
                });
            }
            Pop => drop(self.stack.pending.pop()),
            Cleanup { label } => {
                self.stack.pending.push(Pending::Compiled(after));
                return Some(Flow::Jump(label));
            }
            EndCleanup => {
                let &Pending::Compiled(back) = self.stack.pending.last()? else { return None };
                self.stack.pending.pop();
                return Some(Flow::Jump(Label(back.index)));
            }
            Spread { .. } | Raise { .. } => return None,
            Generate | Yield { .. } | Delegate { .. } | YieldOn { .. } => return None,

            Add { to, a, b, operator } => {
                r[to] = match (r[a], r[b]) {
                    (Int(a), Int(b)) => Int(a.checked_add(b)?),
                    (Float(a), Float(b)) => (a.get() + b.get()).into(),
                    (a, b) => self.binary(operator, a, b)?,
                }
            }
            Subtract { to, a, b, operator } => {
                r[to] = match (r[a], r[b]) {
                    (Int(a), Int(b)) => Int(a.checked_sub(b)?),
                    (Float(a), Float(b)) => (a.get() - b.get()).into(),
                    (a, b) => self.binary(operator, a, b)?,
                }
            }
            Multiply { to, a, b, operator } => {
                r[to] = match (r[a], r[b]) {
                    (Int(a), Int(b)) => Int(a.checked_mul(b)?),
                    (Float(a), Float(b)) => (a.get() * b.get()).into(),
                    (a, b) => self.binary(operator, a, b)?,
                }
            }
            AddInteger { to, a, b } => {
                r[to] = match r[a] {
                    Int(a) => Int(a.checked_add(b.into())?),
                    Float(a) => (a.get() + f64::from(b)).into(),
                    _ => return None,
                }
            }
            DivideInteger { to, a, b } => {
                let Int(a) = r[a] else { return None };
                r[to] = Int(a.div_euclid(b.get().into()));
            }
            ModuloInteger { to, a, b } => {
                let Int(a) = r[a] else { return None };
                r[to] = Int(a.rem_euclid(b.get().into()));
            }
            Compare { a, b, when, label, operator } => {
                let is_met = match (r[a], r[b]) {
                    (Int(a), Int(b)) => when.is_met_by(a.cmp(&b)),
                    (Float(a), Float(b)) => when.is_met_by(a.get().partial_cmp(&b.get())?),
                    (a, b) => {
                        let answer = self.binary(operator, a, b)?;
                        self.evident_truth(answer)? == when.truth()
                    }
                };
                return jump_if(is_met, label);
            }
            CompareInteger { a, b, when, label } => {
                let order = match r[a] {
                    Int(a) => a.cmp(&b.into()),
                    Float(a) => a.get().partial_cmp(&b.into())?,
                    _ => return None,
                };
                return jump_if(when.is_met_by(order), label);
            }
            Same { a, b, when, label } => return jump_if((r[a] == r[b]) == when, label),
            SameAs { a, b, when, label } => return jump_if((r[a] == b) == when, label),
            IsPair { a, when, label } => {
                return jump_if(matches!(r[a], Value::Pair(_)) == when, label);
            }
            Car { to, a } => {
                let Value::Pair(pair) = r[a] else { return None };
                r[to] = self.heap[pair].car;
            }
            Cdr { to, a } => {
                let Value::Pair(pair) = r[a] else { return None };
                r[to] = self.heap[pair].cdr;
            }
            Cons { to, a, b } => r[to] = self.heap.cons(r[a], r[b]),
            Subscript { to, a, b, operator } => {
                r[to] = self.item(r[a], r[b]).or_else(|| self.binary(operator, r[a], r[b]))?
            }
            Unary { to, a, operator } => r[to] = L::FastPaths::unary(self, operator, r[a])?,
            Binary { to, a, b, operator } => {
                r[to] = L::FastPaths::binary(self, operator, r[a], r[b])?
            }
            Ternary { to, a, b, c, operator } => {
                r[to] = L::FastPaths::ternary(self, operator, [r[a], r[b], r[c]])?
            }
        }
        Some(Flow::Onward)
    }

    /// The code and the parent frame for a call of `closure`, if the call needs nothing but a step.
    #[inline(always)]
    fn callee(
        &self,
        closure: ClosureId,
        last_argument: Value,
        count: u8,
        procedures: &[Tier<L::Operator>],
    ) -> Option<(Address, Environment)> {
        self.check_fuel()?;
        let crate::Closure { template, frame, .. } = self.heap[closure];
        let Tier::Compiled(code) = procedures.get(template.index())? else { return None };
        let fits = code.plain_arity == Some(count) && !matches!(last_argument, Value::Named(_));
        fits.then_some((Address { template, index: 0 }, frame))
    }

    /// As `push_call`. The note also says where to go on, which saves a `Pending::Compiled`.
    #[inline(always)]
    fn call_compiled(
        &mut self,
        at: Register,
        site: NodeId,
        address: Address,
        env: Environment,
    ) -> Option<()> {
        (self.stack.depth < self.limits().depth).then_some(())?;
        self.burn_fuel();
        let caller = Caller { size: at.into(), env: self.env, address, site, tail_call: site };
        self.stack.pending.push(Pending::Return(caller));
        self.stack.depth += 1;
        self.stack.base += usize::from(at);
        self.env = env;
        Some(())
    }

    /// As `return_to`, if the call was made by `call_compiled`.
    #[inline(always)]
    fn return_to_compiled(&mut self) -> Option<Address> {
        let &Pending::Return(Caller { size, env, address, .. }) = self.stack.pending.last()? else {
            return None;
        };
        (address != Address::NOWHERE).then_some(())?;
        self.stack.pending.pop();
        self.stack.depth -= 1;
        self.stack.base -= size as usize;
        self.env = env;
        Some(address)
    }

    #[inline(always)]
    fn take_tail_step(&mut self, site: NodeId) {
        self.burn_fuel();
        self.stack.note_tail_call(site);
    }

    /// When the fuel is gone, the slow path takes the step, checks the limits and may collect.
    #[inline(always)]
    fn check_fuel(&self) -> Option<()> {
        (self.heap.meter.fuel.get() > 0).then_some(())
    }

    #[inline(always)]
    fn burn_fuel(&mut self) {
        *self.heap.meter.fuel.get_mut() -= 1;
    }

    #[inline(always)]
    fn item(&self, whole: Value, position: Value) -> Option<Value> {
        let Value::Int(position) = position else { return None };
        L::FastPaths::items(&self.heap, whole)?.get(usize::try_from(position).ok()?).copied()
    }

    /// Not inlined, so that the instructions which fall back on it stay small.
    #[inline(never)]
    fn binary(&mut self, operator: L::Operator, a: Value, b: Value) -> Option<Value> {
        L::FastPaths::binary(self, operator, a, b)
    }
}

#[cold]
fn grow(stack: &mut Vec<Value>) {
    stack.resize(stack.len() + 2 * REGISTERS, Value::Nothing);
}
