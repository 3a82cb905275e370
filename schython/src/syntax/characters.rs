//! Which characters may spell a name, and what to say about those that may not.

use std::rc::Rc;

use evalapply_shared::spelling::ascii_advice;
use evalapply_shared::{Error, Result, Span};
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;

use super::syntax_error;

/// Checks that every character of the token `word` belongs in a name.
pub(super) fn check_name(word: &str, span: Span) -> Result<()> {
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
pub(super) fn normal_name(word: &str) -> Rc<str> {
    if word.is_ascii() { word.into() } else { word.nfkc().collect::<String>().into() }
}

pub(super) fn invalid_character(c: char, span: Span) -> Error {
    let code = u32::from(c);
    let is_printable = c.escape_debug().len() == 1;
    let message = match c {
        '\0' => "source code cannot contain null bytes".to_owned(),
        _ if is_printable => format!("invalid character '{c}' (U+{code:04X})"),
        _ => format!("invalid non-printable character U+{code:04X}"),
    };
    let error = syntax_error(message, span);
    match ascii_advice(c) {
        Some(advice) => error.help(advice),
        None if is_printable => error,
        None => error.help("there is an invisible character here; delete it"),
    }
}
