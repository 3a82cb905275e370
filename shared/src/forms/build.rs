//! Short ways to write the core forms that most front ends need.

use crate::{Block, Expr, Form, Language, Let, Name, Span, Value, Variable};

pub fn constant<L: Language>(value: impl Into<Value>, span: Span) -> Expr<L> {
    Form::Constant(value.into()).at(span)
}

pub fn nothing<L: Language>(span: Span) -> Expr<L> {
    constant(Value::Nothing, span)
}

pub fn variable<L: Language>(name: Name, span: Span) -> Expr<L> {
    Form::Variable(name.into()).at(span)
}

pub fn define<L: Language>(variable: impl Into<Variable>, value: Expr<L>, span: Span) -> Expr<L> {
    Form::Define(variable.into(), Box::new(value)).at(span)
}

pub fn branch<L: Language>(
    test: Expr<L>,
    then: Expr<L>,
    otherwise: Expr<L>,
    span: Span,
) -> Expr<L> {
    Form::If(Box::new(test), Box::new(then), Box::new(otherwise)).at(span)
}

/// A lone step stands for itself.
pub fn sequence<L: Language>(steps: impl Into<Vec<Expr<L>>>, span: Span) -> Expr<L> {
    match <[Expr<L>; 1]>::try_from(steps.into()) {
        Ok([only]) => only,
        Err(steps) => Form::Sequence(steps).at(span),
    }
}

/// The first false value of `tests`, or the last value. `True` if there are none.
pub fn all<L: Language>(tests: Vec<Expr<L>>, span: Span) -> Expr<L> {
    let joined =
        tests.into_iter().rev().reduce(|rest, test| Form::And(test.into(), rest.into()).at(span));
    joined.unwrap_or_else(|| constant(true, span))
}

/// The first true value of `tests`, or the last value. `False` if there are none.
pub fn any<L: Language>(tests: Vec<Expr<L>>, span: Span) -> Expr<L> {
    let joined =
        tests.into_iter().rev().reduce(|rest, test| Form::Or(test.into(), rest.into()).at(span));
    joined.unwrap_or_else(|| constant(false, span))
}

/// Runs `body` with some variables that the program cannot mention.
pub fn with_scratch<L: Language>(
    bindings: impl Into<Vec<(Name, Expr<L>)>>,
    body: Expr<L>,
    span: Span,
) -> Expr<L> {
    let bindings = bindings.into();
    if bindings.is_empty() {
        return body;
    }
    let block = Let { bindings, locals: Vec::new(), purpose: Block::Scratch, body };
    Form::Let(Box::new(block)).at(span)
}

/// `((let (name) (define name lambda) name) value ...)`: a procedure that can call itself, and its
/// first call. `mention` is the place where the name is written.
pub fn named_loop<L: Language>(
    (name, mention): (Name, Span),
    lambda: Expr<L>,
    values: Vec<Expr<L>>,
    span: Span,
) -> Expr<L> {
    let body = sequence([define(name, lambda, span), variable(name, mention)], span);
    let block = Let { bindings: Vec::new(), locals: vec![name], purpose: Block::Loop, body };
    let procedure = Form::Let(Box::new(block)).at(span);
    Form::Call([procedure].into_iter().chain(values).collect()).at(span)
}
