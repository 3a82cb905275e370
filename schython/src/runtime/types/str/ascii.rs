//! Fast paths that work on short ASCII strings a byte at a time.

use compact_str::CompactString;

use super::classes::is_space;
use super::{BYTES_PER_STEP, exact_str, new_ascii};
use crate::prelude::*;
use crate::runtime::types::list::new_list;

/// The longest string that `strip` looks at here.
const SHORT: usize = 64;

#[inline(always)]
fn ascii_text(heap: &Heap, value: Value, longest: usize) -> Option<&str> {
    let string = exact_str(heap, value)?;
    Some(string.text(heap)).filter(|text| text.len() == string.length() && text.len() <= longest)
}

/// `s.strip()` and `s.strip(chars)`.
#[inline(always)]
pub(super) fn strip(m: &mut Machine, args: &[Value]) -> Option<Value> {
    let text = ascii_text(&m.heap, *args.first()?, SHORT)?;
    let listed = match *args {
        [_] => None,
        [_, listed] => Some(ascii_text(&m.heap, listed, SHORT)?),
        _ => return None,
    };
    let is_kept = |byte: u8| match listed {
        Some(listed) => listed.bytes().all(|unwanted| unwanted != byte),
        None => !is_space(byte.into()),
    };
    let end = text.bytes().rposition(is_kept).map_or(0, |last| last + 1);
    let start = text.bytes().take(end).position(is_kept).unwrap_or(end);
    if end - start == text.len() {
        return Some(args[0]);
    }
    let kept = text[start..end].into();
    Some(new_ascii(m, kept))
}

/// `s.split()`, and `s.split(sep)` for a separator of one character.
#[inline(always)]
pub(super) fn split(m: &mut Machine, args: &[Value]) -> Option<Value> {
    let separator = match *args {
        [_] => None,
        [_, separator] => Some(*ascii_text(&m.heap, separator, 1)?.as_bytes().first()?),
        _ => return None,
    };
    let is_separator = |byte: u8| separator.map_or_else(|| is_space(byte.into()), |it| byte == it);
    let length = ascii_text(&m.heap, args[0], BYTES_PER_STEP - 1)?.len();
    m.heap.note_work(length);
    let (mut parts, mut start) = (m.heap.vector(8), 0);
    while start <= length {
        let rest = &exact_str(&m.heap, args[0])?.text(&m.heap)[start..];
        let size = rest.bytes().position(is_separator).unwrap_or(rest.len());
        if size > 0 || separator.is_some() {
            let part = CompactString::new(&rest[..size]);
            if parts.len() == parts.capacity() {
                m.heap.make_room(&mut parts);
            }
            parts.push(if size == length { args[0] } else { new_ascii(m, part) });
        }
        start += size + 1;
    }
    Some(new_list(m, parts))
}
