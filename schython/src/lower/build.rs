//! Short ways to write core forms.

use evalapply_shared::{Form, Let, Name, Span};

use crate::Schython;
use crate::intrinsics::Intrinsic;
use crate::operator::Operator;
use crate::prelude::*;

pub(crate) type Expr = evalapply_shared::Expr<Schython>;

pub(super) fn constant(value: impl Into<Value>, span: Span) -> Expr {
    Form::Constant(value.into()).at(span)
}

pub(super) fn none(span: Span) -> Expr {
    constant(Value::Nothing, span)
}

pub(super) fn count(number: usize, span: Span) -> Expr {
    constant(Value::Int(number as i64), span)
}

pub(super) fn variable(name: Name, span: Span) -> Expr {
    Form::Variable(name.into()).at(span)
}

pub(super) fn define(name: Name, value: Expr, span: Span) -> Expr {
    Form::Define(name.into(), Box::new(value)).at(span)
}

pub(super) fn operation(operator: Operator, operands: impl Into<Vec<Expr>>, span: Span) -> Expr {
    Form::Operation(operator, operands.into()).at(span)
}

pub(super) fn intrinsic(
    which: &'static Intrinsic,
    operands: impl Into<Vec<Expr>>,
    span: Span,
) -> Expr {
    operation(Operator::Intrinsic(which), operands, span)
}

pub(super) fn sequence(steps: impl Into<Vec<Expr>>, span: Span) -> Expr {
    match <[Expr; 1]>::try_from(steps.into()) {
        Ok([only]) => only,
        Err(steps) => Form::Sequence(steps).at(span),
    }
}

pub(super) fn branch(test: Expr, then: Expr, otherwise: Expr, span: Span) -> Expr {
    Form::If(Box::new(test), Box::new(then), Box::new(otherwise)).at(span)
}

/// The first false value of `tests`, or the last value. `True` if there are none.
pub(super) fn all(tests: Vec<Expr>, span: Span) -> Expr {
    let joined =
        tests.into_iter().rev().reduce(|rest, test| Form::And(test.into(), rest.into()).at(span));
    joined.unwrap_or_else(|| constant(true, span))
}

/// The first true value of `tests`, or the last value.
pub(super) fn any(tests: Vec<Expr>, span: Span) -> Expr {
    let joined =
        tests.into_iter().rev().reduce(|rest, test| Form::Or(test.into(), rest.into()).at(span));
    joined.unwrap_or_else(|| constant(false, span))
}

pub(super) fn attempt(body: Expr, caught: Name, handler: Expr, span: Span) -> Expr {
    Form::Try { body: Box::new(body), caught, handler: Box::new(handler) }.at(span)
}

pub(super) fn finally(body: Expr, cleanup: Expr, span: Span) -> Expr {
    Form::Finally { body: Box::new(body), cleanup: Box::new(cleanup) }.at(span)
}

/// Raises an exception again. It has no place of its own, so the trace gains no line.
pub(super) fn reraise(exception: Expr) -> Expr {
    Form::Raise(Box::new(exception)).at(Span::default())
}

/// Runs `body` with some scratch variables.
pub(super) fn with_scratch(bindings: impl Into<Vec<(Name, Expr)>>, body: Expr, span: Span) -> Expr {
    let bindings = bindings.into();
    if bindings.is_empty() {
        return body;
    }
    Form::Let(Box::new(Let { bindings, locals: Vec::new(), is_scratch: true, body })).at(span)
}
