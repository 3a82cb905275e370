//! Statements, and the blocks and loops that they make up.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Block, Form, Let, Mode, Operator as _, Role, Span};

use super::build::*;
use super::scope::ScopeKind;
use super::{Lowering, syntax_error};
use crate::prelude::*;
use crate::runtime::intrinsics::definitions::ANNOTATE_MODULE;
use crate::runtime::intrinsics::statements::{ECHO, FINALISE, PRINT};
use crate::runtime::model::parameters::Docstring;
use crate::runtime::operator::Operator;
use crate::runtime::types::code::line_of;
use crate::syntax::ast::{self, ExprKind, Literal, Stmt, StmtKind};

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &[Stmt], span: Span) -> Result<Expr> {
        let mut steps = Vec::new();
        self.statements(block, &mut steps)?;
        Ok(match (block.first(), block.last()) {
            (Some(first), Some(last)) if !steps.is_empty() => {
                sequence(steps, first.span.to(last.span))
            }
            _ => none(span),
        })
    }

    pub(super) fn statements(&mut self, block: &[Stmt], steps: &mut Vec<Expr>) -> Result<()> {
        for statement in block {
            let lowered = deeper(|| self.statement(statement))?;
            steps.extend(lowered.map(|lowered| as_statement(lowered, statement.span)));
            if self.may_end_a_life(statement) {
                steps.push(intrinsic(&FINALISE, [], statement.span));
            }
        }
        Ok(())
    }

    /// Whether a finaliser may be due after this statement. A module that is yet to be imported
    /// may define one, so `del name` always counts.
    fn may_end_a_life(&self, statement: &Stmt) -> bool {
        let is_name = |target: &ast::Expr| matches!(target.kind, ExprKind::Name(_));
        match &statement.kind {
            _ if self.m.sources.is_library(statement.span) => false,
            StmtKind::Delete(targets) if targets.iter().any(is_name) => true,
            StmtKind::Delete(_) | StmtKind::Assign { .. } | StmtKind::Expr(_) => {
                self.m.language.finalisers.are_defined
            }
            StmtKind::For { .. } => self.m.language.finalisers.generators_clean_up,
            _ => false,
        }
    }

    /// Sets `__doc__` and `__annotations__`, if the module has any.
    pub(super) fn module_preamble(&mut self, block: &[Stmt], span: Span) -> Result<Vec<Expr>> {
        let mut steps = Vec::new();
        if let Some(doc) = docstring(block).filter(|_| self.mode == Mode::Quiet) {
            let line = Value::Int(line_of(self.m, doc.span) as i64);
            self.m.define_global(self.setting.globals, names::DOC_LINE, line);
            let text = constant(new_str(self.m, &doc.text), span);
            steps.push(self.store(names::DOC, text, span)?);
        }
        if self.scope().survey.has_annotations {
            steps.push(intrinsic(&ANNOTATE_MODULE, self.top_mapping(span), span));
        }
        Ok(steps)
    }

    /// `None` for a statement that does nothing when it runs.
    fn statement(&mut self, statement: &Stmt) -> Result<Option<Expr>> {
        let span = statement.span;
        Ok(Some(match &statement.kind {
            StmtKind::Pass | StmtKind::Global(_) | StmtKind::Nonlocal(_) => return Ok(None),
            StmtKind::Expr(expr) if self.mode == Mode::Echo && self.scopes.len() == 1 => {
                intrinsic(&ECHO, [self.expression(expr)?], span)
            }
            StmtKind::Expr(ast::Expr { kind: ExprKind::Literal(Literal::Str(_)), .. }) => {
                return Ok(None);
            }
            StmtKind::Expr(expr) => self.expression(expr)?,
            StmtKind::Assign { targets, value } => self.assignment(targets, value, span)?,
            StmtKind::AugmentedAssign { target, operator, value } => {
                self.augmented_assignment(target, *operator, value, span)?
            }
            StmtKind::AnnotatedAssign { target, annotation, value } => {
                self.annotated_assignment(target, annotation, value.as_ref(), span)?
            }
            StmtKind::Delete(targets) => self.deletion(targets, span)?,
            StmtKind::Print { values, newline } => {
                let mut operands = vec![constant(*newline, span)];
                operands.extend(self.expressions(values)?);
                intrinsic(&PRINT, operands, span)
            }
            StmtKind::If { branches, otherwise } => self.conditional(branches, otherwise, span)?,
            StmtKind::While { test, body, otherwise } => Form::While {
                test: self.expression(test)?.into(),
                body: self.loop_body(body, span)?.into(),
                otherwise: self.block(otherwise, span)?.into(),
            }
            .at(span),
            StmtKind::For { target, iterable, body, otherwise } => {
                let source = self.iterator(iterable)?;
                let (body, otherwise) = (self.loop_body(body, span)?, self.block(otherwise, span)?);
                self.for_loop(target, source, body, otherwise, span)?
            }
            StmtKind::Break if self.scope().open_loops > 0 => Form::Break.at(span),
            StmtKind::Break => return Err(syntax_error("'break' outside loop", span)),
            StmtKind::Continue if self.scope().open_loops > 0 => Form::Continue.at(span),
            StmtKind::Continue => {
                return Err(syntax_error("'continue' not properly in loop", span));
            }
            StmtKind::Return(value) if self.scope().kind == ScopeKind::Function => {
                Form::Return(self.optional(value.as_ref(), span)?.into()).at(span)
            }
            StmtKind::Return(_) => return Err(syntax_error("'return' outside function", span)),
            StmtKind::Raise { exception, cause } => {
                self.raise(exception.as_ref(), cause.as_ref(), span)?
            }
            StmtKind::Assert { test, message } => self.assertion(test, message.as_ref(), span)?,
            StmtKind::Try { body, handlers, otherwise, finally } => {
                self.try_statement(body, handlers, otherwise, finally, span)?
            }
            StmtKind::With { items, body } => self.with_statement(items, body, span)?,
            StmtKind::Match { subject, cases } => self.match_statement(subject, cases, span)?,
            StmtKind::Import(aliases) => self.import(aliases, span)?,
            StmtKind::ImportFrom { level, module, names } => {
                self.import_from(*level, module.as_ref(), names.as_deref(), span)?
            }
            StmtKind::Def(function) => self.function_definition(function, span)?,
            StmtKind::Class(class) => self.class_definition(class, span)?,
        }))
    }

    /// Each `elif` is an `if` inside the `else` of the one before.
    fn conditional(
        &mut self,
        branches: &[ast::Branch],
        otherwise: &[Stmt],
        span: Span,
    ) -> Result<Expr> {
        let lowered = branches
            .iter()
            .map(|arm| Ok((self.expression(&arm.test)?, self.block(&arm.body, span)?)));
        let lowered = lowered.collect::<Result<Vec<_>>>()?;
        let otherwise = self.block(otherwise, span)?;
        Ok(lowered
            .into_iter()
            .rev()
            .fold(otherwise, |rest, (test, body)| branch(test, body, rest, span)))
    }

    fn loop_body(&mut self, body: &[Stmt], span: Span) -> Result<Expr> {
        self.scope().open_loops += 1;
        let body = self.block(body, span);
        self.scope().open_loops -= 1;
        body
    }

    pub(super) fn iterator(&mut self, iterable: &ast::Expr) -> Result<Expr> {
        Ok(operation(Operator::Iterate, [self.container(iterable)?], iterable.span))
    }

    /// The core's loop sets one variable. Any other target is assigned from a scratch one.
    pub(super) fn for_loop(
        &mut self,
        target: &ast::Expr,
        source: Expr,
        body: Expr,
        otherwise: Expr,
        span: Span,
    ) -> Result<Expr> {
        let header = Span { end: source.span.end.max(span.start), ..span };
        let repeat = |item, body: Expr| {
            Form::For {
                item,
                source: source.into(),
                body: body.into(),
                otherwise: otherwise.into(),
            }
            .at(header)
        };
        if let ExprKind::Name(name) = &target.kind
            && let name = self.symbol(name)
            && let Some(item) = self.variable_for(name)
        {
            return Ok(repeat(item, body));
        }
        let item = self.scratch("%item");
        let mut steps = Vec::new();
        self.assign_from_scratch(target, item, &mut steps)?;
        let unpacking = sequence(steps, Span::default());
        let body = repeat(item.into(), sequence([unpacking, body], span));
        Ok(Form::Let(Box::new(Let {
            bindings: vec![],
            locals: vec![item],
            purpose: Block::Scratch,
            body,
        }))
        .at(span))
    }
}

pub(crate) fn docstring(block: &[Stmt]) -> Option<Docstring> {
    match &block.first()?.kind {
        StmtKind::Expr(ast::Expr { kind: ExprKind::Literal(Literal::Str(text)), span }) => {
            Some(Docstring { text: text.clone(), span: *span })
        }
        _ => None,
    }
}

/// Whether running `block` always ends in a `return`.
pub(super) fn always_returns(block: &[Stmt]) -> bool {
    match block.last().map(|statement| &statement.kind) {
        Some(StmtKind::Return(_)) => true,
        Some(StmtKind::If { branches, otherwise }) => deeper(|| {
            always_returns(otherwise) && branches.iter().all(|arm| always_returns(&arm.body))
        }),
        _ => false,
    }
}

/// An error in `a.b = c` points at `a.b`, but whoever watches should see the whole statement.
fn as_statement(lowered: Expr, span: Span) -> Expr {
    match lowered.form {
        Form::Operation(operator, _)
            if lowered.span != span && matches!(operator.role(), Role::Store | Role::Effect) =>
        {
            Form::Sequence(vec![lowered]).at(span)
        }
        _ => lowered,
    }
}
