//! Output ports.

use evalapply_shared::{Result, Stream, Value};

use super::{Channel, Port, file_error};
use crate::Machine;

/// How much a file's port gathers before it passes it on.
const FILE_BUFFER: usize = 64 << 10;

pub(crate) struct Output {
    pub sink: Sink,
    pub is_binary: bool,
    pub buffer: Vec<u8>,
    /// Whether anything has been written since the last line break.
    pub is_mid_line: bool,
}

pub(crate) enum Sink {
    /// The buffer itself, from which the program will take a string or a bytevector.
    Memory,
    File(String),
    Stream(Stream),
}

impl Output {
    pub fn new(sink: Sink, is_binary: bool) -> Output {
        Output { sink, is_binary, buffer: Vec::new(), is_mid_line: false }
    }

    /// `is_binary` is `None` where either kind of port will do.
    pub fn of(m: &mut Machine, port: Value, is_binary: Option<bool>) -> Result<&mut Output> {
        let description = match is_binary {
            Some(true) => "a binary output port",
            Some(false) => "a textual output port",
            None => "an output port",
        };
        let fits = |port: &Port| port.is_output() && is_binary != Some(!port.is_binary());
        let Channel::Output(output) = Port::channel(m, port, description, fits)? else {
            unreachable!()
        };
        Ok(output)
    }
}

pub(crate) fn write_text(m: &mut Machine, port: Value, text: &str) -> Result<Value> {
    let output = Output::of(m, port, Some(false))?;
    output.is_mid_line = text.chars().next_back().map_or(output.is_mid_line, |last| last != '\n');
    match output.sink {
        Sink::Stream(Stream::Output) => {
            if let Some(last) = text.trim_end().chars().next_back() {
                m.language.ports.has_prompted = matches!(last, ':' | '>');
            }
            m.print(text)?
        }
        Sink::Stream(stream) => m.host.write(stream, text)?,
        _ => gather(m, port, text.as_bytes())?,
    }
    Ok(Value::Nothing)
}

pub(crate) fn write_bytes(m: &mut Machine, port: Value, bytes: &[u8]) -> Result<Value> {
    Output::of(m, port, Some(true))?;
    gather(m, port, bytes).and(Ok(Value::Nothing))
}

fn gather(m: &mut Machine, port: Value, bytes: &[u8]) -> Result<()> {
    m.reserve(bytes.len())?;
    m.heap.count(bytes.len());
    let output = Output::of(m, port, None)?;
    output.buffer.extend(bytes);
    if output.buffer.len() >= FILE_BUFFER { flush(m, port) } else { Ok(()) }
}

pub(crate) fn flush(m: &mut Machine, port: Value) -> Result<()> {
    let output = Output::of(m, port, None)?;
    match &output.sink {
        Sink::Stream(_) => Ok(m.host.flush()?),
        Sink::File(path) if !output.buffer.is_empty() => {
            let (path, bytes) = (path.clone(), std::mem::take(&mut output.buffer));
            m.host.files().write(&path, &bytes, true).map_err(|error| file_error(&path, error))
        }
        _ => Ok(()),
    }
}

pub(crate) fn flush_files(m: &mut Machine) -> Result<()> {
    m.language.ports.files.clone().into_iter().try_for_each(|file| flush(m, file))
}

/// Tells the terminal's port that a line has been ended behind its back.
pub(crate) fn note_fresh_line(m: &mut Machine) {
    if let Ok(output) = Output::of(m, m.language.ports.console_output, None) {
        output.is_mid_line = false;
    }
}
