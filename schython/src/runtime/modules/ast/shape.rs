//! A tree with Python's kinds of node, whose fields are in the order that `library/ast.py` lists.

use evalapply_shared::Span;

use crate::syntax::ast::{Identifier, Literal};

pub(super) enum Shape {
    Node { kind: &'static str, span: Option<Span>, fields: Vec<Shape> },
    List(Vec<Shape>),
    Constant(Literal),
    Unsupported(&'static str),
}

pub(super) const NONE: Shape = Shape::Constant(Literal::None);

pub(super) fn node<const N: usize>(kind: &'static str, span: Span, fields: [Shape; N]) -> Shape {
    Shape::Node { kind, span: Some(span), fields: fields.into() }
}

/// A node of a kind that has no line number.
pub(super) fn unplaced<const N: usize>(kind: &'static str, fields: [Shape; N]) -> Shape {
    Shape::Node { kind, span: None, fields: fields.into() }
}

pub(super) fn list<T>(items: impl IntoIterator<Item = T>, shape: impl FnMut(T) -> Shape) -> Shape {
    Shape::List(items.into_iter().map(shape).collect())
}

/// A list of the first of each pair, and a list of the second.
pub(super) fn unzipped(pairs: &[(impl Shaped, impl Shaped)]) -> [Shape; 2] {
    [list(pairs, |pair| pair.0.shape()), list(pairs, |pair| pair.1.shape())]
}

pub(super) fn integer(number: i64) -> Shape {
    Shape::Constant(Literal::Int(number.into()))
}

pub(super) trait Shaped {
    fn shape(&self) -> Shape;
}

impl<T: Shaped> Shaped for [T] {
    fn shape(&self) -> Shape {
        list(self, T::shape)
    }
}

impl<T: Shaped> Shaped for Option<T> {
    fn shape(&self) -> Shape {
        self.as_ref().map_or(NONE, T::shape)
    }
}

impl<T: Shaped> Shaped for Box<T> {
    fn shape(&self) -> Shape {
        T::shape(self)
    }
}

impl Shaped for str {
    fn shape(&self) -> Shape {
        Shape::Constant(Literal::Str(self.into()))
    }
}

impl Shaped for Identifier {
    fn shape(&self) -> Shape {
        self.name.shape()
    }
}
