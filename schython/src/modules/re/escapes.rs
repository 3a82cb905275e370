//! What may follow a backslash, and what may stand between `[` and `]`.

use std::fmt::Write;

use super::cursor::{Cursor, Parsed};

pub(super) enum Escape {
    Character(char),
    Group(usize),
    /// A letter whose meaning depends on where it stands, such as `d` or `b`.
    Letter(char),
}

/// Reads what follows a backslash, as far as patterns and replacements agree on it.
pub(super) fn escape(cursor: &mut Cursor, allows_group: bool) -> Parsed<Escape> {
    let start = cursor.offset - 1;
    let octal = cursor.take_digits(8, 3);
    if octal.starts_with('0') || octal.len() == 3 || (!octal.is_empty() && !allows_group) {
        return match u8::from_str_radix(octal, 8) {
            Ok(code) => Ok(Escape::Character(code.into())),
            Err(_) => {
                cursor.fail(start, format!("octal escape value \\{octal} outside of range 0-0o377"))
            }
        };
    }
    cursor.offset = start + 1;
    if allows_group && let Ok(group) = cursor.take_digits(10, 2).parse() {
        return Ok(Escape::Group(group));
    }
    Ok(Escape::Character(match cursor.take() {
        None => return cursor.fail(start, "bad escape (end of pattern)"),
        Some('a') => '\x07',
        Some('f') => '\x0c',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('v') => '\x0b',
        Some(letter) if letter.is_ascii_alphanumeric() => return Ok(Escape::Letter(letter)),
        Some(other) => other,
    }))
}

pub(super) fn bad_escape<T>(cursor: &Cursor, start: usize) -> Parsed<T> {
    cursor.fail(start, format!("bad escape {}", cursor.since(start)))
}

/// What matches one character.
pub(super) enum Item {
    /// By its code point, which may be a surrogate's.
    One(u32),
    Class(&'static str),
}

impl Item {
    /// The meaning in a pattern of the escape that has just been read up to its `letter`.
    pub fn escaped(cursor: &mut Cursor, letter: char, is_ascii: bool) -> Parsed<Item> {
        let either = |ascii, unicode| Ok(Item::Class(if is_ascii { ascii } else { unicode }));
        match letter {
            'd' => either("[0-9]", r"\p{Nd}"),
            'D' => either("[^0-9]", r"\P{Nd}"),
            'w' => either("[0-9A-Za-z_]", r"[\p{L}\p{N}_]"),
            'W' => either("[^0-9A-Za-z_]", r"[^\p{L}\p{N}_]"),
            's' => either(r"[\t-\r\x1c-\x20]", r"[\s\x1c-\x1f]"),
            'S' => either(r"[^\t-\r\x1c-\x20]", r"[^\s\x1c-\x1f]"),
            'x' => hexadecimal(cursor, 2),
            'u' => hexadecimal(cursor, 4),
            'U' => hexadecimal(cursor, 8),
            'N' => cursor.fail(cursor.offset - 2, "Schython lacks characters' names"),
            _ => bad_escape(cursor, cursor.offset - 2),
        }
    }

    pub fn write(&self, out: &mut String) {
        match *self {
            Item::Class(class) => out.push_str(class),
            Item::One(code) => match char::from_u32(code) {
                Some(plain) if plain.is_alphanumeric() => out.push(plain),
                Some(_) => drop(write!(out, "\\x{{{code:x}}}")),
                None => out.push_str(NOTHING),
            },
        }
    }
}

/// No string holds a surrogate, so a pattern's surrogate becomes this class, which is empty.
const NOTHING: &str = r"[^\x00-\x{10ffff}]";

fn hexadecimal(cursor: &mut Cursor, length: usize) -> Parsed<Item> {
    let start = cursor.offset - 2;
    let digits = cursor.take_digits(16, length);
    match u32::from_str_radix(digits, 16) {
        _ if digits.len() < length => {
            cursor.fail(start, format!("incomplete escape {}", cursor.since(start)))
        }
        Ok(code @ ..=0x10_ffff) => Ok(Item::One(code)),
        _ => bad_escape(cursor, start),
    }
}

/// Translates a set, whose `[` has just been read.
pub(super) fn set(cursor: &mut Cursor, is_ascii: bool, out: &mut String) -> Parsed<()> {
    let opening = cursor.offset - 1;
    out.push_str(if cursor.skip("^") { "[^" } else { "[" });
    let first = cursor.offset;
    while cursor.offset == first || !cursor.skip("]") {
        let start = cursor.offset;
        let low = member(cursor, opening, is_ascii)?;
        if cursor.rest().starts_with("-]") || !cursor.skip("-") {
            low.write(out);
            continue;
        }
        match (low, member(cursor, opening, is_ascii)?) {
            (Item::One(low), Item::One(high)) if low <= high => write_range(low, high, out),
            _ => return cursor.fail(start, format!("bad character range {}", cursor.since(start))),
        }
    }
    out.push(']');
    Ok(())
}

fn member(cursor: &mut Cursor, opening: usize, is_ascii: bool) -> Parsed<Item> {
    match cursor.take() {
        None => cursor.fail(opening, "unterminated character set"),
        Some('\\') => match escape(cursor, false)? {
            Escape::Character(character) => Ok(Item::One(character.into())),
            Escape::Letter('b') => Ok(Item::One(8)),
            Escape::Letter(letter) => Item::escaped(cursor, letter, is_ascii),
            Escape::Group(_) => unreachable!("groups were not allowed"),
        },
        Some(character) => Ok(Item::One(character.into())),
    }
}

fn write_range(low: u32, high: u32, out: &mut String) {
    let unless_surrogate =
        |code, nearest| if char::from_u32(code).is_some() { code } else { nearest };
    match (unless_surrogate(low, 0xe000), unless_surrogate(high, 0xd7ff)) {
        (low, high) if low <= high => drop(write!(out, "\\x{{{low:x}}}-\\x{{{high:x}}}")),
        _ => out.push_str(NOTHING),
    }
}
