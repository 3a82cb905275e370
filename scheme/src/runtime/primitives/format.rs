//! `format`, as in MIT Scheme. `~a` displays, `~s` writes, `~%` ends a line, and `~b`, `~o`, `~d`
//! and `~x` show a number. A width pads on the right, as in `~8a`, or with `@` on the left.

use std::iter::Peekable;
use std::str::Chars;

use evalapply_shared::{Kind, Result, Value};

use super::strings;
use crate::Machine;
use crate::runtime::expect::Expect;
use crate::runtime::printer::{self, Style};
use crate::runtime::{number, port};

pub(super) fn format(m: &mut Machine, args: &[Value]) -> Result<Value> {
    // Racket and SRFI 28 start with the pattern, and give a string.
    let (destination, pattern, operands) = match (m.items::<char>(args[0]).is_ok(), args) {
        (false, [destination, pattern, operands @ ..]) => (*destination, *pattern, operands),
        _ => (Value::False, args[0], &args[1..]),
    };
    let pattern = m.text(pattern)?;
    let (mut letters, mut operands, mut text) =
        (pattern.chars().peekable(), operands.iter(), String::new());
    while let Some(letter) = letters.next() {
        if letter == '~' {
            text += &directive(m, &mut letters, &mut operands.by_ref().copied())?;
            m.reserve(text.len())?;
        } else {
            text.push(letter);
        }
    }
    match destination {
        Value::False => strings::new(m, &text),
        _ => port::write_text(m, port::output_or_current(m, Some(&destination)), &text),
    }
}

/// The text for what follows a `~`.
fn directive(
    m: &mut Machine,
    letters: &mut Peekable<Chars>,
    operands: &mut impl Iterator<Item = Value>,
) -> Result<String> {
    let digits: String = std::iter::from_fn(|| letters.next_if(char::is_ascii_digit)).collect();
    let (width, has_at) = (digits.parse().unwrap_or(0_usize), letters.next_if_eq(&'@').is_some());
    let mut operand =
        || operands.next().ok_or_else(|| Kind::VALUE.error("the pattern needs more arguments"));
    let mut digits_in = |radix| {
        let number = operand()?;
        number::unpack(m, number)?;
        number::text(m, number, radix).map(|digits| (digits, !has_at))
    };
    let (text, pads_left) = match letters.next().map(|letter| letter.to_ascii_lowercase()) {
        Some('b') => digits_in(2)?,
        Some('o') => digits_in(8)?,
        Some('d') => digits_in(10)?,
        Some('x') => digits_in(16)?,
        Some('a') => (printer::text(m, operand()?, Style::Display)?, has_at),
        Some('s') => (printer::text(m, operand()?, Style::Write)?, has_at),
        Some('%' | 'n') => return Ok("\n".to_owned()),
        Some('~') => return Ok("~".to_owned()),
        Some('\n') => {
            while letters.next_if(|letter| letter.is_whitespace()).is_some() {}
            return Ok(String::new());
        }
        other => {
            let error = Kind::VALUE.error(format!("~{} is not a directive", other.unwrap_or(' ')));
            return Err(error.help("the directives are ~a ~s ~b ~o ~d ~x ~% and ~~"));
        }
    };
    m.reserve(width)?;
    let padding = " ".repeat(width.saturating_sub(text.chars().count()));
    Ok(if pads_left { padding + &text } else { text + &padding })
}
