//! Which characters may spell a name, and what to say about those that may not.

use std::rc::Rc;

use evalapply_shared::{Error, Result, Span};
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;

use super::syntax_error;

/// Checks that every character of the token `word` belongs in a name.
pub fn check_name(word: &str, span: Span) -> Result<()> {
    let belongs =
        |offset, c| if offset == 0 { c == '_' || is_xid_start(c) } else { is_xid_continue(c) };
    match word.char_indices().find(|&(offset, c)| !belongs(offset, c)) {
        None => Ok(()),
        Some((offset, c)) => {
            let start = span.start as usize + offset;
            Err(invalid_character(c, Span::new(span.source, start..start + c.len_utf8())))
        }
    }
}

/// The one spelling that stands for all that look alike: `ｘ` and `x` are the same name.
pub fn normal_name(word: &str) -> Rc<str> {
    if word.is_ascii() { word.into() } else { word.nfkc().collect::<String>().into() }
}

pub fn invalid_character(c: char, span: Span) -> Error {
    let code = u32::from(c);
    let is_printable = c.escape_debug().len() == 1;
    let message = match c {
        '\0' => "source code cannot contain null bytes".to_owned(),
        _ if is_printable => format!("invalid character '{c}' (U+{code:04X})"),
        _ => format!("invalid non-printable character U+{code:04X}"),
    };
    let error = syntax_error(message, span);
    match advice(c) {
        Some(advice) => error.help(advice),
        None if is_printable => error,
        None => error.help("there is an invisible character here; delete it"),
    }
}

/// What to type in place of a character that came from an input method or a word processor.
fn advice(c: char) -> Option<String> {
    let (what, ascii) = match c {
        '\u{FF01}'..='\u{FF5E}' => {
            ("a full-width character", &*c.to_string().nfkc().collect::<String>())
        }
        '\u{A0}' => return Some("this is a no-break space; type an ordinary space".into()),
        '\u{3000}' => return Some("this is an ideographic space; type an ordinary space".into()),
        '“' | '”' | '„' => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '。' => ("an ideographic full stop", "."),
        '、' => ("an ideographic comma", ","),
        '【' => ("a full-width bracket", "["),
        '】' => ("a full-width bracket", "]"),
        '《' => ("a full-width bracket", "<"),
        '》' => ("a full-width bracket", ">"),
        '−' | '–' | '—' => ("a dash", "-"),
        '×' => ("a multiplication sign", "*"),
        '÷' => ("a division sign", "/"),
        '≤' => ("a mathematical sign", "<="),
        '≥' => ("a mathematical sign", ">="),
        '≠' => ("a mathematical sign", "!="),
        _ => return None,
    };
    Some(format!("this is {what}; type the ASCII `{ascii}`"))
}
