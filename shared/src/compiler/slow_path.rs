//! What compiled code does when an instruction misses: it leaves the work to the evaluator's rules.
//!
//! The registers in use become the top of the stack. So operands lie just where `apply` expects
//! them, and the value that comes back lands in the next free register.

use super::instruction::{Instruction, Register, Site};
use crate::evaluator::Exit;
use crate::{
    Address, Code, Language, Machine, NodeId, Pending, Place, Result, Symbol, Turn, Value,
};

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(super) fn slow_path(&mut self, address: Address) -> Result<Turn> {
        use Instruction::*;
        let Site { node, height, is_tail, .. } = self.compiler.store.sites[address.index()];
        let base = self.stack.base;
        (self.site, self.stack.values.length) = (node, base + usize::from(height));

        let place = |register: Register| base + usize::from(register);
        let read = |m: &Self, register| m.stack.values.slots[place(register)];
        let after = address.next();
        // Unless it is in tail position, the code waits for whatever is started here.
        let wait = |m: &mut Self| {
            if !is_tail {
                m.stack.pending.push(Pending::Compiled(after));
            }
        };

        match self.compiler.store.instructions[address.index()] {
            Check { variable: to } | Load { to, .. } | LoadGlobal { to, .. } => {
                // The error for a variable with no value looks at the others, through this note.
                wait(self);
                self.stack.values.slots[place(to)] = self.look_up_again(node)?;
                self.stack.pending.pop();
            }
            StoreGlobal { from, cell } => {
                wait(self);
                match self.heap.nodes[node].code {
                    Code::Assign { place, .. } => self.assign(place, read(self, from))?,
                    _ => self.set_cell(cell, read(self, from)),
                }
                self.stack.pending.pop();
            }
            Test { value, when, label } => {
                if L::ask_truth(self, read(self, value))? == when {
                    return Ok(Turn::Execute(label));
                }
            }
            Loop { label } => return self.step().and(Ok(Turn::Execute(label))),
            Repeat { label, site } => {
                self.step()?;
                self.stack.note_tail_call(site);
                return Ok(Turn::Execute(label));
            }
            Next { .. } => {
                self.step()?;
                wait(self);
                return self.advance();
            }
            Call { at, .. } | TailCall { at, .. } => {
                wait(self);
                return Ok(Turn::Apply(place(at)));
            }
            Select { at, selector } => {
                let (method, first_argument) = L::select(self, selector, read(self, at))?;
                self.stack.values.pop();
                self.stack.values.extend([method, first_argument.unwrap_or(Value::Unbound)]);
            }
            CallMethod { at, .. } => {
                if read(self, at + 1) == Value::Unbound {
                    self.stack.values.copy_within(place(at + 2).., place(at + 1));
                    self.stack.values.pop();
                }
                wait(self);
                return Ok(Turn::Apply(place(at)));
            }
            Operate { at, operator, .. } => {
                wait(self);
                return self.operate(operator, place(at));
            }
            Spread { at } => {
                self.spread_top();
                wait(self);
                return self.eval_operands(node, None, at.into());
            }
            Return { value } => return Ok(Turn::Resume(read(self, value))),
            Raise { value } => return Err(L::raise(self, read(self, value))),
            EndCleanup => {
                let error = self.stack.pop().error_in_hand().expect("an error began the cleanup");
                return self.after_cleanup(Exit::Raise, error);
            }
            Generate => return Ok(Turn::Resume(self.make_generator(Pending::Compiled(after)))),
            Yield { value, .. } => {
                wait(self);
                return Ok(self.pause_generator(node, read(self, value), None));
            }
            Delegate { inner, .. } => {
                wait(self);
                return self.resume_delegate(read(self, inner + 1));
            }
            YieldOn { inner, label, .. } => {
                if let Some(generator) = self.unfinished_delegate() {
                    self.stack.pending.push(Pending::Compiled(label));
                    return Ok(self.pause_generator(node, read(self, inner + 1), Some(generator)));
                }
            }
            _ => unreachable!("any other instruction bails out, or cannot miss"),
        }
        Ok(Turn::Execute(after))
    }

    /// A variable's own place has no value, but a global may still mean a built-in.
    #[cold]
    fn look_up_again(&self, variable: NodeId) -> Result<Value> {
        match self.heap.nodes[variable].code {
            Code::Variable { place: place @ Place::Global(_), name, whose } => {
                self.lookup(place, name, whose)
            }
            Code::Variable { name, whose, .. } => Err(L::unbound(self, name, whose)),
            _ => unreachable!("only variables are loaded"),
        }
    }

    /// Replaces the list on top of the stack with its items, the last of them first.
    #[cold]
    fn spread_top(&mut self) {
        let (mut rest, start) = (self.stack.top(), self.stack.values.len() - 1);
        self.stack.values.pop();
        while let Value::Pair(pair) = rest {
            self.stack.values.push(self.heap[pair].car);
            rest = self.heap[pair].cdr;
        }
        self.stack.values[start..].reverse();
    }

    /// If the running call is compiled: the variables of each of its scopes, innermost first.
    pub(crate) fn compiled_scopes(&self) -> Option<Vec<Vec<(Symbol, Value)>>> {
        let own_work = &self.stack.pending[self.stack.call_start()..];
        let after = own_work.iter().rev().find_map(|work| match *work {
            Pending::Compiled(address) => Some(address),
            _ => None,
        })?;
        let site = self.compiler.store.sites[after.index() - 1];
        let (all, mut frames) =
            (self.compiler.store.scopes(site.procedure), self.parents_from(self.env));
        let scopes =
            std::iter::successors(all.get(site.scope as usize), |it| all.get(it.parent? as usize));
        let visible = scopes.filter_map(|scope| {
            let values = match scope.has_frame {
                true => &self.heap.frames[frames.next()?].values[..],
                false => self.stack.values.get(self.stack.base + usize::from(scope.first)..)?,
            };
            let template = &self.heap.templates[scope.template];
            let named = template.names.iter().zip(values);
            let bindings = named.filter_map(|(&name, value)| Some((name, value.bound()?)));
            (!template.is_hidden()).then(|| bindings.collect())
        });
        Some(visible.collect())
    }
}
