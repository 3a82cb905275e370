//! Helps built-ins to read their arguments.

use smallvec::SmallVec;

use crate::prelude::*;

pub(crate) type Keywords = SmallVec<[(Symbol, Value); 2]>;

/// The last argument of a call with these keywords, if there are any.
pub(crate) fn new_keywords(m: &mut Machine, keywords: Keywords) -> Option<Value> {
    (!keywords.is_empty()).then(|| Value::Named(m.heap.alloc_id(Object::Keywords(keywords))))
}

#[inline]
pub(crate) fn split_keywords<'a>(m: &Machine, args: &'a [Value]) -> (&'a [Value], Keywords) {
    match args {
        [positional @ .., Value::Named(id)] => match &m.heap[*id] {
            Object::Keywords(keywords) => (positional, keywords.clone()),
            _ => (positional, Keywords::new()),
        },
        _ => (args, Keywords::new()),
    }
}

/// The arguments for `parameters`, each of which may be given by position or by keyword. A
/// parameter called "" can be given only by position. The primitive must be `with_named`.
#[inline(always)]
pub(crate) fn by_name<const N: usize>(
    m: &Machine,
    function: &str,
    args: &[Value],
    parameters: [&str; N],
) -> Result<[Option<Value>; N]> {
    match args.len() > N || matches!(args.last(), Some(Value::Named(_))) {
        true => match_keywords(m, function, args, parameters),
        false => Ok(std::array::from_fn(|position| args.get(position).copied())),
    }
}

fn match_keywords<const N: usize>(
    m: &Machine,
    function: &str,
    args: &[Value],
    parameters: [&str; N],
) -> Result<[Option<Value>; N]> {
    let (positional, keywords) = split_keywords(m, args);
    if positional.len() > N {
        let given = positional.len();
        return Err(type_error(format!(
            "{function}() takes at most {N} arguments ({given} given)"
        )));
    }
    let mut values = std::array::from_fn(|position| positional.get(position).copied());
    for (name, value) in keywords {
        let name = &m.symbols[name];
        let Some(position) = parameters.iter().position(|&parameter| parameter == name) else {
            return Err(type_error(format!(
                "'{name}' is an invalid keyword argument for {function}()"
            )));
        };
        if values[position].replace(value).is_some() {
            return Err(type_error(format!(
                "argument for {function}() given by name ('{name}') and position ({})",
                position + 1
            )));
        }
    }
    Ok(values)
}

/// The positional arguments, and the values of `options`, which can be given only by keyword.
pub(crate) fn with_options<'a, const N: usize>(
    m: &Machine,
    function: &str,
    args: &'a [Value],
    options: [&str; N],
) -> Result<(&'a [Value], [Option<Value>; N])> {
    let count = args.len() - usize::from(matches!(args.last(), Some(Value::Named(_))));
    Ok((&args[..count], by_name(m, function, &args[count..], options)?))
}

/// For a parameter of `by_name` that has no default. `position` counts from 1.
pub(crate) fn required(
    value: Option<Value>,
    function: &str,
    name: &str,
    position: usize,
) -> Result<Value> {
    value.ok_or_else(|| {
        type_error(format!("{function}() missing required argument '{name}' (pos {position})"))
    })
}

/// Treats an explicit `None` as leaving the argument out.
pub(crate) fn unless_none(value: Option<Value>) -> Option<Value> {
    value.filter(|&value| value != Value::Nothing)
}
