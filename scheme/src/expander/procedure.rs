//! `lambda`, and the forms that wrap an expression in one to put it off.

use evalapply_shared::{Kind, Lambda, Result, Rule, Span, Value};

use super::definition::named;
use super::{Env, Expander, Use};
use crate::reader::Syntax;
use crate::runtime::signature::Signature;
use crate::{Expr, Form, names};

/// A parameter list.
#[derive(Default)]
pub(super) struct Formals {
    pub names: Vec<Syntax>,
    pub signature: Signature,
}

impl Expander<'_> {
    /// Reads `(a b)`, `(a . rest)`, `rest`, or MIT Scheme's `(a #!optional b #!rest c)`.
    pub(super) fn formals(&self, list: Syntax) -> Result<Formals> {
        let (mut items, mut rest) = self.items(list);
        if let (&[.., marker, last], Value::Nil) = (&items[..], rest.datum)
            && self.symbol_of(marker) == Some(names::REST)
        {
            items.truncate(items.len() - 2);
            rest = last;
        }
        let marker = items.iter().position(|&item| self.symbol_of(item) == Some(names::OPTIONAL));
        let optional = marker.map_or(0, |marker| {
            items.remove(marker);
            items.len() - marker
        });
        let has_rest = rest.datum != Value::Nil;
        items.extend(has_rest.then_some(rest));
        for &item in &items {
            if matches!(self.identifier(item)?, names::OPTIONAL | names::REST) {
                let message = format!("{} is out of place", self.spelling(item));
                return Err(Kind::SYNTAX.error(message).at(item.span));
            }
        }
        Ok(Formals { names: items, signature: Signature { optional, has_rest } })
    }

    /// A procedure whose body is whatever `body` expands within its scope.
    pub(super) fn procedure(
        &mut self,
        formals: Formals,
        env: Env,
        span: Span,
        body: impl FnOnce(&mut Self, Env) -> Result<Expr>,
    ) -> Result<Expr> {
        let Formals { names, signature } = formals;
        let env = self.new_scope(env, span)?;
        names.iter().try_for_each(|&name| self.bind(name, env))?;
        let body = body(self, env)?;
        let mut parameters = self.variables(env);
        let locals = parameters.split_off(names.len());
        let lambda =
            Lambda { name: None, parameters, locals, signature, is_generator: false, body };
        Ok(Form::Lambda(Box::new(lambda)).at(span))
    }

    pub(super) fn lambda(
        &mut self,
        parameters: Syntax,
        body: &[Syntax],
        env: Env,
        span: Span,
    ) -> Result<Expr> {
        self.procedure(self.formals(parameters)?, env, span, |x, env| x.sequence(body, env, span))
    }

    /// The user wrote no procedure here, so even under dynamic scope it keeps its environment.
    pub(super) fn thunk(&mut self, form: Syntax, env: Env) -> Result<Expr> {
        let thunk =
            self.procedure(Formals::default(), env, form.span, |x, env| x.expression(form, env))?;
        Ok(if self.has_dynamic_scope() { Rule::Keep.around(thunk) } else { thunk })
    }
}

pub(super) fn lambda(x: &mut Expander, form: &Use) -> Result<Expr> {
    match &form.operands[..] {
        [parameters, body @ ..] if !body.is_empty() => {
            x.lambda(*parameters, body, form.env, form.span)
        }
        _ => Err(form.error("needs parameters and a body")),
    }
}

pub(super) fn named_lambda(x: &mut Expander, form: &Use) -> Result<Expr> {
    match (form.operands.first().and_then(|&heading| x.split(heading)), form.operands.get(1..)) {
        (Some((name, parameters)), Some(body @ [_, ..])) => {
            Ok(named(x.lambda(parameters, body, form.env, form.span)?, x.identifier(name)?))
        }
        _ => Err(form.error("needs a name with parameters, and a body")),
    }
}

pub(super) fn case_lambda(x: &mut Expander, form: &Use) -> Result<Expr> {
    let clauses = form.operands.iter().map(|&clause| match x.list(clause).as_deref() {
        Some([parameters, body @ ..]) if !body.is_empty() => {
            x.lambda(*parameters, body, form.env, clause.span)
        }
        _ => Err(form.error_at(clause.span, "needs parameters and a body in each clause")),
    });
    let clauses = clauses.collect::<Result<_>>()?;
    Ok(x.call_primitive("%case-lambda", clauses, form.span))
}

pub(super) fn thunk(x: &mut Expander, form: &Use) -> Result<Expr> {
    let [expression] = form.operands[..] else { return Err(form.error("takes one expression")) };
    x.thunk(expression, form.env)
}

pub(super) fn delay(x: &mut Expander, form: &Use, constructor: &str) -> Result<Expr> {
    let thunk = thunk(x, form)?;
    Ok(x.call_primitive(constructor, vec![thunk], form.span))
}

/// Becomes `(cons first (delay rest))`.
pub(super) fn cons_stream(x: &mut Expander, form: &Use) -> Result<Expr> {
    let [first, rest] = form.operands[..] else { return Err(form.error("takes two expressions")) };
    let (first, thunk) = (x.expression(first, form.env)?, x.thunk(rest, form.env)?);
    let promise = x.call_primitive("%delay", vec![thunk], Span::default());
    Ok(x.call_primitive("cons", vec![first, promise], form.span))
}
