//! Reading a pattern or a replacement, and saying where it is wrong.

use crate::prelude::*;
use crate::runtime::types::str::classes::is_identifier;
use crate::runtime::types::str::quoted;

/// What becomes an `re.error`.
pub(super) struct Mistake {
    pub message: String,
    /// In characters.
    pub position: Option<usize>,
}

pub(super) type Parsed<T> = std::result::Result<T, Mistake>;

impl Mistake {
    /// `text` is the string in which the mistake was found.
    pub fn into_error(self, m: &mut Machine, class: Value, text: Value) -> Error {
        let position = self.position.map_or(Value::Nothing, |position| Value::Int(position as i64));
        let message = new_str(m, &self.message);
        errors::of_class(m, class, &[message, text, position])
    }
}

pub(super) struct Cursor<'a> {
    text: &'a str,
    /// In bytes.
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Cursor<'a> {
        Cursor { text, offset: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.offset]
    }

    pub fn take(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|character| self.offset += character.len_utf8())
    }

    pub fn skip(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.offset += if is_there { expected.len() } else { 0 };
        is_there
    }

    pub fn take_digits(&mut self, radix: u32, most: usize) -> &'a str {
        let start = self.offset;
        self.offset += self.rest().chars().take(most).take_while(|c| c.is_digit(radix)).count();
        self.since(start)
    }

    /// Takes text up to `end`, and skips that.
    pub fn take_until(&mut self, end: char) -> Option<&'a str> {
        let (taken, _) = self.rest().split_once(end)?;
        self.offset += taken.len() + end.len_utf8();
        Some(taken)
    }

    /// Takes a group's name, or with `allows_number` its number, and the `end` that follows.
    pub fn take_name(&mut self, end: char, allows_number: bool) -> Parsed<&'a str> {
        let start = self.offset;
        match self.take_until(end) {
            Some("") => self.fail(start, "missing group name"),
            None if self.rest().is_empty() => self.fail(start, "missing group name"),
            None => self.fail(start, format!("missing {end}, unterminated name")),
            Some(name) if is_identifier(name) => Ok(name),
            Some(name) if allows_number && name.parse::<usize>().is_ok() => Ok(name),
            Some(name) => self.fail(start, format!("bad character in group name {}", quoted(name))),
        }
    }

    pub fn fail<T>(&self, offset: usize, message: impl Into<String>) -> Parsed<T> {
        let position = self.text.char_indices().take_while(|&(start, _)| start < offset).count();
        Err(Mistake { message: message.into(), position: Some(position) })
    }
}
