//! `property`, `classmethod` and `staticmethod`: attributes of a class that decide for themselves
//! what reading them gives.

use crate::prelude::*;
use crate::runtime::model::arguments::by_name;
use crate::runtime::model::attribute::{self, new_method};
use crate::runtime::model::class::as_class;
use crate::runtime::model::object::{Native, as_native, native, native_mut, new_native};
use crate::runtime::model::spec::Core;

#[derive(Clone, Copy, Default)]
struct Property {
    get: Value,
    set: Value,
    delete: Value,
    doc: Value,
    /// The name that its class gave it, for error messages.
    name: Value,
}

impl Native for Property {
    fn contents(&self, _: usize) -> Option<Vec<Value>> {
        Some(
            [self.get, self.set, self.delete]
                .into_iter()
                .filter(|&it| it != Value::Nothing)
                .collect(),
        )
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.get, self.set, self.delete, self.doc, self.name]);
    }
}

pub(crate) static PROPERTY: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new(
            "property",
            0..=4,
            "property(get, set): an attribute computed by functions.",
            |m, args| {
                let property = new_native(m, &PROPERTY, Property::default());
                init_property(m, &[&[property], args].concat()).and(Ok(property))
            },
        )
        .with_named(),
    ),
    methods: &[&[
        Primitive::new("__init__", 1..=5, "Sets the functions.", init_property).with_named(),
        Primitive::new("__get__", 2..=3, "Reads the attribute.", |m, args| match args[1] {
            Value::Nothing => Ok(args[0]),
            object => use_property(m, args[0], &[object], "getter", |property| property.get),
        }),
        Primitive::new("__set__", 3..=3, "Writes the attribute.", |m, args| {
            use_property(m, args[0], &args[1..], "setter", |property| property.set)
        }),
        Primitive::new("__delete__", 2..=2, "Deletes the attribute.", |m, args| {
            use_property(m, args[0], &args[1..], "deleter", |property| property.delete)
        }),
        Primitive::new("__set_name__", 3..=3, "Learns the attribute's name.", |m, args| {
            native_mut::<Property>(m, args[0])?.name = args[2];
            Ok(Value::Nothing)
        }),
        Primitive::new("getter", 2..=2, "A copy with this getter.", |m, args| {
            Ok(new_native(m, &PROPERTY, Property { get: args[1], ..*native(m, args[0])? }))
        }),
        Primitive::new("setter", 2..=2, "A copy with this setter.", |m, args| {
            Ok(new_native(m, &PROPERTY, Property { set: args[1], ..*native(m, args[0])? }))
        }),
        Primitive::new("deleter", 2..=2, "A copy with this deleter.", |m, args| {
            Ok(new_native(m, &PROPERTY, Property { delete: args[1], ..*native(m, args[0])? }))
        }),
    ]],
    getters: &[
        Primitive::new("fget", 1..=1, "The getter.", |m, args| {
            Ok(native::<Property>(m, args[0])?.get)
        }),
        Primitive::new("fset", 1..=1, "The setter.", |m, args| {
            Ok(native::<Property>(m, args[0])?.set)
        }),
        Primitive::new("fdel", 1..=1, "The deleter.", |m, args| {
            Ok(native::<Property>(m, args[0])?.delete)
        }),
        Primitive::new("__doc__", 1..=1, "The docstring.", |m, args| match *native(m, args[0])? {
            Property { doc: Value::Nothing, get, .. } => {
                Ok(attribute::try_get(m, get, names::DOC)?.unwrap_or_default())
            }
            Property { doc, .. } => Ok(doc),
        }),
    ],
    setters: &[Primitive::new("__doc__", 2..=2, "", |m, args| {
        native_mut::<Property>(m, args[0])?.doc = args[1];
        Ok(Value::Nothing)
    })],
    allows_subclasses: true,
    ..TypeSpec::named("property")
};

pub(crate) fn new_property(m: &mut Machine, get: Value, set: Value) -> Value {
    new_native(m, &PROPERTY, Property { get, set, ..Property::default() })
}

fn init_property(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let parts = by_name(m, "property", &args[1..], ["fget", "fset", "fdel", "doc"])?;
    let [get, set, delete, doc] = parts.map(Option::unwrap_or_default);
    *native_mut(m, args[0])? = Property { get, set, delete, doc, name: Value::Nothing };
    Ok(Value::Nothing)
}

fn use_property(
    m: &mut Machine,
    property: Value,
    args: &[Value],
    role: &str,
    function_of: fn(&Property) -> Value,
) -> Result<Value> {
    let property = *native::<Property>(m, property)?;
    if function_of(&property) != Value::Nothing {
        return m.call(function_of(&property), args);
    }
    let owner = type_name(m, args[0]);
    Err(errors::ATTRIBUTE.error(match (property.get, text_of(m, property.name)) {
        (_, Some(name)) => format!("property '{name}' of '{owner}' object has no {role}"),
        (Value::Primitive(getter), _) => {
            format!("attribute '{}' of '{owner}' objects is not writable", m.primitive(getter).name)
        }
        _ => format!("property of '{owner}' object has no {role}"),
    }))
}

/// The function inside a `classmethod` or a `staticmethod`.
struct Wrapped(Value);

impl Native for Wrapped {
    fn contents(&self, _: usize) -> Option<Vec<Value>> {
        Some(vec![self.0])
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.0);
    }
}

static WRAPPED_GETTERS: &[Primitive] = &[
    Primitive::new("__func__", 1..=1, "The function inside.", |m, args| wrapped(m, args[0])),
    Primitive::new("__wrapped__", 1..=1, "The function inside.", |m, args| wrapped(m, args[0])),
    Primitive::new("__name__", 1..=1, "The function's name.", |m, args| {
        attribute::get(m, wrapped(m, args[0])?, names::NAME)
    }),
    Primitive::new("__doc__", 1..=1, "The function's docstring.", |m, args| {
        attribute::get(m, wrapped(m, args[0])?, names::DOC)
    }),
];

fn wrapped(m: &Machine, wrapper: Value) -> Result<Value> {
    Ok(native::<Wrapped>(m, wrapper)?.0)
}

pub(crate) static CLASS_METHOD: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "classmethod",
        1..=1,
        "Makes a method take its class, in place of an instance.",
        |m, args| Ok(new_class_method(m, args[0])),
    )),
    methods: &[&[Primitive::new(
        "__get__",
        2..=3,
        "Binds the function to the class.",
        |m, args| {
            let class =
                args.get(2).and_then(|&class| as_class(m, class)).unwrap_or(class_of(m, args[1]));
            Ok(new_method(m, wrapped(m, args[0])?, Value::Object(class)))
        },
    )]],
    getters: WRAPPED_GETTERS,
    allows_subclasses: true,
    ..TypeSpec::named("classmethod")
};

pub(crate) static STATIC_METHOD: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "staticmethod",
        1..=1,
        "Makes a method take no instance.",
        |m, args| Ok(new_static_method(m, args[0])),
    )),
    methods: &[&[
        Primitive::new("__get__", 2..=3, "The function itself.", |m, args| wrapped(m, args[0])),
        Primitive::control("__call__", 1..=ANY, "Calls the function.", |m, args| {
            Ok(m.tail_call(wrapped(m, args[0])?, args[1..].iter().copied()))
        })
        .with_named(),
    ]],
    getters: WRAPPED_GETTERS,
    allows_subclasses: true,
    ..TypeSpec::named("staticmethod")
};

pub(crate) fn new_class_method(m: &mut Machine, function: Value) -> Value {
    new_native(m, &CLASS_METHOD, Wrapped(function))
}

pub(crate) fn new_static_method(m: &mut Machine, function: Value) -> Value {
    new_native(m, &STATIC_METHOD, Wrapped(function))
}

/// Reads a plain `property`. Its `__get__` will not do, for that cannot tell being read through
/// the object `None` from being read through a class.
pub(crate) fn read_property(
    m: &mut Machine,
    attribute: Value,
    receiver: Value,
) -> Option<Result<Value>> {
    (class_of(m, attribute) == Core::Property.class(m))
        .then(|| use_property(m, attribute, &[receiver], "getter", |property| property.get))
}

/// The function that reading `attribute` calls, if it is a plain `property`.
pub(crate) fn getter(m: &Machine, attribute: Value) -> Option<Value> {
    let is_plain = matches!(m.heap.object(attribute)?, Object::Native { .. });
    Some(as_native::<Property>(m, attribute).filter(|_| is_plain)?.get)
}

/// What reading a built-in descriptor gives, if that calls nothing.
pub(crate) fn quick_read(m: &Machine, descriptor: Value, receiver: Value) -> Option<Value> {
    let Object::Native { data, .. } = m.heap.object(descriptor)? else { return None };
    data.quick_read(m, receiver)
}

/// Like a property, but an instance's own attribute of the same name wins.
static DEFAULT: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__get__", 2..=3, "Reads the attribute.", |m, args| {
        match args[1] {
            Value::Nothing => Ok(args[0]),
            object => m.call(wrapped(m, args[0])?, &[object]),
        }
    })]],
    ..TypeSpec::named("member_descriptor")
};

pub(crate) fn new_default(m: &mut Machine, get: Value) -> Value {
    new_native(m, &DEFAULT, Wrapped(get))
}
