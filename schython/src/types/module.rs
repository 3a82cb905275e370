//! A module: a global frame, seen as an object whose attributes are its variables.

use evalapply_shared::FrameId;

use crate::prelude::*;

pub(crate) static MODULE: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", repr)]],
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

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let frame = frame_of(m, args[0]).ok_or_else(|| errors::wrong_receiver(m, args[0]))?;
    let text = match text_variable(m, frame, names::FILE) {
        Some(file) => format!("<module '{}' from '{file}'>", name(m, frame)),
        None => format!("<module '{}' (built-in)>", name(m, frame)),
    };
    Ok(new_str(m, &text))
}
