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
        let candidate = if is_followed { Plan::None } else { self.candidate(node) };
        // Whatever is computed before the plan is sure to succeed must be pure.
        let (tentative, last, is_pure): (&[NodeId], &[NodeId], bool) = match candidate {
            Plan::None => (&[], &[], false),
            Plan::Stack(_) | Plan::Constant(_) | Plan::Load(_) | Plan::Lambda(_) => {
                (&[], &[], true)
            }
            Plan::Store(_, value) | Plan::Replace(_, value) => (&[value], &[], false),
            Plan::If(test, then, otherwise) => (&[test], &[then, otherwise], true),
            Plan::And(left, right) | Plan::Or(left, right) => (&[left], &[right], true),
            Plan::Unary(a, operator) => (&[a], &[], operator.shortcut() == Shortcut::Pure),
            Plan::Binary(a, b, operator) => (&[a, b], &[], operator.shortcut() == Shortcut::Pure),
            Plan::Ternary(a, b, c, op) => (&[a, b, c], &[], op.shortcut() == Shortcut::Pure),
        };
        let nodes = &mut self.heap.nodes;
        let depth = tentative.iter().chain(last).map(|&part| nodes[part].plan_depth + 1).max();
        let depth = depth.unwrap_or(0);
        let is_sound = depth <= MAX_DEPTH
            && tentative.iter().all(|&part| nodes[part].is_pure)
            && last.iter().all(|&part| !matches!(nodes[part].plan, Plan::None));
        let is_pure = is_pure && last.iter().all(|&part| nodes[part].is_pure);
        let node = &mut nodes[node];
        (node.plan, node.is_pure, node.plan_depth) =
            if is_sound { (candidate, is_pure, depth) } else { (Plan::None, false, 0) };
    }

    fn candidate(&mut self, node: NodeId) -> Plan<L::Operator> {
        match self.heap.nodes[node].code {
            Code::Constant(value) => Plan::Constant(value),
            Code::Variable { place: Place::Stack(slot), .. } => Plan::Stack(slot),
            Code::Variable { place: Place::Global(cell), .. } => self.plan_global(cell),
            Code::Variable { place, .. } => Plan::Load(place),
            Code::Lambda(template) => Plan::Lambda(template),
            Code::Define { place, value } => Plan::Store(place, value),
            Code::Assign { place, value } => Plan::Replace(place, value),
            Code::If { test, then, otherwise } => Plan::If(test, then, otherwise),
            Code::And { left, right } => Plan::And(left, right),
            Code::Or { left, right } => Plan::Or(left, right),
            Code::Operation { operator, first } => self.plan_operation(operator, first),
            Code::Send { selector, receiver } => self.plan_operation(selector, Some(receiver)),
            Code::Call { first } => {
                let procedure = &self.heap.nodes[first];
                let Plan::Constant(Value::Primitive(id)) = procedure.plan else {
                    return Plan::None;
                };
                let shortcut = self.primitive(id).shortcut;
                shortcut
                    .map_or(Plan::None, |operator| self.plan_operation(operator, procedure.next))
            }
            _ => Plan::None,
        }
    }

    fn plan_operation(&self, operator: L::Operator, first: Option<NodeId>) -> Plan<L::Operator> {
        let operands = std::iter::successors(first, |&operand| self.heap.nodes[operand].next);
        match operands.take(4).collect::<Nodes>()[..] {
            _ if operator.shortcut() == Shortcut::Never => Plan::None,
            [a] => Plan::Unary(a, operator),
            [a, b] => Plan::Binary(a, b, operator),
            [a, b, c] => Plan::Ternary(a, b, c, operator),
            _ => Plan::None,
        }
    }

    /// Takes for granted that a name which now means a built-in will go on meaning it.
    fn plan_global(&mut self, cell: Cell) -> Plan<L::Operator> {
        let built_in = self.find_cell(self.builtins, self.cell_name(cell));
        let is_own = self.load(Place::Global(cell)) != Value::Unbound;
        let Some(built_in) = built_in.filter(|&built_in| built_in == cell || !is_own) else {
            return Plan::Load(Place::Global(cell));
        };
        if built_in != cell {
            self.assumed.insert(cell);
        }
        match self.load(Place::Global(built_in)) {
            primitive @ Value::Primitive(_) => {
                self.assumed.insert(built_in);
                Plan::Constant(primitive)
            }
            _ => Plan::Load(Place::Global(built_in)),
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
