//! `type`, the class of classes.

use super::dict;
use super::list::new_list;
use super::str::symbol_str;
use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::model::class::{
    Class, as_class, class, class_mut, full_name, is_instance, is_subclass,
};
use crate::runtime::model::lookup::set_class_attribute;
use crate::runtime::model::spec::Core;
use crate::runtime::model::{call, class_creation, refusal};
use crate::runtime::modules::import::call_library;
use crate::runtime::operator::{BuiltIn, Operator};

pub(crate) static TYPE: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("type", 0..=ANY, "type(x): the class of x.", construct)
            .inlined_as(Operator::BuiltIn(BuiltIn::Type))
            .with_named(),
    ),
    methods: &[METHODS],
    getters: GETTERS,
    setters: &[
        Primitive::new("__name__", 2..=2, "", |m, args| rename(m, args, |class| &mut class.name)),
        Primitive::new("__qualname__", 2..=2, "", |m, args| {
            rename(m, args, |class| &mut class.qualified_name)
        }),
        Primitive::new("__module__", 2..=2, "", |m, args| set_own(m, args, names::MODULE)),
        Primitive::new("__annotations__", 2..=2, "", |m, args| {
            set_own(m, args, names::ANNOTATIONS)
        }),
        Primitive::new("__doc__", 2..=2, "", |m, args| set_own(m, args, names::DOC)),
    ],
    allows_subclasses: true,
    ..TypeSpec::named("type")
};

static METHODS: &[Primitive] = &[
    Primitive::control("__call__", 1..=ANY, "Makes an instance.", |m, args| {
        call::instantiate(m, receiver(m, args)?, &args[1..])
    })
    .with_named(),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let name = full_name(m, receiver(m, args)?, &["builtins"]);
        Ok(new_str(m, &format!("<class '{name}'>")))
    }),
    Primitive::new("__or__", 2..=2, "a | b: either class.", |m, args| {
        call_library(m, "_annotations", "union", args)
    }),
    Primitive::new("__ror__", 2..=2, "b | a: either class.", |m, args| {
        call_library(m, "_annotations", "union", &[args[1], args[0]])
    }),
    Primitive::new("__instancecheck__", 2..=2, "isinstance(b, a)", |m, args| {
        Ok(is_instance(m, args[1], receiver(m, args)?).into())
    }),
    Primitive::new("__subclasscheck__", 2..=2, "issubclass(b, a)", |m, args| {
        let sub =
            as_class(m, args[1]).ok_or_else(|| type_error("issubclass() arg 1 must be a class"))?;
        Ok(is_subclass(m, sub, receiver(m, args)?).into())
    }),
    Primitive::new(
        "mro",
        1..=1,
        "The class and its ancestors, in the order of look-up.",
        |m, args| Ok(new_list(m, values(&class(m, receiver(m, args)?).order))),
    ),
    Primitive::new(
        "__subclasses__",
        1..=1,
        "The classes that derive directly from it.",
        |m, args| Ok(new_list(m, values(&class(m, receiver(m, args)?).subclasses))),
    ),
];

static GETTERS: &[Primitive] = &[
    Primitive::new("__name__", 1..=1, "The class's name.", |m, args| {
        Ok(new_str(m, &class(m, receiver(m, args)?).name.clone()))
    }),
    Primitive::new("__qualname__", 1..=1, "The class's dotted name.", |m, args| {
        Ok(new_str(m, &class(m, receiver(m, args)?).qualified_name.clone()))
    }),
    Primitive::new("__module__", 1..=1, "The name of the class's module.", |m, args| {
        Ok(own(m, args, names::MODULE)?.unwrap_or_else(|| new_str(m, "builtins")))
    }),
    Primitive::new("__doc__", 1..=1, "The class's docstring.", |m, args| {
        let help = match class(m, receiver(m, args)?) {
            &Class { is_built_in: true, constructor: Value::Primitive(id), .. } => {
                Some(new_str(m, m.primitive(id).help))
            }
            _ => None,
        };
        Ok(own(m, args, names::DOC)?.or(help).unwrap_or_default())
    }),
    Primitive::new("__annotations__", 1..=1, "The annotations in its own body.", |m, args| {
        Ok(own(m, args, names::ANNOTATIONS)?.unwrap_or_else(|| Value::Object(dict::new_dict(m))))
    }),
    Primitive::new("__bases__", 1..=1, "The classes that it derives from.", |m, args| {
        Ok(new_tuple(m, &values(&class(m, receiver(m, args)?).bases)))
    }),
    Primitive::new("__base__", 1..=1, "The first class that it derives from.", |m, args| {
        Ok(values(&class(m, receiver(m, args)?).bases).first().copied().unwrap_or_default())
    }),
    Primitive::new("__mro__", 1..=1, "The class and its ancestors.", |m, args| {
        Ok(new_tuple(m, &values(&class(m, receiver(m, args)?).order)))
    }),
    Primitive::new("__dict__", 1..=1, "A copy of the class's own attributes.", |m, args| {
        let copy = dict::new_dict(m);
        for (name, value) in class(m, receiver(m, args)?).attributes.clone() {
            let name = symbol_str(m, name);
            dict::set(m, copy, name, value)?;
        }
        Ok(Value::Object(copy))
    }),
];

fn construct(m: &mut Machine, args: &[Value]) -> Result<Value> {
    match *args {
        [Value::Named(_)] => Err(type_error("type() takes no keyword arguments")),
        [value] => Ok(Value::Object(class_of(m, value))),
        _ => class_creation::from_arguments(m, Core::Type.class(m), args),
    }
}

fn receiver(m: &Machine, args: &[Value]) -> Result<ObjectId> {
    as_class(m, args[0]).ok_or_else(|| errors::wrong_receiver(m, args[0]))
}

fn values(classes: &[ObjectId]) -> Vec<Value> {
    classes.iter().copied().map(Value::Object).collect()
}

/// An attribute that a class does not inherit. A built-in type's entry may be its instances' getter.
fn own(m: &Machine, args: &[Value], name: Symbol) -> Result<Option<Value>> {
    let class = class(m, receiver(m, args)?);
    let value = class.attributes.get(&name).copied();
    Ok(value.filter(|&value| !class.is_built_in || text_of(m, value).is_some()))
}

fn set_own(m: &mut Machine, args: &[Value], name: Symbol) -> Result<Value> {
    change_attribute(m, receiver(m, args)?, name, Some(args[1])).and(Ok(Value::Nothing))
}

fn rename(
    m: &mut Machine,
    args: &[Value],
    field: fn(&mut Class) -> &mut std::rc::Rc<str>,
) -> Result<Value> {
    let id = receiver(m, args)?;
    refuse_if_built_in(m, id, names::NAME)?;
    let name =
        text_of(m, args[1]).ok_or_else(|| type_error("a class's name must be a string"))?.into();
    *field(class_mut(m, id)) = name;
    Ok(Value::Nothing)
}

/// Sets an attribute of a class, or with no value, deletes it.
pub(crate) fn change_attribute(
    m: &mut Machine,
    id: ObjectId,
    name: Symbol,
    value: Option<Value>,
) -> Result<()> {
    refuse_if_built_in(m, id, name)?;
    match set_class_attribute(m, id, name, value).or(value) {
        Some(_) => Ok(()),
        None => Err(refusal::no_attribute(m, Value::Object(id), name)),
    }
}

fn refuse_if_built_in(m: &Machine, id: ObjectId, name: Symbol) -> Result<()> {
    let (class, name) = (class(m, id), &m.symbols[name]);
    if class.is_built_in {
        return Err(type_error(format!(
            "cannot set '{name}' attribute of immutable type '{}'",
            class.name
        )));
    }
    Ok(())
}
