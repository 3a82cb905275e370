//! Reading, writing and deleting a name, wherever Python's scope rules put it.

use evalapply_shared::{Form, Name, Rule, Span, Variable};

use super::build::*;
use super::scope::ScopeKind;
use super::{Lowering, syntax_error};
use crate::prelude::*;
use crate::runtime::intrinsics::definitions::DELETE_NAME;
use crate::runtime::intrinsics::globals::LOAD_FROM_DICT;
use crate::runtime::intrinsics::statements::DELETE_GLOBAL;
use crate::runtime::operator::Operator;
use crate::runtime::types::str::symbol_str;
use crate::syntax::ast::Comparison;

pub(super) enum Home {
    Local,
    /// In an enclosing function's frame.
    Enclosing,
    Global(Variable),
    /// In the mapping that a class's body fills, or that `exec` was given.
    Namespace,
    /// In the dict that `exec` was given for its globals.
    Dict(Value),
}

impl Lowering<'_> {
    /// Looks outward from the scope that is `skip` out. A class's names are seen only from directly
    /// inside it.
    fn home(&mut self, name: Symbol, skip: usize) -> Home {
        let mut is_own_frame = true;
        for (distance, scope) in self.scopes.iter().rev().skip(skip).enumerate() {
            let survey = &scope.survey;
            if survey.globals.contains(&name) && (distance == 0 || scope.has_frame()) {
                return self.global(name);
            }
            if distance == 0 && survey.nonlocals.contains_key(&name) && self.has_dynamic_scope() {
                return Home::Enclosing;
            }
            match scope.kind {
                ScopeKind::Module if distance == 0 && self.setting.has_locals => {
                    return Home::Namespace;
                }
                ScopeKind::Class if distance == 0 && survey.locals.contains(&name) => {
                    return Home::Namespace;
                }
                ScopeKind::Class if distance > 0 && name == names::CLASS => return Home::Enclosing,
                _ if scope.has_frame() && survey.locals.contains(&name) => {
                    return if is_own_frame {
                        Home::Local
                    } else {
                        self.free(name, skip + distance)
                    };
                }
                _ => is_own_frame &= scope.kind == ScopeKind::Comprehension,
            }
        }
        self.setting.dict.map_or(Home::Global(Variable::Named(name.into())), Home::Dict)
    }

    /// Notes that `name` belongs to none of the `count` innermost scopes.
    fn free(&mut self, name: Symbol, count: usize) -> Home {
        self.scopes.iter_mut().rev().take(count).for_each(|scope| scope.free.extend([name]));
        Home::Enclosing
    }

    fn global(&mut self, name: Symbol) -> Home {
        match self.setting.dict {
            Some(dict) => Home::Dict(dict),
            None => Home::Global(Variable::Global(self.m.cell(self.setting.globals, name))),
        }
    }

    /// The mapping that holds the variables of the top level, unless a frame does.
    pub(super) fn top_mapping(&self, span: Span) -> Vec<Expr> {
        let dict = || self.setting.dict.map(|dict| constant(dict, span));
        Vec::from_iter(self.setting.has_locals.then(|| namespace(span)).or_else(dict))
    }

    /// The core variable for a name, unless it lives in a namespace or in some caller's frame.
    pub(super) fn variable_for(&mut self, name: Symbol) -> Option<Variable> {
        match self.home(name, 0) {
            Home::Enclosing if self.has_dynamic_scope() => None,
            Home::Local | Home::Enclosing => Some(Variable::Named(name.into())),
            Home::Global(variable) => Some(variable),
            Home::Namespace | Home::Dict(_) => None,
        }
    }

    pub(super) fn is_global(&mut self, name: Symbol) -> bool {
        matches!(self.home(name, 0), Home::Global(_) | Home::Dict(_))
    }

    pub(super) fn load(&mut self, name: Symbol, span: Span) -> Expr {
        match self.home(name, 0) {
            Home::Dict(_) if !self.scope().survey.globals.contains(&name) => {
                self.load_free(name, span)
            }
            home => self.load_from(home, name, span),
        }
    }

    /// The pass for dynamic scope sees only variables, and not names that are keys of a mapping.
    fn load_free(&mut self, name: Symbol, span: Span) -> Expr {
        let home = self.global(name);
        let global = self.load_from(home, name, span);
        let look_up = Rule::LookUp { name, is_enclosed: false };
        if self.has_dynamic_scope() { look_up.around(global) } else { global }
    }

    fn load_from(&mut self, home: Home, name: Symbol, span: Span) -> Expr {
        match home {
            Home::Local | Home::Enclosing => variable(name.into(), span),
            Home::Global(variable) => Form::Variable(variable).at(span),
            Home::Dict(dict) => {
                let operands = [dict, Value::Symbol(name)].map(|value| constant(value, span));
                intrinsic(&LOAD_FROM_DICT, operands, span)
            }
            Home::Namespace => {
                let key = symbol_str(self.m, name);
                let unseen = Span::default();
                let is_there = operation(
                    Operator::Compare(Comparison::In),
                    [constant(key, unseen), namespace(unseen)],
                    unseen,
                );
                let own =
                    operation(Operator::GetItem, [namespace(span), constant(key, span)], span);
                branch(is_there, own, self.load_free(name, span), unseen)
            }
        }
    }

    pub(super) fn store(&mut self, name: Symbol, value: Expr, span: Span) -> Result<Expr> {
        self.store_from(0, name, value, span)
    }

    fn store_from(&mut self, skip: usize, name: Symbol, value: Expr, span: Span) -> Result<Expr> {
        if &self.m.symbols[name] == "__debug__" {
            return Err(syntax_error("cannot assign to __debug__", span));
        }
        Ok(match self.home(name, skip) {
            Home::Local => define(Name::from(name), value, span),
            Home::Enclosing => Form::Assign(Variable::Named(name.into()), Box::new(value)).at(span),
            Home::Global(variable) => Form::Define(variable, Box::new(value)).at(span),
            Home::Namespace => self.store_in(namespace(span), name, value, span),
            Home::Dict(dict) => self.store_in(constant(dict, span), name, value, span),
        })
    }

    fn store_in(&mut self, mapping: Expr, name: Symbol, value: Expr, span: Span) -> Expr {
        let key = constant(symbol_str(self.m, name), span);
        operation(Operator::SetItem, [value, mapping, key], span)
    }

    /// `name := value` binds in the function around any comprehensions.
    pub(super) fn walrus(&mut self, name: Symbol, value: Expr, span: Span) -> Result<Expr> {
        let comprehensions =
            self.scopes.iter().rev().take_while(|scope| scope.kind == ScopeKind::Comprehension);
        let skip = comprehensions.clone().count();
        if comprehensions.into_iter().any(|scope| scope.survey.locals.contains(&name)) {
            let name = &self.m.symbols[name];
            let message = format!(
                "assignment expression cannot rebind comprehension iteration variable '{name}'"
            );
            return Err(syntax_error(message, span));
        }
        let outer = self.scopes.iter().rev().nth(skip).map(|scope| scope.kind);
        if skip > 0 && outer == Some(ScopeKind::Class) {
            let message =
                "assignment expression within a comprehension cannot be used in a class body";
            return Err(syntax_error(message, span));
        }
        let result = self.scratch("%value");
        let store = self.store_from(skip, name, variable(result, span), span)?;
        Ok(with_scratch([(result, value)], sequence([store, variable(result, span)], span), span))
    }

    pub(super) fn delete(&mut self, name: Symbol, span: Span) -> Expr {
        let symbol = constant(Value::Symbol(name), span);
        match self.home(name, 0) {
            Home::Global(_) => intrinsic(&DELETE_GLOBAL, [symbol], span),
            Home::Namespace => intrinsic(&DELETE_NAME, [namespace(span), symbol], span),
            Home::Dict(dict) => intrinsic(&DELETE_NAME, [constant(dict, span), symbol], span),
            // Reading it first is what fails if it has no value.
            Home::Local | Home::Enclosing => sequence(
                [
                    variable(name.into(), span),
                    define(Name::from(name), constant(Value::Unbound, span), span),
                ],
                span,
            ),
        }
    }
}

pub(super) fn namespace(span: Span) -> Expr {
    variable(names::NAMESPACE.into(), span)
}
