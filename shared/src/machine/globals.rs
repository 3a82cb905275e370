//! Global frames, whose variables are cells.

use crate::evaluator::{Frame, Names};
use crate::{FrameId, Handle, Language, Machine, Place, Symbol, Value, cast};

/// One slot of a global frame. All code that mentions a global shares its cell, so a new
/// definition is seen at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    frame: u32,
    slot: u32,
}

impl Cell {
    pub(crate) fn new(frame: FrameId, slot: usize) -> Cell {
        Cell { frame: cast::narrow(frame.index()), slot: cast::narrow(slot) }
    }

    /// The global frame that holds the cell. Whoever keeps a cell must keep this alive.
    #[inline(always)]
    pub fn frame(self) -> FrameId {
        FrameId::from_index(self.frame as usize)
    }

    #[inline(always)]
    pub(crate) fn slot(self) -> usize {
        self.slot as usize
    }
}

impl<L: Language> Machine<L> {
    /// An empty global frame, for a program, a module or a library. It inherits the built-ins.
    pub fn new_globals(&mut self) -> FrameId {
        self.heap.new_global_frame(Some(self.builtins))
    }

    /// The cell for `name` in a global frame, which is made if this is its first mention.
    pub fn cell(&mut self, frame: FrameId, name: Symbol) -> Cell {
        let frame = self.globals_around(frame);
        let Frame { names, values, .. } = &mut self.heap.frames[frame];
        let Names::Open(names) = names else { unreachable!("a global frame is open") };
        let (slot, _) = names.insert_full(name);
        values.resize(names.len(), Value::Unbound);
        Cell::new(frame, slot)
    }

    pub(crate) fn find_cell(&self, frame: FrameId, name: Symbol) -> Option<Cell> {
        let Names::Open(names) = &self.heap.frames[frame].names else { return None };
        Some(Cell::new(frame, names.get_index_of(&name)?))
    }

    pub fn cell_name(&self, cell: Cell) -> Symbol {
        self.slot_name(cell.frame(), cell.slot())
    }

    /// The cell's own value, or else that of the built-in of the same name.
    pub fn cell_value(&self, cell: Cell) -> Option<Value> {
        let own = self.load(Place::Global(cell)).bound();
        own.or_else(|| self.global(self.builtins, self.cell_name(cell)))
    }

    pub fn set_cell(&mut self, cell: Cell, value: Value) {
        let slot = &mut self.heap.frames[cell.frame()].values[cell.slot()];
        if std::mem::replace(slot, value) == Value::Unbound || cell.frame() == self.builtins {
            self.compiler.stop_assuming(cell);
        }
    }

    /// The value that `frame` itself gives `name`, leaving the built-ins aside.
    pub fn global(&self, frame: FrameId, name: Symbol) -> Option<Value> {
        self.load(Place::Global(self.find_cell(frame, name)?)).bound()
    }

    pub fn define_global(&mut self, frame: FrameId, name: Symbol, value: Value) {
        let cell = self.cell(frame, name);
        self.set_cell(cell, value);
    }

    /// The global frame at the end of `frame`'s chain of parents.
    pub fn globals_around(&self, frame: FrameId) -> FrameId {
        let is_global = |&frame: &FrameId| matches!(self.heap.frames[frame].names, Names::Open(_));
        self.parents_from(frame).find(is_global).unwrap_or(self.globals)
    }

    /// The global frame of the code that is running.
    pub fn current_globals(&self) -> FrameId {
        self.globals_around(self.env)
    }
}
