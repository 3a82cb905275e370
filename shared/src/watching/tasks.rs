//! While it is watched, the machine leaves a mark on its stack for each task that it begins. Being
//! pending work, the marks go wherever generators and continuations take the rest of it.

use crate::forms::Scoping;
use crate::{
    ClosureId, Code, FrameId, Language, Machine, NodeId, Operator, Pending, Place, Role, Span,
    Task, TaskKind, TemplateId, Tracer, Value,
};

#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub(crate) struct Mark {
    serial: u32,
    /// The form, or the body of the block or call.
    node: NodeId,
    frame: FrameId,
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

impl Begun {
    fn is_call(self) -> bool {
        !matches!(self, Begun::Form | Begun::Test | Begun::Block)
    }
}

impl Mark {
    pub fn trace(self, tracer: &mut Tracer) {
        tracer.mark(Value::Frame(self.frame));
        tracer.mark_node(self.node);
    }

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
        let inner = self.heap.nodes[task.node].code.inner_template();
        let inner = inner.map(|inner| &self.heap.templates[inner]).filter(|it| it.is_hidden());
        let parts = self.heap.parts(task.node).into_iter().chain(inner.map(|inner| inner.body));
        parts.map(|part| self.heap.nodes[part].span).collect()
    }

    /// Each mention of a variable within a task's form, if the variable is not a global and has a
    /// value by now. That is what the substitution model would have put in its place.
    pub fn known_variables(&self, task: Task) -> Vec<(Span, Value)> {
        self.variables_within(task.node, task.env, 0)
    }

    /// As `known_variables`, for the body of a procedure that has not been called.
    pub fn captured_variables(&self, closure: ClosureId) -> Vec<(Span, Value)> {
        self.variables_within(self.heap.template(closure).body, self.heap[closure].frame, 1)
    }

    /// `unmade` counts the frames that will lie between `node` and `frame`.
    pub(crate) fn variables_within(
        &self,
        node: NodeId,
        frame: FrameId,
        unmade: u32,
    ) -> Vec<(Span, Value)> {
        let (mut found, mut waiting) = (Vec::new(), vec![(node, unmade)]);
        while let Some((id, unmade)) = waiting.pop() {
            let node = &self.heap.nodes[id];
            waiting.extend(self.heap.parts(id).into_iter().map(|part| (part, unmade)));
            let inner = node.code.inner_template();
            waiting.extend(inner.map(|inner| (self.heap.templates[inner].body, unmade + 1)));
            if let Code::Variable { place: Place::Local { depth, slot }, .. } = node.code
                && let Some(depth) = depth.checked_sub(unmade).filter(|_| !node.is_temporary)
                && let Some(home) = self.parents_from(frame).nth(depth as usize)
            {
                let value = self.heap.frames[home].values.get(slot as usize);
                found.extend(value.and_then(|value| Some((node.span, value.bound()?))));
            }
        }
        found
    }

    pub(super) fn begin(&mut self, begun: Begun, node: NodeId) -> Task {
        self.watching.tasks_begun = self.watching.tasks_begun.wrapping_add(1);
        let mark = Mark { serial: self.watching.tasks_begun, node, frame: self.env, begun };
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
        let (is_test, env) = (begun == Begun::Test, frame);
        Task { serial, kind, is_test, span, frame: self.visible_frame(env), env, node }
    }

    pub(super) fn call_of(&self, template: TemplateId) -> Begun {
        let template = &self.heap.templates[template];
        match self.sources.is_shown(template.span) {
            false => Begun::LibraryCall,
            true if template.scoping == Scoping::Program => Begun::Program,
            true => Begun::Call,
        }
    }

    /// The marks of the running call, newest first. The last is the mark of the call itself.
    fn own_marks(&self) -> impl Iterator<Item = Mark> {
        let pending = self.stack.pending.iter().rev();
        let own = pending.take_while(|work| !matches!(work, Pending::Return(_) | Pending::Finish));
        let marks = own.filter_map(|work| match *work {
            Pending::Watch(mark) => Some(mark),
            _ => None,
        });
        marks.scan(false, |is_over, mark| {
            (!std::mem::replace(is_over, mark.begun.is_call())).then_some(mark)
        })
    }

    pub(super) fn running_call(&self) -> Option<Task> {
        self.own_marks().find(|mark| mark.begun.is_call()).map(|mark| self.task(mark))
    }

    pub(super) fn is_in_users_code(&self) -> bool {
        self.own_marks().any(|mark| mark.form().is_some())
    }

    /// Marks are no work, so they must not stand in the way of a tail call. If the running call has
    /// nothing else left to do, this takes its marks off the stack, and says so.
    pub(super) fn lift_marks(&mut self) -> bool {
        let is_work = |work: &_| !matches!(work, Pending::Watch(_) | Pending::LeaveBlock(_));
        let pending = &mut self.stack.pending;
        let Some(top) = pending.iter().rposition(is_work) else { return false };
        let is_tail_call = L::TAIL_CALLS && matches!(pending[top], Pending::Return(_));
        if is_tail_call {
            self.watching.lifted.extend(pending.drain(top + 1..).filter_map(|work| match work {
                Pending::Watch(mark) => Some(mark),
                _ => None,
            }));
        }
        is_tail_call
    }

    /// Puts back the marks of the tasks that a tail call of `callee` does not replace, or with
    /// `None` all of them. To its user, a library procedure is a built-in, and replaces no call.
    pub(super) fn put_marks_back(&mut self, callee: Option<Begun>) {
        let is_replaced = |mark: &Mark| match mark.begun {
            Begun::Call => callee == Some(Begun::Call),
            Begun::LibraryCall => callee.is_some(),
            _ => false,
        };
        let kept = self.watching.lifted.drain(..).take_while(|mark| !is_replaced(mark));
        self.stack.pending.extend(kept.map(Pending::Watch));
    }

    /// Whether a continuation that is captured now has no need of the running call.
    pub(crate) fn is_tail_call_despite_marks(&mut self) -> bool {
        let is_tail_call = self.lift_marks();
        self.put_marks_back(Some(Begun::Call));
        is_tail_call
    }

    pub(super) fn kind_of_form(&self, node: NodeId) -> TaskKind {
        let code = |node: NodeId| self.heap.nodes[node].code;
        let is_temporary = |node: NodeId| self.heap.nodes[node].is_temporary;
        match code(node) {
            Code::Constant(Value::Unbound) | Code::Generate(_) => TaskKind::Plumbing,
            _ if is_temporary(node) => TaskKind::Plumbing,
            // It only hands out part of a value that is in a temporary, as in `a, b = pair`.
            Code::Define { value, .. }
                if let Code::Operation { first: Some(operand), .. } = code(value)
                    && let Code::Variable { .. } = code(operand)
                    && is_temporary(operand) =>
            {
                TaskKind::Plumbing
            }
            Code::Sequence { first } => match code(first) {
                Code::Define { .. } if is_temporary(first) => TaskKind::Statement,
                Code::Operation { .. } if self.heap.nodes[first].next.is_none() => {
                    self.kind_of_form(first)
                }
                _ => TaskKind::Plumbing,
            },
            Code::Let { template, first } if self.heap.templates[template].is_hidden() => {
                first.map_or(TaskKind::Plumbing, |_| TaskKind::Statement)
            }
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
