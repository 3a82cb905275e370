//! The steps of a `yield from` whose iterator is not a generator. Values and exceptions pass both ways.
//!
//! Lowered code has to tell two outcomes apart at two points. Python has no pairs, so a pair marks
//! the rarer one: an exception thrown in, or the inner iterator's final result.

use super::Intrinsic;
use crate::prelude::*;
use crate::runtime::model::attribute;
use crate::runtime::model::call::call_special;
use crate::runtime::model::class::is_instance;
use crate::runtime::types::exception;

pub(crate) static IS_GENERATOR: Intrinsic =
    Intrinsic::pure("generator?", |_, args| Ok(matches!(args[0], Value::Generator(_)).into()));

pub(crate) static MARK: Intrinsic =
    Intrinsic::pure("mark", |m, args| Ok(m.heap.cons(args[0], Value::Nil)));

pub(crate) static IS_UNMARKED: Intrinsic =
    Intrinsic::pure("unmarked?", |_, args| Ok((!matches!(args[0], Value::Pair(_))).into()));

pub(crate) static UNMARK: Intrinsic =
    Intrinsic::pure("unmark", |m, args| Ok(marked(m, args[0]).unwrap_or_default()));

/// `(iterator, value sent or marked exception)`: the value to yield next, or the marked result.
pub(crate) static DELEGATE: Intrinsic = Intrinsic::new("delegate", |m, args| {
    let (iterator, thrown) = (args[0], marked(m, args[1]));
    let is_closing =
        |exception| is_instance(m, exception, errors::class_for(m, errors::GENERATOR_EXIT));
    let outcome = match thrown {
        Some(exception) if is_closing(exception) => {
            if let Some(close) = attribute::try_get(m, iterator, names::CLOSE)? {
                m.call(close, &[])?;
            }
            return Err(errors::raise(m, exception));
        }
        Some(exception) => match attribute::try_get(m, iterator, names::THROW)? {
            Some(throw) => m.call(throw, &[exception]),
            None => return Err(errors::raise(m, exception)),
        },
        None if args[1] == Value::Nothing => {
            call_special(m, iterator, names::NEXT, &[]).map(Option::unwrap_or_default)
        }
        None => attribute::get(m, iterator, names::SEND).and_then(|send| m.call(send, &args[1..])),
    };
    match outcome {
        Err(error) if errors::is(m, &error, errors::STOP_ITERATION) => {
            let stop = errors::catch(m, error)?;
            let result = exception::arguments(m, stop)?.first().copied().unwrap_or_default();
            Ok(m.heap.cons(result, Value::Nil))
        }
        outcome => outcome,
    }
});

fn marked(m: &Machine, value: Value) -> Option<Value> {
    if let Value::Pair(pair) = value { Some(m.heap[pair].car) } else { None }
}
