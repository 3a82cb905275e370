//! The built-ins that take part in evaluation: they call procedures, or change where values go.
//!
//! None of them waits on Rust's stack for a call to return. It leaves the machine an [`AfterCall`] to
//! carry on with, so a continuation captured during the call can be resumed like any other.

mod context;
mod continuation;
mod evaluation;
mod exception;
mod process;
mod promise;

use evalapply_shared::{Next, Result, Value};

pub use context::Context;
pub(crate) use context::{call_now, parameter_value};
pub(crate) use continuation::{gather, spread, throw};
pub use exception::Condition;
pub(crate) use exception::{describe, intercept};
pub(crate) use process::preempt;
pub use promise::Promise;
pub(crate) use promise::{promise_state, stream_promise};

use crate::fast_paths::Operator;
use crate::{Machine, Primitive};

pub(crate) static PARAMETERS: &[Primitive] = context::PRIMITIVES;
pub(crate) static CONTINUATIONS: &[Primitive] = continuation::PRIMITIVES;
pub(crate) static EVALUATION: &[Primitive] = evaluation::PRIMITIVES;
pub(crate) static EXCEPTIONS: &[Primitive] = exception::PRIMITIVES;
pub(crate) static PROCESSES: &[Primitive] = process::PRIMITIVES;
pub(crate) static PROMISES: &[Primitive] = promise::PRIMITIVES;

/// What to do with the result of a call, given one value that was saved before it.
#[derive(Clone, Copy, Debug)]
pub enum AfterCall {
    /// Go back to the saved context.
    Restore,
    /// Give the saved value in its place.
    Discard,
    /// Pass the values to the saved procedure.
    Consume,
    /// Take the rest of the saved route to a continuation.
    Travel,
    /// The handler has returned, so raise the saved object again, for the next one.
    Reraise,
    /// Make it the value of the saved promise.
    Fulfil,
    /// It is a promise, which the saved one is to become.
    Adopt,
    /// Go on with the saved file.
    Load,
}

impl AfterCall {
    /// Calls `procedure`, and then carries on with this.
    fn after(self, m: &mut Machine, saved: Value, procedure: Value, args: &[Value]) -> Next {
        m.then(Operator::Then(self), saved).tail_call(procedure, args.iter().copied())
    }

    pub(crate) fn run(self, m: &mut Machine, saved: Value, result: Value) -> Result<Next> {
        match self {
            AfterCall::Restore => {
                context::restore(m, saved);
                Ok(result.into())
            }
            AfterCall::Discard => Ok(saved.into()),
            AfterCall::Consume => Ok(m.tail_call(saved, spread(&m.heap, result))),
            AfterCall::Travel => continuation::travel(m, saved),
            AfterCall::Reraise => Err(exception::reraise(saved)),
            AfterCall::Fulfil => promise::fulfil(m, saved, result),
            AfterCall::Adopt => promise::adopt(m, saved, result),
            AfterCall::Load => evaluation::load_next(m, saved, result),
        }
    }
}
