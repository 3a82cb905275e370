//! `__del__`, and the closing of a generator, which Python does as soon as the last reference goes.
//!
//! Nothing here counts references, so only a collection can tell. While an object with a `__del__`
//! is alive, lowered code therefore asks for one after each statement that may have dropped it.

use evalapply_shared::Stream;

use super::call::call_special;
use super::lookup::special;
use crate::prelude::*;
use crate::runtime::protocol::text;
use crate::runtime::types::{generator, tuple};

/// Those collections may look through this many bytes in all, and then so many more for each step.
/// A short program is thus exact, and a long one is slowed only in proportion.
const ALLOWANCE: u64 = 256 << 20;
const ALLOWANCE_PER_STEP: u64 = 32;

#[derive(Default)]
pub(crate) struct Finalisers {
    /// Whether any source so far has defined a `__del__`.
    pub are_defined: bool,
    /// Whether any source so far may have a generator that must be closed.
    pub generators_clean_up: bool,
    bytes_searched: u64,
    are_running: bool,
}

/// Whether a text may hold a generator that would notice being closed.
pub(crate) fn may_clean_up(text: &str) -> bool {
    text.contains("yield") && (text.contains("finally") || text.contains("GeneratorExit"))
}

/// The heap watches only objects. So the running generator is given a tuple to hold, which holds
/// the generator in turn, and the two die together.
pub(crate) fn watch_generator(m: &mut Machine) -> Value {
    let Some(generator) = m.running_generator() else { return Value::Nothing };
    let companion = tuple::new_tuple(m, &[Value::Generator(generator)]);
    if let Value::Object(id) = companion {
        m.heap.watch_for_death(id);
    }
    companion
}

/// Runs the `__del__` of every object that the program can no longer reach.
pub(crate) fn run_for_unreachable(m: &mut Machine) -> Result<()> {
    if m.heap.is_watching_for_deaths() && !m.language.finalisers.are_running {
        m.language.finalisers.bytes_searched += m.heap.bytes() as u64;
        m.collect()?;
    }
    run_waiting(m)
}

/// As [`run_for_unreachable`], if the allowance has room for it.
pub(crate) fn after_statement(m: &mut Machine) -> Result<()> {
    let allowance = ALLOWANCE.saturating_add(m.steps().saturating_mul(ALLOWANCE_PER_STEP));
    match m.language.finalisers.bytes_searched < allowance {
        true => run_for_unreachable(m),
        false => run_waiting(m),
    }
}

/// At the end of the program, every object goes, in the order in which they were made.
pub(crate) fn run_all(m: &mut Machine) -> Result<()> {
    m.heap.give_up_watched();
    run_waiting(m)
}

fn run_waiting(m: &mut Machine) -> Result<()> {
    if std::mem::replace(&mut m.language.finalisers.are_running, true) {
        return Ok(());
    }
    let mut outcome = Ok(());
    while outcome.is_ok()
        && let Some(object) = m.heap.take_dead()
    {
        outcome = m.scoped(|m| finalise(m, Value::Object(object)));
    }
    m.language.finalisers.are_running = false;
    outcome
}

/// An exception has nowhere to go from here, so it is only reported.
fn finalise(m: &mut Machine, object: Value) -> Result<()> {
    m.heap.keep(object);
    let (method, outcome) = match (special(m, object, names::DEL), tuple::items(m, object)) {
        (None, Ok(&[generator @ Value::Generator(_)])) => {
            (generator, generator::close(m, &[generator]))
        }
        (method, _) => {
            let method = m.heap.keep(method.unwrap_or_default());
            (method, call_special(m, object, names::DEL, &[]).map(Option::unwrap_or_default))
        }
    };
    let Err(error) = outcome else { return Ok(()) };
    let exception = errors::catch(m, error)?;
    let (method, message) = (text::repr(m, method)?, text::str(m, exception)?);
    let report =
        format!("Exception ignored in: {method}\n{}: {message}\n", type_name(m, exception));
    Ok(m.host.write(Stream::Errors, &report)?)
}
