//! `csv.reader`: cuts lines into fields. A quoted field may run on over several lines.

use super::{Dialect, Quoting};
use crate::prelude::*;
use crate::runtime::model::object::{Native, native, native_mut, new_native};
use crate::runtime::model::spec::Core;
use crate::runtime::protocol::iteration;
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::str::Builder;

#[derive(Clone, Copy)]
struct Reader {
    lines: Value,
    dialect: Dialect,
    lines_read: i64,
}

impl Native for Reader {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.lines);
        self.dialect.trace(tracer);
    }
}

static READER: TypeSpec = TypeSpec {
    methods: &[&[
        Primitive::new("__iter__", 1..=1, "iter(a)", |_, args| Ok(args[0])),
        Primitive::new("__next__", 1..=1, "next(a)", next_row),
    ]],
    getters: &[
        Primitive::new("line_num", 1..=1, "How many lines it has read.", |m, args| {
            Ok(Value::Int(native::<Reader>(m, args[0])?.lines_read))
        }),
        Primitive::new("dialect", 1..=1, "Its options.", |m, args| {
            Ok(native::<Reader>(m, args[0])?.dialect.source)
        }),
    ],
    ..TypeSpec::named("_csv.reader")
};

pub(super) fn new(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (lines, dialect) = (iteration::iter(m, args[0])?, Dialect::new(m, args[1], args[2])?);
    Ok(new_native(m, &READER, Reader { lines, dialect, lines_read: 0 }))
}

fn next_row(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Reader { lines, dialect, .. } = *native(m, args[0])?;
    let fields = new_list(m, Vec::new());
    let mut row = Row {
        dialect,
        fields,
        field: Builder::default(),
        was_quoted: false,
        state: State::RowStart,
    };
    let mut add_line = |m: &mut Machine| {
        let Some(line) = iteration::next(m, lines)? else { return row.end_of_data(m) };
        native_mut::<Reader>(m, args[0])?.lines_read += 1;
        row.add_line(m, line)
    };
    while !m.scoped(&mut add_line)? {}
    Ok(fields)
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    RowStart,
    FieldStart,
    Bare,
    Quoted,
    /// This quote either ends the quoted text or is the first of two.
    AfterQuote,
    AfterEscape {
        is_quoted: bool,
    },
    RowEnd,
}

struct Row {
    dialect: Dialect,
    fields: Value,
    field: Builder,
    was_quoted: bool,
    state: State,
}

impl Row {
    /// Gives whether the row is complete.
    fn add_line(&mut self, m: &mut Machine, line: Value) -> Result<bool> {
        let Some(line) = text_of(m, line).map(String::from) else {
            let message = format!(
                "iterator should return strings, not {} (the file should be opened in text mode)",
                type_name(m, line)
            );
            return Err(self.dialect.error(m, &message));
        };
        m.charge(1 + line.len() / 16)?;
        for character in line.chars() {
            self.state = self.after(m, character)?;
        }
        match self.state {
            State::RowStart | State::RowEnd => Ok(true),
            State::Quoted => Ok(false),
            // Only an escape can have let a line ending into a bare field.
            State::Bare if line.ends_with(['\n', '\r']) => Ok(false),
            State::AfterEscape { .. } => {
                self.state = self.after(m, '\n')?;
                Ok(false)
            }
            _ => self.end_field(m).and(Ok(true)),
        }
    }

    fn end_of_data(&mut self, m: &mut Machine) -> Result<bool> {
        match self.state {
            State::RowStart => Err(errors::STOP_ITERATION.error("")),
            _ if self.dialect.is_strict => Err(self.dialect.error(m, "unexpected end of data")),
            _ => self.end_field(m).and(Ok(true)),
        }
    }

    #[inline]
    fn after(&mut self, m: &mut Machine, character: char) -> Result<State> {
        use State::*;
        let dialect = &self.dialect;
        let is_line_end = matches!(character, '\n' | '\r');
        let is_quote = Some(character) == dialect.quote && dialect.quoting != Quoting::None;
        let is_escape = Some(character) == dialect.escape;
        match self.state {
            AfterEscape { is_quoted } => {
                self.add(m, character, if is_quoted { Quoted } else { Bare })
            }
            Quoted if is_escape => Ok(AfterEscape { is_quoted: true }),
            Quoted if is_quote => Ok(if dialect.doubles_quotes { AfterQuote } else { Bare }),
            Quoted => self.add(m, character, Quoted),
            AfterQuote if is_quote => self.add(m, character, Quoted),
            RowStart | RowEnd if is_line_end => Ok(RowEnd),
            RowEnd => Err(dialect.error(
                m,
                "new-line character seen in unquoted field - do you need to open the file in \
                 universal-newline mode?",
            )),
            _ if is_line_end => self.end_field(m).and(Ok(RowEnd)),
            RowStart | FieldStart if is_quote => {
                self.was_quoted = true;
                Ok(Quoted)
            }
            RowStart | FieldStart | Bare if is_escape => Ok(AfterEscape { is_quoted: false }),
            RowStart | FieldStart if character == ' ' && dialect.skips_initial_space => {
                Ok(FieldStart)
            }
            _ if character == dialect.delimiter => self.end_field(m).and(Ok(FieldStart)),
            AfterQuote if dialect.is_strict => {
                let (delimiter, quote) = (dialect.delimiter, dialect.quote.unwrap_or('"'));
                Err(dialect.error(m, &format!("'{delimiter}' expected after '{quote}'")))
            }
            _ => self.add(m, character, Bare),
        }
    }

    #[inline]
    fn add(&mut self, m: &mut Machine, character: char, next: State) -> Result<State> {
        self.field.push_char(m, character).and(Ok(next))
    }

    fn end_field(&mut self, m: &mut Machine) -> Result<()> {
        let is_bare = !std::mem::take(&mut self.was_quoted) && !self.field.is_empty();
        m.reserve(self.field.len())?;
        let mut field = new_str(m, &self.field);
        self.field.clear();
        if is_bare && self.dialect.quoting == Quoting::NonNumeric {
            field = m.call(Value::Object(Core::Float.class(m)), &[field])?;
        }
        list::push(m, self.fields, field)
    }
}
