//! The spelling of symbols, strings, characters and the words that begin with `#`.

use std::borrow::Cow;
use std::iter::Peekable;
use std::str::Chars;

use evalapply_shared::{Kind, Result, Value};

use crate::Machine;
use crate::runtime::number;

/// Where a character has two names, the printer uses the first.
pub(crate) const CHARACTER_NAMES: &[(&str, char)] = &[
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7F'),
    ("escape", '\x1B'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
    ("page", '\x0C'),
    ("altmode", '\x1B'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("rubout", '\x7F'),
];

/// The letters that stand for control characters after a backslash.
pub(crate) const ESCAPES: &[(char, char)] =
    &[('a', '\x07'), ('b', '\x08'), ('t', '\t'), ('n', '\n'), ('r', '\r')];

/// The one spelling that stands for all that differ only in case.
pub(crate) fn fold_case(text: &str) -> String {
    text.chars().flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect()
}

/// What follows `#\`.
pub(super) fn character(name: &str) -> Result<char> {
    let mut letters = name.chars();
    if let (Some(only), None) = (letters.next(), letters.next()) {
        return Ok(only);
    }
    let named = CHARACTER_NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    let coded = || name.strip_prefix(['x', 'X']).or(name.strip_prefix("U+")).and_then(from_hex);
    named.map(|&(_, character)| character).or_else(coded).ok_or_else(|| {
        Kind::SYNTAX
            .error(format!("there is no character #\\{name}"))
            .help("a character is one letter, as in #\\a, or has a name, as in #\\space")
    })
}

fn from_hex(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

pub(super) fn hash_word(m: &mut Machine, text: &str) -> Result<Value> {
    Ok(match &*text.to_ascii_lowercase() {
        "#t" | "#true" => Value::True,
        "#f" | "#false" => Value::False,
        "#!eof" => m.language.end,
        "#!default" => m.language.absent,
        "#!unspecific" => Value::Nothing,
        word @ ("#!optional" | "#!rest") => Value::Symbol(m.symbols.intern(word)),
        word if word.starts_with("#%") => Value::Symbol(m.symbols.intern(word)),
        _ => number::parse(m, text, 10)?.ok_or_else(|| {
            let error = Kind::SYNTAX.error(format!("cannot read {text}"));
            error.help("true and false are #t and #f; comments begin with ;")
        })?,
    })
}

/// The characters that the inside of a string stands for.
pub(super) fn unescape(text: &str) -> Result<String> {
    let (mut contents, mut letters) = (String::new(), text.chars().peekable());
    while let Some(letter) = letters.next() {
        contents.extend(if letter == '\\' { escape(&mut letters)? } else { Some(letter) });
    }
    Ok(contents)
}

/// Reads what follows a backslash. At the end of a line it joins that line to the next.
fn escape(letters: &mut Peekable<Chars>) -> Result<Option<char>> {
    let is_blank = |letter: &char| matches!(letter, ' ' | '\t' | '\r');
    let refuse = |letter: char| {
        let error = Kind::SYNTAX.error(format!("\\{} is not an escape", letter.escape_debug()));
        error.help("write \\\\ for a backslash, \\n for a new line, or \\x3BB; for any character")
    };
    match letters.next().unwrap_or('\\') {
        letter @ ('"' | '\\' | '|' | '\'') => Ok(Some(letter)),
        'x' | 'X' => {
            let digits: String = letters.take_while(|&digit| digit != ';').collect();
            from_hex(&digits).map(Some).ok_or_else(|| refuse('x'))
        }
        letter if letter == '\n' || is_blank(&letter) => {
            if letter != '\n' && letters.find(|next| !is_blank(next)) != Some('\n') {
                return Err(refuse(letter));
            }
            while letters.next_if(is_blank).is_some() {}
            Ok(None)
        }
        letter => match ESCAPES.iter().find(|&&(name, _)| name == letter) {
            Some(&(_, control)) => Ok(Some(control)),
            None => Err(refuse(letter)),
        },
    }
}

/// Between bars, letters keep their case and backslashes work as in a string.
pub(super) fn symbol_spelling(word: &str, folds_case: bool) -> Result<Cow<'_, str>> {
    if !word.contains('|') {
        return Ok(if folds_case { fold_case(word).into() } else { word.into() });
    }
    let (mut spelling, mut is_barred) = (String::new(), false);
    let mut letters = word.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '|' => is_barred = !is_barred,
            '\\' if is_barred => spelling.extend(escape(&mut letters)?),
            _ if folds_case && !is_barred => spelling.extend(letter.to_lowercase()),
            _ => spelling.push(letter),
        }
    }
    Ok(spelling.into())
}

/// Whether a symbol can be written without bars, and read back the same.
pub(crate) fn is_plain_symbol(spelling: &str, folds_case: bool) -> bool {
    let is_awkward = |letter: char| {
        letter.is_whitespace()
            || letter.is_control()
            || "()[]\";|'`,\\（）［］“”‘’".contains(letter)
    };
    let is_marker = matches!(spelling, "#!optional" | "#!rest");
    is_marker
        || !(matches!(spelling, "" | ".")
            || spelling.starts_with('#')
            || spelling.contains(is_awkward)
            || number::resembles_number(spelling)
            || (folds_case && fold_case(spelling) != spelling))
}
