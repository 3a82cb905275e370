//! Input ports. A file is read whole when it is opened, and the terminal a line at a time.

use evalapply_shared::{Halt, Origin, Result, Value};

use super::{Channel, Port};
use crate::Machine;
use crate::reader::{self, Balance, Position};

/// A program that has been told this many times that the terminal's input is over is not listening.
const MOST_ENDS: u32 = 10;

#[derive(Default)]
pub(crate) struct TextInput {
    text: String,
    position: Position,
    is_console: bool,
    /// How many times in a row `read` has met the end of the terminal's input.
    ends: u32,
}

impl TextInput {
    pub fn new(text: String, folds_case: bool) -> TextInput {
        TextInput { text, position: Position { offset: 0, folds_case }, ..TextInput::default() }
    }

    pub(super) fn console() -> TextInput {
        TextInput { is_console: true, ..TextInput::default() }
    }

    pub(super) fn is_console(&self) -> bool {
        self.is_console
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    fn rest(&self) -> &str {
        &self.text[self.position.offset..]
    }

    /// Waits for another line, and says whether one came.
    fn fetch(&mut self, m: &mut Machine) -> Result<bool> {
        if !self.is_console {
            return Ok(false);
        }
        m.host.flush()?;
        let Some(line) = m.read_line()? else { return Ok(false) };
        self.text.drain(..std::mem::take(&mut self.position.offset));
        self.text += &line;
        self.ends = 0;
        Ok(true)
    }

    /// Nothing is taken until all have come, so that a pause for input loses none.
    pub fn await_characters(&mut self, m: &mut Machine, count: usize) -> Result<()> {
        let mut waiting = self.rest().chars().take(count).count();
        while waiting < count
            && let known = self.rest().len()
            && self.fetch(m)?
        {
            waiting += self.rest()[known..].chars().count();
        }
        Ok(())
    }

    pub fn is_ready(&self) -> bool {
        !self.is_console || !self.rest().is_empty()
    }

    pub fn peek(&mut self, m: &mut Machine) -> Result<Option<char>> {
        if self.rest().is_empty() {
            self.fetch(m)?;
        }
        Ok(self.rest().chars().next())
    }

    pub fn next(&mut self, m: &mut Machine) -> Result<Option<char>> {
        let next = self.peek(m)?;
        self.position.offset += next.map_or(0, char::len_utf8);
        Ok(next)
    }

    /// The next line without its ending, or `None` at the end of the input.
    pub fn line(&mut self, m: &mut Machine) -> Result<Option<String>> {
        self.peek(m)?;
        let Some(line) = self.rest().split_inclusive(['\n', '\r']).next() else { return Ok(None) };
        let is_crlf = line.ends_with('\r') && self.rest()[line.len()..].starts_with('\n');
        let (length, line) = (line.len(), line.trim_end_matches(['\n', '\r']).to_owned());
        self.position.offset += length + usize::from(is_crlf);
        Ok(Some(line))
    }

    fn datum(&mut self, m: &mut Machine) -> Result<Option<Value>> {
        if !self.is_console {
            return reader::read_datum(m, &self.text, &mut self.position);
        }
        let mut balance = Balance::default();
        while !balance.pass_datum(self.rest()) && self.fetch(m)? {}
        self.position.folds_case |= m.language.options.fold_case;
        let datum = reader::read_datum(m, &self.text, &mut self.position);
        // The line break that entered the datum is no part of what comes next.
        if datum.is_err() || self.rest().trim().is_empty() {
            self.position.offset = self.text.len();
        }
        self.ends += u32::from(matches!(datum, Ok(None)));
        let has_prompted = std::mem::take(&mut m.language.ports.has_prompted);
        let is_driver_loop = self.ends > 0 && has_prompted && !looks_for_the_end(m);
        if is_driver_loop || self.ends >= MOST_ENDS { Err(Halt::Exit(0).into()) } else { datum }
    }
}

fn looks_for_the_end(m: &Machine) -> bool {
    let mut programs = m.sources.iter().filter(|source| source.origin != Origin::Library);
    programs.any(|source| source.text.contains("eof-object"))
}

/// Lends `work` the text of a port. It is lifted out of the heap, so that `work` may allocate.
pub(crate) fn with_text<T>(
    m: &mut Machine,
    port: Value,
    work: impl FnOnce(&mut Machine, &mut TextInput) -> Result<T>,
) -> Result<T> {
    let swap = |m: &mut Machine, other: &mut TextInput| -> Result<()> {
        let is_text = |port: &Port| matches!(port.channel, Channel::Text(_));
        if let Channel::Text(input) = Port::channel(m, port, "a textual input port", is_text)? {
            std::mem::swap(input, other);
        }
        Ok(())
    };
    let mut input = TextInput::default();
    swap(m, &mut input)?;
    let result = work(m, &mut input);
    swap(m, &mut input)?;
    result
}

pub(crate) fn read(m: &mut Machine, port: Value) -> Result<Value> {
    Ok(with_text(m, port, |m, input| input.datum(m))?.unwrap_or(m.language.end))
}

/// SICP's driver loops never look for the end of their input, and so choke on it. MIT Scheme
/// would have ended the program there, which is what they count on.
pub(crate) fn end_if_input_is_over(m: &mut Machine) -> Result<()> {
    let ends = with_text(m, m.language.ports.console_input, |_, input| Ok(input.ends))?;
    if ends > 0 { Err(Halt::Exit(0).into()) } else { Ok(()) }
}

pub(crate) struct ByteInput {
    pub(super) bytes: Vec<u8>,
    position: usize,
}

impl ByteInput {
    pub fn new(bytes: Vec<u8>) -> ByteInput {
        ByteInput { bytes, position: 0 }
    }

    pub fn of(m: &mut Machine, port: Value) -> Result<&mut ByteInput> {
        let is_bytes = |port: &Port| matches!(port.channel, Channel::Bytes(_));
        let channel = Port::channel(m, port, "a binary input port", is_bytes)?;
        let Channel::Bytes(input) = channel else { unreachable!() };
        Ok(input)
    }

    pub fn peek(&self) -> Option<u8> {
        self.bytes.get(self.position).copied()
    }

    /// The next `count` bytes, or as many as are left.
    pub fn take(&mut self, count: usize) -> &[u8] {
        let start = self.position;
        self.position = start.saturating_add(count).min(self.bytes.len());
        &self.bytes[start..self.position]
    }
}
