//! A timer that interrupts a program between any two of its values, so that a language can run
//! several processes by turns. It counts work and not time, so a run can be repeated exactly.

use crate::{Code, Language, Machine, Pending, Result, Turn};

#[derive(Clone, Copy)]
pub(super) struct Timer {
    /// How many more values may be passed on. `None` once it has gone off.
    values_left: Option<usize>,
    /// It runs only in the run of the machine that set it, never within a call back.
    waiting: usize,
}

impl<L: Language> Machine<L> {
    /// Arranges for `Language::preempt` to be called, once, after the user's own calls have been
    /// given so many values. Until `stop_timer`, every new call is left to the evaluator.
    pub fn set_timer(&mut self, values: usize) {
        self.timer = Some(Timer { values_left: Some(values), waiting: self.budget.waiting });
        self.review_attention();
    }

    pub fn stop_timer(&mut self) {
        self.timer = None;
        self.review_attention();
    }

    /// Gives the turn to take in place of `turn`, which is the same unless the timer goes off.
    pub(super) fn tick(&mut self, turn: Turn) -> Result<Turn> {
        let (Turn::Resume(value), Some(timer)) = (turn, &mut self.timer) else { return Ok(turn) };
        // A watched run passes more values on, but the same ones to calls.
        let is_for_a_call = matches!(self.stack.pending.last(), Some(&Pending::Operands { node, .. })
            if self.heap.nodes[node].is_users && matches!(self.heap.nodes[node].code, Code::Call { .. }));
        let is_running = timer.waiting == self.budget.waiting && is_for_a_call;
        let Some(left) = timer.values_left.filter(|_| is_running) else { return Ok(turn) };
        timer.values_left = left.checked_sub(1);
        if left > 0 {
            return Ok(turn);
        }
        self.heap.keep(value);
        Ok(L::preempt(self, value)?.turn)
    }
}
