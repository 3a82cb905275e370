//! What a pattern must obey beyond its grammar: each name bound once, and nothing out of reach.

use std::collections::BTreeMap;

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Result, Span};
use rustc_hash::FxHashSet;

use crate::syntax::ast::{Expr, ExprKind, Identifier, Literal, Pattern, PatternKind};
use crate::syntax::syntax_error;

/// The names that a pattern binds, each with its place.
type Bindings<'a> = BTreeMap<&'a str, Span>;

pub(super) fn check_pattern(pattern: &Pattern) -> Result<()> {
    gather(pattern, &mut Bindings::new())
}

/// Checks that `pattern` can fail, so that what comes after it has a chance.
pub(super) fn check_reachable(mut pattern: &Pattern) -> Result<()> {
    let culprit = loop {
        pattern = match &pattern.kind {
            PatternKind::Wildcard => break "wildcard".to_owned(),
            PatternKind::Capture(name) => break format!("name capture '{}'", name.name),
            PatternKind::As { pattern, .. } => pattern,
            PatternKind::Or(alternatives) if let Some(last) = alternatives.last() => last,
            _ => return Ok(()),
        };
    };
    Err(syntax_error(format!("{culprit} makes remaining patterns unreachable"), pattern.span).help(
        "a plain name matches anything; to compare with a variable, write `case x if x == name:`",
    ))
}

fn gather<'a>(pattern: &'a Pattern, bound: &mut Bindings<'a>) -> Result<()> {
    deeper(|| match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Value(_) | PatternKind::Star(None) => Ok(()),
        PatternKind::Capture(name) | PatternKind::Star(Some(name)) => {
            bind(&name.name, name.span, bound)
        }
        PatternKind::As { pattern, name } => {
            gather(pattern, bound)?;
            bind(&name.name, name.span, bound)
        }
        PatternKind::Sequence(items) => {
            if items.iter().filter(|item| matches!(item.kind, PatternKind::Star(_))).count() > 1 {
                return Err(syntax_error(
                    "multiple starred names in sequence pattern",
                    pattern.span,
                ));
            }
            items.iter().try_for_each(|item| gather(item, bound))
        }
        PatternKind::Mapping { entries, rest } => {
            check_keys(entries, pattern.span)?;
            entries.iter().try_for_each(|(_, value)| gather(value, bound))?;
            rest.iter().try_for_each(|name| bind(&name.name, name.span, bound))
        }
        PatternKind::Class { positional, keywords, .. } => {
            check_attributes(keywords)?;
            let by_keyword = keywords.iter().map(|(_, value)| value);
            positional.iter().chain(by_keyword).try_for_each(|item| gather(item, bound))
        }
        PatternKind::Or(alternatives) => gather_alternatives(alternatives, bound),
    })
}

fn gather_alternatives<'a>(alternatives: &'a [Pattern], bound: &mut Bindings<'a>) -> Result<()> {
    let Some((last, others)) = alternatives.split_last() else { return Ok(()) };
    let mut common = Bindings::new();
    gather(last, &mut common)?;
    for other in others {
        check_reachable(other)?;
        let mut own = Bindings::new();
        gather(other, &mut own)?;
        if !own.keys().eq(common.keys()) {
            return Err(syntax_error(
                "alternative patterns bind different names",
                other.span.to(last.span),
            ));
        }
    }
    common.into_iter().try_for_each(|(name, span)| bind(name, span, bound))
}

fn bind<'a>(name: &'a str, span: Span, bound: &mut Bindings<'a>) -> Result<()> {
    match bound.insert(name, span) {
        None => Ok(()),
        Some(_) => {
            Err(syntax_error(format!("multiple assignments to name '{name}' in pattern"), span))
        }
    }
}

fn check_keys(entries: &[(Expr, Pattern)], span: Span) -> Result<()> {
    let mut seen = FxHashSet::default();
    let mut literals = entries.iter().filter_map(|(key, _)| match &key.kind {
        ExprKind::Literal(Literal::Str(text)) => Some(format!("'{text}'")),
        ExprKind::Literal(literal) => Some(literal.to_string()),
        _ => None,
    });
    match literals.find(|key| !seen.insert(key.clone())) {
        None => Ok(()),
        Some(key) => {
            Err(syntax_error(format!("mapping pattern checks duplicate key ({key})"), span))
        }
    }
}

fn check_attributes(keywords: &[(Identifier, Pattern)]) -> Result<()> {
    let mut seen = FxHashSet::default();
    match keywords.iter().find(|(attribute, _)| !seen.insert(&attribute.name)) {
        None => Ok(()),
        Some((again, _)) => Err(syntax_error(
            format!("attribute name repeated in class pattern: {}", again.name),
            again.span,
        )),
    }
}
