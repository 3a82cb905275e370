//! `eval`: one rule for each form.
//!
//! `direct` is only a short cut. On a first reading, suppose that it always gives `None`.

use super::direct::Progress;
use super::stack::Pending;
use super::unwind::Exit;
use super::{Machine, Turn};
use crate::code::{Code, NodeId};
use crate::error::Result;
use crate::language::Language;
use crate::value::Value;

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(super) fn eval(&mut self, node: NodeId) -> Result<Turn> {
        if self.heap.nodes[node].has_plan()
            && let Some(value) = self.direct(node)
        {
            return Ok(Turn::Resume(value));
        }
        self.site = node;
        match self.heap.nodes[node].code {
            Code::Constant(value) => Ok(Turn::Resume(value)),
            Code::Variable { place, name, whose } => {
                self.lookup(place, name, whose).map(Turn::Resume)
            }
            Code::Define { place, value } => self.defer(Pending::Define(place), value),
            Code::Assign { place, value } => self.defer(Pending::Assign { place, node }, value),
            Code::If { test, then, otherwise } => match self.direct(test) {
                Some(value) => self.choose(test, value, then, otherwise),
                None => self.defer(Pending::If { test, then, otherwise }, test),
            },
            Code::And { left, right } => self.defer(Pending::And { left, right }, left),
            Code::Or { left, right } => self.defer(Pending::Or { left, right }, left),
            Code::Sequence { first } => self.eval_sequence(first),
            Code::Lambda(template) => {
                Ok(Turn::Resume(self.heap.new_closure(template, self.env.frame)))
            }
            Code::Call { first } => self.eval_operands(node, Some(first), self.height()),
            Code::Let { first, .. } => self.eval_operands(node, first, self.height()),
            Code::Operation { first, .. } => self.eval_operands(node, first, self.height()),
            Code::Send { selector, receiver } => match self.direct(receiver) {
                Some(value) => self.send(node, selector, receiver, value),
                None => self.defer(Pending::Send(node), receiver),
            },
            Code::While { test, body, otherwise } => match self.direct(test) {
                Some(value) => self.loop_if(node, test, value, body, otherwise),
                None => self.defer(Pending::While { node, test, body, otherwise }, test),
            },
            Code::For { source, .. } => self.defer(Pending::For(node), source),
            Code::Break => self.unwind(Exit::Break, Value::Nothing),
            Code::Continue => self.unwind(Exit::Continue, Value::Nothing),
            Code::Return(value) => match self.direct(value) {
                Some(value) => self.unwind(Exit::Return, value),
                None => self.defer(Pending::Exit(Exit::Return), value),
            },
            Code::Try { body, caught, handler } => {
                self.defer(Pending::Try { caught, handler, height: self.height() }, body)
            }
            Code::Finally { body, cleanup } => {
                self.defer(Pending::Finally { cleanup, height: self.height() }, body)
            }
            Code::Raise(value) => self.defer(Pending::Raise(node), value),
            Code::Generate(body) => Ok(Turn::Resume(self.make_generator(body))),
            Code::Yield(value) => match self.direct(value) {
                Some(value) => Ok(Turn::Resume(self.pause_generator(node, value))),
                None => self.defer(Pending::Yield(node), value),
            },
            Code::Rule { rule, part } => Ok(self.eval_rule(node, rule, part)?.turn),
        }
    }

    /// Puts `rest` off until `part` has a value.
    #[inline(always)]
    pub(super) fn defer(&mut self, rest: Pending<L::Operator>, part: NodeId) -> Result<Turn> {
        self.stack.pending.push(rest);
        Ok(Turn::eval(part))
    }

    /// Evaluates each statement with the rest pending. Nothing is pending during the last, which
    /// is why that is a tail position.
    #[inline(always)]
    pub(super) fn eval_sequence(&mut self, mut statement: NodeId) -> Result<Turn> {
        while let Some(rest) = self.heap.nodes[statement].next {
            match self.direct_statement(statement)? {
                Progress::Done => statement = rest,
                Progress::Left(part) => return self.defer(Pending::Sequence(rest), part),
                Progress::Returning(result) => return Ok(Turn::eval(result)),
            }
        }
        Ok(Turn::eval(statement))
    }

    /// Pushes the values of the `rest` of `node`'s operands, left to right, and then uses them.
    /// They start at `height`.
    #[inline(always)]
    pub(super) fn eval_operands(
        &mut self,
        node: NodeId,
        mut rest: Option<NodeId>,
        height: u32,
    ) -> Result<Turn> {
        while let Some(operand) = rest {
            rest = self.heap.nodes[operand].next;
            match self.direct(operand) {
                Some(value) => self.stack.values.push(value),
                None => return self.defer(Pending::Operands { node, rest, height }, operand),
            }
        }
        self.site = node;
        let start = self.env.base + height as usize;
        match self.heap.nodes[node].code {
            Code::Operation { operator, .. } => self.operate(operator, start),
            Code::Let { template, .. } => Ok(self.enter_let(template, start)),
            _ => Ok(Turn::Apply(start)),
        }
    }

    /// A method call is a call whose procedure the receiver chooses.
    #[inline(always)]
    pub(super) fn send(
        &mut self,
        node: NodeId,
        selector: L::Operator,
        receiver: NodeId,
        value: Value,
    ) -> Result<Turn> {
        self.site = node;
        let height = self.height();
        let (procedure, first_argument) = L::select(self, selector, value)?;
        if let Value::Closure(_) = procedure {
            self.note_miss();
        }
        self.stack.values.push(procedure);
        if let Some(argument) = first_argument {
            self.stack.values.push(argument);
        }
        self.eval_operands(node, self.heap.nodes[receiver].next, height)
    }
}
