//! `collections`: the containers that need speed. The rest are in `library/collections.py`.

mod default_dict;
mod deque;
mod ordered_dict;

use super::Module;
use crate::prelude::*;
use crate::runtime::model::class::class;
use crate::runtime::model::object::{Native, native, new_native};
use crate::runtime::protocol::{arithmetic, items, iteration};
use crate::runtime::types::dict;
use crate::runtime::types::sequence::Sequence;
use crate::runtime::types::tuple::Tuple;
use crate::syntax::ast::BinaryOperator;

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new("_tally", 2..=2, "Counts items into a dict.", tally),
        Primitive::new("_calling_module", 0..=0, "The name of the caller's module.", |m, _| {
            let globals = m.calls_in_progress().next().map_or(m.globals, |(.., globals)| globals);
            Ok(m.global(globals, names::NAME).unwrap_or_default())
        }),
    ]],
    types: &[&deque::DEQUE, &default_dict::DEFAULT_DICT, &ordered_dict::ORDERED_DICT, &FIELD],
    source: include_str!("../../../../library/collections.py"),
    ..Module::named("collections")
};

/// The descriptor by which a named tuple's field reads the item at a position.
struct Field(usize);

impl Native for Field {
    fn quick_read(&self, m: &Machine, tuple: Value) -> Option<Value> {
        Tuple::item(m, tuple, self.0)
    }
}

static FIELD: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new("_Field", 1..=1, "Reads one item of a tuple.", |m, args| {
        let position = cast::natural(items::index(m, args[0])?).unwrap_or(usize::MAX);
        Ok(new_native(m, &FIELD, Field(position)))
    })),
    methods: &[&[
        Primitive::new("__get__", 2..=3, "a.field", |m, args| match args[1] {
            Value::Nothing => Ok(args[0]),
            tuple => Tuple::item(m, tuple, native::<Field>(m, args[0])?.0)
                .ok_or_else(|| Kind::INDEX.error("tuple index out of range")),
        }),
        Primitive::new("__set__", 3..=3, "Refuses, since a tuple cannot change.", |_, _| {
            Err(errors::ATTRIBUTE
                .error("can't set attribute")
                .help("a named tuple cannot change; `_replace` makes a changed copy"))
        }),
        Primitive::new("__delete__", 2..=2, "Refuses, since a tuple cannot change.", |_, _| {
            Err(errors::ATTRIBUTE.error("can't delete attribute"))
        }),
    ]],
    ..TypeSpec::named("collections._Field")
};

/// The inner loop of `Counter`.
fn tally(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let counts = dict::own(m, args[0])?;
    iteration::for_each(m, args[1], |m, item| {
        let count = match dict::get(m, counts, item)?.unwrap_or(Value::Int(0)) {
            Value::Int(count) if count < i64::MAX => Value::Int(count + 1),
            other => arithmetic::binary(m, BinaryOperator::Add, other, Value::Int(1))?,
        };
        dict::set(m, counts, item, count)
    })?;
    Ok(Value::Nothing)
}

/// A container's `repr` starts with this, which has no module before it.
fn class_name(m: &Machine, container: Value) -> String {
    class(m, class_of(m, container)).name.to_string()
}
