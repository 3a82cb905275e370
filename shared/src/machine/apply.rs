//! `apply`: one rule for each kind of procedure.

use super::stack::{Caller, Pending};
use super::{Machine, Next, Turn};
use crate::code::TemplateId;
use crate::error::{Error, Kind, Result};
use crate::language::Language;
use crate::primitive::{Body, Function, Primitive};
use crate::value::{Closure, ClosureId, PrimitiveId, Value};

impl<L: Language> Machine<L> {
    /// Applies the procedure at `start` on the stack to the arguments above it.
    #[inline(always)]
    pub(super) fn apply(&mut self, start: usize) -> Result<Turn> {
        match self.stack.values[start] {
            Value::Closure(closure) => self.apply_closure(closure, start),
            Value::Primitive(primitive) => self.apply_primitive(primitive, start),
            Value::Continuation(continuation) => {
                let value = self.stack.values.get(start + 1).copied().unwrap_or_default();
                Ok(self.continue_with(continuation, value)?.turn)
            }
            other => Ok(self.apply_other(other, start)?.turn),
        }
    }

    /// Binds the parameters in a new frame, whose parent is the closure's, and evaluates the body.
    #[inline(always)]
    fn apply_closure(&mut self, closure: ClosureId, start: usize) -> Result<Turn> {
        self.step()?;
        let Closure { template, frame, .. } = self.heap[closure];
        let entry = self.heap.templates[template].entry;
        let count = self.stack.values.len() - start - 1;
        let fits =
            entry.plain_arity == Some(count as u32) && !matches!(self.stack.top(), Value::Named(_));
        if !fits && self.bind_in_place(closure, start).is_none() {
            self.rearrange_arguments(closure, start)?;
        }
        match self.stack.pending.last_mut() {
            // A tail call: the running call has nothing left to do, so the new one takes its place.
            Some(Pending::Return(caller)) if L::TAIL_CALLS => {
                caller.note_tail_call(self.site, &self.heap);
                self.stack.slide_down(start, self.env.base);
            }
            _ => self.push_call(start)?,
        }
        // The arguments already lie in the frame's first slots, just above the procedure. Only a
        // frame that may be captured moves them to the heap.
        self.env.frame = frame;
        if entry.is_captured {
            self.extend(template, self.env.base + 1);
        }
        // The other local variables start with no value.
        while self.height() <= entry.stack_slots {
            self.stack.values.push(Value::Unbound);
        }
        Ok(Turn::eval(entry.body))
    }

    #[inline(always)]
    fn apply_primitive(&mut self, id: PrimitiveId, start: usize) -> Result<Turn> {
        let shortcut = self.primitive(id).shortcut;
        if let Some(value) = shortcut.and_then(|operator| self.shortcut(operator, start + 1)) {
            self.stack.values.truncate(start);
            return Ok(Turn::Resume(value));
        }
        let primitive = self.primitive(id);
        match primitive.body {
            Body::Value(function) => self.compute(primitive, function, start).map(Turn::Resume),
            Body::Control(function) => Ok(self.hand_over(primitive, function, start)?.turn),
        }
    }

    /// The arguments stay on the stack meanwhile, where the collector sees them.
    #[inline(never)]
    fn compute(
        &mut self,
        primitive: &Primitive<L>,
        function: Function<L, Value>,
        start: usize,
    ) -> Result<Value> {
        self.safe_point()?;
        let result = self.with_copy(start + 1, |m, args| match primitive.accepts(args) {
            true => function(m, args).map_err(|error| L::blame(primitive, error)),
            false => Err(L::refuse_arguments(m, primitive, args)),
        });
        self.stack.values.truncate(start);
        result
    }

    #[inline(never)]
    fn hand_over(
        &mut self,
        primitive: &Primitive<L>,
        function: Function<L, Next>,
        start: usize,
    ) -> Result<Next> {
        self.charge(1)?;
        self.with_arguments(start + 1, start, |m, args| match primitive.accepts(args) {
            true => function(m, args),
            false => Err(L::refuse_arguments(m, primitive, args)),
        })
    }

    #[inline(never)]
    fn apply_other(&mut self, callee: Value, start: usize) -> Result<Next> {
        self.charge(1)?;
        if let Some(start) = self.redirect_call(callee, start) {
            return Ok(Next { turn: Turn::Apply(start) });
        }
        self.with_arguments(start + 1, start, |m, args| L::apply(m, callee, args))
    }

    /// Carries out one of the language's operations on the operands from `start` up.
    #[inline(always)]
    pub(super) fn operate(&mut self, operator: L::Operator, start: usize) -> Result<Turn> {
        if let Some(value) = self.shortcut(operator, start) {
            self.stack.values.truncate(start);
            return Ok(Turn::Resume(value));
        }
        match self.redirect_operation(operator, start) {
            Some(start) => Ok(Turn::Apply(start)),
            None => Ok(self.run_operation(operator, start)?.turn),
        }
    }

    #[inline(never)]
    fn run_operation(&mut self, operator: L::Operator, start: usize) -> Result<Next> {
        self.with_arguments(start, start, |m, args| L::operate(m, operator, args))
    }

    #[inline(always)]
    pub(super) fn enter_let(&mut self, template: TemplateId, start: usize) -> Turn {
        // In tail position, the call's own return will restore the frame.
        if !matches!(self.stack.pending.last(), Some(Pending::Return(_))) {
            self.stack.pending.push(Pending::LeaveLet(self.env.frame));
        }
        self.extend(template, start);
        Turn::eval(self.heap.templates[template].entry.body)
    }

    /// Starts a call whose values begin at `start`, leaving a note of how to get back.
    #[inline(always)]
    pub(super) fn push_call(&mut self, start: usize) -> Result<()> {
        if self.stack.depth >= self.limits().depth {
            return Err(too_deep());
        }
        self.stack.depth += 1;
        self.stack.pending.push(Pending::Return(Caller {
            size: (start - self.env.base) as u32,
            frame: self.env.frame,
            site: self.site,
            tail_call: self.site,
        }));
        self.env.base = start;
        Ok(())
    }

    /// Ends the running call, whose `Pending::Return` has just been popped.
    #[inline(always)]
    pub(super) fn return_to(&mut self, caller: Caller) {
        self.stack.values.truncate(self.env.base);
        self.stack.depth -= 1;
        self.env.base -= caller.size as usize;
        self.env.frame = caller.frame;
        self.site = caller.site;
    }

    #[inline(never)]
    fn rearrange_arguments(&mut self, closure: ClosureId, start: usize) -> Result<()> {
        let values =
            self.with_arguments(start + 1, start + 1, |m, args| L::bind(m, closure, args))?;
        values.iter().for_each(|&value| self.stack.values.push(value));
        Ok(())
    }

    /// Hands the values from `first` up to a built-in. Those from `start` up move off the stack
    /// into the heap's pins, so the built-in is free to push a call of its own.
    #[inline(always)]
    fn with_arguments<T>(
        &mut self,
        first: usize,
        start: usize,
        built_in: impl FnOnce(&mut Self, &[Value]) -> Result<T>,
    ) -> Result<T> {
        self.safe_point()?;
        self.with_copy(first, |m, args| {
            for &value in &m.stack.values[start..] {
                m.heap.keep(value);
            }
            m.stack.values.truncate(start);
            built_in(m, args)
        })
    }

    /// A built-in may use the machine, so it cannot be lent the stack itself.
    #[inline(always)]
    fn with_copy<T>(&mut self, first: usize, work: impl FnOnce(&mut Self, &[Value]) -> T) -> T {
        let many;
        let values: &[Value] = match self.stack.values[first..] {
            [] => &[],
            [a] => &[a],
            [a, b] => &[a, b],
            [a, b, c] => &[a, b, c],
            [a, b, c, d] => &[a, b, c, d],
            ref values => {
                many = values.to_vec();
                &many
            }
        };
        work(self, values)
    }
}

#[cold]
pub(super) fn too_deep() -> Error {
    Kind::RECURSION
        .error("maximum recursion depth exceeded")
        .help("check that there is a base case, and that every call gets closer to it")
}
