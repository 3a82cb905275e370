//! A string written as a literal, as `repr` gives it.

use super::classes::is_printable;
use super::{in_pieces, new_owned_str, receiver_text};
use crate::prelude::*;

pub(crate) fn quoted(text: &str) -> String {
    let (quote, mut literal) = opening(text);
    push_escaped(&mut literal, text, quote);
    literal.push(quote);
    literal
}

/// As [`quoted`], for the receiver of a method, which may be very long.
pub(super) fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    // A control character takes four bytes when it is escaped.
    m.reserve(receiver_text(m, args)?.len().saturating_mul(4))?;
    let (quote, mut literal) = opening(receiver_text(m, args)?);
    in_pieces(m, args, |text, piece| push_escaped(&mut literal, &text[piece], quote))?;
    literal.push(quote);
    Ok(new_owned_str(m, literal))
}

/// The quotation mark that suits `text`, and a literal that has only that so far.
fn opening(text: &str) -> (char, String) {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push(quote);
    (quote, literal)
}

fn push_escaped(literal: &mut String, text: &str, quote: char) {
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
}

/// The shortest escape that gives a character by its number.
pub(crate) fn escaped(character: char) -> String {
    match u32::from(character) {
        code @ ..0x100 => format!("\\x{code:02x}"),
        code @ 0x100..0x1_0000 => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    }
}
