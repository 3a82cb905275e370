//! What `globals()` gives: a global frame, seen as a dict from names to values.

use evalapply_shared::FrameId;

use super::dict::{self, DICT};
use super::str::{symbol_of, symbol_str};
use crate::prelude::*;
use crate::runtime::model::call::send;
use crate::runtime::model::object::{Native, as_native, native, new_native};

struct Variables(FrameId);

impl Native for Variables {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(Value::Frame(self.0));
    }
}

/// Methods that let a copy answer, and then take over whatever it has become.
macro_rules! by_copy {
    ($($name:literal)*) => {
        &[$(Primitive::new($name, 1..=ANY, "As for any dict.", |m, args| ask_copy(m, $name, args))
            .with_named()),*]
    };
}

static VARIABLES: TypeSpec = TypeSpec {
    base: Some(&DICT),
    methods: &[
        &[
            Primitive::new("__getitem__", 2..=2, "a[name]", |m, args| {
                value(m, args)?.ok_or_else(|| errors::with_arguments(m, Kind::KEY, &args[1..]))
            }),
            Primitive::new("__contains__", 2..=2, "name in a", |m, args| {
                Ok(value(m, args)?.is_some().into())
            }),
            Primitive::new("get", 2..=3, "get(name, default): the variable's value.", |m, args| {
                Ok(value(m, args)?.or(args.get(2).copied()).unwrap_or_default())
            }),
            Primitive::new("__setitem__", 3..=3, "a[name] = value", |m, args| {
                define(m, native::<Variables>(m, args[0])?.0, args[1], args[2])
            }),
        ],
        by_copy!("__delitem__" "__eq__" "__ne__" "__iter__" "__len__" "__or__" "__ror__" "__ior__"
            "__repr__" "__reversed__" "clear" "copy" "items" "keys" "pop" "popitem" "setdefault"
            "update" "values"),
    ],
    is_hashable: false,
    ..TypeSpec::named("dict")
};

/// The globals of the code that runs in `frame`. Those of an `exec` may be a real dict.
pub(crate) fn of_frame(m: &mut Machine, frame: FrameId) -> Value {
    m.global(frame, names::GLOBALS).unwrap_or_else(|| {
        let view = new_native(m, &VARIABLES, Variables(frame));
        m.define_global(frame, names::GLOBALS, view);
        view
    })
}

pub(crate) fn frame_of(m: &Machine, value: Value) -> Option<FrameId> {
    Some(as_native::<Variables>(m, value)?.0)
}

/// Whether a variable is one of Schython's own, which no program can see.
pub(crate) fn is_hidden(m: &Machine, name: Symbol) -> bool {
    m.symbols[name].starts_with('%')
}

/// A new dict of the variables that are not hidden.
pub(crate) fn to_dict(m: &mut Machine, bindings: Vec<(Symbol, Value)>) -> Result<ObjectId> {
    m.charge(bindings.len())?;
    let result = dict::new_dict(m);
    for (name, value) in bindings {
        if !is_hidden(m, name) {
            let key = symbol_str(m, name);
            dict::set(m, result, key, value)?;
        }
    }
    Ok(result)
}

fn value(m: &mut Machine, args: &[Value]) -> Result<Option<Value>> {
    let frame = native::<Variables>(m, args[0])?.0;
    let name = symbol_of(m, args[1]).filter(|&name| !is_hidden(m, name));
    Ok(name.and_then(|name| m.global(frame, name)))
}

fn define(m: &mut Machine, frame: FrameId, key: Value, value: Value) -> Result<Value> {
    let name = symbol_of(m, key).filter(|&name| !is_hidden(m, name));
    let name =
        name.ok_or_else(|| not_supported("global variables whose names are not identifiers"))?;
    m.define_global(frame, name, value);
    Ok(Value::Nothing)
}

fn ask_copy(m: &mut Machine, method: &str, args: &[Value]) -> Result<Value> {
    let frame = native::<Variables>(m, args[0])?.0;
    let before: Vec<_> = m.bindings(frame).filter(|&(name, _)| !is_hidden(m, name)).collect();
    let copy = to_dict(m, before.clone())?;
    let mut args = args.to_vec();
    for argument in &mut args {
        *argument = match frame_of(m, *argument) {
            Some(other) if other == frame => Value::Object(copy),
            Some(other) => Value::Object(to_dict(m, m.bindings(other).collect())?),
            None => *argument,
        };
    }
    let result = send(m, args[0], method, &args[1..])?;
    for (name, _) in before {
        let key = symbol_str(m, name);
        if dict::get(m, copy, key)?.is_none() {
            m.define_global(frame, name, Value::Unbound);
        }
    }
    for (key, value) in dict::table(&m.heap, copy).pairs().collect::<Vec<_>>() {
        define(m, frame, key, value)?;
    }
    Ok(if result == args[0] { of_frame(m, frame) } else { result })
}
