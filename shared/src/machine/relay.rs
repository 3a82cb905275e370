//! The fast path for generators that only pass values along, as a recursive walk of a tree does.
//!
//! By the plain rule, each value climbs through every generator between the one that made it and
//! the one that was asked. A relay leaves those in between asleep, and resumes the innermost.

use super::generator::GeneratorState;
use super::stack::Pending;
use super::{Machine, Next};
use crate::code::NodeId;
use crate::error::Result;
use crate::language::Language;
use crate::value::{GeneratorId, Value};

impl<L: Language> Machine<L> {
    /// Promises that from its next `yield`, the running generator will give `inner` whatever it is
    /// sent and yield whatever `inner` yields. It is then woken only once `inner` has finished, and
    /// is sent the result or the error.
    #[inline]
    pub fn relay_to(&mut self, inner: GeneratorId) {
        let (below, own) = self.stack.pending.split_at(self.stack.call_start());
        // A sleeper's pending work is out of sight, but the error that it is handling must not be.
        if let [.., Pending::Generator(running), _] = *below
            && !self.is_watched
            && own.iter().all(|work| work.error_in_hand().is_none())
        {
            self.heap.generators[running].inner = Some(inner);
        }
    }

    /// Gives the generator to resume in place of `outermost`, which may be itself.
    #[inline(always)]
    pub(super) fn start_relay(&mut self, outermost: GeneratorId) -> GeneratorId {
        let mut innermost = outermost;
        while let Some(inner) = self.heap.generators[innermost].inner
            && self.generator_state(inner) == GeneratorState::Paused
        {
            self.heap.generators[innermost].state = GeneratorState::Running;
            self.stack.depth += 1;
            innermost = inner;
        }
        if innermost != outermost {
            // The site asked `outermost`, so it belongs in a trace only after all those in between.
            let site = std::mem::take(&mut self.site);
            self.stack.pending.push(Pending::Relay { site, outermost, innermost });
        }
        innermost
    }

    /// Passes on what `innermost` yielded. If it has finished instead, its outcome goes to the
    /// generator that was waiting for it.
    #[inline(never)]
    pub(super) fn end_relay(
        &mut self,
        site: NodeId,
        outermost: GeneratorId,
        innermost: GeneratorId,
        outcome: Result<Value>,
    ) -> Result<Next> {
        self.site = site;
        let mut sleeper = Some(outermost);
        while let Some(id) = sleeper.filter(|&id| id != innermost) {
            let generator = &mut self.heap.generators[id];
            generator.state = GeneratorState::Paused;
            sleeper = generator.inner;
            self.stack.depth -= 1;
        }
        match self.generator_state(innermost) {
            GeneratorState::Finished => {
                // A halt has to end them all, which is quicker done from the outside.
                let is_halting = outcome.as_ref().is_err_and(|error| error.halt().is_some());
                let waiting = if is_halting { outermost } else { self.start_relay(outermost) };
                self.wake(waiting, outcome)
            }
            _ => outcome.map(Next::from),
        }
    }
}
