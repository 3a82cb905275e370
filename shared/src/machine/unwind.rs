//! Leaving early: `break`, `continue`, `return` and errors all discard pending work until they
//! meet the work that they are for, stopping on the way to run each cleanup.

use std::ops::ControlFlow::{self, Break, Continue};

use super::stack::Pending;
use super::{Machine, Next, Turn};
use crate::code::{Code, NodeId};
use crate::environment::Place;
use crate::error::{Error, Result};
use crate::language::Language;
use crate::observer::Event;
use crate::source::Span;
use crate::symbol::Symbol;
use crate::value::{FrameId, Value};

/// A way of leaving.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Normal,
    Break,
    Continue,
    Return,
    Raise,
}

impl<L: Language> Machine<L> {
    /// The resolver has made sure that a `break` or `continue` meets its loop within this call.
    #[inline(always)]
    pub(super) fn unwind(&mut self, exit: Exit, value: Value) -> Result<Turn> {
        loop {
            match (self.stack.pop(), exit) {
                (Pending::Return(caller), _) => {
                    self.return_to(caller);
                    return Ok(Turn::Resume(value));
                }
                (Pending::Loop { node, height }, Exit::Continue) => {
                    self.cut_to(height);
                    self.stack.pending.push(Pending::Loop { node, height });
                    return Ok(Turn::Resume(Value::Nothing));
                }
                (Pending::Loop { node, height }, Exit::Break) => {
                    let has_iterator = matches!(self.heap.nodes[node].code, Code::For { .. });
                    self.cut_to(height - u32::from(has_iterator));
                    return Ok(Turn::Resume(value));
                }
                (Pending::Finally { cleanup, height }, _) => {
                    self.cut_to(height);
                    return self.defer(Pending::Cleanup(exit, value), cleanup);
                }
                (Pending::LeaveLet(frame), _) => self.env.frame = frame,
                (Pending::Finish, _) => unreachable!("all code runs within a call"),
                _ => {}
            }
        }
    }

    #[inline(never)]
    pub(super) fn after_cleanup(&mut self, exit: Exit, value: Value) -> Result<Next> {
        match exit {
            Exit::Normal => Ok(value.into()),
            Exit::Raise => {
                // The error's trace already says where in this call it arose.
                self.site = NodeId::default();
                Err(L::raise(self, value))
            }
            _ => self.unwind(exit, value).map(|turn| Next { turn }),
        }
    }

    /// Finds what should run after an error, or gives the error back if nothing catches it.
    #[cold]
    pub(super) fn handle(&mut self, mut error: Error) -> ControlFlow<Error, Turn> {
        if error.halt().is_none() {
            let told = if self.is_watched { self.tell(Event::Error(&error)) } else { Ok(()) };
            error = match told.and_then(|()| L::intercept(self, error)) {
                Ok(next) => return Continue(next.turn),
                Err(error) => error,
            };
        }
        self.add_to_trace(&mut error, self.site);
        loop {
            match self.stack.pop() {
                work @ (Pending::Try { .. } | Pending::Finally { .. })
                    if error.halt().is_none() =>
                {
                    match L::catch(self, error) {
                        Ok(value) => return Continue(self.enter_handler(work, value)),
                        Err(uncatchable) => error = uncatchable,
                    }
                }
                Pending::Return(caller) => {
                    if caller.tail_call != caller.site && caller.tail_call != self.site {
                        self.add_to_trace(&mut error, caller.tail_call);
                    }
                    self.add_to_trace(&mut error, caller.site);
                    self.return_to(caller);
                }
                Pending::LeaveLet(frame) => self.env.frame = frame,
                Pending::Generator(generator) => {
                    self.finish_generator(generator);
                    error = L::out_of_generator(self, error);
                }
                Pending::Relay { site, outermost, innermost } => {
                    match self.end_relay(site, outermost, innermost, Err(error)) {
                        Ok(next) => return Continue(next.turn),
                        Err(rethrown) => error = rethrown,
                    }
                }
                Pending::Finish if self.restore_older_call() => {}
                Pending::Finish => return Break(error),
                _ => {}
            }
        }
    }

    fn enter_handler(&mut self, work: Pending<L::Operator>, error: Value) -> Turn {
        let (height, rest, node) = match work {
            Pending::Try { caught, handler, height } => {
                self.store(Place::Stack(caught), error);
                (height, Pending::Handling(error), handler)
            }
            Pending::Finally { cleanup, height } => {
                (height, Pending::Cleanup(Exit::Raise, error), cleanup)
            }
            _ => unreachable!("nothing else catches errors"),
        };
        self.cut_to(height);
        self.stack.handling_from = self.stack.handling_from.min(self.stack.pending.len());
        self.stack.pending.push(rest);
        Turn::eval(node)
    }

    /// The error whose handler or cleanup is running, in this call or one that led to it.
    pub fn error_being_handled(&mut self) -> Option<Value> {
        let candidates = self.stack.pending.get(self.stack.handling_from..).unwrap_or_default();
        let found = candidates.iter().rev().find_map(Pending::error_in_hand);
        if found.is_none() {
            self.stack.handling_from = usize::MAX;
        }
        found
    }

    /// The user's calls in progress, innermost first: each one's procedure, the place that it has
    /// reached, and its global frame.
    pub fn calls_in_progress(&self) -> impl Iterator<Item = (Option<Symbol>, Span, FrameId)> {
        let waiting = self.stack.pending.iter().rev().filter_map(|work| match *work {
            Pending::Return(caller) => Some((caller.site, caller.frame)),
            _ => None,
        });
        [(self.site, self.env.frame)].into_iter().chain(waiting).filter_map(|(site, frame)| {
            let node = &self.heap.nodes[site];
            let name = || self.heap.templates[node.owner].name;
            node.is_users.then(|| (name(), node.span, self.globals_around(frame)))
        })
    }

    fn add_to_trace(&self, error: &mut Error, site: NodeId) {
        let node = &self.heap.nodes[site];
        if node.is_users {
            error.trace.push(node.span, self.heap.templates[node.owner].name);
        }
    }

    #[inline(always)]
    fn cut_to(&mut self, height: u32) {
        self.stack.values.truncate(self.env.base + height as usize);
    }
}
