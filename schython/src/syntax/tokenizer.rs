//! Gathers tokens into logical lines, and checks their brackets and their indentation.
//!
//! A logical line ends at the first line end that is outside all brackets and follows no backslash.

use evalapply_shared::nesting::check_source_nesting;
use evalapply_shared::{Error, Kind, Result, SourceId, Span, cast};
use logos::{Lexer, Logos};

use super::lexer::{Tok, Token};
use super::line::Line;
use super::{characters, line_number, numbers, syntax_error};

const TAB_STOP: usize = 8;

/// A line's leading space, measured twice. Lines that rank differently by the two measures would
/// look different in different editors, so they are refused.
#[derive(Clone, Copy, Default)]
struct Indentation {
    columns: usize,
    characters: usize,
}

impl Indentation {
    fn of(line: &str) -> Indentation {
        let (mut columns, mut characters) = (0, 0);
        for byte in line.bytes() {
            (columns, characters) = match byte {
                b' ' => (columns + 1, characters + 1),
                b'\t' => ((columns / TAB_STOP + 1) * TAB_STOP, characters + 1),
                b'\x0C' => (0, 0),
                _ => break,
            };
        }
        Indentation { columns, characters }
    }
}

pub(super) struct Tokenizer<'a> {
    text: &'a str,
    source: SourceId,
    lexer: Lexer<'a, Tok>,
    open_brackets: Vec<Token>,
    /// The indentation of each block that is open, outermost first.
    open_blocks: Vec<Indentation>,
    /// Whether the text ended in the middle of a logical line.
    pub ran_out: bool,
}

impl<'a> Tokenizer<'a> {
    pub fn new(text: &'a str, source: SourceId) -> Tokenizer<'a> {
        let lexer = Tok::lexer(text);
        let (open_brackets, open_blocks) = (Vec::new(), Vec::new());
        Tokenizer { text, source, lexer, open_brackets, open_blocks, ran_out: false }
    }

    /// All the tokens in one stretch of `text`, taken as if it stood in brackets.
    pub fn tokens_within(text: &'a str, span: Span) -> Result<Vec<Token>> {
        let mut tokenizer = Tokenizer::new(&text[..span.end as usize], span.source);
        tokenizer.lexer.bump(span.start as usize);
        let mut tokens = Vec::new();
        while let Some(token) = tokenizer.next_token()? {
            tokens.extend(Some(token).filter(|token| token.kind != Tok::Newline));
        }
        Ok(tokens)
    }

    /// The next logical line that has any tokens, or an empty one at the end of the text.
    pub fn next_line(&mut self) -> Result<Line> {
        let mut line_start = self.lexer.span().end;
        let mut tokens = Vec::new();
        while let Some(token) = self.next_token()? {
            match token.kind {
                Tok::Newline if tokens.is_empty() => line_start = token.span.end as usize,
                Tok::Newline if self.open_brackets.is_empty() => break,
                Tok::Newline => {}
                Tok::Backslash if token.span.start as usize == line_start => {
                    line_start = token.span.end as usize;
                }
                Tok::Backslash => {}
                _ => tokens.push(token),
            }
        }
        if let Some(open) = self.unclosed_bracket() {
            self.ran_out = true;
            return Err(self.never_closed(open));
        }
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
            let end = self.text.trim_end().len();
            return Ok(Line::new(0, tokens, Span::new(self.source, end..end)));
        };
        let indentation = Indentation::of(&self.text[line_start..]);
        self.check_indentation(indentation, first.span)?;
        let end = Span { start: last.span.end, ..last.span };
        Ok(Line::new(indentation.columns, tokens, end))
    }

    fn next_token(&mut self) -> Result<Option<Token>> {
        let Some(kind) = self.lexer.next() else { return Ok(None) };
        let span = Span::new(self.source, self.lexer.span());
        let written = self.lexer.slice();
        let Ok(kind) = kind else {
            return Err(characters::invalid_character(
                written.chars().next().unwrap_or('\0'),
                span,
            ));
        };
        let token = Token { kind, span };
        match kind {
            Tok::Name if !written.is_ascii() => characters::check_name(written, span)?,
            Tok::Int | Tok::Float | Tok::Imaginary => numbers::check_end(self.text, token)?,
            Tok::UnterminatedString => return Err(self.unterminated(span, false)),
            Tok::UnterminatedLongString => return Err(self.unterminated(span, true)),
            Tok::Backslash => self.check_backslash(span)?,
            _ if kind.is_closer() => self.close_bracket(token)?,
            _ if kind.closer().is_some() => {
                self.open_brackets.push(token);
                check_source_nesting(self.open_brackets.len(), span)?;
            }
            _ => {}
        }
        Ok(Some(token))
    }

    /// A line may go deeper than the last one, or go back to exactly where an open block is.
    fn check_indentation(&mut self, line: Indentation, span: Span) -> Result<()> {
        let mut went_back = false;
        while self.open_blocks.pop_if(|block| block.columns > line.columns).is_some() {
            went_back = true;
        }
        let block = self.open_blocks.last().copied().unwrap_or_default();
        let by_columns = line.columns.cmp(&block.columns);
        if went_back && by_columns.is_ne() {
            let message = "unindent does not match any outer indentation level";
            let help = "line this up with an earlier line of the block that it belongs to";
            return Err(Error::new(Kind::INDENTATION, message).at(span).help(help));
        }
        if by_columns != line.characters.cmp(&block.characters) {
            let message = "inconsistent use of tabs and spaces in indentation";
            return Err(Error::new(Kind::TAB, message).at(span).help("indent with spaces only"));
        }
        if by_columns.is_gt() {
            self.open_blocks.push(line);
        }
        Ok(())
    }

    fn close_bracket(&mut self, close: Token) -> Result<()> {
        let closer = &self.text[close.span.bytes()];
        let Some(open) = self.open_brackets.pop() else {
            let error = syntax_error(format!("unmatched '{closer}'"), close.span);
            return Err(error.help("no bracket is open here; remove this one, or add its partner"));
        };
        if open.kind.closer() == Some(close.kind) {
            return Ok(());
        }
        let opener = &self.text[open.span.bytes()];
        let mut message =
            format!("closing parenthesis '{closer}' does not match opening parenthesis '{opener}'");
        let opened_on = line_number(self.text, open.span.start);
        if opened_on != line_number(self.text, close.span.start) {
            message += &format!(" on line {opened_on}");
        }
        Err(syntax_error(message, close.span))
    }

    fn check_backslash(&mut self, span: Span) -> Result<()> {
        let backslash = Span { end: span.start + 1, ..span };
        if self.lexer.remainder().is_empty() {
            self.ran_out = true;
            return Err(syntax_error("unexpected EOF while parsing", backslash));
        }
        if span == backslash {
            let message = "unexpected character after line continuation character";
            let help = "outside a string, a backslash must be last on its line; division is `/`";
            return Err(syntax_error(message, backslash).help(help));
        }
        Ok(())
    }

    /// The innermost bracket that is open on the earliest line to have one. Those on later lines
    /// are most likely slips of their own.
    fn unclosed_bracket(&self) -> Option<Token> {
        let first = self.open_brackets.first()?.span.start as usize;
        let line_end =
            self.text[first..].find(['\n', '\r']).map_or(self.text.len(), |end| first + end);
        self.open_brackets.iter().rfind(|open| (open.span.start as usize) < line_end).copied()
    }

    fn never_closed(&self, open: Token) -> Error {
        let opener = &self.text[open.span.bytes()];
        let last = line_number(self.text, open.span.start) + self.lines_under(open.span);
        syntax_error(format!("'{opener}' was never closed"), open.span)
            .help(format!("by the indentation, its partner is missing by the end of line {last}"))
    }

    /// How many lines after that of `span` are indented further, and so seem to continue it.
    fn lines_under(&self, span: Span) -> usize {
        let start = self.text[..span.bytes().start].rfind('\n').map_or(0, |newline| newline + 1);
        let mut lines = self.text[start..].lines();
        let depth = |line: &str| line.len() - line.trim_start().len();
        let first = lines.next().filter(|first| !first.trim_end().ends_with(':'));
        first.map_or(0, |first| lines.take_while(|line| depth(line) > depth(first)).count())
    }

    fn unterminated(&mut self, span: Span, triple: bool) -> Error {
        let written = self.lexer.slice();
        let is_continued = written.ends_with(['\\', '\n', '\r']);
        self.ran_out = self.lexer.remainder().is_empty() && (triple || is_continued);
        let last_character = self.text.floor_char_boundary(span.end as usize - 1);
        let line = line_number(self.text, cast::narrow(last_character));
        let string = if triple { "triple-quoted string" } else { "string" };
        let first_line = written.find(['\n', '\r']).unwrap_or(written.len());
        let span = Span { end: span.start + cast::narrow::<u32>(first_line), ..span };
        let help = if written.contains(['“', '”', '‘', '’']) {
            "a curly quote does not end a string; type the ASCII quote that began it"
        } else {
            "end the string with the same quote that began it"
        };
        syntax_error(format!("unterminated {string} literal (detected at line {line})"), span)
            .help(help)
    }
}
