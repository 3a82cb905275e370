//! Expressions.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Form, Span};

use super::assignment::{is_atom, star_in};
use super::build::*;
use super::scope::ScopeKind;
use super::{Lowering, syntax_error};
use crate::prelude::*;
use crate::runtime::intrinsics::{delegation, displays};
use crate::runtime::operator::Operator;
use crate::runtime::types::complex::new_imaginary;
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::ast::{
    self, Comparison, Conversion, DictItem, ExprKind, FStringPart, Literal, UnaryOperator,
};

/// Equal literals up to this long are one object, which makes them quick to compare.
const SHARED_LITERAL_BYTES: usize = 40;

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expr: &ast::Expr) -> Result<Expr> {
        deeper(|| self.lower_expression(expr, expr.span))
    }

    pub(super) fn expressions<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e ast::Expr>,
    ) -> Result<Vec<Expr>> {
        exprs.into_iter().map(|expr| self.expression(expr)).collect()
    }

    /// `None` stands in for an expression that was left out.
    pub(super) fn optional(&mut self, expr: Option<&ast::Expr>, span: Span) -> Result<Expr> {
        expr.map_or(Ok(none(span)), |expr| self.expression(expr))
    }

    fn lower_expression(&mut self, expr: &ast::Expr, span: Span) -> Result<Expr> {
        Ok(match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal, span),
            ExprKind::FString(parts) => self.f_string(parts, span)?,
            ExprKind::Name(name) => {
                let name = self.symbol(name);
                self.load(name, span)
            }
            ExprKind::Tuple(items) => self.tuple(items, span)?,
            ExprKind::List(items) => self.list(items, span)?,
            ExprKind::Set(items) => self.set(items, span)?,
            ExprKind::Dict(items) => self.dict(items, span)?,
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension, span)?,
            ExprKind::Starred(_) => {
                return Err(syntax_error("can't use starred expression here", span));
            }
            ExprKind::Attribute { object, name } => operation(
                Operator::GetAttribute(self.symbol(&name.name)),
                [self.expression(object)?],
                span,
            ),
            ExprKind::Subscript { object, index } => {
                operation(Operator::GetItem, self.expressions([&**object, index])?, span)
            }
            ExprKind::Slice { start, stop, step } => {
                let parts = [start, stop, step].map(|part| self.optional(part.as_deref(), span));
                operation(Operator::Slice, parts.into_iter().collect::<Result<Vec<_>>>()?, span)
            }
            ExprKind::Call { function, arguments } => self.call(function, arguments, span)?,
            ExprKind::Unary { operator, operand } => {
                unary(*operator, self.expression(operand)?, span)
            }
            ExprKind::Binary { left, operator, right } => {
                operation(Operator::Binary(*operator), self.expressions([&**left, right])?, span)
            }
            ExprKind::Compare { first, rest } => self.comparisons(first, rest, span)?,
            ExprKind::And(operands) => all(self.expressions(operands)?, span),
            ExprKind::Or(operands) => any(self.expressions(operands)?, span),
            ExprKind::Conditional { test, then, otherwise } => branch(
                self.expression(test)?,
                self.expression(then)?,
                self.expression(otherwise)?,
                span,
            ),
            ExprKind::Lambda { parameters, body } => self.lambda(parameters, body, span)?,
            ExprKind::Walrus { name, value } => {
                let (name, value) = (self.symbol(&name.name), self.expression(value)?);
                self.walrus(name, value, span)?
            }
            ExprKind::Yield(value) => {
                self.check_yield(span)?;
                Form::Yield(self.optional(value.as_deref(), span)?.into()).at(span)
            }
            ExprKind::YieldFrom(iterable) => {
                self.check_yield(span).and(self.yield_from(iterable, span))?
            }
        })
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> Expr {
        let value = match literal {
            Literal::None => Value::Nothing,
            Literal::Ellipsis => self.m.language.ellipsis,
            Literal::Bool(truth) => (*truth).into(),
            Literal::Int(integer) => self.m.heap.integer(integer.clone()),
            Literal::Float(float) => (*float).into(),
            Literal::Imaginary(part) => new_imaginary(self.m, *part),
            Literal::Str(text) => return self.text(text, span),
            Literal::Bytes(_) => return intrinsic(&displays::BYTES, [], span),
        };
        constant(value, span)
    }

    pub(super) fn text(&mut self, text: &str, span: Span) -> Expr {
        if text.len() > SHARED_LITERAL_BYTES {
            return constant(new_str(self.m, text), span);
        }
        let symbol = self.m.symbols.intern(text);
        constant(symbol_str(self.m, symbol), span)
    }

    fn f_string(&mut self, parts: &[FStringPart], span: Span) -> Result<Expr> {
        let pieces = parts.iter().map(|part| match part {
            FStringPart::Text(text) => Ok(self.text(text, span)),
            FStringPart::Field { value, conversion, spec } => {
                let (lowered, span) = (self.expression(value)?, value.span);
                let converted = match conversion {
                    Some(Conversion::Str) => intrinsic(&displays::STR, [lowered], span),
                    Some(Conversion::Repr) => intrinsic(&displays::REPR, [lowered], span),
                    Some(Conversion::Ascii) => intrinsic(&displays::ASCII, [lowered], span),
                    None => lowered,
                };
                Ok(intrinsic(&displays::FORMAT, [converted, self.f_string(spec, span)?], span))
            }
        });
        let mut pieces = pieces.collect::<Result<Vec<_>>>()?;
        Ok(match pieces.len() {
            0 => self.text("", span),
            1 => pieces.remove(0),
            _ => intrinsic(&displays::JOIN, pieces, span),
        })
    }

    fn tuple(&mut self, items: &[ast::Expr], span: Span) -> Result<Expr> {
        if star_in(items).is_some() {
            return Ok(intrinsic(&displays::TO_TUPLE, [self.list(items, span)?], span));
        }
        let items = self.expressions(items)?;
        let constants = items
            .iter()
            .map(|item| if let Form::Constant(value) = item.form { Some(value) } else { None });
        Ok(match constants.collect::<Option<Vec<Value>>>() {
            Some(values) => constant(new_tuple(self.m, &values), span),
            None => operation(Operator::Tuple, items, span),
        })
    }

    /// A set of three constants or more is a copy of a frozenset that is made just once.
    fn set(&mut self, items: &[ast::Expr], span: Span) -> Result<Expr> {
        if star_in(items).is_some() {
            return Ok(intrinsic(&displays::TO_SET, self.iterables(items, span)?, span));
        }
        let mut source = self.tuple(items, span)?;
        if let (Form::Constant(keys), 3..) = (&source.form, items.len()) {
            source = constant(displays::constant_set(self.m, *keys)?, span);
        }
        Ok(intrinsic(&displays::TO_SET, [source], span))
    }

    /// What follows `in`. No program can get hold of a set there, so constants need no copy.
    pub(super) fn container(&mut self, expr: &ast::Expr) -> Result<Expr> {
        let source = match &expr.kind {
            ExprKind::Set(items) if star_in(items).is_none() => self.tuple(items, expr.span)?,
            _ => return self.expression(expr),
        };
        Ok(match source.form {
            Form::Constant(keys) => constant(displays::constant_set(self.m, keys)?, expr.span),
            _ => intrinsic(&displays::TO_SET, [source], expr.span),
        })
    }

    fn list(&mut self, items: &[ast::Expr], span: Span) -> Result<Expr> {
        if star_in(items).is_none() {
            return Ok(operation(Operator::List, self.expressions(items)?, span));
        }
        Ok(intrinsic(&displays::CONCATENATE, self.iterables(items, span)?, span))
    }

    /// A display such as `[a, *b]` joins `(a,)` and `b`.
    fn iterables(&mut self, items: &[ast::Expr], span: Span) -> Result<Vec<Expr>> {
        let iterables = items.iter().map(|item| match &item.kind {
            ExprKind::Starred(iterable) => self.expression(iterable),
            _ => self.tuple(std::slice::from_ref(item), span),
        });
        iterables.collect()
    }

    fn dict(&mut self, items: &[DictItem], span: Span) -> Result<Expr> {
        let mut operands = Vec::new();
        for item in items {
            operands.extend(match item {
                DictItem::Pair(key, value) => [self.expression(key)?, self.expression(value)?],
                DictItem::Unpack(mapping) => {
                    [constant(displays::MERGE, span), self.expression(mapping)?]
                }
            });
        }
        Ok(intrinsic(&displays::DICT, operands, span))
    }

    /// `a < b < c` is `a < b and b < c`, but with `b` computed only once.
    fn comparisons(
        &mut self,
        first: &ast::Expr,
        rest: &[(Comparison, ast::Expr)],
        span: Span,
    ) -> Result<Expr> {
        let (mut left, mut tests, mut scratch) = (self.expression(first)?, Vec::new(), Vec::new());
        for (position, (how, operand)) in rest.iter().enumerate() {
            let mut right = match (how, rest.len()) {
                (Comparison::In | Comparison::NotIn, 1) => self.container(operand)?,
                _ => self.expression(operand)?,
            };
            let again = if position + 1 == rest.len() {
                none(span)
            } else if is_atom(operand) {
                self.expression(operand)?
            } else {
                let middle = self.scratch("%middle");
                scratch.push((middle, none(span)));
                right = sequence([define(middle, right, span), variable(middle, span)], span);
                variable(middle, span)
            };
            tests.push(operation(
                Operator::Compare(*how),
                [std::mem::replace(&mut left, again), right],
                span,
            ));
        }
        Ok(with_scratch(scratch, all(tests, span), span))
    }

    fn check_yield(&mut self, span: Span) -> Result<()> {
        let scope = self.scope();
        let problem = match (scope.kind, &*scope.name) {
            (ScopeKind::Function, _) => return Ok(()),
            (ScopeKind::Comprehension, "<listcomp>") => "inside list comprehension",
            (ScopeKind::Comprehension, "<setcomp>") => "inside set comprehension",
            (ScopeKind::Comprehension, "<dictcomp>") => "inside dict comprehension",
            (ScopeKind::Comprehension, _) => "inside generator expression",
            _ => "outside function",
        };
        Err(syntax_error(format!("'yield' {problem}"), span))
    }

    /// The core has a form for a generator. For any other iterator:
    ///
    /// ```text
    /// next = delegate(inner, None)
    /// while next is unmarked:
    ///     next = delegate(inner, (try (yield next) catch e: mark(e)))
    /// unmark(next)
    /// ```
    fn yield_from(&mut self, iterable: &ast::Expr, span: Span) -> Result<Expr> {
        let [inner, next, thrown] =
            ["%inner", "%next", "%thrown"].map(|purpose| self.scratch(purpose));
        let of = |which, name| intrinsic(which, [variable(name, span)], span);
        let advance = |sent| {
            define(
                next,
                intrinsic(&delegation::DELEGATE, [variable(inner, span), sent], span),
                span,
            )
        };
        let pause = Form::Yield(variable(next, span).into()).at(Span::default());
        let repeat = Form::While {
            test: of(&delegation::IS_UNMARKED, next).into(),
            body: advance(attempt(pause, thrown, of(&delegation::MARK, thrown), span)).into(),
            otherwise: none(span).into(),
        };
        let by_hand =
            sequence([advance(none(span)), repeat.at(span), of(&delegation::UNMARK, next)], span);
        let by_core = Form::YieldFrom(variable(inner, span).into()).at(span);
        let body = branch(of(&delegation::IS_GENERATOR, inner), by_core, by_hand, span);
        Ok(with_scratch([(inner, self.iterator(iterable)?), (next, none(span))], body, span))
    }
}

/// A negative literal is a constant.
fn unary(operator: UnaryOperator, operand: Expr, span: Span) -> Expr {
    match (operator, &operand.form) {
        (UnaryOperator::Negate, &Form::Constant(Value::Int(integer @ 0..))) => {
            constant(Value::Int(-integer), span)
        }
        (UnaryOperator::Negate, Form::Constant(Value::Float(float))) => {
            constant(-float.get(), span)
        }
        _ => operation(Operator::Unary(operator), [operand], span),
    }
}
