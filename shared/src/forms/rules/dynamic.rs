//! The pass for dynamic scope.
//!
//! ```text
//! (lambda (x) (+ x a))   (lambda (x) (extend-caller (call (look-up +) x (look-up a))))
//! (lambda () (set! a 1)) (lambda () (extend-caller (assign-nearest a 1)))
//! ```
//!
//! A procedure's own variables are where they always were, so the resolver still finds those. It is
//! the free ones that nobody can place before the program runs.

use rustc_hash::FxHashMap;

use super::{PARENT, Rule, take};
use crate::forms::parts_mut;
use crate::nesting::deeper;
use crate::{
    Block, Expr, Form, FrameId, Lambda, Language, Let, Machine, Name, Symbol, Value, Variable,
};

pub(super) fn rewrite<L: Language>(m: &mut Machine<L>, program: &mut Expr<L>, globals: FrameId) {
    let (declared, own_from, disguises) = Default::default();
    Pass { m, globals, declared, own_from, disguises }.form(program);
    Rule::TopLevel.wrap(program);
}

struct Pass<'m, L: Language> {
    m: &'m mut Machine<L>,
    globals: FrameId,
    /// The variables of the procedures and blocks around the form in hand, innermost last.
    declared: Vec<Name>,
    /// Where those of the innermost procedure start. `None` outside any procedure.
    own_from: Option<usize>,
    /// See `Pass::disguise`.
    disguises: FxHashMap<Symbol, Symbol>,
}

impl<L: Language> Pass<'_, L> {
    fn form(&mut self, expr: &mut Expr<L>) {
        self.open_named_loop(expr);
        deeper(|| self.parts(&mut expr.form));
        match &mut expr.form {
            &mut Form::Variable(Variable::Named(free)) if self.is_free(free) => {
                let (name, is_enclosed) = (free.symbol, self.declared.contains(&free));
                expr.form = Form::Variable(Variable::Global(self.m.cell(self.globals, name)));
                Rule::LookUp { name, is_enclosed }.wrap(expr);
            }
            // Unbinding a variable is one more way of changing it.
            Form::Define(_, value) if !matches!(value.form, Form::Constant(Value::Unbound)) => {}
            Form::Assign(Variable::Named(name), value)
            | Form::Define(Variable::Named(name), value)
                if self.is_free(*name) =>
            {
                let rule = Rule::Assign(self.m.cell(self.globals, name.symbol));
                expr.form = Form::Rule(rule, Box::new(take(value)));
            }
            _ => {}
        }
        names_mut(&mut expr.form).into_iter().for_each(|name| self.disguise(name));
    }

    fn parts(&mut self, form: &mut Form<L>) {
        match form {
            Form::Lambda(lambda) => {
                let outer = self.own_from.replace(self.declared.len());
                self.procedure(lambda, Rule::Extend);
                self.own_from = outer;
            }
            // It only puts off an expression, which means what it would have meant on the spot.
            Form::Rule(Rule::Keep, kept) => {
                if let Form::Lambda(lambda) = &mut kept.form {
                    self.procedure(lambda, Rule::ExtendKept);
                }
            }
            Form::Let(block) if block.purpose != Block::Scratch => {
                block.bindings.iter_mut().for_each(|(_, value)| self.form(value));
                let names = block.bindings.iter().map(|(name, _)| name).chain(&block.locals);
                self.body(names, &mut block.body, Rule::Extend);
            }
            other => parts_mut(other).into_iter().for_each(|part| self.form(part)),
        }
    }

    fn procedure(&mut self, lambda: &mut Lambda<L>, rule: Rule) {
        lambda.locals.push(self.m.symbols.intern(PARENT).into());
        self.body(lambda.parameters.iter().chain(&lambda.locals), &mut lambda.body, rule);
    }

    fn body<'a>(&mut self, names: impl Iterator<Item = &'a Name>, body: &mut Expr<L>, rule: Rule) {
        let outer = self.declared.len();
        self.declared.extend(names);
        self.form(body);
        self.declared.truncate(outer);
        rule.wrap(body);
    }

    /// A name that the user did not write, such as a macro's temporary, keeps its lexical meaning.
    fn is_free(&self, name: Name) -> bool {
        let is_users = name.mark == 0 && !L::LEXICAL_NAMES.contains(&name.symbol);
        is_users && self.own_from.is_some_and(|own| !self.declared[own..].contains(&name))
    }

    /// Frames do not know the marks of their names. So a marked name gets a symbol that is spelt
    /// the same but equals no other, and a search for the user's name passes it by.
    fn disguise(&mut self, name: &mut Name) {
        if name.mark != 0 {
            let symbols = &mut self.m.symbols;
            let disguise = || symbols.uninterned(&symbols.spelling(name.symbol));
            name.symbol = *self.disguises.entry(name.symbol).or_insert_with(disguise);
        }
    }

    /// `build::named_loop` calls `loop` from outside its block, where it could not find itself. So
    /// the call moves inside:
    /// `(let ((t value) …) (let () (define loop …) (loop t …)))`.
    fn open_named_loop(&mut self, expr: &mut Expr<L>) {
        let span = expr.span;
        let Form::Call(parts) = &mut expr.form else { return };
        let Some((block, operands)) = parts.split_first_mut() else { return };
        let Form::Let(naming) = &mut block.form else { return };
        let (Block::Loop, Form::Sequence(steps)) = (naming.purpose, &mut naming.body.form) else {
            return;
        };
        let Some(procedure) = steps.last_mut() else { return };
        naming.purpose = Block::Plain;
        let symbol = self.m.symbols.intern("%value");
        let (mut bindings, mut call) = (Vec::new(), vec![take(procedure)]);
        for (operand, mark) in operands.iter_mut().zip(1..) {
            if let Form::Rule(rule @ Rule::DelayArgument(_), _) = &mut operand.form {
                *rule = Rule::Delay;
            }
            let temporary = Name { symbol, mark };
            call.push(Form::Variable(temporary.into()).at(operand.span));
            bindings.push((temporary, take(operand)));
        }
        *procedure = Form::Call(call).at(span);
        let outer =
            Let { bindings, locals: Vec::new(), purpose: Block::Scratch, body: take(block) };
        expr.form = Form::Let(Box::new(outer));
    }
}

/// The names that a form itself declares or uses, leaving aside those of its parts.
fn names_mut<L: Language>(form: &mut Form<L>) -> Vec<&mut Name> {
    match form {
        Form::Variable(Variable::Named(name))
        | Form::Define(Variable::Named(name), _)
        | Form::Assign(Variable::Named(name), _)
        | Form::For { item: Variable::Named(name), .. }
        | Form::Try { caught: name, .. } => vec![name],
        Form::Lambda(lambda) => lambda.parameters.iter_mut().chain(&mut lambda.locals).collect(),
        Form::Rule(Rule::Keep, kept) => names_mut(&mut kept.form),
        Form::Let(block) => {
            block.bindings.iter_mut().map(|(name, _)| name).chain(&mut block.locals).collect()
        }
        _ => vec![],
    }
}
