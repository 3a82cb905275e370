//! `super`: looks up attributes in the classes that come after a given one.

use crate::prelude::*;
use crate::runtime::model::attribute::bind;
use crate::runtime::model::class::{as_class, class, is_instance, is_subclass};
use crate::runtime::model::lookup::search;
use crate::runtime::operator::{BuiltIn, Operator};

#[derive(Clone, Copy)]
pub struct Super {
    after: ObjectId,
    receiver: Value,
    /// The receiver's class, or in a class method the receiver itself.
    class: ObjectId,
}

pub(crate) static SUPER: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("super", 0..=2, "super(): the methods of the parent class.", construct)
            .inlined_as(Operator::BuiltIn(BuiltIn::Super)),
    ),
    methods: &[&[
        Primitive::new(
            "__init__",
            0..=ANY,
            "Reached by writing `super` for `super()`.",
            |m, args| {
                let problem = match args.first().map(|&receiver| type_name(m, receiver)) {
                    Some(given) => format!("requires a 'super' object but received a '{given}'"),
                    None => "of 'super' object needs an argument".to_owned(),
                };
                Err(type_error(format!("descriptor '__init__' {problem}"))
                    .help("call it first: `super().__init__(...)`"))
            },
        )
        .with_named(),
        Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let Some(&Object::Super(proxy)) = m.heap.object(args[0]) else {
                return Err(errors::wrong_receiver(m, args[0]));
            };
            let (after, class) = (&class(m, proxy.after).name, &class(m, proxy.class).name);
            Ok(new_str(m, &format!("<super: <class '{after}'>, <{class} object>>")))
        }),
    ]],
    ..TypeSpec::named("super")
};

/// Inside a method, lowering has supplied the two arguments that a bare `super()` leaves out.
fn construct(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (after, receiver) = match *args {
        [after, receiver] => (after, receiver),
        [] => return Err(errors::RUNTIME.error("super(): no arguments")),
        _ => return Err(not_supported("super() with one argument")),
    };
    let after = as_class(m, after).ok_or_else(|| {
        type_error(format!("super() argument 1 must be a type, not {}", type_name(m, after)))
    })?;
    let class = match as_class(m, receiver) {
        Some(class) if is_subclass(m, class, after) => class,
        _ if is_instance(m, receiver, after) => class_of(m, receiver),
        _ => {
            return Err(type_error("super(type, obj): obj must be an instance or subtype of type"));
        }
    };
    Ok(m.heap.alloc(Object::Super(Super { after, receiver, class })))
}

/// The fast path of [`construct`], for an instance.
pub(crate) fn quick_new(m: &mut Machine, after: Value, receiver: Value) -> Option<Value> {
    let (after, Object::Instance(instance)) = (as_class(m, after)?, m.heap.object(receiver)?)
    else {
        return None;
    };
    let class = instance.class;
    is_subclass(m, class, after)
        .then(|| m.heap.alloc(Object::Super(Super { after, receiver, class })))
}

impl Super {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.receiver, Value::Object(self.class)]);
    }

    pub(crate) fn search(self, m: &Machine, name: Symbol) -> Option<Value> {
        let mut parts = class(m, self.class).order.split(|&class| class == self.after);
        search(m, parts.nth(1)?, name)
    }

    pub(crate) fn instance(self) -> Option<Value> {
        (self.receiver != Value::Object(self.class)).then_some(self.receiver)
    }
}

/// The attribute that `object` finds, if it is a `super`.
pub(crate) fn find(m: &mut Machine, object: Value, name: Symbol) -> Result<Option<Value>> {
    let Some(&Object::Super(proxy)) = m.heap.object(object) else { return Ok(None) };
    proxy
        .search(m, name)
        .map(|attribute| bind(m, attribute, proxy.instance(), proxy.class))
        .transpose()
}
