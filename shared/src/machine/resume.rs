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
            Pending::If { test, then, otherwise } => {
                Ok(Turn::Eval(if self.test(test, value)? { then } else { otherwise }))
            }
            Pending::And { left, right } => {
                Ok(if self.test(left, value)? { Turn::Eval(right) } else { Turn::Resume(value) })
            }
            Pending::Or { left, right } => {
                Ok(if self.test(left, value)? { Turn::Resume(value) } else { Turn::Eval(right) })
            }
            Pending::Sequence(rest) => Ok(self.eval_sequence(rest)),
            Pending::Send(node) => match self.heap.nodes[node].code {
                Code::Send { selector, receiver } => self.send(node, selector, receiver, value),
                _ => unreachable!("only a method call waits for a receiver"),
            },
            Pending::LeaveLet(frame) => {
                self.env.frame = frame;
                Ok(Turn::Resume(value))
            }
            Pending::While { node, test, body, otherwise } => match self.test(test, value)? {
                true => self.defer(Pending::Loop { node, height: self.height() }, body),
                false => Ok(Turn::Eval(otherwise)),
            },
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
            Pending::Try { .. } | Pending::Handling(_) => Ok(Turn::Resume(value)),
            Pending::Finally { cleanup, .. } => {
                self.defer(Pending::Cleanup(Exit::Normal, value), cleanup)
            }
            Pending::Cleanup(exit, value) => self.after_cleanup(exit, value),
            Pending::Raise(node) => {
                self.site = node;
                Err(L::raise(self, value))
            }
            Pending::Yield(node) => Ok(self.pause_generator(node, value)),
            Pending::Generator(generator) => {
                self.finish_generator(generator);
                Ok(Turn::Resume(value))
            }
            Pending::Then(operator, saved) => {
                self.stack.values.extend([saved, value]);
                self.operate(operator, self.stack.values.len() - 2)
            }
            Pending::Watch(node) => self.report_value(node, value),
            Pending::Finish => Ok(match self.restore_older_call() {
                true => Turn::Resume(value),
                false => Turn::Finish(value),
            }),
        }
    }

    /// Whether `value`, which came from `node`, counts as true.
    #[inline(always)]
    fn test(&mut self, node: NodeId, value: Value) -> Result<bool> {
        self.site = node;
        self.is_true(value)
    }

    #[inline(always)]
    pub fn is_true(&mut self, value: Value) -> Result<bool> {
        match L::truth(self, value) {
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
            return Ok(Turn::Eval(node));
        }
        match self.stack.top() {
            Value::Generator(generator) => {
                self.stack.pending.push(Pending::Item(node));
                Ok(self.resume_generator(generator, Ok(Value::Nothing))?.0)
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
            return Ok(Turn::Eval(otherwise));
        };
        self.store(item, value);
        self.defer(Pending::Loop { node, height: self.height() }, body)
    }
}
