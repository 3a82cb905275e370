//! The procedures written in Rust, one table for each topic.
//!
//! A row starts with its line of help, which also gives its name and its number of arguments, so
//! the manual cannot disagree with the code. A name that starts with `%` is for the library's use.

mod arithmetic;
mod characters;
mod complex;
pub(crate) mod folders;
mod format;
mod identity;
mod input;
mod integers;
pub(crate) mod lispy;
mod lists;
mod numbers;
mod output;
mod pairs;
mod ports;
mod random;
pub(crate) mod records;
mod sequences;
mod string_search;
mod strings;
mod system;
mod tables;
mod transcendental;
mod vectors;

use std::cmp::Ordering;

use evalapply_shared::{Next, Result, Value};

use crate::runtime::control;
use crate::runtime::help_line::{arity_in, name_in};
use crate::{Machine, Primitive};

/// The tables, under their headings in the reference.
pub(crate) static TOPICS: &[(&str, &[&[Primitive]])] = &[
    ("Equality, booleans and symbols", &[identity::PRIMITIVES]),
    (
        "Numbers",
        &[
            arithmetic::PRIMITIVES,
            integers::PRIMITIVES,
            numbers::PRIMITIVES,
            transcendental::PRIMITIVES,
            complex::PRIMITIVES,
            random::PRIMITIVES,
        ],
    ),
    ("Pairs and lists", &[pairs::PRIMITIVES, pairs::PATHS, lists::PRIMITIVES]),
    (
        "Characters and strings",
        &[characters::PRIMITIVES, strings::PRIMITIVES, string_search::PRIMITIVES],
    ),
    ("Vectors and bytevectors", &[vectors::PRIMITIVES]),
    ("Tables", &[tables::PRIMITIVES]),
    ("Promises and streams", &[control::PROMISES]),
    ("Control", &[control::CONTINUATIONS, control::PARAMETERS, records::PRIMITIVES]),
    ("Concurrency", &[control::PROCESSES]),
    ("Errors", &[control::EXCEPTIONS]),
    ("Input and output", &[output::PRIMITIVES, input::PRIMITIVES, ports::PRIMITIVES]),
    ("Evaluation and the system", &[control::EVALUATION, system::PRIMITIVES, folders::PRIMITIVES]),
];

pub(crate) fn install(m: &mut Machine) {
    for table in TOPICS.iter().flat_map(|(_, tables)| *tables) {
        m.define_primitives(table);
    }
}

/// A primitive that computes a value.
pub(crate) const fn primitive(
    help: &'static str,
    body: fn(&mut Machine, &[Value]) -> Result<Value>,
) -> Primitive {
    Primitive::new(name_in(help), arity_in(help), help, body)
}

/// A primitive that may call a procedure.
pub(crate) const fn control(
    help: &'static str,
    body: fn(&mut Machine, &[Value]) -> Result<Next>,
) -> Primitive {
    Primitive::control(name_in(help), arity_in(help), help, body)
}

/// Whether `test` holds between each key and the next, as in `(char<? a b c)`.
fn ordered<K: Ord>(
    m: &mut Machine,
    args: &[Value],
    key: fn(&mut Machine, Value) -> Result<K>,
    test: fn(Ordering) -> bool,
) -> Result<Value> {
    let (mut previous, mut holds) = (key(m, args[0])?, true);
    for &argument in &args[1..] {
        let next = key(m, argument)?;
        holds &= test(previous.cmp(&next));
        previous = next;
    }
    Ok(holds.into())
}

fn integer(count: usize) -> Value {
    Value::Int(count as i64)
}
