//! The built-in functions, and the other names that every program starts with.

pub(crate) mod console;
mod evaluation;
mod iterables;
mod numbers;
pub(crate) mod objects;
pub(crate) mod reflection;
pub(crate) mod text;
mod unsupported;

use crate::prelude::*;
use crate::runtime::model::class::class;
use crate::runtime::model::spec::Core;
use crate::runtime::modules::define;

static FUNCTIONS: &[&[Primitive]] = &[
    console::FUNCTIONS,
    evaluation::FUNCTIONS,
    unsupported::FUNCTIONS,
    numbers::FUNCTIONS,
    iterables::FUNCTIONS,
    objects::FUNCTIONS,
    reflection::FUNCTIONS,
    text::FUNCTIONS,
    crate::runtime::types::stream::OPEN,
];

const CLASSES: &[Core] = {
    use Core::*;
    &[
        Object,
        Type,
        Property,
        ClassMethod,
        StaticMethod,
        Int,
        Bool,
        Float,
        Complex,
        Str,
        List,
        Tuple,
        Dict,
        Set,
        FrozenSet,
        Range,
        Slice,
        Super,
    ]
};

pub(crate) fn install(m: &mut Machine) {
    FUNCTIONS.iter().for_each(|table| m.define_primitives(table));
    for core in CLASSES {
        define_class(m, core.class(m));
    }
    for spec in iterables::TYPES.iter().copied().chain(&unsupported::CLASSES) {
        let class = spec.class(m);
        define_class(m, class);
    }
    define(m, m.builtins, "NotImplemented", m.language.not_implemented);
    define(m, m.builtins, "Ellipsis", m.language.ellipsis);
    define(m, m.builtins, "__debug__", Value::True);
}

fn define_class(m: &mut Machine, id: ObjectId) {
    define(m, m.builtins, &class(m, id).name.clone(), Value::Object(id));
}
