//! Opening and closing ports, on strings, bytevectors and files.

use evalapply_shared::{Result, Value};

use super::{folders, primitive, sequences, strings};
use crate::runtime::expect::Expect;
use crate::runtime::object::Object;
use crate::runtime::port::{self, ByteInput, Channel, Output, Port, Sink, TextInput, file_error};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(port? x): whether x is a port", |m, args| is(m, args, |_| true)),
    primitive("(input-port? x): whether x is a port to read", |m, args| {
        is(m, args, |port| !port.is_output())
    }),
    primitive("(output-port? x): whether x is a port to write", |m, args| {
        is(m, args, Port::is_output)
    }),
    primitive("(textual-port? x): whether x carries characters", |m, args| {
        is(m, args, |port| !port.is_binary())
    }),
    primitive("(binary-port? x): whether x carries bytes", |m, args| is(m, args, Port::is_binary)),
    primitive("(input-port-open? port): whether it can still be read", |m, args| {
        Port::of(m, args[0]).map(|port| (port.is_open && !port.is_output()).into())
    }),
    primitive("(output-port-open? port): whether it can still be written", |m, args| {
        Port::of(m, args[0]).map(|port| (port.is_open && port.is_output()).into())
    }),
    primitive("(close-port port): finishes with a port", close),
    primitive("(close-input-port port): closes an input port", |m, args| {
        Port::such_that(m, args[0], "an input port", |port| !port.is_output())?;
        close(m, args)
    }),
    primitive("(close-output-port port): closes an output port", |m, args| {
        Port::such_that(m, args[0], "an output port", Port::is_output)?;
        close(m, args)
    }),
    primitive("(open-input-string string): a port that reads a string", |m, args| {
        let text = m.text(args[0])?;
        open_text(m, text)
    }),
    primitive("(open-output-string): a port that gathers a string", |m, _| {
        Ok(port::open(m, Channel::Output(Output::new(Sink::Memory, false))))
    }),
    primitive("(get-output-string port): what it has gathered", |m, args| {
        let bytes = gathered(m, args[0], false)?;
        strings::new(m, &String::from_utf8_lossy(&bytes))
    }),
    primitive("(open-input-bytevector bytes): a port that reads a bytevector", |m, args| {
        open_bytes(m, m.items(args[0])?.to_vec())
    }),
    primitive("(open-output-bytevector): a port that gathers bytes", |m, _| {
        Ok(port::open(m, Channel::Output(Output::new(Sink::Memory, true))))
    }),
    primitive("(get-output-bytevector port): what it has gathered", |m, args| {
        gathered(m, args[0], true).and_then(|bytes| sequences::new(m, bytes))
    }),
    primitive("(open-input-file path): a port that reads a text file", |m, args| {
        let path = folders::path(m, args[0])?;
        let text = m.host.read_text(&path).map_err(|error| file_error(&path, error))?;
        open_text(m, text)
    }),
    primitive("(open-binary-input-file path): a port that reads a file's bytes", |m, args| {
        let path = folders::path(m, args[0])?;
        let bytes = m.host.files().read(&path).map_err(|error| file_error(&path, error))?;
        open_bytes(m, bytes)
    }),
    primitive("(open-output-file path [append?]): a port that writes a text file", |m, args| {
        create(m, args, false)
    }),
    primitive("(open-binary-output-file path [append?]): one that writes bytes", |m, args| {
        create(m, args, true)
    }),
    primitive("(file-exists? path): whether there is such a file", |m, args| {
        let path = folders::path(m, args[0])?;
        Ok(m.host.files().entry(&path).is_some().into())
    }),
    primitive("(delete-file path): removes a file", |m, args| {
        let path = folders::path(m, args[0])?;
        m.host
            .files()
            .remove(&path)
            .map_err(|error| file_error(&path, error))
            .and(Ok(Value::Nothing))
    }),
];

fn is(m: &Machine, args: &[Value], test: fn(&Port) -> bool) -> Result<Value> {
    Ok(matches!(m.heap.object(args[0]), Some(Object::Port(port)) if test(port)).into())
}

fn close(m: &mut Machine, args: &[Value]) -> Result<Value> {
    port::close(m, args[0]).and(Ok(Value::Nothing))
}

fn open_text(m: &mut Machine, text: String) -> Result<Value> {
    m.reserve(text.len())?;
    Ok(port::open(m, Channel::Text(TextInput::new(text, m.language.options.fold_case))))
}

fn open_bytes(m: &mut Machine, bytes: Vec<u8>) -> Result<Value> {
    m.reserve(bytes.len())?;
    Ok(port::open(m, Channel::Bytes(ByteInput::new(bytes))))
}

fn create(m: &mut Machine, args: &[Value], is_binary: bool) -> Result<Value> {
    let path = folders::path(m, args[0])?;
    let appends = args.get(1).is_some_and(|&flag| flag != Value::False);
    m.host.files().write(&path, &[], appends).map_err(|error| file_error(&path, error))?;
    Ok(port::open(m, Channel::Output(Output::new(Sink::File(path), is_binary))))
}

/// What a port has gathered can be had even after it is closed.
fn gathered(m: &mut Machine, port: Value, is_binary: bool) -> Result<Vec<u8>> {
    match &Port::of(m, port)?.channel {
        Channel::Output(output @ Output { sink: Sink::Memory, .. })
            if output.is_binary == is_binary =>
        {
            Ok(output.buffer.clone())
        }
        _ if is_binary => Err(m.wrong_type("a port from open-output-bytevector", port)),
        _ => Err(m.wrong_type("a port from open-output-string", port)),
    }
}
