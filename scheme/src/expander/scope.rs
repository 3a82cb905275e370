//! What each identifier means: the expander's picture of the frames that the program will have.

use evalapply_shared::nesting::check_source_nesting;
use evalapply_shared::{
    Cell, FrameId, Kind, Name, ObjectId, Result, Span, Symbol, Tracer, Value, Variable,
};
use rustc_hash::FxHashMap;

use super::Expander;
use crate::reader::Syntax;
use crate::runtime::library;
use crate::runtime::object::Object;

/// Where a form stands: in a global frame, or in a scope within one.
#[derive(Clone, Copy)]
pub struct Env {
    pub(super) globals: FrameId,
    scope: Option<ObjectId>,
}

impl Env {
    pub(super) fn global(globals: FrameId) -> Env {
        Env { globals, scope: None }
    }

    pub(super) fn is_top_level(self) -> bool {
        self.scope.is_none()
    }

    /// The value that keeps it alive.
    pub(crate) fn as_value(self) -> Value {
        self.scope.map_or(Value::Frame(self.globals), Value::Object)
    }
}

/// The names that one `lambda` or `let` binds. It lives in the heap, because aliases refer to it.
pub struct Scope {
    parent: Env,
    /// How many scopes it lies within.
    depth: usize,
    /// Keyed by identifier: a symbol or an alias.
    meanings: FxHashMap<Value, Meaning>,
    /// In the order in which they were declared.
    variables: Vec<Name>,
}

impl Scope {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.parent.as_value());
        for (&identifier, meaning) in &self.meanings {
            tracer.mark(identifier);
            if let &Meaning::LocalMacro(transformer) = meaning {
                tracer.mark(transformer);
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Local(Name),
    LocalMacro(Value),
    /// A variable, a macro or a special form, as the cell's value shows.
    Global(Cell),
}

impl Expander<'_> {
    /// Each look-up may pass through every scope, so they may nest less deeply than other forms.
    pub(super) fn new_scope(&mut self, parent: Env, span: Span) -> Result<Env> {
        let depth = self.scope(parent).map_or(0, |parent| parent.depth + 1);
        check_source_nesting(depth, span)?;
        let scope = Scope { parent, depth, meanings: FxHashMap::default(), variables: Vec::new() };
        Ok(Env { scope: Some(self.m.heap.alloc_id(Object::Scope(Box::new(scope)))), ..parent })
    }

    fn scope(&mut self, env: Env) -> Option<&mut Scope> {
        if let Object::Scope(scope) = &mut self.m.heap[env.scope?] { Some(scope) } else { None }
    }

    /// The variables that the innermost scope of `env` has gathered.
    pub(super) fn variables(&mut self, env: Env) -> Vec<Name> {
        self.scope(env).map(|scope| scope.variables.clone()).unwrap_or_default()
    }

    /// A name that no other variable of this form has.
    pub(super) fn temporary(&mut self, symbol: Symbol) -> Name {
        self.last_mark += 1;
        Name { symbol, mark: self.last_mark }
    }

    /// Binds a parameter, or the variable of a `let`, which must be new to its scope.
    pub(super) fn bind(&mut self, identifier: Syntax, env: Env) -> Result<()> {
        if self.scope(env).is_some_and(|scope| scope.meanings.contains_key(&identifier.datum)) {
            let message = format!("{} is bound twice here", self.spelling(identifier));
            return Err(Kind::SYNTAX.error(message).at(identifier.span).help("rename one of them"));
        }
        self.declare(identifier, env).map(drop)
    }

    /// Makes `identifier` a variable of `env` itself, unless it is one already.
    pub(super) fn declare(&mut self, identifier: Syntax, env: Env) -> Result<Variable> {
        let symbol = self.identifier(identifier)?;
        let may_be_hidden = self.has_local_macros && !self.has_dynamic_scope();
        let is_marked = may_be_hidden || identifier.datum != Value::Symbol(symbol);
        let name = if is_marked { self.temporary(symbol) } else { symbol.into() };
        let Some(scope) = self.scope(env) else {
            let cell = self.claim_global(identifier.datum, symbol, env);
            self.defined.insert(cell);
            return Ok(Variable::Named(symbol.into()));
        };
        if let Some(&Meaning::Local(name)) = scope.meanings.get(&identifier.datum) {
            return Ok(name.into());
        }
        scope.meanings.insert(identifier.datum, Meaning::Local(name));
        scope.variables.push(name);
        Ok(name.into())
    }

    pub(super) fn declare_macro(&mut self, keyword: Syntax, value: Value, env: Env) -> Result<()> {
        let symbol = self.identifier(keyword)?;
        if let Some(scope) = self.scope(env) {
            scope.meanings.insert(keyword.datum, Meaning::LocalMacro(value));
            self.has_local_macros = true;
        } else {
            let cell = self.claim_global(keyword.datum, symbol, env);
            self.defined.remove(&cell);
            self.m.set_cell(cell, value);
        }
        Ok(())
    }

    /// A top-level definition hides any import. If it defines an alias, it defines the symbol.
    fn claim_global(&mut self, identifier: Value, symbol: Symbol, env: Env) -> Cell {
        if let Some(alias) = self.m.heap.object_mut(identifier) {
            *alias = Object::Alias { name: Value::Symbol(symbol), env };
        }
        let cell = self.m.cell(env.globals, symbol);
        self.m.language.libraries.unlink(cell);
        cell
    }

    /// `None` if `identifier` is not one.
    fn meaning(&mut self, mut identifier: Value, mut env: Env) -> Result<Option<Meaning>> {
        if super::symbol_of(&self.m.heap, identifier).is_none() {
            return Ok(None);
        }
        loop {
            while let Some(scope) = self.scope(env) {
                match scope.meanings.get(&identifier) {
                    Some(&meaning) => return Ok(Some(meaning)),
                    None => env = scope.parent,
                }
            }
            (identifier, env) = match (identifier, self.m.heap.object(identifier)) {
                (Value::Symbol(name), _) => {
                    return Ok(Some(Meaning::Global(self.global(env.globals, name)?)));
                }
                (_, Some(&Object::Alias { name, env })) => (name, env),
                _ => return Ok(None),
            };
        }
    }

    /// The cell that a global name stands for. If that means a built-in, it is loaded by now.
    pub(super) fn global(&mut self, frame: FrameId, name: Symbol) -> Result<Cell> {
        let own = self.m.cell(frame, name);
        let cell = self.m.language.libraries.follow(own);
        if self.m.cell_value(cell).is_none() && !self.defined.contains(&cell) {
            library::load(self.m, self.m.cell_name(cell))?;
        }
        Ok(cell)
    }

    /// The macro or special form that `datum` names, if it names one.
    pub(super) fn keyword(&mut self, datum: Value, env: Env) -> Result<Option<Value>> {
        let meaning = self.meaning(datum, env)?;
        Ok(meaning
            .and_then(|meaning| self.keyword_of(meaning))
            .map(|value| self.m.heap.keep(value)))
    }

    fn keyword_of(&self, meaning: Meaning) -> Option<Value> {
        match meaning {
            Meaning::LocalMacro(transformer) => Some(transformer),
            Meaning::Global(cell) if !self.defined.contains(&cell) => {
                self.m.cell_value(cell).filter(|&value| {
                    matches!(
                        self.m.heap.object(value),
                        Some(Object::SpecialForm(_) | Object::Macro(_))
                    )
                })
            }
            _ => None,
        }
    }

    pub(super) fn variable(&mut self, identifier: Syntax, env: Env) -> Result<Variable> {
        let symbol = self.identifier(identifier)?;
        let meaning = self.meaning(identifier.datum, env)?;
        match meaning.filter(|&meaning| self.keyword_of(meaning).is_none()) {
            Some(Meaning::Local(name)) => Ok(name.into()),
            Some(Meaning::Global(cell)) => {
                let is_plain = identifier.datum == Value::Symbol(symbol)
                    && cell == self.m.cell(self.globals, symbol);
                Ok(if is_plain { Name::from(symbol).into() } else { Variable::Global(cell) })
            }
            // Other Schemes leave `amb` free, so programs for them may use it as a procedure.
            _ if self.is_built_in_amb(meaning)? => {
                let procedure = self.m.symbols.intern("%amb-as-value");
                Ok(Variable::Global(self.global(self.m.builtins, procedure)?))
            }
            _ => {
                let name = &self.m.symbols[symbol];
                let error = Kind::SYNTAX.error(format!("{name} is a special form, not a value"));
                Err(error
                    .at(identifier.span)
                    .help(format!("it must come first in a list: ({name} ...)")))
            }
        }
    }

    fn is_built_in_amb(&mut self, meaning: Option<Meaning>) -> Result<bool> {
        let keyword = meaning.and_then(|meaning| self.keyword_of(meaning));
        Ok(keyword == Some(library::value(self.m, "amb")?))
    }

    /// Whether two identifiers, each where it stands, mean the same. Globals are told by name.
    pub(super) fn mean_the_same(&mut self, a: (Value, Env), b: (Value, Env)) -> Result<bool> {
        Ok(match (self.meaning(a.0, a.1)?, self.meaning(b.0, b.1)?) {
            (Some(Meaning::Global(a)), Some(Meaning::Global(b))) => {
                self.m.cell_name(a) == self.m.cell_name(b)
            }
            (a, b) => a.is_some() && a == b,
        })
    }

    /// Whether `form` is a word such as `else`, and not a local variable of that name.
    pub(super) fn is_word(&mut self, form: Syntax, word: Symbol, env: Env) -> Result<bool> {
        let meaning = self.meaning(form.datum, env)?;
        Ok(matches!(meaning, Some(Meaning::Global(cell)) if self.m.cell_name(cell) == word))
    }
}
