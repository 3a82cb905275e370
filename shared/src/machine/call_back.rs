//! How Rust code calls procedures of the program.
//!
//! A built-in that ends with a call should hand it to the machine (`tail_call`, `then`), which
//! keeps all the pending work on our stack. One that needs results in the middle of its own work,
//! as a sort does, uses `call`: that runs the machine again, further up the same stack.

use super::primitive::Body;
use super::stack::too_deep;
use crate::nesting::{MAX_WAITING, deeper};
use crate::{
    Cause, ContinuationId, Environment, Error, Language, Machine, Next, NodeId, Pending, Result,
    Turn, Value,
};

/// Where the machine stood when it began a run further up its stack.
pub(super) struct Waiting {
    env: Environment,
    site: NodeId,
    base: usize,
    height: usize,
    depth: usize,
    older: Option<ContinuationId>,
    pins: usize,
    pins_in_use: usize,
}

impl<L: Language> Machine<L> {
    /// Ends a built-in with a call, whose result will be the built-in's.
    #[inline]
    pub fn tail_call(&mut self, procedure: Value, args: impl IntoIterator<Item = Value>) -> Next {
        let start = self.stack.values.len();
        self.stack.values.push(procedure);
        self.stack.values.extend(args);
        Next { turn: Turn::Apply(start) }
    }

    /// Comes just before a `tail_call` or `resume_generator`. When that has its result, the
    /// built-in goes on as `Language::operate(operator, [saved, result])`.
    #[inline]
    pub fn then(&mut self, operator: L::Operator, saved: Value) -> &mut Self {
        self.stack.values.push(saved);
        self.stack.pending.push(Pending::Then(operator));
        self
    }

    /// Calls `procedure` and waits for its result. The collector may run: see `heap` for the rule.
    pub fn call(&mut self, procedure: Value, args: &[Value]) -> Result<Value> {
        self.heap.keep(procedure);
        for &argument in args {
            self.heap.keep(argument);
        }
        if let Value::Primitive(id) = procedure
            && let primitive = self.primitive(id)
            && let Body::Value(function) = primitive.body
            && primitive.accepts(args)
        {
            // It leaves no work for the machine, so the machine need not be started for it.
            return self.nested(|m| function(m, args)).map(|value| self.heap.keep(value));
        }
        self.wait_for(|m| Ok(m.tail_call(procedure, args.iter().copied())))
    }

    /// Runs one level of a built-in's recursion, or fails if there are too many.
    #[inline]
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.budget.waiting == MAX_WAITING {
            return Err(too_deep());
        }
        self.budget.waiting += 1;
        let result = deeper(|| work(self));
        self.budget.waiting -= 1;
        result.map_err(Error::out_of_call_back)
    }

    pub(crate) fn is_in_call_back(&self) -> bool {
        self.budget.waiting > 0
    }

    /// Runs the machine from whatever `start` sets going, and waits for the result.
    #[inline]
    pub fn wait_for(&mut self, start: impl FnOnce(&mut Self) -> Result<Next>) -> Result<Value> {
        self.nested(|m| {
            let waiting = m.start_waiting();
            let first = start(m).map(|next| next.turn);
            let outcome = m.run(first, false);
            m.stop_waiting(waiting, outcome)
        })
    }

    #[inline(always)]
    pub(super) fn start_waiting(&mut self) -> Waiting {
        let waiting = Waiting {
            env: self.env,
            site: std::mem::take(&mut self.site),
            base: self.stack.base,
            height: self.stack.values.length,
            depth: self.stack.depth,
            older: self.stack.older.take(),
            pins: self.heap.pins.len(),
            pins_in_use: self.heap.pins_in_use,
        };
        self.heap.keep(Value::Frame(waiting.env));
        self.heap.keep(waiting.older.map_or(Value::Nothing, Value::Continuation));
        self.heap.pins_in_use = self.heap.pins.len();
        self.stack.pending.push(Pending::Finish);
        self.stack.base = waiting.height;
        waiting
    }

    /// Takes the result of a run that has come to its end.
    #[inline(always)]
    pub(super) fn stop_waiting(&mut self, waiting: Waiting, end: Result<Turn>) -> Result<Value> {
        let result = end.map(|_| self.stack.top());
        (self.env, self.site) = (waiting.env, waiting.site);
        (self.stack.base, self.stack.depth) = (waiting.base, waiting.depth);
        (self.stack.older, self.heap.pins_in_use) = (waiting.older, waiting.pins_in_use);
        self.stack.values.truncate(waiting.height);
        self.heap.pins.truncate(waiting.pins);
        self.keep_outcome(result.as_ref().copied().map_err(|error| &error.cause));
        result
    }

    /// Runs `work`, and then unpins whatever it pinned. Its results must by then be stored in some
    /// live object, or be kept again.
    #[inline(always)]
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let pins = self.heap.pins.len();
        let result = work(self);
        self.heap.pins.truncate(pins);
        self.keep_outcome(result.as_ref().map(|_| Value::Nothing).map_err(|error| &error.cause));
        result
    }

    #[inline(always)]
    fn keep_outcome(&mut self, outcome: std::result::Result<Value, &Cause>) {
        if let Ok(value) | Err(&Cause::Raised(value)) = outcome {
            self.heap.keep(value);
        }
    }
}
