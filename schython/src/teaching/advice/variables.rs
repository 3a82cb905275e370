//! Advice on a variable or an attribute that has no value. A variable's is worked out as the error
//! arises, while the names that are in scope can still be seen.

use evalapply_shared::spelling::closest;

use super::surroundings::{Surroundings, indentation};
use crate::prelude::*;
use crate::runtime::modules;
use crate::runtime::types::module;

/// Searching the text takes a while, and a program may catch these errors in a loop.
const LONGEST_TEXT: usize = 1 << 18;

/// What people bring from other languages, and what Python has in its place.
const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (&["null", "NULL", "nil", "undefined"], "no value is written `None`"),
    (&["this"], "a method's own object is its first parameter, `self`"),
    (&["self"], "`self` exists only in a method that has it as its first parameter"),
    (&["println", "printf", "console", "System", "display"], "print with `print(x)`"),
    (&["ls", "python", "python3"], "this is a command for the system's terminal"),
];

/// The modules that beginners use most, with the names that they forget to import from each.
const HOMES: &[(&str, &str)] = &[
    ("math", "sqrt pi floor ceil sin cos tan log exp factorial gcd"),
    ("random", "randint randrange choice shuffle"),
    ("functools", "reduce"),
    ("time", "sleep"),
    ("collections", "Counter defaultdict deque namedtuple"),
];

pub(crate) fn advice_on_global(m: &Machine, name: &str) -> String {
    let place = Surroundings::of(m, m.current_span());
    let known = m.visible_names();
    let known: Vec<&str> = known.iter().map(|&known| &m.symbols[known]).collect();
    let is_short = place.text.len() <= LONGEST_TEXT;
    let is_member =
        |form: String| is_short && known.contains(&"self") && place.text.contains(&form);
    if is_member(format!("self.{name} =")) || is_member(format!("def {name}(self")) {
        return format!("did you mean `self.{name}`?");
    }
    let definition = is_short.then(|| place.definition(name)).flatten();
    definition
        .map(|(number, line)| advice_on_definition(&place, name, number, line))
        .or_else(|| foreign_word(name))
        .or_else(|| missing_import(m, name))
        .or_else(|| did_you_mean(name, known.iter().copied().chain(["True", "False", "None"])))
        .unwrap_or_else(|| {
            format!("give `{name}` a value first, or put it in quotes if it is text")
        })
}

fn advice_on_definition(place: &Surroundings, name: &str, number: usize, line: &str) -> String {
    if number == place.line_number() {
        format!("this line needs `{name}` before it can give it a value; give it one earlier")
    } else if indentation(line) == 0 && number > place.line_number() {
        format!("`{name}` is defined on line {number}, which has not run yet; move that up")
    } else {
        format!(
            "line {number} defines `{name}`, but either it did not run, or it is in a function, \
             whose variables are its own"
        )
    }
}

fn foreign_word(name: &str) -> Option<String> {
    let (_, advice) = FOREIGN_WORDS.iter().find(|(words, _)| words.contains(&name))?;
    Some((*advice).to_owned())
}

fn missing_import(m: &Machine, name: &str) -> Option<String> {
    if modules::names().any(|module| module == name) {
        return Some(format!("import the module first, with `import {name}`"));
    }
    let (home, _) = HOMES.iter().find(|(_, names)| names.split(' ').any(|it| it == name))?;
    let value = m.symbols.find(home).and_then(|home| m.global(m.current_globals(), home));
    Some(match value.and_then(|value| module::frame_of(m, value)) {
        Some(_) => format!("did you mean `{home}.{name}`?"),
        None => format!("import it first, with `from {home} import {name}`"),
    })
}

pub(crate) fn did_you_mean<'a>(
    wrong: &str,
    known: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let meant = closest(wrong, known.filter(|name| !name.starts_with('%')))?;
    let reason = if meant.eq_ignore_ascii_case(wrong) { " Letter case matters" } else { "" };
    Some(format!("did you mean `{meant}`?{reason}"))
}

pub(crate) fn advice_on_local(m: &Machine, symbol: Symbol) -> String {
    let (name, place) = (&m.symbols[symbol], Surroundings::of(m, m.current_span()));
    let cause = format!("assigning to `{name}` makes it local to this function");
    if place.text.len() <= LONGEST_TEXT && place.has_outer_variable(name) {
        format!("{cause}; to change the outer one, start the function with `nonlocal {name}`")
    } else if m.global(m.current_globals(), symbol).is_some() {
        format!("{cause}; to change the outer one, start the function with `global {name}`")
    } else if m.global(m.builtins, symbol).is_some() {
        format!("{cause}, which hides the built-in; give the variable another name")
    } else {
        format!("no line that assigns to `{name}` has run yet in this call; give it a value first")
    }
}

/// For an attribute that one of the user's own classes lacks.
pub(super) fn advice_on_attribute(place: &Surroundings, message: &str) -> Option<String> {
    let (holder, name) = message.strip_suffix('\'')?.split_once(" has no attribute '")?;
    let class = holder.split('\'').nth(1)?;
    place.definition(class).filter(|(_, line)| line.trim_start().starts_with("class "))?;
    Some(match place.definition(&format!("self.{name}")) {
        Some(_) if holder.starts_with("type object") => {
            format!("this is the class itself; make an object of it first, with `{class}(...)`")
        }
        Some((number, _)) => format!(
            "line {number} sets `self.{name}`, but has not run for this object; check the spelling \
             of `__init__`, and that a subclass calls `super().__init__(...)`"
        ),
        None => format!("an object gets an attribute by assignment, as in `self.{name} = ...`"),
    })
}
