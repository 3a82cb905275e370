//! The core forms. Every front end lowers its programs to these, and evaluates nothing itself.

pub mod build;
mod code;
mod resolve;
mod rules;
mod show;

pub use code::Template;
pub(crate) use code::{Code, Node, NodeId, Scoping, TemplateId};
pub(crate) use rules::PARENT;
pub use rules::{Order, Rule, Rules, Scope};

use crate::nesting::{HAS_SMALL_STACK, deeper};
use crate::{Cell, Language, Span, Symbol, Value};

/// A core form, and the text that it came from.
pub struct Expr<L: Language> {
    pub form: Form<L>,
    pub span: Span,
}

type Part<L> = Box<Expr<L>>;

pub enum Form<L: Language> {
    Constant(Value),
    Variable(Variable),
    /// Gives a variable a value. To unbind one, define it as `Value::Unbound`.
    Define(Variable, Part<L>),
    /// Changes a variable. A global one must have a value already.
    Assign(Variable, Part<L>),
    /// The test, then the two branches.
    If(Part<L>, Part<L>, Part<L>),
    /// The first value if it is false, else the second.
    And(Part<L>, Part<L>),
    /// The first value if it is true, else the second.
    Or(Part<L>, Part<L>),
    Sequence(Vec<Expr<L>>),
    Lambda(Box<Lambda<L>>),
    Let(Box<Let<L>>),
    /// The procedure, then its arguments.
    Call(Vec<Expr<L>>),
    /// A method call: the receiver, then the arguments. `Language::select` finds the procedure.
    Send(L::Operator, Vec<Expr<L>>),
    /// Something built into the language's syntax, such as `a + b` or `a[i]`.
    Operation(L::Operator, Vec<Expr<L>>),
    /// `otherwise` runs when the loop ends without a `Break`, here and in `For`.
    While {
        test: Part<L>,
        body: Part<L>,
        otherwise: Part<L>,
    },
    /// `source` gives a generator, or an iterator that `Language::next` can advance.
    For {
        item: Variable,
        source: Part<L>,
        body: Part<L>,
        otherwise: Part<L>,
    },
    Break,
    Continue,
    Return(Part<L>),
    /// If `body` raises, runs `handler` with the error in the scratch variable `caught`.
    Try {
        body: Part<L>,
        caught: Name,
        handler: Part<L>,
    },
    /// Runs `cleanup` however `body` ends.
    Finally {
        body: Part<L>,
        cleanup: Part<L>,
    },
    Raise(Part<L>),
    /// Pauses the generator that is running.
    Yield(Part<L>),
    /// The part gives a generator. Yields all that it yields, and then gives its result.
    YieldFrom(Part<L>),
    /// Only under dynamic scope or lazy order: see `rules`.
    Rule(Rule, Part<L>),
}

pub struct Lambda<L: Language> {
    pub name: Option<Symbol>,
    pub parameters: Vec<Name>,
    /// The other variables of its frame, which start unbound.
    pub locals: Vec<Name>,
    pub signature: L::Signature,
    /// Whether a call gives a generator, which runs the body later.
    pub is_generator: bool,
    pub body: Expr<L>,
}

/// A new frame that is not a call's.
pub struct Let<L: Language> {
    /// Each value is computed outside the new frame.
    pub bindings: Vec<(Name, Expr<L>)>,
    pub locals: Vec<Name>,
    pub purpose: Block,
    pub body: Expr<L>,
}

/// What a [`Let`] is for. All are evaluated alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    Plain,
    /// Its variables are the front end's own temporaries, so no view shows its frame.
    Scratch,
    /// It gives a loop its name: see [`build::named_loop`].
    Loop,
}

/// `mark` tells apart variables that are spelt alike, such as a macro's `x` and its user's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub symbol: Symbol,
    pub mark: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// In the nearest frame that declares the name, else in the program's global frame.
    Named(Name),
    /// In one particular global frame, whatever is declared around.
    Global(Cell),
}

impl From<Symbol> for Name {
    fn from(symbol: Symbol) -> Name {
        Name { symbol, mark: 0 }
    }
}

impl From<Name> for Variable {
    fn from(name: Name) -> Variable {
        Variable::Named(name)
    }
}

impl<L: Language> Form<L> {
    pub fn at(self, span: Span) -> Expr<L> {
        Expr { form: self, span }
    }
}

impl<L: Language> Expr<L> {
    /// The forms directly inside this one, in the order in which they are written.
    pub fn parts(&self) -> Vec<&Expr<L>> {
        match &self.form {
            Form::Constant(_) | Form::Variable(_) | Form::Break | Form::Continue => vec![],
            Form::Define(_, a) | Form::Assign(_, a) | Form::Rule(_, a) => vec![a],
            Form::Return(a) | Form::Raise(a) | Form::Yield(a) | Form::YieldFrom(a) => vec![a],
            Form::And(a, b) | Form::Or(a, b) => vec![a, b],
            Form::If(test, then, otherwise) => vec![test, then, otherwise],
            Form::While { test, body, otherwise } => vec![test, body, otherwise],
            Form::For { source, body, otherwise, .. } => vec![source, body, otherwise],
            Form::Try { body, handler, .. } => vec![body, handler],
            Form::Finally { body, cleanup } => vec![body, cleanup],
            Form::Sequence(parts) | Form::Call(parts) => parts.iter().collect(),
            Form::Send(_, parts) | Form::Operation(_, parts) => parts.iter().collect(),
            Form::Lambda(lambda) => vec![&lambda.body],
            Form::Let(block) => {
                block.bindings.iter().map(|(_, value)| value).chain([&block.body]).collect()
            }
        }
    }
}

/// As `Expr::parts`, for a pass that changes them.
fn parts_mut<L: Language>(form: &mut Form<L>) -> Vec<&mut Expr<L>> {
    match form {
        Form::Constant(_) | Form::Variable(_) | Form::Break | Form::Continue => vec![],
        Form::Define(_, a) | Form::Assign(_, a) | Form::Rule(_, a) => vec![a],
        Form::Return(a) | Form::Raise(a) | Form::Yield(a) | Form::YieldFrom(a) => vec![a],
        Form::And(a, b) | Form::Or(a, b) => vec![a, b],
        Form::If(a, b, c) | Form::While { test: a, body: b, otherwise: c } => vec![a, b, c],
        Form::For { source, body, otherwise, .. } => vec![source, body, otherwise],
        Form::Try { body, handler: last, .. } | Form::Finally { body, cleanup: last } => {
            vec![body, last]
        }
        Form::Sequence(parts)
        | Form::Call(parts)
        | Form::Send(_, parts)
        | Form::Operation(_, parts) => parts.iter_mut().collect(),
        Form::Lambda(lambda) => vec![&mut lambda.body],
        Form::Let(block) => {
            block.bindings.iter_mut().map(|(_, value)| value).chain([&mut block.body]).collect()
        }
    }
}

impl<L: Language> Drop for Expr<L> {
    /// A long flat form, such as a `cond` of many clauses, lowers to a deep one.
    fn drop(&mut self) {
        let form = std::mem::replace(&mut self.form, Form::Break);
        if !HAS_SMALL_STACK {
            return deeper(|| drop(form));
        }
        let mut waiting = vec![form];
        while let Some(mut form) = waiting.pop() {
            let parts = parts_mut(&mut form).into_iter();
            waiting.extend(parts.map(|part| std::mem::replace(&mut part.form, Form::Break)));
        }
    }
}
