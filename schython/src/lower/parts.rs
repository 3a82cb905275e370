//! The expressions that lie directly inside a node of the tree.

use crate::syntax::ast::*;

/// The expressions directly inside `expr`, leaving out the body of a `lambda`.
pub(super) fn parts(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Name(_) | ExprKind::Yield(None) => vec![],
        ExprKind::Starred(value) | ExprKind::YieldFrom(value) | ExprKind::Yield(Some(value)) => {
            vec![value]
        }
        ExprKind::Attribute { object: value, .. } | ExprKind::Unary { operand: value, .. } => {
            vec![value]
        }
        ExprKind::Walrus { value, .. } => vec![value],
        ExprKind::Subscript { object: left, index: right }
        | ExprKind::Binary { left, right, .. } => vec![left, right],
        ExprKind::Tuple(items) | ExprKind::List(items) | ExprKind::Set(items) => {
            items.iter().collect()
        }
        ExprKind::And(items) | ExprKind::Or(items) => items.iter().collect(),
        ExprKind::Slice { start, stop, step } => {
            [start, stop, step].into_iter().filter_map(Option::as_deref).collect()
        }
        ExprKind::Conditional { test, then, otherwise } => vec![test, then, otherwise],
        ExprKind::Call { function, arguments } => {
            arguments.iter().map(value_of).chain([&**function]).collect()
        }
        ExprKind::Compare { first, rest } => {
            rest.iter().map(|link| &link.1).chain([&**first]).collect()
        }
        ExprKind::Lambda { parameters, .. } => defaults(parameters).collect(),
        ExprKind::FString(pieces) => fields(pieces),
        ExprKind::Dict(items) => (items.iter())
            .flat_map(|item| match item {
                DictItem::Pair(key, value) => vec![key, value],
                DictItem::Unpack(mapping) => vec![mapping],
            })
            .collect(),
        ExprKind::Comprehension(comprehension) => {
            let clauses = comprehension.clauses.iter();
            let inputs =
                clauses.flat_map(|clause| clause.conditions.iter().chain([&clause.iterable]));
            match &comprehension.element {
                Element::Generator(item) | Element::List(item) | Element::Set(item) => {
                    inputs.chain([item]).collect()
                }
                Element::Dict(key, value) => inputs.chain([key, value]).collect(),
            }
        }
    }
}

fn fields(pieces: &[FStringPart]) -> Vec<&Expr> {
    let inside = |piece| match piece {
        &FStringPart::Text(_) => vec![],
        FStringPart::Field { value, spec, .. } => [vec![value], fields(spec)].concat(),
    };
    pieces.iter().flat_map(inside).collect()
}

pub(super) fn defaults(parameters: &Parameters) -> impl Iterator<Item = &Expr> {
    parameters
        .positional
        .iter()
        .chain(&parameters.keyword_only)
        .filter_map(|parameter| parameter.default.as_ref())
}

pub(super) fn value_of(argument: &Argument) -> &Expr {
    let (Argument::Positional(value)
    | Argument::Unpack(value)
    | Argument::Keyword(_, value)
    | Argument::UnpackKeywords(value)) = argument;
    value
}
