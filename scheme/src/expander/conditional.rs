//! The forms that choose: `if`, `cond`, `case`, `and`, `or`, `when` and `unless`.

use evalapply_shared::{Name, Result, Span};

use super::{Expander, Use, build};
use crate::reader::Syntax;
use crate::{Expr, Form, names};

pub(super) fn if_(x: &mut Expander, form: &Use) -> Result<Expr> {
    let (test, then, otherwise) = match form.operands[..] {
        [test, then] => (test, then, None),
        [test, then, otherwise] => (test, then, Some(otherwise)),
        [] | [_] => return Err(form.error("needs a test and one or two branches")),
        _ => {
            let error = form.error("has too many parts: it takes a test and one or two branches");
            let is_keyword = |word| ["then", "else"].contains(&x.m.sources.text(word));
            return Err(error.help(match form.operands.iter().any(|part| is_keyword(part.span)) {
                true => "if has no then or else: write (if test value other-value)",
                false => "to do several things in one branch, wrap them in (begin ...)",
            }));
        }
    };
    let (test, then) = (x.expression(test, form.env)?, x.expression(then, form.env)?);
    let otherwise = otherwise.map(|otherwise| x.expression(otherwise, form.env)).transpose()?;
    Ok(build::branch(test, then, otherwise.unwrap_or_else(|| build::nothing(form.span)), form.span))
}

/// `when` runs its body if the test is true, and `unless` if it is false.
pub(super) fn one_armed(x: &mut Expander, form: &Use, runs_if: bool) -> Result<Expr> {
    let [test, body @ ..] = &form.operands[..] else { return Err(form.error("needs a test")) };
    let (test, body) = (x.expression(*test, form.env)?, x.sequence(body, form.env, form.span)?);
    let skip = build::nothing(form.span);
    let (then, otherwise) = if runs_if { (body, skip) } else { (skip, body) };
    Ok(build::branch(test, then, otherwise, form.span))
}

pub(super) fn and(x: &mut Expander, form: &Use) -> Result<Expr> {
    Ok(build::all(x.expressions(&form.operands, form.env)?, form.span))
}

pub(super) fn or(x: &mut Expander, form: &Use) -> Result<Expr> {
    Ok(build::any(x.expressions(&form.operands, form.env)?, form.span))
}

/// A clause of a `cond` or a `case`.
enum Clause {
    Else(Expr),
    /// `(test)`, which gives the value of its test.
    Test(Expr),
    Branch(Expr, Expr),
    /// `(test => receiver)`: a temporary for the value of the test, the test, and the call.
    Arrow(Name, Expr, Expr),
}

/// Nests the clauses, each in the last branch of the one before.
fn nest(clauses: Vec<Clause>, span: Span) -> Expr {
    clauses.into_iter().rfold(build::nothing(span), |rest, clause| match clause {
        Clause::Else(body) => body,
        Clause::Test(test) => Form::Or(Box::new(test), Box::new(rest)).at(span),
        Clause::Branch(test, body) => build::branch(test, body, rest, span),
        Clause::Arrow(value, test, call) => {
            let choice = build::branch(build::variable(value, span), call, rest, span);
            build::with_scratch([(value, test)], choice, span)
        }
    })
}

pub(super) fn cond(x: &mut Expander, form: &Use) -> Result<Expr> {
    let mut clauses = Vec::new();
    for (position, &clause) in form.operands.iter().enumerate() {
        let (test, body) = open_clause(x, form, position)?;
        clauses.push(match test {
            None => Clause::Else(x.sequence(&body, form.env, clause.span)?),
            Some(test) if body.is_empty() => Clause::Test(x.expression(test, form.env)?),
            Some(test) => {
                let (test, value) = (x.expression(test, form.env)?, x.temporary_called("test"));
                match arrow(x, form, &body, value)? {
                    Some(call) => Clause::Arrow(value, test, call),
                    None => Clause::Branch(test, x.sequence(&body, form.env, clause.span)?),
                }
            }
        });
    }
    Ok(nest(clauses, form.span))
}

pub(super) fn case(x: &mut Expander, form: &Use) -> Result<Expr> {
    let key = *form.operands.first().ok_or_else(|| form.error("needs a key"))?;
    let (value, key) = (x.expression(key, form.env)?, x.temporary_called("key"));
    let mut clauses = Vec::new();
    for (position, &clause) in form.operands.iter().enumerate().skip(1) {
        let (data, body) = open_clause(x, form, position)?;
        let test = data.map(|data| is_among(x, form, key, data)).transpose()?;
        let body = match arrow(x, form, &body, key)? {
            Some(call) => call,
            None => x.sequence(&body, form.env, clause.span)?,
        };
        clauses.push(match test {
            Some(test) => Clause::Branch(test, body),
            None => Clause::Else(body),
        });
    }
    Ok(build::with_scratch([(key, value)], nest(clauses, form.span), form.span))
}

/// The head of a clause, which is `None` for `else`, and the rest of it.
fn open_clause(
    x: &mut Expander,
    form: &Use,
    position: usize,
) -> Result<(Option<Syntax>, Vec<Syntax>)> {
    let clause = form.operands[position];
    let mut parts = x.list(clause).unwrap_or_default();
    if parts.is_empty() {
        return Err(form.error_at(clause.span, "needs parentheses around each whole clause"));
    }
    let head = parts.remove(0);
    match x.is_word(head, names::ELSE, form.env)? {
        false => Ok((Some(head), parts)),
        true if position + 1 < form.operands.len() => {
            Err(form.error_at(clause.span, "must have its else clause last"))
        }
        true if parts.is_empty() => Err(form.error_at(clause.span, "needs something after else")),
        true => Ok((None, parts)),
    }
}

/// If `body` is `=> receiver`, the call of that receiver with `value`.
fn arrow(x: &mut Expander, form: &Use, body: &[Syntax], value: Name) -> Result<Option<Expr>> {
    match *body {
        [first, ..] if !x.is_word(first, names::ARROW, form.env)? => Ok(None),
        [] => Ok(None),
        [_, receiver] => {
            let parts =
                vec![x.expression(receiver, form.env)?, build::variable(value, receiver.span)];
            Ok(Some(Form::Call(parts).at(receiver.span)))
        }
        [first, ..] => Err(form.error_at(first.span, "takes one procedure after =>")),
    }
}

fn is_among(x: &mut Expander, form: &Use, key: Name, data: Syntax) -> Result<Expr> {
    let complaint = || form.error_at(data.span, "needs a list of data at the start of each clause");
    let tests = x.list(data).ok_or_else(complaint)?.into_iter().map(|datum| {
        let operands = vec![build::variable(key, datum.span), x.constant(datum)?];
        Ok(x.call_primitive("eqv?", operands, Span::default()))
    });
    Ok(build::any(tests.collect::<Result<_>>()?, data.span))
}
