//! The fast path: direct evaluation of forms that call nothing, such as `(- n 1)` or `i += 1`.
//!
//! Such a form needs no pending work, so it can be computed on the spot. Each node has a [`Plan`]
//! that says how. Following a plan may fail at any point (an operand is a string, a variable is
//! unbound); nothing has changed by then, so the machine just takes the ordinary rule, which also
//! reports any error. Remove this file, and programs would mean the same, only slower.

use super::Machine;
use crate::code::{Code, NodeId, TemplateId};
use crate::environment::Place;
use crate::language::Language;
use crate::value::Value;

#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Plan<Operator> {
    None,
    Stack(u32),
    Constant(Value),
    Load(Place),
    Lambda(TemplateId),
    Store(Place, NodeId),
    /// As `Store`, for a variable that must have a value already.
    Replace(Place, NodeId),
    If(NodeId, NodeId, NodeId),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    Unary(NodeId, Operator),
    Binary(NodeId, NodeId, Operator),
    Ternary(NodeId, NodeId, NodeId, Operator),
}

impl<L: Language> Machine<L> {
    #[inline(always)]
    pub(super) fn direct(&mut self, node: NodeId) -> Option<Value> {
        match self.heap.nodes[node].plan {
            Plan::None => None,
            Plan::Stack(slot) => self.load(Place::Stack(slot)).bound(),
            Plan::Constant(value) => Some(value),
            _ => self.follow(node),
        }
    }

    #[inline(always)]
    pub(super) fn direct_test(&mut self, test: NodeId) -> Option<bool> {
        if !self.heap.nodes[test].is_pure {
            return None;
        }
        let value = self.direct(test)?;
        L::truth(self, value)
    }

    /// Does what it can of a form whose value is not wanted, and gives the part that is left.
    #[inline(always)]
    pub(super) fn direct_statement(&mut self, mut node: NodeId) -> Option<NodeId> {
        while self.direct(node).is_none() {
            let Code::If { test, then, otherwise } = self.heap.nodes[node].code else {
                return Some(node);
            };
            let Some(truth) = self.direct_test(test) else { return Some(node) };
            node = if truth { then } else { otherwise };
        }
        None
    }

    /// Tries the language's quick answer on the operands that are on the stack from `start` up.
    #[inline(never)]
    pub(super) fn shortcut(&mut self, operator: L::Operator, start: usize) -> Option<Value> {
        match self.stack.values[start..] {
            [a] => L::unary(self, operator, a),
            [a, b] => L::binary(self, operator, a, b),
            [a, b, c] => L::ternary(self, operator, [a, b, c]),
            _ => None,
        }
    }

    #[inline(never)]
    fn follow(&mut self, node: NodeId) -> Option<Value> {
        match self.heap.nodes[node].plan {
            Plan::None => None,
            Plan::Stack(slot) => self.load(Place::Stack(slot)).bound(),
            Plan::Constant(value) => Some(value),
            Plan::Load(place) => self.load(place).bound(),
            Plan::Lambda(template) => Some(self.heap.new_closure(template, self.env.frame)),
            Plan::Store(place, value) => {
                let value = self.direct(value)?;
                self.store(place, value);
                Some(Value::Nothing)
            }
            Plan::Replace(place, value) => {
                let value = self.direct(value)?;
                self.load(place).bound()?;
                self.store(place, value);
                Some(Value::Nothing)
            }
            Plan::If(test, then, otherwise) => {
                let value = self.direct(test)?;
                self.direct(if L::truth(self, value)? { then } else { otherwise })
            }
            Plan::And(left, right) => {
                let value = self.direct(left)?;
                if L::truth(self, value)? { self.direct(right) } else { Some(value) }
            }
            Plan::Or(left, right) => {
                let value = self.direct(left)?;
                if L::truth(self, value)? { Some(value) } else { self.direct(right) }
            }
            Plan::Unary(a, operator) => {
                let a = self.direct(a)?;
                L::unary(self, operator, a)
            }
            Plan::Binary(a, b, operator) => {
                let (a, b) = (self.direct(a)?, self.direct(b)?);
                L::binary(self, operator, a, b)
            }
            Plan::Ternary(a, b, c, operator) => {
                let operands = [self.direct(a)?, self.direct(b)?, self.direct(c)?];
                L::ternary(self, operator, operands)
            }
        }
    }
}
