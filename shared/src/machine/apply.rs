//! `apply`: one rule for each kind of procedure.

use super::stack::{Caller, Pending};
use super::{Machine, Turn};
use crate::code::TemplateId;
use crate::error::{Error, Kind, Result};
use crate::language::{Arguments, Language};
use crate::primitive::Body;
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
                Ok(self.continue_with(continuation, value)?.0)
            }
            other => self.apply_other(other, start),
        }
    }

    /// Binds the parameters in a new frame, whose parent is the closure's, and evaluates the body.
    #[inline(always)]
    fn apply_closure(&mut self, closure: ClosureId, start: usize) -> Result<Turn> {
        self.step()?;
        let Closure { template, frame, .. } = self.heap[closure];
        let arguments = &self.stack.values[start + 1..];
        if self.heap.templates[template].plain_arity != Some(arguments.len())
            || matches!(arguments.last(), Some(Value::Named(_)))
        {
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
        self.env.frame = frame;
        if self.heap.templates[template].is_captured {
            self.extend(template, self.env.base + 1);
        }
        let template = &self.heap.templates[template];
        while self.stack.values.len() <= self.env.base + template.stack_slots {
            self.stack.values.push(Value::Unbound);
        }
        Ok(Turn::Eval(template.body))
    }

    #[inline(always)]
    fn apply_primitive(&mut self, id: PrimitiveId, start: usize) -> Result<Turn> {
        let shortcut = self.primitive(id).shortcut;
        if let Some(value) = shortcut.and_then(|operator| self.shortcut(operator, start + 1)) {
            self.stack.values.truncate(start);
            return Ok(Turn::Resume(value));
        }
        self.run_primitive(id, start)
    }

    #[inline(never)]
    fn run_primitive(&mut self, id: PrimitiveId, start: usize) -> Result<Turn> {
        let primitive = self.primitive(id);
        self.with_arguments(start + 1, start, |m, args| match primitive.body {
            _ if !primitive.accepts(args) => Err(L::refuse_arguments(m, primitive, args)),
            Body::Value(function) => {
                function(m, args).map(Turn::Resume).map_err(|error| L::blame(primitive, error))
            }
            Body::Control(function) => {
                m.charge(1)?;
                Ok(function(m, args)?.0)
            }
        })
    }

    #[inline(never)]
    fn apply_other(&mut self, callee: Value, start: usize) -> Result<Turn> {
        self.charge(1)?;
        self.with_arguments(start + 1, start, |m, args| Ok(L::apply(m, callee, args)?.0))
    }

    /// Carries out one of the language's operations on the operands from `start` up.
    #[inline(always)]
    pub(super) fn operate(&mut self, operator: L::Operator, start: usize) -> Result<Turn> {
        if let Some(value) = self.shortcut(operator, start) {
            self.stack.values.truncate(start);
            return Ok(Turn::Resume(value));
        }
        self.run_operation(operator, start)
    }

    #[inline(never)]
    fn run_operation(&mut self, operator: L::Operator, start: usize) -> Result<Turn> {
        self.with_arguments(start, start, |m, args| Ok(L::operate(m, operator, args)?.0))
    }

    #[inline]
    pub(super) fn enter_let(&mut self, template: TemplateId, start: usize) -> Turn {
        // In tail position, the call's own return will restore the frame.
        if !matches!(self.stack.pending.last(), Some(Pending::Return(_))) {
            self.stack.pending.push(Pending::LeaveLet(self.env.frame));
        }
        self.extend(template, start);
        Turn::Eval(self.heap.templates[template].body)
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
        self.stack.values.extend(values);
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
        let (few, many);
        let args: &[Value] = match self.stack.values[first..] {
            ref values if values.len() <= 4 => {
                few =
                    std::array::from_fn::<_, 4, _>(|i| values.get(i).copied().unwrap_or_default());
                &few[..values.len()]
            }
            ref values => {
                many = Arguments::from_slice(values);
                &many
            }
        };
        for &value in &self.stack.values[start..] {
            self.heap.keep(value);
        }
        self.stack.values.truncate(start);
        built_in(self, args)
    }
}

#[cold]
pub(super) fn too_deep() -> Error {
    Kind::RECURSION
        .error("maximum recursion depth exceeded")
        .help("check that there is a base case, and that every call gets closer to it")
}
