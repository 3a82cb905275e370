//! Calls. Keywords travel together, as one last argument.

use evalapply_shared::{Form, Span};

use super::Lowering;
use super::build::*;
use super::parts::value_of;
use super::scope::ScopeKind;
use crate::prelude::*;
use crate::runtime::intrinsics::calls::{KEYWORDS, SPREAD};
use crate::runtime::operator::Operator;
use crate::syntax::ast::{self, Argument, ExprKind};

impl Lowering<'_> {
    pub(super) fn call(
        &mut self,
        function: &ast::Expr,
        arguments: &[Argument],
        span: Span,
    ) -> Result<Expr> {
        if let ExprKind::Attribute { object, name } = &function.kind
            && !has_stars(arguments)
        {
            let selector = Operator::Method(self.symbol(&name.name));
            let receiver = self.expression(object)?;
            return Ok(Form::Send(selector, self.after(receiver, arguments, span)?).at(span));
        }
        let procedure = self.expression(function)?;
        match self.super_arguments(function, span).filter(|_| arguments.is_empty()) {
            Some([class, receiver]) => Ok(Form::Call(vec![procedure, class, receiver]).at(span)),
            None => self.call_value(procedure, arguments, span),
        }
    }

    pub(super) fn call_value(
        &mut self,
        procedure: Expr,
        arguments: &[Argument],
        span: Span,
    ) -> Result<Expr> {
        if !has_stars(arguments) {
            return Ok(Form::Call(self.after(procedure, arguments, span)?).at(span));
        }
        let (mut iterables, mut mappings) = (Vec::new(), Vec::new());
        for argument in arguments {
            match argument {
                Argument::Positional(value) => {
                    iterables.push(operation(Operator::Tuple, [self.expression(value)?], span))
                }
                Argument::Unpack(iterable) => iterables.push(self.expression(iterable)?),
                Argument::Keyword(name, value) => {
                    mappings.push(intrinsic(&KEYWORDS, self.keyword(name, value)?, span))
                }
                Argument::UnpackKeywords(mapping) => mappings.push(self.expression(mapping)?),
            }
        }
        let mut operands = vec![procedure, operation(Operator::Tuple, iterables, span)];
        operands.extend(mappings);
        Ok(intrinsic(&SPREAD, operands, span))
    }

    /// `first`, then arguments that have no stars.
    fn after(&mut self, first: Expr, arguments: &[Argument], span: Span) -> Result<Vec<Expr>> {
        let (mut parts, mut keywords) = (vec![first], Vec::new());
        for argument in arguments {
            match argument {
                Argument::Keyword(name, value) => keywords.extend(self.keyword(name, value)?),
                _ => parts.push(self.expression(value_of(argument))?),
            }
        }
        if !keywords.is_empty() {
            parts.push(intrinsic(&KEYWORDS, keywords, span));
        }
        Ok(parts)
    }

    fn keyword(&mut self, name: &ast::Identifier, value: &ast::Expr) -> Result<[Expr; 2]> {
        Ok([
            constant(Value::Symbol(self.m.symbols.intern(&name.name)), Span::default()),
            self.expression(value)?,
        ])
    }

    /// In a method, `super()` is short for `super(__class__, self)`.
    fn super_arguments(&mut self, function: &ast::Expr, span: Span) -> Option<[Expr; 2]> {
        if !matches!(&function.kind, ExprKind::Name(name) if &**name == "super") {
            return None;
        }
        let mut scopes =
            self.scopes.iter().rev().skip_while(|scope| scope.kind == ScopeKind::Comprehension);
        let receiver = scopes.next()?.first_parameter?;
        scopes.find(|scope| scope.kind == ScopeKind::Class)?;
        let name = self.symbol("super");
        self.is_global(name).then(|| [self.load(names::CLASS, span), self.load(receiver, span)])
    }
}

fn has_stars(arguments: &[Argument]) -> bool {
    arguments
        .iter()
        .any(|argument| matches!(argument, Argument::Unpack(_) | Argument::UnpackKeywords(_)))
}
