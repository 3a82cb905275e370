//! Tells the observer what the machine is doing, by looking at each turn before and after it is
//! taken. The rules in `eval`, `apply` and `resume` know nothing of this.

use super::tasks::{Begun, Mark};
use crate::evaluator::Exit;
use crate::{
    Code, Error, Event, Language, Leaving, Machine, NodeId, Observer, Operator, Pending, Place,
    Result, Role, Task, TaskKind, TemplateId, Tracer, Turn, Value,
};

/// What there will be to tell once a turn has been taken.
enum Followup {
    Nothing,
    Enter(TemplateId, Begun),
    Force,
    Bind { place: Place, is_new: bool },
    Leave { call: Task, how: Leaving, depth: usize },
}

pub(crate) struct Watching<L: Language> {
    observer: Option<Box<dyn Observer<L>>>,
    /// Whether the observer is told of each turn. If so, every new call is left to the evaluator.
    pub is_on: bool,
    /// Whether it may be turned on later, as at a prompt.
    pub is_expected: bool,
    pub(super) tasks_begun: u32,
    /// See `Machine::lift_marks`.
    pub(super) lifted: Vec<Mark>,
}

impl<L: Language> Default for Watching<L> {
    fn default() -> Self {
        let lifted = Vec::new();
        Watching { observer: None, is_on: false, is_expected: false, tasks_begun: 0, lifted }
    }
}

impl<L: Language> Watching<L> {
    pub fn trace(&self, tracer: &mut Tracer) {
        self.observer.iter().for_each(|observer| observer.trace(tracer));
        self.lifted.iter().for_each(|mark| mark.trace(tracer));
    }
}

impl<L: Language> Machine<L> {
    /// Sets or removes the observer, between runs.
    pub fn watch(&mut self, observer: Option<Box<dyn Observer<L>>>) {
        self.watching.is_on = observer.is_some();
        self.watching.observer = observer;
        self.review_attention();
    }

    /// Lets a generator that is made from now on be watched later, as at a prompt.
    pub fn prepare_for_watching(&mut self) {
        self.watching.is_expected = true;
    }

    pub(crate) fn watched_turn(&mut self, turn: Turn) -> Result<Turn> {
        let followup = match turn {
            Turn::Eval(node) => self.before_eval(node)?,
            Turn::Apply(start) => self.before_apply(start)?,
            Turn::Resume(value) => self.before_resume(value)?,
            Turn::Execute(_) | Turn::Finish => Followup::Nothing,
        };
        let next = match followup {
            Followup::Enter(_, callee) if callee != Begun::Block => {
                self.lift_marks();
                let next = self.take_one_turn(turn);
                self.put_marks_back(next.is_ok().then_some(callee));
                next?
            }
            _ => self.take_one_turn(turn)?,
        };
        self.after(followup, next)?;
        if self.watching.observer.as_ref().is_some_and(|observer| observer.has_seen_enough()) {
            self.watching.is_on = false;
            self.review_attention();
        }
        Ok(next)
    }

    fn before_eval(&mut self, node: NodeId) -> Result<Followup> {
        let mut begun = Begun::Form;
        match self.stack.pending.last() {
            Some(Pending::If { .. } | Pending::While { .. }) => begun = Begun::Test,
            // A `While` is evaluated again for each turn of the loop, but it is one task.
            Some(Pending::Watch(mark)) if mark.form() == Some(node) => {
                return Ok(Followup::Nothing);
            }
            Some(&Pending::Loop { node: repeated, .. }) => {
                if let Code::For { item, .. } = self.heap.nodes[repeated].code {
                    self.tell_binding(item, true)?;
                }
            }
            _ => {}
        }
        if self.sources.is_shown(self.heap.nodes[node].span) && !self.is_unseen(node) {
            let task = self.begin(begun, node);
            self.tell(Event::Eval(task))?;
        }
        Ok(match self.heap.nodes[node].code {
            Code::Let { template, first: None } => Followup::Enter(template, Begun::Block),
            Code::Generate(_) => self.leaving(Leaving::Generate),
            _ => Followup::Nothing,
        })
    }

    fn before_apply(&mut self, start: usize) -> Result<Followup> {
        let values = self.stack.values[start..].to_vec();
        let (procedure, arguments) = (values[0], &values[1..]);
        let Value::Closure(closure) = procedure else {
            if self.is_in_users_code() {
                self.tell(Event::Apply { procedure, arguments })?;
            }
            return Ok(Followup::Nothing);
        };
        let template = self.heap[closure].template;
        let callee = self.call_of(template);
        if callee == Begun::Call || self.is_in_users_code() {
            self.tell(Event::Apply { procedure, arguments })?;
        }
        Ok(Followup::Enter(template, callee))
    }

    fn before_resume(&mut self, value: Value) -> Result<Followup> {
        let Some(&work) = self.stack.pending.last() else { return Ok(Followup::Nothing) };
        Ok(match work {
            Pending::Watch(mark) => {
                let task = self.task(mark);
                match task.kind {
                    TaskKind::Call => self.tell(Event::Leave(task, Leaving::Return, value))?,
                    TaskKind::LibraryCall | TaskKind::Program => {}
                    _ => self.tell(Event::Value(task, value))?,
                }
                Followup::Nothing
            }
            Pending::Operands { node, rest: None, height } => {
                self.before_last_operand(node, height, value)?
            }
            Pending::Define(_) | Pending::Assign { .. } if !self.is_binding_shown() => {
                Followup::Nothing
            }
            Pending::Define(place) => {
                Followup::Bind { place, is_new: self.load(place) == Value::Unbound }
            }
            Pending::Assign { place, .. } => Followup::Bind { place, is_new: false },
            Pending::Exit(Exit::Return) | Pending::Cleanup(Exit::Return, _) => {
                self.leaving(Leaving::Return)
            }
            Pending::Yield(_) | Pending::Yielded(_) => self.leaving(Leaving::Yield),
            _ if self.is_about_to_force(value) => Followup::Force,
            _ => Followup::Nothing,
        })
    }

    fn before_last_operand(&mut self, node: NodeId, height: u32, last: Value) -> Result<Followup> {
        match self.heap.nodes[node].code {
            Code::Let { template, .. } => return Ok(Followup::Enter(template, Begun::Block)),
            Code::Operation { operator, .. } if self.is_in_users_code() => {
                let earlier = &self.stack.values[self.stack.base + height as usize..];
                let operands = &[earlier, &[last]].concat();
                match operator.role() {
                    Role::Applied => {
                        self.tell(Event::Operate { name: &operator.name(&self.symbols), operands })?
                    }
                    Role::Store => self.tell(Event::Store { operands })?,
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(Followup::Nothing)
    }

    /// Whether the definition or assignment that is on top of the stack is one that the user wrote.
    fn is_binding_shown(&self) -> bool {
        let [.., Pending::Watch(mark), _] = self.stack.pending[..] else { return false };
        let code = mark.form().map(|node| self.heap.nodes[node].code);
        matches!(code, Some(Code::Define { .. } | Code::Assign { .. } | Code::Rule { .. }))
    }

    fn leaving(&self, how: Leaving) -> Followup {
        let call = self.running_call().filter(|call| call.kind == TaskKind::Call);
        call.map_or(Followup::Nothing, |call| Followup::Leave {
            call,
            how,
            depth: self.stack.depth,
        })
    }

    fn after(&mut self, followup: Followup, next: Turn) -> Result<()> {
        match (followup, next) {
            (Followup::Enter(template, begun), Turn::Eval(body)) => {
                let template = &self.heap.templates[template];
                let is_shown = self.sources.is_shown(template.span) && !template.is_hidden();
                if begun == Begun::Block && !is_shown {
                    return Ok(());
                }
                self.link_early(body);
                let task = self.begin(begun, body);
                match begun {
                    Begun::Call | Begun::Block => self.tell(Event::Enter(task)),
                    _ => Ok(()),
                }
            }
            (Followup::Force, Turn::Eval(delayed))
                if self.sources.is_shown(self.heap.nodes[delayed].span) =>
            {
                let task = self.begin(Begun::Force, delayed);
                self.tell(Event::Force(task))
            }
            (Followup::Bind { place, is_new }, _) => self.tell_binding(place, is_new),
            // A cleanup may have held the call back.
            (Followup::Leave { call, how, depth }, Turn::Resume(value))
                if self.stack.depth < depth =>
            {
                self.tell(Event::Leave(call, how, value))
            }
            _ => Ok(()),
        }
    }

    fn tell_binding(&mut self, place: Place, is_new: bool) -> Result<()> {
        match self.locate(place) {
            Some((frame, name)) if self.is_in_users_code() => {
                self.tell(Event::Bind { frame, name, value: self.load(place), is_new })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn tell_error(&mut self, error: &Error) -> Result<()> {
        if self.watching.is_on { self.tell(Event::Error(error)) } else { Ok(()) }
    }

    pub(crate) fn tell(&mut self, event: Event) -> Result<()> {
        let Some(mut observer) = self.watching.observer.take() else { return Ok(()) };
        let result = observer.observe(self, event);
        self.watching.observer = Some(observer);
        result
    }
}
