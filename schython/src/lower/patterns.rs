//! `match`: each pattern becomes a test that binds names as it goes.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Name, Span};

use super::Lowering;
use super::build::*;
use crate::prelude::*;
use crate::runtime::intrinsics::patterns::{CLASS, MAPPING, SEQUENCE};
use crate::runtime::operator::Operator;
use crate::syntax::ast::{
    self, Case, Comparison, ExprKind, Identifier, Literal, Pattern, PatternKind,
};

impl Lowering<'_> {
    pub(super) fn match_statement(
        &mut self,
        subject: &ast::Expr,
        cases: &[Case],
        span: Span,
    ) -> Result<Expr> {
        let (name, mut rest) = (self.scratch("%subject"), none(span));
        for Case { pattern, guard, body } in cases.iter().rev() {
            let mut tests = vec![self.pattern(pattern, name)?];
            tests.extend(self.expressions(guard)?);
            rest = branch(all(tests, pattern.span), self.block(body, span)?, rest, pattern.span);
        }
        Ok(with_scratch([(name, self.expression(subject)?)], rest, span))
    }

    fn pattern(&mut self, pattern: &Pattern, subject: Name) -> Result<Expr> {
        let (span, this) = (pattern.span, variable(subject, pattern.span));
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Star(None) => Ok(constant(true, span)),
            PatternKind::Capture(name) | PatternKind::Star(Some(name)) => self.capture(name, this),
            PatternKind::Value(value) => {
                let is_singleton =
                    matches!(value.kind, ExprKind::Literal(Literal::None | Literal::Bool(_)));
                let how = if is_singleton { Comparison::Is } else { Comparison::Equal };
                Ok(operation(Operator::Compare(how), [this, self.expression(value)?], span))
            }
            PatternKind::As { pattern, name } => Ok(all(
                vec![deeper(|| self.pattern(pattern, subject))?, self.capture(name, this)?],
                span,
            )),
            PatternKind::Or(choices) => {
                let tests = choices.iter().map(|choice| deeper(|| self.pattern(choice, subject)));
                Ok(any(tests.collect::<Result<_>>()?, span))
            }
            PatternKind::Sequence(items) => {
                let mut operands = vec![this];
                match items.iter().position(|item| matches!(item.kind, PatternKind::Star(_))) {
                    Some(star) => {
                        operands.extend([count(star, span), count(items.len() - star - 1, span)])
                    }
                    None => operands.push(count(items.len(), span)),
                }
                self.match_parts(intrinsic(&SEQUENCE, operands, span), items.iter().collect(), None)
            }
            PatternKind::Mapping { entries, rest } => {
                let mut operands = vec![this, constant(rest.is_some(), span)];
                operands.extend(self.expressions(entries.iter().map(|entry| &entry.0))?);
                let patterns = entries.iter().map(|entry| &entry.1).collect();
                self.match_parts(intrinsic(&MAPPING, operands, span), patterns, rest.as_ref())
            }
            PatternKind::Class { class, positional, keywords } => {
                let mut operands =
                    vec![this, self.expression(class)?, count(positional.len(), span)];
                operands.extend(
                    keywords
                        .iter()
                        .map(|(name, _)| constant(Value::Symbol(self.symbol(&name.name)), span)),
                );
                let patterns =
                    positional.iter().chain(keywords.iter().map(|keyword| &keyword.1)).collect();
                self.match_parts(intrinsic(&CLASS, operands, span), patterns, None)
            }
        }
    }

    /// `split` gives `None`, or a tuple with a part for each pattern, and then one for `rest`.
    fn match_parts(
        &mut self,
        split: Expr,
        patterns: Vec<&Pattern>,
        rest: Option<&Identifier>,
    ) -> Result<Expr> {
        let (parts, span) = (self.scratch("%parts"), split.span);
        let nth = |position| {
            operation(Operator::Nth(cast::narrow(position)), [variable(parts, span)], span)
        };
        let mut tests = vec![operation(
            Operator::Compare(Comparison::IsNot),
            [variable(parts, span), none(span)],
            Span::default(),
        )];
        for (position, pattern) in patterns.iter().enumerate() {
            let part = self.scratch("%part");
            tests.push(with_scratch(
                [(part, nth(position))],
                deeper(|| self.pattern(pattern, part))?,
                span,
            ));
        }
        tests.extend(rest.map(|rest| self.capture(rest, nth(patterns.len()))).transpose()?);
        Ok(with_scratch([(parts, split)], all(tests, span), span))
    }

    fn capture(&mut self, name: &Identifier, value: Expr) -> Result<Expr> {
        let (symbol, span) = (self.symbol(&name.name), name.span);
        Ok(sequence([self.store(symbol, value, span)?, constant(true, span)], span))
    }
}
