//! What may follow an atom: `.name`, `(arguments)` and `[index]`.

use std::rc::Rc;

use evalapply_shared::{Error, Result, Span};
use rustc_hash::FxHashSet;

use super::Parser;
use super::expressions::is_bare_walrus;
use super::mistakes::MAYBE_COMPARISON;
use crate::syntax::ast::{Argument, Element, Expr, ExprKind, Literal};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Result<Expr> {
        let start = self.here();
        let mut value = self.atom()?;
        while matches!(self.peek(), Tok::Dot | Tok::OpenParen | Tok::OpenBracket) {
            self.sink()?;
            let object = Box::new(value);
            let kind = match self.next().kind {
                Tok::Dot => ExprKind::Attribute { object, name: self.identifier()? },
                Tok::OpenParen => ExprKind::Call { function: object, arguments: self.arguments()? },
                _ => ExprKind::Subscript { object, index: Box::new(self.index()?) },
            };
            value = self.node(kind, start);
        }
        Ok(value)
    }

    /// What follows the `(` of a call, up to and including the `)`.
    pub(super) fn arguments(&mut self) -> Result<Vec<Argument>> {
        let open = self.previous;
        let mut order = ArgumentOrder::default();
        self.until(Tok::CloseParen, |parser| {
            let is_first = parser.previous == open;
            let start = parser.here();
            let argument = parser.argument(is_first)?;
            order.admit(&argument, parser.since(start))?;
            Ok(argument)
        })
    }

    fn argument(&mut self, is_first: bool) -> Result<Argument> {
        let start = self.here();
        if self.eat(Tok::Star) {
            return self.expression().map(Argument::Unpack);
        }
        if self.eat(Tok::DoubleStar) {
            return self.expression().map(Argument::UnpackKeywords);
        }
        if self.at(Tok::Name) && self.peek_second() == Tok::Assign {
            let name = self.identifier()?;
            let equals = self.next().span;
            let value = self.expression()?;
            if self.at(Tok::For) {
                return Err(syntax_error(MAYBE_COMPARISON, start.to(equals)));
            }
            return Ok(Argument::Keyword(name, value));
        }
        let value = self.walrus_or_expression()?;
        match self.peek() {
            Tok::Assign => Err(bad_keyword(&value, start.to(self.here()))),
            Tok::For => self.generator_argument(value, start, is_first).map(Argument::Positional),
            _ => Ok(Argument::Positional(value)),
        }
    }

    /// A generator expression may borrow the call's parentheses, if it has them to itself.
    fn generator_argument(&mut self, element: Expr, start: Span, is_first: bool) -> Result<Expr> {
        let generator = self.comprehension(Element::Generator(element))?;
        if !is_first || self.at(Tok::Comma) {
            return Err(syntax_error(
                "Generator expression must be parenthesized",
                self.since(start),
            ));
        }
        Ok(self.node(generator, start))
    }

    /// What follows the `[` of a subscript, up to and including the `]`.
    fn index(&mut self) -> Result<Expr> {
        let start = self.here();
        let first = self.index_item()?;
        if !matches!(first.kind, ExprKind::Starred(_)) && self.eat(Tok::CloseBracket) {
            return Ok(first);
        }
        let items = self.items_after(first, Tok::CloseBracket, Self::index_item)?;
        Ok(Expr { kind: ExprKind::Tuple(items), span: Span { end: self.previous.start, ..start } })
    }

    /// `a`, `*a` or `a:b:c`
    fn index_item(&mut self) -> Result<Expr> {
        let from = self.here();
        if let Some(value) = self.after(Tok::Star, Self::expression)? {
            return Ok(self.node(ExprKind::Starred(Box::new(value)), from));
        }
        let mut start = None;
        if !self.at(Tok::Colon) {
            let value = self.named_expression()?;
            if !self.at(Tok::Colon) || is_bare_walrus(&value, from) {
                return Ok(value);
            }
            start = Some(Box::new(value));
        }
        let stop = self.slice_bound()?;
        let step = self.slice_bound()?;
        Ok(self.node(ExprKind::Slice { start, stop, step }, from))
    }

    /// `[':' [expression]]`
    fn slice_bound(&mut self) -> Result<Option<Box<Expr>>> {
        let bound = self.after(Tok::Colon, |parser| parser.optional(Self::expression))?;
        Ok(bound.flatten().map(Box::new))
    }
}

fn bad_keyword(keyword: &Expr, span: Span) -> Error {
    match &keyword.kind {
        ExprKind::Literal(constant @ (Literal::None | Literal::Bool(_))) => {
            syntax_error(format!("cannot assign to {constant}"), span)
        }
        _ => syntax_error("expression cannot contain assignment, perhaps you meant \"==\"?", span),
    }
}

/// What a call's arguments so far forbid the later ones to be.
#[derive(Default)]
struct ArgumentOrder {
    keywords: FxHashSet<Rc<str>>,
    unpacked_keywords: bool,
}

impl ArgumentOrder {
    fn admit(&mut self, argument: &Argument, span: Span) -> Result<()> {
        let message = match argument {
            Argument::Positional(_) if self.unpacked_keywords => {
                "positional argument follows keyword argument unpacking".to_owned()
            }
            Argument::Positional(_) if !self.keywords.is_empty() => {
                "positional argument follows keyword argument".to_owned()
            }
            Argument::Unpack(_) if self.unpacked_keywords => {
                "iterable argument unpacking follows keyword argument unpacking".to_owned()
            }
            Argument::Keyword(keyword, _) if !self.keywords.insert(keyword.name.clone()) => {
                format!("keyword argument repeated: {}", keyword.name)
            }
            _ => {
                self.unpacked_keywords |= matches!(argument, Argument::UnpackKeywords(_));
                return Ok(());
            }
        };
        Err(syntax_error(message, span))
    }
}
