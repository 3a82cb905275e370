//! The built-in functions with which a program looks at its own names.

use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none};
use crate::runtime::model::call::{call_special, send};
use crate::runtime::model::class::{as_class, class};
use crate::runtime::model::{attribute, own_attributes};
use crate::runtime::modules::import::{self, import};
use crate::runtime::protocol::iteration;
use crate::runtime::types::list::new_list;
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::{cell, module, variables};

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("globals", 0..=0, "globals(): the module's variables, by name.", |m, _| {
        Ok(variables::of_frame(m, m.current_globals()))
    }),
    Primitive::new("locals", 0..=0, "locals(): the running call's variables, by name.", locals),
    Primitive::new("vars", 0..=1, "vars(x): x's own attributes, by name.", |m, args| {
        let &[object] = args else { return locals(m, args) };
        attribute::try_get(m, object, names::DICT)?
            .ok_or_else(|| type_error("vars() argument must have __dict__ attribute"))
    }),
    Primitive::new("dir", 0..=1, "dir(x): the names of x's attributes, sorted.", dir),
    Primitive::new("help", 0..=1, "help(x): prints what x is for.", |m, args| {
        import::call_library(m, "_help", "show", args)
    }),
    Primitive::new("__import__", 0..=5, "__import__(name): imports a module.", import_by_name)
        .with_named(),
];

/// The variables of the running call or class body. `None` at the top level of a module.
pub(super) fn own_variables(m: &mut Machine) -> Result<Option<Value>> {
    let bindings = m.local_bindings();
    let function = m.running_procedure().filter(|&id| m.heap.template(id).name.is_some());
    let namespace = bindings.iter().rposition(|&(name, _)| name == names::NAMESPACE);
    let is_own = |&(name, _): &(Symbol, Value)| !variables::is_hidden(m, name);
    let inner = &bindings[namespace.map_or(0, |position| position + 1)..];
    match namespace {
        Some(position) if !inner.iter().any(is_own) => Ok(Some(bindings[position].1)),
        None if function.is_none() && !inner.iter().any(is_own) => Ok(None),
        _ => {
            let free = function.map(|id| cell::bindings(m, id)).unwrap_or_default();
            Ok(Some(Value::Object(variables::to_dict(m, [inner, &free].concat())?)))
        }
    }
}

fn locals(m: &mut Machine, _: &[Value]) -> Result<Value> {
    Ok(own_variables(m)?.unwrap_or_else(|| variables::of_frame(m, m.current_globals())))
}

pub(crate) fn dir(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let names = match *args {
        [object] => call_special(m, object, names::DIR, &[])?.unwrap_or_default(),
        _ => locals(m, args)?,
    };
    let names = iteration::collect(m, names)?;
    let names = new_list(m, names);
    send(m, names, "sort", &[]).and(Ok(names))
}

/// What `object.__dir__` does.
pub(crate) fn attribute_names(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let object = args[0];
    let mut names = indexmap::IndexSet::<Symbol>::from_iter(own_attributes::names(m, object));
    if module::frame_of(m, object).is_none() {
        let owner = class(m, as_class(m, object).unwrap_or(class_of(m, object)));
        names.extend(owner.order.iter().flat_map(|&id| class(m, id).attributes.keys()));
        names.extend(owner.slots.iter().flatten().chain([&names::DOC]));
        if owner.slots.is_some() || owner.is_built_in {
            names.retain(|&name| name != names::DICT && &m.symbols[name] != "__weakref__");
        }
    }
    names.retain(|&name| !variables::is_hidden(m, name));
    let names = names.into_iter().map(|name| symbol_str(m, name)).collect();
    Ok(new_list(m, names))
}

/// Without a `fromlist` it gives the outermost package, as an `import` statement binds.
fn import_by_name(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let parameters = ["name", "globals", "locals", "fromlist", "level"];
    let [name, _, _, wanted, level] = by_name(m, "__import__", args, parameters)?;
    let name = text_of(m, required(name, "__import__", "name", 1)?).map(str::to_owned);
    let name = name.ok_or_else(|| type_error("module name must be a string"))?;
    if name.is_empty() {
        return Err(value_error("Empty module name"));
    } else if level.is_some_and(|level| level != Value::Int(0)) {
        return Err(not_supported("relative imports through __import__"));
    }
    let module = import(m, &name)?;
    match (name.split_once('.'), unless_none(wanted)) {
        (_, Some(wanted)) if m.is_true(wanted)? => Ok(module),
        (Some((outermost, _)), _) => import(m, outermost),
        (None, _) => Ok(module),
    }
}
