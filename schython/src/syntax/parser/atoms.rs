//! The expressions that need no precedence: names, literals, and anything in brackets.

use evalapply_shared::{Result, Span};

use super::Parser;
use super::expressions::is_bare_walrus;
use super::operators::Precedence;
use crate::syntax::ast::{Comprehension, DictItem, Element, Expr, ExprKind, ForClause, Literal};
use crate::syntax::lexer::Tok;
use crate::syntax::{numbers, syntax_error};

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<Expr> {
        let start = self.here();
        let kind = match self.peek() {
            Tok::Name => ExprKind::Name(self.identifier()?.name),
            Tok::String => self.strings()?,
            Tok::OpenParen => return self.parenthesized(),
            Tok::OpenBracket => self.list()?,
            Tok::OpenBrace => self.dict_or_set()?,
            _ => ExprKind::Literal(self.literal()?),
        };
        Ok(self.node(kind, start))
    }

    fn literal(&mut self) -> Result<Literal> {
        let literal = match self.peek() {
            Tok::Int | Tok::Float | Tok::Imaginary => numbers::value(self.text, self.line.peek())?,
            Tok::True => Literal::Bool(true),
            Tok::False => Literal::Bool(false),
            Tok::None => Literal::None,
            Tok::Ellipsis => Literal::Ellipsis,
            _ => return Err(self.unexpected()),
        };
        self.next();
        Ok(literal)
    }

    /// `()`, `(a)`, `(a, b)`, `(yield)` or `(a for b in c)`
    fn parenthesized(&mut self) -> Result<Expr> {
        let start = self.next().span;
        let first = match self.peek() {
            Tok::CloseParen => {
                self.next();
                return Ok(self.node(ExprKind::Tuple(Vec::new()), start));
            }
            Tok::DoubleStar => {
                return Err(syntax_error("cannot use double starred expression here", self.here()));
            }
            Tok::Yield => {
                let value = self.yield_expression()?;
                return self.expect(Tok::CloseParen).and(Ok(value));
            }
            _ => self.item()?,
        };
        if self.eat(Tok::CloseParen) {
            return match first.kind {
                ExprKind::Starred(_) => {
                    Err(syntax_error("cannot use starred expression here", first.span))
                }
                _ => Ok(first),
            };
        }
        let kind = self.display(first, Tok::CloseParen, ExprKind::Tuple, Element::Generator)?;
        Ok(self.node(kind, start))
    }

    /// `[a, b]` or `[a for b in c]`
    fn list(&mut self) -> Result<ExprKind> {
        self.next();
        if self.eat(Tok::CloseBracket) {
            return Ok(ExprKind::List(Vec::new()));
        }
        let first = self.item()?;
        self.display(first, Tok::CloseBracket, ExprKind::List, Element::List)
    }

    /// Braces hold a set, unless they are empty or the first item has a `:` or a `**`.
    fn dict_or_set(&mut self) -> Result<ExprKind> {
        self.next();
        if matches!(self.peek(), Tok::CloseBrace | Tok::DoubleStar) {
            return self.until(Tok::CloseBrace, Self::dict_item).map(ExprKind::Dict);
        }
        let start = self.here();
        let first = self.item()?;
        let is_key = !matches!(first.kind, ExprKind::Starred(_)) && !is_bare_walrus(&first, start);
        if !(is_key && self.at(Tok::Colon)) {
            return self.display(first, Tok::CloseBrace, ExprKind::Set, Element::Set);
        }
        let value = self.dict_value(&first)?;
        if self.at(Tok::For) {
            let comprehension = self.comprehension(Element::Dict(first, value))?;
            return self.expect(Tok::CloseBrace).and(Ok(comprehension));
        }
        self.items_after(DictItem::Pair(first, value), Tok::CloseBrace, Self::dict_item)
            .map(ExprKind::Dict)
    }

    fn item(&mut self) -> Result<Expr> {
        self.starred_or(Self::named_expression)
    }

    /// The rest of a tuple, list or set: more items, or the clauses of a comprehension.
    fn display(
        &mut self,
        first: Expr,
        closer: Tok,
        listed: fn(Vec<Expr>) -> ExprKind,
        element: fn(Expr) -> Element,
    ) -> Result<ExprKind> {
        if self.at(Tok::For) {
            if matches!(first.kind, ExprKind::Starred(_)) {
                let message = "iterable unpacking cannot be used in comprehension";
                return Err(syntax_error(message, first.span));
            }
            let comprehension = self.comprehension(element(first))?;
            return self.expect(closer).and(Ok(comprehension));
        }
        let start = first.span;
        self.items_after(first, closer, |parser| parser.later_item(start, closer)).map(listed)
    }

    fn later_item(&mut self, first: Span, closer: Tok) -> Result<Expr> {
        let item = self.item()?;
        if self.at(Tok::For) && closer != Tok::CloseParen {
            let message = "did you forget parentheses around the comprehension target?";
            return Err(syntax_error(message, self.since(first)));
        }
        Ok(item)
    }

    /// `first (',' rule)* [','] closer`, where `first` has been parsed.
    pub(super) fn items_after<T>(
        &mut self,
        first: T,
        closer: Tok,
        rule: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        if !self.at(closer) {
            self.expect(Tok::Comma)?;
        }
        let mut items = self.until(closer, rule)?;
        items.insert(0, first);
        Ok(items)
    }

    /// `key: value` or `**mapping`
    fn dict_item(&mut self) -> Result<DictItem> {
        let start = self.here();
        if self.eat(Tok::DoubleStar) {
            let mapping = self.operation(Precedence::BitOr)?;
            if self.at(Tok::For) {
                return Err(syntax_error(
                    "dict unpacking cannot be used in dict comprehension",
                    start,
                ));
            }
            return Ok(DictItem::Unpack(mapping));
        }
        let key = self.expression()?;
        let value = self.dict_value(&key)?;
        Ok(DictItem::Pair(key, value))
    }

    fn dict_value(&mut self, key: &Expr) -> Result<Expr> {
        if !self.eat(Tok::Colon) {
            return Err(syntax_error("':' expected after dictionary key", key.span));
        }
        match self.peek() {
            Tok::Comma | Tok::CloseBrace => {
                Err(syntax_error("expression expected after dictionary key and ':'", self.previous))
            }
            Tok::Star => Err(syntax_error(
                "cannot use a starred expression in a dictionary value",
                self.here(),
            )),
            _ => self.expression(),
        }
    }

    /// `for a in b if c for d in e`
    pub(super) fn comprehension(&mut self, element: Element) -> Result<ExprKind> {
        let mut clauses = Vec::new();
        while self.eat(Tok::For) {
            let target = self.loop_target()?;
            let iterable = self.operation(Precedence::Or)?;
            let mut conditions = Vec::new();
            while self.eat(Tok::If) {
                conditions.push(self.operation(Precedence::Or)?);
            }
            clauses.push(ForClause { target, iterable, conditions });
        }
        Ok(ExprKind::Comprehension(Box::new(Comprehension { element, clauses })))
    }
}
