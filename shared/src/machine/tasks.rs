//! While it is watched, the machine leaves a mark on its stack for each task that it begins. Being
//! pending work, the marks go wherever generators and continuations take the rest of it.

use super::Machine;
use super::stack::Pending;
use crate::code::{Code, NodeId, TemplateId};
use crate::environment::Place;
use crate::language::{Language, Operator};
use crate::observer::{Role, Task, TaskKind};
use crate::source::Span;
use crate::value::{ClosureId, FrameId, Value};

#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub(crate) struct Mark {
    serial: u32,
    /// The form, or the body of the block or call.
    node: NodeId,
    pub frame: FrameId,
    begun: Begun,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Begun {
    Form,
    Test,
    Block,
    Call,
    LibraryCall,
    Program,
    Force,
}

impl Mark {
    pub(super) fn form(self) -> Option<NodeId> {
        matches!(self.begun, Begun::Form | Begun::Test).then_some(self.node)
    }
}

impl<L: Language> Machine<L> {
    /// The tasks that have begun under watch and are not finished, innermost first.
    pub fn open_tasks(&self) -> impl Iterator<Item = Task> {
        let links =
            std::iter::successors(self.stack.older, |&link| self.heap.continuations[link].older);
        let older = links.flat_map(|link| self.heap.continuations[link].call.pending.iter().rev());
        self.stack.pending.iter().rev().chain(older).filter_map(|work| match *work {
            Pending::Watch(mark) => Some(self.task(mark)),
            _ => None,
        })
    }

    /// The text of the statement or operand that follows a task's form.
    pub fn next_form(&self, task: Task) -> Option<Span> {
        Some(self.heap.nodes[self.heap.nodes[task.node].next?].span)
    }

    /// The text of each form directly inside a task's form.
    pub fn parts_of(&self, task: Task) -> Vec<Span> {
        self.heap.parts(task.node).into_iter().map(|part| self.heap.nodes[part].span).collect()
    }

    /// Each mention of a variable within a task's form, if the variable is not a global and has a
    /// value by now. That is what the substitution model would have put in its place.
    pub fn known_variables(&self, task: Task) -> Vec<(Span, Value)> {
        self.variables_within(task.node, task.frame, 0)
    }

    /// As `known_variables`, for the body of a procedure that has not been called.
    pub fn captured_variables(&self, closure: ClosureId) -> Vec<(Span, Value)> {
        self.variables_within(self.heap.template(closure).entry.body, self.heap[closure].frame, 1)
    }

    /// `unmade` counts the frames that will lie between `node` and `frame`.
    pub(super) fn variables_within(
        &self,
        node: NodeId,
        frame: FrameId,
        unmade: u32,
    ) -> Vec<(Span, Value)> {
        let (mut found, mut waiting) = (Vec::new(), vec![(node, unmade)]);
        while let Some((id, unmade)) = waiting.pop() {
            let node = &self.heap.nodes[id];
            waiting.extend(self.heap.parts(id).into_iter().map(|part| (part, unmade)));
            match node.code {
                Code::Lambda(template) | Code::Let { template, .. } => {
                    waiting.push((self.heap.templates[template].entry.body, unmade + 1));
                }
                Code::Variable { place: Place::Captured { depth, slot }, .. }
                    if depth >= unmade =>
                {
                    let home = self.frames_from(frame).nth((depth - unmade) as usize);
                    let value = home
                        .and_then(|home| self.heap.frames[home].values.get(slot as usize)?.bound());
                    found.extend(value.map(|value| (node.span, value)));
                }
                _ => {}
            }
        }
        found
    }

    pub(super) fn begin(&mut self, begun: Begun, node: NodeId) -> Task {
        self.tasks_begun = self.tasks_begun.wrapping_add(1);
        let mark = Mark { serial: self.tasks_begun, node, frame: self.env.frame, begun };
        self.stack.pending.push(Pending::Watch(mark));
        self.task(mark)
    }

    pub(super) fn task(&self, Mark { serial, node, frame, begun }: Mark) -> Task {
        let own = self.heap.nodes[node].span;
        let whole = || self.frame_template(frame).map_or(own, |template| template.span);
        let (kind, span) = match begun {
            Begun::Form | Begun::Test => (self.kind_of_form(node), own),
            Begun::Block => (TaskKind::Block, whole()),
            Begun::Call => (TaskKind::Call, whole()),
            Begun::LibraryCall => (TaskKind::LibraryCall, own),
            Begun::Program => (TaskKind::Program, own),
            Begun::Force => (TaskKind::Force, own),
        };
        Task { serial, kind, is_test: begun == Begun::Test, span, frame, node }
    }

    pub(super) fn call_of(&self, template: TemplateId) -> Begun {
        let template = &self.heap.templates[template];
        match self.sources.is_shown(template.span) {
            false => Begun::LibraryCall,
            // Every procedure that can be watched has its frame in the heap. A program has none.
            true if template.entry.is_captured => Begun::Call,
            true => Begun::Program,
        }
    }

    pub(super) fn running_call(&self) -> Option<Task> {
        let mark = self.stack.pending[self.stack.call_start()..].first();
        match mark {
            Some(&Pending::Watch(mark)) => Some(self.task(mark)).filter(|task| task.kind.is_call()),
            _ => None,
        }
    }

    pub(super) fn is_in_users_code(&self) -> bool {
        let own_work = self.stack.pending.iter().rev();
        let mut own_work =
            own_work.take_while(|work| !matches!(work, Pending::Return(_) | Pending::Finish));
        own_work.any(|work| matches!(work, Pending::Watch(mark) if mark.form().is_some()))
    }

    /// Watching must not turn a loop of tail calls into a growing stack. So if a procedure has
    /// nothing left to do but report values and leave frames, that work is dropped.
    pub(super) fn clear_tail_position(&mut self) {
        let is_work = |work: &_| match work {
            Pending::Watch(mark) => matches!(mark.begun, Begun::Program | Begun::Force),
            work => !matches!(work, Pending::LeaveLet(_)),
        };
        if L::TAIL_CALLS
            && let Some(top) = self.stack.pending.iter().rposition(is_work)
            && let Pending::Return(_) = self.stack.pending[top]
        {
            self.stack.pending.truncate(top + 1);
        }
    }

    pub(super) fn kind_of_form(&self, node: NodeId) -> TaskKind {
        let code = |node: NodeId| self.heap.nodes[node].code;
        match code(node) {
            Code::Constant(Value::Unbound) | Code::Generate(_) => TaskKind::Plumbing,
            // In watched code, only a front end's temporaries are on the stack.
            Code::Variable { place: Place::Stack(_), .. }
            | Code::Define { place: Place::Stack(_), .. } => TaskKind::Plumbing,
            // It only hands out part of a value that is in a temporary, as in `a, b = pair`.
            Code::Define { value, .. }
                if let Code::Operation { first: Some(operand), .. } = code(value)
                    && let Code::Variable { place: Place::Stack(_), .. } = code(operand) =>
            {
                TaskKind::Plumbing
            }
            Code::Sequence { first } => match code(first) {
                Code::Define { place: Place::Stack(_), .. } => TaskKind::Statement,
                Code::Operation { .. } if self.heap.nodes[first].next.is_none() => {
                    self.kind_of_form(first)
                }
                _ => TaskKind::Plumbing,
            },
            Code::Constant(_) => TaskKind::Constant,
            Code::Variable { name, .. } => TaskKind::Variable(name),
            Code::Lambda(_) => TaskKind::Lambda,
            Code::If { .. } => TaskKind::If,
            Code::Assign { .. } => TaskKind::Assignment,
            Code::And { .. } | Code::Or { .. } | Code::Let { .. } => TaskKind::Expression,
            Code::Call { first } => match code(first) {
                Code::Constant(Value::Primitive(_)) => TaskKind::Plumbing,
                // The user wrote the procedure too, unless it came from a macro.
                _ if self.heap.nodes[first].is_users
                    && self.heap.nodes[first].span != self.heap.nodes[node].span =>
                {
                    TaskKind::Combination
                }
                _ => TaskKind::Expression,
            },
            Code::Send { .. } => TaskKind::Combination,
            Code::Operation { operator, .. } => match operator.role() {
                Role::Applied => TaskKind::Combination,
                Role::Expression => TaskKind::Expression,
                Role::Store | Role::Effect => TaskKind::Effect,
                Role::Plumbing => TaskKind::Plumbing,
            },
            Code::Rule { rule, part } => self.kind_of_rule(rule, part),
            _ => TaskKind::Statement,
        }
    }
}
