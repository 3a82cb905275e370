//! The `csv` module: readers and writers of rows, and the dialect that they follow.

mod read;
mod write;

use super::Module;
use crate::prelude::*;
use crate::runtime::model::attribute;
use crate::runtime::protocol::items;

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new("_reader", 3..=3, "_reader(lines, dialect, error class)", read::new),
        Primitive::new("_writer", 3..=3, "_writer(write, dialect, error class)", write::new),
    ]],
    source: include_str!("../../../../library/csv.py"),
    ..Module::named("csv")
};

#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    Minimal,
    All,
    NonNumeric,
    None,
}

#[derive(Clone, Copy)]
struct Dialect {
    /// The object that these options were read from.
    source: Value,
    error_class: Value,
    delimiter: char,
    quote: Option<char>,
    escape: Option<char>,
    line_end: Value,
    quoting: Quoting,
    doubles_quotes: bool,
    skips_initial_space: bool,
    is_strict: bool,
}

impl Dialect {
    fn new(m: &mut Machine, source: Value, error_class: Value) -> Result<Dialect> {
        let flag = |m: &mut Machine, name| {
            attribute::named(m, source, name).and_then(|flag| m.is_true(flag))
        };
        let quoting = attribute::named(m, source, "quoting")?;
        let dialect = Dialect {
            source,
            error_class,
            delimiter: character(m, source, "delimiter")?
                .ok_or_else(|| type_error("\"delimiter\" must be string, not NoneType"))?,
            quote: character(m, source, "quotechar")?,
            escape: character(m, source, "escapechar")?,
            line_end: attribute::named(m, source, "lineterminator")?,
            quoting: match items::try_integer(m, quoting)? {
                Some(Value::Int(0)) => Quoting::Minimal,
                Some(Value::Int(1)) => Quoting::All,
                Some(Value::Int(2)) => Quoting::NonNumeric,
                Some(Value::Int(3)) => Quoting::None,
                _ => return Err(type_error("bad \"quoting\" value")),
            },
            doubles_quotes: flag(m, "doublequote")?,
            skips_initial_space: flag(m, "skipinitialspace")?,
            is_strict: flag(m, "strict")?,
        };
        if text_of(m, dialect.line_end).is_none() {
            return Err(type_error("\"lineterminator\" must be a string"));
        } else if dialect.quote.is_none() && dialect.quoting != Quoting::None {
            return Err(type_error("quotechar must be set if quoting enabled"));
        }
        Ok(dialect)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.source, self.error_class, self.line_end]);
    }

    fn error(&self, m: &mut Machine, message: &str) -> Error {
        let message = new_str(m, message);
        errors::of_class(m, self.error_class, &[message])
    }
}

fn character(m: &mut Machine, dialect: Value, name: &str) -> Result<Option<char>> {
    let value = attribute::named(m, dialect, name)?;
    match text_of(m, value).map(str::parse) {
        None if value == Value::Nothing => Ok(None),
        None => Err(type_error(format!("\"{name}\" must be string, not {}", type_name(m, value)))),
        Some(Ok(character)) => Ok(Some(character)),
        Some(Err(_)) => Err(type_error(format!("\"{name}\" must be a 1-character string"))),
    }
}
