//! Tells whether some text holds whole data yet, without building them.

use evalapply_shared::Completeness;
use logos::Logos;

use super::token::Token;

/// Follows text that arrives a line at a time, looking at each token once.
#[derive(Default)]
pub(crate) struct Balance {
    offset: usize,
    open_brackets: usize,
    /// Whether a quote mark outside all brackets is waiting for its datum.
    is_marked: bool,
    /// How many data outside all brackets `#;` has yet to hide.
    hidden: usize,
}

impl Balance {
    /// Moves past the next whole datum, or as far as `text` allows. Says whether it found one.
    pub fn pass_datum(&mut self, text: &str) -> bool {
        let mut lexer = Token::lexer(text);
        lexer.bump(self.offset);
        while let Some(token) = lexer.next() {
            if matches!(token, Ok(Token::UnclosedString | Token::BlockComment(false))) {
                self.offset = lexer.span().start;
                return false;
            }
            self.offset = lexer.span().end;
            let is_directive = matches!(lexer.slice(), "#!fold-case" | "#!no-fold-case");
            if !is_directive && self.ends_datum(token.unwrap_or(Token::Word)) {
                return true;
            }
        }
        self.offset = text.len();
        false
    }

    fn ends_datum(&mut self, token: Token) -> bool {
        use Token::*;
        match token {
            Open | OpenVector | OpenBytes => self.open_brackets += 1,
            Close if self.open_brackets > 1 => self.open_brackets -= 1,
            _ if self.open_brackets > 0 && token != Close => {}
            Quote | Quasiquote | Unquote | UnquoteSplicing | Label => self.is_marked = true,
            DatumComment => self.hidden += 1,
            BlockComment(_) => {}
            _ => {
                let is_seen = self.hidden == 0;
                (self.open_brackets, self.is_marked) = (0, false);
                self.hidden = self.hidden.saturating_sub(1);
                return is_seen;
            }
        }
        false
    }
}

pub(crate) fn completeness(text: &str) -> Completeness {
    let mut balance = Balance::default();
    while balance.pass_datum(text) {}
    let Balance { offset, open_brackets, is_marked, hidden } = balance;
    match offset < text.len() || open_brackets > 0 || is_marked || hidden > 0 {
        true => Completeness::Unfinished,
        false => Completeness::Complete,
    }
}
