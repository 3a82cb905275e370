//! What the simplest statements need.

use super::{Intrinsic, symbol};
use crate::prelude::*;
use crate::runtime::builtins::console;
use crate::runtime::model::{finalisers, refusal};
use crate::runtime::protocol::text;

/// `(whether to end the line, values...)`: the `print x` statement.
pub(crate) static PRINT: Intrinsic = Intrinsic::new("print", |m, args| {
    let texts = args[1..].iter().map(|&value| text::str(m, value)).collect::<Result<Vec<_>>>()?;
    let end = if args[0] == Value::True { "\n" } else { " " };
    console::write(m, &(texts.join(" ") + end)).and(Ok(Value::Nothing))
});

pub(crate) static ECHO: Intrinsic =
    Intrinsic::new("echo", |m, args| echo(m, args[0]).and(Ok(Value::Nothing)));

/// Shows the value of an expression statement at the prompt, and remembers it as `_`.
pub(crate) fn echo(m: &mut Machine, value: Value) -> Result<()> {
    if value == Value::Nothing {
        return Ok(());
    }
    m.define_global(m.builtins, names::LAST_VALUE, value);
    let text = text::repr(m, value)?;
    console::write(m, &(text + "\n"))
}

pub(crate) static FINALISE: Intrinsic =
    Intrinsic::new("finalise", |m, _| finalisers::after_statement(m).and(Ok(Value::Nothing)));

pub(crate) static WATCH_GENERATOR: Intrinsic =
    Intrinsic::new("watch-generator", |m, _| Ok(finalisers::watch_generator(m)));

/// `(name)`: `del name`. A built-in of that name does not count.
pub(crate) static DELETE_GLOBAL: Intrinsic = Intrinsic::new("delete-global", |m, args| {
    let (globals, name) = (m.current_globals(), symbol(args[0]));
    if m.global(globals, name).is_none() {
        return Err(refusal::undefined(m, name));
    }
    m.define_global(globals, name, Value::Unbound);
    Ok(Value::Nothing)
});
