//! The shapes of statements and patterns.

use evalapply_shared::Span;
use evalapply_shared::nesting::deeper;

use super::expressions::split_arguments;
use super::shape::{NONE, Shape, Shaped, integer, list, node, unplaced, unzipped};
use crate::syntax::ast::*;

impl Shaped for Stmt {
    fn shape(&self) -> Shape {
        deeper(|| statement_node(self))
    }
}

fn statement_node(whole: &Stmt) -> Shape {
    use StmtKind::*;
    let (kind, fields) = match &whole.kind {
        Expr(value) => ("Expr", vec![value.shape()]),
        Assign { targets, value } => ("Assign", vec![targets.shape(), value.shape()]),
        AugmentedAssign { target, operator, value } => {
            ("AugAssign", vec![target.shape(), operator.shape(), value.shape()])
        }
        AnnotatedAssign { target, annotation, value } => {
            let is_simple = integer(matches!(target.kind, ExprKind::Name(_)).into());
            ("AnnAssign", vec![target.shape(), annotation.shape(), value.shape(), is_simple])
        }
        Print { .. } => return Shape::Unsupported("a node for `print` without brackets"),
        Delete(targets) => ("Delete", vec![targets.shape()]),
        Pass => ("Pass", vec![]),
        Break => ("Break", vec![]),
        Continue => ("Continue", vec![]),
        Return(value) => ("Return", vec![value.shape()]),
        Raise { exception, cause } => ("Raise", vec![exception.shape(), cause.shape()]),
        Assert { test, message } => ("Assert", vec![test.shape(), message.shape()]),
        Global(names) => ("Global", vec![names.shape()]),
        Nonlocal(names) => ("Nonlocal", vec![names.shape()]),
        Import(names) => ("Import", vec![names.shape()]),
        ImportFrom { level, module, names } => {
            let everything = || list(["*"], |star| node("alias", whole.span, [star.shape()]));
            let names = names.as_deref().map_or_else(everything, Shaped::shape);
            ("ImportFrom", vec![module.shape(), names, integer(*level as i64)])
        }
        If { branches, otherwise } => return conditional(branches, otherwise, whole.span),
        While { test, body, otherwise } => {
            ("While", vec![test.shape(), body.shape(), otherwise.shape()])
        }
        For { target, iterable, body, otherwise } => {
            ("For", vec![target.shape(), iterable.shape(), body.shape(), otherwise.shape()])
        }
        Try { body, handlers, otherwise, finally } => {
            ("Try", vec![body.shape(), handlers.shape(), otherwise.shape(), finally.shape()])
        }
        With { items, body } => ("With", vec![items.shape(), body.shape()]),
        Match { subject, cases } => ("Match", vec![subject.shape(), cases.shape()]),
        Def(function) => return function_node(function, whole.span),
        Class(class) => return class_node(class, whole.span),
    };
    Shape::Node { kind, span: Some(whole.span), fields }
}

/// Python puts each `elif` inside the branch before it. There may be any number of them, so they
/// are left flat here, to keep this tree shallow.
fn conditional(branches: &[Branch], otherwise: &Block, whole: Span) -> Shape {
    let branches = list(branches.iter().enumerate(), |(position, Branch { test, body })| {
        let span = if position == 0 { whole } else { test.span.to(whole) };
        node("If", span, [test.shape(), body.shape()])
    });
    unplaced("branches", [branches, otherwise.shape()])
}

fn function_node(function: &Function, whole: Span) -> Shape {
    let Function { decorators, name, parameters, returns, body } = function;
    let fields =
        [name.shape(), parameters.shape(), body.shape(), decorators.shape(), returns.shape()];
    node("FunctionDef", without_decorators(whole, decorators, name), fields)
}

fn class_node(Class { decorators, name, bases, body }: &Class, whole: Span) -> Shape {
    let [bases, keywords] = split_arguments(bases);
    let fields = [name.shape(), bases, keywords, body.shape(), decorators.shape()];
    node("ClassDef", without_decorators(whole, decorators, name), fields)
}

fn without_decorators(whole: Span, decorators: &[Expr], name: &Identifier) -> Span {
    if decorators.is_empty() { whole } else { name.span.to(whole) }
}

impl Shaped for Alias {
    fn shape(&self) -> Shape {
        let span = self.name.span.to(self.rename.as_ref().unwrap_or(&self.name).span);
        node("alias", span, [self.name.shape(), self.rename.shape()])
    }
}

impl Shaped for Handler {
    fn shape(&self) -> Shape {
        let span = self.body.last().map_or(self.span, |last| self.span.to(last.span));
        node("ExceptHandler", span, [self.class.shape(), self.name.shape(), self.body.shape()])
    }
}

impl Shaped for WithItem {
    fn shape(&self) -> Shape {
        unplaced("withitem", [self.manager.shape(), self.target.shape()])
    }
}

impl Shaped for Case {
    fn shape(&self) -> Shape {
        unplaced("match_case", [self.pattern.shape(), self.guard.shape(), self.body.shape()])
    }
}

impl Shaped for Pattern {
    fn shape(&self) -> Shape {
        deeper(|| pattern_node(self))
    }
}

fn pattern_node(whole: &Pattern) -> Shape {
    use PatternKind::*;
    let (kind, fields) = match &whole.kind {
        Wildcard => ("MatchAs", vec![]),
        Capture(name) => ("MatchAs", vec![NONE, name.shape()]),
        As { pattern, name } => ("MatchAs", vec![pattern.shape(), name.shape()]),
        Value(value) => match &value.kind {
            ExprKind::Literal(only @ (Literal::None | Literal::Bool(_))) => {
                ("MatchSingleton", vec![Shape::Constant(only.clone())])
            }
            _ => ("MatchValue", vec![value.shape()]),
        },
        Sequence(items) => ("MatchSequence", vec![items.shape()]),
        Star(name) => ("MatchStar", vec![name.shape()]),
        Mapping { entries, rest } => {
            let [keys, patterns] = unzipped(entries);
            ("MatchMapping", vec![keys, patterns, rest.shape()])
        }
        Class { class, positional, keywords } => {
            let [names, patterns] = unzipped(keywords);
            ("MatchClass", vec![class.shape(), positional.shape(), names, patterns])
        }
        Or(alternatives) => ("MatchOr", vec![alternatives.shape()]),
    };
    Shape::Node { kind, span: Some(whole.span), fields }
}
