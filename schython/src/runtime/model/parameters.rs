//! Matching a call's arguments to a function's parameters.

use std::rc::Rc;

use evalapply_shared::wording::count;
use evalapply_shared::{Arguments, ClosureId, Signature, Span};

use super::arguments::split_keywords;
use crate::prelude::*;
use crate::runtime::types::dict::{self, new_dict};
use crate::runtime::types::function::{self, details_if_any};
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::tuple::new_tuple;

/// A frame holds the positional parameters, the keyword-only ones, `*rest`, then `**keywords`.
#[derive(Clone, Default)]
pub struct Parameters {
    pub(crate) positional: usize,
    /// How many of the positional ones cannot be given by keyword.
    pub(crate) positional_only: usize,
    pub(crate) keyword_only: usize,
    pub(crate) has_rest: bool,
    pub(crate) has_keywords: bool,
    pub(crate) qualified_name: Option<Rc<str>>,
    pub(crate) doc: Option<Docstring>,
    /// The variables that it uses from enclosing functions, in alphabetical order.
    pub(crate) free: Vec<Symbol>,
}

#[derive(Clone)]
pub(crate) struct Docstring {
    pub text: Rc<str>,
    pub span: Span,
}

impl Signature for Parameters {
    fn is_plain(&self) -> bool {
        self.keyword_only == 0 && !self.has_rest && !self.has_keywords
    }

    fn show(&self, names: &[String]) -> String {
        let named = self.positional + self.keyword_only;
        let mut shown = names[..self.positional].to_vec();
        match (self.has_rest, self.keyword_only) {
            (true, _) => shown.push(format!("*{}", names[named])),
            (false, 1..) => shown.push("*".to_owned()),
            (false, 0) => {}
        }
        shown.extend_from_slice(&names[self.positional..named]);
        shown.extend(names.last().filter(|_| self.has_keywords).map(|name| format!("**{name}")));
        shown.join(" ")
    }
}

pub(crate) fn bind(m: &mut Machine, closure: ClosureId, args: &[Value]) -> Result<Arguments> {
    let (given, keywords) = split_keywords(m, args);
    let &Parameters { positional, positional_only, keyword_only, has_rest, has_keywords, .. } =
        &m.heap.template(closure).signature;
    let named = positional + keyword_only;
    let (fitting, surplus) = given.split_at(given.len().min(positional));
    let mut values = Arguments::new();
    (0..named).for_each(|slot| values.push(fitting.get(slot).copied().unwrap_or(Value::Unbound)));

    let other_keywords = has_keywords.then(|| new_dict(m));
    for (name, value) in keywords {
        let names = &m.heap.template(closure).names[..named];
        match (names.iter().position(|&parameter| parameter == name), other_keywords) {
            (Some(slot), _) if slot >= positional_only => {
                if std::mem::replace(&mut values[slot], value) != Value::Unbound {
                    let problem =
                        format!("got multiple values for argument '{}'", &m.symbols[name]);
                    return Err(refuse(m, closure, &problem));
                }
            }
            (_, Some(dict)) => {
                let key = symbol_str(m, name);
                dict::set(m, dict, key, value)?;
            }
            (slot, None) => return Err(unexpected_keyword(m, closure, name, slot.is_some())),
        }
    }
    if !surplus.is_empty() && !has_rest {
        return Err(too_many(m, closure, given.len(), &values[positional..]));
    }
    fill_defaults(m, closure, &mut values);
    if values.contains(&Value::Unbound) {
        return Err(missing(m, closure, &values));
    }
    if has_rest {
        values.push(new_tuple(m, surplus));
    }
    if let Some(dict) = other_keywords {
        values.push(Value::Object(dict));
    }
    Ok(values)
}

/// The fast path of [`bind`], for `count` arguments and no keywords.
pub(crate) fn quick_bind(
    m: &mut Machine,
    closure: ClosureId,
    values: &mut [Value],
    count: usize,
) -> Option<()> {
    let &Parameters { positional, keyword_only: 0, has_rest, has_keywords, .. } =
        &m.heap.template(closure).signature
    else {
        return None;
    };
    if count < positional {
        let defaults = function::defaults(m, closure);
        let needed = &defaults[defaults.len().checked_sub(positional - count)?..];
        values[count..].iter_mut().zip(needed).for_each(|(value, &default)| *value = default);
    }
    if has_rest {
        values[positional] = new_tuple(m, values.get(positional..count).unwrap_or_default());
    } else if count > positional {
        return None;
    }
    if has_keywords {
        values[positional + usize::from(has_rest)] = Value::Object(new_dict(m));
    }
    Some(())
}

fn fill_defaults(m: &Machine, closure: ClosureId, values: &mut [Value]) {
    let template = m.heap.template(closure);
    let (positional, keyword_only) = values.split_at_mut(template.signature.positional);
    let defaults = positional.iter_mut().rev().zip(function::defaults(m, closure).iter().rev());
    defaults.for_each(|(value, &default)| *value = value.bound().unwrap_or(default));
    let Some(details) = details_if_any(m, closure) else { return };
    for (value, name) in keyword_only.iter_mut().zip(&template.names[positional.len()..]) {
        let default = details.keyword_defaults.iter().find(|default| default.0 == *name);
        *value = value.bound().or(default.map(|default| default.1)).unwrap_or(Value::Unbound);
    }
}

/// Says what is wrong with a call, and shows the definition.
fn refuse(m: &Machine, closure: ClosureId, problem: &str) -> Error {
    let error = type_error(format!("{}() {problem}", function::qualified_name(m, closure)));
    let span = m.heap.template(closure).span;
    if m.sources.is_library(span) {
        return error;
    }
    let header = m.sources.text(span).lines().next().unwrap_or_default();
    error.help(format!("it is defined as `{}`", header.chars().take(100).collect::<String>()))
}

fn unexpected_keyword(m: &Machine, closure: ClosureId, name: Symbol, is_positional: bool) -> Error {
    let name = &m.symbols[name];
    let problem = match is_positional {
        true => format!("got some positional-only arguments passed as keyword arguments: '{name}'"),
        false => format!("got an unexpected keyword argument '{name}'"),
    };
    refuse(m, closure, &problem)
}

fn too_many(m: &Machine, closure: ClosureId, given: usize, keyword_only: &[Value]) -> Error {
    let template = m.heap.template(closure);
    let most = template.signature.positional;
    let takes = match function::defaults(m, closure).len() {
        0 => count(most, "positional argument"),
        defaults => {
            format!("from {} to {most} positional arguments", most.saturating_sub(defaults))
        }
    };
    let were_given = match keyword_only.iter().filter_map(|value| value.bound()).count() {
        0 => format!("{given} {}", if given == 1 { "was" } else { "were" }),
        keywords => format!(
            "{} (and {}) were",
            count(given, "positional argument"),
            count(keywords, "keyword-only argument")
        ),
    };
    let error = refuse(m, closure, &format!("takes {takes} but {were_given} given"));
    let name = function::qualified_name(m, closure);
    let is_method = name.rsplit('.').nth(1).is_some_and(|outer| outer != "<locals>");
    let first = template.names[..most].first().map(|&first| &m.symbols[first]);
    if is_method && !matches!(first, Some("self" | "cls")) && given == most + 1 {
        return error.help("a method is given its object first: add `self` as the first parameter");
    }
    error
}

fn missing(m: &Machine, closure: ClosureId, values: &[Value]) -> Error {
    let template = m.heap.template(closure);
    let positional = &values[..template.signature.positional];
    let (values, kind) = match positional.contains(&Value::Unbound) {
        true => (positional, "required positional argument"),
        false => (values, "required keyword-only argument"),
    };
    let unfilled = template.names.iter().zip(values).filter(|(_, value)| value.bound().is_none());
    let names: Vec<String> = unfilled.map(|(&name, _)| format!("'{}'", &m.symbols[name])).collect();
    let list = match &names[..] {
        [first, second] => format!("{first} and {second}"),
        [most @ .., last] if !most.is_empty() => format!("{}, and {last}", most.join(", ")),
        _ => names.concat(),
    };
    let error = refuse(m, closure, &format!("missing {}: {list}", count(names.len(), kind)));
    match names.first().is_some_and(|first| first == "'self'") {
        true => {
            error.help("call a method on an object, not on its class: make one with `Name(...)`")
        }
        false => error,
    }
}
