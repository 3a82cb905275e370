//! `eval`: one rule for each form. The comments write the forms as `--show core` does.

use super::Exit;
use crate::{Code, Language, Machine, NodeId, Pending, Result, TemplateId, Turn, Value};

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(super) fn eval(&mut self, node: NodeId) -> Result<Turn> {
        self.site = node;
        let height = self.stack.height();
        match self.heap.nodes[node].code {
            // 42
            Code::Constant(value) => Ok(Turn::Resume(value)),
            // x
            Code::Variable { place, name, whose } => {
                Ok(Turn::Resume(self.lookup(place, name, whose)?))
            }
            // (define x value)
            Code::Define { place, value } => self.defer(Pending::Define(place), value),
            // (assign x value)
            Code::Assign { place, value } => self.defer(Pending::Assign { place, node }, value),
            // (if test then otherwise)
            Code::If { test, then, otherwise } => {
                self.defer(Pending::If { test, then, otherwise }, test)
            }
            // (and left right)
            Code::And { left, right } => self.defer(Pending::And { left, right }, left),
            // (or left right)
            Code::Or { left, right } => self.defer(Pending::Or { left, right }, left),
            // (sequence first ...)
            Code::Sequence { first } => self.eval_sequence(first),
            // (lambda (parameter ...) body)
            Code::Lambda(template) => Ok(Turn::Resume(self.heap.new_closure(template, self.env))),
            // (let (name ...) value ... body)
            Code::Let { first, .. } => self.eval_operands(node, first, height),
            // (call procedure argument ...)
            Code::Call { first } => self.eval_operands(node, Some(first), height),
            // (operator operand ...)
            Code::Operation { first, .. } => self.eval_operands(node, first, height),
            // (send selector receiver argument ...)
            Code::Send { selector, receiver } => {
                self.defer(Pending::Send { node, selector, receiver }, receiver)
            }
            // (while test body otherwise)
            Code::While { test, body, otherwise } => {
                self.defer(Pending::While { node, test, body, otherwise }, test)
            }
            // (for item source body otherwise)
            Code::For { source, .. } => self.defer(Pending::For(node), source),
            // (break)
            Code::Break => self.unwind(Exit::Break, Value::Nothing),
            // (continue)
            Code::Continue => self.unwind(Exit::Continue, Value::Nothing),
            // (return value)
            Code::Return(value) => self.defer(Pending::Exit(Exit::Return), value),
            // (try error body handler)
            Code::Try { body, handler } => self.defer(Pending::Try { handler, height }, body),
            // (finally body cleanup)
            Code::Finally { body, cleanup } => {
                self.defer(Pending::Finally { cleanup, height }, body)
            }
            // (raise value)
            Code::Raise(value) => self.defer(Pending::Raise(node), value),
            // the body of (generator (parameter ...) body)
            Code::Generate(body) => {
                self.link_generator(body);
                Ok(Turn::Resume(self.make_generator(Pending::Sequence(body))))
            }
            // (yield value)
            Code::Yield(value) => self.defer(Pending::Yield(node), value),
            // (yield-from generator)
            Code::YieldFrom(generator) => self.defer(Pending::YieldFrom(node), generator),
            // only under dynamic scope or lazy order
            Code::Rule { rule, part } => self.eval_rule(node, rule, part),
        }
    }

    /// Puts `rest` off until `part` has a value.
    #[inline(always)]
    pub(super) fn defer(&mut self, rest: Pending<L::Operator>, part: NodeId) -> Result<Turn> {
        self.stack.pending.push(rest);
        Ok(Turn::Eval(part))
    }

    /// Nothing is pending during the last statement, which is why that is a tail position.
    pub(super) fn eval_sequence(&mut self, statement: NodeId) -> Result<Turn> {
        match self.heap.nodes[statement].next {
            Some(rest) => self.defer(Pending::Sequence(rest), statement),
            None => Ok(Turn::Eval(statement)),
        }
    }

    /// Evaluates the `next` operand of `node`. When there are no more, their values lie on the
    /// stack from `height` up, and `node` uses them.
    pub(crate) fn eval_operands(
        &mut self,
        node: NodeId,
        next: Option<NodeId>,
        height: u32,
    ) -> Result<Turn> {
        if let Some(operand) = next {
            let rest = self.heap.nodes[operand].next;
            return self.defer(Pending::Operands { node, rest, height }, operand);
        }
        self.site = node;
        let start = self.stack.base + height as usize;
        match self.heap.nodes[node].code {
            Code::Let { template, .. } => Ok(self.enter_block(template, start)),
            Code::Operation { operator, .. } => self.operate(operator, start),
            _ => Ok(Turn::Apply(start)),
        }
    }

    /// Evaluates the body of a block in a new frame, whose parent is the current frame.
    pub(super) fn enter_block(&mut self, template: TemplateId, start: usize) -> Turn {
        // In tail position, the call's own return will restore the environment.
        if !self.stack.is_in_tail_position() {
            self.stack.pending.push(Pending::LeaveBlock(self.env));
        }
        self.env = self.extend(self.env, template, start);
        Turn::Eval(self.heap.templates[template].body)
    }
}
