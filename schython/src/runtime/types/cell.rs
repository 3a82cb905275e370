//! `f.__closure__`: the variables that a function uses from the frames around it.

use evalapply_shared::{ClosureId, FrameId};

use super::tuple::new_tuple;
use crate::prelude::*;
use crate::runtime::model::object::{Native, native, new_native};
use crate::runtime::protocol::hash::identity;

struct Cell {
    /// The variable is in this frame or one of its parents.
    frame: FrameId,
    name: Symbol,
}

impl Native for Cell {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(Value::Frame(self.frame));
    }
}

static CELL: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let inside = contents(m, native(m, args[0])?).map_or("empty".to_owned(), |value| {
            let address = identity(m, value);
            format!("{} object at {address:#x}", type_name(m, value))
        });
        let text = format!("<cell at {:#x}: {inside}>", identity(m, args[0]));
        Ok(new_str(m, &text))
    })]],
    getters: &[Primitive::new("cell_contents", 1..=1, "The variable's value.", |m, args| {
        contents(m, native(m, args[0])?).ok_or_else(|| value_error("Cell is empty"))
    })],
    ..TypeSpec::named("cell")
};

/// A tuple of cells, or `None` if the function has no free variables.
pub(crate) fn of_function(m: &mut Machine, closure: ClosureId) -> Value {
    let cells = cells(m, closure).into_iter().map(|cell| new_native(m, &CELL, cell));
    let cells: Vec<Value> = cells.collect();
    if cells.is_empty() { Value::Nothing } else { new_tuple(m, &cells) }
}

/// The free variables that have values.
pub(crate) fn bindings(m: &Machine, closure: ClosureId) -> Vec<(Symbol, Value)> {
    cells(m, closure).iter().filter_map(|cell| Some((cell.name, contents(m, cell)?))).collect()
}

fn cells(m: &Machine, closure: ClosureId) -> Vec<Cell> {
    let (frame, names) = (m.heap[closure].frame, &m.heap.template(closure).signature.free);
    names.iter().map(|&name| Cell { frame, name }).collect()
}

fn contents(m: &Machine, cell: &Cell) -> Option<Value> {
    let globals = m.globals_around(cell.frame);
    let frames = m.frames_from(cell.frame).take_while(|&frame| frame != globals);
    frames.flat_map(|frame| m.bindings(frame)).find(|pair| pair.0 == cell.name).map(|pair| pair.1)
}
