//! Writing to ports.

use evalapply_shared::{Result, Value};

use super::{primitive, sequences, strings};
use crate::runtime::expect::Expect;
use crate::runtime::port::{self, Output, output_or_current};
use crate::runtime::printer::{self, Style};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(display x [port]): shows x, with no quotes around strings", |m, args| {
        print(m, args, Style::Display, "")
    }),
    primitive("(newline [port]): ends the line", |m, args| put(m, args.first(), "\n")),
    primitive("(fresh-line [port]): ends the line, unless it is empty", |m, args| {
        let port = output_or_current(m, args.first());
        let is_mid_line = Output::of(m, port, Some(false))?.is_mid_line;
        port::write_text(m, port, if is_mid_line { "\n" } else { "" })
    }),
    primitive("(write x [port]): shows x so that read could read it back", |m, args| {
        print(m, args, Style::Write, "")
    }),
    primitive("(write-shared x [port]): as write, labelling every shared part", |m, args| {
        print(m, args, Style::Shared, "")
    }),
    primitive("(write-line x [port]): as write, and then ends the line", |m, args| {
        print(m, args, Style::Write, "\n")
    }),
    primitive("(pp x [port]): as write-line, but shows a procedure's source", |m, args| match args
        [0]
    {
        Value::Closure(closure) if !m.sources.is_library(m.heap.template(closure).span) => {
            let source = format!("{}\n", m.sources.text(m.heap.template(closure).span));
            put(m, args.get(1), &source)
        }
        _ => print(m, args, Style::Write, "\n"),
    }),
    primitive("(write-char char [port]): writes one character", |m, args| {
        put(m, args.get(1), m.character(args[0])?.encode_utf8(&mut [0; 4]))
    }),
    primitive("(write-string string [port] [start] [end]): writes its characters", |m, args| {
        let text = strings::excerpt(m, &without_port(args))?;
        put(m, args.get(1), &text)
    }),
    primitive("(write-u8 byte [port]): writes one byte", |m, args| {
        port::write_bytes(m, output_or_current(m, args.get(1)), &[m.byte(args[0])?])
    }),
    primitive("(write-bytevector bytes [port] [start] [end]): writes its bytes", |m, args| {
        let bytes = sequences::slice::<u8>(m, &without_port(args))?.to_vec();
        port::write_bytes(m, output_or_current(m, args.get(1)), &bytes)
    }),
    primitive("(flush-output-port [port]): sends on whatever is waiting", |m, args| {
        port::flush(m, output_or_current(m, args.first())).and(Ok(Value::Nothing))
    }),
];

fn put(m: &mut Machine, port: Option<&Value>, text: &str) -> Result<Value> {
    port::write_text(m, output_or_current(m, port), text)
}

fn print(m: &mut Machine, args: &[Value], style: Style, ending: &str) -> Result<Value> {
    let text = printer::text(m, args[0], style)? + ending;
    put(m, args.get(1), &text).map_err(|error| match args {
        [_, port] if port::Port::of(m, *port).is_err() => {
            error.help("this prints one value at a time")
        }
        _ => error,
    })
}

/// `(sequence start end)`, from `(sequence port start end)`.
fn without_port(args: &[Value]) -> Vec<Value> {
    args[..1].iter().chain(args.iter().skip(2)).copied().collect()
}
