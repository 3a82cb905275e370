//! The start of a value's `repr`, worked out without running any `__repr__`.

use evalapply_shared::Sketch;
use evalapply_shared::number::{brief_integer, float_text};

use super::{container, function_name, visible_fields};
use crate::prelude::*;
use crate::runtime::model::class::class;
use crate::runtime::model::object::Instance;
use crate::runtime::types::str::quoted;
use crate::runtime::types::{complex, function, module};

/// Once the text has this many bytes, the rest is left out. That bounds the recursion too.
const LENGTH: usize = 120;
/// No more items than this could fit.
const ITEMS: usize = LENGTH / 3;

pub(super) fn brief(m: &Machine, value: Value) -> String {
    let mut writer = Writer { m, text: String::new(), enclosing: Vec::new() };
    writer.value(value);
    writer.text
}

struct Writer<'m> {
    m: &'m Machine,
    text: String,
    /// The containers that are being written.
    enclosing: Vec<Value>,
}

impl Writer<'_> {
    fn value(&mut self, value: Value) {
        let m = self.m;
        match (value, m.heap.object(plain(m, value))) {
            (Value::Named(id), _) => {
                let Object::Keywords(keywords) = &m.heap[id] else { return };
                self.each(keywords, keywords.len(), |writer, &(name, value)| {
                    writer.text += &format!("{}=", &m.symbols[name]);
                    writer.value(value);
                });
            }
            (_, Some(Object::Range(range))) => self.call("range", &range.arguments()),
            (_, Some(Object::Exception(exception))) => match m.heap.object(exception.args) {
                Some(Object::Tuple(args)) => self.call(&type_name(m, value), args),
                _ => self.call(&type_name(m, value), &[]),
            },
            _ => match container(m, value, ITEMS) {
                Some(sketch) => self.container(value, sketch),
                None => match m.heap.object(value) {
                    Some(Object::Instance(instance))
                        if instance.attributes.base() == Value::Nothing =>
                    {
                        self.instance(value, instance)
                    }
                    _ => self.text += &atom(m, value),
                },
            },
        }
    }

    /// Its attributes tell it from the others of its class. An instance within it shows none.
    fn instance(&mut self, value: Value, instance: &Instance) {
        let m = self.m;
        let is_inner =
            self.enclosing.iter().any(|&it| matches!(m.heap.object(it), Some(Object::Instance(_))));
        let fields = if is_inner { Vec::new() } else { visible_fields(m, instance) };
        self.text += &format!("<{} ", class(m, instance.class).name);
        self.enclosing.push(value);
        self.each(&fields, fields.len(), |writer, (name, field)| {
            writer.text += &format!("{name}=");
            writer.value(*field);
        });
        self.enclosing.pop();
        self.text += if fields.is_empty() { "object>" } else { ">" };
    }

    fn call(&mut self, name: &str, arguments: &[Value]) {
        self.text += &format!("{name}(");
        self.each(arguments, arguments.len(), |writer, &argument| writer.value(argument));
        self.text.push(')');
    }

    fn container(&mut self, value: Value, sketch: Sketch) {
        let (Sketch::Row { title, length, .. } | Sketch::Table { title, length, .. }) = &sketch
        else {
            return;
        };
        let (open, close) = match (self.m.heap.object(plain(self.m, value)), length) {
            (Some(Object::Set(_) | Object::FrozenSet(_)), 0) => return self.call(title, &[]),
            (Some(Object::Set(_) | Object::FrozenSet(_) | Object::Dict(_)), _) => ("{", "}"),
            (Some(Object::Tuple(items)), _)
                if title != "tuple" && !self.enclosing.contains(&value) =>
            {
                return self.call(title, items);
            }
            (Some(Object::Tuple(_)), 1) => ("(", ",)"),
            (Some(Object::Tuple(_)), _) => ("(", ")"),
            _ => ("[", "]"),
        };
        let has_literal = matches!(&**title, "list" | "tuple" | "set" | "dict");
        self.text += &if has_literal { open.to_owned() } else { format!("{title}({open}") };
        let is_cyclic = self.enclosing.contains(&value);
        self.enclosing.push(value);
        match &sketch {
            Sketch::Row { items, .. } if !is_cyclic => {
                self.each(items, *length, |writer, &item| writer.value(item));
            }
            Sketch::Table { entries, .. } if !is_cyclic => {
                self.each(entries, *length, |writer, &(key, value)| {
                    writer.value(key);
                    writer.text += ": ";
                    writer.value(value);
                });
            }
            _ => self.text += "...",
        }
        self.enclosing.pop();
        self.text += close;
        self.text += if has_literal { "" } else { ")" };
    }

    /// `parts` are the first few of `length`.
    fn each<T>(&mut self, parts: &[T], length: usize, write: impl Fn(&mut Self, &T)) {
        for position in 0..length {
            self.text += if position > 0 { ", " } else { "" };
            match parts.get(position).filter(|_| self.text.len() < LENGTH) {
                Some(part) => write(self, part),
                None => return self.text += "...",
            }
        }
    }
}

fn atom(m: &Machine, value: Value) -> String {
    if let Some(text) = text_of(m, value) {
        return quoted(&text[..text.floor_char_boundary(3 * LENGTH)]);
    }
    let name = |function| function_name(m, function).unwrap_or_default();
    match (plain(m, value), m.heap.object(value)) {
        (Value::Nothing, _) => "None".to_owned(),
        (Value::True, _) => "True".to_owned(),
        (Value::False, _) => "False".to_owned(),
        (Value::Int(small), _) => small.to_string(),
        (Value::Big(big), _) => brief_integer(&m.heap[big]),
        (Value::Float(float), _) => float_text(float.get()),
        (Value::Closure(_), _) => format!("<function {}>", name(value)),
        (Value::Primitive(_), _) => format!("<built-in function {}>", name(value)),
        (Value::Generator(id), _) => {
            format!("<generator {}>", function::name(m, m.generator_procedure(id)))
        }
        _ if value == m.language.ellipsis => "Ellipsis".to_owned(),
        _ if value == m.language.not_implemented => "NotImplemented".to_owned(),
        (_, Some(&Object::Complex(z))) => complex::text::show(z),
        (_, Some(Object::Class(class))) => format!("<class {}>", class.name),
        (_, Some(&Object::Method { function, .. })) => format!("<method {}>", name(function)),
        (_, Some(&Object::Module(frame))) => format!("<module {}>", module::name(m, frame)),
        _ => format!("<{} object>", class(m, class_of(m, value)).name),
    }
}
