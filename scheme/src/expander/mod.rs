//! The expander: turns a datum into core forms, expanding its macros on the way.
//!
//! It is hygienic. Each identifier that a macro brings into its expansion is wrapped in a new
//! *alias*, which remembers the environment of the macro's definition. A binding of that alias
//! captures only the same alias, and an alias that nothing binds means what it meant to the macro.
//!
//! The special forms are values in the built-ins' frame, so a program can redefine any of them.

mod binding;
mod build;
mod conditional;
mod definition;
mod features;
mod forms;
mod libraries;
mod macros;
mod pattern;
mod procedure;
mod quotation;
mod records;
mod scope;
mod syntax;
mod template;

use evalapply_shared::nesting::{HAS_SMALL_STACK, deeper};
use evalapply_shared::{Cell, FrameId, Kind, Language, Result, Span, Symbol, Value};
use rustc_hash::FxHashSet;

pub(crate) use features::FEATURES;
pub use forms::SpecialForm;
use forms::{Rule, Use};
pub(crate) use forms::{SPECIAL_FORMS, install};
pub(crate) use libraries::Libraries;
pub use macros::Macro;
pub use scope::{Env, Scope};
pub(crate) use syntax::symbol_of;

use crate::reader::{Program, Spans, Syntax};
use crate::runtime::control;
use crate::runtime::object::Object;
use crate::{Expr, Form, Machine};

/// How deeply forms may nest, counting each use of a macro as a level.
const MAX_DEPTH: usize = if HAS_SMALL_STACK { 500 } else { 10_000 };
/// An estimate of the memory that one form takes on its way to the machine.
const FORM_BYTES: usize = 256;

/// Expands a top-level form whose global variables are in `globals`.
pub(crate) fn expand(m: &mut Machine, program: Program, globals: FrameId) -> Result<Expr> {
    let Program { form, spans } = program;
    let expr =
        Expander::new(m, spans, globals).sequence(&[form], Env::global(globals), form.span)?;
    Ok(under_the_rules(m, expr, globals))
}

/// Only the library defines things among the built-ins, and it keeps the ordinary rules.
fn under_the_rules(m: &mut Machine, program: Expr, globals: FrameId) -> Expr {
    if globals == m.builtins { program } else { m.apply_rules(program, globals) }
}

/// A new global frame that has imported `sets`.
pub(crate) fn environment(m: &mut Machine, sets: &[Syntax]) -> Result<FrameId> {
    let globals = m.new_globals();
    Expander::new(m, Spans::default(), globals).import(sets, globals)?;
    Ok(globals)
}

/// What `name` means in a global frame, be it defined there, imported or built in.
pub(crate) fn global_value(m: &mut Machine, frame: FrameId, name: Symbol) -> Result<Option<Value>> {
    let cell = Expander::new(m, Spans::default(), frame).global(frame, name)?;
    Ok(m.cell_value(cell))
}

struct Expander<'m> {
    m: &'m mut Machine,
    spans: Spans,
    globals: FrameId,
    /// The globals that this form defines. They are variables now, though it has yet to run.
    defined: FxHashSet<Cell>,
    last_mark: u32,
    /// A local macro can reach a variable that is hidden where it is used. So once there is one,
    /// every variable gets a mark of its own.
    has_local_macros: bool,
    has_aliases: bool,
    depth: usize,
    forms: usize,
}

/// The expansion of one statement of a body, put off until all the body's names are known.
type Later = Box<dyn FnOnce(&mut Expander) -> Result<Expr>>;

/// What the first item of a form makes of it.
enum Head {
    Special(&'static SpecialForm),
    Macro(Macro),
    Other,
}

impl<'m> Expander<'m> {
    fn new(m: &'m mut Machine, spans: Spans, globals: FrameId) -> Self {
        let (defined, last_mark, has_local_macros, has_aliases, depth, forms) = Default::default();
        Expander {
            m,
            spans,
            globals,
            defined,
            last_mark,
            has_local_macros,
            has_aliases,
            depth,
            forms,
        }
    }

    fn expression(&mut self, form: Syntax, env: Env) -> Result<Expr> {
        self.nested(form.span, |x| match x.head(form, env)? {
            Head::Special(special) => {
                let special = x.use_of(special, form, env, false)?;
                match special.rule() {
                    Rule::Expression(rule) => rule(x, &special),
                    Rule::Statement(rule) => {
                        rule(x, &special).and_then(|all| x.finish(all, form.span))
                    }
                }
            }
            Head::Macro(transformer) => {
                let expansion = x.transform(&transformer, form, env)?;
                x.expression(expansion, env)
            }
            Head::Other => match form.datum {
                Value::Pair(_) => x.call(form, env),
                _ if x.is_identifier(form) => {
                    Ok(Form::Variable(x.variable(form, env)?).at(form.span))
                }
                Value::Nil if x.m.language.is_lispy() => {
                    Err(Kind::SYNTAX.error("() is not an expression").help("the empty list is '()"))
                }
                _ => x.constant(form),
            },
        })
    }

    fn expressions(&mut self, forms: &[Syntax], env: Env) -> Result<Vec<Expr>> {
        forms.iter().map(|&form| self.expression(form, env)).collect()
    }

    fn call(&mut self, form: Syntax, env: Env) -> Result<Expr> {
        let parts = self.list(form).ok_or_else(|| {
            let error = Kind::SYNTAX.error("a call must be a proper list");
            error.help("to make a pair, quote it, as in '(a . b), or write (cons a b)")
        })?;
        Ok(Form::Call(self.expressions(&parts, env)?).at(form.span))
    }

    /// Forms that run in turn. Their definitions belong to `env`, and may refer to one another.
    fn sequence(&mut self, forms: &[Syntax], env: Env, span: Span) -> Result<Expr> {
        let statements = self.scan(forms, env)?;
        self.finish(statements, span)
    }

    /// The first pass over a sequence: expands each form just far enough to see what it defines.
    fn scan(&mut self, forms: &[Syntax], env: Env) -> Result<Vec<Later>> {
        let mut statements = Vec::new();
        for &form in forms {
            statements.extend(self.nested(form.span, |x| match x.head(form, env)? {
                Head::Special(special @ &SpecialForm { rule: Rule::Statement(rule), .. }) => {
                    let special = x.use_of(special, form, env, true)?;
                    rule(x, &special)
                }
                Head::Macro(transformer) => {
                    let expansion = x.transform(&transformer, form, env)?;
                    x.scan(&[expansion], env)
                }
                _ => Ok(later(move |x| x.expression(form, env))),
            })?);
        }
        Ok(statements)
    }

    /// The second pass.
    fn finish(&mut self, statements: Vec<Later>, span: Span) -> Result<Expr> {
        let parts = statements.into_iter().map(|statement| statement(self));
        Ok(build::sequence(parts.collect::<Result<Vec<_>>>()?, span))
    }

    fn head(&mut self, form: Syntax, env: Env) -> Result<Head> {
        let Value::Pair(pair) = form.datum else { return Ok(Head::Other) };
        let keyword = self.keyword(self.m.heap[pair].car, env)?;
        Ok(match keyword.and_then(|keyword| self.m.heap.object(keyword)) {
            Some(Object::SpecialForm(special)) => Head::Special(special),
            Some(Object::Macro(transformer)) => Head::Macro(transformer.clone()),
            _ => Head::Other,
        })
    }

    fn use_of(
        &mut self,
        special: &'static SpecialForm,
        form: Syntax,
        env: Env,
        is_statement: bool,
    ) -> Result<Use> {
        let mut found = Use { special, operands: Vec::new(), span: form.span, env, is_statement };
        let parts = self.list(form).ok_or_else(|| found.error("must be a proper list"))?;
        found.operands.extend(parts.into_iter().skip(1));
        Ok(found)
    }

    /// Runs a top-level form in the middle of expansion, for a macro's definition or a library.
    fn run(
        &mut self,
        globals: FrameId,
        expand: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Value> {
        let outer = std::mem::replace(&mut self.globals, globals);
        let expr = expand(self);
        self.globals = outer;
        let expr = under_the_rules(self.m, expr?, globals);
        let program = self.m.resolve(&expr, globals)?;
        control::call_now(self.m, program, &[])
    }

    fn has_dynamic_scope(&self) -> bool {
        self.m.language.rules().scope == evalapply_shared::Scope::Dynamic
            && self.globals != self.m.builtins
    }

    /// Every recursion of the expander passes through here, to keep within the limits.
    fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            let error = Kind::SYNTAX.error("the program is nested too deeply").at(span);
            return Err(error
                .help(format!("the limit is {MAX_DEPTH} levels; does a macro expand to itself?")));
        }
        // The library's forms are free, so that a longer library costs no program any steps.
        if self.globals != self.m.builtins {
            self.forms += 1;
            if self.forms.is_power_of_two() {
                self.m.reserve(self.forms.saturating_mul(FORM_BYTES))?;
            }
            self.m.charge(self.forms.is_multiple_of(16).into())?;
        }
        self.depth += 1;
        let result = deeper(|| work(self));
        self.depth -= 1;
        result
            .map_err(|error| if error.trace.entries().is_empty() { error.at(span) } else { error })
    }
}

fn later(statement: impl FnOnce(&mut Expander) -> Result<Expr> + 'static) -> Vec<Later> {
    vec![Box::new(statement)]
}
