//! Sets aside the plans that keep failing, such as that of `a + b` where both are matrices.
//!
//! A plan that fails has wasted its work, and so has that of each form around it. The ordinary rule
//! still tries the operator's quick answer, and when that works again the plans come back.

use super::{Machine, Plan};
use crate::language::Language;

const MOST_MISSES: u8 = 8;

impl<L: Language> Machine<L> {
    /// There was no quick answer for the form at `site`.
    #[inline(always)]
    pub(super) fn note_miss(&mut self) {
        let node = &mut self.heap.nodes[self.site];
        if node.has_plan() {
            node.misses = node.misses.saturating_add(1);
            if node.misses == MOST_MISSES {
                self.set_plans_aside();
            }
        }
    }

    /// There was one.
    #[inline(always)]
    pub(super) fn note_hit(&mut self) {
        if self.heap.nodes[self.site].misses == MOST_MISSES {
            self.bring_plans_back();
        }
    }

    #[cold]
    fn set_plans_aside(&mut self) {
        let mut form = Some(self.site);
        while let Some(node) = form.filter(|&node| self.heap.nodes[node].has_plan()) {
            self.heap.nodes[node].plan = Plan::None;
            form = self.heap.nodes[node].whole;
        }
    }

    #[cold]
    fn bring_plans_back(&mut self) {
        let mut form = Some(self.site);
        while let Some(node) = form {
            self.plan(node);
            form = self.heap.nodes[node].whole.filter(|_| self.heap.nodes[node].has_plan());
        }
    }
}
