//! Tells the observer what the machine is doing. Only `followed_turn` calls `report`, so an
//! unwatched run pays nothing for this.

use super::stack::Pending;
use super::{Machine, Turn};
use crate::code::{Code, NodeId};
use crate::environment::Place;
use crate::error::{Cause, Error, Result};
use crate::language::Language;
use crate::observer::{Event, Observer};
use crate::value::Value;

impl<L: Language> Machine<L> {
    /// Sets or removes the observer, between runs, and gives back the one there was.
    pub fn watch(
        &mut self,
        observer: Option<Box<dyn Observer<L>>>,
    ) -> Option<Box<dyn Observer<L>>> {
        self.is_watched = observer.is_some();
        self.plan_everything();
        std::mem::replace(&mut self.observer, observer)
    }

    /// Code that is resolved while someone watches keeps every frame in the heap, where it has an
    /// identity and can be shown after its call has ended.
    pub(crate) fn keeps_all_frames(&self) -> bool {
        self.is_watched
    }

    pub(super) fn report(&mut self, turn: Turn) -> Result<()> {
        match turn {
            Turn::Eval(node) => {
                let node_is_repeating =
                    node == self.site && matches!(self.heap.nodes[node].code, Code::While { .. });
                if node_is_repeating {
                    return Ok(());
                }
                self.stack.pending.push(Pending::Watch(node));
                self.tell(Event::Eval { span: self.heap.nodes[node].span, frame: self.env.frame })
            }
            Turn::Apply(start) => {
                let values = self.stack.values[start..].to_vec();
                let is_tail_call =
                    matches!(values[0], Value::Closure(_)) && self.clear_tail_position();
                let (span, procedure, arguments) = (self.current_span(), values[0], &values[1..]);
                self.tell(Event::Apply { span, procedure, arguments, is_tail_call })
            }
            Turn::Resume(value) => match self.stack.pending.last() {
                Some(Pending::Return(_)) => self.report_return(value),
                Some(&(Pending::Define(place) | Pending::Assign { place, .. })) => {
                    self.report_binding(place, value)
                }
                _ => Ok(()),
            },
            Turn::Finish | Turn::Pause => Ok(()),
        }
    }

    /// Watching must not turn a tail call into a growing stack. So if the running call has nothing
    /// left to do but report values and leave frames, that work is dropped.
    pub(super) fn clear_tail_position(&mut self) -> bool {
        let is_work = |work: &_| !matches!(work, Pending::Watch(_) | Pending::LeaveLet(_));
        match self.stack.pending.iter().rposition(is_work) {
            Some(top) if L::TAIL_CALLS && matches!(self.stack.pending[top], Pending::Return(_)) => {
                self.stack.pending.truncate(top + 1);
                true
            }
            _ => false,
        }
    }

    #[cold]
    pub(super) fn report_value(&mut self, node: NodeId, value: Value) -> Result<Value> {
        self.heap.keep(value);
        self.tell(Event::Value { span: self.heap.nodes[node].span, value })?;
        Ok(value)
    }

    #[inline(always)]
    pub(super) fn report_return(&mut self, value: Value) -> Result<()> {
        if !self.is_watched {
            return Ok(());
        }
        self.heap.keep(value);
        self.tell(Event::Return { value })
    }

    fn report_binding(&mut self, place: Place, value: Value) -> Result<()> {
        let Some((frame, name)) = self.locate(place) else { return Ok(()) };
        self.heap.keep(value);
        self.tell(Event::Bind { frame, name, value })
    }

    pub(super) fn report_error(&mut self, error: Error) -> Result<Error> {
        if let Cause::Raised(value) = error.cause {
            self.heap.keep(value);
        }
        self.tell(Event::Error { span: self.current_span(), error: &error })?;
        Ok(error)
    }

    /// The observer steps out while it is told, so whatever it runs to show a value goes unseen.
    #[cold]
    fn tell(&mut self, event: Event) -> Result<()> {
        let Some(mut observer) = self.observer.take() else { return Ok(()) };
        let result = observer.observe(self, event);
        self.observer = Some(observer);
        result
    }
}
