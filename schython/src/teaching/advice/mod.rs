//! Help lines for the errors that beginners meet most.
//!
//! The messages are CPython's, and often say what failed but not why. The help is worked out here
//! only for an error that nothing caught, so a program that catches many pays nothing for it.

mod messages;
mod statements;
mod surroundings;
pub(crate) mod variables;

use evalapply_shared::Diagnostic;

use crate::prelude::*;
use surroundings::Surroundings;

pub(crate) fn advise(m: &Machine, error: &Diagnostic) -> Option<String> {
    let place = Surroundings::of(m, error.span?);
    // The parser takes the first `=` of a loop as in C for a comparison.
    let is_unexplained = error.help.is_none() || place.line().trim_start().starts_with("for");
    if error.kind == Kind::SYNTAX.0
        && is_unexplained
        && let Some(advice) = statements::advice_on_line(place.line().trim())
    {
        return Some(advice.to_owned());
    }
    // Whoever wrote a `raise` chose its words.
    if error.help.is_some() || place.underlined().starts_with("raise ") && !is_about_raise(error) {
        return None;
    }
    variables::advice_on_attribute(&place, &error.message)
        .or_else(|| hidden_built_in(m, &place, &error.message))
        .or_else(|| messages::advice_on(&error.to_string()).map(str::to_owned))
}

fn is_about_raise(error: &Diagnostic) -> bool {
    error.message.ends_with("derive from BaseException")
}

/// For a call such as `sum(items)` after `sum = 0`.
fn hidden_built_in(m: &Machine, place: &Surroundings, message: &str) -> Option<String> {
    let (name, _) = place.underlined().split_once('(')?;
    let is_built_in = m.global(m.builtins, m.symbols.find(name)?).is_some();
    (is_built_in && message.ends_with("is not callable")).then(|| {
        format!(
            "your variable `{name}` hides the built-in function; give the variable another name"
        )
    })
}
