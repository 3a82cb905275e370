//! Ports: where a program's input comes from and where its output goes, all through the host.

mod input;
mod output;

use std::io::{self, ErrorKind};

use evalapply_shared::{Error, Kind, Result, Stream, Tracer, Value};

pub(crate) use input::{ByteInput, TextInput, end_if_input_is_over, read, with_text};
pub(crate) use output::{
    Output, Sink, flush, flush_files, note_fresh_line, write_bytes, write_text,
};

use crate::Machine;
use crate::runtime::control;
use crate::runtime::expect::Expect;
use crate::runtime::help_line::name_in;
use crate::runtime::object::Object;

pub struct Port {
    pub(crate) is_open: bool,
    pub(crate) channel: Channel,
}

pub(crate) enum Channel {
    Text(TextInput),
    Bytes(ByteInput),
    Output(Output),
}

/// The ports that the language keeps hold of.
#[derive(Default)]
pub(crate) struct Ports {
    /// The parameters `current-input-port` and `current-output-port`.
    input: Value,
    output: Value,
    /// The ports that they start with.
    console_input: Value,
    console_output: Value,
    /// The files that are open for writing. What they hold is saved even if they are never closed.
    files: Vec<Value>,
    /// Whether the latest output since the last `read` ended as a prompt does.
    has_prompted: bool,
}

impl Ports {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all([&self.input, &self.output].into_iter().chain(&self.files));
    }
}

pub(crate) const PARAMETERS: [&str; 3] = [
    "(current-input-port): where read and its kin read from; a parameter",
    "(current-output-port): where display and its kin write to; a parameter",
    "(current-error-port): the port for error messages; a parameter",
];

pub(crate) fn install(m: &mut Machine) {
    let stream = |stream| Channel::Output(Output::new(Sink::Stream(stream), false));
    let channels =
        [Channel::Text(TextInput::console()), stream(Stream::Output), stream(Stream::Errors)];
    let ports = channels.map(|channel| open(m, channel));
    let parameters =
        ports.map(|value| m.heap.alloc(Object::Parameter { value, converter: Value::False }));
    for (help, parameter) in PARAMETERS.into_iter().zip(parameters) {
        let name = m.symbols.intern(name_in(help));
        m.define_global(m.builtins, name, parameter);
    }
    let ([input, output, _], [console_input, console_output, _]) = (parameters, ports);
    m.language.ports = Ports { input, output, console_input, console_output, ..Ports::default() };
}

pub(crate) fn open(m: &mut Machine, channel: Channel) -> Value {
    let is_file = matches!(channel, Channel::Output(Output { sink: Sink::File(_), .. }));
    let port = m.heap.alloc(Object::Port(Box::new(Port { is_open: true, channel })));
    m.language.ports.files.extend(is_file.then_some(port));
    port
}

/// The terminal's ports stay open, for the prompt's sake.
pub(crate) fn close(m: &mut Machine, port: Value) -> Result<()> {
    match &Port::of(m, port)?.channel {
        Channel::Output(Output { sink: Sink::Stream(_), .. }) => return flush(m, port),
        Channel::Text(input) if input.is_console() => return Ok(()),
        _ => {}
    }
    if Port::of(m, port)?.is_open && Port::of(m, port)?.is_output() {
        m.language.ports.files.retain(|&file| file != port);
        flush(m, port)?;
    }
    Port::of(m, port)?.is_open = false;
    Ok(())
}

/// The port that an optional argument names, or else the current one.
pub(crate) fn input_or_current(m: &Machine, argument: Option<&Value>) -> Value {
    argument.copied().unwrap_or_else(|| control::parameter_value(m, m.language.ports.input))
}

pub(crate) fn output_or_current(m: &Machine, argument: Option<&Value>) -> Value {
    let argument = argument.copied().filter(|&port| port != Value::True);
    argument.unwrap_or_else(|| control::parameter_value(m, m.language.ports.output))
}

impl Port {
    pub(crate) fn of(m: &mut Machine, value: Value) -> Result<&mut Port> {
        Port::such_that(m, value, "a port", |_| true)
    }

    /// The channel of an open port that passes `test`.
    fn channel<'m>(
        m: &'m mut Machine,
        value: Value,
        description: &str,
        test: impl Fn(&Port) -> bool,
    ) -> Result<&'m mut Channel> {
        let port = Port::such_that(m, value, description, test)?;
        if port.is_open {
            Ok(&mut port.channel)
        } else {
            Err(Kind::VALUE.error("the port is closed"))
        }
    }

    pub(crate) fn such_that<'m>(
        m: &'m mut Machine,
        value: Value,
        description: &str,
        test: impl Fn(&Port) -> bool,
    ) -> Result<&'m mut Port> {
        if !matches!(m.heap.object(value), Some(Object::Port(port)) if test(port)) {
            return Err(m.wrong_type(description, value));
        }
        let Some(Object::Port(port)) = m.heap.object_mut(value) else { unreachable!() };
        Ok(port)
    }

    pub(crate) fn is_output(&self) -> bool {
        matches!(self.channel, Channel::Output(_))
    }

    pub(crate) fn is_binary(&self) -> bool {
        matches!(self.channel, Channel::Bytes(_) | Channel::Output(Output { is_binary: true, .. }))
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Port>()
            + match &self.channel {
                Channel::Text(input) => input.bytes(),
                Channel::Bytes(input) => input.bytes.len(),
                Channel::Output(output) => output.buffer.len(),
            }
    }
}

pub(crate) fn file_error(path: &str, error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::Interrupted => error.into(),
        ErrorKind::NotFound => Kind::OS.error(format!("cannot find the file \"{path}\"")),
        _ => Kind::OS.error(format!("cannot use the file \"{path}\": {error}")),
    }
}
