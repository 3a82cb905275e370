//! `object`, the root of every class, whose methods are the defaults for all of them.

use super::dict;
use super::str::symbol_of;
use crate::prelude::*;
use crate::runtime::model::attribute::{change_by_default, find_by_default};
use crate::runtime::model::call::{self, call_special};
use crate::runtime::model::class::{Class, as_class, class, full_name};
use crate::runtime::model::lookup::lookup;
use crate::runtime::model::{own_attributes, refusal};
use crate::runtime::protocol::{hash, text};

pub(crate) static OBJECT: TypeSpec = TypeSpec {
    methods: &[METHODS],
    class_methods: &[
        Primitive::new("__init_subclass__", 1..=1, "Hears of a new subclass.", |_, _| {
            Ok(Value::Nothing)
        }),
        Primitive::new("__subclasshook__", 2..=2, "Has no opinion on subclasses.", not_implemented),
    ],
    static_methods: &[Primitive::new(
        "__new__",
        1..=ANY,
        "Makes an instance of a class.",
        new_object,
    )
    .with_named()],
    getters: &[
        Primitive::new("__class__", 1..=1, "The object's class.", |m, args| {
            Ok(Value::Object(class_of(m, args[0])))
        }),
        Primitive::new("__dict__", 1..=1, "The object's own attributes.", get_dict),
        Primitive::new("__weakref__", 1..=1, "None: there are no weak references.", |_, _| {
            Ok(Value::Nothing)
        }),
    ],
    setters: &[
        Primitive::new("__class__", 2..=2, "Changes the object's class.", set_class),
        Primitive::new("__dict__", 2..=2, "Replaces the object's own attributes.", set_dict),
    ],
    allows_subclasses: true,
    ..TypeSpec::named("object")
};

static METHODS: &[Primitive] = &[
    Primitive::new("__init__", 1..=ANY, "Does nothing.", init).with_named(),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let name = full_name(m, class_of(m, args[0]), &["builtins"]);
        let text = format!("<{name} object at {:#x}>", hash::identity(m, args[0]));
        Ok(new_str(m, &text))
    }),
    Primitive::new("__str__", 1..=1, "str(a)", |m, args| text::repr_value(m, args[0])),
    Primitive::new("__format__", 2..=2, "format(a, spec)", format),
    Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
        Ok(Value::Int(hash::of_identity(m, args[0])))
    }),
    Primitive::new("__eq__", 2..=2, "a == b", |m, args| {
        Ok(if args[0] == args[1] { Value::True } else { m.language.not_implemented })
    }),
    Primitive::new("__ne__", 2..=2, "a != b", not_equal),
    Primitive::new("__lt__", 2..=2, "a < b", not_implemented),
    Primitive::new("__le__", 2..=2, "a <= b", not_implemented),
    Primitive::new("__gt__", 2..=2, "a > b", not_implemented),
    Primitive::new("__ge__", 2..=2, "a >= b", not_implemented),
    Primitive::new("__getattribute__", 2..=2, "a.name", |m, args| {
        let name = attribute_name(m, args[1])?;
        find_by_default(m, args[0], name)?.ok_or_else(|| refusal::no_attribute(m, args[0], name))
    }),
    Primitive::new(
        "__dir__",
        1..=1,
        "dir(a)",
        crate::runtime::builtins::reflection::attribute_names,
    ),
    Primitive::new("__getstate__", 1..=1, "Its own attributes, or None.", |m, args| {
        if own_attributes::names(m, args[0]).is_empty() {
            Ok(Value::Nothing)
        } else {
            get_dict(m, args)
        }
    }),
    Primitive::new("__reduce__", 1..=1, "Schython lacks pickling.", |_, _| {
        Err(not_supported("pickling"))
    }),
    Primitive::new("__reduce_ex__", 2..=2, "Schython lacks pickling.", |_, _| {
        Err(not_supported("pickling"))
    }),
    Primitive::new("__sizeof__", 1..=1, "Schython lacks this.", |_, _| {
        Err(not_supported("__sizeof__"))
    }),
    Primitive::new("__setattr__", 3..=3, "a.name = value", change_attribute),
    Primitive::new("__delattr__", 2..=2, "del a.name", change_attribute),
];

pub(crate) fn attribute_name(m: &mut Machine, name: Value) -> Result<Symbol> {
    symbol_of(m, name).ok_or_else(|| {
        type_error(format!("attribute name must be string, not '{}'", type_name(m, name)))
    })
}

fn change_attribute(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let name = attribute_name(m, args[1])?;
    change_by_default(m, args[0], name, args.get(2).copied()).and(Ok(Value::Nothing))
}

/// The `__new__` of every other built-in type. It makes whatever kind of value the class calls for.
pub(crate) static NEW: Primitive =
    Primitive::new("__new__", 1..=ANY, "Makes an instance of a class.", new).with_named();

fn new_object(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match as_class(m, args[0]).map(|id| class(m, id)) {
        Some(Class { is_built_in: true, spec, name, .. }) if !spec.is(&OBJECT) => {
            Err(type_error(format!("object.__new__({name}) is not safe, use {name}.__new__()")))
        }
        _ => new(m, args),
    }
}

fn new(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some(id) = as_class(m, args[0]) else {
        let given = type_name(m, args[0]);
        return Err(type_error(format!("object.__new__(X): X is not a type object ({given})")));
    };
    if args.len() > 1 && class(m, id).spec.is(&OBJECT) && overrides_new(m, id) {
        let message = "object.__new__() takes exactly one argument (the type to instantiate)";
        return Err(type_error(message));
    }
    call::allocate(m, id, &args[1..])
}

fn init(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let id = class_of(m, args[0]);
    let were_used_by_new = overrides_new(m, id) || !class(m, id).spec.is(&OBJECT);
    let is_type = as_class(m, args[0]).is_some();
    if args.len() > 1 && !is_type && (call::initialiser(m, id).is_some() || !were_used_by_new) {
        let message = "object.__init__() takes exactly one argument (the instance to initialize)";
        return Err(type_error(message));
    }
    Ok(Value::Nothing)
}

fn overrides_new(m: &mut Machine, id: ObjectId) -> bool {
    !matches!(lookup(m, id, names::NEW), Some(Value::Primitive(_)))
}

fn format(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if text_of(m, args[1]) == Some("") {
        return text::str_value(m, args[0]);
    }
    let name = type_name(m, args[0]);
    Err(type_error(format!("unsupported format string passed to {name}.__format__")))
}

fn not_equal(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match call_special(m, args[0], names::EQ, &args[1..])? {
        Some(equal) if equal != m.language.not_implemented => Ok((!m.is_true(equal)?).into()),
        _ => Ok(m.language.not_implemented),
    }
}

fn not_implemented(m: &mut Machine, _: &[Value]) -> Result<Value> {
    Ok(m.language.not_implemented)
}

fn get_dict(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let has_dict = class(m, class_of(m, args[0])).slots.is_none();
    let dict = if has_dict { own_attributes::as_dict(m, args[0])? } else { None };
    dict.map(Value::Object).ok_or_else(|| refusal::no_attribute(m, args[0], names::DICT))
}

fn set_dict(m: &mut Machine, args: &[Value]) -> Result<Value> {
    get_dict(m, args)?;
    let dict = dict::as_dict(m, args[1]).ok_or_else(|| {
        type_error(format!(
            "__dict__ must be set to a dictionary, not a '{}'",
            type_name(m, args[1])
        ))
    })?;
    own_attributes::replace_dict(m, args[0], dict);
    Ok(Value::Nothing)
}

fn set_class(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let old = class(m, class_of(m, args[0]));
    let fits = |&new: &ObjectId| {
        !old.is_built_in && !class(m, new).is_built_in && class(m, new).spec.is(old.spec)
    };
    let new = as_class(m, args[1]).filter(fits);
    // The new class has other fields.
    own_attributes::as_dict(m, args[0])?;
    match (new, m.heap.object_mut(args[0])) {
        (Some(new), Some(Object::Instance(instance))) => instance.class = new,
        _ => return Err(type_error("__class__ assignment only supported for mutable types")),
    }
    Ok(Value::Nothing)
}
