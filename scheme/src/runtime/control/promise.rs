//! Promises, and the streams that are built of them.

use evalapply_shared::{Next, Result, Value};

use super::AfterCall;
use crate::fast_paths::Operator;
use crate::runtime::expect::Expect;
use crate::runtime::list;
use crate::runtime::object::Object;
use crate::runtime::primitives::{control, primitive};
use crate::teaching::advice::blame;
use crate::{Heap, Machine, Primitive};

#[derive(Clone, Copy)]
pub enum Promise {
    Done(Value),
    /// Holds a thunk that gives the value.
    Delayed(Value),
    /// Holds a thunk that gives another promise, as `delay-force` makes.
    Chained(Value),
    /// Has handed its work to this other promise, so that a long chain takes no space.
    Moved(Value),
}

impl Promise {
    pub(crate) fn contents(self) -> Value {
        use Promise::*;
        let (Done(contents) | Delayed(contents) | Chained(contents) | Moved(contents)) = self;
        contents
    }
}

pub(super) const PRIMITIVES: &[Primitive] = &[
    control("(force promise): the value of a promise, computed at most once", |m, args| {
        force(m, args[0])
    }),
    primitive("(make-promise x): a promise that already has the value x", |m, args| {
        Ok(match promise(&m.heap, args[0]) {
            Some(_) => args[0],
            None => m.heap.alloc(Object::Promise(Promise::Done(args[0]))),
        })
    }),
    primitive("(promise? x): whether x is a promise", |m, args| {
        Ok(promise(&m.heap, args[0]).is_some().into())
    }),
    primitive("(promise-forced? promise): whether its value has been computed", |m, args| {
        Ok(matches!(promise_state(&m.heap, args[0]), Some((_, Promise::Done(_)))).into())
    }),
    primitive("(stream-pair? x): whether x is a pair whose cdr is a promise", |m, args| {
        Ok(stream_promise(&m.heap, args[0]).is_some().into())
    }),
    primitive("(stream-car stream): the first item of a stream", |m, args| {
        Ok(stream(m, args[0])?.0)
    })
    .inlined_as(Operator::StreamCar),
    control("(stream-cdr stream): forces the rest of a stream", |m, args| {
        let (_, rest) = stream(m, args[0]).map_err(|error| blame("stream-cdr", error))?;
        force(m, rest)
    })
    .inlined_as(Operator::StreamCdr),
    primitive("(%delay thunk)", |m, args| {
        Ok(m.heap.alloc(Object::Promise(Promise::Delayed(args[0]))))
    })
    .inlined_as(Operator::Delay),
    primitive("(%delay-force thunk)", |m, args| {
        Ok(m.heap.alloc(Object::Promise(Promise::Chained(args[0]))))
    }),
];

fn promise(heap: &Heap, value: Value) -> Option<Promise> {
    if let Object::Promise(promise) = heap.object(value)? { Some(*promise) } else { None }
}

/// The promise that does the work of `value`, and how far it has got.
pub(crate) fn promise_state(heap: &Heap, mut value: Value) -> Option<(Value, Promise)> {
    loop {
        match promise(heap, value)? {
            Promise::Moved(other) => value = other,
            state => return Some((value, state)),
        }
    }
}

fn set_state(heap: &mut Heap, promise: Value, state: Promise) {
    if let Some(object) = heap.object_mut(promise) {
        *object = Object::Promise(state);
    }
}

/// The promise of the rest, if `value` is a stream that is not empty.
pub(crate) fn stream_promise(heap: &Heap, value: Value) -> Option<Value> {
    let (_, rest) = list::split(heap, value)?;
    promise(heap, rest).map(|_| rest)
}

fn stream(m: &Machine, value: Value) -> Result<(Value, Value)> {
    let parts = list::split(&m.heap, value).filter(|&(_, rest)| promise(&m.heap, rest).is_some());
    parts.ok_or_else(|| match value {
        Value::Nil => m
            .wrong_type("a stream that is not empty", value)
            .help("the stream has ended, so test it with stream-null? first"),
        Value::Pair(_) => m
            .wrong_type("a stream", value)
            .help("a stream is built with cons-stream, not with cons or list"),
        _ => m.wrong_type("a stream", value),
    })
}

fn force(m: &mut Machine, value: Value) -> Result<Next> {
    Ok(match promise_state(&m.heap, value) {
        Some((promise, Promise::Delayed(thunk))) => AfterCall::Fulfil.after(m, promise, thunk, &[]),
        Some((promise, Promise::Chained(thunk))) => AfterCall::Adopt.after(m, promise, thunk, &[]),
        Some((_, done)) => done.contents().into(),
        None => value.into(),
    })
}

/// The thunk may have forced its own promise meanwhile. The first value to arrive is kept.
pub(super) fn fulfil(m: &mut Machine, promise: Value, value: Value) -> Result<Next> {
    match promise_state(&m.heap, promise) {
        Some((_, Promise::Done(earlier))) => return Ok(earlier.into()),
        Some((promise, _)) => set_state(&mut m.heap, promise, Promise::Done(value)),
        None => {}
    }
    Ok(value.into())
}

pub(super) fn adopt(m: &mut Machine, promise: Value, next: Value) -> Result<Next> {
    match (promise_state(&m.heap, promise), promise_state(&m.heap, next)) {
        (Some((_, Promise::Done(_))), _) | (_, None) | (None, _) => fulfil(m, promise, next),
        (Some((promise, _)), Some((next, work))) => {
            set_state(&mut m.heap, next, Promise::Moved(promise));
            set_state(&mut m.heap, promise, work);
            force(m, promise)
        }
    }
}
