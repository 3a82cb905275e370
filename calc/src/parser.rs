//! Syntactic analysis: builds a tree from tokens, with one function for each rule of the grammar.
//!
//! ```text
//! line       = expression end-of-line
//! expression = number | operator "(" operands ")"
//! operands   = nothing | expression { "," expression }
//! ```

use std::iter::Peekable;

use evalapply_shared::nesting::{check_source_nesting, deeper};
use evalapply_shared::{Cursor, Machine, Result, Span};

use crate::exp::Exp;
use crate::token::{Token, tokenize};
use crate::{Calc, mistakes, number};

/// Reads the expression at `cursor`, if there is one, and moves past it.
pub(crate) fn read(m: &mut Machine<Calc>, cursor: &mut Cursor) -> Result<Option<Exp>> {
    let text = m.sources[cursor.source].text.clone();
    let mut tokens = tokenize(&text, cursor.source, cursor.offset).peekable();
    if tokens.peek().is_none() {
        return Ok(None);
    }
    let exp = Parser { m, text: &text, tokens, open: Vec::new() }.line()?;
    cursor.offset = exp.span().bytes().end;
    Ok(Some(exp))
}

struct Parser<'a, Tokens: Iterator> {
    m: &'a mut Machine<Calc>,
    text: &'a str,
    tokens: Peekable<Tokens>,
    /// The brackets that are waiting to be closed, innermost last.
    open: Vec<Span>,
}

impl<Tokens: Iterator<Item = Result<(Token, Span)>>> Parser<'_, Tokens> {
    fn line(&mut self) -> Result<Exp> {
        let exp = self.expression()?;
        let rest =
            self.text[exp.span().bytes().end..].lines().next().unwrap_or_default().trim_ascii();
        if rest.is_empty() || rest.starts_with('#') {
            return Ok(exp);
        }
        Err(mistakes::expected_end(self.text, self.next()?))
    }

    fn expression(&mut self) -> Result<Exp> {
        let (token, span) = self.next()?;
        let spelling = &self.text[span.bytes()];
        let value = match token {
            Token::Integer => number::integer(self.m, spelling),
            Token::Float => number::float(spelling),
            Token::Operator => return deeper(|| self.call(span)),
            _ => Err(mistakes::expected_expression(token)),
        };
        Ok(Exp::Number { value: value.map_err(|error| error.at(span))?, span })
    }

    fn call(&mut self, operator_span: Span) -> Result<Exp> {
        let name = &self.text[operator_span.bytes()];
        let Some(open) = self.take(Token::Open)? else {
            return Err(mistakes::expected_operands(name).at(operator_span));
        };
        self.open.push(open);
        check_source_nesting(self.open.len(), open)?;
        let (operands, close) = self.operands(open)?;
        self.open.pop();
        let operator = self.m.symbols.intern(name);
        Ok(Exp::Call { operator, operator_span, operands, span: operator_span.to(close) })
    }

    /// Gives the operands, and the place of the bracket that closes them.
    fn operands(&mut self, open: Span) -> Result<(Vec<Exp>, Span)> {
        let mut operands = Vec::new();
        if let Some(close) = self.take(Token::Close)? {
            return Ok((operands, close));
        }
        loop {
            operands.push(self.expression()?);
            match self.next()? {
                (Token::Comma, _) => {}
                (Token::Close, close) => return Ok((operands, close)),
                (_, found) => return Err(mistakes::expected_comma(self.text, open, found)),
            }
        }
    }

    /// Only an open bracket makes the parser ask for a token that is not there.
    fn next(&mut self) -> Result<(Token, Span)> {
        let innermost = self.open.last().copied().unwrap_or_default();
        self.tokens.next().unwrap_or_else(|| Err(mistakes::never_closed(innermost)))
    }

    /// Moves past the next token if it is the `wanted` one.
    fn take(&mut self, wanted: Token) -> Result<Option<Span>> {
        let is_other = |next: &Result<_>| matches!(next, Ok((token, _)) if *token != wanted);
        Ok(self.tokens.next_if(|next| !is_other(next)).transpose()?.map(|(_, span)| span))
    }
}
