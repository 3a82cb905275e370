//! `defaultdict`: a dict that makes a value for any key that it lacks.

use crate::prelude::*;
use crate::runtime::model::call::is_callable;
use crate::runtime::model::object::new_instance;
use crate::runtime::model::own_attributes;
use crate::runtime::protocol::{items, text};
use crate::runtime::types::dict::{self, DICT};

pub(super) static DEFAULT_DICT: TypeSpec = TypeSpec {
    base: Some(&DICT),
    constructor: Some(
        &Primitive::new(
            "defaultdict",
            0..=2,
            "defaultdict(factory): a dict in which a missing key gets the value factory().",
            |m, args| {
                let (class, base) = (DEFAULT_DICT.class(m), dict::new_dict(m));
                let this = new_instance(m, class, Value::Object(base));
                initialise(m, this, args).and(Ok(this))
            },
        )
        .with_named(),
    ),
    methods: &[METHODS],
    allows_subclasses: true,
    is_hashable: false,
    ..TypeSpec::named("collections.defaultdict")
};

static METHODS: &[Primitive] = &[
    Primitive::new(
        "__init__",
        1..=3,
        "Sets the factory, and stores keys and values.",
        |m, args| initialise(m, args[0], &args[1..]).and(Ok(Value::Nothing)),
    )
    .with_named(),
    Primitive::new("__missing__", 2..=2, "Stores and gives a new value for a key.", |m, args| {
        let value = match factory(m, args[0]) {
            Value::Nothing => return Err(dict::key_error(m, args[1])),
            factory => m.call(factory, &[])?,
        };
        items::set(m, args[0], args[1], value).and(Ok(value))
    }),
    Primitive::new(
        "copy",
        1..=1,
        "A new one with the same factory, keys and values.",
        |m, args| like(m, args[0], args[0]),
    ),
    Primitive::new("__or__", 2..=2, "a | b", |m, args| union(m, args[0], args[0], args[1])),
    Primitive::new("__ror__", 2..=2, "b | a", |m, args| union(m, args[0], args[1], args[0])),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let (name, factory) = (super::class_name(m, args[0]), factory(m, args[0]));
        let factory = text::repr(m, factory)?;
        text::of_container(m, args[0], &format!("{name}({factory}, {{...}})"), |m| {
            Ok(format!("{name}({factory}, {})", dict::show(m, dict::own(m, args[0])?)?))
        })
    }),
];

fn initialise(m: &mut Machine, this: Value, args: &[Value]) -> Result<()> {
    let (factory, contents) = match *args {
        [] | [Value::Named(_)] => (Value::Nothing, args),
        [factory, ..] => (factory, &args[1..]),
    };
    if factory != Value::Nothing && !is_callable(m, factory) {
        return Err(type_error("first argument must be callable or None")
            .help("give the type itself, as in `defaultdict(list)`, not a value such as `[]`"));
    }
    own_attributes::set(m, this, names::DEFAULT_FACTORY, factory)?;
    dict::update(m, dict::own(m, this)?, contents)
}

fn factory(m: &mut Machine, this: Value) -> Value {
    own_attributes::get(m, this, names::DEFAULT_FACTORY).unwrap_or_default()
}

/// A new one with the class and factory of `model`.
fn like(m: &mut Machine, model: Value, contents: Value) -> Result<Value> {
    let factory = factory(m, model);
    m.call(Value::Object(class_of(m, model)), &[factory, contents])
}

fn union(m: &mut Machine, model: Value, a: Value, b: Value) -> Result<Value> {
    if dict::as_dict(m, a).and(dict::as_dict(m, b)).is_none() {
        return Ok(m.language.not_implemented);
    }
    let result = like(m, model, a)?;
    dict::update(m, dict::own(m, result)?, &[b]).and(Ok(result))
}
