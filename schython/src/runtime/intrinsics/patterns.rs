//! Taking a subject apart for `match`. Each gives a tuple of the parts, or `None` if it cannot.

use evalapply_shared::wording::count;

use super::{Intrinsic, number, symbol, unpacking};
use crate::prelude::*;
use crate::runtime::builtins::objects::is_instance_of;
use crate::runtime::model::attribute;
use crate::runtime::model::class::{as_class, class};
use crate::runtime::modules::import::import;
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::dict;
use crate::runtime::types::object::attribute_name;
use crate::runtime::types::tuple::new_tuple;

/// `(subject, length)`, or `(subject, items before the star, items after it)`
pub(crate) static SEQUENCE: Intrinsic = Intrinsic::new("match-sequence", |m, args| {
    let is_sequence = match m.heap.object(plain(m, args[0])) {
        Some(Object::List(_) | Object::Tuple(_) | Object::Range(_)) => true,
        _ => is_abstractly(m, args[0], "Sequence")?,
    };
    let length = if is_sequence {
        cast::size(items::length(m, args[0])?)
    } else {
        return Ok(Value::Nothing);
    };
    match (number(args[1]), args.get(2).copied().map(number)) {
        (wanted, None) if length == wanted => unpacking::exactly(m, args[0], wanted),
        (before, Some(after)) if length >= before + after => {
            unpacking::around_star(m, args[0], before, after)
        }
        _ => Ok(Value::Nothing),
    }
});

/// `(subject, whether the rest is wanted too, keys...)`
pub(crate) static MAPPING: Intrinsic = Intrinsic::new("match-mapping", |m, args| {
    let (subject, keys) = (args[0], &args[2..]);
    if dict::as_dict(m, subject).is_none() && !is_abstractly(m, subject, "Mapping")? {
        return Ok(Value::Nothing);
    }
    let mut parts = Vec::new();
    for &key in keys {
        if !items::contains(m, subject, key)? {
            return Ok(Value::Nothing);
        }
        parts.push(items::get(m, subject, key)?);
    }
    if args[1] == Value::True {
        let rest = dict::new_dict(m);
        for (key, value) in dict::mapping_pairs(m, subject)?.unwrap_or_default() {
            dict::set(m, rest, key, value)?;
        }
        keys.iter().try_for_each(|&key| dict::remove(m, rest, key).map(drop))?;
        parts.push(Value::Object(rest));
    }
    Ok(new_tuple(m, &parts))
});

/// The built-in types whose one positional pattern matches the subject itself.
const MATCH_THEMSELVES: &[&str] =
    &["bool", "dict", "float", "frozenset", "int", "list", "set", "str", "tuple"];

/// `(subject, class, number of positional patterns, attribute names...)`
pub(crate) static CLASS: Intrinsic = Intrinsic::new("match-class", |m, args| {
    let (subject, positional) = (args[0], number(args[2]));
    let id =
        as_class(m, args[1]).ok_or_else(|| type_error("called match pattern must be a type"))?;
    if !is_instance_of(m, subject, args[1])? {
        return Ok(Value::Nothing);
    }
    let declared = attribute::try_get(m, args[1], names::MATCH_ARGS)?;
    let matches_itself = declared.is_none() && MATCH_THEMSELVES.contains(&class(m, id).spec.name);
    let declared = iteration::collect(m, declared.unwrap_or(m.language.empty_tuple))?;
    let accepted = declared.len() + usize::from(matches_itself);
    if positional > accepted {
        let (name, accepted) = (&class(m, id).name, count(accepted, "positional sub-pattern"));
        return Err(type_error(format!("{name}() accepts {accepted} ({positional} given)")));
    }
    let mut parts = Vec::from_iter((matches_itself && positional == 1).then_some(subject));
    let names = declared.into_iter().take(positional).map(|name| attribute_name(m, name));
    let names =
        names.chain(args[3..].iter().map(|&name| Ok(symbol(name)))).collect::<Result<Vec<_>>>()?;
    for (position, &name) in names.iter().enumerate() {
        if names[..position].contains(&name) {
            let (class, name) = (&class(m, id).name, &m.symbols[name]);
            let problem = format!("got multiple sub-patterns for attribute '{name}'");
            return Err(type_error(format!("{class}() {problem}")));
        }
        let Some(part) = attribute::try_get(m, subject, name)? else { return Ok(Value::Nothing) };
        parts.push(m.heap.keep(part));
    }
    Ok(new_tuple(m, &parts))
});

/// Whether an object that is not a plain container counts as one of `collections.abc`'s kinds.
fn is_abstractly(m: &mut Machine, subject: Value, kind: &str) -> Result<bool> {
    let is_custom = matches!(
        m.heap.object(plain(m, subject)),
        Some(Object::Instance(_) | Object::Native { .. })
    );
    if !is_custom || !iteration::is_iterable(m, subject) {
        return Ok(false);
    }
    let (module, kind) = (import(m, "collections.abc")?, m.symbols.intern(kind));
    let kind = attribute::get(m, module, kind)?;
    is_instance_of(m, subject, kind)
}
