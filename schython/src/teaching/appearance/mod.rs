//! How Schython's values look in traces and diagrams.

mod brief;

use evalapply_shared::{Appearance, Sketch};

use crate::Schython;
use crate::prelude::*;
use crate::runtime::model::class::class;
use crate::runtime::model::object::Instance;
use crate::runtime::modules;
use crate::runtime::protocol::truth;
use crate::runtime::types::{function, module};

impl Appearance for Schython {
    const BLOCK: &str = "comprehension";

    fn brief(m: &Machine, value: Value) -> String {
        brief::brief(m, value)
    }

    fn procedure_name(m: &Machine, procedure: ObjectId) -> Option<String> {
        match m.heap[procedure] {
            Object::Class(ref class) => Some(class.name.to_string()),
            Object::Method { function, .. } => function_name(m, function),
            _ => None,
        }
    }

    fn sketch(m: &Machine, object: ObjectId, most: usize) -> Option<Sketch> {
        let value = Value::Object(object);
        let record = |title, fields| Some(Sketch::Record { title, fields });
        match &m.heap[object] {
            Object::Class(it) if is_users_class(m, object) => {
                let bases = it.bases.iter().map(|&base| &*class(m, base).name);
                let bases: Vec<&str> = bases.filter(|&base| base != "object").collect();
                let title = match &bases[..] {
                    [] => format!("class {}", it.name),
                    _ => format!("class {}({})", it.name, bases.join(", ")),
                };
                let fields =
                    it.attributes.iter().map(|(&name, &it)| (m.symbols[name].to_owned(), it));
                record(
                    title,
                    fields.filter(|(name, it)| is_users_attribute(m, name, *it)).collect(),
                )
            }
            Object::Instance(instance) => {
                let (fields, is_users) =
                    (visible_fields(m, instance), is_users_class(m, instance.class));
                let title = format!("{} instance", class(m, instance.class).name);
                match container(m, value, most) {
                    Some(contents) if fields.is_empty() || !is_users => Some(contents),
                    Some(_) => record(
                        title,
                        [vec![("(items)".to_owned(), instance.attributes.base())], fields].concat(),
                    ),
                    None if fields.is_empty()
                        && (!is_users || instance.attributes.base() != Value::Nothing) =>
                    {
                        None
                    }
                    None => record(title, fields),
                }
            }
            &Object::Method { function: function @ Value::Closure(_), receiver } => {
                let fields = [("function", function), ("self", receiver)];
                record(
                    "bound method".to_owned(),
                    fields.map(|(name, it)| (name.to_owned(), it)).into(),
                )
            }
            &Object::Module(frame) => {
                let name = module::name(m, frame);
                (!modules::is_in_library(name))
                    .then(|| Sketch::Module { name: name.to_owned(), frame })
            }
            _ => container(m, value, most),
        }
    }

    /// A class's body stores its names in a dict that is to become the class.
    fn place_of_store(m: &Machine, operands: &[Value]) -> Option<String> {
        let &[_, namespace, key] = operands else { return None };
        let Object::Dict(namespace) = m.heap.object(namespace)? else { return None };
        let is_class_name =
            |&(key, _): &(Value, Value)| text_of(m, key) == Some(&m.symbols[names::QUALNAME]);
        let (_, class) = namespace.pairs().take(2).find(is_class_name)?;
        Some(format!("{}.{}", text_of(m, class)?, text_of(m, key)?))
    }

    fn evident_truth(m: &Machine, value: Value) -> Option<bool> {
        let decides = |&ancestor: &ObjectId| {
            [names::BOOL, names::LEN]
                .iter()
                .any(|name| class(m, ancestor).attributes.contains_key(name))
        };
        let has_no_say = || !class(m, class_of(m, value)).order.iter().any(decides);
        truth::quick(m, value).or_else(|| has_no_say().then_some(true))
    }

    fn is_plumbing(name: &str) -> bool {
        name.starts_with('%') || is_special(name)
    }
}

/// A list, tuple, set, dict or deque, or an instance of a class that derives from one.
fn container(m: &Machine, value: Value, most: usize) -> Option<Sketch> {
    let object = m.heap.object(plain(m, value))?;
    let first = |items: &[Value]| items.iter().copied().take(most).collect();
    let title = || class(m, class_of(m, value)).name.to_string();
    let (items, is_numbered): (Vec<Value>, bool) = match object {
        Object::List(items) => (first(items), true),
        Object::Tuple(items) => (first(items), true),
        Object::Set(set) | Object::FrozenSet(set) => {
            (set.entries().take(most).map(|entry| entry.key).collect(), false)
        }
        Object::Native { data, .. } => (data.contents(most)?, data.quick_length().is_some()),
        Object::Dict(dict) => {
            let entries = dict.pairs().take(most).collect();
            return Some(Sketch::Table { title: title(), entries, length: dict.len() });
        }
        _ => return None,
    };
    let length = object.length().unwrap_or(items.len());
    Some(Sketch::Row { title: title(), items, length, is_numbered })
}

/// What the library's classes keep to themselves stays hidden.
fn visible_fields(m: &Machine, instance: &Instance) -> Vec<(String, Value)> {
    let mut fields = instance.attributes.by_name(m, instance.class);
    if !is_users_class(m, instance.class) {
        fields.retain(|(name, _)| !name.starts_with('_'));
    }
    fields
}

fn is_users_class(m: &Machine, id: ObjectId) -> bool {
    let class = class(m, id);
    let module = class.attributes.get(&names::MODULE).and_then(|&module| text_of(m, module));
    !class.is_built_in && !module.is_some_and(modules::is_in_library)
}

/// The language and the library fill a class with special names. Only the user's methods count.
fn is_users_attribute(m: &Machine, name: &str, value: Value) -> bool {
    match value {
        Value::Closure(closure) => m.sources.is_shown(m.heap.template(closure).span),
        _ => !is_special(name),
    }
}

fn is_special(name: &str) -> bool {
    name.starts_with("__") && name.ends_with("__")
}

fn function_name(m: &Machine, function: Value) -> Option<String> {
    match function {
        Value::Closure(closure) => Some(function::name(m, closure).to_string()),
        Value::Primitive(id) => Some(m.primitive(id).name.to_owned()),
        _ => None,
    }
}
