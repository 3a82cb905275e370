//! The forms that are looser than any operator: tuples, `yield`, `:=`, `lambda` and `if`-`else`.

use evalapply_shared::{Result, Span};

use super::Parser;
use super::operators::Precedence;
use super::targets::describe;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    /// `a`, or the tuple `a, *b`
    pub(super) fn expression_list(&mut self) -> Result<Expr> {
        self.one_or_tuple(|parser| parser.starred_or(Self::expression)).and_then(not_starred)
    }

    /// One `item`, or a tuple of them if a comma follows it.
    pub(super) fn one_or_tuple(&mut self, item: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let start = self.here();
        let first = item(self)?;
        if !self.at(Tok::Comma) {
            return Ok(first);
        }
        let mut items = vec![first];
        while self.eat(Tok::Comma) && self.peek().starts_expression() {
            items.push(item(self)?);
        }
        Ok(self.node(ExprKind::Tuple(items), start))
    }

    /// `*a`, or whatever `plain` parses.
    pub(super) fn starred_or(&mut self, plain: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let start = self.here();
        match self.after(Tok::Star, |parser| parser.operation(Precedence::BitOr))? {
            Some(value) => Ok(self.node(ExprKind::Starred(Box::new(value)), start)),
            None => plain(self),
        }
    }

    /// `yield`, `yield a, b` or `yield from a`
    pub(super) fn yield_expression(&mut self) -> Result<Expr> {
        let start = self.next().span;
        let kind = match self.after(Tok::From, Self::expression)? {
            Some(iterable) => ExprKind::YieldFrom(Box::new(iterable)),
            None => ExprKind::Yield(self.optional(Self::expression_list)?.map(Box::new)),
        };
        Ok(self.node(kind, start))
    }

    /// What `rule` parses, if an expression comes next.
    pub(super) fn optional(&mut self, rule: fn(&mut Self) -> Result<Expr>) -> Result<Option<Expr>> {
        if self.peek().starts_expression() { rule(self).map(Some) } else { Ok(None) }
    }

    /// `name := value` or an expression, in a place where `=` can only be a slip.
    pub(super) fn named_expression(&mut self) -> Result<Expr> {
        let start = self.here();
        let value = self.walrus_or_expression()?;
        if self.at(Tok::Assign) {
            Err(self.assignment_for_comparison(&value, start))
        } else {
            Ok(value)
        }
    }

    pub(super) fn walrus_or_expression(&mut self) -> Result<Expr> {
        let start = self.here();
        if self.at(Tok::Name) && self.peek_second() == Tok::Walrus {
            let name = self.identifier()?;
            self.next();
            let value = Box::new(self.nested(Self::expression)?);
            return Ok(self.node(ExprKind::Walrus { name, value }, start));
        }
        let value = self.expression()?;
        if self.at(Tok::Walrus) {
            let message = format!("cannot use assignment expressions with {}", describe(&value));
            return Err(syntax_error(message, value.span));
        }
        Ok(value)
    }

    /// `lambda: a`, `a if b else c`, or an operation.
    pub(super) fn expression(&mut self) -> Result<Expr> {
        if self.at(Tok::Lambda) {
            return self.nested(Self::lambda);
        }
        let start = self.here();
        let value = self.operation(Precedence::Or)?;
        if self.eat(Tok::If) {
            return self.conditional(value, start);
        }
        self.check_for_missing_punctuation(&value)?;
        Ok(value)
    }

    fn conditional(&mut self, then: Expr, start: Span) -> Result<Expr> {
        let test = Box::new(self.operation(Precedence::Or)?);
        if self.at(Tok::Colon) {
            return Err(self.unexpected());
        }
        if !self.eat(Tok::Else) {
            return Err(syntax_error("expected 'else' after 'if' expression", self.since(start)));
        }
        let otherwise = Box::new(self.nested(Self::expression)?);
        Ok(self.node(ExprKind::Conditional { test, then: Box::new(then), otherwise }, start))
    }

    fn lambda(&mut self) -> Result<Expr> {
        let start = self.next().span;
        let parameters = Box::new(self.parameters(Tok::Colon)?);
        let body = Box::new(self.expression()?);
        Ok(self.node(ExprKind::Lambda { parameters, body }, start))
    }
}

/// Refuses a `*a` that has no tuple to spread into.
pub(super) fn not_starred(value: Expr) -> Result<Expr> {
    match value.kind {
        ExprKind::Starred(_) => Err(syntax_error("can't use starred expression here", value.span)),
        _ => Ok(value),
    }
}

/// Whether `value`, parsed from `start` on, is a `:=` with no parentheses around it.
pub(super) fn is_bare_walrus(value: &Expr, start: Span) -> bool {
    matches!(value.kind, ExprKind::Walrus { .. }) && value.span.start == start.start
}
