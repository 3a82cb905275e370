//! `raise`, `assert`, `try` and `with`, all in terms of the core's `Raise`, `Try` and `Finally`.

use evalapply_shared::{Form, Name, Span};

use super::Lowering;
use super::build::*;
use crate::prelude::*;
use crate::runtime::intrinsics::exceptions::{
    ASSERTION_FAILED, BEING_HANDLED, ENTER, EXCEPTION, EXIT, EXIT_METHOD, MATCHES,
};
use crate::syntax::ast::{self, Handler, Stmt, WithItem};

impl Lowering<'_> {
    pub(super) fn raise(
        &mut self,
        exception: Option<&ast::Expr>,
        cause: Option<&ast::Expr>,
        span: Span,
    ) -> Result<Expr> {
        if exception.is_none() {
            return Ok(reraise(intrinsic(&BEING_HANDLED, [], span)));
        }
        let operands = self.expressions(exception.into_iter().chain(cause))?;
        Ok(Form::Raise(intrinsic(&EXCEPTION, operands, span).into()).at(span))
    }

    pub(super) fn assertion(
        &mut self,
        test: &ast::Expr,
        message: Option<&ast::Expr>,
        span: Span,
    ) -> Result<Expr> {
        let failure = intrinsic(&ASSERTION_FAILED, self.expressions(message)?, span);
        Ok(branch(self.expression(test)?, none(span), failure, span))
    }

    /// With an `else`, the `Try` gives whether its body got to the end.
    pub(super) fn try_statement(
        &mut self,
        body: &[Stmt],
        handlers: &[Handler],
        otherwise: &[Stmt],
        cleanup: &[Stmt],
        span: Span,
    ) -> Result<Expr> {
        let mut result = self.block(body, span)?;
        if !handlers.is_empty() {
            let caught = self.scratch("%error");
            let handler = self.handlers(handlers, caught)?;
            result = if otherwise.is_empty() {
                attempt(result, caught, handler, span)
            } else {
                let giving = |steps, truth: bool| sequence([steps, constant(truth, span)], span);
                let got_to_the_end =
                    attempt(giving(result, true), caught, giving(handler, false), span);
                branch(got_to_the_end, self.block(otherwise, span)?, none(span), span)
            };
        }
        Ok(if cleanup.is_empty() {
            result
        } else {
            finally(result, self.block(cleanup, span)?, span)
        })
    }

    /// Each `except` is an `if`, and the last `else` raises the error again.
    fn handlers(&mut self, handlers: &[Handler], caught: Name) -> Result<Expr> {
        let mut rest = reraise(variable(caught, Span::default()));
        for Handler { class, name, body, span } in handlers.iter().rev() {
            let (mut body, span) = (self.block(body, *span)?, *span);
            if let Some(name) = name {
                let name = self.symbol(&name.name);
                // The name is gone afterwards, whatever the handler did with it.
                let unseen = self.store(name, none(span), Span::default())?;
                let forget = sequence([unseen, self.delete(name, span)], span);
                body = sequence(
                    [self.store(name, variable(caught, span), span)?, finally(body, forget, span)],
                    span,
                );
            }
            rest = match class {
                Some(class) => {
                    let test = intrinsic(
                        &MATCHES,
                        [variable(caught, span), self.expression(class)?],
                        class.span,
                    );
                    branch(test, body, rest, span)
                }
                None => body,
            };
        }
        Ok(rest)
    }

    pub(super) fn with_statement(
        &mut self,
        items: &[WithItem],
        body: &[Stmt],
        span: Span,
    ) -> Result<Expr> {
        let body = self.block(body, span)?;
        items.iter().rev().try_fold(body, |body, item| self.with_item(item, body, span))
    }

    /// ```text
    /// exit = manager.__exit__; entered = manager.__enter__()
    /// try:
    ///     try: target = entered; body
    ///     catch error: failed = True; if not exit(error): raise error
    /// finally: if not failed: exit(None)
    /// ```
    fn with_item(&mut self, item: &WithItem, body: Expr, span: Span) -> Result<Expr> {
        let [manager, exit, entered, failed, error] =
            ["%manager", "%exit", "%entered", "%failed", "%error"]
                .map(|purpose| self.scratch(purpose));
        let call = |which, names: &[Name]| {
            intrinsic(
                which,
                Vec::from_iter(names.iter().map(|&it| variable(it, span))),
                item.manager.span,
            )
        };
        let body = match &item.target {
            Some(target) => {
                sequence([self.assign(target, variable(entered, span), span)?, body], span)
            }
            None => body,
        };
        let swallow_or_raise =
            branch(call(&EXIT, &[exit, error]), none(span), reraise(variable(error, span)), span);
        let handler =
            sequence([define(failed, constant(true, span), span), swallow_or_raise], span);
        let cleanup = branch(variable(failed, span), none(span), call(&EXIT, &[exit]), span);
        let guarded = finally(attempt(body, error, handler, span), cleanup, span);
        let state = [
            (exit, call(&EXIT_METHOD, &[manager])),
            (entered, call(&ENTER, &[manager])),
            (failed, constant(false, span)),
        ];
        Ok(with_scratch(
            [(manager, self.expression(&item.manager)?)],
            with_scratch(state, guarded, span),
            span,
        ))
    }
}
