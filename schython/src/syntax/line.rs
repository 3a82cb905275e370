//! One logical line, as a cursor on its tokens.

use std::collections::VecDeque;

use evalapply_shared::{Result, Span};

use super::lexer::{Tok, Token};
use super::strings::StringBody;

#[derive(Default)]
pub(super) struct Line {
    indentation: usize,
    tokens: VecDeque<Token>,
    /// The empty place after the last token.
    end: Span,
}

impl Line {
    pub fn new(indentation: usize, tokens: Vec<Token>, end: Span) -> Line {
        Line { indentation, tokens: tokens.into(), end }
    }

    /// The column, from 0, at which the line starts.
    pub fn indentation(&self) -> usize {
        self.indentation
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The next token, left in place. An empty line has an endless supply of `Newline`.
    pub fn peek(&self) -> Token {
        self.tokens.front().copied().unwrap_or(Token { kind: Tok::Newline, span: self.end })
    }

    /// Takes the next token.
    pub fn next(&mut self) -> Token {
        self.tokens.pop_front().unwrap_or_else(|| self.peek())
    }

    /// Puts a token at the front, to be the next.
    pub fn push(&mut self, token: Token) {
        self.tokens.push_front(token);
    }

    /// The kinds of the tokens that are left, for the few choices that one token cannot settle.
    pub fn upcoming(&self) -> impl DoubleEndedIterator<Item = Tok> {
        self.tokens.iter().map(|token| token.kind)
    }

    /// Whether brackets come next, with a `wanted` directly inside them.
    pub fn brackets_hold(&self, wanted: Tok) -> bool {
        let mut depth = 0;
        for kind in self.upcoming() {
            depth += isize::from(kind.closer().is_some()) - isize::from(kind.is_closer());
            if depth <= 0 {
                break;
            }
            if depth == 1 && kind == wanted {
                return true;
            }
        }
        false
    }

    /// The line as a Scheme list, with strings in double quotes and each `.name` as one word.
    pub fn show(mut self, text: &str) -> Result<String> {
        let mut words = vec![self.indentation.to_string()];
        while !self.is_empty() {
            let token = self.next();
            let written = &text[token.span.bytes()];
            words.push(match token.kind {
                Tok::Dot if self.peek().kind == Tok::Name => {
                    format!(".{}", &text[self.next().span.bytes()])
                }
                Tok::String => match StringBody::new(text, token.span) {
                    body if body.is_formatted => format!("f{:?}", body.rest),
                    body if body.is_bytes => format!("b{:?}", body.decode()?),
                    body => format!("{:?}", body.decode()?),
                },
                _ => written.to_owned(),
            });
        }
        Ok(format!("({})", words.join(" ")))
    }
}
