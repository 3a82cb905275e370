//! Defining macros, and expanding their uses.

use std::rc::Rc;

use evalapply_shared::{Error, Kind, Result, Tracer, Value};

use super::pattern::{Pattern, PatternReader};
use super::template::Template;
use super::{Env, Expander, Head, Later, Use};
use crate::Expr;
use crate::reader::Syntax;
use crate::runtime::expect::is_procedure;
use crate::runtime::help_line::name_in;
use crate::runtime::object::Object;
use crate::runtime::printer::{self, Style};
use crate::runtime::{control, library};

#[derive(Clone)]
pub enum Macro {
    Rules(Rc<SyntaxRules>),
    /// It is called with the operands of a use, unevaluated, and gives the expansion.
    Procedure(Value),
}

pub struct SyntaxRules {
    rules: Vec<(Pattern, Template)>,
    env: Env,
    /// The identifiers and constants that the rules mention.
    data: Vec<Value>,
    /// The patterns as they were written, for the error when none matches.
    shapes: Vec<String>,
}

impl Macro {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        match self {
            Macro::Rules(rules) => {
                tracer.mark_all(rules.data.iter().chain([&rules.env.as_value()]))
            }
            Macro::Procedure(procedure) => tracer.mark(*procedure),
        }
    }
}

impl Expander<'_> {
    /// Expands one use of a macro, by one step.
    pub(super) fn transform(
        &mut self,
        transformer: &Macro,
        form: Syntax,
        env: Env,
    ) -> Result<Syntax> {
        let Some((keyword, operands)) = self.split(form) else { return Ok(form) };
        let rules = match transformer {
            Macro::Rules(rules) => rules,
            &Macro::Procedure(procedure) => {
                let improper = || Kind::SYNTAX.error("the use of a macro must be a proper list");
                let operands = self.list(operands).ok_or_else(improper)?;
                let operands: Vec<Value> = operands.iter().map(|operand| operand.datum).collect();
                return Ok(Syntax {
                    datum: control::call_now(self.m, procedure, &operands)?,
                    ..form
                });
            }
        };
        for (pattern, template) in &rules.rules {
            if let Some(captures) = self.matches(pattern, rules.env, operands, env)? {
                return self.instantiate(template, &captures, rules.env, form.span);
            }
        }
        Err(self.no_match(keyword, rules))
    }

    fn no_match(&self, keyword: Syntax, rules: &SyntaxRules) -> Error {
        let name = self.spelling(keyword);
        let error = Kind::SYNTAX.error(format!("this use of {name} fits none of its patterns"));
        let own = || rules.shapes.join(" or ").replace("(_", &format!("({name}"));
        let built_in = library::usage(name).filter(|_| rules.env.globals == self.m.builtins);
        error.help(format!("write it as {}", built_in.map_or_else(own, str::to_owned)))
    }

    /// The macro that `spec` describes: rules, a procedure, or the name of another macro.
    fn transformer(&mut self, form: &Use, spec: Syntax, env: Env) -> Result<Value> {
        if let Some(keyword) = self.keyword(spec.datum, env)? {
            return Ok(keyword);
        }
        match self.head(spec, env)? {
            Head::Macro(transformer) => {
                let spec = self.transform(&transformer, spec, env)?;
                self.nested(spec.span, |x| x.transformer(form, spec, env))
            }
            Head::Special(special) if name_in(special.help) == "syntax-rules" => {
                let rules = self.use_of(special, spec, env, false)?;
                let rules = Macro::Rules(Rc::new(self.rules(&rules)?));
                Ok(self.m.heap.alloc(Object::Macro(rules)))
            }
            Head::Special(special) if name_in(special.help) == "%procedure-macro" => {
                let operands = self.use_of(special, spec, env, false)?.operands;
                self.procedure_macro(form, &[], &operands)
            }
            _ => Err(form.error_at(spec.span, "needs syntax-rules here")),
        }
    }

    fn rules(&mut self, form: &Use) -> Result<SyntaxRules> {
        let (ellipsis, rest) = match &form.operands[..] {
            [first, rest @ ..] if self.is_identifier(*first) => (Some(first.datum), rest),
            all => (None, all),
        };
        let literals = rest.first().and_then(|&literals| self.list(literals));
        let literals =
            literals.ok_or_else(|| form.error("needs a list of literals, even if empty"))?;
        literals.iter().try_for_each(|&literal| self.identifier(literal).map(drop))?;
        let mut reader = PatternReader::new(ellipsis, &literals);
        let (mut rules, mut shapes) = (Vec::new(), Vec::new());
        for &rule in &rest[1..] {
            let parts = self.list(rule).unwrap_or_default();
            let (&[pattern, template], Some((_, operands))) =
                (&parts[..], parts.first().and_then(|&pattern| self.split(pattern)))
            else {
                return Err(
                    form.error_at(rule.span, "needs a list pattern and a template in each rule")
                );
            };
            rules.push((
                reader.pattern(self, operands)?,
                Template::read(self, &mut reader, template)?,
            ));
            shapes.push(printer::brief(self.m, pattern.datum));
        }
        Ok(SyntaxRules { rules, env: form.env, data: reader.data, shapes })
    }

    /// The procedure is made at once and at the top level, since nothing around it has run yet.
    fn procedure_macro(
        &mut self,
        form: &Use,
        parameters: &[Syntax],
        body: &[Syntax],
    ) -> Result<Value> {
        let globals = form.env.globals;
        let procedure =
            self.run(globals, |x| x.curried(parameters, body, Env::global(globals), form.span))?;
        if !is_procedure(&self.m.heap, procedure) {
            return Err(form.error("needs a procedure"));
        }
        Ok(self.m.heap.alloc(Object::Macro(Macro::Procedure(procedure))))
    }
}

pub(super) fn define_syntax(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let [keyword, spec] = form.operands[..] else {
        return Err(form.error("needs a name and its rules"));
    };
    check_statement(form)?;
    let transformer = x.transformer(form, spec, form.env)?;
    x.declare_macro(keyword, transformer, form.env).and(Ok(Vec::new()))
}

pub(super) fn define_macro(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let [target, body @ ..] = &form.operands[..] else { return Err(form.error("needs a name")) };
    check_statement(form)?;
    let (keyword, parameters) = x.heading(*target)?;
    let transformer = x.procedure_macro(form, &parameters, body)?;
    x.declare_macro(keyword, transformer, form.env).and(Ok(Vec::new()))
}

/// A macro is defined before anything runs, so no test can decide whether it is.
fn check_statement(form: &Use) -> Result<()> {
    if form.is_statement {
        Ok(())
    } else {
        Err(form.error("must stand at the top level or in a body"))
    }
}

pub(super) fn let_syntax(x: &mut Expander, form: &Use, is_recursive: bool) -> Result<Expr> {
    let (bindings, body) = x.bindings_and_body(form, &form.operands)?;
    x.block(&[], form.env, form.span, |x, inner| {
        for binding in bindings {
            let env = if is_recursive { inner } else { form.env };
            let transformer = x.transformer(form, binding.value, env)?;
            x.declare_macro(binding.name, transformer, inner)?;
        }
        x.sequence(body, inner, form.span)
    })
}

pub(super) fn stray_transformer(_: &mut Expander, form: &Use) -> Result<Expr> {
    Err(form.error("is not an expression").help("give it a name with define-syntax"))
}

pub(super) fn syntax_error(x: &mut Expander, form: &Use) -> Result<Expr> {
    let mut words = Vec::new();
    for (position, operand) in form.operands.iter().enumerate() {
        let style = if position == 0 { Style::Display } else { Style::Write };
        words.push(printer::text(x.m, operand.datum, style)?);
    }
    Err(Kind::SYNTAX.error(words.join(" ")))
}
