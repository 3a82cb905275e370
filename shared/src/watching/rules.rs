//! What an observer sees of the other rules. The user wrote none of their forms, so each either
//! passes for the form that it replaced, or goes unseen.

use crate::evaluator::Note;
use crate::{
    ClosureId, Code, FrameId, Language, Machine, NodeId, Pending, Rule, Task, TaskKind, Value,
};

impl<L: Language> Machine<L> {
    /// Whether a call of `closure` will extend the frame in which that was made.
    pub fn keeps_its_frame(&self, closure: ClosureId) -> bool {
        self.opening_rule(self.heap.template(closure).body) != Some(Rule::Extend)
    }

    /// The frame in which a variable's task has just found it. `None` for a built-in.
    pub fn home_of(&self, task: Task) -> Option<FrameId> {
        let mut node = task.node;
        loop {
            node = match self.heap.nodes[node].code {
                Code::Rule { rule: Rule::LookUp { name, .. }, .. }
                    if let Some(cell) = self.find_in_chain(name) =>
                {
                    return Some(cell.frame());
                }
                Code::Rule { part, .. } => part,
                Code::Variable { place, .. } => {
                    let (home, _) = self.locate(place)?;
                    return self
                        .load(place)
                        .bound()
                        .and(Some(home))
                        .filter(|&it| it != self.builtins);
                }
                _ => return None,
            };
        }
    }

    /// Whether `node`, which is about to be evaluated, will only pass the work on to its part.
    pub(super) fn is_unseen(&self, node: NodeId) -> bool {
        let Code::Rule { rule, .. } = self.heap.nodes[node].code else { return false };
        match rule {
            Rule::TopLevel | Rule::Extend | Rule::ExtendKept | Rule::Unforced => true,
            Rule::DelayArgument(position) => !self.delays_argument(position),
            _ => false,
        }
    }

    pub(super) fn kind_of_rule(&self, rule: Rule, part: NodeId) -> TaskKind {
        match rule {
            Rule::LookUp { name, .. } => TaskKind::Variable(name),
            Rule::Assign(_) => TaskKind::Assignment,
            Rule::Delay | Rule::DelayArgument(_) => TaskKind::Delay,
            _ => self.kind_of_form(part),
        }
    }

    /// A frame is shown as soon as it is made, which is just before its body would link it.
    pub(super) fn link_early(&mut self, body: NodeId) {
        if let Some(rule @ (Rule::Extend | Rule::ExtendKept)) = self.opening_rule(body) {
            self.link_frame(rule);
        }
    }

    /// Whether the next turn, which passes `value` on, may have to force it.
    pub(super) fn is_about_to_force(&self, value: Value) -> bool {
        matches!(
            (self.stack.pending.last(), value),
            (Some(Pending::Rule(Note::Force)), Value::Thunk(_))
        )
    }

    fn opening_rule(&self, body: NodeId) -> Option<Rule> {
        match self.heap.nodes[body].code {
            Code::Generate(body) => self.opening_rule(body),
            Code::Rule { rule, .. } => Some(rule),
            _ => None,
        }
    }
}
