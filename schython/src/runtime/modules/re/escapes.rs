//! What may follow a backslash, and what may stand between `[` and `]`.

use super::cursor::{Cursor, Parsed};
use super::set::{Member, Set};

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

/// The meaning in a pattern of the escape that has just been read up to its `letter`.
pub(super) fn escaped_member(cursor: &mut Cursor, letter: char) -> Parsed<Member> {
    match letter {
        'd' | 's' | 'w' | 'D' | 'S' | 'W' => Ok(Member::Class(letter)),
        'x' => hexadecimal(cursor, 2),
        'u' => hexadecimal(cursor, 4),
        'U' => hexadecimal(cursor, 8),
        'N' => cursor.fail(cursor.offset - 2, "Schython lacks characters' names"),
        _ => bad_escape(cursor, cursor.offset - 2),
    }
}

fn hexadecimal(cursor: &mut Cursor, length: usize) -> Parsed<Member> {
    let start = cursor.offset - 2;
    let digits = cursor.take_digits(16, length);
    match u32::from_str_radix(digits, 16) {
        _ if digits.len() < length => {
            cursor.fail(start, format!("incomplete escape {}", cursor.since(start)))
        }
        Ok(code @ ..=0x10_ffff) => Ok(Member::One(code)),
        _ => bad_escape(cursor, start),
    }
}

/// Reads a set, whose `[` has just been read.
pub(super) fn set(cursor: &mut Cursor, flags: i64) -> Parsed<Set> {
    let opening = cursor.offset - 1;
    let (is_negated, mut members) = (cursor.skip("^"), Vec::new());
    while members.is_empty() || !cursor.skip("]") {
        let start = cursor.offset;
        let low = member(cursor, opening)?;
        if cursor.rest().starts_with("-]") || !cursor.skip("-") {
            members.push(low);
            continue;
        }
        members.push(match (low, member(cursor, opening)?) {
            (Member::One(low), Member::One(high)) if low <= high => Member::Range(low, high),
            _ => return cursor.fail(start, format!("bad character range {}", cursor.since(start))),
        });
    }
    Ok(Set::new(&members, is_negated, flags))
}

fn member(cursor: &mut Cursor, opening: usize) -> Parsed<Member> {
    match cursor.take() {
        None => cursor.fail(opening, "unterminated character set"),
        Some('\\') => match escape(cursor, false)? {
            Escape::Character(character) => Ok(Member::One(character.into())),
            Escape::Letter('b') => Ok(Member::One(8)),
            Escape::Letter(letter) => escaped_member(cursor, letter),
            Escape::Group(_) => unreachable!("groups were not allowed"),
        },
        Some(character) => Ok(Member::One(character.into())),
    }
}
