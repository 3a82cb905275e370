//! Making a class from a name, some bases and a dict of attributes.

use super::arguments::{new_keywords, split_keywords};
use super::attribute;
use super::call::call_special;
use super::class::{Class, ClassAttributes, as_class, class, class_mut, is_subclass};
use super::lookup::search;
use super::spec::Core;
use crate::prelude::*;
use crate::runtime::protocol::iteration;
use crate::runtime::types::str::{symbol_of, symbol_str};
use crate::runtime::types::tuple::{self, new_tuple};
use crate::runtime::types::{self, descriptor, dict};

/// A `class` statement, once its body has filled `namespace`.
pub(crate) fn from_statement(
    m: &mut Machine,
    name: Value,
    header: &[Value],
    namespace: Value,
) -> Result<Value> {
    let (written, mut keywords) = split_keywords(m, header);
    let (written_bases, mut bases) = (new_tuple(m, written), Vec::new());
    for &base in written {
        // Something like `list[int]` stands in for a real class.
        match call_special(m, base, names::MRO_ENTRIES, &[written_bases])? {
            Some(classes) => bases.extend(iteration::collect(m, classes)?),
            None => bases.push(base),
        }
    }
    let chosen = keywords.iter().position(|keyword| keyword.0 == names::METACLASS);
    let metaclass = match chosen.map(|position| keywords.remove(position).1) {
        Some(chosen) => as_class(m, chosen)
            .filter(|&chosen| is_subclass(m, chosen, Core::Type.class(m)))
            .ok_or_else(|| not_supported("metaclasses"))?,
        None => Core::Type.class(m),
    };
    let metaclass = most_derived_metaclass(m, metaclass, &bases)?;
    let mut args = vec![name, new_tuple(m, &bases), namespace];
    args.extend(new_keywords(m, keywords));
    m.call(Value::Object(metaclass), &args)
}

/// `type(name, bases, attributes, **keywords)`.
pub(crate) fn from_arguments(
    m: &mut Machine,
    metaclass: ObjectId,
    args: &[Value],
) -> Result<Value> {
    let (&[name, bases, namespace], keywords) = split_keywords(m, args) else {
        return Err(type_error("type() takes 1 or 3 arguments"));
    };
    let wrong = |position, wanted, value| {
        let given = type_name(m, value);
        type_error(format!("type.__new__() argument {position} must be {wanted}, not {given}"))
    };
    let name: std::rc::Rc<str> = text_of(m, name).ok_or_else(|| wrong(1, "str", name))?.into();
    let bases = tuple::items(m, bases).map_err(|_| wrong(2, "tuple", bases))?.to_vec();
    let namespace = dict::as_dict(m, namespace).ok_or_else(|| wrong(3, "dict", namespace))?;
    let metaclass = most_derived_metaclass(m, metaclass, &bases)?;
    let bases = base_classes(m, &bases)?;
    let mut attributes = attributes_from(m, namespace)?;
    let qualified_name = attributes.shift_remove(&names::QUALNAME);
    let qualified_name = qualified_name.and_then(|name| text_of(m, name)).unwrap_or(&name).into();
    let layout = layout_base(m, &bases)?;
    let slots = slots(m, &name, &attributes, &bases)?;
    let order = linearise(m, &bases)?;
    m.charge(order.len())?;
    let id = m.heap.alloc_id(Object::Class(Box::new(Class {
        name,
        qualified_name,
        metaclass,
        bases: bases.clone(),
        order,
        attributes,
        spec: class(m, layout).spec,
        constructor: class(m, layout).constructor,
        is_built_in: false,
        fields: Vec::new(),
        slots,
        subclasses: Vec::new(),
        doc_line: None,
    })));
    class_mut(m, id).order.insert(0, id);
    m.language.lookups.forget_class(id);
    for base in bases {
        let is_listed =
            !class(m, base).is_built_in || types::exception::is_exception_class(m, base);
        class_mut(m, base).subclasses.extend(is_listed.then_some(id));
    }
    let keywords = new_keywords(m, keywords);
    announce(m, id, keywords.as_slice()).and(Ok(Value::Object(id)))
}

fn base_classes(m: &Machine, bases: &[Value]) -> Result<Vec<ObjectId>> {
    let mut classes = Vec::new();
    for &base in bases {
        let id = as_class(m, base).ok_or_else(|| not_a_class(m, base))?;
        let base = class(m, id);
        if !base.spec.allows_subclasses {
            return Err(type_error(format!("type '{}' is not an acceptable base type", base.name)));
        }
        // The library's `enum` and `abc` need metaclasses, but they are not offered to programs.
        if base.spec.is(&types::class::TYPE) && !is_library_code(m) {
            return Err(not_supported("metaclasses"));
        }
        if classes.contains(&id) {
            return Err(type_error(format!("duplicate base class {}", base.name)));
        }
        classes.push(id);
    }
    Ok(if classes.is_empty() { vec![Core::Object.class(m)] } else { classes })
}

fn not_a_class(m: &Machine, base: Value) -> Error {
    match types::module::frame_of(m, base).map(|frame| types::module::name(m, frame)) {
        Some(name) => type_error("module() takes at most 2 arguments (3 given)")
            .help(format!("`{name}` is a module; derive from a class inside it")),
        None => type_error("bases must be types"),
    }
}

fn is_library_code(m: &Machine) -> bool {
    m.global(m.current_globals(), names::IS_LIBRARY).is_some()
}

fn most_derived_metaclass(m: &Machine, start: ObjectId, bases: &[Value]) -> Result<ObjectId> {
    let classes = bases.iter().filter(|&&base| as_class(m, base).is_some());
    classes.map(|&base| class_of(m, base)).try_fold(start, |winner, other| {
        if is_subclass(m, winner, other) {
            Ok(winner)
        } else if is_subclass(m, other, winner) {
            Ok(other)
        } else {
            Err(type_error("metaclass conflict: the bases of the class have unrelated metaclasses"))
        }
    })
}

fn attributes_from(m: &mut Machine, namespace: ObjectId) -> Result<ClassAttributes> {
    let mut attributes = ClassAttributes::default();
    for (key, value) in dict::table(&m.heap, namespace).pairs().collect::<Vec<_>>() {
        let name =
            symbol_of(m, key).ok_or_else(|| type_error("attribute names must be strings"))?;
        let value = match (name, value) {
            (names::NEW, Value::Closure(_)) => descriptor::new_static_method(m, value),
            (names::INIT_SUBCLASS | names::CLASS_GETITEM, Value::Closure(_)) => {
                descriptor::new_class_method(m, value)
            }
            _ => value,
        };
        attributes.insert(name, m.heap.keep(value));
    }
    if let Some(module) = m.global(m.current_globals(), names::NAME) {
        attributes.entry(names::MODULE).or_insert(module);
    }
    attributes.entry(names::DOC).or_insert(Value::Nothing);
    // Objects that are equal must hash alike, which the inherited hash can no longer promise.
    if attributes.contains_key(&names::EQ) {
        attributes.entry(names::HASH).or_insert(Value::Nothing);
    }
    Ok(attributes)
}

/// The base that decides what built-in value an instance wraps. There can be only one such value.
fn layout_base(m: &Machine, bases: &[ObjectId]) -> Result<ObjectId> {
    let spec = |id| class(m, id).spec;
    let mut wrapping = bases.iter().copied().filter(|&id| !spec(id).is(&types::object::OBJECT));
    let Some(first) = wrapping.next() else { return Ok(bases[0]) };
    if wrapping.all(|other| spec(other).is(spec(first))) {
        return Ok(first);
    }
    Err(type_error("multiple bases have instance lay-out conflict"))
}

fn slots(
    m: &mut Machine,
    class_name: &str,
    attributes: &ClassAttributes,
    bases: &[ObjectId],
) -> Result<Option<Vec<Symbol>>> {
    let Some(&declared) = attributes.get(&names::SLOTS) else { return Ok(None) };
    let is_single = text_of(m, declared).is_some();
    let mut slots = Vec::new();
    for name in if is_single { vec![declared] } else { iteration::collect(m, declared)? } {
        let name = text_of(m, name).ok_or_else(|| type_error("__slots__ items must be strings"))?;
        let name = crate::lower::mangle(class_name, name).into_owned();
        let slot = m.symbols.intern(&name);
        if attributes.contains_key(&slot) {
            return Err(value_error(format!(
                "'{name}' in __slots__ conflicts with class variable"
            )));
        }
        slots.push(slot);
    }
    for &base in bases {
        match class(m, base) {
            Class { slots: Some(inherited), .. } => slots.extend(inherited),
            Class { is_built_in: true, .. } if !types::exception::is_exception_class(m, base) => {}
            _ => return Ok(None),
        }
    }
    Ok((!slots.contains(&names::DICT)).then_some(slots))
}

/// The C3 rule: merges the bases' orders, so that a class always comes before its own bases, and
/// bases stay in the order in which they were written.
fn linearise(m: &Machine, bases: &[ObjectId]) -> Result<Vec<ObjectId>> {
    if let &[only] = bases {
        return Ok(class(m, only).order.clone());
    }
    let orders = bases.iter().map(|&base| &class(m, base).order[..]);
    let mut lists: Vec<&[ObjectId]> = orders.chain([bases]).collect();
    let mut merged = Vec::new();
    while !lists.is_empty() {
        let mut heads = lists.iter().map(|list| list[0]);
        let Some(next) = heads.find(|head| lists.iter().all(|list| !list[1..].contains(head)))
        else {
            let stuck = lists.iter().map(|list| &*class(m, list[0]).name);
            let stuck = Vec::from_iter(stuck.collect::<indexmap::IndexSet<&str>>()).join(", ");
            return Err(type_error(format!(
                "Cannot create a consistent method resolution\norder (MRO) for bases {stuck}"
            )));
        };
        merged.push(next);
        lists.iter_mut().for_each(|list| *list = list.strip_prefix(&[next]).unwrap_or(list));
        lists.retain(|list| !list.is_empty());
    }
    Ok(merged)
}

/// Tells the new class's descriptors their names, and its parent that it has a child.
fn announce(m: &mut Machine, id: ObjectId, keywords: &[Value]) -> Result<()> {
    for (name, value) in class(m, id).attributes.clone() {
        let name = symbol_str(m, name);
        call_special(m, value, names::SET_NAME, &[Value::Object(id), name])?;
    }
    if let Some(hook) = search(m, &class(m, id).order[1..], names::INIT_SUBCLASS) {
        let hook = attribute::bind(m, hook, None, id)?;
        m.call(hook, keywords)?;
    }
    Ok(())
}
