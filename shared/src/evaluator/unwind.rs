//! Leaving early: `break`, `continue`, `return` and errors all discard pending work until they
//! meet the work that they are for, stopping on the way to run each cleanup.

use crate::{Code, Error, Language, Machine, NodeId, Pending, Result, Turn, Value};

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
    pub(super) fn unwind(&mut self, exit: Exit, value: Value) -> Result<Turn> {
        loop {
            match (self.stack.pop(), exit) {
                (Pending::Return(caller), _) => {
                    self.return_to(caller);
                    return Ok(Turn::Resume(value));
                }
                (Pending::Loop { node, height }, Exit::Continue) => {
                    self.stack.cut_to(height);
                    self.stack.pending.push(Pending::Loop { node, height });
                    return Ok(Turn::Resume(Value::Nothing));
                }
                (Pending::Loop { node, height }, Exit::Break) => {
                    let has_iterator = matches!(self.heap.nodes[node].code, Code::For { .. });
                    self.stack.cut_to(height - u32::from(has_iterator));
                    return Ok(Turn::Resume(value));
                }
                (Pending::Finally { cleanup, height }, _) => {
                    self.stack.cut_to(height);
                    return self.defer(Pending::Cleanup(exit, value), cleanup);
                }
                (Pending::LeaveBlock(env), _) => self.env = env,
                (Pending::Finish, _) => unreachable!("all code runs within a call"),
                _ => {}
            }
        }
    }

    pub(crate) fn after_cleanup(&mut self, exit: Exit, value: Value) -> Result<Turn> {
        match exit {
            Exit::Normal => Ok(Turn::Resume(value)),
            Exit::Raise => {
                // The error's trace already says where in this call it arose.
                self.site = NodeId::default();
                Err(L::raise(self, value))
            }
            _ => self.unwind(exit, value),
        }
    }

    /// Finds what should run after an error, or gives the error back if nothing catches it.
    #[cold]
    pub(super) fn handle(&mut self, mut error: Error) -> Result<Turn> {
        if error.halt().is_none() {
            error = match self.tell_error(&error).and_then(|()| L::intercept(self, error)) {
                Ok(next) => return Ok(next.turn),
                Err(error) => error,
            };
        }
        self.add_to_trace(&mut error, self.site);
        loop {
            match self.stack.pop() {
                work @ (Pending::Try { .. } | Pending::Finally { .. } | Pending::Catch { .. })
                    if error.halt().is_none() =>
                {
                    match L::catch(self, error) {
                        Ok(value) => return Ok(self.enter_handler(work, value)),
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
                Pending::LeaveBlock(env) => self.env = env,
                Pending::Generator(generator) => {
                    self.finish_generator(generator);
                    error = L::out_of_generator(self, error);
                }
                Pending::Finish if self.restore_older_call() => {}
                Pending::Finish => return Err(error),
                _ => {}
            }
        }
    }

    fn enter_handler(&mut self, work: Pending<L::Operator>, error: Value) -> Turn {
        self.stack.handling_from = self.stack.handling_from.min(self.stack.pending.len());
        match work {
            Pending::Try { handler, height } => {
                self.stack.cut_to(height);
                self.stack.values.push(error);
                self.stack.pending.push(Pending::Handling(error));
                self.enter_block(handler, self.stack.values.len() - 1)
            }
            Pending::Finally { cleanup, height } => {
                self.stack.cut_to(height);
                self.stack.pending.push(Pending::Cleanup(Exit::Raise, error));
                Turn::Eval(cleanup)
            }
            Pending::Catch { handler, height, env } => {
                self.stack.cut_to(height);
                self.stack.values.push(error);
                self.stack.pending.push(Pending::Handling(error));
                self.env = env;
                Turn::Execute(handler)
            }
            _ => unreachable!("nothing else catches errors"),
        }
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

    fn add_to_trace(&self, error: &mut Error, site: NodeId) {
        let node = &self.heap.nodes[site];
        if node.is_users {
            error.trace.push(node.span, self.heap.templates[node.owner].name);
        }
    }
}
