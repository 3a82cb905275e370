//! `define`, `define-values`, `set!` and `the-environment`.

use evalapply_shared::{Lambda, Result, Span, Symbol, Value};

use super::{Env, Expander, Later, Use, build, later};
use crate::reader::Syntax;
use crate::{Expr, Form};

pub(super) fn define(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let &Use { env, span, .. } = form;
    let [target, body @ ..] = &form.operands[..] else { return Err(form.error("needs a name")) };
    let (name, parameter_lists) = x.heading(*target)?;
    let symbol = x.symbol_of(name).ok_or_else(|| form.error_at(name.span, "needs a name"))?;
    match (body.len(), parameter_lists.is_empty()) {
        (0, false) => return Err(form.error("needs a body for the procedure")),
        (0, true) if x.m.language.is_lispy() => return Err(form.error("needs a value")),
        (2.., true) => return Err(form.error("takes only one value after a name")),
        _ => {}
    }
    let (variable, body) = (x.declare(name, env)?, body.to_vec());
    Ok(later(move |x| {
        let value = x.curried(&parameter_lists, &body, env, span)?;
        Ok(build::define(variable, named(value, symbol), span))
    }))
}

/// Gives a procedure the name of the variable that it is made for, unless it has one.
pub(super) fn named(mut value: Expr, name: Symbol) -> Expr {
    if let Form::Lambda(lambda) = &mut value.form {
        lambda.name.get_or_insert(name);
    }
    value
}

impl Expander<'_> {
    /// Takes `((name a) b)` apart into the name and the parameter lists, outermost procedure first.
    pub(super) fn heading(&mut self, target: Syntax) -> Result<(Syntax, Vec<Syntax>)> {
        let Some((inner, parameters)) = self.split(target) else { return Ok((target, Vec::new())) };
        let (name, mut lists) = self.nested(target.span, |x| x.heading(inner))?;
        lists.push(parameters);
        Ok((name, lists))
    }

    /// One `lambda` for each parameter list, each within the last, around `body`.
    pub(super) fn curried(
        &mut self,
        parameter_lists: &[Syntax],
        body: &[Syntax],
        env: Env,
        span: Span,
    ) -> Result<Expr> {
        match (parameter_lists, body) {
            ([], &[value]) => self.expression(value, env),
            ([], _) => Ok(build::nothing(span)),
            (&[parameters], _) => self.lambda(parameters, body, env, span),
            ([first, rest @ ..], _) => {
                let formals = self.formals(*first)?;
                self.procedure(formals, env, span, |x, env| {
                    x.nested(span, |x| x.curried(rest, body, env, span))
                })
            }
        }
    }
}

/// Becomes `(call-with-values (lambda () expression) (lambda (t ...) (define name t) ...))`.
pub(super) fn define_values(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let &Use { env, span, .. } = form;
    let [names, expression] = form.operands[..] else {
        return Err(form.error("needs names and one expression"));
    };
    let formals = x.formals(names)?;
    let (mut parameters, mut definitions) = (Vec::new(), Vec::new());
    for &name in &formals.names {
        let parameter = x.temporary(x.identifier(name)?);
        definitions.push(build::define(
            x.declare(name, env)?,
            build::variable(parameter, span),
            span,
        ));
        parameters.push(parameter);
    }
    let consumer = Lambda {
        name: Some(x.m.symbols.intern(form.name())),
        parameters,
        locals: Vec::new(),
        signature: formals.signature,
        is_generator: false,
        body: build::sequence(definitions, span),
    };
    Ok(later(move |x| {
        let operands = vec![x.thunk(expression, env)?, Form::Lambda(Box::new(consumer)).at(span)];
        Ok(x.call_primitive("call-with-values", operands, span))
    }))
}

pub(super) fn assign(x: &mut Expander, form: &Use) -> Result<Expr> {
    let [name, value] = form.operands[..] else {
        return Err(form.error("needs a name and one value"));
    };
    if !x.is_identifier(name) {
        let error = form.error_at(name.span, "can change only a variable");
        return Err(
            error.help("to change part of a pair or vector, use set-car!, set-cdr! or vector-set!")
        );
    }
    let variable = x.variable(name, form.env)?;
    Ok(Form::Assign(variable, Box::new(x.expression(value, form.env)?)).at(form.span))
}

pub(super) fn the_environment(_: &mut Expander, form: &Use) -> Result<Expr> {
    match (&form.operands[..], form.env.is_top_level()) {
        ([], true) => Ok(Form::Constant(Value::Frame(form.env.globals)).at(form.span)),
        ([], false) => Err(form.error("can be used only at the top level")),
        _ => Err(form.error("takes nothing")),
    }
}
