//! `print` and `input`, which use `sys.stdout` and `sys.stdin`.
//!
//! Until `sys` is imported nothing can have replaced those, so the host is used directly.

use compact_str::{CompactString, ToCompactString};
use evalapply_shared::{FrameId, Stream};

use crate::prelude::*;
use crate::runtime::model::arguments::{unless_none, with_options};
use crate::runtime::model::call::send;
use crate::runtime::modules::define;
use crate::runtime::protocol::text;
use crate::runtime::types::str::charge_for_reading;
use crate::runtime::types::stream;
use crate::teaching::examples;

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new(
        "print",
        0..=ANY,
        "print(*values, sep=' ', end='\\n', file=None, flush=False): writes the values.",
        print,
    )
    .with_named(),
    Primitive::new("input", 0..=1, "input(prompt=''): the next line that is typed.", input),
    Primitive::new("raw_input", 0..=1, "raw_input(prompt=''): an older name for input.", input),
];

/// Defines `stdin`, `stdout` and `stderr` in the `sys` module.
pub(crate) fn install_streams(m: &mut Machine, sys: FrameId) -> Result<()> {
    let outputs = [("stdout", Some(Stream::Output)), ("stderr", Some(Stream::Errors))];
    for (name, output) in outputs.into_iter().chain([("stdin", None)]) {
        let stream = stream::new_console(m, output);
        define(m, sys, name, stream);
        define(m, sys, &format!("__{name}__"), stream);
    }
    m.language.streams.sys = Some(sys);
    Ok(())
}

/// Writes to wherever `print` would.
pub(crate) fn write(m: &mut Machine, text: &str) -> Result<()> {
    let file = standard_stream(m, names::STDOUT)?;
    write_to(m, file, text)
}

/// A stream of `sys`, or `None` for the host itself.
#[inline]
fn standard_stream(m: &mut Machine, name: Symbol) -> Result<Option<Value>> {
    let Some(sys) = m.language.streams.sys else { return Ok(None) };
    if name == names::STDOUT && examples::bypasses_stdout(m) {
        return Ok(None);
    }
    match m.global(sys, name) {
        Some(stream) => Ok(Some(m.heap.keep(stream))),
        None => Err(errors::RUNTIME.error(format!("lost sys.{}", &m.symbols[name]))),
    }
}

fn write_to(m: &mut Machine, file: Option<Value>, text: &str) -> Result<()> {
    match file {
        None => charge_for_reading(m, text.len()).and_then(|()| m.print(text)),
        Some(Value::Nothing) => Ok(()),
        Some(file) if stream::is_built_in(m, file) => stream::write(m, file, text),
        Some(file) => {
            let text = new_str(m, text);
            send(m, file, "write", &[text]).map(drop)
        }
    }
}

fn print(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let options = ["sep", "end", "file", "flush"];
    let (values, [separator, end, file, flush]) = with_options(m, "print", args, options)?;
    let (separator, end) = (option(m, separator, "sep", " ")?, option(m, end, "end", "\n")?);
    let file = match unless_none(file) {
        None => standard_stream(m, names::STDOUT)?,
        given => given,
    };
    for (position, &value) in values.iter().enumerate() {
        if position > 0 {
            write_to(m, file, &separator)?;
        }
        m.scoped(|m| shown(m, value).and_then(|text| write_to(m, file, &text)))?;
    }
    write_to(m, file, &end)?;
    match file {
        _ if !m.is_true(flush.unwrap_or_default())? => {}
        None | Some(Value::Nothing) => m.host.flush()?,
        Some(file) => drop(send(m, file, "flush", &[])?),
    }
    Ok(Value::Nothing)
}

fn shown(m: &mut Machine, value: Value) -> Result<CompactString> {
    if let Value::Int(small) = value {
        return Ok(small.to_compact_string());
    }
    let string = text::str_value(m, value)?;
    Ok(read_text(m, string).unwrap_or_default().into())
}

fn option(m: &Machine, given: Option<Value>, name: &str, default: &str) -> Result<CompactString> {
    let Some(value) = unless_none(given) else { return Ok(default.into()) };
    read_text(m, value).map(CompactString::from).ok_or_else(|| {
        type_error(format!("{name} must be None or a string, not {}", type_name(m, value)))
    })
}

fn input(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if let Some(&prompt) = args.first().filter(|_| !m.is_retrying()) {
        let prompt = shown(m, prompt)?;
        write(m, &prompt)?;
    }
    let line = match standard_stream(m, names::STDIN)? {
        None => m.read_line()?.unwrap_or_default(),
        Some(file) => {
            let line = send(m, file, "readline", &[])?;
            let line = text_of(m, line).map(str::to_owned);
            line.ok_or_else(|| type_error("object.readline() returned non-string"))?
        }
    };
    if line.is_empty() {
        return Err(Kind("EOFError").error("EOF when reading a line"));
    }
    Ok(new_str(m, line.strip_suffix('\n').unwrap_or(&line)))
}
