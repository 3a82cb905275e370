//! Which expressions can be assigned to or deleted.
//!
//! Only the `=` after it shows that `a.b[0]` is a target, so it is parsed as an expression first.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Error, Result};

use super::Parser;
use super::operators::Precedence;
use crate::syntax::ast::{Element, Expr, ExprKind, Literal, UnaryOperator};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    /// `a, b in`
    pub(super) fn loop_target(&mut self) -> Result<Expr> {
        let target = self.one_or_tuple(Self::target_item)?;
        check_target(&target)?;
        self.expect(Tok::In)?;
        Ok(target)
    }

    /// Stops short of comparisons, so as to leave the `in` of a loop alone.
    pub(super) fn target_item(&mut self) -> Result<Expr> {
        self.starred_or(|parser| parser.operation(Precedence::BitOr))
    }
}

/// Whether `target` names one place, with nothing to unpack.
pub(super) fn is_place(target: &Expr) -> bool {
    matches!(
        target.kind,
        ExprKind::Name(_) | ExprKind::Attribute { .. } | ExprKind::Subscript { .. }
    )
}

pub(super) fn check_target(target: &Expr) -> Result<()> {
    let message = match &target.kind {
        _ if is_place(target) => return Ok(()),
        ExprKind::Tuple(items) | ExprKind::List(items) => {
            if items.iter().filter(|item| starred(item).is_some()).count() > 1 {
                return Err(syntax_error(
                    "multiple starred expressions in assignment",
                    target.span,
                ));
            }
            let check = |item| check_target(starred(item).unwrap_or(item));
            return deeper(|| items.iter().try_for_each(check));
        }
        ExprKind::Starred(_) => "starred assignment target must be in a list or tuple".to_owned(),
        _ => format!("cannot assign to {}", describe(target)),
    };
    Err(syntax_error(message, target.span))
}

fn starred(item: &Expr) -> Option<&Expr> {
    match &item.kind {
        ExprKind::Starred(inner) => Some(inner),
        _ => None,
    }
}

pub(super) fn check_deletable(target: &Expr) -> Result<()> {
    match &target.kind {
        _ if is_place(target) => Ok(()),
        ExprKind::Tuple(items) | ExprKind::List(items) => {
            deeper(|| items.iter().try_for_each(check_deletable))
        }
        _ => Err(syntax_error(format!("cannot delete {}", describe(target)), target.span)),
    }
}

/// Whether `left = ...` would make good sense with `==` in place of `=`.
pub(super) fn might_be_compared(left: &Expr) -> bool {
    use ExprKind::*;
    match &left.kind {
        Literal(constant) => !matches!(constant, self::Literal::None | self::Literal::Bool(_)),
        Unary { operator, .. } => *operator != UnaryOperator::Not,
        Comprehension(comprehension) => !matches!(comprehension.element, Element::Generator(_)),
        Tuple(_) | List(_) | Starred(_) | Compare { .. } | And(_) | Or(_) => false,
        Conditional { .. } | Lambda { .. } | Walrus { .. } => false,
        _ => true,
    }
}

pub(super) fn cannot_assign_here(left: &Expr) -> Error {
    let what = describe(left);
    syntax_error(
        format!("cannot assign to {what} here. Maybe you meant '==' instead of '='?"),
        left.span,
    )
}

/// What error messages call an expression.
pub(super) fn describe(value: &Expr) -> &'static str {
    match &value.kind {
        ExprKind::Literal(Literal::None) => "None",
        ExprKind::Literal(Literal::Bool(true)) => "True",
        ExprKind::Literal(Literal::Bool(false)) => "False",
        ExprKind::Literal(Literal::Ellipsis) => "ellipsis",
        ExprKind::Literal(_) => "literal",
        ExprKind::FString(_) => "f-string expression",
        ExprKind::Name(_) => "name",
        ExprKind::Tuple(_) => "tuple",
        ExprKind::List(_) => "list",
        ExprKind::Set(_) => "set display",
        ExprKind::Dict(_) => "dict literal",
        ExprKind::Comprehension(comprehension) => match comprehension.element {
            Element::Generator(_) => "generator expression",
            Element::List(_) => "list comprehension",
            Element::Set(_) => "set comprehension",
            Element::Dict(..) => "dict comprehension",
        },
        ExprKind::Starred(_) => "starred",
        ExprKind::Attribute { .. } => "attribute",
        ExprKind::Subscript { .. } => "subscript",
        ExprKind::Slice { .. } => "slice",
        ExprKind::Call { .. } => "function call",
        ExprKind::Unary { .. } | ExprKind::Binary { .. } | ExprKind::And(_) | ExprKind::Or(_) => {
            "expression"
        }
        ExprKind::Compare { .. } => "comparison",
        ExprKind::Conditional { .. } => "conditional expression",
        ExprKind::Lambda { .. } => "lambda",
        ExprKind::Walrus { .. } => "named expression",
        ExprKind::Yield(_) | ExprKind::YieldFrom(_) => "yield expression",
    }
}
