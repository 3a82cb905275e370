//! `resume`: what each kind of pending work does with the value that it was waiting for. In the
//! comments, `_` stands where that value goes.

use super::Exit;
use crate::{Code, Language, Machine, NodeId, Pending, Result, Turn, Value};

const DONE: Result<Turn> = Ok(Turn::Resume(Value::Nothing));

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(super) fn resume(&mut self, value: Value) -> Result<Turn> {
        let pass_on = Ok(Turn::Resume(value));
        match self.stack.pop() {
            // (define x _)
            Pending::Define(place) => {
                self.define(place, value);
                DONE
            }
            // (assign x _)
            Pending::Assign { place, node } => {
                self.site = node;
                self.assign(place, value).and(DONE)
            }
            // (if _ then otherwise)
            Pending::If { test, then, otherwise } => {
                Ok(Turn::Eval(if self.test(test, value)? { then } else { otherwise }))
            }
            // (and _ right)
            Pending::And { left, right } => match self.test(left, value)? {
                true => Ok(Turn::Eval(right)),
                false => pass_on,
            },
            // (or _ right)
            Pending::Or { left, right } => match self.test(left, value)? {
                true => pass_on,
                false => Ok(Turn::Eval(right)),
            },
            // (sequence _ rest ...)
            Pending::Sequence(rest) => self.eval_sequence(rest),
            // (call ... _ rest ...), and likewise for `let` and operations
            Pending::Operands { node, rest, height } => {
                self.stack.values.push(value);
                self.eval_operands(node, rest, height)
            }
            // (send selector _ argument ...)
            Pending::Send { node, selector, receiver } => {
                self.site = node;
                let height = self.stack.height();
                let (procedure, first_argument) = L::select(self, selector, value)?;
                self.stack.values.push(procedure);
                self.stack.values.extend(first_argument);
                self.eval_operands(node, self.heap.nodes[receiver].next, height)
            }
            // (lambda (parameter ...) _)
            Pending::Return(caller) => {
                self.return_to(caller);
                pass_on
            }
            // (let (name ...) value ... _)
            Pending::LeaveBlock(env) => {
                self.env = env;
                pass_on
            }
            // (while _ body otherwise)
            Pending::While { node, test, body, otherwise } => match self.test(test, value)? {
                true => self.defer(Pending::Loop { node, height: self.stack.height() }, body),
                false => Ok(Turn::Eval(otherwise)),
            },
            // (for item _ body otherwise): the iterator stays on the stack until the loop ends.
            Pending::For(node) => {
                self.stack.values.push(value);
                self.repeat(node)
            }
            // (for _ source body otherwise)
            Pending::Item { node, item, body, otherwise } => {
                if self.is_exhausted(self.stack.top(), value) {
                    self.stack.values.pop();
                    return Ok(Turn::Eval(otherwise));
                }
                self.define(item, value);
                self.defer(Pending::Loop { node, height: self.stack.height() }, body)
            }
            // (while test _ otherwise) and (for item source _ otherwise)
            Pending::Loop { node, .. } => self.repeat(node),
            // (return _)
            Pending::Exit(exit) => self.unwind(exit, value),
            // (try error _ handler) and (try error body _): only errors concern them.
            Pending::Try { .. } | Pending::Handling(_) | Pending::Catch { .. } => pass_on,
            // (finally _ cleanup)
            Pending::Finally { cleanup, .. } => {
                self.defer(Pending::Cleanup(Exit::Normal, value), cleanup)
            }
            // (finally body _)
            Pending::Cleanup(exit, value) => self.after_cleanup(exit, value),
            // (raise _)
            Pending::Raise(node) => {
                self.site = node;
                Err(L::raise(self, value))
            }
            // (yield _)
            Pending::Yield(node) => Ok(self.pause_generator(node, value, None)),
            // (yield-from _): the inner generator stays on the stack until it finishes.
            Pending::YieldFrom(node) => {
                self.stack.values.push(value);
                self.delegate(node, Value::Nothing)
            }
            Pending::Sent(node) => self.delegate(node, value),
            Pending::Yielded(node) => self.yield_on(node, value),
            // (generator (parameter ...) _)
            Pending::Generator(generator) => {
                self.finish_generator(generator);
                pass_on
            }
            // Compiled code was waiting: it goes on, with the value in its next free register.
            Pending::Compiled(address) => {
                self.stack.values.push(value);
                Ok(Turn::Execute(address))
            }
            // A built-in was waiting: it goes on, as an operation on what it saved and the value.
            Pending::Then(operator) => {
                self.stack.values.push(value);
                self.operate(operator, self.stack.values.len() - 2)
            }
            Pending::Rule(note) => self.resume_rule(note, value),
            Pending::Watch(_) => pass_on,
            // Nothing is left, unless a continuation has moved older calls to the heap.
            Pending::Finish if self.restore_older_call() => pass_on,
            Pending::Finish => {
                self.stack.values.push(value);
                Ok(Turn::Finish)
            }
        }
    }

    /// Whether `value`, which came from `node`, counts as true.
    fn test(&mut self, node: NodeId, value: Value) -> Result<bool> {
        self.site = node;
        self.is_true(value)
    }

    /// Takes a step, and starts another turn of a loop.
    fn repeat(&mut self, node: NodeId) -> Result<Turn> {
        self.site = node;
        self.step()?;
        let Code::For { item, body, otherwise, .. } = self.heap.nodes[node].code else {
            return Ok(Turn::Eval(node));
        };
        self.stack.pending.push(Pending::Item { node, item, body, otherwise });
        self.advance()
    }
}
