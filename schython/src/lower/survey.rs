//! A first look over one scope, to learn which names it binds.
//!
//! In Python a name that is assigned anywhere in a function is local everywhere in it, so this has
//! to be known before any of the body is lowered.

use evalapply_shared::Span;
use evalapply_shared::nesting::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::parts::{defaults, parts, value_of};
use super::{Lowering, syntax_error};
use crate::prelude::*;
use crate::syntax::ast::*;

#[derive(Default)]
pub(super) struct Survey {
    /// The parameters come first.
    pub locals: IndexSet<Symbol, FxBuildHasher>,
    pub globals: FxHashSet<Symbol>,
    pub nonlocals: IndexMap<Symbol, Span, FxBuildHasher>,
    pub has_yield: bool,
    pub has_annotations: bool,
}

struct Surveyor<'a, 'm> {
    lowering: &'a mut Lowering<'m>,
    survey: Survey,
    parameters: usize,
    /// The names read so far, since none may be declared `global` afterwards.
    used: FxHashSet<Symbol>,
    /// Inside a comprehension, only a `:=` concerns this scope.
    in_comprehension: bool,
}

impl Lowering<'_> {
    pub(super) fn survey(&mut self, parameters: &[Symbol], body: &[Stmt]) -> Result<Survey> {
        let mut surveyor = Surveyor::new(self, parameters);
        surveyor.block(body).and(Ok(surveyor.survey))
    }

    pub(super) fn survey_expression(
        &mut self,
        parameters: &[Symbol],
        body: &Expr,
    ) -> Result<Survey> {
        let mut surveyor = Surveyor::new(self, parameters);
        surveyor.expression(body).and(Ok(surveyor.survey))
    }

    /// A comprehension's own variables are just its targets.
    pub(super) fn survey_targets(&mut self, clauses: &[ForClause]) -> Result<Survey> {
        let mut surveyor = Surveyor::new(self, &[]);
        clauses
            .iter()
            .try_for_each(|clause| surveyor.target(&clause.target))
            .and(Ok(surveyor.survey))
    }
}

impl<'a, 'm> Surveyor<'a, 'm> {
    fn new(lowering: &'a mut Lowering<'m>, parameters: &[Symbol]) -> Self {
        let survey = Survey { locals: parameters.iter().copied().collect(), ..Survey::default() };
        let (parameters, used) = (parameters.len(), FxHashSet::default());
        Surveyor { lowering, survey, parameters, used, in_comprehension: false }
    }

    fn bind(&mut self, name: &str) {
        let name = self.lowering.symbol(name);
        if !self.survey.globals.contains(&name) && !self.survey.nonlocals.contains_key(&name) {
            self.survey.locals.insert(name);
        }
    }

    fn bind_all<'i>(&mut self, names: impl IntoIterator<Item = &'i Identifier>) {
        names.into_iter().for_each(|identifier| self.bind(&identifier.name));
    }

    fn declare(&mut self, identifier: &Identifier, is_global: bool) -> Result<()> {
        let (name, survey) = (self.lowering.symbol(&identifier.name), &mut self.survey);
        let keyword = if is_global { "global" } else { "nonlocal" };
        let conflicts = if is_global {
            survey.nonlocals.contains_key(&name)
        } else {
            survey.globals.contains(&name)
        };
        let problem = match survey.locals.get_index_of(&name) {
            Some(position) if position < self.parameters => format!("is parameter and {keyword}"),
            _ if self.used.contains(&name) => format!("is used prior to {keyword} declaration"),
            Some(_) => format!("is assigned to before {keyword} declaration"),
            None if conflicts => "is nonlocal and global".to_owned(),
            None => {
                if is_global {
                    survey.globals.insert(name);
                } else {
                    survey.nonlocals.insert(name, identifier.span);
                }
                return Ok(());
            }
        };
        Err(syntax_error(format!("name '{}' {problem}", identifier.name), identifier.span))
    }

    fn block(&mut self, block: &[Stmt]) -> Result<()> {
        block.iter().try_for_each(|statement| deeper(|| self.statement(statement)))
    }

    fn statement(&mut self, statement: &Stmt) -> Result<()> {
        match &statement.kind {
            StmtKind::Pass | StmtKind::Break | StmtKind::Continue => {}
            StmtKind::Expr(value) => self.expression(value)?,
            StmtKind::Return(value) => self.expressions(value)?,
            StmtKind::Print { values, .. } => self.expressions(values)?,
            StmtKind::Raise { exception, cause } => {
                self.expressions(exception.iter().chain(cause))?
            }
            StmtKind::Assert { test, message } => {
                self.expressions([test].into_iter().chain(message))?
            }
            StmtKind::Assign { targets, value } => {
                self.expression(value)?;
                targets.iter().try_for_each(|target| self.target(target))?;
            }
            StmtKind::AugmentedAssign { target, value, .. } => {
                self.expression(value).and(self.target(target))?
            }
            StmtKind::AnnotatedAssign { target, value, .. } => {
                self.survey.has_annotations = true;
                self.expressions(value).and(self.target(target))?;
            }
            StmtKind::Delete(targets) => {
                targets.iter().try_for_each(|target| self.target(target))?
            }
            StmtKind::Global(names) => {
                names.iter().try_for_each(|name| self.declare(name, true))?
            }
            StmtKind::Nonlocal(names) => {
                names.iter().try_for_each(|name| self.declare(name, false))?
            }
            StmtKind::Import(aliases) | StmtKind::ImportFrom { names: Some(aliases), .. } => {
                aliases.iter().for_each(|alias| self.bind(super::imports::bound_name(alias)));
            }
            StmtKind::ImportFrom { names: None, .. } => {}
            StmtKind::Def(function) => {
                self.expressions(function.decorators.iter().chain(defaults(&function.parameters)))?;
                self.bind(&function.name.name);
            }
            StmtKind::Class(class) => {
                self.expressions(class.decorators.iter().chain(class.bases.iter().map(value_of)))?;
                self.bind(&class.name.name);
            }
            compound => self.compound_statement(compound)?,
        }
        Ok(())
    }

    fn compound_statement(&mut self, statement: &StmtKind) -> Result<()> {
        match statement {
            StmtKind::If { branches, otherwise } => {
                for branch in branches {
                    self.expression(&branch.test).and(self.block(&branch.body))?;
                }
                self.block(otherwise)
            }
            StmtKind::While { test, body, otherwise } => {
                self.expression(test).and(self.block(body)).and(self.block(otherwise))
            }
            StmtKind::For { target, iterable, body, otherwise } => {
                self.expression(iterable).and(self.target(target))?;
                self.block(body).and(self.block(otherwise))
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                self.block(body)?;
                for handler in handlers {
                    self.bind_all(&handler.name);
                    self.expressions(&handler.class).and(self.block(&handler.body))?;
                }
                self.block(otherwise).and(self.block(finally))
            }
            StmtKind::With { items, body } => {
                for item in items {
                    self.expression(&item.manager)?;
                    item.target.iter().try_for_each(|target| self.target(target))?;
                }
                self.block(body)
            }
            StmtKind::Match { subject, cases } => {
                self.expression(subject)?;
                cases.iter().try_for_each(|case| {
                    self.pattern(&case.pattern);
                    self.expressions(&case.guard).and(self.block(&case.body))
                })
            }
            _ => Ok(()),
        }
    }

    fn target(&mut self, target: &Expr) -> Result<()> {
        match &target.kind {
            ExprKind::Name(name) => self.bind(name),
            ExprKind::Starred(inner) => self.target(inner)?,
            ExprKind::Tuple(targets) | ExprKind::List(targets) => {
                targets.iter().try_for_each(|target| deeper(|| self.target(target)))?;
            }
            _ => self.expression(target)?,
        }
        Ok(())
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let (name, parts): (Option<&Identifier>, Vec<&Pattern>) = match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Value(_) => (None, vec![]),
            PatternKind::Capture(name) => (Some(name), vec![]),
            PatternKind::Star(name) => (name.as_ref(), vec![]),
            PatternKind::As { pattern, name } => (Some(name), vec![pattern]),
            PatternKind::Sequence(parts) | PatternKind::Or(parts) => (None, parts.iter().collect()),
            PatternKind::Mapping { entries, rest } => {
                (rest.as_ref(), entries.iter().map(|entry| &entry.1).collect())
            }
            PatternKind::Class { positional, keywords, .. } => {
                (None, positional.iter().chain(keywords.iter().map(|keyword| &keyword.1)).collect())
            }
        };
        parts.into_iter().for_each(|part| deeper(|| self.pattern(part)));
        self.bind_all(name);
    }

    fn expressions<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Result<()> {
        exprs.into_iter().try_for_each(|expr| self.expression(expr))
    }

    fn expression(&mut self, expr: &Expr) -> Result<()> {
        match &expr.kind {
            ExprKind::Name(name) if !self.in_comprehension => {
                self.used.extend([self.lowering.symbol(name)])
            }
            ExprKind::Walrus { name, .. } => self.bind(&name.name),
            ExprKind::Yield(_) | ExprKind::YieldFrom(_) => self.survey.has_yield = true,
            _ => {}
        }
        let outer = self.in_comprehension;
        self.in_comprehension |= matches!(expr.kind, ExprKind::Comprehension(_));
        let result = deeper(|| self.expressions(parts(expr)));
        self.in_comprehension = outer;
        result
    }
}
