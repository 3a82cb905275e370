//! `apply`, multiple values, `call/cc`, and the `dynamic-wind` thunks that a jump runs on its way.

use evalapply_shared::{Arguments, ContinuationId, Halt, Next, Result, Value, cast};

use super::{AfterCall, Context, context};
use crate::fast_paths::Operator;
use crate::runtime::object::Object;
use crate::runtime::primitives::{control, primitive};
use crate::runtime::{library, list};
use crate::teaching::advice::blame;
use crate::{Heap, Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    control("(apply f x ... list): calls f with each x and then the items of list", apply),
    primitive("(values x ...): gives any number of values at once", |m, args| {
        Ok(gather(&mut m.heap, args))
    }),
    control("(call-with-values thunk f): calls f with the values of thunk", |m, args| {
        Ok(AfterCall::Consume.after(m, args[1], args[0], &[]))
    }),
    control("(call/cc f): calls f with the rest of the computation, as a procedure", |m, args| {
        let (work, context) = (m.capture_continuation(), Box::new(m.language.context));
        let continuation = m.heap.alloc(Object::Continuation(work, context));
        Ok(m.tail_call(args[0], [continuation]))
    }),
    primitive("(continuation? x): whether x came from call/cc", |m, args| {
        Ok(matches!(m.heap.object(args[0]), Some(Object::Continuation(..))).into())
    }),
    control("(exit [status]): leaves every dynamic-wind, then ends the program", |m, args| {
        let halt = library::value(m, "emergency-exit")?;
        jump(m, Context::default(), halt, args.first().copied().unwrap_or(Value::True))
    }),
    primitive("(emergency-exit [status]): ends the program at once", |_, args| {
        Err(Halt::Exit(match args {
            [Value::Int(status)] => cast::low_bits(*status),
            [Value::False] => 1,
            _ => 0,
        })
        .into())
    }),
];

fn apply(m: &mut Machine, args: &[Value]) -> Result<Next> {
    let (leading, last) = (&args[1..args.len() - 1], args[args.len() - 1]);
    let trailing = list::items(m, last).map_err(|error| blame("apply", error))?;
    Ok(m.tail_call(args[0], leading.iter().copied().chain(trailing)))
}

/// One value that stands for any number of them.
pub(crate) fn gather(heap: &mut Heap, values: &[Value]) -> Value {
    match values {
        &[only] => only,
        _ => heap.alloc(Object::Values(values.to_vec())),
    }
}

/// The reverse of [`gather`].
pub(crate) fn spread(heap: &Heap, value: Value) -> Arguments {
    match heap.object(value) {
        Some(Object::Values(values)) => Arguments::from_slice(values),
        _ => Arguments::from_slice(&[value]),
    }
}

/// Applies a continuation.
pub(crate) fn throw(
    m: &mut Machine,
    work: ContinuationId,
    context: Context,
    args: &[Value],
) -> Result<Next> {
    let value = gather(&mut m.heap, args);
    if context.winds != m.language.context.winds {
        return jump(m, context, Value::Continuation(work), value);
    }
    m.language.context = context;
    m.continue_with(work, value)
}

/// Leaves each wind that `target` is not in, enters each that it is, then calls `arrive` there.
///
/// The route is a list of steps, each `(place procedure argument ...)`.
fn jump(m: &mut Machine, target: Context, arrive: Value, value: Value) -> Result<Next> {
    let mut leaving = list::items(m, m.language.context.winds)?;
    let mut entering = list::items(m, target.winds)?;
    while !leaving.is_empty() && leaving.last() == entering.last() {
        leaving.pop();
        entering.pop();
    }
    let parts = |&wind: &Value| {
        let (place, thunks) = list::split(&m.heap, wind)?;
        Some((place, list::split(&m.heap, thunks)?))
    };
    let afters = leaving.iter().filter_map(parts).map(|(outer, (_, after))| vec![outer, after]);
    let befores = entering.iter().filter_map(parts).map(|(outer, (before, _))| vec![outer, before]);
    let mut steps: Vec<Vec<Value>> = afters.chain(befores.rev()).collect();
    steps.push(vec![target.place(m), arrive, value]);
    let steps = steps.iter().map(|step| list::build(m, step)).collect::<Result<Vec<Value>>>()?;
    let route = list::build(m, &steps)?;
    travel(m, route)
}

pub(super) fn travel(m: &mut Machine, route: Value) -> Result<Next> {
    let Some((step, rest)) = list::split(&m.heap, route) else { return Ok(Value::Nothing.into()) };
    let step = list::items(m, step)?;
    let (context, chain) = list::split(&m.heap, step[0]).unwrap_or_default();
    context::restore(m, context);
    m.then(Operator::Then(AfterCall::Travel), rest);
    Ok(m.call_from(chain).tail_call(step[1], step[2..].iter().copied()))
}
