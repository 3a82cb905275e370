//! The dynamic environment: what is in force for the duration of a call.

use evalapply_shared::{Next, Result, Tracer, Value};

use super::AfterCall;
use crate::runtime::expect::Expect;
use crate::runtime::list;
use crate::runtime::object::Object;
use crate::runtime::primitives::{control, primitive};
use crate::{Machine, Primitive};

/// Three lists, each innermost first. A continuation remembers the context that it was made in.
#[derive(Clone, Copy)]
pub struct Context {
    pub(super) handlers: Value,
    /// `(parameter . value)` for each parameter that `parameterize` has changed.
    pub(super) parameters: Value,
    /// `(outer-place before . after)` for each `dynamic-wind` in progress.
    pub(super) winds: Value,
}

impl Default for Context {
    fn default() -> Context {
        Context { handlers: Value::Nil, parameters: Value::Nil, winds: Value::Nil }
    }
}

impl Context {
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.handlers, self.parameters, self.winds]);
    }

    fn save(self, m: &mut Machine) -> Value {
        m.heap.alloc(Object::Context(Box::new(self)))
    }

    /// A place to make a call from later: this context, and the frames that dynamic scope now sees.
    pub(super) fn place(self, m: &mut Machine) -> Value {
        let (context, chain) = (self.save(m), m.chain());
        m.heap.cons(context, chain)
    }

    /// Calls `procedure` in this context, and then goes back to the present one.
    pub(super) fn call(self, m: &mut Machine, procedure: Value, args: &[Value]) -> Next {
        let outer = std::mem::replace(&mut m.language.context, self).save(m);
        AfterCall::Restore.after(m, outer, procedure, args)
    }
}

pub(super) fn restore(m: &mut Machine, saved: Value) {
    if let Some(Object::Context(context)) = m.heap.object(saved) {
        m.language.context = **context;
    }
}

/// Calls `procedure` for the expander, which must have its result before it can go on. An error
/// comes back out to the expander before any handler sees it.
pub(crate) fn call_now(m: &mut Machine, procedure: Value, args: &[Value]) -> Result<Value> {
    let outer = m.language.context.save(m);
    m.language.context.handlers = Value::Nil;
    let result = m.call(procedure, args);
    restore(m, outer);
    result
}

pub(crate) fn parameter_value(m: &Machine, parameter: Value) -> Value {
    let mut rest = m.language.context.parameters;
    while let Some((binding, more)) = list::split(&m.heap, rest) {
        match list::split(&m.heap, binding) {
            Some((bound, value)) if bound == parameter => return value,
            _ => rest = more,
        }
    }
    match m.heap.object(parameter) {
        Some(&Object::Parameter { value, .. }) => value,
        _ => Value::Nothing,
    }
}

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(%make-parameter value converter)", |m, args| {
        Ok(m.heap.alloc(Object::Parameter { value: args[0], converter: args[1] }))
    }),
    primitive("(%parameter-converter parameter)", |m, args| match m.heap.object(args[0]) {
        Some(&Object::Parameter { converter, .. }) => Ok(converter),
        _ => Err(m.wrong_type("a parameter, as make-parameter makes", args[0])),
    }),
    control("(%call-with-parameters bindings thunk)", call_with_parameters),
    control("(%call-winding before thunk after)", |m, args| {
        let outer = m.language.context;
        let (saved, thunks) = (outer.place(m), m.heap.cons(args[0], args[2]));
        let wind = m.heap.cons(saved, thunks);
        let winds = m.heap.cons(wind, outer.winds);
        Ok(Context { winds, ..outer }.call(m, args[1], &[]))
    }),
];

/// The bindings that the new ones hide are dropped, so deep recursion keeps the list short.
fn call_with_parameters(m: &mut Machine, args: &[Value]) -> Result<Next> {
    let outer = m.language.context;
    let (mut bindings, older) = (list::items(m, args[0])?, list::items(m, outer.parameters)?);
    let parameter_of = |&binding: &Value| list::split(&m.heap, binding).map(|(car, _)| car);
    let changed: Vec<_> = bindings.iter().map(parameter_of).collect();
    bindings.extend(older.iter().filter(|binding| !changed.contains(&parameter_of(binding))));
    let parameters = list::build(m, &bindings)?;
    Ok(Context { parameters, ..outer }.call(m, args[1], &[]))
}
