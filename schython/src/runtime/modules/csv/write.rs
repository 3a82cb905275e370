//! `csv.writer`: makes a line of each row, quoting the fields that need it.

use super::{Dialect, Quoting};
use crate::prelude::*;
use crate::runtime::model::lookup::special;
use crate::runtime::model::object::{Native, native, new_native};
use crate::runtime::protocol::{iteration, text};
use crate::runtime::types::str::Builder;
use crate::runtime::types::str::classes::Listed;

#[derive(Clone, Copy)]
struct Writer {
    /// The file's `write` method.
    write: Value,
    dialect: Dialect,
}

impl Native for Writer {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.write);
        self.dialect.trace(tracer);
    }
}

static WRITER: TypeSpec = TypeSpec {
    methods: &[&[
        Primitive::new("writerow", 2..=2, "w.writerow(fields): writes one line.", write_row),
        Primitive::new("writerows", 2..=2, "w.writerows(rows): writes a line each.", |m, args| {
            iteration::for_each(m, args[1], |m, row| write_row(m, &[args[0], row]).map(drop))
                .and(Ok(Value::Nothing))
        }),
    ]],
    getters: &[Primitive::new("dialect", 1..=1, "Its options.", |m, args| {
        Ok(native::<Writer>(m, args[0])?.dialect.source)
    })],
    ..TypeSpec::named("_csv.writer")
};

pub(super) fn new(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let dialect = Dialect::new(m, args[1], args[2])?;
    Ok(new_native(m, &WRITER, Writer { write: args[0], dialect }))
}

fn write_row(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Writer { write, dialect } = *native(m, args[0])?;
    if !iteration::is_iterable(m, args[1]) {
        return Err(dialect.error(m, &format!("iterable expected, not {}", type_name(m, args[1]))));
    }
    let (fields, mut line) = (iteration::collect(m, args[1])?, Builder::default());
    let line_end = text_of(m, dialect.line_end).unwrap_or_default().to_owned();
    for (position, &field) in fields.iter().enumerate() {
        m.charge(1)?;
        if position > 0 {
            line.push_char(m, dialect.delimiter)?;
        }
        write_field(m, &mut line, field, &dialect, &line_end)?;
    }
    // A blank line would read back as a row with no fields.
    if line.is_empty() && !fields.is_empty() {
        match dialect.quote.filter(|_| dialect.quoting != Quoting::None) {
            Some(quote) => line.repeat(m, quote, 2)?,
            None => return Err(dialect.error(m, "single empty field record must be quoted")),
        }
    }
    line.push(m, &line_end)?;
    let line = line.finish(m);
    m.call(write, &[line])
}

fn write_field(
    m: &mut Machine,
    line: &mut Builder,
    field: Value,
    dialect: &Dialect,
    line_end: &str,
) -> Result<()> {
    let text = match text_of(m, field) {
        Some(text) => text.to_owned(),
        None if field == Value::Nothing => String::new(),
        None => text::str(m, field)?,
    };
    m.work(text.len() + line_end.len())?;
    let line_end = Listed::new(line_end, text.len());
    let is_separator = |character| character == dialect.delimiter || line_end.contains(character);
    let is_doubled = |character| Some(character) == dialect.quote && dialect.doubles_quotes;
    let is_quoted = match dialect.quoting {
        Quoting::None => false,
        Quoting::All => true,
        Quoting::NonNumeric if special(m, field, names::FLOAT).is_none() => true,
        _ => text.contains(|character| is_separator(character) || is_doubled(character)),
    };
    let quote = dialect.quote.filter(|_| is_quoted);
    quote.map_or(Ok(()), |quote| line.push_char(m, quote))?;
    for character in text.chars() {
        let is_special = [dialect.quote, dialect.escape].contains(&Some(character));
        if is_quoted && is_doubled(character) {
            line.push_char(m, character)?;
        } else if is_special || (!is_quoted && is_separator(character)) {
            let missing = || dialect.error(m, "need to escape, but no escapechar set");
            let escape = dialect.escape.ok_or_else(missing)?;
            line.push_char(m, escape)?;
        }
        line.push_char(m, character)?;
    }
    quote.map_or(Ok(()), |quote| line.push_char(m, quote))
}
