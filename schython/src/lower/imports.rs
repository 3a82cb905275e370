//! `import` and `from ... import`: each name is an assignment.

use evalapply_shared::Span;

use super::build::*;
use super::statements::docstring;
use super::{Lowering, syntax_error};
use crate::prelude::*;
use crate::runtime::intrinsics::globals::entry;
use crate::runtime::intrinsics::imports::{IMPORT, IMPORT_ALL, IMPORT_FROM};
use crate::runtime::model::class::full_name;
use crate::syntax::ast::{Alias, Identifier, Stmt, StmtKind};

const FEATURE_CLASS: &str = "__future__._Feature";
const FUTURE_FEATURES: &str = "absolute_import annotations division generator_stop generators nested_scopes \
                               print_function unicode_literals with_statement";

impl Lowering<'_> {
    /// `import a.b` loads `a.b` but binds `a`.
    pub(super) fn import(&mut self, aliases: &[Alias], span: Span) -> Result<Expr> {
        let mut steps = Vec::new();
        for alias in aliases {
            let mut module = self.module(&alias.name.name, 0, span);
            if alias.rename.is_none() && alias.name.name.contains('.') {
                module = sequence([module, self.module(bound_name(alias), 0, span)], span);
            }
            steps.push(self.bind_alias(alias, module, span)?);
        }
        Ok(sequence(steps, span))
    }

    pub(super) fn import_from(
        &mut self,
        level: usize,
        module: Option<&Identifier>,
        aliases: Option<&[Alias]>,
        span: Span,
    ) -> Result<Expr> {
        let module = module.map_or("", |module| &module.name);
        let Some(aliases) = aliases else {
            if self.scopes.len() > 1 {
                return Err(syntax_error("import * only allowed at module level", span));
            }
            let mut operands = vec![self.module(module, level, span)];
            operands.extend(self.top_mapping(span));
            return Ok(intrinsic(&IMPORT_ALL, operands, span));
        };
        let steps = aliases.iter().map(|alias| {
            let name = constant(Value::Symbol(self.symbol(&alias.name.name)), span);
            let value = intrinsic(&IMPORT_FROM, [self.module(module, level, span), name], span);
            self.bind_alias(alias, value, span)
        });
        Ok(sequence(steps.collect::<Result<Vec<_>>>()?, span))
    }

    fn module(&mut self, name: &str, level: usize, span: Span) -> Expr {
        intrinsic(
            &IMPORT,
            [constant(Value::Symbol(self.m.symbols.intern(name)), span), count(level, span)],
            span,
        )
    }

    fn bind_alias(&mut self, alias: &Alias, value: Expr, span: Span) -> Result<Expr> {
        let name = self.symbol(bound_name(alias));
        self.store(name, value, span)
    }

    pub(super) fn read_future_imports(&mut self, block: &[Stmt]) -> Result<()> {
        self.quotes_annotations = self.has_imported_annotations()?;
        let mut is_at_the_top = true;
        for statement in &block[usize::from(docstring(block).is_some())..] {
            let features = match &statement.kind {
                StmtKind::ImportFrom { module: Some(module), names, .. }
                    if &*module.name == "__future__" =>
                {
                    names
                }
                _ => {
                    is_at_the_top = false;
                    continue;
                }
            };
            if !is_at_the_top {
                let message = "from __future__ imports must occur at the beginning of the file";
                return Err(syntax_error(message, statement.span));
            }
            for Alias { name: Identifier { name, span }, .. } in features.iter().flatten() {
                if !FUTURE_FEATURES.split(' ').any(|feature| feature == &**name) {
                    return Err(syntax_error(
                        format!("future feature {name} is not defined"),
                        *span,
                    ));
                }
                self.quotes_annotations |= &**name == "annotations";
            }
        }
        Ok(())
    }

    /// Whether earlier code with the same globals did, as at the prompt or around a doctest.
    fn has_imported_annotations(&mut self) -> Result<bool> {
        let name = self.m.symbols.intern("annotations");
        let value = match self.setting.dict {
            Some(dict) => entry(self.m, dict, name)?,
            None => self.m.global(self.setting.globals, name),
        };
        Ok(value.is_some_and(|it| full_name(self.m, class_of(self.m, it), &[]) == FEATURE_CLASS))
    }
}

pub(super) fn bound_name(alias: &Alias) -> &str {
    let name = &alias.rename.as_ref().unwrap_or(&alias.name).name;
    name.split_once('.').map_or(name, |(first, _)| first)
}
