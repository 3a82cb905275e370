//! A module: a global frame, seen as an object whose attributes are its variables.

use evalapply_shared::FrameId;

use super::variables;
use crate::prelude::*;

pub(crate) static MODULE: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new("module", 1..=2, "An empty module.", construct)),
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", repr)]],
    getters: &[Primitive::new("__dict__", 1..=1, "The module's variables, by name.", |m, args| {
        Ok(variables::of_frame(m, receiver(m, args)?))
    })],
    ..TypeSpec::named("module")
};

pub(crate) fn frame_of(m: &Machine, module: Value) -> Option<FrameId> {
    if let Object::Module(frame) = m.heap.object(module)? { Some(*frame) } else { None }
}

pub(crate) fn name(m: &Machine, frame: FrameId) -> &str {
    text_variable(m, frame, names::NAME).unwrap_or("?")
}

pub(crate) fn text_variable(m: &Machine, frame: FrameId, name: Symbol) -> Option<&str> {
    text_of(m, m.global(frame, name)?)
}

fn construct(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let frame = m.new_globals();
    m.define_global(frame, names::NAME, args[0]);
    m.define_global(frame, names::DOC, args.get(1).copied().unwrap_or_default());
    Ok(m.heap.alloc(Object::Module(frame)))
}

fn receiver(m: &Machine, args: &[Value]) -> Result<FrameId> {
    frame_of(m, args[0]).ok_or_else(|| errors::wrong_receiver(m, args[0]))
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let frame = receiver(m, args)?;
    let text = match text_variable(m, frame, names::FILE) {
        Some(file) => format!("<module '{}' from '{file}'>", name(m, frame)),
        None => format!("<module '{}' (built-in)>", name(m, frame)),
    };
    Ok(new_str(m, &text))
}
