//! Short ways to write core forms: those of every language, and those that only Schython needs.

pub(super) use evalapply_shared::build::{
    all, any, branch, constant, define, nothing as none, sequence, variable, with_scratch,
};
use evalapply_shared::{Form, Name, Span};

use crate::Schython;
use crate::prelude::*;
use crate::runtime::intrinsics::Intrinsic;
use crate::runtime::operator::Operator;

pub(crate) type Expr = evalapply_shared::Expr<Schython>;

pub(super) fn count(number: usize, span: Span) -> Expr {
    constant(Value::Int(number as i64), span)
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
