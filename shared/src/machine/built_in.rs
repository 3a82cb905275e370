//! How the machine hands work to the language's own Rust code, and gets the next turn back.

use super::pause::Attempt;
use crate::{ClosureId, GeneratorState, Language, Machine, PrimitiveId, Result, Turn, Value};

/// What a built-in wants the machine to do next. It must be handed straight back to the machine.
#[must_use]
pub struct Next {
    pub(crate) turn: Turn,
}

impl From<Value> for Next {
    /// The built-in is done, and this is its result.
    #[inline(always)]
    fn from(result: Value) -> Next {
        Next { turn: Turn::Resume(result) }
    }
}

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(crate) fn apply_primitive(&mut self, id: PrimitiveId, start: usize) -> Result<Turn> {
        let primitive = self.primitive(id);
        let apply = |m: &mut Self, args: &[Value]| L::apply_primitive(m, primitive, args);
        if primitive.is_control() {
            return Ok(self.with_arguments(start + 1, start, apply)?.turn);
        }
        // It will push no call, so its arguments can stay where they are.
        let result = self.with_copy(start + 1, apply);
        if let Err(error) = &result
            && let Some(turn) = self.pause_for_input(error, Attempt::Apply(start))
        {
            return Ok(turn);
        }
        self.stack.values.truncate(start);
        Ok(result?.turn)
    }

    pub(crate) fn apply_object(&mut self, callee: Value, start: usize) -> Result<Turn> {
        self.with_arguments(start + 1, start, |m, args| Ok(L::apply(m, callee, args)?.turn))
    }

    /// Carries out one of the language's operations on the operands from `start` up.
    pub(crate) fn operate(&mut self, operator: L::Operator, start: usize) -> Result<Turn> {
        self.with_arguments(start, start, |m, args| Ok(L::operate(m, operator, args)?.turn))
    }

    /// Turns the arguments of the call at `start` into one value for each parameter.
    pub(crate) fn bind_arguments(&mut self, closure: ClosureId, start: usize) -> Result<()> {
        let values = self.with_copy(start + 1, |m, args| L::bind(m, closure, args))?;
        self.stack.values.truncate(start + 1);
        self.stack.values.extend(values.iter().copied());
        Ok(())
    }

    /// Asks the iterator on top of the stack for its next item: see `is_exhausted`.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<Turn> {
        match self.stack.top() {
            Value::Generator(id) => Ok(self.resume_generator(id, Ok(Value::Nothing))?.turn),
            iterator => match L::next(self, iterator) {
                Ok(item) => Ok(Turn::Resume(item.unwrap_or(Value::Unbound))),
                Err(error) => self.pause_for_input(&error, Attempt::Advance).ok_or(error),
            },
        }
    }

    /// Whether `iterator` had no more items, now that advancing it has given `value`.
    #[inline(always)]
    pub(crate) fn is_exhausted(&self, iterator: Value, value: Value) -> bool {
        match iterator {
            Value::Generator(id) => self.generator_state(id) == GeneratorState::Finished,
            _ => matches!(value, Value::Unbound),
        }
    }

    #[inline(always)]
    pub fn is_true(&mut self, value: Value) -> Result<bool> {
        self.evident_truth(value).map_or_else(|| L::ask_truth(self, value), Ok)
    }

    /// Whether `value` counts as true, if that can be told without running any code.
    #[inline(always)]
    pub(crate) fn evident_truth(&self, value: Value) -> Option<bool> {
        match value {
            Value::True => Some(true),
            Value::False => Some(false),
            _ => L::truth(self, value),
        }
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
    fn with_copy<T>(
        &mut self,
        first: usize,
        built_in: impl FnOnce(&mut Self, &[Value]) -> Result<T>,
    ) -> Result<T> {
        self.safe_point()?;
        let many;
        let args: &[Value] = match self.stack.values[first..] {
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
        built_in(self, args)
    }
}
