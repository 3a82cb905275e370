//! `__traceback__`: an exception's trace, seen as a chain of objects from the outermost call in.

use std::rc::Rc;

use evalapply_shared::{SourceId, Trace, TraceEntry};

use super::data;
use crate::prelude::*;
use crate::runtime::model::object::{Native, as_native, native, new_native};
use crate::runtime::types::code;
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::{self, ast::ExprKind};

/// Stands for the last of `count` entries. It serves as that call's frame too.
#[derive(Clone)]
struct Traceback {
    trace: Rc<Trace>,
    count: usize,
}

impl Native for Traceback {}

pub(crate) static TRACEBACK: TypeSpec = TypeSpec {
    getters: &[
        Primitive::new("tb_lineno", 1..=1, "The line that the call had reached.", line),
        Primitive::new("tb_next", 1..=1, "The call that this one made, or None.", |m, args| {
            let Traceback { trace, count } = native::<Traceback>(m, args[0])?.clone();
            Ok(link(m, trace, count - 1))
        }),
        Primitive::new("tb_frame", 1..=1, "The call.", |m, args| {
            Ok(new_native(m, &FRAME, native::<Traceback>(m, args[0])?.clone()))
        }),
        Primitive::new("_excerpt", 1..=1, "Its line, marks for it, and its repeats.", excerpt),
    ],
    ..TypeSpec::named("traceback")
};

pub(crate) static FRAME: TypeSpec = TypeSpec {
    getters: &[
        Primitive::new("f_lineno", 1..=1, "The line that the call had reached.", line),
        Primitive::new("f_code", 1..=1, "The code that it was running.", |m, args| {
            let entry = entry(m, args)?;
            Ok(code::of_place(m, entry.procedure, entry.span))
        }),
    ],
    ..TypeSpec::named("frame")
};

pub(crate) fn of_exception(m: &mut Machine, exception: Value) -> Result<Value> {
    let trace = Rc::new(data(m, exception)?.trace.clone());
    Ok(link(m, trace.clone(), trace.entries().len()))
}

pub(super) fn to_trace(m: &Machine, traceback: Value) -> Result<Trace> {
    match as_native::<Traceback>(m, traceback) {
        Some(traceback) => Ok(Trace::clone(&traceback.trace)),
        None if traceback == Value::Nothing => Ok(Trace::default()),
        None => Err(type_error("__traceback__ must be a traceback or None")),
    }
}

fn link(m: &mut Machine, trace: Rc<Trace>, count: usize) -> Value {
    if count == 0 { Value::Nothing } else { new_native(m, &TRACEBACK, Traceback { trace, count }) }
}

fn entry(m: &Machine, args: &[Value]) -> Result<TraceEntry> {
    native(m, args[0]).map(|Traceback { trace, count }| trace.entries()[count - 1])
}

fn line(m: &mut Machine, args: &[Value]) -> Result<Value> {
    Ok(Value::Int(code::line_of(m, entry(m, args)?.span) as i64))
}

fn excerpt(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let TraceEntry { span, repeats, .. } = entry(m, args)?;
    let source = &m.sources[span.source];
    let (number, column) = source.line_and_column(span.start);
    let line = source.text.lines().nth(number - 1).unwrap_or_default().to_owned();
    let marks = " ".repeat(column - 1) + &marks(m.sources.text(span), span.source);
    let parts = [new_str(m, &line), new_str(m, &marks), Value::Int(repeats as i64)];
    Ok(new_tuple(m, &parts))
}

/// As in `~~^~~`: an operator or an index gets the carets, and its operands tildes.
fn marks(text: &str, source: SourceId) -> String {
    let first_line = text.lines().next().unwrap_or_default();
    let stressed = match syntax::parse_expression(first_line, source).as_ref().map(|it| &it.kind) {
        Ok(ExprKind::Binary { left, right, .. }) => {
            let (start, end) = (left.span.end as usize, right.span.start as usize);
            let between = first_line.get(start..end).unwrap_or_default();
            let sign = between.trim_start_matches([' ', ')']);
            let start = start + between.len() - sign.len();
            start..start + sign.trim_end_matches([' ', '(']).len()
        }
        Ok(ExprKind::Subscript { object, .. }) => object.span.end as usize..text.len(),
        _ => 0..text.len(),
    };
    first_line
        .char_indices()
        .map(|(at, _)| if stressed.contains(&at) { '^' } else { '~' })
        .collect()
}
