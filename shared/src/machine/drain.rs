//! The fast path for a generator whose values a built-in only gathers, as in `sum(x * x for ...)`.
//!
//! By the plain rule, the generator pauses at each `yield` and the built-in resumes it. Here the
//! built-in leaves its total on the stack, and the `yield` adds to that and goes straight on.

use super::stack::Pending;
use super::{GeneratorState, Machine};
use crate::error::Result;
use crate::language::{Language, Operator, Shortcut};
use crate::value::{GeneratorId, PairId, Value};

impl<L: Language> Machine<L> {
    /// Runs a generator to its end, or until it yields a value that must be given back: one for
    /// which `operator` has no quick answer. The others are combined into the `car` of `total`,
    /// which becomes the answer, unless the operator works by changing it.
    pub fn drain(
        &mut self,
        id: GeneratorId,
        operator: L::Operator,
        total: PairId,
    ) -> Result<Option<Value>> {
        self.heap.keep(Value::Generator(id));
        let value = self.wait_for(|m| {
            if !m.is_watched {
                m.stack.values.push(Value::Pair(total));
                m.stack.pending.push(Pending::Drain(operator));
            }
            m.resume_generator(id, Ok(Value::Nothing))
        })?;
        Ok((self.generator_state(id) != GeneratorState::Finished).then_some(value))
    }

    /// Gives `value` to the drain that lies under the running generator, if there is one that will
    /// take it. The generator's own pending work begins at `start`.
    #[inline(always)]
    pub(super) fn feed_drain(&mut self, start: usize, value: Value) -> Option<()> {
        let ([.., Pending::Drain(operator), Pending::Generator(id), _]
        | [.., Pending::Drain(operator), Pending::Relay { .. }, Pending::Generator(id), _]) =
            self.stack.pending[..start]
        else {
            return None;
        };
        // A generator that has promised a relay has to pause for that to begin.
        if self.heap.generators[id].inner.is_some() {
            return None;
        }
        self.add_to_total(operator, value)
    }

    #[inline(never)]
    fn add_to_total(&mut self, operator: L::Operator, value: Value) -> Option<()> {
        let Value::Pair(total) = *self.stack.values[..self.env.base].last()? else { return None };
        let so_far = self.heap[total].car;
        let answer = operator
            .numeric()
            .apply(so_far, value)
            .or_else(|| L::binary(self, operator, so_far, value))?;
        if operator.shortcut() != Shortcut::Effect {
            self.heap[total].car = answer;
        }
        Some(())
    }
}
