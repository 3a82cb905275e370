//! `str.format`: a template whose fields read `{name.attribute[key]!conversion:spec}`.

use compact_str::CompactString;

use super::{quick_spec, quick_text, shown, take_number};
use crate::prelude::*;
use crate::runtime::model::arguments::{Keywords, split_keywords};
use crate::runtime::model::attribute;
use crate::runtime::protocol::{items, text};
use crate::runtime::types::str::{Builder, new_owned_str};

/// A field's spec may have fields in it, but theirs may not.
const LEVELS: usize = 2;

pub(super) fn format(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (positional, keywords) = split_keywords(m, &args[1..]);
    fill_in(m, args[0], Source::Arguments(positional, keywords))
}

pub(super) fn format_map(m: &mut Machine, args: &[Value]) -> Result<Value> {
    fill_in(m, args[0], Source::Mapping(args[1]))
}

fn fill_in(m: &mut Machine, template: Value, source: Source) -> Result<Value> {
    let template = read_text(m, template).ok_or_else(|| errors::wrong_receiver(m, template))?;
    let template = CompactString::from(template);
    Filler { source, numbering: Numbering::Undecided }.expand(m, &template, LEVELS)
}

enum Source<'a> {
    Arguments(&'a [Value], Keywords),
    Mapping(Value),
}

#[derive(Clone, Copy)]
enum Numbering {
    Undecided,
    Automatic { next: usize },
    Manual,
}

struct Filler<'a> {
    source: Source<'a>,
    numbering: Numbering,
}

struct Field<'a> {
    name: &'a str,
    conversion: Option<char>,
    spec: &'a str,
}

impl Filler<'_> {
    fn expand(&mut self, m: &mut Machine, mut template: &str, levels: usize) -> Result<Value> {
        let levels =
            levels.checked_sub(1).ok_or_else(|| value_error("Max string recursion exceeded"))?;
        let mut out = Builder::default();
        while let Some(position) = template.bytes().position(|byte| byte == b'{' || byte == b'}') {
            m.charge(1)?;
            out.push(m, &template[..position])?;
            let (brace, rest) = template[position..].split_at(1);
            template = rest;
            if let Some(rest) = rest.strip_prefix(brace) {
                out.push(m, brace)?;
                template = rest;
            } else if brace == "}" || rest.is_empty() {
                return Err(value_error(format!("Single '{brace}' encountered in format string")));
            } else {
                let field = take_field(&mut template)?;
                m.scoped(|m| self.render(m, &mut out, field, levels))?;
            }
        }
        out.push(m, template)?;
        Ok(out.finish(m))
    }

    fn render(
        &mut self,
        m: &mut Machine,
        out: &mut Builder,
        field: Field,
        levels: usize,
    ) -> Result<()> {
        let (first, path) = split_name(field.name);
        let value = self.argument(m, first)?;
        let value = follow(m, value, path)?;
        let value = field.conversion.map_or(Ok(value), |letter| convert(m, value, letter))?;
        let spec = match field.spec {
            "" if let Some(string) = text::quick_str(m, value) => {
                return out.push_string(m, string);
            }
            spec if spec.bytes().any(|byte| byte == b'{') => self.expand(m, spec, levels)?,
            spec if let Some(text) = quick_spec(spec).and_then(|it| quick_text(m, value, it)) => {
                return out.push(m, &text).map(|()| text.discard(m));
            }
            spec => new_str(m, spec),
        };
        text::format(m, value, spec).and_then(|string| out.push_string(m, string))
    }

    fn argument(&mut self, m: &mut Machine, name: &str) -> Result<Value> {
        match (self.position(name)?, &self.source) {
            (Some(position), Source::Arguments(values, _)) => {
                values.get(position).copied().ok_or_else(|| {
                    Kind::INDEX.error(format!(
                        "Replacement index {position} out of range for positional args tuple"
                    ))
                })
            }
            (Some(_), Source::Mapping(_)) => {
                Err(value_error("Format string contains positional fields"))
            }
            (None, Source::Arguments(_, keywords)) => {
                let found = keywords.iter().find(|&&(keyword, _)| &m.symbols[keyword] == name);
                found.map(|&(_, value)| value).ok_or_else(|| {
                    let key = new_str(m, name);
                    errors::with_arguments(m, Kind::KEY, &[key])
                })
            }
            (None, &Source::Mapping(mapping)) => {
                let key = new_str(m, name);
                items::get(m, mapping, key)
            }
        }
    }

    /// Which positional argument a field means, unless it names a keyword.
    fn position(&mut self, name: &str) -> Result<Option<usize>> {
        const AUTOMATIC: &str = "automatic field numbering";
        const MANUAL: &str = "manual field specification";
        let switch = |from, to| Err(value_error(format!("cannot switch from {from} to {to}")));
        let (position, numbering) = match (as_number(name)?, self.numbering) {
            (None, _) if !name.is_empty() => return Ok(None),
            (None, Numbering::Undecided) => (0, Numbering::Automatic { next: 1 }),
            (None, Numbering::Automatic { next }) => {
                (next, Numbering::Automatic { next: next + 1 })
            }
            (None, Numbering::Manual) => return switch(MANUAL, AUTOMATIC),
            (Some(_), Numbering::Automatic { .. }) => return switch(AUTOMATIC, MANUAL),
            (Some(position), _) => (position, Numbering::Manual),
        };
        self.numbering = numbering;
        Ok(Some(position))
    }
}

/// Takes a field off `rest`, which starts just after its `{`.
fn take_field<'a>(rest: &mut &'a str) -> Result<Field<'a>> {
    let (name, after) = rest.split_at(end_of_name(rest)?);
    let mut characters = after.chars();
    let (mut mark, mut conversion) = (characters.next(), None);
    if mark == Some('!') {
        let missing = || value_error("end of string while looking for conversion specifier");
        conversion = Some(characters.next().ok_or_else(missing)?);
        mark = characters.next();
    }
    let (spec, after) = match mark {
        Some('}') => ("", characters.as_str()),
        Some(':') | None => split_spec(characters.as_str())?,
        Some(_) => return Err(value_error("expected ':' after conversion specifier")),
    };
    *rest = after;
    Ok(Field { name, conversion, spec })
}

fn end_of_name(text: &str) -> Result<usize> {
    let mut is_in_key = false;
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b'[' | b']' => is_in_key = byte == b'[',
            b'{' if !is_in_key => return Err(value_error("unexpected '{' in field name")),
            b'}' | b':' | b'!' if !is_in_key => return Ok(position),
            _ => {}
        }
    }
    Err(value_error("expected '}' before end of string"))
}

/// A spec, and what follows the `}` that ends it.
fn split_spec(text: &str) -> Result<(&str, &str)> {
    let mut depth = 0;
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 0 => return Ok((&text[..position], &text[position + 1..])),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    Err(value_error("unmatched '{' in format spec"))
}

fn split_name(name: &str) -> (&str, &str) {
    name.split_at(name.bytes().position(|byte| byte == b'.' || byte == b'[').unwrap_or(name.len()))
}

fn as_number(mut text: &str) -> Result<Option<usize>> {
    Ok(take_number(&mut text)?.filter(|_| text.is_empty()))
}

/// Follows a path such as `.name[0]` from `value`.
fn follow(m: &mut Machine, mut value: Value, mut path: &str) -> Result<Value> {
    while !path.is_empty() {
        let is_attribute = path.starts_with('.');
        let step;
        (step, path) = match path.strip_prefix('[') {
            _ if is_attribute => split_name(&path[1..]),
            Some(rest) => {
                rest.split_once(']').ok_or_else(|| value_error("Missing ']' in format string"))?
            }
            None => Err(value_error("Only '.' or '[' may follow ']' in format field specifier"))?,
        };
        value = if step.is_empty() {
            return Err(value_error("Empty attribute in format string"));
        } else if is_attribute {
            let name = m.symbols.intern(step);
            attribute::get(m, value, name)?
        } else {
            let key = as_number(step)?.map_or_else(|| new_str(m, step), |n| Value::Int(n as i64));
            items::get(m, value, key)?
        };
        m.heap.keep(value);
        m.charge(1)?;
    }
    Ok(value)
}

/// Does what `!s`, `!r` or `!a` asks.
pub(super) fn convert(m: &mut Machine, value: Value, letter: char) -> Result<Value> {
    match letter {
        's' => text::str_value(m, value),
        'r' => text::repr_value(m, value),
        'a' => text::ascii(m, value).map(|text| new_owned_str(m, text)),
        _ => Err(value_error(format!("Unknown conversion specifier {}", shown(letter)))),
    }
}
