//! The text of each value that has no parts to show.

use evalapply_shared::{ObjectId, Value};

use super::Style;
use crate::reader::{CHARACTER_NAMES, ESCAPES, is_plain_symbol};
use crate::runtime::number;
use crate::runtime::object::Object;
use crate::{Machine, expander};

pub(super) fn print(m: &Machine, value: Value, style: Style, text: &mut String) {
    let is_display = style == Style::Display;
    match value {
        Value::Nil => text.push_str("()"),
        Value::True => text.push_str(if m.language.is_lispy() { "True" } else { "#t" }),
        Value::False => text.push_str(if m.language.is_lispy() { "False" } else { "#f" }),
        Value::Char(character) if is_display => text.push(character.get()),
        Value::Char(character) => text.push_str(&character_name(character.get())),
        Value::Symbol(symbol) => match &m.symbols[symbol] {
            name if is_display || is_plain_symbol(name, m.language.options.fold_case) => {
                text.push_str(name);
            }
            name => quote(name.chars(), '|', text),
        },
        _ if number::is_number(&m.heap, value) => text.push_str(&number::brief_text(m, value)),
        Value::Closure(closure) if !m.sources.is_library(m.heap.template(closure).span) => {
            label("compound-procedure", procedure_name(m, value), text);
        }
        Value::Closure(_) | Value::Primitive(_) => {
            label("compiled-procedure", procedure_name(m, value), text);
        }
        Value::Frame(_) => label("environment", None, text),
        Value::Object(id) => print_object(m, id, style, text),
        _ => text.push_str("#!unspecific"),
    }
}

fn print_object(m: &Machine, id: ObjectId, style: Style, text: &mut String) {
    let value = Value::Object(id);
    match &m.heap[id] {
        Object::End => text.push_str("#!eof"),
        Object::Absent => text.push_str("#!default"),
        Object::String(letters) if style == Style::Display => text.extend(letters),
        Object::String(letters) => quote(letters.iter().copied(), '"', text),

        Object::Alias { .. } => {
            text.push_str(expander::symbol_of(&m.heap, value).map_or("", |name| &m.symbols[name]));
        }
        Object::Table(_) => label("hash-table", None, text),
        Object::Port(_) => label("port", None, text),
        Object::Promise(_) => label("promise", None, text),
        Object::Condition(condition) => label("condition", Some(condition.kind.0), text),
        Object::RecordType(_) => label("record-type", Some(type_name(m, id)), text),
        Object::RecordProcedure { .. } | Object::Cases(_) => {
            label("compound-procedure", procedure_name(m, value), text);
        }
        Object::Parameter { .. } => label("parameter", None, text),
        Object::Continuation(..) => label("continuation", None, text),
        Object::SpecialForm(_) | Object::Macro(_) => label("macro", None, text),
        _ => label("object", None, text),
    }
}

pub(crate) fn procedure_name(m: &Machine, procedure: Value) -> Option<&str> {
    match (procedure, m.heap.object(procedure)) {
        (Value::Primitive(id), _) => Some(m.primitive(id).name),
        (Value::Closure(id), _) => Some(&m.symbols[m.heap.template(id).name?]),
        (_, Some(&Object::RecordProcedure { name, .. })) => Some(&m.symbols[name]),
        _ => None,
    }
}

/// The name of a record type, without the angle brackets that it is often given.
pub(crate) fn type_name(m: &Machine, kind: ObjectId) -> &str {
    let Object::RecordType(kind) = &m.heap[kind] else { return "record" };
    m.symbols[kind.name].trim_start_matches('<').trim_end_matches('>')
}

fn label(kind: &str, name: Option<&str>, text: &mut String) {
    text.push_str(&match name {
        Some(name) => format!("#[{kind} {name}]"),
        None => format!("#[{kind}]"),
    });
}

fn character_name(character: char) -> String {
    match CHARACTER_NAMES.iter().find(|&&(_, named)| named == character) {
        Some((name, _)) => format!("#\\{name}"),
        None if character.is_control() || character.is_whitespace() => {
            format!("#\\x{:x}", u32::from(character))
        }
        None => format!("#\\{character}"),
    }
}

fn quote(letters: impl Iterator<Item = char>, mark: char, text: &mut String) {
    text.push(mark);
    for letter in letters {
        match ESCAPES.iter().find(|&&(_, control)| control == letter) {
            Some(&(name, _)) => text.extend(['\\', name]),
            None if letter == mark || letter == '\\' => text.extend(['\\', letter]),
            None if letter.is_control() => text.push_str(&format!("\\x{:x};", u32::from(letter))),
            None => text.push(letter),
        }
    }
    text.push(mark);
}
