//! Shorthands for the core forms that the special forms are made of.

use evalapply_shared::{Let, Name, Result, Span, Value, Variable};

use super::Expander;
use crate::reader::Syntax;
use crate::{Expr, Form};

pub(super) fn nothing(span: Span) -> Expr {
    Form::Constant(Value::Nothing).at(span)
}

pub(super) fn variable(name: Name, span: Span) -> Expr {
    Form::Variable(name.into()).at(span)
}

pub(super) fn define(variable: Variable, value: Expr, span: Span) -> Expr {
    Form::Define(variable, Box::new(value)).at(span)
}

pub(super) fn branch(test: Expr, then: Expr, otherwise: Expr, span: Span) -> Expr {
    Form::If(Box::new(test), Box::new(then), Box::new(otherwise)).at(span)
}

pub(super) fn sequence(parts: Vec<Expr>, span: Span) -> Expr {
    match <[Expr; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Form::Sequence(parts).at(span),
    }
}

/// Joins `parts` from the right with `Form::And` or `Form::Or`.
pub(super) fn chain(
    parts: Vec<Expr>,
    join: fn(Box<Expr>, Box<Expr>) -> Form,
    if_empty: Value,
    span: Span,
) -> Expr {
    let joined =
        parts.into_iter().rev().reduce(|rest, part| join(part.into(), rest.into()).at(span));
    joined.unwrap_or_else(|| Form::Constant(if_empty).at(span))
}

/// Holds `value` in a temporary while `body` runs.
pub(super) fn scratch(name: Name, value: Expr, body: Expr, span: Span) -> Expr {
    let block = Let { bindings: vec![(name, value)], locals: Vec::new(), is_scratch: true, body };
    Form::Let(Box::new(block)).at(span)
}

impl Expander<'_> {
    pub(super) fn constant(&mut self, form: Syntax) -> Result<Expr> {
        Ok(Form::Constant(self.strip(form.datum)?).at(form.span))
    }

    /// A call of a primitive, whatever the program may have bound to its name.
    pub(super) fn call_primitive(&mut self, name: &str, operands: Vec<Expr>, span: Span) -> Expr {
        let name = self.m.symbols.intern(name);
        let primitive = Form::Variable(Variable::Global(self.m.cell(self.m.builtins, name)));
        Form::Call([primitive.at(Span::default())].into_iter().chain(operands).collect()).at(span)
    }

    pub(super) fn temporary_called(&mut self, spelling: &str) -> Name {
        let symbol = self.m.symbols.intern(spelling);
        self.temporary(symbol)
    }
}
