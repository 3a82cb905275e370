//! Reads the inside of a string token: its prefix, its quotes and its escapes.

use evalapply_shared::{Error, Result, Span};

use super::{not_supported, syntax_error};

/// A cursor on the characters between a string's quotes.
pub(super) struct StringBody<'a> {
    pub is_bytes: bool,
    pub is_formatted: bool,
    is_raw: bool,
    /// What has not been read yet.
    pub rest: &'a str,
    whole: Span,
}

impl<'a> StringBody<'a> {
    /// Opens the string token that covers `span` of `text`.
    pub fn new(text: &'a str, span: Span) -> StringBody<'a> {
        let token = &text[span.bytes()];
        let quoted = token.trim_start_matches(char::is_alphabetic);
        let prefix = &token[..token.len() - quoted.len()];
        let quote = if quoted.starts_with("'''") || quoted.starts_with("\"\"\"") { 3 } else { 1 };
        let bytes = span.start as usize + prefix.len() + quote..span.end as usize - quote;
        StringBody {
            is_bytes: prefix.contains(['b', 'B']),
            is_formatted: prefix.contains(['f', 'F']),
            is_raw: prefix.contains(['r', 'R']),
            rest: &text[bytes.clone()],
            whole: Span::new(span.source, bytes),
        }
    }

    /// The place of the next character.
    pub fn here(&self) -> Span {
        let start = self.whole.end as usize - self.rest.len();
        let width = self.rest.chars().next().map_or(0, char::len_utf8);
        Span::new(self.whole.source, start..start + width)
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let after = self.rest.strip_prefix(expected);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    /// Takes one character as it is written, except that every kind of line end becomes `\n`.
    pub fn next_char(&mut self) -> Option<char> {
        if self.eat("\r\n") || self.eat("\r") {
            return Some('\n');
        }
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }

    /// The value of all that is left. In a bytes literal, each character stands for one byte.
    pub fn decode(mut self) -> Result<String> {
        if self.is_bytes && !self.rest.is_ascii() {
            return Err(syntax_error(
                "bytes can only contain ASCII literal characters",
                self.whole,
            ));
        }
        let mut value = String::with_capacity(self.rest.len());
        while !self.rest.is_empty() {
            value.extend(self.decode_char()?);
        }
        Ok(value)
    }

    /// Takes one character or one escape. An escaped line end stands for nothing.
    pub fn decode_char(&mut self) -> Result<Option<char>> {
        let start = self.here();
        match self.next_char() {
            Some('\\') if !self.is_raw => self.escape(start),
            plain => Ok(plain),
        }
    }

    fn escape(&mut self, backslash: Span) -> Result<Option<char>> {
        let after_backslash = self.rest;
        Ok(Some(match self.next_char() {
            Some('\n') => return Ok(None),
            Some(itself @ ('\\' | '\'' | '"')) => itself,
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('f') => '\x0C',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('v') => '\x0B',
            Some('0'..='7') => {
                self.rest = after_backslash;
                let (code, _) = self.digits(8, 3);
                self.character(if self.is_bytes { code % 256 } else { code }, backslash)?
            }
            Some('x') => self.hexadecimal("xXX", backslash)?,
            Some('u') if !self.is_bytes => self.hexadecimal("uXXXX", backslash)?,
            Some('U') if !self.is_bytes => self.hexadecimal("UXXXXXXXX", backslash)?,
            Some('N') if !self.is_bytes => return Err(self.named_escape(backslash)),
            _ => {
                self.rest = after_backslash;
                '\\'
            }
        }))
    }

    /// Takes up to `most` digits, and gives their value and their number.
    fn digits(&mut self, radix: u32, most: usize) -> (u32, usize) {
        let digits = self.rest.chars().take(most).map_while(|c| c.to_digit(radix));
        let (value, count) =
            digits.fold((0, 0), |(value, n), digit| (value * radix + digit, n + 1));
        self.rest = &self.rest[count..];
        (value, count)
    }

    /// Reads an escape with one digit for each `X` of `form`.
    fn hexadecimal(&mut self, form: &str, backslash: Span) -> Result<char> {
        let wanted = form.len() - 1;
        match self.digits(16, wanted) {
            (code, count) if count == wanted => self.character(code, backslash),
            _ => Err(self.bad_escape(&format!("truncated \\{form} escape"), backslash)),
        }
    }

    fn character(&self, code: u32, backslash: Span) -> Result<char> {
        char::from_u32(code).ok_or_else(|| match code {
            0xD800..=0xDFFF => {
                not_supported("surrogate code points in strings", self.since(backslash))
            }
            _ => self.bad_escape("illegal Unicode character", backslash),
        })
    }

    fn named_escape(&self, backslash: Span) -> Error {
        if !self.rest.starts_with('{') {
            return self.bad_escape("malformed \\N character escape", backslash);
        }
        not_supported("\\N{...} escapes", self.since(backslash))
            .help("type the character itself, or its \\uXXXX escape")
    }

    fn bad_escape(&self, reason: &str, backslash: Span) -> Error {
        let span = self.since(backslash);
        let (first, last) = (span.start - self.whole.start, span.end - 1 - self.whole.start);
        let message = if self.is_bytes {
            format!("(value error) invalid \\x escape at position {first}")
        } else {
            format!(
                "(unicode error) 'unicodeescape' codec can't decode bytes \
                 in position {first}-{last}: {reason}"
            )
        };
        syntax_error(message, span)
            .help("for a backslash itself, write two, or put `r` before the opening quote")
    }

    /// From `start` up to the next character.
    pub fn since(&self, start: Span) -> Span {
        Span { end: self.here().start, ..start }
    }
}
