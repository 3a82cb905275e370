//! Assignment and deletion, to names, attributes, items and patterns of those.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Name, Span};

use super::Lowering;
use super::build::*;
use super::parts::parts;
use super::scope::ScopeKind;
use crate::prelude::*;
use crate::runtime::intrinsics::unpacking::AROUND_STAR;
use crate::runtime::operator::Operator;
use crate::runtime::types::str::symbol_str;
use crate::syntax::ast::{self, BinaryOperator, ExprKind};

impl Lowering<'_> {
    pub(super) fn assignment(
        &mut self,
        targets: &[ast::Expr],
        value: &ast::Expr,
        span: Span,
    ) -> Result<Expr> {
        match (targets, &value.kind) {
            ([ast::Expr { kind: ExprKind::Tuple(targets), .. }], ExprKind::Tuple(values))
                if targets.len() == values.len()
                    && star_in(targets).or(star_in(values)).is_none() =>
            {
                // `a, b = b, a + b` needs no tuple.
                let names: Vec<Name> = values.iter().map(|_| self.scratch("%value")).collect();
                let bindings: Vec<_> =
                    names.iter().copied().zip(self.expressions(values)?).collect();
                self.assign_each(targets.iter().zip(names), bindings, span)
            }
            ([target], _) => {
                let value = self.expression(value)?;
                self.assign(target, value, span)
            }
            _ => {
                let name = self.scratch("%value");
                let bindings = vec![(name, self.expression(value)?)];
                self.assign_each(targets.iter().map(|target| (target, name)), bindings, span)
            }
        }
    }

    fn assign_each<'t>(
        &mut self,
        targets: impl Iterator<Item = (&'t ast::Expr, Name)>,
        bindings: Vec<(Name, Expr)>,
        span: Span,
    ) -> Result<Expr> {
        let steps =
            targets.map(|(target, name)| self.assign(target, variable(name, target.span), span));
        Ok(with_scratch(bindings, sequence(steps.collect::<Result<Vec<_>>>()?, span), span))
    }

    pub(super) fn assign(&mut self, target: &ast::Expr, value: Expr, span: Span) -> Result<Expr> {
        Ok(match &target.kind {
            ExprKind::Name(name) => {
                let name = self.symbol(name);
                self.store(name, value, span)?
            }
            ExprKind::Attribute { object, name } => {
                let operator = Operator::SetAttribute(self.symbol(&name.name));
                operation(operator, [value, self.expression(object)?], target.span)
            }
            ExprKind::Subscript { object, index } => operation(
                Operator::SetItem,
                [value, self.expression(object)?, self.expression(index)?],
                target.span,
            ),
            ExprKind::Starred(inner) => self.assign(inner, value, span)?,
            _ => {
                let (whole, mut steps) = (self.scratch("%items"), Vec::new());
                deeper(|| self.assign_from_scratch(target, whole, &mut steps))?;
                with_scratch([(whole, value)], sequence(steps, span), span)
            }
        })
    }

    /// For `a, b`: `whole = unpack(whole); a = whole[0]; b = whole[1]`.
    pub(super) fn assign_from_scratch(
        &mut self,
        target: &ast::Expr,
        whole: Name,
        steps: &mut Vec<Expr>,
    ) -> Result<()> {
        let span = target.span;
        let (ExprKind::Tuple(targets) | ExprKind::List(targets)) = &target.kind else {
            steps.push(self.assign(target, variable(whole, span), span)?);
            return Ok(());
        };
        let unpacked = match star_in(targets) {
            Some(before) => {
                let operands = [
                    variable(whole, span),
                    count(before, span),
                    count(targets.len() - before - 1, span),
                ];
                intrinsic(&AROUND_STAR, operands, span)
            }
            None => operation(
                Operator::Unpack(cast::narrow(targets.len())),
                [variable(whole, span)],
                span,
            ),
        };
        steps.push(define(whole, unpacked, span));
        for (position, target) in (0..).zip(targets) {
            let item = operation(Operator::Nth(position), [variable(whole, span)], target.span);
            steps.push(self.assign(target, item, target.span)?);
        }
        Ok(())
    }

    /// `a[i] += v` is `a[i] = a[i] + v`, but with `a` and `i` computed only once.
    pub(super) fn augmented_assignment(
        &mut self,
        target: &ast::Expr,
        operator: BinaryOperator,
        value: &ast::Expr,
        span: Span,
    ) -> Result<Expr> {
        let (get, set) = match &target.kind {
            ExprKind::Attribute { name, .. } if !is_settled(target, value) => {
                let name = self.symbol(&name.name);
                (Operator::GetAttribute(name), Operator::SetAttribute(name))
            }
            ExprKind::Subscript { .. } if !is_settled(target, value) => {
                (Operator::GetItem, Operator::SetItem)
            }
            _ => {
                let operands = [self.expression(target)?, self.expression(value)?];
                return self.assign(
                    target,
                    operation(Operator::InPlace(operator), operands, span),
                    span,
                );
            }
        };
        let bindings = parts(target)
            .into_iter()
            .map(|part| Ok((self.scratch("%target"), self.expression(part)?)));
        let bindings = bindings.collect::<Result<Vec<_>>>()?;
        let place = || bindings.iter().map(|&(name, _)| variable(name, span));
        let old = operation(get, Vec::from_iter(place()), target.span);
        let new = operation(Operator::InPlace(operator), [old, self.expression(value)?], span);
        let store = operation(set, Vec::from_iter([new].into_iter().chain(place())), target.span);
        Ok(with_scratch(bindings, store, span))
    }

    /// A module or a class records the annotations of its names. A function ignores them.
    pub(super) fn annotated_assignment(
        &mut self,
        target: &ast::Expr,
        annotation: &ast::Expr,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> Result<Expr> {
        let mut steps = Vec::new();
        if let Some(value) = value {
            steps.push(self.assignment(std::slice::from_ref(target), value, span)?);
        }
        if let ExprKind::Name(name) = &target.kind
            && self.scope().kind != ScopeKind::Function
        {
            let name = self.symbol(name);
            let key = constant(symbol_str(self.m, name), span);
            let operands = [self.annotation(annotation)?, self.load(names::ANNOTATIONS, span), key];
            steps.push(operation(Operator::SetItem, operands, span));
        }
        Ok(sequence(steps, span))
    }

    pub(super) fn deletion(&mut self, targets: &[ast::Expr], span: Span) -> Result<Expr> {
        let steps = targets.iter().map(|target| match &target.kind {
            ExprKind::Name(name) => {
                let name = self.symbol(name);
                Ok(self.delete(name, target.span))
            }
            ExprKind::Attribute { object, name } => {
                let operator = Operator::DeleteAttribute(self.symbol(&name.name));
                Ok(operation(operator, [self.expression(object)?], target.span))
            }
            ExprKind::Tuple(targets) | ExprKind::List(targets) => {
                deeper(|| self.deletion(targets, span))
            }
            _ => Ok(operation(Operator::DeleteItem, self.expressions(parts(target))?, target.span)),
        });
        Ok(sequence(steps.collect::<Result<Vec<_>>>()?, span))
    }
}

pub(super) fn star_in(items: &[ast::Expr]) -> Option<usize> {
    items.iter().position(|item| matches!(item.kind, ExprKind::Starred(_)))
}

pub(super) fn is_atom(expr: &ast::Expr) -> bool {
    matches!(expr.kind, ExprKind::Name(_) | ExprKind::Literal(_))
}

/// Whether the parts of `target` are names that `value` cannot rebind, so may be read twice.
fn is_settled(target: &ast::Expr, value: &ast::Expr) -> bool {
    parts(target).into_iter().all(is_atom) && is_arithmetic(value)
}

fn is_arithmetic(expr: &ast::Expr) -> bool {
    match expr.kind {
        ExprKind::Binary { .. } | ExprKind::Attribute { .. } | ExprKind::Subscript { .. } => {
            deeper(|| parts(expr).into_iter().all(is_arithmetic))
        }
        _ => is_atom(expr),
    }
}
