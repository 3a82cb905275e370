//! Other rules of evaluation: dynamic scope and lazy order.
//!
//! Each is a pass that rewrites the user's core forms before they are resolved, wrapping some of
//! them in a [`Rule`]. `evaluator/rules/` says what each of those does. The library's code is never
//! rewritten, and a program under the ordinary rules meets none of this.

mod dynamic;
mod lazy;

use crate::{Cell, Expr, Form, FrameId, Language, Machine, Symbol};

/// The variable in which a call's frame holds its parent under dynamic scope. It is the last.
pub(crate) const PARENT: &str = "%parent";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    pub scope: Scope,
    pub order: Order,
}

/// Where a procedure finds the names that it does not declare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// Where it was made.
    #[default]
    Lexical,
    /// Where it was called.
    Dynamic,
}

/// When an argument is evaluated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// Before the call.
    #[default]
    Applicative,
    /// When its value is first needed.
    Lazy,
}

/// What a `Form::Rule` does with its one part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    // Dynamic scope.
    /// Evaluates it with no frame in sight but the global one.
    TopLevel,
    /// Evaluates it with the frame that has just been made in front of the caller's.
    Extend,
    /// It is a `Lambda`, whose closure is to keep the frames that are in sight now.
    Keep,
    /// As `Extend`, but in front of the frames that the running closure kept.
    ExtendKept,
    /// Looks for `name` in the callers' frames. If none has it, the part finds the global.
    LookUp {
        name: Symbol,
        /// Whether lexical scope would have found it in an enclosing procedure.
        is_enclosed: bool,
    },
    /// Gives its value to the nearest variable that is named as this global is, or else to that.
    Assign(Cell),

    // Lazy order.
    /// Makes a thunk of it.
    Delay,
    /// It is the operand at this position of a call: `Delay`, unless the call is of a built-in.
    DelayArgument(usize),
    /// If it gives a thunk, gives that thunk's value.
    Force,
    /// It is a procedure's result: `Force`, unless that goes to an `Unforced`.
    ForceIfNeeded,
    /// It is a call whose result may be a thunk.
    Unforced,
}

impl Rule {
    pub fn around<L: Language>(self, part: Expr<L>) -> Expr<L> {
        let span = part.span;
        Form::Rule(self, Box::new(part)).at(span)
    }

    /// As `around`, for a form that is already in its place.
    fn wrap<L: Language>(self, expr: &mut Expr<L>) {
        *expr = self.around(take(expr));
    }
}

impl<L: Language> Machine<L> {
    /// Makes a top-level piece of the user's program follow `Language::rules`.
    pub fn apply_rules(&mut self, mut program: Expr<L>, globals: FrameId) -> Expr<L> {
        let Rules { scope, order } = self.language.rules();
        if order == Order::Lazy {
            lazy::rewrite(&mut program);
        }
        if scope == Scope::Dynamic {
            dynamic::rewrite(self, &mut program, globals);
        }
        program
    }

    /// How a rule appears in `--show core`.
    pub(crate) fn rule_text(&self, rule: Rule) -> String {
        match rule {
            Rule::Assign(cell) => {
                return format!("assign-nearest {}", &self.symbols[self.cell_name(cell)]);
            }
            Rule::TopLevel => "top-level",
            Rule::Extend => "extend-caller",
            Rule::Keep => "keep-frames",
            Rule::ExtendKept => "extend-kept",
            Rule::LookUp { .. } => "look-up",
            Rule::Delay => "delay",
            Rule::DelayArgument(_) => "delay-argument",
            Rule::Force => "force",
            Rule::ForceIfNeeded => "force-if-needed",
            Rule::Unforced => "unforced",
        }
        .to_owned()
    }
}

/// Moves a form out of its place, which must then be filled again.
fn take<L: Language>(expr: &mut Expr<L>) -> Expr<L> {
    std::mem::replace(&mut expr.form, Form::Break).at(expr.span)
}
