//! Tells the observer what the machine is doing, by looking at each turn before and after it is
//! taken. The rules in `eval`, `apply` and `resume` know nothing of this, so an unwatched run pays
//! nothing for it.

use super::stack::Pending;
use super::tasks::Begun;
use super::unwind::Exit;
use super::{Machine, Turn};
use crate::code::{Code, NodeId, TemplateId};
use crate::environment::Place;
use crate::error::Result;
use crate::language::{Language, Operator};
use crate::observer::{Event, Leaving, Observer, Role, Task, TaskKind};
use crate::value::Value;

/// What there will be to tell once a turn has been taken.
enum Sequel {
    Nothing,
    Enter(TemplateId, Begun),
    Force,
    Bind { place: Place, is_new: bool },
    Leave { call: Task, how: Leaving, depth: usize },
}

impl<L: Language> Machine<L> {
    /// Sets or removes the observer, between runs.
    pub fn watch(&mut self, observer: Option<Box<dyn Observer<L>>>) {
        self.set_watched(observer.is_some());
        self.observer = observer;
    }

    /// Lets the procedures that are defined from now on be watched later, as at a prompt.
    pub fn prepare_for_watching(&mut self) {
        self.may_be_watched = true;
    }

    fn set_watched(&mut self, is_watched: bool) {
        if std::mem::replace(&mut self.is_watched, is_watched) == is_watched {
            return;
        }
        for template in self.heap.templates.slots_mut() {
            if let Some(spare) = &mut template.spare_entry {
                std::mem::swap(spare, &mut template.entry);
            }
        }
        self.plan_everything();
    }

    pub(super) fn watched_turn(&mut self, turn: Turn) -> Result<Turn> {
        let sequel = match turn {
            Turn::Eval(node) => self.before_eval(node.get())?,
            Turn::Apply(start) => self.before_apply(start)?,
            Turn::Resume(value) => self.before_resume(value)?,
            Turn::Finish | Turn::Pause => Sequel::Nothing,
        };
        let next = self.take_turn(turn)?;
        self.after(sequel, next)?;
        if self.observer.as_ref().is_some_and(|observer| observer.has_seen_enough()) {
            self.set_watched(false);
        }
        Ok(next)
    }

    fn before_eval(&mut self, node: NodeId) -> Result<Sequel> {
        let mut begun = Begun::Form;
        match self.stack.pending.last() {
            Some(Pending::If { .. } | Pending::While { .. }) => begun = Begun::Test,
            // A `While` is evaluated again for each turn of the loop, but it is one task.
            Some(Pending::Watch(mark)) if mark.form() == Some(node) => return Ok(Sequel::Nothing),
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
            Code::Let { template, first: None } => Sequel::Enter(template, Begun::Block),
            Code::Generate(_) => self.leaving(Leaving::Generate),
            _ => Sequel::Nothing,
        })
    }

    fn before_apply(&mut self, start: usize) -> Result<Sequel> {
        let values = self.stack.values[start..].to_vec();
        let (procedure, arguments) = (values[0], &values[1..]);
        let Value::Closure(closure) = procedure else {
            if self.is_in_users_code() {
                self.tell(Event::Apply { procedure, arguments })?;
            }
            return Ok(Sequel::Nothing);
        };
        let template = self.heap[closure].template;
        let callee = self.call_of(template);
        if callee == Begun::Call || self.is_in_users_code() {
            self.tell(Event::Apply { procedure, arguments })?;
        }
        // To its user, a library procedure is a built-in like any other, and replaces no call.
        let caller = self.running_call().map(|call| call.kind);
        if callee == Begun::Call || caller != Some(TaskKind::Call) {
            self.clear_tail_position();
        }
        Ok(Sequel::Enter(template, callee))
    }

    fn before_resume(&mut self, value: Value) -> Result<Sequel> {
        let Some(&work) = self.stack.pending.last() else { return Ok(Sequel::Nothing) };
        Ok(match work {
            Pending::Watch(mark) => {
                let task = self.task(mark);
                match task.kind {
                    TaskKind::Call => self.tell(Event::Leave(task, Leaving::Return, value))?,
                    TaskKind::LibraryCall | TaskKind::Program => {}
                    _ => self.tell(Event::Value(task, value))?,
                }
                Sequel::Nothing
            }
            Pending::Operands { node, rest: None, height } => {
                self.before_last_operand(node, height, value)?
            }
            Pending::Define(_) | Pending::Assign { .. } if !self.is_binding_shown() => {
                Sequel::Nothing
            }
            Pending::Define(place) => {
                Sequel::Bind { place, is_new: self.load(place) == Value::Unbound }
            }
            Pending::Assign { place, .. } => Sequel::Bind { place, is_new: false },
            Pending::Exit(Exit::Return) | Pending::Cleanup(Exit::Return, _) => {
                self.leaving(Leaving::Return)
            }
            Pending::Yield(_) => self.leaving(Leaving::Yield),
            _ if self.is_about_to_force(value) => Sequel::Force,
            _ => Sequel::Nothing,
        })
    }

    fn before_last_operand(&mut self, node: NodeId, height: u32, last: Value) -> Result<Sequel> {
        match self.heap.nodes[node].code {
            Code::Let { template, .. } => return Ok(Sequel::Enter(template, Begun::Block)),
            Code::Operation { operator, .. } if self.is_in_users_code() => {
                let earlier = &self.stack.values[self.env.base + height as usize..];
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
        Ok(Sequel::Nothing)
    }

    /// Whether the definition or assignment that is on top of the stack is one that the user wrote.
    fn is_binding_shown(&self) -> bool {
        let [.., Pending::Watch(mark), _] = self.stack.pending[..] else { return false };
        let code = mark.form().map(|node| self.heap.nodes[node].code);
        matches!(code, Some(Code::Define { .. } | Code::Assign { .. } | Code::Rule { .. }))
    }

    fn leaving(&self, how: Leaving) -> Sequel {
        let call = self.running_call().filter(|call| call.kind == TaskKind::Call);
        call.map_or(Sequel::Nothing, |call| Sequel::Leave { call, how, depth: self.stack.depth })
    }

    fn after(&mut self, sequel: Sequel, next: Turn) -> Result<()> {
        match (sequel, next) {
            (Sequel::Enter(template, begun), Turn::Eval(body)) => {
                let is_shown = self.sources.is_shown(self.heap.templates[template].span);
                if begun == Begun::Block && !is_shown {
                    return Ok(());
                }
                let body = body.get();
                self.link_early(body);
                let task = self.begin(begun, body);
                match begun {
                    Begun::Call | Begun::Block => self.tell(Event::Enter(task)),
                    _ => Ok(()),
                }
            }
            (Sequel::Force, Turn::Eval(delayed))
                if self.sources.is_shown(self.heap.nodes[delayed.get()].span) =>
            {
                let task = self.begin(Begun::Force, delayed.get());
                self.tell(Event::Force(task))
            }
            (Sequel::Bind { place, is_new }, _) => self.tell_binding(place, is_new),
            // A cleanup may have held the call back.
            (Sequel::Leave { call, how, depth }, Turn::Resume(value))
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

    pub(super) fn tell(&mut self, event: Event) -> Result<()> {
        let Some(mut observer) = self.observer.take() else { return Ok(()) };
        let result = observer.observe(self, event);
        self.observer = Some(observer);
        result
    }
}
