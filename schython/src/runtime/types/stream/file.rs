//! Keeps a stream and its file in step, through a host that reads and writes files whole.
//!
//! Writing is saved in large pieces. Programs often forget to `close`, which in CPython does no
//! harm, so all files are saved before anything looks at the disk, and when a run ends.

use std::mem::{replace, take};

use super::encoding::Codec;
use super::{Buffer, Medium, Path, Stream};
use crate::prelude::*;
use crate::runtime::model::object::native_mut;

const BUFFER_BYTES: usize = 64 << 10;
const BLOCK_BYTES: usize = 8 << 10;

pub(super) struct File {
    pub path: Path,
    /// These three are as they were given to `open`.
    pub mode: String,
    pub encoding: String,
    pub errors: String,
    pub codec: Codec,
    pub contents: Contents,
    pub unsaved: Unsaved,
    /// Whether it has been read since it last moved: see [`read_ahead`].
    pub has_read_ahead: bool,
}

/// Where the file's text is.
pub(super) enum Contents {
    /// The stream is at the end of the file, and so far has only added to it.
    OnDisk {
        is_empty: bool,
    },
    /// The stream is at the start, and has not yet read.
    Fetched(Vec<u8>),
    InBuffer,
}

#[derive(Default)]
pub(super) enum Unsaved {
    #[default]
    Nothing,
    Addition(Vec<u8>),
    WholeBuffer,
}

impl File {
    pub fn owned_bytes(&self) -> usize {
        let fetched = if let Contents::Fetched(bytes) = &self.contents { bytes.len() } else { 0 };
        fetched + if let Unsaved::Addition(bytes) = &self.unsaved { bytes.len() } else { 0 }
    }

    fn appends(&self) -> bool {
        self.mode.contains('a')
    }
}

fn parts(m: &mut Machine, stream: Value) -> Result<(&mut File, &mut Buffer)> {
    match native_mut(m, stream)? {
        Stream { medium: Medium::File(file), buffer, .. } => Ok((file, buffer)),
        _ => Err(type_error("the stream is not a file")),
    }
}

/// Makes sure that the file's text is in the buffer.
pub(super) fn load(m: &mut Machine, stream: Value) -> Result<()> {
    let (file, _) = parts(m, stream)?;
    match &file.contents {
        Contents::InBuffer => return Ok(()),
        Contents::Fetched(bytes) => {
            let (text, length) = (file.codec.decode(bytes), bytes.len());
            m.heap.note_work(length);
            parts(m, stream)?.1.text = text?;
        }
        Contents::OnDisk { .. } => {
            let (path, codec) = (file.path.clone(), file.codec);
            save_all(m)?;
            let bytes = m.host.files().read(&path.on_host).map_err(|error| path.error(m, error))?;
            m.heap.note_work(bytes.len());
            let text = codec.decode(&bytes)?;
            *parts(m, stream)?.1 = Buffer { cursor: text.len(), text };
        }
    }
    let (file, buffer) = parts(m, stream)?;
    file.contents = Contents::InBuffer;
    let bytes = buffer.text.len();
    m.heap.count(bytes);
    m.reserve(0)
}

/// Prepares for reading. CPython reads whole blocks, so a write that follows with no `seek` between
/// lands after the block, which in a small file is at the end.
pub(super) fn read_ahead(m: &mut Machine, stream: Value) -> Result<()> {
    parts(m, stream)?.0.has_read_ahead = true;
    load(m, stream)
}

pub(super) fn write(m: &mut Machine, stream: Value, text: &str) -> Result<()> {
    match &mut parts(m, stream)?.0.contents {
        Contents::OnDisk { is_empty } => {
            let is_first = replace(is_empty, false);
            add_to_end(m, stream, text, is_first)
        }
        _ => write_in_buffer(m, stream, text),
    }
}

fn write_in_buffer(m: &mut Machine, stream: Value, text: &str) -> Result<()> {
    load(m, stream)?;
    let (file, buffer) = parts(m, stream)?;
    if file.appends() {
        buffer.cursor = buffer.text.len();
    } else if take(&mut file.has_read_ahead) && buffer.gap() == 0 {
        buffer.move_to(buffer.cursor.next_multiple_of(BLOCK_BYTES).min(buffer.text.len()));
    }
    let (growth, is_first) = (buffer.gap().saturating_add(text.len()), buffer.text.is_empty());
    if buffer.cursor == buffer.text.len() && !matches!(file.unsaved, Unsaved::WholeBuffer) {
        add_to_end(m, stream, text, is_first)?;
    } else {
        // A character that the encoding lacks is refused now, not when the buffer is saved.
        file.codec.encode(text, &mut Vec::new())?;
        note_rewritten(m, stream)?;
    }
    m.reserve(growth)?;
    m.heap.count(growth);
    parts(m, stream)?.1.overwrite(text.len(), text);
    Ok(())
}

fn add_to_end(m: &mut Machine, stream: Value, text: &str, is_first: bool) -> Result<()> {
    if let Unsaved::Nothing = parts(m, stream)?.0.unsaved {
        note(m, stream, Unsaved::Addition(Vec::new()))?;
    }
    if let File { unsaved: Unsaved::Addition(bytes), codec, .. } = parts(m, stream)?.0 {
        bytes.extend(if is_first { codec.preamble() } else { &[] });
        codec.encode(text, bytes)?;
        if bytes.len() >= BUFFER_BYTES {
            return save(m, stream);
        }
    }
    Ok(())
}

/// Notes that the buffer has changed other than at its end.
pub(super) fn note_rewritten(m: &mut Machine, stream: Value) -> Result<()> {
    note(m, stream, Unsaved::WholeBuffer)
}

fn note(m: &mut Machine, stream: Value, unsaved: Unsaved) -> Result<()> {
    if let Unsaved::Nothing = replace(&mut parts(m, stream)?.0.unsaved, unsaved) {
        m.language.streams.unsaved.push(stream);
    }
    Ok(())
}

pub(super) fn save(m: &mut Machine, stream: Value) -> Result<()> {
    m.language.streams.unsaved.retain(|&other| other != stream);
    let (file, buffer) = parts(m, stream)?;
    let (bytes, appends) = match take(&mut file.unsaved) {
        Unsaved::Nothing => return Ok(()),
        Unsaved::Addition(bytes) => (bytes, true),
        Unsaved::WholeBuffer => {
            let mut bytes = file.codec.preamble().to_vec();
            file.codec.encode(&buffer.text, &mut bytes)?;
            (bytes, false)
        }
    };
    let path = file.path.clone();
    m.heap.note_work(bytes.len());
    m.host.files().write(&path.on_host, &bytes, appends).map_err(|error| path.error(m, error))
}

/// Saves every file, even if one fails.
pub(crate) fn save_all(m: &mut Machine) -> Result<()> {
    let streams = take(&mut m.language.streams.unsaved);
    streams.into_iter().map(|stream| save(m, stream)).fold(Ok(()), Result::and)
}
