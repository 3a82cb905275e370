//! The scopes that enclose the code being lowered.

use std::borrow::Cow;
use std::rc::Rc;

use evalapply_shared::Span;
use rustc_hash::FxHashSet;

use super::survey::Survey;
use super::{Lowering, syntax_error};
use crate::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ScopeKind {
    Module,
    Function,
    Class,
    Comprehension,
}

pub(super) struct Scope {
    pub kind: ScopeKind,
    pub survey: Survey,
    /// The function's or class's own name.
    pub name: Rc<str>,
    /// What `super()` takes as the receiver.
    pub first_parameter: Option<Symbol>,
    pub open_loops: usize,
    /// The variables of enclosing functions that have been used in it so far.
    pub free: FxHashSet<Symbol>,
}

impl Scope {
    pub fn new(kind: ScopeKind, survey: Survey) -> Scope {
        Scope {
            kind,
            survey,
            name: "".into(),
            first_parameter: None,
            open_loops: 0,
            free: FxHashSet::default(),
        }
    }

    pub fn has_frame(&self) -> bool {
        matches!(self.kind, ScopeKind::Function | ScopeKind::Comprehension)
    }
}

impl Lowering<'_> {
    pub(super) fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the module's scope is always there")
    }

    pub(super) fn within<T>(
        &mut self,
        scope: Scope,
        lower: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        for (&name, &span) in &scope.survey.nonlocals {
            self.check_nonlocal(name, span)?;
        }
        self.scopes.push(scope);
        let result = lower(self);
        self.scopes.pop();
        result
    }

    fn check_nonlocal(&self, name: Symbol, span: Span) -> Result<()> {
        if self.scopes.is_empty() {
            return Err(syntax_error("nonlocal declaration not allowed at module level", span));
        }
        if self.has_dynamic_scope() {
            return Ok(());
        }
        let frames = self.scopes.iter().rev().filter(|scope| scope.has_frame());
        let mut visible = frames.take_while(|scope| !scope.survey.globals.contains(&name));
        if name == names::CLASS || visible.any(|scope| scope.survey.locals.contains(&name)) {
            return Ok(());
        }
        let name = &self.m.symbols[name];
        Err(syntax_error(format!("no binding for nonlocal '{name}' found"), span)
            .help(format!("for a variable at the top level of the file, write `global {name}`")))
    }

    /// The symbol for a name as it is written here.
    pub(super) fn symbol(&mut self, name: &str) -> Symbol {
        let class = self.scopes.iter().rev().find(|scope| scope.kind == ScopeKind::Class);
        self.m.symbols.intern(&mangle(class.map_or("", |class| &class.name), name))
    }

    /// As in `Outer.method.<locals>.inner`.
    pub(super) fn qualified(&self, name: &str) -> Rc<str> {
        let prefixes = self.scopes.iter().map(|scope| match scope.kind {
            ScopeKind::Function => format!("{}.<locals>.", scope.name),
            ScopeKind::Class | ScopeKind::Comprehension => format!("{}.", scope.name),
            ScopeKind::Module => String::new(),
        });
        (prefixes.collect::<String>() + name).into()
    }
}

/// Inside `class Bank`, the private name `__total` stands for `_Bank__total`.
pub(crate) fn mangle<'a>(class: &str, name: &'a str) -> Cow<'a, str> {
    let class = class.trim_start_matches('_');
    if class.is_empty() || !name.starts_with("__") || name.ends_with("__") {
        return Cow::Borrowed(name);
    }
    Cow::Owned(format!("_{class}{name}"))
}
