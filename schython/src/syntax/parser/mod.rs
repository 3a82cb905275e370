//! A recursive-descent parser: one method for each rule of the grammar, one file for each family.
//!
//! This file has the moves that all the rules share.

mod atoms;
mod blocks;
mod calls;
mod definitions;
mod expressions;
mod fstrings;
mod imports;
mod mistakes;
mod operators;
mod pattern_rules;
mod patterns;
mod statements;
mod targets;

use evalapply_shared::nesting::{check_source_nesting, deeper};
use evalapply_shared::{Result, SourceId, Span};

use super::ast::{Block, Expr, ExprKind, Identifier};
use super::characters::normal_name;
use super::lexer::{Tok, Token};
use super::line::Line;
use super::tokenizer::Tokenizer;

pub(super) struct Parser<'a> {
    text: &'a str,
    tokenizer: Tokenizer<'a>,
    line: Line,
    /// The place of the last token taken.
    previous: Span,
    open_brackets: usize,
    /// How far below the root of the tree the node being parsed is.
    depth: usize,
    /// How far below the root the lowest part of that node is.
    lowest: usize,
    /// Whether the text ended where another line was due.
    wanted_a_line: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, source: SourceId) -> Parser<'a> {
        Parser {
            text,
            tokenizer: Tokenizer::new(text, source),
            line: Line::default(),
            previous: Span::new(source, 0..0),
            open_brackets: 0,
            depth: 0,
            lowest: 0,
            wanted_a_line: false,
        }
    }

    pub fn module(&mut self) -> Result<Block> {
        self.next_line()?;
        self.statements(0)
    }

    pub fn lone_expression(&mut self) -> Result<Expr> {
        self.next_line()?;
        let value = self.expression_list()?;
        self.next_line()?;
        if self.line.is_empty() { Ok(value) } else { Err(self.unexpected()) }
    }

    /// After an error: whether it came only of the text ending too soon.
    pub fn ran_out(&self) -> bool {
        self.wanted_a_line || self.tokenizer.ran_out
    }

    /// Moves on from a line, which must be used up.
    fn next_line(&mut self) -> Result<()> {
        if !self.line.is_empty() {
            return Err(self.unexpected());
        }
        self.line = self.tokenizer.next_line()?;
        Ok(())
    }

    fn peek(&self) -> Tok {
        self.line.peek().kind
    }

    /// The token after the next.
    fn peek_second(&self) -> Tok {
        self.line.upcoming().nth(1).unwrap_or(Tok::Newline)
    }

    /// The place of the next token.
    fn here(&self) -> Span {
        self.line.peek().span
    }

    fn at(&self, kind: Tok) -> bool {
        self.peek() == kind
    }

    fn at_word(&self, word: &str) -> bool {
        self.at(Tok::Name) && self.written(self.here()) == word
    }

    fn next(&mut self) -> Token {
        let token = self.line.next();
        self.previous = token.span;
        self.open_brackets += usize::from(token.kind.closer().is_some());
        self.open_brackets -= usize::from(token.kind.is_closer());
        token
    }

    /// Takes the next token if it is a `kind`.
    fn eat(&mut self, kind: Tok) -> bool {
        let found = self.at(kind);
        if found {
            self.next();
        }
        found
    }

    fn expect(&mut self, kind: Tok) -> Result<Token> {
        if self.at(kind) { Ok(self.next()) } else { Err(self.unexpected()) }
    }

    fn identifier(&mut self) -> Result<Identifier> {
        if !self.at(Tok::Name) {
            return Err(self.expected_name());
        }
        let span = self.next().span;
        Ok(Identifier { name: normal_name(self.written(span)), span })
    }

    /// `[marker rule]`
    fn after<T>(
        &mut self,
        marker: Tok,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        if self.eat(marker) { rule(self).map(Some) } else { Ok(None) }
    }

    /// `rule (separator rule)*`
    fn separated<T>(&mut self, separator: Tok, rule: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![rule(self)?];
        while self.eat(separator) {
            items.push(rule(self)?);
        }
        Ok(items)
    }

    /// `[rule (',' rule)* [',']] closer`
    fn until<T>(
        &mut self,
        closer: Tok,
        mut rule: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.at(closer) {
            items.push(rule(self)?);
            if !self.eat(Tok::Comma) {
                break;
            }
        }
        self.expect(closer)?;
        Ok(items)
    }

    fn written(&self, span: Span) -> &'a str {
        &self.text[span.bytes()]
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous)
    }

    /// The expression that began at `start` and has just ended.
    fn node(&self, kind: ExprKind, start: Span) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    /// Parses something one level further down the tree. Every recursion passes through here.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        check_source_nesting(self.depth, self.here())?;
        let lowest_outside = std::mem::replace(&mut self.lowest, self.depth);
        let result = deeper(|| rule(self));
        self.lowest = self.lowest.max(lowest_outside);
        self.depth -= 1;
        result
    }

    /// Notes that what has been parsed at this level is about to get a parent. That is how a mere
    /// loop makes a deep tree of `a + b + c` or `a.b.c`.
    fn sink(&mut self) -> Result<()> {
        self.lowest += 1;
        check_source_nesting(self.lowest, self.here())
    }
}
