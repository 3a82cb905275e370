//! Text streams: files, `io.StringIO`, and the console as `sys.stdin` and its fellows.
//!
//! All are one kind of data, which reads and writes a [`Buffer`]. They differ in their [`Medium`]:
//! where the buffer's text comes from, and where it goes.

mod buffer;
mod encoding;
mod file;
mod methods;
mod open;
mod path;
mod position;

use evalapply_shared::{FrameId, Stream as Channel};

pub(crate) use file::save_all;
pub(crate) use methods::{STRING_IO, TEXT_FILE, TEXT_IO_BASE, next_line};
pub(crate) use open::OPEN;
pub(crate) use path::{Path, working_folder};

use super::str::new_owned_str;
use crate::prelude::*;
use crate::runtime::model::attribute;
use crate::runtime::model::object::{Native, as_native, native, native_mut, new_native};
use crate::runtime::modules::import::import;
use buffer::{Buffer, Extent, Newline};
use file::File;

/// What the language keeps track of.
#[derive(Default)]
pub(crate) struct Streams {
    /// The variables of `sys`, once it has been imported.
    pub sys: Option<FrameId>,
    /// Where `os.chdir` last went.
    pub folder: Option<String>,
    /// The files that hold writing which the host has not yet been given.
    unsaved: Vec<Value>,
}

impl Streams {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.sys.map_or(Value::Nothing, Value::Frame));
        tracer.mark_all(&self.unsaved);
    }
}

#[derive(Default)]
struct Stream {
    medium: Medium,
    buffer: Buffer,
    newline: Newline,
    is_readable: bool,
    is_writable: bool,
    is_closed: bool,
}

#[derive(Default)]
enum Medium {
    #[default]
    Memory,
    /// The buffer holds input that has been typed but not yet read.
    Keyboard,
    Screen(Channel),
    File(File),
}

impl Native for Stream {
    fn owned_bytes(&self) -> usize {
        let buffered = if let Medium::File(file) = &self.medium { file.owned_bytes() } else { 0 };
        self.buffer.text.capacity() + buffered
    }
}

/// A stream for one of the console's outputs, or with `None` for its input.
pub(crate) fn new_console(m: &mut Machine, output: Option<Channel>) -> Value {
    let stream = Stream {
        medium: output.map_or(Medium::Keyboard, Medium::Screen),
        newline: Newline::Only("\n"),
        is_readable: output.is_none(),
        is_writable: output.is_some(),
        ..Stream::default()
    };
    new_native(m, &TEXT_FILE, stream)
}

/// Whether `value` is a stream whose methods no subclass has changed.
#[inline]
pub(crate) fn is_built_in(m: &Machine, value: Value) -> bool {
    plain(m, value) == value && as_native::<Stream>(m, value).is_some()
}

/// The data of a stream that has not been closed.
#[inline]
fn usable(m: &mut Machine, stream: Value) -> Result<&mut Stream> {
    match native_mut(m, stream)? {
        Stream { is_closed: true, medium: Medium::Memory, .. } => {
            Err(value_error("I/O operation on closed file"))
        }
        Stream { is_closed: true, .. } => Err(value_error("I/O operation on closed file.")
            .help("a file is closed at the end of its `with` block")),
        data => Ok(data),
    }
}

pub(crate) fn write(m: &mut Machine, stream: Value, text: &str) -> Result<()> {
    m.reserve(text.len())?;
    let data = usable(m, stream)?;
    if !data.is_writable {
        return Err(unsupported(m, "not writable"));
    }
    if text.is_empty() {
        return Ok(());
    }
    let text = data.newline.for_writing(text);
    match data.medium {
        Medium::Screen(Channel::Output) => m.print(&text),
        Medium::Screen(channel) => Ok(m.host.write(channel, &text)?),
        Medium::File(_) => file::write(m, stream, &text),
        Medium::Memory | Medium::Keyboard => write_in_memory(m, stream, &text),
    }
}

fn write_in_memory(m: &mut Machine, stream: Value, text: &str) -> Result<()> {
    let buffer = &native::<Stream>(m, stream)?.buffer;
    let growth = buffer.gap().saturating_add(text.len());
    // What follows has to move if the new characters are not as wide as the old.
    m.heap.note_work(buffer.rest().len());
    m.reserve(growth)?;
    m.heap.count(growth);
    let Stream { buffer, newline, .. } = usable(m, stream)?;
    let text = newline.for_reading(text);
    let covered = buffer.rest().chars().zip(text.chars()).map(|(old, _)| old.len_utf8()).sum();
    buffer.overwrite(covered, &text);
    Ok(())
}

/// Takes text from the buffer, having first put there whatever the medium has to give.
fn read(m: &mut Machine, stream: Value, extent: Extent) -> Result<Value> {
    let data = usable(m, stream)?;
    match data.medium {
        _ if !data.is_readable => return Err(unsupported(m, "not readable")),
        Medium::File(_) => file::read_ahead(m, stream)?,
        Medium::Keyboard => await_typing(m, stream, extent)?,
        Medium::Memory | Medium::Screen(_) => {}
    }
    let Stream { buffer, newline, .. } = usable(m, stream)?;
    // The size is measured out before the end of a line is looked for.
    let measured = if extent.most < buffer.rest().len() { extent.most } else { 0 };
    let text = newline.for_reading(buffer.take(extent, *newline)).into_owned();
    m.heap.note_work(measured);
    m.reserve(text.len())?;
    Ok(new_owned_str(m, text))
}

fn await_typing(m: &mut Machine, stream: Value, extent: Extent) -> Result<()> {
    let buffer = &mut usable(m, stream)?.buffer;
    if buffer.rest().is_empty() {
        *buffer = Buffer::default();
    }
    let mut waiting = buffer.rest().chars().take(extent.most).count();
    while waiting < if extent.is_line { 1 } else { extent.most }
        && let Some(line) = m.read_line()?
    {
        m.reserve(line.len())?;
        m.heap.count(line.len());
        waiting += line.chars().count();
        usable(m, stream)?.buffer.text.push_str(&line);
    }
    Ok(())
}

fn flush(m: &mut Machine, stream: Value) -> Result<()> {
    match usable(m, stream)?.medium {
        Medium::File(_) => file::save(m, stream),
        Medium::Screen(_) => Ok(m.host.flush()?),
        Medium::Memory | Medium::Keyboard => Ok(()),
    }
}

/// An `io.UnsupportedOperation`.
fn unsupported(m: &mut Machine, message: &str) -> Error {
    let message = new_str(m, message);
    match import(m, "io").and_then(|io| attribute::named(m, io, "UnsupportedOperation")) {
        Ok(class) => errors::of_class(m, class, &[message]),
        Err(error) => error,
    }
}
