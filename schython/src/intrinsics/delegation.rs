//! The steps of `yield from`, which passes values and exceptions both ways.
//!
//! Lowered code has to tell two outcomes apart at two points. Python has no pairs, so a pair marks
//! the rarer one: an exception thrown in, or the inner iterator's final result.

use super::Intrinsic;
use crate::model::attribute;
use crate::model::call::call_special;
use crate::model::class::is_instance;
use crate::operator::Operator;
use crate::prelude::*;
use crate::types::{exception, generator};

pub(crate) static MARK: Intrinsic =
    Intrinsic::pure("mark", |m, args| Ok(m.heap.cons(args[0], Value::Nil)));

pub(crate) static IS_UNMARKED: Intrinsic =
    Intrinsic::pure("unmarked?", |_, args| Ok((!matches!(args[0], Value::Pair(_))).into()));

pub(crate) static UNMARK: Intrinsic =
    Intrinsic::pure("unmark", |m, args| Ok(marked(m, args[0]).unwrap_or_default()));

/// `(iterator, value sent or marked exception)`: the value to yield next, or the marked result.
pub(crate) static DELEGATE: Intrinsic = Intrinsic::control("delegate", |m, args| {
    let (iterator, thrown) = (args[0], marked(m, args[1]));
    let is_closing =
        |exception| is_instance(m, exception, errors::class_for(m, errors::GENERATOR_EXIT));
    let outcome = match (iterator, thrown) {
        (_, Some(exception)) if is_closing(exception) => {
            if let Some(close) = attribute::try_get(m, iterator, names::CLOSE)? {
                m.call(close, &[])?;
            }
            return Err(errors::raise(m, exception));
        }
        // It finished during a relay, which has sent us its result.
        (_, None) if generator::has_finished(m, iterator) => return MARK.run(m, &args[1..]),
        (Value::Generator(id), _) => {
            let sent = thrown.map_or(Ok(args[1]), |exception| Err(errors::raise(m, exception)));
            return m.then(Operator::Intrinsic(&MARK_RESULT), iterator).resume_generator(id, sent);
        }
        (_, Some(exception)) => match attribute::try_get(m, iterator, names::THROW)? {
            Some(throw) => m.call(throw, &[exception]),
            None => return Err(errors::raise(m, exception)),
        },
        (_, None) if args[1] == Value::Nothing => {
            call_special(m, iterator, names::NEXT, &[]).map(Option::unwrap_or_default)
        }
        (_, None) => {
            attribute::get(m, iterator, names::SEND).and_then(|send| m.call(send, &args[1..]))
        }
    };
    match outcome {
        Err(error) if errors::is(m, &error, errors::STOP_ITERATION) => {
            let stop = errors::catch(m, error)?;
            let result = exception::arguments(m, stop)?.first().copied().unwrap_or_default();
            MARK.run(m, &[result])
        }
        outcome => outcome.map(Next::from),
    }
});

/// `(generator, what it gave)`. Its answer is always final, so it can promise a relay.
static MARK_RESULT: Intrinsic = Intrinsic::pure("mark-result", |m, args| match args[0] {
    Value::Generator(inner) if !generator::has_finished(m, args[0]) => {
        m.relay_to(inner);
        Ok(args[1])
    }
    _ => Ok(m.heap.cons(args[1], Value::Nil)),
});

fn marked(m: &Machine, value: Value) -> Option<Value> {
    if let Value::Pair(pair) = value { Some(m.heap[pair].car) } else { None }
}
