//! The fast path: direct evaluation of forms that call nothing, such as `(- n 1)` or `i += 1`.
//!
//! Such a form needs no pending work, so it can be computed on the spot. Each node has a [`Plan`]
//! that says how. Following a plan may fail at any point (an operand is a string, a variable is
//! unbound); nothing has changed by then, so the machine just takes the ordinary rule, which also
//! reports any error. Without this file programs would mean the same, and only run slower.

use super::Machine;
use super::stack::Pending;
use crate::code::{Code, Node, NodeId, TemplateId};
use crate::environment::{Cell, Place};
use crate::error::Result;
use crate::language::{Language, Operator, Shortcut};
use crate::number::Numeric;
use crate::value::Value;

/// The plan of an operation leaves its operator in `Node::operator`.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Plan {
    None,
    Constant(Value),
    Slot(u32),
    Captured {
        depth: u32,
        slot: u32,
    },
    Global(Cell),
    Lambda(TemplateId),
    SetSlot(u32, NodeId),
    Define(Place, NodeId),
    /// As `Define`, for a variable that must have a value already.
    Assign(Place, NodeId),
    If(NodeId, NodeId, NodeId),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    Unary(NodeId),
    Binary(Numeric, NodeId, NodeId),
    Ternary(NodeId, NodeId, NodeId),
    /// An operation on this list of operands.
    Variadic(Option<NodeId>),
    /// A sequence that gives the `count` parts of what is in `slot` to variables. The definitions
    /// of those begin at `first`.
    Unpack {
        slot: u32,
        count: u32,
        first: NodeId,
    },
    // The commonest operations have their operands spelt out: `(car x)`, `n - 1`, `a < b`.
    OnSlot(u32),
    OnSlotAndConstant(Numeric, u32, Value),
    OnTwoSlots(Numeric, u32, u32),
    WithConstant(Numeric, NodeId, Value),
    /// `a[i]`
    Subscript(NodeId, NodeId),
    SubscriptOfSlots(u32, u32),
}

/// The most operands of a `Plan::Variadic`.
pub(super) const MAX_OPERANDS: usize = 8;

/// How far the fast path got with a statement.
pub(super) enum Progress {
    Done,
    /// This part of it needs the ordinary rule.
    Left(NodeId),
    /// It is a `return` with nothing to unwind, as in a base case, and this is its operand.
    Returning(NodeId),
}

impl<L: Language> Machine<L> {
    /// Each larger plan has a function of its own, so that it pays only for the registers it uses.
    #[inline(always)]
    pub(super) fn direct(&mut self, node: NodeId) -> Option<Value> {
        match self.heap.nodes[node].plan {
            Plan::None => None,
            Plan::Constant(value) => Some(value),
            Plan::Slot(slot) => self.slot(slot),
            Plan::Captured { depth, slot } => self.load(Place::Captured { depth, slot }).bound(),
            Plan::Global(cell) => self.load(Place::Global(cell)).bound(),
            Plan::Lambda(template) => Some(self.heap.new_closure(template, self.env.frame)),
            Plan::SetSlot(slot, value) => self.direct_set_slot(slot, value),
            Plan::Define(place, value) => self.direct_define(place, value),
            Plan::Assign(place, value) => self.direct_assign(place, value),
            Plan::If(test, then, otherwise) => self.direct_if(test, then, otherwise),
            Plan::And(left, right) => self.direct_unless(left, false, right),
            Plan::Or(left, right) => self.direct_unless(left, true, right),
            Plan::Unary(a) => self.direct_unary(node, a),
            Plan::Binary(numeric, a, b) => self.direct_binary(node, numeric, a, b),
            Plan::Ternary(a, b, c) => self.direct_ternary(node, a, b, c),
            Plan::Variadic(first) => self.direct_variadic(node, first),
            Plan::Unpack { slot, count, first } => self.direct_unpack(slot, count, first),
            Plan::WithConstant(numeric, a, b) => self.with_constant(node, numeric, a, b),
            Plan::Subscript(a, b) => self.direct_subscript(node, a, b),
            Plan::SubscriptOfSlots(a, b) => self.subscript_of_slots(node, a, b),
            Plan::OnSlot(a) => self.on_slot(node, a),
            Plan::OnSlotAndConstant(numeric, a, b) => {
                self.on_slot_and_constant(node, numeric, a, b)
            }
            Plan::OnTwoSlots(numeric, a, b) => self.on_two_slots(node, numeric, a, b),
        }
    }

    /// Does as much of a statement as needs no pending work, choosing branches on the way.
    #[inline(always)]
    pub(super) fn direct_statement(&mut self, mut node: NodeId) -> Result<Progress> {
        loop {
            if self.heap.nodes[node].has_plan() && self.direct(node).is_some() {
                return Ok(Progress::Done);
            }
            let code = self.heap.nodes[node].code;
            match code {
                Code::If { test, then, otherwise } if let Some(value) = self.direct(test) => {
                    node = if self.test(test, value)? { then } else { otherwise };
                }
                Code::Return(result)
                    if let Some(Pending::Return(_)) = self.stack.pending.last() =>
                {
                    return Ok(Progress::Returning(result));
                }
                _ => return Ok(Progress::Left(node)),
            }
        }
    }

    /// Tries the quick answers on the operands that are on the stack from `start` up.
    #[inline(always)]
    pub(super) fn shortcut(&mut self, operator: L::Operator, start: usize) -> Option<Value> {
        let answer = match self.stack.values[start..] {
            [a, b] if let Some(result) = operator.numeric().apply(a, b) => Some(result),
            _ => self.ask_language(operator, start),
        };
        if answer.is_some() {
            self.note_hit()
        } else {
            self.note_miss()
        }
        answer
    }

    #[inline(never)]
    fn ask_language(&mut self, operator: L::Operator, start: usize) -> Option<Value> {
        match self.stack.values[start..] {
            _ if operator.shortcut() == Shortcut::Never => None,
            [a] => L::unary(self, operator, a),
            [a, b] => L::binary(self, operator, a, b),
            [a, b, c] => L::ternary(self, operator, [a, b, c]),
            _ => None,
        }
    }

    /// The quick answer for a `Pending::Then`, whose saved value is on top of the stack.
    #[inline(always)]
    pub(super) fn direct_sequel(&mut self, operator: L::Operator, value: Value) -> Option<Value> {
        if operator.shortcut() == Shortcut::Never {
            return None;
        }
        let result = L::binary(self, operator, self.stack.top(), value)?;
        self.stack.values.pop();
        Some(result)
    }

    #[inline(always)]
    fn slot(&self, slot: u32) -> Option<Value> {
        self.stack.values.get(self.env.base + slot as usize)?.bound()
    }

    #[inline(never)]
    fn direct_set_slot(&mut self, slot: u32, value: NodeId) -> Option<Value> {
        let value = self.direct(value)?;
        self.store(Place::Stack(slot), value);
        Some(Value::Nothing)
    }

    #[inline(never)]
    fn direct_define(&mut self, place: Place, value: NodeId) -> Option<Value> {
        let value = self.direct(value)?;
        self.store(place, value);
        Some(Value::Nothing)
    }

    #[inline(never)]
    fn direct_assign(&mut self, place: Place, value: NodeId) -> Option<Value> {
        self.load(place).bound()?;
        self.direct_define(place, value)
    }

    #[inline(never)]
    fn direct_if(&mut self, test: NodeId, then: NodeId, otherwise: NodeId) -> Option<Value> {
        let value = self.direct(test)?;
        if self.quick_truth(value)? { self.direct(then) } else { self.direct(otherwise) }
    }

    /// The value of `right`, unless the truth of `left` is `deciding`.
    #[inline(never)]
    fn direct_unless(&mut self, left: NodeId, deciding: bool, right: NodeId) -> Option<Value> {
        let value = self.direct(left)?;
        if self.quick_truth(value)? == deciding { Some(value) } else { self.direct(right) }
    }

    #[inline(always)]
    pub(super) fn quick_truth(&self, value: Value) -> Option<bool> {
        let is_boolean = matches!(value, Value::True | Value::False);
        if is_boolean { Some(matches!(value, Value::True)) } else { L::truth(self, value) }
    }

    #[inline(never)]
    fn direct_unary(&mut self, node: NodeId, a: NodeId) -> Option<Value> {
        let a = self.direct(a)?;
        L::unary(self, self.heap.nodes[node].operator?, a)
    }

    #[inline(never)]
    fn direct_binary(
        &mut self,
        node: NodeId,
        numeric: Numeric,
        a: NodeId,
        b: NodeId,
    ) -> Option<Value> {
        let (a, b) = (self.direct(a)?, self.direct(b)?);
        numeric.apply(a, b).or_else(|| self.binary(node, a, b))
    }

    #[inline(never)]
    fn direct_ternary(&mut self, node: NodeId, a: NodeId, b: NodeId, c: NodeId) -> Option<Value> {
        let operands = [self.direct(a)?, self.direct(b)?, self.direct(c)?];
        L::ternary(self, self.heap.nodes[node].operator?, operands)
    }

    #[inline(never)]
    fn direct_variadic(&mut self, node: NodeId, mut rest: Option<NodeId>) -> Option<Value> {
        let (mut operands, mut count) = ([Value::Nothing; MAX_OPERANDS], 0);
        while let Some(operand) = rest {
            operands[count] = self.direct(operand)?;
            (rest, count) = (self.heap.nodes[operand].next, count + 1);
        }
        L::variadic(self, self.heap.nodes[node].operator?, &operands[..count])
    }

    #[inline(never)]
    fn direct_unpack(&mut self, slot: u32, count: u32, first: NodeId) -> Option<Value> {
        let parts = match *L::parts(&self.heap, self.slot(slot)?)? {
            [a, b] if count == 2 => [a, b, b, b],
            [a, b, c] if count == 3 => [a, b, c, c],
            [a, b, c, d] if count == 4 => [a, b, c, d],
            _ => return None,
        };
        let mut definition = first;
        for &part in &parts {
            let Node { code: Code::Define { place, .. }, next, .. } = self.heap.nodes[definition]
            else {
                break;
            };
            self.store(place, part);
            let Some(next) = next else { break };
            definition = next;
        }
        Some(Value::Nothing)
    }

    #[inline(never)]
    fn with_constant(
        &mut self,
        node: NodeId,
        numeric: Numeric,
        a: NodeId,
        b: Value,
    ) -> Option<Value> {
        let a = self.direct(a)?;
        numeric.apply(a, b).or_else(|| self.binary(node, a, b))
    }

    #[inline(never)]
    fn on_slot(&mut self, node: NodeId, a: u32) -> Option<Value> {
        L::unary(self, self.heap.nodes[node].operator?, self.slot(a)?)
    }

    #[inline(never)]
    fn on_slot_and_constant(
        &mut self,
        node: NodeId,
        numeric: Numeric,
        a: u32,
        b: Value,
    ) -> Option<Value> {
        let a = self.slot(a)?;
        numeric.apply(a, b).or_else(|| self.binary(node, a, b))
    }

    #[inline(never)]
    fn on_two_slots(&mut self, node: NodeId, numeric: Numeric, a: u32, b: u32) -> Option<Value> {
        let (a, b) = (self.slot(a)?, self.slot(b)?);
        numeric.apply(a, b).or_else(|| self.binary(node, a, b))
    }

    #[inline(never)]
    fn direct_subscript(&mut self, node: NodeId, a: NodeId, b: NodeId) -> Option<Value> {
        let (a, b) = (self.direct(a)?, self.direct(b)?);
        self.part(a, b).or_else(|| self.binary(node, a, b))
    }

    #[inline(never)]
    fn subscript_of_slots(&mut self, node: NodeId, a: u32, b: u32) -> Option<Value> {
        let (a, b) = (self.slot(a)?, self.slot(b)?);
        self.part(a, b).or_else(|| self.binary(node, a, b))
    }

    #[inline(always)]
    fn part(&self, whole: Value, position: Value) -> Option<Value> {
        let Value::Int(position) = position else { return None };
        L::parts(&self.heap, whole)?.get(usize::try_from(position).ok()?).copied()
    }

    #[inline(never)]
    fn binary(&mut self, node: NodeId, a: Value, b: Value) -> Option<Value> {
        L::binary(self, self.heap.nodes[node].operator?, a, b)
    }
}
