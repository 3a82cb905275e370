//! A generator's methods. The core does the pausing and resuming.

use evalapply_shared::{GeneratorId, GeneratorState};

use super::{exception, function};
use crate::prelude::*;
use crate::runtime::intrinsics::Intrinsic;
use crate::runtime::operator::Operator;
use crate::runtime::protocol::hash;

pub(crate) static GENERATOR: TypeSpec = TypeSpec {
    methods: &[&[
        Primitive::new("__iter__", 1..=1, "iter(a)", |_, args| Ok(args[0])),
        Primitive::control("__next__", 1..=1, "next(a)", |m, args| {
            send(m, args[0], Value::Nothing)
        }),
        Primitive::control(
            "send",
            2..=2,
            "Resumes it, with a value for its `yield`.",
            |m, args| send(m, args[0], args[1]),
        ),
        Primitive::control("throw", 2..=4, "Resumes it by raising an exception there.", throw),
        Primitive::new("close", 1..=1, "Makes it finish, running its cleanups.", close),
        Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let name = function::qualified_name(m, m.generator_procedure(receiver(m, args[0])?));
            let text = format!("<generator object {name} at {:#x}>", hash::identity(m, args[0]));
            Ok(new_str(m, &text))
        }),
    ]],
    getters: &[
        Primitive::new("__name__", 1..=1, "The name of its function.", |m, args| {
            Ok(new_str(m, &function::name(m, m.generator_procedure(receiver(m, args[0])?))))
        }),
        Primitive::new("__qualname__", 1..=1, "The dotted name of its function.", |m, args| {
            Ok(new_str(
                m,
                &function::qualified_name(m, m.generator_procedure(receiver(m, args[0])?)),
            ))
        }),
        Primitive::new("gi_running", 1..=1, "Whether it is running now.", |m, args| {
            Ok((m.generator_state(receiver(m, args[0])?) == GeneratorState::Running).into())
        }),
    ],
    ..TypeSpec::named("generator")
};

fn receiver(m: &Machine, value: Value) -> Result<GeneratorId> {
    if let Value::Generator(id) = value { Ok(id) } else { Err(errors::wrong_receiver(m, value)) }
}

pub(crate) fn has_finished(m: &Machine, generator: Value) -> bool {
    matches!(generator, Value::Generator(id) if m.generator_state(id) == GeneratorState::Finished)
}

pub(crate) fn send(m: &mut Machine, generator: Value, sent: Value) -> Result<Next> {
    let id = receiver(m, generator)?;
    if sent != Value::Nothing && m.generator_state(id) == GeneratorState::Unstarted {
        return Err(type_error("can't send non-None value to a just-started generator"));
    }
    m.then(Operator::Intrinsic(&YIELDED), generator).resume_generator(id, Ok(sent))
}

/// As `next`, for a built-in that waits. A plain end gives `None` in place of a `StopIteration`.
pub(crate) fn wait_for_next(m: &mut Machine, id: GeneratorId) -> Result<Option<Value>> {
    let generator = m.heap.keep(Value::Generator(id));
    match m.wait_for(|m| m.resume_generator(id, Ok(Value::Nothing)))? {
        item if !has_finished(m, generator) => Ok(Some(item)),
        Value::Nothing => Ok(None),
        result => Err(errors::with_arguments(m, errors::STOP_ITERATION, &[result])),
    }
}

fn throw(m: &mut Machine, args: &[Value]) -> Result<Next> {
    let id = receiver(m, args[0])?;
    let exception = exception::for_throw(m, args[1], args.get(2).copied().unwrap_or_default())?;
    let error = errors::raise(m, exception);
    throw_into(m.then(Operator::Intrinsic(&YIELDED), args[0]), id, error)
}

/// Within a `yield from`, the error goes to the inner generator first. If that finishes, the outer
/// one goes on with its result or its error.
fn throw_into(m: &mut Machine, id: GeneratorId, error: Error) -> Result<Next> {
    let Some(inner) = m.generator_delegate(id) else { return m.resume_generator(id, Err(error)) };
    let outcome = match errors::is(m, &error, errors::GENERATOR_EXIT) {
        true => close(m, &[Value::Generator(inner)]).and(Err(error)),
        false => m.wait_for(|m| throw_into(m, inner, error)),
    };
    match outcome {
        Ok(yielded) if !has_finished(m, Value::Generator(inner)) => Ok(yielded.into()),
        outcome => m.resume_generator(id, outcome),
    }
}

/// Passes on a value that was yielded, and turns one that was returned into a `StopIteration`.
pub(crate) static YIELDED: Intrinsic = Intrinsic::pure("yielded", |m, args| match args[1] {
    value if !has_finished(m, args[0]) => Ok(value),
    Value::Nothing => Err(errors::STOP_ITERATION.error("")),
    result => Err(errors::with_arguments(m, errors::STOP_ITERATION, &[result])),
});

pub(crate) fn close(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let id = receiver(m, args[0])?;
    match m.wait_for(|m| throw_into(m, id, errors::GENERATOR_EXIT.error(""))) {
        Ok(_) if !has_finished(m, args[0]) => {
            Err(errors::RUNTIME.error("generator ignored GeneratorExit"))
        }
        Err(error) if !errors::is(m, &error, errors::GENERATOR_EXIT) => Err(error),
        _ => Ok(Value::Nothing),
    }
}

/// A `StopIteration` must not come out of a generator, for it would pass for the generator's end.
pub(crate) fn escaping(m: &mut Machine, error: Error) -> Result<Error> {
    if !errors::is(m, &error, errors::STOP_ITERATION) {
        return Ok(error);
    }
    let cause = errors::catch(m, error)?;
    let replacement = errors::catch(m, errors::RUNTIME.error("generator raised StopIteration"))?;
    exception::set_cause(m, replacement, cause)?;
    Ok(errors::raise(m, replacement))
}
