//! The words for mistakes that show up while a program runs, with a guess at what was meant.

mod calls;
mod values;
mod variables;

use evalapply_shared::Diagnostic;

pub(crate) use calls::{not_a_procedure, wrong_arguments, wrong_count};
pub(crate) use values::{advice_on_value, blame};
use variables::advice_on_unbound;
pub(crate) use variables::unbound;

use crate::{Machine, reader};

/// Advice on an error that nothing caught, from the text around it.
pub(crate) fn advise(m: &Machine, error: &Diagnostic) -> Option<String> {
    let span = error.span.filter(|_| error.halt.is_none())?;
    let text = &m.sources[span.source].text;
    if !matches!(m.sources.text(span), ")" | "]")
        && let Some(advice) = reader::advice_on_extra(text, span)
    {
        return Some(advice);
    }
    match &*error.message {
        _ if error.help.is_some() => None,
        "division by zero" => {
            Some("the divisor is 0 here; test for that before dividing".to_owned())
        }
        message => advice_on_unbound(text, span, message.strip_prefix("unbound variable: ")?),
    }
}
