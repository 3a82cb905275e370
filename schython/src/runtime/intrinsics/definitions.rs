//! What `def` and `class` need besides the core's `Lambda`.

use super::{Intrinsic, symbol};
use crate::prelude::*;
use crate::runtime::model::arguments::split_keywords;
use crate::runtime::model::class::{as_class, class_mut};
use crate::runtime::model::{class_creation, refusal};
use crate::runtime::protocol::items;
use crate::runtime::types::function::{FunctionDetails, details};
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::tuple::new_tuple;
use crate::runtime::types::{dict, tuple, variables};

/// `(function, tuple of defaults, keyword defaults or None, annotations or None)`
pub(crate) static WITH_DEFAULTS: Intrinsic = Intrinsic::new("with-defaults", |m, args| {
    let Value::Closure(closure) = args[0] else { unreachable!("lowering passes a lambda here") };
    *details(m, closure) = FunctionDetails {
        defaults: tuple::items(m, args[1])?.to_vec(),
        keyword_defaults: split_keywords(m, &args[2..3]).1.to_vec(),
        special: Vec::from_iter(
            (args[3] != Value::Nothing).then_some((names::ANNOTATIONS, args[3])),
        ),
        ..FunctionDetails::default()
    };
    Ok(args[0])
})
.with_fast_path(|m, args| {
    // The function has only just been made, so this changes nothing that a program could see.
    let [Value::Closure(closure), defaults, Value::Nothing, Value::Nothing] = *args else {
        return None;
    };
    m.heap[closure].extra = defaults;
    Some(args[0])
});

/// `(qualified name, docstring or None)`: the dict that a class's body will fill.
pub(crate) static NAMESPACE: Intrinsic = Intrinsic::new("namespace", |m, args| {
    let module = m.global(m.current_globals(), names::NAME).unwrap_or_default();
    let namespace = dict::new_dict(m);
    for (name, value) in
        [(names::MODULE, module), (names::QUALNAME, args[0]), (names::DOC, args[1])]
    {
        if value != Value::Nothing {
            let key = symbol_str(m, name);
            dict::set(m, namespace, key, value)?;
        }
    }
    Ok(Value::Object(namespace))
});

/// A class's bases and keywords are written as a call's arguments are, so they are passed to this.
pub(crate) static GATHER: Primitive =
    Primitive::new("gather", 0..=ANY, "Its arguments, as a tuple.", |m, args| {
        Ok(new_tuple(m, args))
    })
    .with_named();

/// `(name, what GATHER gave, namespace, line of the docstring or None)`
pub(crate) static MAKE_CLASS: Intrinsic = Intrinsic::new("make-class", |m, args| {
    let header = tuple::items(m, args[1])?.to_vec();
    let class = class_creation::from_statement(m, args[0], &header, args[2])?;
    if let (Some(id), Value::Int(line)) = (as_class(m, class), args[3]) {
        class_mut(m, id).doc_line = Some(line);
    }
    Ok(class)
});

/// `(namespace, name)`: `del name` in a class's body.
pub(crate) static DELETE_NAME: Intrinsic = Intrinsic::new("delete-name", |m, args| {
    let key = symbol_str(m, symbol(args[1]));
    if !items::contains(m, args[0], key)? {
        return Err(refusal::undefined(m, symbol(args[1])));
    }
    items::delete(m, args[0], key).and(Ok(Value::Nothing))
});

/// `()`, or `(mapping of its variables)`: makes sure that the module has an `__annotations__`.
pub(crate) static ANNOTATE_MODULE: Intrinsic = Intrinsic::new("annotate-module", |m, args| {
    let home = args.first().copied().unwrap_or_else(|| variables::of_frame(m, m.current_globals()));
    let key = symbol_str(m, names::ANNOTATIONS);
    if !items::contains(m, home, key)? {
        let annotations = Value::Object(dict::new_dict(m));
        items::set(m, home, key, annotations)?;
    }
    Ok(Value::Nothing)
});
