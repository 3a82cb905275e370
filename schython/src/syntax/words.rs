//! The names, keywords and operators of a text, with those inside its strings.

use evalapply_shared::Word;
use logos::Logos;

use super::lexer::Tok;

/// Four kinds of quote allow no deeper nesting of strings.
const MAX_NESTING: usize = 4;

/// In the order in which they are written.
pub fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    gather(text, 0, false, MAX_NESTING, &mut words);
    words
}

fn gather(text: &str, start: usize, is_quoted: bool, room: usize, words: &mut Vec<Word>) {
    for (token, bytes) in Tok::lexer(text).spanned() {
        let (written, offset) = (text.get(bytes.clone()).unwrap_or_default(), start + bytes.start);
        match token {
            Ok(Tok::String) if room > 0 => {
                for (at, part, is_field) in parts(written) {
                    gather(&part, offset + at, is_quoted || !is_field, room - 1, words);
                }
            }
            Ok(Tok::String | Tok::UnterminatedString | Tok::UnterminatedLongString) => {}
            Ok(Tok::Int | Tok::Float | Tok::Imaginary | Tok::Newline | Tok::Backslash) => {}
            Ok(_) => words.push(Word { text: written.to_owned(), offset, is_quoted }),
            Err(()) => {}
        }
    }
}

/// The stretches of a string literal: where each starts, its text, and whether it is a field of an
/// f-string.
fn parts(literal: &str) -> Vec<(usize, String, bool)> {
    let quoted = literal.trim_start_matches(char::is_alphabetic);
    let is_formatted = literal[..literal.len() - quoted.len()].contains(['f', 'F']);
    let quotes = if quoted.starts_with("'''") || quoted.starts_with("\"\"\"") { 3 } else { 1 };
    let (mut from, end) = (literal.len() - quoted.len() + quotes, literal.len() - quotes);
    let (mut parts, mut depth, bytes) = (Vec::new(), 0_usize, literal.as_bytes());
    let mut cut = |to: usize, is_field| {
        let text = literal[from..to].replace("\\n", "  ").replace("\\t", "  ");
        parts.push((std::mem::replace(&mut from, to + 1), text, is_field));
    };
    let mut at = literal.len() - quoted.len() + quotes;
    while is_formatted && at < end {
        match (&bytes[at..], depth) {
            ([b'{', b'{', ..], 0) => at += 1,
            ([b'{', ..], 0) => {
                cut(at, false);
                depth = 1;
            }
            ([b'}', ..], 1) => {
                cut(at, true);
                depth = 0;
            }
            ([b'{', ..], _) => depth += 1,
            ([b'}', ..], 2..) => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    cut(end, depth > 0);
    parts
}
