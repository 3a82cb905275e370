//! `inspect`: source text, and the calls in progress. The rest is in `library/inspect.py`.

use super::Module;
use crate::prelude::*;
use crate::runtime::protocol::items;
use crate::runtime::types::list::new_list;
use crate::runtime::types::tuple::new_tuple;
use crate::runtime::types::{code, variables};

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new("_definition", 1..=1, "The text around a function's code.", definition),
        Primitive::new("_calls", 1..=1, "At most n of the calls in progress.", calls),
    ]],
    source: include_str!("../../../library/inspect.py"),
    ..Module::named("inspect")
};

/// The whole text of a function's file, and the line on which the function starts.
fn definition(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Value::Closure(closure) = args[0] else { return Err(errors::wrong_receiver(m, args[0])) };
    let span = m.heap.template(closure).span;
    let text = m.sources[span.source].text.clone();
    let parts = [new_str(m, &text), Value::Int(code::line_of(m, span) as i64)];
    Ok(new_tuple(m, &parts))
}

/// The code, line and global variables of each call, innermost first.
fn calls(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let most = cast::size(items::index(m, args[0])?);
    let calls: Vec<_> = m.calls_in_progress().take(most).collect();
    let mut described = Vec::new();
    for (procedure, span, globals) in calls {
        m.charge(1)?;
        let line = Value::Int(code::line_of(m, span) as i64);
        let parts = [code::of_place(m, procedure, span), line, variables::of_frame(m, globals)];
        described.push(new_tuple(m, &parts));
    }
    Ok(new_list(m, described))
}
