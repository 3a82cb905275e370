//! The `let` family, and `do`.

use evalapply_shared::{Block, Let, Result, Span, Value};

use super::definition::named;
use super::procedure::Formals;
use super::{Env, Expander, Use, build};
use crate::reader::Syntax;
use crate::{Expr, Form};

/// `(name value)`, or in a `do`, `(name value step)`.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub name: Syntax,
    pub value: Syntax,
    step: Option<Syntax>,
}

impl Expander<'_> {
    /// Splits operands into a list of bindings and a body that is not empty.
    pub(super) fn bindings_and_body<'a>(
        &self,
        form: &Use,
        operands: &'a [Syntax],
    ) -> Result<(Vec<Binding>, &'a [Syntax])> {
        match operands {
            [bindings, body @ ..] if !body.is_empty() => {
                Ok((self.bindings(form, *bindings)?, body))
            }
            _ => Err(form.error("needs a list of bindings and a body")),
        }
    }

    fn bindings(&self, form: &Use, list: Syntax) -> Result<Vec<Binding>> {
        let items =
            self.list(list).ok_or_else(|| form.error_at(list.span, "needs a list of bindings"));
        let binding = |item: Syntax| match self.list(item).as_deref() {
            Some(&[name, value]) => Ok(Binding { name, value, step: None }),
            Some(&[name, value, step]) if form.name() == "do" => {
                Ok(Binding { name, value, step: Some(step) })
            }
            // MIT Scheme lets a variable start without a value.
            Some(&[name]) if !self.m.language.is_lispy() => {
                Ok(Binding { name, value: Syntax { datum: Value::Nothing, ..item }, step: None })
            }
            Some(_) => Err(form.error_at(item.span, "needs a name and one value in each binding")),
            None => Err(form
                .error_at(item.span, "needs parentheses around each binding, and around them all")),
        };
        items?.into_iter().map(binding).collect()
    }

    fn value_of(&mut self, binding: Binding, env: Env) -> Result<Expr> {
        let name = self.identifier(binding.name)?;
        Ok(named(self.expression(binding.value, env)?, name))
    }

    fn values_of(&mut self, bindings: &[Binding], env: Env) -> Result<Vec<Expr>> {
        bindings.iter().map(|&binding| self.value_of(binding, env)).collect()
    }

    /// A new frame around whatever `body` expands. There is none if it would have no variables.
    pub(super) fn block(
        &mut self,
        bindings: &[Binding],
        env: Env,
        span: Span,
        body: impl FnOnce(&mut Self, Env) -> Result<Expr>,
    ) -> Result<Expr> {
        let values = self.values_of(bindings, env)?;
        let env = self.new_scope(env, span)?;
        bindings.iter().try_for_each(|binding| self.bind(binding.name, env))?;
        let body = body(self, env)?;
        let mut names = self.variables(env);
        if names.is_empty() {
            return Ok(body);
        }
        let locals = names.split_off(bindings.len());
        let bindings = names.into_iter().zip(values).collect();
        Ok(Form::Let(Box::new(Let { bindings, locals, purpose: Block::Plain, body })).at(span))
    }
}

pub(super) fn let_(x: &mut Expander, form: &Use) -> Result<Expr> {
    if let [name, rest @ ..] = &form.operands[..]
        && x.is_identifier(*name)
    {
        return named_let(x, form, *name, rest);
    }
    let (bindings, body) = x.bindings_and_body(form, &form.operands)?;
    x.block(&bindings, form.env, form.span, |x, env| x.sequence(body, env, form.span))
}

/// Becomes `((letrec ((name (lambda (variable ...) body ...))) name) value ...)`.
fn named_let(x: &mut Expander, form: &Use, name: Syntax, rest: &[Syntax]) -> Result<Expr> {
    let &Use { env, span, .. } = form;
    let (bindings, body) = x.bindings_and_body(form, rest)?;
    let values = x.values_of(&bindings, env)?;
    let env = x.new_scope(env, span)?;
    x.bind(name, env)?;
    let lambda =
        x.procedure(formals(&bindings), env, span, |x, env| x.sequence(body, env, span))?;
    let (variable, lambda) = (x.variables(env)[0], named(lambda, x.identifier(name)?));
    Ok(build::named_loop((variable, name.span), lambda, values, span))
}

fn formals(bindings: &[Binding]) -> Formals {
    Formals { names: bindings.iter().map(|binding| binding.name).collect(), ..Formals::default() }
}

pub(super) fn let_star(x: &mut Expander, form: &Use) -> Result<Expr> {
    let (bindings, body) = x.bindings_and_body(form, &form.operands)?;
    one_by_one(x, &bindings, body, form.env, form.span)
}

fn one_by_one(
    x: &mut Expander,
    bindings: &[Binding],
    body: &[Syntax],
    env: Env,
    span: Span,
) -> Result<Expr> {
    let (first, rest) = bindings.split_at(bindings.len().min(1));
    x.block(first, env, span, |x, env| match rest {
        [] => x.sequence(body, env, span),
        _ => x.nested(span, |x| one_by_one(x, rest, body, env, span)),
    })
}

/// Becomes `(let () (define name value) ... (let () body ...))`.
pub(super) fn letrec(x: &mut Expander, form: &Use) -> Result<Expr> {
    let (bindings, body) = x.bindings_and_body(form, &form.operands)?;
    x.block(&[], form.env, form.span, |x, env| {
        bindings.iter().try_for_each(|binding| x.bind(binding.name, env))?;
        let mut parts = Vec::new();
        for &binding in &bindings {
            let (variable, span) = (x.variable(binding.name, env)?, binding.name.span);
            parts.push(build::define(variable, x.value_of(binding, env)?, span));
        }
        parts.push(x.block(&[], env, form.span, |x, env| x.sequence(body, env, form.span))?);
        Ok(build::sequence(parts, form.span))
    })
}

/// Becomes a named `let` around `(if test (begin result ...) (begin body ... (loop step ...)))`.
pub(super) fn do_(x: &mut Expander, form: &Use) -> Result<Expr> {
    let &Use { env, span, .. } = form;
    let [bindings, ending, body @ ..] = &form.operands[..] else {
        return Err(form.error("needs a list of bindings and a test"));
    };
    let (bindings, ending) = (x.bindings(form, *bindings)?, x.list(*ending).unwrap_or_default());
    let [test, results @ ..] = &ending[..] else {
        return Err(form.error_at(form.operands[1].span, "needs a list that starts with its test"));
    };
    let (values, name) = (x.values_of(&bindings, env)?, x.temporary_called("do"));
    let lambda = x.procedure(formals(&bindings), env, span, |x, env| {
        let (test, results) = (x.expression(*test, env)?, x.sequence(results, env, span)?);
        let body = x.sequence(body, env, span)?;
        let steps: Vec<Syntax> =
            bindings.iter().map(|each| each.step.unwrap_or(each.name)).collect();
        let mut again = x.expressions(&steps, env)?;
        again.insert(0, build::variable(name, span));
        let turn = build::sequence(vec![body, Form::Call(again).at(span)], span);
        Ok(build::branch(test, results, turn, span))
    })?;
    Ok(build::named_loop((name, span), named(lambda, name.symbol), values, span))
}
