//! What `library/concurrency.scm` needs from the machine to run processes by turns.

use evalapply_shared::{Next, Result, Value};

use super::AfterCall;
use crate::runtime::expect::Expect;
use crate::runtime::library;
use crate::runtime::object::Object;
use crate::runtime::primitives::{control, primitive};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(%set-timer values)", |m, args| {
        m.set_timer(m.natural(args[0])?);
        Ok(Value::Nothing)
    }),
    primitive("(%stop-timer)", |m, _| {
        m.stop_timer();
        Ok(Value::Nothing)
    }),
    // A process that is only paused has not left its `dynamic-wind`s, so no thunks are run.
    control("(%switch continuation)", |m, args| match m.heap.object(args[0]) {
        Some(&Object::Continuation(work, ref context)) => {
            m.language.context = **context;
            m.continue_with(work, Value::Nothing)
        }
        _ => Err(m.wrong_type("a continuation", args[0])),
    }),
];

/// Lets other processes run, and then goes on with `value`.
pub(crate) fn preempt(m: &mut Machine, value: Value) -> Result<Next> {
    let scheduler = library::value(m, "%preempt")?;
    Ok(AfterCall::Discard.after(m, value, scheduler, &[]))
}
