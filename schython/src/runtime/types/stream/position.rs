//! `tell`, `seek` and `truncate`: the methods that deal in positions on a stream's buffer.

use super::{Medium, Stream, file, unsupported, usable};
use crate::prelude::*;
use crate::runtime::model::arguments::unless_none;
use crate::runtime::protocol::items;
use crate::runtime::types::str::charge_for_reading;

pub(super) fn tell(m: &mut Machine, stream: Value) -> Result<Value> {
    let Stream { medium, buffer, .. } = seekable(m, stream)?;
    let position =
        if let Medium::Memory = medium { buffer.character_position() } else { buffer.cursor };
    Ok(Value::Int(position as i64))
}

pub(super) fn seek(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let offset = items::index(m, args[1])?;
    let whence = args.get(2).map_or(Ok(0), |&whence| items::index(m, whence))?;
    let stream = seekable(m, args[0])?;
    if let Medium::File(file) = &mut stream.medium {
        file.has_read_ahead = false;
    }
    match (whence, offset) {
        (0, 0..) => stream.buffer.move_to(stream.byte_at(cast::size(offset))),
        (1, 0) => {}
        (2, 0) => stream.buffer.cursor = stream.buffer.text.len(),
        (0, _) => return Err(value_error(format!("negative seek position {offset}"))),
        (1, _) => return Err(unsupported(m, "can't do nonzero cur-relative seeks")),
        (2, _) => return Err(unsupported(m, "can't do nonzero end-relative seeks")),
        _ => return Err(value_error(format!("invalid whence ({whence}, should be 0, 1 or 2)"))),
    }
    tell(m, args[0])
}

pub(super) fn truncate(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if !usable(m, args[0])?.is_writable {
        return Err(unsupported(m, "truncate"));
    }
    let size = unless_none(args.get(1).copied()).map_or_else(|| tell(m, args[0]), Ok)?;
    let size = items::index(m, size)?;
    let position =
        cast::natural(size).ok_or_else(|| value_error(format!("Negative size value {size}")))?;
    let stream = seekable(m, args[0])?;
    let end = stream.buffer.text.floor_char_boundary(stream.byte_at(position));
    stream.buffer.text.truncate(end);
    if let Medium::File(_) = stream.medium {
        file::note_rewritten(m, args[0])?;
    }
    Ok(Value::Int(size))
}

/// The data of a stream that can move, with all its text in the buffer.
fn seekable(m: &mut Machine, stream: Value) -> Result<&mut Stream> {
    match usable(m, stream)?.medium {
        Medium::File(_) => file::load(m, stream)?,
        Medium::Memory => {
            let bytes = usable(m, stream)?.buffer.text.len();
            charge_for_reading(m, bytes)?;
        }
        _ => return Err(unsupported(m, "underlying stream is not seekable")),
    }
    usable(m, stream)
}

impl Stream {
    /// A position counts characters in a `StringIO`, but bytes in a file.
    fn byte_at(&self, position: usize) -> usize {
        if let Medium::Memory = self.medium {
            self.buffer.byte_of_character(position)
        } else {
            position
        }
    }
}
