//! `resume`: what each kind of pending work does with the value that it was waiting for.

use super::generator::GeneratorState;
use super::stack::Pending;
use super::unwind::Exit;
use super::{Machine, Turn};
use crate::code::{Code, NodeId};
use crate::error::Result;
use crate::language::Language;
use crate::value::Value;

const DONE: Result<Turn> = Ok(Turn::Resume(Value::Nothing));

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(super) fn resume(&mut self, value: Value) -> Result<Turn> {
        match self.stack.pop() {
            Pending::Return(caller) => {
                self.return_to(caller);
                Ok(Turn::Resume(value))
            }
            Pending::Operands { node, rest, height } => {
                self.stack.values.push(value);
                self.eval_operands(node, rest, height)
            }
            Pending::Define(place) => {
                self.store(place, value);
                DONE
            }
            Pending::Assign { place, node } => {
                self.site = node;
                self.assign(place, value).and(DONE)
            }
            Pending::If { test, then, otherwise } => self.choose(test, value, then, otherwise),
            Pending::And { left, right } => {
                Ok(if self.test(left, value)? { Turn::eval(right) } else { Turn::Resume(value) })
            }
            Pending::Or { left, right } => {
                Ok(if self.test(left, value)? { Turn::Resume(value) } else { Turn::eval(right) })
            }
            Pending::Sequence(rest) => self.eval_sequence(rest),
            Pending::Send(node) => match self.heap.nodes[node].code {
                Code::Send { selector, receiver } => self.send(node, selector, receiver, value),
                _ => unreachable!("only a method call waits for a receiver"),
            },
            Pending::LeaveLet(frame) => {
                self.env.frame = frame;
                Ok(Turn::Resume(value))
            }
            Pending::While { node, test, body, otherwise } => {
                self.loop_if(node, test, value, body, otherwise)
            }
            Pending::For(node) => {
                self.stack.values.push(value);
                self.repeat(node)
            }
            Pending::Loop { node, .. } => self.repeat(node),
            Pending::Item(node) => {
                let is_over = matches!(self.stack.top(), Value::Generator(generator)
                    if self.generator_state(generator) == GeneratorState::Finished);
                self.take_item(node, (!is_over).then_some(value))
            }
            Pending::Exit(exit) => self.unwind(exit, value),
            Pending::Try { .. } | Pending::Handling(_) | Pending::Watch(_) => {
                Ok(Turn::Resume(value))
            }
            Pending::Finally { cleanup, .. } => {
                self.defer(Pending::Cleanup(Exit::Normal, value), cleanup)
            }
            Pending::Cleanup(exit, value) => Ok(self.after_cleanup(exit, value)?.turn),
            Pending::Raise(node) => {
                self.site = node;
                Err(L::raise(self, value))
            }
            Pending::Yield(node) => Ok(Turn::Resume(self.pause_generator(node, value))),
            Pending::Generator(generator) => {
                self.finish_generator(generator);
                Ok(Turn::Resume(value))
            }
            Pending::Relay { site, outermost, innermost } => {
                Ok(self.end_relay(site, outermost, innermost, Ok(value))?.turn)
            }
            Pending::Rule(note) => Ok(self.resume_rule(note, value)?.turn),
            Pending::Drain(_) => Ok(Turn::Resume(value)),
            Pending::Then(operator) if let Some(result) = self.direct_sequel(operator, value) => {
                Ok(Turn::Resume(result))
            }
            Pending::Then(operator) => {
                self.stack.values.push(value);
                self.operate(operator, self.stack.values.len() - 2)
            }
            // A continuation may have moved older calls to the heap.
            Pending::Finish if self.stack.older.is_some() && self.restore_older_call() => {
                Ok(Turn::Resume(value))
            }
            Pending::Finish => {
                self.stack.values.push(value);
                Ok(Turn::Finish)
            }
        }
    }

    /// An `If` whose `test` has given `value`.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        test: NodeId,
        value: Value,
        then: NodeId,
        otherwise: NodeId,
    ) -> Result<Turn> {
        if self.test(test, value)? { Ok(Turn::eval(then)) } else { Ok(Turn::eval(otherwise)) }
    }

    /// A `While` whose `test` has given `value`. After the body, `repeat` evaluates the loop again.
    #[inline(always)]
    pub(super) fn loop_if(
        &mut self,
        node: NodeId,
        test: NodeId,
        value: Value,
        body: NodeId,
        otherwise: NodeId,
    ) -> Result<Turn> {
        if self.test(test, value)? { self.run_body(node, body) } else { Ok(Turn::eval(otherwise)) }
    }

    #[inline(always)]
    fn run_body(&mut self, node: NodeId, body: NodeId) -> Result<Turn> {
        self.stack.pending.push(Pending::Loop { node, height: self.height() });
        if self.heap.nodes[body].may_be_direct {
            self.spin(node, body)
        } else {
            Ok(Turn::eval(body))
        }
    }

    /// Whether `value`, which came from `node`, counts as true.
    #[inline(always)]
    pub(super) fn test(&mut self, node: NodeId, value: Value) -> Result<bool> {
        if let Some(truth) = self.quick_truth(value) {
            return Ok(truth);
        }
        self.site = node;
        L::ask_truth(self, value)
    }

    #[inline(always)]
    pub fn is_true(&mut self, value: Value) -> Result<bool> {
        match self.quick_truth(value) {
            Some(truth) => Ok(truth),
            None => L::ask_truth(self, value),
        }
    }

    /// Starts another turn of a loop. A `For` keeps its iterator on top of the stack.
    #[inline(always)]
    pub(super) fn repeat(&mut self, node: NodeId) -> Result<Turn> {
        self.site = node;
        self.step()?;
        if let Code::While { .. } = self.heap.nodes[node].code {
            return Ok(Turn::eval(node));
        }
        match self.stack.top() {
            Value::Generator(generator) => {
                self.stack.pending.push(Pending::Item(node));
                Ok(self.resume_generator(generator, Ok(Value::Nothing))?.turn)
            }
            iterator => {
                let item = L::next(self, iterator)?;
                self.take_item(node, item)
            }
        }
    }

    #[inline(always)]
    fn take_item(&mut self, node: NodeId, next: Option<Value>) -> Result<Turn> {
        let Code::For { item, body, otherwise, .. } = self.heap.nodes[node].code else {
            unreachable!("only a for loop takes items")
        };
        let Some(value) = next else {
            self.stack.values.pop();
            return Ok(Turn::eval(otherwise));
        };
        self.store(item, value);
        self.run_body(node, body)
    }
}
