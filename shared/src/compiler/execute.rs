//! Runs compiled code: the usual case of each instruction.
//!
//! Nothing here collects garbage, calls a built-in's full rule or makes an error. For those, an
//! instruction misses, and the machine takes the `slow_path`.

use std::mem::{self, ManuallyDrop};

use super::instruction::{Address, Instruction, REGISTERS, Register};
use super::registers::{Counter, Registers, by_words};
use super::transfer::Wait;
use crate::{
    FastPaths, GeneratorState, Language, Machine, Pending, Place, Result, TemplateId, Turn, Value,
};

/// Says that another call is now the running call, and where it goes on.
struct Switch(Address);

#[inline(always)]
fn switch(address: Option<Address>) -> Option<Option<Switch>> {
    address.map(|address| Some(Switch(address)))
}

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(crate) fn execute(&mut self, start: Address) -> Result<Turn> {
        let missed = self.run_until_miss(start);
        self.slow_path(missed)
    }

    #[inline(never)]
    fn run_until_miss(&mut self, start: Address) -> Address {
        // The machine lends these out, so that Rust knows that no instruction moves them. They
        // are given back whatever happens, so they need no code to drop them.
        let mut stack = ManuallyDrop::new(mem::take(&mut self.stack.values.slots));
        let code = ManuallyDrop::new(mem::take(&mut self.compiler.store.instructions));
        let mut pc = Counter::new(&code, start);
        let missed = 'calls: loop {
            let base = self.stack.base;
            let Some(window) = stack.get_mut(base..base.wrapping_add(REGISTERS)) else {
                stack = grown(stack);
                continue;
            };
            let mut registers = Registers(window.try_into().expect("it has that length"));
            loop {
                match self.perform(pc.fetch(), &mut registers, &mut pc) {
                    Some(None) => {}
                    Some(Some(Switch(next))) => break pc.jump(next),
                    None => {
                        std::hint::cold_path();
                        let missed = Address(pc.address().0 - 1);
                        if let Some(label) = self.compiler.store.sites[missed.index()].bail_out {
                            pc.jump(label);
                            continue;
                        }
                        match self.transfer_after_miss(&code[missed.index()], missed, &mut stack) {
                            Some(next) => break pc.jump(next),
                            None => break 'calls missed,
                        }
                    }
                }
            }
        };
        give_back(&mut self.stack.values.slots, stack);
        give_back(&mut self.compiler.store.instructions, code);
        missed
    }

    /// `None` is a miss.
    #[inline(always)]
    fn perform(
        &mut self,
        instruction: &Instruction<L::Operator>,
        r: &mut Registers,
        pc: &mut Counter<L::Operator>,
    ) -> Option<Option<Switch>> {
        use Instruction::*;
        use Value::{Float, Int};
        match *instruction {
            Constant { to, value } => r[to] = value,
            Move { to, from } => r[to] = by_words(r[from]),
            Clear { at, count } => r.0[at.into()..][..count.into()].fill(Value::Unbound),
            Check { variable } => drop(r[variable].bound()?),
            Load { to, depth, slot } => r[to] = self.load(Place::Local { depth, slot }).bound()?,
            Store { from, depth, slot } => {
                self.define(Place::Local { depth, slot }, by_words(r[from]))
            }
            LoadGlobal { to, cell } => r[to] = self.load(Place::Global(cell)).bound()?,
            StoreGlobal { from, cell } => {
                // Compiled code may have made assumptions about any other cell.
                let slot = &mut self.heap.frames[cell.frame()].values[cell.slot()];
                slot.bound().filter(|_| cell.frame() != self.builtins)?;
                *slot = by_words(r[from]);
            }

            Enter { at, count, size, template } => self.enter(template, r.range(at, count), size),
            Leave => self.env = self.ancestor(1),
            Closure { to, template } => self.close_over(template, &mut r[to]),

            Jump { label } => pc.jump(label),
            Test { value, when, label } => {
                pc.jump_if(self.evident_truth(r[value])? == when, label);
            }
            Loop { label } => {
                self.check_fuel()?;
                self.burn_fuel();
                pc.jump(label);
            }
            Repeat { label, site } => {
                self.check_fuel()?;
                self.take_tail_step(site);
                pc.jump(label);
            }
            Next { iterator, to, label, site } => {
                self.check_fuel()?;
                if let Value::Generator(generator) = r[iterator] {
                    let wait = Wait { at: iterator + 1, site, address: pc.address() };
                    let inside =
                        self.resume_compiled(generator, Value::Nothing, r.reborrow(), wait)?;
                    self.burn_fuel();
                    return switch(Some(inside));
                }
                let item = L::FastPaths::next(self, r[iterator])?;
                self.burn_fuel();
                if let Some(item) = item.bound() {
                    r[to] = item;
                    pc.jump(label);
                } else {
                    pc.fetch();
                }
            }
            Take { iterator, to, label } => {
                let item = by_words(r[iterator + 1]);
                if !self.is_exhausted(r[iterator], item) {
                    r[to] = item;
                    pc.jump(label);
                }
            }

            Call { at, count, site } => match r[at] {
                Value::Closure(closure) => {
                    let wait = Wait { at, site, address: pc.address() };
                    return switch(self.call_compiled(closure, count, r, wait));
                }
                _ => self.apply_quickly(r.reborrow(), at, at + 1, count)?,
            },
            TailCall { at, count, site } => match r[at] {
                Value::Closure(closure) => {
                    pc.jump(self.tail_call_compiled(closure, count, r, at, site)?)
                }
                _ => self.apply_quickly(r.reborrow(), at, at + 1, count)?,
            },
            Select { at, selector } => {
                let (method, first_argument) = L::FastPaths::select(self, selector, r[at])?;
                (r[at], r[at + 1]) = (method, first_argument.unwrap_or(Value::Unbound));
            }
            CallMethod { at, count, site } => match (r[at], r[at + 1]) {
                (Value::Closure(_), Value::Unbound) => return None,
                (Value::Closure(_), _) if L::TAIL_CALLS => return None,
                (Value::Closure(closure), _) => {
                    let wait = Wait { at, site, address: pc.address() };
                    return switch(self.call_compiled(closure, count + 1, r, wait));
                }
                (_, Value::Unbound) => self.apply_quickly(r.reborrow(), at, at + 2, count)?,
                _ => self.apply_quickly(r.reborrow(), at, at + 1, count + 1)?,
            },
            Operate { at, count, operator } => {
                r[at] = L::FastPaths::answer(self, operator, r.range(at, count))?
            }
            Return { value } => return switch(self.return_to_compiled(by_words(r[value]), r)),

            Try { at, label: handler } => {
                self.push_pending(Pending::Catch { handler, height: at.into(), env: self.env })
            }
            Pop => drop(self.stack.pending.pop()),
            Cleanup { label } => {
                self.push_pending(Pending::Compiled(pc.address()));
                pc.jump(label);
            }
            EndCleanup => {
                let &Pending::Compiled(back) = self.stack.pending.last()? else { return None };
                self.stack.pending.pop();
                pc.jump(back);
            }
            Yield { value, height, site } => {
                let wait = Wait { at: height, site, address: pc.address() };
                return switch(self.yield_to_compiled(value, None, r.reborrow(), wait));
            }
            Delegate { inner, site } => {
                let Value::Generator(generator) = r[inner] else { return None };
                self.heap.note_units_of_work(1);
                let wait = Wait { at: inner + 1, site, address: pc.address() };
                return switch(self.resume_compiled(generator, r[inner + 1], r.reborrow(), wait));
            }
            YieldOn { inner, label, site } => {
                if let Value::Generator(id) = r[inner]
                    && self.generator_state(id) != GeneratorState::Finished
                {
                    let wait = Wait { at: inner + 1, site, address: label };
                    return switch(self.yield_to_compiled(inner + 1, Some(id), r.reborrow(), wait));
                }
            }
            Spread { .. } | Raise { .. } | Generate => return None,

            Add { to, a, b, ref operator } => {
                r[to] = match (&r[a], &r[b]) {
                    (&Int(a), &Int(b)) => Int(a.checked_add(b)?),
                    (Float(a), Float(b)) => (a.get() + b.get()).into(),
                    _ => self.binary(operator, r[a], r[b])?,
                }
            }
            Subtract { to, a, b, ref operator } => {
                r[to] = match (&r[a], &r[b]) {
                    (&Int(a), &Int(b)) => Int(a.checked_sub(b)?),
                    (Float(a), Float(b)) => (a.get() - b.get()).into(),
                    _ => self.binary(operator, r[a], r[b])?,
                }
            }
            Multiply { to, a, b, ref operator } => {
                r[to] = match (&r[a], &r[b]) {
                    (&Int(a), &Int(b)) => Int(a.checked_mul(b)?),
                    (Float(a), Float(b)) => (a.get() * b.get()).into(),
                    _ => self.binary(operator, r[a], r[b])?,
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
            Compare { a, b, when, label, ref operator } => {
                let is_met = match (r[a], r[b]) {
                    (Int(a), Int(b)) => when.is_met_by(a.cmp(&b)),
                    (Float(a), Float(b)) => when.is_met_by(a.get().partial_cmp(&b.get())?),
                    (a, b) => {
                        let answer = self.binary(operator, a, b)?;
                        self.evident_truth(answer)? == when.truth()
                    }
                };
                pc.jump_if(is_met, label);
            }
            CompareInteger { a, b, when, label } => {
                let order = match r[a] {
                    Int(a) => a.cmp(&b.into()),
                    Float(a) => a.get().partial_cmp(&b.into())?,
                    _ => return None,
                };
                pc.jump_if(when.is_met_by(order), label);
            }
            Same { a, b, when, label } => pc.jump_if((r[a] == r[b]) == when, label),
            SameAs { a, b, when, label } => pc.jump_if((r[a] == b) == when, label),
            IsPair { a, when, label } => {
                pc.jump_if(matches!(r[a], Value::Pair(_)) == when, label);
            }
            Car { to, a } => {
                let Value::Pair(pair) = r[a] else { return None };
                r[to] = self.heap[pair].car;
            }
            Cdr { to, a } => {
                let Value::Pair(pair) = r[a] else { return None };
                r[to] = self.heap[pair].cdr;
            }
            Cons { to, a, b } => r[to] = self.heap.new_pair(by_words(r[a]), by_words(r[b])),
            Subscript { to, a, b, ref operator } => {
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
        Some(None)
    }

    /// Calls something other than a closure, with `count` arguments from `first` up.
    #[inline(never)]
    fn apply_quickly(
        &mut self,
        mut r: Registers,
        at: Register,
        first: Register,
        count: u8,
    ) -> Option<()> {
        r[at] = L::FastPaths::apply(self, r[at], r.range(first, count))?;
        Some(())
    }

    #[inline(never)]
    fn enter(&mut self, template: TemplateId, first_values: &[Value], size: u8) {
        self.env = self.heap.new_frame(self.env, template, first_values, size.into());
    }

    #[inline(never)]
    fn close_over(&mut self, template: TemplateId, result: &mut Value) {
        *result = self.heap.new_closure(template, self.env);
    }

    #[inline(never)]
    fn push_pending(&mut self, work: Pending<L::Operator>) {
        self.stack.pending.push(work);
    }

    #[inline(always)]
    fn item(&self, whole: Value, position: Value) -> Option<Value> {
        let Value::Int(position) = position else { return None };
        L::FastPaths::items(&self.heap, whole)?.get(usize::try_from(position).ok()?).copied()
    }

    /// Not inlined, so that the instructions which fall back on it stay small.
    #[inline(never)]
    pub(super) fn binary(&mut self, operator: &L::Operator, a: Value, b: Value) -> Option<Value> {
        L::FastPaths::binary(self, *operator, a, b)
    }
}

#[cold]
fn grown(mut stack: ManuallyDrop<Vec<Value>>) -> ManuallyDrop<Vec<Value>> {
    let length = stack.len() + 2 * REGISTERS;
    stack.resize(length, Value::Nothing);
    stack
}

/// What stood in for the vector is empty, so there is nothing to drop.
#[inline(always)]
fn give_back<T>(place: &mut Vec<T>, lent: ManuallyDrop<Vec<T>>) {
    mem::forget(mem::replace(place, ManuallyDrop::into_inner(lent)));
}
