//! A string written as a literal, as `repr` gives it.

use super::classes::is_printable;

pub(crate) fn quoted(text: &str) -> String {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push(quote);
    for character in text.chars() {
        match character {
            '\n' => literal.push_str("\\n"),
            '\r' => literal.push_str("\\r"),
            '\t' => literal.push_str("\\t"),
            _ if character == '\\' || character == quote => literal.extend(['\\', character]),
            _ if is_printable(character) => literal.push(character),
            _ => literal.push_str(&escaped(character)),
        }
    }
    literal.push(quote);
    literal
}

/// The shortest escape that gives a character by its number.
pub(crate) fn escaped(character: char) -> String {
    match u32::from(character) {
        code @ ..0x100 => format!("\\x{code:02x}"),
        code @ 0x100..0x1_0000 => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    }
}
