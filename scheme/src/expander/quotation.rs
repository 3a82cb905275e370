//! `quote` and `quasiquote`.

use evalapply_shared::{Kind, Result, Symbol, Value};

use super::{Env, Expander, Use};
use crate::names::{QUASIQUOTE, UNQUOTE, UNQUOTE_SPLICING};
use crate::reader::Syntax;
use crate::{Expr, Form};

pub(super) fn quote(x: &mut Expander, form: &Use) -> Result<Expr> {
    let [datum] = form.operands[..] else { return Err(form.error("takes one datum")) };
    x.constant(Syntax { span: form.span, ..datum })
}

pub(super) fn quasiquote(x: &mut Expander, form: &Use) -> Result<Expr> {
    let [template] = form.operands[..] else { return Err(form.error("takes one template")) };
    let template = Syntax { span: form.span, ..template };
    let computed = x.template(template, 1, form.env)?;
    x.or_constant(computed, template)
}

pub(super) fn stray_unquote(_: &mut Expander, form: &Use) -> Result<Expr> {
    let help = "separate arguments with spaces; a comma has a meaning only after a backquote";
    Err(form.error("is outside any quasiquote").help(help))
}

impl Expander<'_> {
    /// The expression that builds a template, or `None` if no part of it is computed. `level` is
    /// how many quasiquotes it stands within.
    fn template(&mut self, form: Syntax, level: usize, env: Env) -> Result<Option<Expr>> {
        self.nested(form.span, |x| {
            if let Some(items) = x.vector(form) {
                let list =
                    x.list_template(&items, Syntax { datum: Value::Nil, ..form }, level, env)?;
                return Ok(list.map(|list| x.call_primitive("list->vector", vec![list], form.span)));
            }
            let level = match x.marked(form, env)? {
                Some((UNQUOTE, operand)) if level == 1 => {
                    return x.expression(operand, env).map(Some);
                }
                Some((UNQUOTE_SPLICING, _)) if level == 1 => {
                    return Err(Kind::SYNTAX.error(",@ can splice only into a list"));
                }
                Some((QUASIQUOTE, _)) => level + 1,
                Some(_) => level - 1,
                None => level,
            };
            let (items, tail) = x.template_items(form, env)?;
            if items.is_empty() { Ok(None) } else { x.list_template(&items, tail, level, env) }
        })
    }

    /// Recognises `(unquote x)` and its two fellows.
    fn marked(&mut self, form: Syntax, env: Env) -> Result<Option<(Symbol, Syntax)>> {
        let Some((head, rest)) = self.split(form) else { return Ok(None) };
        match (self.symbol_of(head), self.split(rest)) {
            (Some(mark @ (QUASIQUOTE | UNQUOTE | UNQUOTE_SPLICING)), Some((operand, end)))
                if end.datum == Value::Nil && self.is_word(head, mark, env)? =>
            {
                Ok(Some((mark, operand)))
            }
            _ => Ok(None),
        }
    }

    /// As `items`, but knows that `(a unquote b)` was written `(a . ,b)`.
    fn template_items(&mut self, form: Syntax, env: Env) -> Result<(Vec<Syntax>, Syntax)> {
        let (mut items, tail) = self.items(form);
        let leading = items.len().saturating_sub(2);
        let last_two =
            (0..leading).fold(form, |rest, _| self.split(rest).map_or(rest, |(_, cdr)| cdr));
        if leading > 0 && self.marked(last_two, env)?.is_some() {
            items.truncate(leading);
            return Ok((items, last_two));
        }
        Ok((items, tail))
    }

    /// Becomes `(append (list item ...) spliced (cons* item ... tail))`, or its last part alone.
    fn list_template(
        &mut self,
        items: &[Syntax],
        tail: Syntax,
        level: usize,
        env: Env,
    ) -> Result<Option<Expr>> {
        let (mut lists, mut run) = (Vec::new(), Vec::new());
        for &item in items {
            match self.marked(item, env)? {
                Some((UNQUOTE_SPLICING, operand)) if level == 1 => {
                    lists.push(self.call_on_run("list", std::mem::take(&mut run), tail)?);
                    lists.push(self.expression(operand, env)?);
                }
                _ => run.push((self.template(item, level, env)?, item)),
            }
        }
        run.push((self.template(tail, level, env)?, tail));
        if lists.is_empty() && run.iter().all(|(computed, _)| computed.is_none()) {
            return Ok(None);
        }
        // A splice at the very end is shared, not copied, so it may be any value.
        if lists.is_empty() || run.len() > 1 || tail.datum != Value::Nil {
            lists.push(self.call_on_run("cons*", run, tail)?);
        }
        Ok(if lists.len() == 1 {
            lists.pop()
        } else {
            Some(self.call_primitive("append", lists, tail.span))
        })
    }

    fn call_on_run(
        &mut self,
        primitive: &str,
        run: Vec<(Option<Expr>, Syntax)>,
        at: Syntax,
    ) -> Result<Expr> {
        if run.is_empty() {
            return Ok(Form::Constant(Value::Nil).at(at.span));
        }
        let operands = run.into_iter().map(|(computed, item)| self.or_constant(computed, item));
        let operands = operands.collect::<Result<_>>()?;
        Ok(self.call_primitive(primitive, operands, at.span))
    }

    fn or_constant(&mut self, computed: Option<Expr>, template: Syntax) -> Result<Expr> {
        computed.map_or_else(|| self.constant(template), Ok)
    }
}
