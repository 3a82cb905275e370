//! The parts of `import` and `from ... import`.

use super::{Intrinsic, number, symbol};
use crate::prelude::*;
use crate::runtime::model::{attribute, own_attributes};
use crate::runtime::modules::import::{import, try_import};
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::module;
use crate::runtime::types::object::attribute_name;
use crate::runtime::types::str::symbol_str;

/// `(dotted name, number of leading dots)`
pub(crate) static IMPORT: Intrinsic = Intrinsic::new("import", |m, args| {
    let name = m.symbols.spelling(symbol(args[0]));
    let Some(levels_up) = number(args[1]).checked_sub(1) else { return import(m, &name) };
    let package = module::text_variable(m, m.current_globals(), names::PACKAGE)
        .filter(|name| !name.is_empty());
    let package = package.ok_or_else(|| {
        errors::IMPORT.error("attempted relative import with no known parent package")
    })?;
    let base = package.rsplitn(levels_up + 1, '.').nth(levels_up);
    let base = base.ok_or_else(|| {
        errors::IMPORT.error("attempted relative import beyond top-level package")
    })?;
    import(m, &if name.is_empty() { base.to_owned() } else { format!("{base}.{name}") })
});

/// `(module, name)`
pub(crate) static IMPORT_FROM: Intrinsic =
    Intrinsic::new("import-from", |m, args| import_from(m, args[0], symbol(args[1])));

/// `(module)`, or `(module, mapping)` under an `exec` that keeps its variables in one.
pub(crate) static IMPORT_ALL: Intrinsic = Intrinsic::new("import-all", |m, args| {
    let names = match attribute::try_get(m, args[0], names::ALL)? {
        Some(all) => iteration::collect(m, all)?
            .into_iter()
            .map(|name| attribute_name(m, name))
            .collect::<Result<_>>()?,
        None => {
            let mut names = own_attributes::names(m, args[0]);
            names.retain(|&name| !m.symbols[name].starts_with(['_', '%']));
            names
        }
    };
    for name in names {
        let value = import_from(m, args[0], name)?;
        if let Some(&namespace) = args.get(1) {
            let key = symbol_str(m, name);
            items::set(m, namespace, key, value)?;
        } else {
            m.define_global(m.current_globals(), name, value);
        }
    }
    Ok(Value::Nothing)
});

fn import_from(m: &mut Machine, module: Value, name: Symbol) -> Result<Value> {
    if let Some(value) = attribute::try_get(m, module, name)? {
        return Ok(value);
    }
    let Some(frame) = module::frame_of(m, module) else { return attribute::get(m, module, name) };
    let (package, name) = (module::name(m, frame).to_owned(), m.symbols.spelling(name));
    try_import(m, &format!("{package}.{name}"))?.ok_or_else(|| {
        let place = module::text_variable(m, frame, names::FILE).unwrap_or("unknown location");
        let error =
            errors::IMPORT.error(format!("cannot import name '{name}' from '{package}' ({place})"));
        match m.global(frame, names::IS_LIBRARY) {
            Some(_) => error.help(format!("Schython lacks `{package}.{name}`, if Python has it")),
            None => error,
        }
    })
}
