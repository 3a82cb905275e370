//! `ast`: hands the parser's tree to `library/ast.py`, which makes Python's nodes of it.

mod expressions;
mod shape;
mod statements;

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Origin, Span};

use self::shape::{Shape, Shaped, unplaced};
use super::Module;
use crate::prelude::*;
use crate::runtime::types::complex::new_imaginary;
use crate::runtime::types::list::new_list;
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::{self, ast::Literal};

pub(super) static MODULE: Module = Module {
    functions: &[&[Primitive::new("_parse", 3..=3, "Source text as nested tuples.", parse)]],
    source: include_str!("../../../../library/ast.py"),
    ..Module::named("ast")
};

/// Roughly how much larger the tuples are than their text.
const BYTES_PER_BYTE: usize = 256;

fn parse(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (Some(text), Some(name)) = (text_of(m, args[0]), text_of(m, args[1])) else {
        return Err(type_error("parse() takes its source and its file name as strings"));
    };
    let (text, name) = (text.to_owned(), name.to_owned());
    m.charge(text.len())?;
    m.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    let source = m.add_source(&name, &text, Origin::Program)?;
    let shape = if args[2] == Value::True {
        unplaced("Expression", [syntax::parse_expression(&text, source)?.shape()])
    } else {
        unplaced("Module", [syntax::parse_module(&text, source)?.shape(), Shape::List(vec![])])
    };
    let later_lines = text.match_indices('\n').map(|(newline, _)| newline + 1);
    to_value(m, &shape, &[0].into_iter().chain(later_lines).collect::<Vec<_>>())
}

/// A node becomes `(kind, place, field, ...)`. The parser has bounded the depth.
fn to_value(m: &mut Machine, shape: &Shape, line_starts: &[usize]) -> Result<Value> {
    let mut all = |shapes: &[Shape]| -> Result<Vec<Value>> {
        shapes.iter().map(|shape| deeper(|| to_value(m, shape, line_starts))).collect()
    };
    match shape {
        Shape::Node { kind, span, fields } => {
            let fields = all(fields)?;
            let place = span.map_or(vec![], |span| place(span, line_starts));
            let head = vec![new_str(m, kind), new_tuple(m, &place)];
            Ok(new_tuple(m, &[head, fields].concat()))
        }
        Shape::List(items) => all(items).map(|items| new_list(m, items)),
        Shape::Constant(literal) => constant(m, literal),
        Shape::Unsupported(feature) => Err(not_supported(feature)),
    }
}

/// The line and column of its start, then of its end. Python counts these columns in bytes.
fn place(span: Span, line_starts: &[usize]) -> Vec<Value> {
    let line_and_column = |offset: usize| {
        let line = line_starts.partition_point(|&start| start <= offset);
        [line, offset - line_starts[line - 1]].map(|number| Value::Int(number as i64))
    };
    [span.bytes().start, span.bytes().end].into_iter().flat_map(line_and_column).collect()
}

fn constant(m: &mut Machine, literal: &Literal) -> Result<Value> {
    Ok(match literal {
        Literal::None => Value::Nothing,
        Literal::Ellipsis => m.language.ellipsis,
        Literal::Bool(truth) => (*truth).into(),
        Literal::Int(integer) => m.heap.integer(integer.clone()),
        Literal::Float(float) => (*float).into(),
        Literal::Imaginary(part) => new_imaginary(m, *part),
        Literal::Str(text) => new_str(m, text),
        Literal::Bytes(_) => return Err(not_supported("bytes")),
    })
}
