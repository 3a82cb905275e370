//! The pass for lazy order, or call by need.
//!
//! ```text
//! (f (g 1))            (call (force f) (delay-argument (call (force g) 1)))
//! (let ((x (g 1))) …)  (let (x) (delay (call (force g) 1)) …)
//! (if x y z)           (if (force x) (force-if-needed y) (force-if-needed z))
//! (define w (f 1))     (define w (unforced (call (force f) 1)))
//! ```
//!
//! A thunk is kept only in a variable, so reading one is the only place to force it. What the pass
//! works out is the [`Demand`] on each form.

use super::Rule;
use crate::forms::parts_mut;
use crate::nesting::deeper;
use crate::{Block, Expr, Form, Language, Name, Variable};

/// Whether whatever waits for a form can make do with a thunk.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    /// It needs the value: it is a test, a call, or the prompt.
    Value,
    /// It only stores the result, or drops it.
    None,
    /// It is a procedure's caller, which is not known until the program runs.
    Unknown,
}

pub(super) fn rewrite<L: Language>(program: &mut Expr<L>) {
    Pass::default().form(program, Demand::Value);
}

#[derive(Default)]
struct Pass {
    /// The front end's temporaries. They always hold values, and no thunk may mention them.
    scratch: Vec<Name>,
}

impl Pass {
    fn form<L: Language>(&mut self, expr: &mut Expr<L>, demand: Demand) {
        deeper(|| self.parts(&mut expr.form, demand));
        match (&expr.form, demand) {
            (Form::Variable(_), _) if self.is_ready(expr) => {}
            (Form::Variable(_), Demand::Value) => Rule::Force.wrap(expr),
            (Form::Variable(_), Demand::Unknown) => Rule::ForceIfNeeded.wrap(expr),
            (Form::Call(_), Demand::None) => Rule::Unforced.wrap(expr),
            _ => {}
        }
    }

    /// A part in tail position is under the same demand as the whole.
    fn parts<L: Language>(&mut self, form: &mut Form<L>, demand: Demand) {
        match form {
            Form::Define(_, value) | Form::Assign(_, value) => self.form(value, Demand::None),
            Form::If(test, then, otherwise) => {
                self.form(test, Demand::Value);
                self.form(then, demand);
                self.form(otherwise, demand);
            }
            Form::And(test, rest) | Form::Or(test, rest) => {
                self.form(test, Demand::Value);
                self.form(rest, demand);
            }
            Form::Sequence(steps) => {
                let Some((last, others)) = steps.split_last_mut() else { return };
                others.iter_mut().for_each(|step| self.form(step, Demand::None));
                self.form(last, demand);
            }
            Form::Lambda(lambda) => self.form(&mut lambda.body, Demand::Unknown),
            Form::Let(block) => {
                for (name, value) in &mut block.bindings {
                    if block.purpose == Block::Scratch {
                        self.form(value, Demand::Value);
                        self.scratch.push(*name);
                    } else {
                        self.delay(value, Rule::Delay);
                    }
                }
                self.form(&mut block.body, demand);
            }
            Form::Call(parts) => {
                let Some((procedure, operands)) = parts.split_first_mut() else { return };
                self.form(procedure, Demand::Value);
                for (position, operand) in operands.iter_mut().enumerate() {
                    self.delay(operand, Rule::DelayArgument(position));
                }
            }
            other => parts_mut(other).into_iter().for_each(|part| self.form(part, Demand::Value)),
        }
    }

    /// A thunk is forced only for its value, so it never gives another thunk.
    fn delay<L: Language>(&mut self, expr: &mut Expr<L>, rule: Rule) {
        self.form(expr, Demand::Value);
        if !self.is_ready(expr) {
            rule.wrap(expr);
        }
    }

    /// Whether the form does no work, and gives the same value whenever it is evaluated.
    fn is_ready<L: Language>(&self, expr: &Expr<L>) -> bool {
        match expr.form {
            Form::Constant(_) | Form::Lambda(_) | Form::Rule(Rule::Keep, _) => true,
            Form::Variable(Variable::Named(name)) => name.mark != 0 && self.scratch.contains(&name),
            _ => false,
        }
    }
}
