//! Clocks, and what the program knows of its surroundings.

use evalapply_shared::{Result, Value, cast};

use super::{primitive, strings};
use crate::expander::FEATURES;
use crate::runtime::list;
use crate::{Machine, Primitive, reader};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(runtime): the seconds since the start; after #lang, whole microseconds", |m, _| {
        Ok(match reader::is_for_racket(&m.sources[m.current_span().source].text) {
            true => Value::Int(cast::narrow(m.host.elapsed().as_micros())),
            false => m.host.elapsed().as_secs_f64().into(),
        })
    }),
    primitive("(current-jiffy): the microseconds since the program started", |m, _| {
        Ok(Value::Int(cast::narrow(m.host.elapsed().as_micros())))
    }),
    primitive("(jiffies-per-second): a million", |_, _| Ok(Value::Int(1_000_000))),
    primitive("(current-second): the seconds since the start of 1970", |m, _| {
        Ok(m.host.now().as_secs_f64().into())
    }),
    primitive("(command-line): the program's path and its arguments", |m, _| {
        let mut words = m.language.command_line.clone();
        words.extend(words.is_empty().then(String::new));
        let words = words.iter().map(|word| strings::new(m, word)).collect::<Result<Vec<_>>>()?;
        list::build(m, &words)
    }),
    primitive("(get-environment-variables): a list of (name . value)", environment_variables),
    primitive("(features): the symbols that cond-expand knows", |m, _| {
        let features = FEATURES.iter().map(|feature| Value::Symbol(m.symbols.intern(feature)));
        let features: Vec<Value> = features.collect();
        list::build(m, &features)
    }),
];

fn environment_variables(m: &mut Machine, _: &[Value]) -> Result<Value> {
    let mut entries = Vec::new();
    for (name, value) in m.host.environment_variables() {
        let (name, value) = (strings::new(m, &name)?, strings::new(m, &value)?);
        entries.push(m.heap.cons(name, value));
    }
    list::build(m, &entries)
}
