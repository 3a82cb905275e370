//! What is said of an exception that nothing caught.

use evalapply_shared::{Diagnostic, Halt, Stream};

use super::attribute;
use super::class::{full_name, is_instance};
use crate::prelude::*;
use crate::runtime::protocol::{iteration, text};
use crate::runtime::types::exception::{arguments, data};

/// How many earlier exceptions of a chain are shown.
const MAX_CHAIN: usize = 10;
const CAUSED: &str = "The above exception was the direct cause of the following exception:";
const DURING: &str = "During handling of the above exception, another exception occurred:";

pub(crate) fn describe(m: &mut Machine, exception: Value) -> Result<Diagnostic> {
    m.heap.keep(exception);
    if is_instance(m, exception, errors::class_for(m, errors::SYSTEM_EXIT)) {
        return Err(Halt::Exit(exit_status(m, exception)?).into());
    }
    describe_chain(m, exception, &mut Vec::new())
}

fn describe_chain(m: &mut Machine, exception: Value, seen: &mut Vec<Value>) -> Result<Diagnostic> {
    seen.push(m.heap.keep(exception));
    let message = match message(m, exception) {
        Err(error) if error.halt().is_none() => "<exception str() failed>".to_owned(),
        message => message?,
    };
    let kind = full_name(m, class_of(m, exception), &["builtins", "__main__"]);
    let data = data(m, exception)?;
    let mut diagnostic = Diagnostic {
        help: data.help.clone(),
        span: data.span.or(data.trace.entries().first().map(|entry| entry.span)),
        trace: data.trace.clone(),
        ..Diagnostic::new(kind, message)
    };
    let (earlier, link) = match data.cause {
        Value::Nothing if !data.hides_context => (data.context, DURING),
        cause => (cause, CAUSED),
    };
    if earlier != Value::Nothing && !seen.contains(&earlier) && seen.len() <= MAX_CHAIN {
        diagnostic.earlier = Some((Box::new(describe_chain(m, earlier, seen)?), link));
    }
    Ok(diagnostic)
}

/// A `SyntaxError` leaves out its place, which the report shows anyway. Any notes follow.
fn message(m: &mut Machine, exception: Value) -> Result<String> {
    let is_syntax = is_instance(m, exception, errors::class_for(m, Kind::SYNTAX));
    let subject = arguments(m, exception)?.first().copied().filter(|_| is_syntax);
    let mut lines = vec![text::str(m, subject.unwrap_or(exception))?];
    if let Some(notes) = attribute::try_get(m, exception, names::NOTES)? {
        for note in iteration::collect(m, notes)? {
            lines.push(text::str(m, note)?);
        }
    }
    Ok(lines.join("\n"))
}

/// `sys.exit("message")` prints its message and fails.
fn exit_status(m: &mut Machine, exception: Value) -> Result<i32> {
    let code = m.symbols.intern("code");
    let code = attribute::get(m, exception, code)?;
    match plain(m, code) {
        Value::Nothing | Value::False => Ok(0),
        Value::True => Ok(1),
        Value::Int(status) => Ok(cast::low_bits(status)),
        _ => {
            let message = text::str(m, code)?;
            m.host.write(Stream::Errors, &(message + "\n"))?;
            Ok(1)
        }
    }
}
