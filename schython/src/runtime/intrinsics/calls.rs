//! Calls with keywords, `*` and `**`.

use evalapply_shared::Arguments;

use super::{Intrinsic, symbol};
use crate::fast_paths::{self, QUICK_ITEMS};
use crate::prelude::*;
use crate::runtime::model::arguments::{Keywords, new_keywords, split_keywords};
use crate::runtime::model::attribute;
use crate::runtime::protocol::iteration;
use crate::runtime::types::str::symbol_of;
use crate::runtime::types::{dict, tuple};

/// `(name, value, name, value, ...)`: the last argument of a call with keywords.
pub(crate) static KEYWORDS: Intrinsic = Intrinsic::pure("keywords", |m, args| {
    let keywords = args.chunks_exact(2).map(|pair| (symbol(pair[0]), pair[1])).collect();
    Ok(Value::Named(m.heap.alloc_id(Object::Keywords(keywords))))
});

/// `(function, tuple of iterables, keywords or mappings...)`
pub(crate) static SPREAD: Intrinsic = Intrinsic::control("spread-call", |m, args| {
    let function = args[0];
    if let Some(arguments) = quick_spread(&m.heap, args[1], &args[2..]) {
        return Ok(m.tail_call(function, arguments.iter().copied()));
    }
    let mut arguments = Vec::new();
    for iterable in tuple::items(m, args[1])?.to_vec() {
        if !iteration::is_iterable(m, iterable) {
            let problem =
                format!("argument after * must be an iterable, not {}", type_name(m, iterable));
            return Err(refuse(m, function, &problem)?);
        }
        arguments.extend(iteration::collect(m, iterable)?);
    }
    let mut keywords = indexmap::IndexMap::new();
    for &group in &args[2..] {
        for (name, value) in keywords_in(m, function, group)? {
            if keywords.insert(name, value).is_some() {
                let problem =
                    format!("got multiple values for keyword argument '{}'", &m.symbols[name]);
                return Err(refuse(m, function, &problem)?);
            }
        }
    }
    arguments.extend(new_keywords(m, keywords.into_iter().collect()));
    Ok(m.tail_call(function, arguments))
});

/// The fast path of [`SPREAD`], for short lists and tuples, and dicts with nothing in them.
#[inline(always)]
fn quick_spread(heap: &Heap, iterables: Value, mappings: &[Value]) -> Option<Arguments> {
    let is_empty = |&group| matches!(heap.object(group), Some(Object::Dict(it)) if it.len() == 0);
    let mut arguments = mappings.iter().all(is_empty).then(Arguments::new)?;
    for &iterable in fast_paths::items(heap, iterables)? {
        let items = fast_paths::items(heap, iterable).filter(|items| items.len() <= QUICK_ITEMS)?;
        items.iter().for_each(|&item| arguments.push(item));
    }
    Some(arguments)
}

fn keywords_in(m: &mut Machine, function: Value, group: Value) -> Result<Keywords> {
    if matches!(group, Value::Named(_)) {
        return Ok(split_keywords(m, &[group]).1);
    }
    let Some(pairs) = dict::mapping_pairs(m, group)? else {
        let problem = format!("argument after ** must be a mapping, not {}", type_name(m, group));
        return Err(refuse(m, function, &problem)?);
    };
    let named = pairs.into_iter().map(|(key, value)| Some((symbol_of(m, key)?, value)));
    named.collect::<Option<_>>().ok_or_else(|| type_error("keywords must be strings"))
}

fn refuse(m: &mut Machine, function: Value, problem: &str) -> Result<Error> {
    let mut name = String::new();
    for part in [names::MODULE, names::QUALNAME] {
        match attribute::try_get(m, function, part)?.and_then(|text| text_of(m, text)) {
            Some("builtins") | None => {}
            Some(text) => {
                name = if name.is_empty() { text.to_owned() } else { format!("{name}.{text}") }
            }
        }
    }
    Ok(type_error(format!("{name}() {problem}")))
}
