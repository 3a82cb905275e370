//! Chooses the plans that `direct` follows, and withdraws them when a built-in is redefined.

use smallvec::{SmallVec, smallvec};

use super::direct::MAX_OPERANDS;
use super::{Machine, Plan};
use crate::code::{Code, NodeId};
use crate::environment::{Cell, Place};
use crate::language::{Language, Operator, Shortcut, Unpacking};
use crate::value::Value;

/// Plans are followed by recursion, so they may nest only this deep.
const MAX_DEPTH: u8 = 32;

type Nodes = SmallVec<[NodeId; 4]>;

impl<L: Language> Machine<L> {
    /// Plans `node`, whose parts have been planned. An observer or a timer must see every form.
    pub(crate) fn plan(&mut self, node: NodeId) {
        let is_followed = self.is_followed();
        let operation = self.operation(node);
        let candidate = match operation {
            _ if is_followed => Plan::None,
            Some((operator, first)) => self.plan_operation(operator, first),
            None => self.plan_form(node),
        };
        let operator = operation.map(|(operator, _)| operator);
        let is_store = matches!(candidate, Plan::SetSlot(..) | Plan::Define(..) | Plan::Assign(..));
        let has_effect = is_store
            || matches!(candidate, Plan::Unpack { .. })
            || operator.is_some_and(|operator| operator.shortcut() == Shortcut::Effect);

        let (tentative, last) =
            self.planned_parts(candidate, operation.and_then(|(_, first)| first));
        for &part in if is_store { &last } else { &tentative } {
            self.heap.nodes[part].whole = Some(node);
        }
        let nodes = &self.heap.nodes;
        let depth = tentative.iter().chain(&last).map(|&part| nodes[part].plan_depth + 1).max();
        let is_sound = !matches!(candidate, Plan::None)
            && depth <= Some(MAX_DEPTH)
            && tentative.iter().all(|&part| nodes[part].is_pure)
            && last.iter().all(|&part| nodes[part].has_plan());
        let is_pure = is_sound && !has_effect && last.iter().all(|&part| nodes[part].is_pure);
        let plan = if is_sound { self.with_operands_spelt_out(candidate) } else { Plan::None };
        let may_be_direct = is_sound || !is_followed && self.has_direct_way(node);
        let node = &mut self.heap.nodes[node];
        (node.plan, node.operator, node.is_pure) = (plan, operator, is_pure);
        (node.may_be_direct, node.misses) = (may_be_direct, 0);
        node.plan_depth = depth.filter(|_| is_sound).unwrap_or(0);
    }

    /// The parts that are computed before `plan` is sure to succeed, and so must be pure, and then
    /// those after which nothing can fail.
    fn planned_parts(&self, plan: Plan, operands: Option<NodeId>) -> (Nodes, Nodes) {
        match plan {
            Plan::None => Default::default(),
            Plan::SetSlot(_, a) | Plan::Define(_, a) | Plan::Assign(_, a) => {
                (smallvec![], smallvec![a])
            }
            Plan::If(test, then, otherwise) => (smallvec![test], smallvec![then, otherwise]),
            Plan::And(left, right) | Plan::Or(left, right) => (smallvec![left], smallvec![right]),
            _ => (self.list(operands).collect(), smallvec![]),
        }
    }

    /// Whether `spin` may get through a statement that has no plan of its own.
    fn has_direct_way(&self, statement: NodeId) -> bool {
        let nodes = &self.heap.nodes;
        match nodes[statement].code {
            Code::If { test, then, otherwise } => {
                nodes[test].has_plan()
                    && (nodes[then].may_be_direct || nodes[otherwise].may_be_direct)
            }
            Code::Sequence { first } => {
                self.list(Some(first)).all(|step| nodes[step].may_be_direct)
            }
            Code::Yield(value) => nodes[value].has_plan(),
            Code::Continue => true,
            _ => false,
        }
    }

    fn list(&self, first: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        std::iter::successors(first, |&node| self.heap.nodes[node].next)
    }

    /// The operator and first operand of a node that is an operation, or is as good as one.
    fn operation(&self, node: NodeId) -> Option<(L::Operator, Option<NodeId>)> {
        match self.heap.nodes[node].code {
            Code::Operation { operator, first } => Some((operator, first)),
            Code::Send { selector, receiver } => Some((selector, Some(receiver))),
            Code::Call { first } => {
                let procedure = &self.heap.nodes[first];
                let Plan::Constant(built_in) = procedure.plan else { return None };
                Some((self.shortcut_of(built_in)?, procedure.next))
            }
            _ => None,
        }
    }

    fn shortcut_of(&self, built_in: Value) -> Option<L::Operator> {
        let Value::Primitive(id) = L::primitive_behind(self, built_in).unwrap_or(built_in) else {
            return None;
        };
        self.primitive(id).shortcut
    }

    fn plan_operation(&self, operator: L::Operator, first: Option<NodeId>) -> Plan {
        match self.list(first).take(MAX_OPERANDS + 1).collect::<Nodes>()[..] {
            _ if operator.shortcut() == Shortcut::Never => Plan::None,
            [a] => Plan::Unary(a),
            [a, b] if operator.is_subscript() => Plan::Subscript(a, b),
            [a, b] => Plan::Binary(operator.numeric(), a, b),
            [a, b, c] => Plan::Ternary(a, b, c),
            ref all if operator.is_variadic() && all.len() <= MAX_OPERANDS => Plan::Variadic(first),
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
            Code::Sequence { first } => self.plan_unpacking(first).unwrap_or(Plan::None),
            _ => Plan::None,
        }
    }

    /// Recognises `whole = unpack(whole); a = part 0 of whole; b = part 1 of whole`, and so on.
    fn plan_unpacking(&self, check: NodeId) -> Option<Plan> {
        let step_of = |statement: NodeId| {
            let Code::Define { value, .. } = self.heap.nodes[statement].code else { return None };
            let Plan::OnSlot(slot) = self.heap.nodes[value].plan else { return None };
            Some((self.heap.nodes[value].operator?.unpacking()?, slot))
        };
        let (Unpacking::Whole(count @ 2..=4), slot) = step_of(check)? else { return None };
        let first = self.heap.nodes[check].next?;
        let expected = (0..count).map(|position| Some((Unpacking::Part(position), slot)));
        self.list(Some(first)).map(step_of).eq(expected).then_some(Plan::Unpack {
            slot,
            count,
            first,
        })
    }

    fn with_operands_spelt_out(&self, plan: Plan) -> Plan {
        let of = |operand: NodeId| self.heap.nodes[operand].plan;
        match plan {
            Plan::Unary(a) => match of(a) {
                Plan::Slot(a) => Plan::OnSlot(a),
                _ => plan,
            },
            Plan::Subscript(a, b) if let (Plan::Slot(a), Plan::Slot(b)) = (of(a), of(b)) => {
                Plan::SubscriptOfSlots(a, b)
            }
            Plan::Binary(numeric, a, b) => match (of(a), of(b)) {
                (Plan::Slot(a), Plan::Slot(b)) => Plan::OnTwoSlots(numeric, a, b),
                (Plan::Slot(a), Plan::Constant(b)) => Plan::OnSlotAndConstant(numeric, a, b),
                (_, Plan::Constant(b)) => Plan::WithConstant(numeric, a, b),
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
            value if matches!(value, Value::Primitive(_)) || self.shortcut_of(value).is_some() => {
                self.assumed.insert(built_in);
                Plan::Constant(value)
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
