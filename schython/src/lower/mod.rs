//! Lowering: from Python's tree to the core forms.
//!
//! Most constructs have a core form of their own (`if`, `while`, `def`). The rest are spelt out in
//! terms of those, with scratch variables and `intrinsics`, as each function's comment shows.

mod assignment;
mod build;
mod calls;
mod comprehensions;
mod definitions;
mod exceptions;
mod expressions;
mod imports;
mod parts;
mod patterns;
mod scope;
mod statements;
mod survey;
mod variables;

use evalapply_shared::{Form, FrameId, Lambda, Language, Mode, Name, Span};

use build::{Expr, sequence};
pub(crate) use scope::mangle;
use scope::{Scope, ScopeKind};
pub(crate) use statements::docstring;

use crate::prelude::*;
use crate::runtime::model::finalisers::may_clean_up;
use crate::runtime::model::parameters::Parameters;
use crate::syntax::ast::{self, StmtKind};
use crate::syntax::syntax_error;

/// Where the code will run.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub globals: FrameId,
    /// For `eval` and `exec` with locals of their own. The result is then a function, to be called
    /// with the mapping that holds them.
    pub has_locals: bool,
    /// The dict that holds the global variables in the frame's stead, if one does.
    pub dict: Option<Value>,
    /// Whether it is the library's code, which keeps lexical scope whatever the user has chosen.
    pub is_library_code: bool,
}

impl Setting {
    pub fn of_module(globals: FrameId) -> Setting {
        Setting { globals, has_locals: false, dict: None, is_library_code: false }
    }
}

/// Under `Mode::Echo`, a last statement that is an expression gives the result, for the caller to
/// show, and any other expression statement outside a function shows its own value.
pub(crate) fn module(
    m: &mut Machine,
    block: &[ast::Stmt],
    span: Span,
    setting: Setting,
    mode: Mode,
) -> Result<Expr> {
    let result = match block.last() {
        Some(ast::Stmt { kind: StmtKind::Expr(last), .. }) => Some(last),
        _ => None,
    };
    Lowering::new(m, setting, mode).program(block, result, span)
}

/// As [`module`], but with no result.
pub(crate) fn statements(
    m: &mut Machine,
    block: &[ast::Stmt],
    span: Span,
    setting: Setting,
    mode: Mode,
) -> Result<Expr> {
    Lowering::new(m, setting, mode).program(block, None, span)
}

/// The argument of `eval`.
pub(crate) fn expression(m: &mut Machine, expr: &ast::Expr, setting: Setting) -> Result<Expr> {
    let mut lowering = Lowering::new(m, setting, Mode::Quiet);
    let survey = lowering.survey_expression(&[], expr)?;
    lowering.top_level(survey, expr.span, |lowering| lowering.expression(expr))
}

struct Lowering<'m> {
    m: &'m mut Machine,
    setting: Setting,
    mode: Mode,
    /// Innermost last.
    scopes: Vec<Scope>,
    /// Set by `from __future__ import annotations`, which keeps annotations as text.
    quotes_annotations: bool,
    scratch_count: u32,
}

impl<'m> Lowering<'m> {
    fn new(m: &'m mut Machine, setting: Setting, mode: Mode) -> Self {
        Lowering {
            m,
            setting,
            mode,
            scopes: Vec::new(),
            quotes_annotations: false,
            scratch_count: 0,
        }
    }

    /// `result`, if there is one, is the last statement of `block`.
    fn program(
        &mut self,
        block: &[ast::Stmt],
        result: Option<&ast::Expr>,
        span: Span,
    ) -> Result<Expr> {
        self.read_future_imports(block)?;
        if !self.m.sources.is_library(span) {
            let text = self.m.sources.text(span);
            self.m.language.finalisers.are_defined |= text.contains("__del__");
            self.m.language.finalisers.generators_clean_up |= may_clean_up(text);
            self.m.language.expects_interrupts |= text.contains(Kind::INTERRUPT.0);
        }
        let survey = self.survey(&[], block)?;
        self.top_level(survey, span, |lowering| {
            let mut steps = lowering.module_preamble(block, span)?;
            lowering
                .statements(&block[..block.len() - usize::from(result.is_some())], &mut steps)?;
            steps.push(lowering.optional(result, span)?);
            Ok(sequence(steps, span))
        })
    }

    fn top_level(
        &mut self,
        survey: survey::Survey,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        self.setting.is_library_code |= self.m.sources.is_library(span);
        let mut program = self.within(Scope::new(ScopeKind::Module, survey), lower)?;
        if self.setting.has_locals {
            program = given_a_namespace(program, span);
        }
        Ok(match self.has_dynamic_scope() {
            true => self.m.apply_rules(program, self.setting.globals),
            false => program,
        })
    }

    fn has_dynamic_scope(&self) -> bool {
        self.m.language.rules().scope == evalapply_shared::Scope::Dynamic
            && !self.setting.is_library_code
    }

    /// A variable that no program can mention.
    fn scratch(&mut self, purpose: &str) -> Name {
        self.scratch_count += 1;
        Name { symbol: self.m.symbols.intern(purpose), mark: self.scratch_count }
    }
}

fn given_a_namespace(body: Expr, span: Span) -> Expr {
    let signature = Parameters { positional: 1, ..Parameters::default() };
    let parameters = vec![names::NAMESPACE.into()];
    let lambda =
        Lambda { name: None, parameters, locals: vec![], signature, is_generator: false, body };
    Form::Lambda(Box::new(lambda)).at(span)
}
