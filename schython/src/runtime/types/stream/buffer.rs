//! Text with a cursor in it, and the rules for the ends of its lines.

use std::borrow::Cow;

use crate::prelude::*;
use crate::runtime::types::str::quoted;

#[derive(Default)]
pub(super) struct Buffer {
    pub text: String,
    /// In bytes. It is at the start of a character, or beyond the end.
    pub cursor: usize,
}

/// How much to read.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// In characters.
    pub most: usize,
    pub is_line: bool,
}

impl Extent {
    pub const LINE: Extent = Extent { most: usize::MAX, is_line: true };
}

/// The `newline` argument of `open`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Newline {
    /// Any of the three endings ends a line, and reads as `\n`.
    #[default]
    Translated,
    /// Any of them ends a line, and reads as it is.
    Kept,
    /// Just this ends a line, and `\n` is written as this.
    Only(&'static str),
}

impl Buffer {
    pub fn rest(&self) -> &str {
        self.text.get(self.cursor..).unwrap_or_default()
    }

    /// How far the cursor is beyond the end.
    pub fn gap(&self) -> usize {
        self.cursor.saturating_sub(self.text.len())
    }

    pub fn take(&mut self, extent: Extent, newline: Newline) -> &str {
        let mut taken = self.text.get(self.cursor..).unwrap_or_default();
        if extent.most < taken.len() {
            taken = &taken[..newline.bytes_in(taken, extent.most)];
        }
        if extent.is_line {
            taken = &taken[..newline.end_of_line(taken).unwrap_or(taken.len())];
        }
        self.cursor += taken.len();
        taken
    }

    /// Puts `text` in place of so many bytes at the cursor. A gap is first filled with nulls.
    pub fn overwrite(&mut self, bytes: usize, text: &str) {
        self.text.extend(std::iter::repeat_n('\0', self.gap()));
        let end = self.text.ceil_char_boundary(self.cursor + bytes);
        self.text.replace_range(self.cursor..end, text);
        self.cursor += text.len();
    }

    pub fn move_to(&mut self, byte: usize) {
        self.cursor =
            if byte < self.text.len() { self.text.ceil_char_boundary(byte) } else { byte };
    }

    /// The cursor's position in characters.
    pub fn character_position(&self) -> usize {
        self.text.get(..self.cursor).unwrap_or(&self.text).chars().count() + self.gap()
    }

    pub fn byte_of_character(&self, position: usize) -> usize {
        match self.text.char_indices().nth(position) {
            Some((byte, _)) => byte,
            None => self.text.len() + (position - self.text.chars().count()),
        }
    }
}

impl Newline {
    pub fn from_argument(m: &Machine, argument: Value) -> Result<Newline> {
        Ok(match text_of(m, argument) {
            None if argument == Value::Nothing => Newline::Translated,
            Some("") => Newline::Kept,
            Some("\n") => Newline::Only("\n"),
            Some("\r") => Newline::Only("\r"),
            Some("\r\n") => Newline::Only("\r\n"),
            Some(other) => Err(value_error(format!("illegal newline value: {}", quoted(other))))?,
            None => {
                let given = type_name(m, argument);
                Err(type_error(format!("newline must be str or None, not {given}")))?
            }
        })
    }

    pub fn for_reading(self, text: &str) -> Cow<'_, str> {
        match self == Newline::Translated && text.contains('\r') {
            true => text.replace("\r\n", "\n").replace('\r', "\n").into(),
            false => text.into(),
        }
    }

    pub fn for_writing(self, text: &str) -> Cow<'_, str> {
        match self {
            Newline::Only(ending) if ending != "\n" => text.replace('\n', ending).into(),
            _ => text.into(),
        }
    }

    fn end_of_line(self, text: &str) -> Option<usize> {
        match self {
            Newline::Only("\n") => Some(text.find('\n')? + 1),
            Newline::Only(ending) => Some(text.find(ending)? + ending.len()),
            _ => {
                let start = text.bytes().position(|byte| byte == b'\n' || byte == b'\r')?;
                Some(start + if text[start..].starts_with("\r\n") { 2 } else { 1 })
            }
        }
    }

    /// How many bytes of `text` will read as so many characters.
    fn bytes_in(self, text: &str, characters: usize) -> usize {
        let is_merged = |offset: usize| {
            self == Newline::Translated
                && text[..offset].ends_with('\r')
                && text[offset..].starts_with('\n')
        };
        let mut starts = text.char_indices().filter(|&(offset, _)| !is_merged(offset));
        starts.nth(characters).map_or(text.len(), |(offset, _)| offset)
    }
}
