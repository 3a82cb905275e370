//! The fast path for loops: going round without leaving, while the body needs no pending work.
//!
//! The loop's `Pending::Loop` is on the stack all along. So wherever this gives up, the plain rules
//! find things just as they would have left them.

use super::stack::Pending;
use super::{Machine, Turn};
use crate::code::{Code, NodeId};
use crate::error::Result;
use crate::language::Language;
use crate::value::Value;

impl<L: Language> Machine<L> {
    /// Evaluates the `body` of the loop at `node`, and as many more turns as it can.
    #[inline(never)]
    pub(super) fn spin(&mut self, node: NodeId, body: NodeId) -> Result<Turn> {
        loop {
            if let Some(turn) = self.direct_block(body)? {
                return Ok(turn);
            }
            self.site = node;
            match (self.heap.nodes[node].code, self.stack.top()) {
                (Code::While { test, .. }, _) if self.surely_holds(test) => self.step()?,
                (Code::While { .. }, _) | (_, Value::Generator(_)) => {
                    return Ok(Turn::Resume(Value::Nothing));
                }
                (Code::For { item, otherwise, .. }, iterator) => {
                    self.step()?;
                    let Some(value) = L::next(self, iterator)? else {
                        self.stack.pending.pop();
                        self.stack.values.pop();
                        return Ok(Turn::eval(otherwise));
                    };
                    self.store(item, value);
                }
                _ => unreachable!("only loops spin"),
            }
        }
    }

    /// If not, the plain rule will evaluate the test again.
    #[inline(always)]
    fn surely_holds(&mut self, test: NodeId) -> bool {
        self.heap.nodes[test].is_pure
            && self.direct(test).is_some_and(|value| self.quick_truth(value) == Some(true))
    }

    /// Runs a loop's body to its end, or else gives the turn with which the machine should go on.
    #[inline(always)]
    fn direct_block(&mut self, body: NodeId) -> Result<Option<Turn>> {
        let floor = self.stack.pending.len();
        let (mut statement, mut rest) = (body, None);
        loop {
            if !self.heap.nodes[statement].has_plan() || self.direct(statement).is_none() {
                let code = self.heap.nodes[statement].code;
                match code {
                    Code::If { test, then, otherwise } if let Some(value) = self.direct(test) => {
                        statement = if self.test(test, value)? { then } else { otherwise };
                        continue;
                    }
                    Code::Sequence { first } => {
                        self.put_off(rest);
                        (statement, rest) = (first, self.heap.nodes[first].next);
                        continue;
                    }
                    Code::Continue => {
                        self.stack.pending.truncate(floor);
                        return Ok(None);
                    }
                    Code::Yield(value) if let Some(value) = self.direct(value) => {
                        self.put_off(rest.take());
                        if let Some(value) = self.yield_value(statement, value) {
                            return Ok(Some(Turn::Resume(value)));
                        }
                    }
                    _ => {
                        self.put_off(rest);
                        return Ok(Some(Turn::eval(statement)));
                    }
                }
            }
            let Some(next) = rest.or_else(|| self.take_up(floor)) else { return Ok(None) };
            (statement, rest) = (next, self.heap.nodes[next].next);
        }
    }

    #[inline(always)]
    fn put_off(&mut self, statements: Option<NodeId>) {
        if let Some(first) = statements {
            self.stack.pending.push(Pending::Sequence(first));
        }
    }

    /// The statements that were last put off, if there are any above `floor`.
    #[inline(always)]
    fn take_up(&mut self, floor: usize) -> Option<NodeId> {
        match (self.stack.pending.len() > floor).then(|| self.stack.pop())? {
            Pending::Sequence(first) => Some(first),
            _ => unreachable!("only statements were put off"),
        }
    }
}
