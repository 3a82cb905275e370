//! Chooses the plans that `direct` follows, and withdraws them when a built-in is redefined.

use smallvec::SmallVec;

use super::{Machine, Plan};
use crate::code::{Code, NodeId};
use crate::environment::{Cell, Place};
use crate::language::{Language, Operator, Shortcut};
use crate::value::Value;

/// Plans are followed by recursion, so they may nest only this deep.
const MAX_DEPTH: u8 = 32;

type Nodes = SmallVec<[NodeId; 4]>;

impl<L: Language> Machine<L> {
    /// Plans `node`, whose parts have been planned. An observer or a timer must see every form.
    pub(crate) fn plan(&mut self, node: NodeId) {
        let is_followed = self.is_watched || self.timer.is_some();
        let operation = self.operation(node);
        let candidate = match operation {
            _ if is_followed => Plan::None,
            Some((operator, first)) => self.plan_operation(operator, first),
            None => self.plan_form(node),
        };
        let operator = operation.map(|(operator, _)| operator);
        let has_effect =
            matches!(candidate, Plan::SetSlot(..) | Plan::Define(..) | Plan::Assign(..))
                || operator.is_some_and(|operator| operator.shortcut() == Shortcut::Effect);

        // Whatever is computed before the plan is sure to succeed must be pure.
        let (tentative, last): (&[NodeId], &[NodeId]) = match candidate {
            Plan::SetSlot(_, a) | Plan::Define(_, a) | Plan::Assign(_, a) | Plan::Unary(a) => {
                (&[a], &[])
            }
            Plan::Binary(_, a, b) => (&[a, b], &[]),
            Plan::Ternary(a, b, c) => (&[a, b, c], &[]),
            Plan::If(test, then, otherwise) => (&[test], &[then, otherwise]),
            Plan::And(left, right) | Plan::Or(left, right) => (&[left], &[right]),
            _ => (&[], &[]),
        };
        let nodes = &self.heap.nodes;
        let depth = tentative.iter().chain(last).map(|&part| nodes[part].plan_depth + 1).max();
        let is_sound = !matches!(candidate, Plan::None)
            && depth <= Some(MAX_DEPTH)
            && tentative.iter().all(|&part| nodes[part].is_pure)
            && last.iter().all(|&part| nodes[part].has_plan());
        let is_pure = is_sound && !has_effect && last.iter().all(|&part| nodes[part].is_pure);
        let plan = if is_sound { self.with_operands_spelt_out(candidate) } else { Plan::None };
        let node = &mut self.heap.nodes[node];
        (node.plan, node.operator, node.is_pure) = (plan, operator, is_pure);
        node.plan_depth = depth.filter(|_| is_sound).unwrap_or(0);
    }

    /// The operator and first operand of a node that is an operation, or is as good as one.
    fn operation(&self, node: NodeId) -> Option<(L::Operator, Option<NodeId>)> {
        match self.heap.nodes[node].code {
            Code::Operation { operator, first } => Some((operator, first)),
            Code::Send { selector, receiver } => Some((selector, Some(receiver))),
            Code::Call { first } => {
                let procedure = &self.heap.nodes[first];
                let Plan::Constant(Value::Primitive(id)) = procedure.plan else { return None };
                Some((self.primitive(id).shortcut?, procedure.next))
            }
            _ => None,
        }
    }

    fn plan_operation(&self, operator: L::Operator, first: Option<NodeId>) -> Plan {
        let operands = std::iter::successors(first, |&operand| self.heap.nodes[operand].next);
        match operands.take(4).collect::<Nodes>()[..] {
            _ if operator.shortcut() == Shortcut::Never => Plan::None,
            [a] => Plan::Unary(a),
            [a, b] => Plan::Binary(operator.numeric(), a, b),
            [a, b, c] => Plan::Ternary(a, b, c),
            _ => Plan::None,
        }
    }

    fn plan_form(&mut self, node: NodeId) -> Plan {
        match self.heap.nodes[node].code {
            Code::Constant(value) => Plan::Constant(value),
            Code::Variable { place, .. } => match place {
                Place::Stack(slot) => Plan::Slot(slot),
                Place::Captured { depth, slot } => Plan::Captured { depth, slot },
                Place::Global(cell) => self.plan_global(cell),
            },
            Code::Lambda(template) => Plan::Lambda(template),
            Code::Define { place: Place::Stack(slot), value } => Plan::SetSlot(slot, value),
            Code::Define { place, value } => Plan::Define(place, value),
            Code::Assign { place, value } => Plan::Assign(place, value),
            Code::If { test, then, otherwise } => Plan::If(test, then, otherwise),
            Code::And { left, right } => Plan::And(left, right),
            Code::Or { left, right } => Plan::Or(left, right),
            _ => Plan::None,
        }
    }

    fn with_operands_spelt_out(&self, plan: Plan) -> Plan {
        let of = |operand: NodeId| self.heap.nodes[operand].plan;
        match plan {
            Plan::Unary(a) => match of(a) {
                Plan::Slot(a) => Plan::OnSlot(a),
                _ => plan,
            },
            Plan::Binary(numeric, a, b) => match (of(a), of(b)) {
                (Plan::Slot(a), Plan::Slot(b)) => Plan::OnTwoSlots(numeric, a, b),
                (Plan::Slot(a), Plan::Constant(Value::Int(b))) => {
                    i32::try_from(b).map_or(plan, |b| Plan::OnSlotAndInteger(numeric, a, b))
                }
                _ => plan,
            },
            _ => plan,
        }
    }

    /// Takes for granted that a name which now means a built-in will go on meaning it.
    fn plan_global(&mut self, cell: Cell) -> Plan {
        let built_in = self.find_cell(self.builtins, self.cell_name(cell));
        let is_own = self.load(Place::Global(cell)) != Value::Unbound;
        let Some(built_in) = built_in.filter(|&built_in| built_in == cell || !is_own) else {
            return Plan::Global(cell);
        };
        if built_in != cell {
            self.assumed.insert(cell);
        }
        match self.load(Place::Global(built_in)) {
            primitive @ Value::Primitive(_) => {
                self.assumed.insert(built_in);
                Plan::Constant(primitive)
            }
            _ => Plan::Global(built_in),
        }
    }

    /// `cell` has just changed in a way that a plan may have ruled out.
    #[cold]
    pub(crate) fn stop_assuming(&mut self, cell: Cell) {
        if self.assumed.remove(&cell) {
            self.plan_everything();
        }
    }

    pub(super) fn plan_everything(&mut self) {
        let templates = self.heap.templates.slots().iter();
        let nodes: Vec<NodeId> = templates.flat_map(|template| &template.nodes).copied().collect();
        nodes.into_iter().for_each(|node| self.plan(node));
    }
}
