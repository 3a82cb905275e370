//! `apply`: one rule for each kind of procedure.

use crate::{Closure, ClosureId, Language, Machine, Result, Turn, Value};

impl<L: Language> Machine<L> {
    /// Applies the procedure at `start` on the stack to the arguments above it.
    #[inline(always)]
    pub(super) fn apply(&mut self, start: usize) -> Result<Turn> {
        let procedure = self.stack.values[start];
        match procedure {
            // A compiled procedure: run its code.
            Value::Closure(closure) if let Some(code) = self.compiled_code(closure) => {
                self.begin_call(closure, start)?;
                Ok(Turn::Execute(code))
            }
            // A procedure made by `lambda`: bind its parameters in a new frame, and evaluate its body.
            Value::Closure(closure) => {
                self.begin_call(closure, start)?;
                let Closure { template, frame, .. } = self.heap[closure];
                self.env = self.extend(frame, template, self.stack.base + 1);
                Ok(Turn::Eval(self.heap.templates[template].body))
            }
            // A procedure written in Rust.
            Value::Primitive(primitive) => self.apply_primitive(primitive, start),
            // A continuation: its pending work replaces ours.
            Value::Continuation(continuation) => {
                let value = self.stack.values.get(start + 1).copied().unwrap_or_default();
                Ok(self.continue_with(continuation, value)?.turn)
            }
            // Anything else, such as a class, means what the language says.
            _ => self.apply_object(procedure, start),
        }
    }

    /// Takes a step, and leaves one value for each parameter just above `Stack::base`.
    #[inline(always)]
    fn begin_call(&mut self, closure: ClosureId, start: usize) -> Result<()> {
        self.step()?;
        if !self.heap.template(closure).fits(&self.stack.values[start + 1..]) {
            self.bind_arguments(closure, start)?;
        }
        if L::TAIL_CALLS && self.stack.is_in_tail_position() {
            // The running call has nothing left to do, so the new call takes its place.
            self.replace_call(start);
        } else {
            self.push_call(start)?;
        }
        self.env = self.heap[closure].frame;
        Ok(())
    }
}
