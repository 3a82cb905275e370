//! How Scheme's values look in traces and diagrams.

use evalapply_shared::number::brief_integer;
use evalapply_shared::{Appearance, ObjectId, Sketch, Value};

use crate::runtime::control::{Promise, promise_state};
use crate::runtime::object::Object;
use crate::runtime::{list, printer};
use crate::{Machine, Scheme};

/// Of an error's irritants, only so many are shown.
const IRRITANTS: usize = 5;

impl Appearance for Scheme {
    fn brief(m: &Machine, value: Value) -> String {
        match (value, m.heap.object(value)) {
            (Value::Big(big), _) => brief_integer(&m.heap[big]),
            (_, Some(Object::Condition(condition))) => {
                let first = list::split(&m.heap, condition.irritants);
                let irritants =
                    std::iter::successors(first, |&(_, rest)| list::split(&m.heap, rest));
                let irritants = irritants.map(|(irritant, _)| irritant).take(IRRITANTS);
                let parts = [condition.message].into_iter().chain(irritants);
                let parts: Vec<String> = parts.map(|part| printer::brief(m, part)).collect();
                format!("#[{} {}]", condition.kind.0, parts.join(" "))
            }
            _ => printer::brief(m, value),
        }
    }

    fn as_expression(m: &Machine, value: Value) -> String {
        let needs_quote = matches!(value, Value::Nil | Value::Pair(_) | Value::Symbol(_));
        format!("{}{}", if needs_quote { "'" } else { "" }, Scheme::brief(m, value))
    }

    fn defeats_substitution(m: &Machine, procedure: Value) -> bool {
        let name = printer::procedure_name(m, procedure).unwrap_or_default();
        name.ends_with('!') || matches!(m.heap.object(procedure), Some(Object::Continuation(..)))
    }

    fn only_reads(m: &Machine, procedure: Value) -> bool {
        matches!(procedure, Value::Primitive(id) if !m.primitive(id).name.ends_with('!'))
    }

    fn call_text(name: &str, arguments: &[String]) -> String {
        let words: Vec<&str> =
            [name].into_iter().chain(arguments.iter().map(String::as_str)).collect();
        format!("({})", words.join(" "))
    }

    /// Programs do use one `%` to start a name, so the library's macros use two.
    fn is_plumbing(name: &str) -> bool {
        name.starts_with("%%")
    }

    fn procedure_name(m: &Machine, procedure: ObjectId) -> Option<String> {
        printer::procedure_name(m, Value::Object(procedure)).map(str::to_owned)
    }

    fn sketch(m: &Machine, object: ObjectId, most: usize) -> Option<Sketch> {
        let row = |title: &str, items: &[Value], is_numbered| Sketch::Row {
            title: title.to_owned(),
            items: items.iter().copied().take(most).collect(),
            length: items.len(),
            is_numbered,
        };
        let record = |title: &str, name: &str, value| Sketch::Record {
            title: title.to_owned(),
            fields: vec![(name.to_owned(), value)],
        };
        Some(match &m.heap[object] {
            Object::Vector(items) => row("vector", items, true),
            Object::Cases(clauses) => row("case-lambda", clauses, false),
            Object::Table(table) => Sketch::Table {
                title: "hash table".to_owned(),
                entries: table.entries().take(most).collect(),
                length: table.count(),
            },
            Object::Record { kind, fields } => {
                let Object::RecordType(record_type) = &m.heap[*kind] else { return None };
                let names = record_type.fields.iter().map(|&name| m.symbols[name].to_owned());
                let fields = names.zip(fields.iter().copied()).collect();
                Sketch::Record { title: printer::type_name(m, *kind).to_owned(), fields }
            }
            Object::Promise(_) => match promise_state(&m.heap, Value::Object(object))?.1 {
                Promise::Done(value) => record("promise", "forced", value),
                delayed => record("promise", "delayed", delayed.contents()),
            },
            _ => return None,
        })
    }
}
