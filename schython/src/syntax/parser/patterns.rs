//! The `match` statement and its patterns.

use evalapply_shared::{Result, Span};

use super::Parser;
use super::expressions::not_starred;
use super::pattern_rules::{check_pattern, check_reachable};
use crate::syntax::ast::{
    BinaryOperator, Case, Expr, ExprKind, Identifier, Literal, Pattern, PatternKind, StmtKind,
    UnaryOperator,
};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    /// `match` is an ordinary name too, but no simple statement ends in `:` or starts `name name`.
    pub(super) fn at_match_statement(&self) -> bool {
        self.at_word("match")
            && (self.line.upcoming().next_back() == Some(Tok::Colon)
                || self.peek_second().starts_new_operand())
    }

    pub(super) fn match_statement(&mut self) -> Result<StmtKind> {
        let keyword = self.next();
        let subject =
            not_starred(self.one_or_tuple(|parser| parser.starred_or(Self::named_expression))?)?;
        self.colon(keyword)?;
        let indentation = self.indent(keyword)?;
        let mut cases: Vec<Case> = Vec::new();
        while self.still_in_block(indentation)? {
            if let Some(Case { pattern, guard: None, .. }) = cases.last() {
                check_reachable(pattern)?;
            }
            cases.push(self.case()?);
        }
        Ok(StmtKind::Match { subject, cases })
    }

    fn case(&mut self) -> Result<Case> {
        if !self.at_word("case") {
            return Err(self
                .unexpected()
                .help("each line directly under `match` starts with `case`"));
        }
        let keyword = self.next();
        let pattern = self.open_sequence()?;
        check_pattern(&pattern)?;
        let guard = self.after(Tok::If, Self::named_expression)?;
        Ok(Case { pattern, guard, body: self.body(keyword)? })
    }

    /// One pattern, or a sequence of them with no brackets of its own: `a, *b`.
    fn open_sequence(&mut self) -> Result<Pattern> {
        let start = self.here();
        let first = self.sequence_item()?;
        if !self.at(Tok::Comma) {
            return match first.kind {
                PatternKind::Star(_) => Err(self.unexpected()),
                _ => Ok(first),
            };
        }
        let mut items = vec![first];
        while self.eat(Tok::Comma) && self.peek().starts_expression() {
            items.push(self.sequence_item()?);
        }
        Ok(self.pattern_node(PatternKind::Sequence(items), start))
    }

    fn sequence_item(&mut self) -> Result<Pattern> {
        let start = self.here();
        match self.after(Tok::Star, Self::identifier)? {
            Some(name) => {
                let name = Some(name).filter(|name| &*name.name != "_");
                Ok(self.pattern_node(PatternKind::Star(name), start))
            }
            None => self.pattern(),
        }
    }

    /// `a | b as name`
    fn pattern(&mut self) -> Result<Pattern> {
        let start = self.here();
        let mut alternatives =
            self.separated(Tok::Bar, |parser| parser.nested(Self::closed_pattern))?;
        let pattern = match alternatives.len() {
            1 => alternatives.remove(0),
            _ => self.pattern_node(PatternKind::Or(alternatives), start),
        };
        Ok(match self.after(Tok::As, Self::pattern_target)? {
            Some(name) => {
                self.pattern_node(PatternKind::As { pattern: Box::new(pattern), name }, start)
            }
            None => pattern,
        })
    }

    fn pattern_target(&mut self) -> Result<Identifier> {
        if self.at_word("_") {
            return Err(syntax_error("cannot use '_' as a target", self.here()));
        }
        if !self.at(Tok::Name) && self.peek().starts_expression() {
            return Err(syntax_error("invalid pattern target", self.here()));
        }
        self.identifier()
    }

    fn closed_pattern(&mut self) -> Result<Pattern> {
        let start = self.here();
        let kind = match (self.peek(), self.peek_second()) {
            (Tok::OpenParen, Tok::CloseParen) => self.sequence_pattern(Tok::CloseParen)?,
            (Tok::OpenParen, _) => {
                self.next();
                let inner = self.open_sequence()?;
                return self.expect(Tok::CloseParen).and(Ok(inner));
            }
            (Tok::OpenBracket, _) => self.sequence_pattern(Tok::CloseBracket)?,
            (Tok::OpenBrace, _) => self.mapping_pattern()?,
            (Tok::Name, Tok::Dot | Tok::OpenParen) => {
                let value = self.dotted_value()?;
                if self.eat(Tok::OpenParen) {
                    self.class_pattern(value)?
                } else {
                    PatternKind::Value(value)
                }
            }
            (Tok::Name, _) => match self.identifier()? {
                name if &*name.name == "_" => PatternKind::Wildcard,
                name => PatternKind::Capture(name),
            },
            _ => PatternKind::Value(self.literal_value()?),
        };
        Ok(self.pattern_node(kind, start))
    }

    fn sequence_pattern(&mut self, closer: Tok) -> Result<PatternKind> {
        self.next();
        self.until(closer, Self::sequence_item).map(PatternKind::Sequence)
    }

    /// `{key: pattern, **rest}`
    fn mapping_pattern(&mut self) -> Result<PatternKind> {
        self.next();
        let (mut entries, mut rest) = (Vec::new(), None);
        self.until(Tok::CloseBrace, |parser| {
            if rest.is_some() {
                return Err(parser.unexpected());
            }
            rest = parser.after(Tok::DoubleStar, Self::pattern_target)?;
            if rest.is_none() {
                let is_dotted = parser.at(Tok::Name) && parser.peek_second() == Tok::Dot;
                let key =
                    if is_dotted { parser.dotted_value()? } else { parser.literal_value()? };
                parser.expect(Tok::Colon)?;
                entries.push((key, parser.pattern()?));
            }
            Ok(())
        })?;
        Ok(PatternKind::Mapping { entries, rest })
    }

    /// `a, name=b)`, after `class(`
    fn class_pattern(&mut self, class: Expr) -> Result<PatternKind> {
        let (mut positional, mut keywords) = (Vec::new(), Vec::new());
        self.until(Tok::CloseParen, |parser| {
            if parser.at(Tok::Name) && parser.peek_second() == Tok::Assign {
                let name = parser.identifier()?;
                parser.next();
                keywords.push((name, parser.pattern()?));
                return Ok(());
            }
            let pattern = parser.pattern()?;
            if !keywords.is_empty() {
                return Err(syntax_error(
                    "positional patterns follow keyword patterns",
                    pattern.span,
                ));
            }
            positional.push(pattern);
            Ok(())
        })?;
        Ok(PatternKind::Class { class, positional, keywords })
    }

    /// `a.b.c`
    fn dotted_value(&mut self) -> Result<Expr> {
        self.nested(|parser| {
            let start = parser.here();
            let mut value = parser.atom()?;
            while let Some(name) = parser.after(Tok::Dot, Self::identifier)? {
                parser.sink()?;
                value = parser.node(ExprKind::Attribute { object: Box::new(value), name }, start);
            }
            Ok(value)
        })
    }

    /// `None`, `"text"`, `-1` or `1 + 2j`
    fn literal_value(&mut self) -> Result<Expr> {
        if !matches!(self.peek(), Tok::String | Tok::None | Tok::True | Tok::False) {
            return self.number_value();
        }
        let value = self.atom()?;
        if matches!(value.kind, ExprKind::FString(_)) {
            return Err(syntax_error(
                "patterns may only match literals and attribute lookups",
                value.span,
            ));
        }
        Ok(value)
    }

    fn number_value(&mut self) -> Result<Expr> {
        let start = self.here();
        let is_negative = self.eat(Tok::Minus);
        let is_real = !self.at(Tok::Imaginary);
        let mut left = self.unsigned_number()?;
        if is_negative {
            let operator = UnaryOperator::Negate;
            left = self.node(ExprKind::Unary { operator, operand: Box::new(left) }, start);
        }
        let operator = match self.peek() {
            Tok::Plus => BinaryOperator::Add,
            Tok::Minus => BinaryOperator::Subtract,
            _ => return Ok(left),
        };
        if !is_real {
            return Err(syntax_error("real number required in complex literal", left.span));
        }
        self.next();
        let right = Box::new(self.unsigned_number()?);
        if !matches!(right.kind, ExprKind::Literal(Literal::Imaginary(_))) {
            return Err(syntax_error("imaginary number required in complex literal", right.span));
        }
        Ok(self.node(ExprKind::Binary { left: Box::new(left), operator, right }, start))
    }

    fn unsigned_number(&mut self) -> Result<Expr> {
        match self.peek() {
            Tok::Int | Tok::Float | Tok::Imaginary => self.atom(),
            _ => Err(self.unexpected()),
        }
    }

    fn pattern_node(&self, kind: PatternKind, start: Span) -> Pattern {
        Pattern { kind, span: self.since(start) }
    }
}
