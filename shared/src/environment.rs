//! The one environment: a frame of variables, with a parent.
//!
//! ```text
//! built-ins <- globals <- frames that closures captured <- the running call's frame
//! ```
//!
//! The resolver has already turned each name into a [`Place`], so finding a variable takes no
//! search. Frames still know their names, for built-ins, `eval`, error messages and observers.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::code::{Template, TemplateId};
use crate::error::Result;
use crate::heap::Handle;
use crate::language::Language;
use crate::machine::Machine;
use crate::rules::PARENT;
use crate::symbol::Symbol;
use crate::value::{ClosureId, FrameId, Value};

/// Where the running code finds its variables.
#[derive(Clone, Copy, Default)]
pub(crate) struct Environment {
    /// Where the running call starts on the stack: first the procedure, then its slots. A frame
    /// that nothing can capture is simply these slots, so it costs no allocation.
    pub base: usize,
    /// The innermost frame that lives in the heap.
    pub frame: FrameId,
}

#[derive(Default)]
pub(crate) struct Frame {
    pub parent: Option<FrameId>,
    pub names: Names,
    pub values: Vec<Value>,
}

pub(crate) enum Names {
    /// A call's frame has the names that its procedure declared.
    Declared(TemplateId),
    /// A global frame gains a slot for each name that is ever mentioned in it.
    Open(Box<IndexSet<Symbol, FxBuildHasher>>),
}

impl Default for Names {
    fn default() -> Names {
        Names::Declared(TemplateId::default())
    }
}

#[derive(Clone, Copy)]
#[repr(u32)]
pub(crate) enum Place {
    /// This far above `Environment::base`.
    Stack(u32),
    /// In the frame that is `depth` parents out from `Environment::frame`.
    Captured {
        depth: u32,
        slot: u32,
    },
    Global(Cell),
}

/// One slot of a global frame. All code that mentions a global shares its cell, so a new
/// definition is seen at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    frame: u32,
    slot: u32,
}

impl Cell {
    pub(crate) fn new(frame: FrameId, slot: usize) -> Cell {
        Cell { frame: frame.index() as u32, slot: slot as u32 }
    }

    /// The global frame that holds the cell. Whoever keeps a cell must keep this alive.
    #[inline(always)]
    pub fn frame(self) -> FrameId {
        FrameId::from_index(self.frame as usize)
    }
}

/// Where a variable was found to have no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unbound {
    Local,
    /// In an enclosing procedure or block.
    Enclosing,
    Global,
}

impl<L: Language> Machine<L> {
    pub(crate) fn lookup(&mut self, place: Place, name: Symbol, whose: Unbound) -> Result<Value> {
        let value = match place {
            Place::Global(cell) => self.cell_value(cell),
            _ => self.load(place).bound(),
        };
        value.ok_or_else(|| L::unbound(self, name, whose))
    }

    pub(crate) fn assign(&mut self, place: Place, value: Value) -> Result<()> {
        if let Place::Global(cell) = place {
            self.lookup(place, self.cell_name(cell), Unbound::Global)?;
        }
        self.store(place, value);
        Ok(())
    }

    /// Makes the values on the stack from `start` up into the first variables of a new heap frame.
    #[inline]
    pub(crate) fn extend(&mut self, template: TemplateId, start: usize) {
        let first_values = &self.stack.values[start..];
        self.env.frame = self.heap.new_frame(self.env.frame, template, first_values);
        self.stack.values.truncate(start);
    }

    #[inline(always)]
    pub(crate) fn load(&self, place: Place) -> Value {
        match place {
            Place::Stack(slot) => self.stack.values[self.env.base + slot as usize],
            Place::Captured { depth, slot } => {
                self.heap.frames[self.ancestor(depth)].values[slot as usize]
            }
            Place::Global(cell) => self.heap.frames[cell.frame()].values[cell.slot as usize],
        }
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, place: Place, value: Value) {
        match place {
            Place::Stack(slot) => self.stack.values[self.env.base + slot as usize] = value,
            Place::Captured { depth, slot } => {
                let frame = self.ancestor(depth);
                self.heap.frames[frame].values[slot as usize] = value;
            }
            Place::Global(cell) => self.set_cell(cell, value),
        }
    }

    #[inline(always)]
    fn ancestor(&self, depth: u32) -> FrameId {
        (0..depth).fold(self.env.frame, |frame, _| self.heap.frames[frame].parent.unwrap_or(frame))
    }
}

/// Global frames.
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
        self.slot_name(cell.frame(), cell.slot as usize)
    }

    /// The cell's own value, or else that of the built-in of the same name.
    pub fn cell_value(&self, cell: Cell) -> Option<Value> {
        let own = self.load(Place::Global(cell)).bound();
        own.or_else(|| self.global(self.builtins, self.cell_name(cell)))
    }

    #[inline(always)]
    pub fn set_cell(&mut self, cell: Cell, value: Value) {
        let slot = &mut self.heap.frames[cell.frame()].values[cell.slot as usize];
        let old = std::mem::replace(slot, value);
        if matches!(old, Value::Unbound) || cell.frame() == self.builtins {
            self.stop_assuming(cell);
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
        self.frames_from(frame).find(is_global).unwrap_or(self.globals)
    }

    /// The global frame of the code that is running.
    pub fn current_globals(&self) -> FrameId {
        self.globals_around(self.env.frame)
    }
}

/// Looking at frames by name.
impl<L: Language> Machine<L> {
    /// `frame`, its parent, and so on out to the built-ins.
    pub fn frames_from(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |&frame| self.heap.frames[frame].parent)
    }

    /// The variables of `frame` that have values.
    pub fn bindings(&self, frame: FrameId) -> impl Iterator<Item = (Symbol, Value)> {
        let values = self.heap.frames[frame].values.iter().enumerate();
        values
            .filter_map(move |(slot, value)| Some((self.slot_name(frame, slot), value.bound()?)))
            .filter(|&(name, _)| &self.symbols[name] != PARENT)
    }

    /// The procedure or block that made `frame`. A global frame has none.
    pub fn frame_template(&self, frame: FrameId) -> Option<&Template<L>> {
        match self.heap.frames[frame].names {
            Names::Declared(template) => Some(&self.heap.templates[template]),
            Names::Open(_) => None,
        }
    }

    /// The procedure whose call is running.
    pub fn running_procedure(&self) -> Option<ClosureId> {
        match self.stack.values.get(self.env.base) {
            Some(&Value::Closure(closure)) => Some(closure),
            _ => None,
        }
    }

    /// The running call's own variables that have values, outermost first.
    pub fn local_bindings(&self) -> Vec<(Symbol, Value)> {
        let mut bindings = Vec::new();
        if let Some(&[Value::Closure(closure), ref slots @ ..]) =
            self.stack.values.get(self.env.base..)
            && let template = self.heap.template(closure)
            && !template.entry.is_captured
        {
            let named = template.names.iter().zip(slots);
            bindings.extend(named.filter_map(|(&name, value)| Some((name, value.bound()?))));
        }
        let frames: Vec<FrameId> = self.own_frames().collect();
        bindings.extend(frames.into_iter().rev().flat_map(|frame| self.bindings(frame)));
        bindings
    }

    /// Every name that has a value where the machine now stands, innermost first.
    pub fn visible_names(&self) -> Vec<Symbol> {
        let outer = self.frames_in_sight().flat_map(|frame| self.bindings(frame));
        self.local_bindings().into_iter().chain(outer).map(|(name, _)| name).collect()
    }

    /// The frame and name of a variable that lives in the heap.
    pub(crate) fn locate(&self, place: Place) -> Option<(FrameId, Symbol)> {
        let (frame, slot) = match place {
            Place::Stack(_) => return None,
            Place::Captured { depth, slot } => (self.ancestor(depth), slot),
            Place::Global(cell) => (cell.frame(), cell.slot),
        };
        Some((frame, self.slot_name(frame, slot as usize)))
    }

    /// The heap frames that the running call made itself, innermost first.
    fn own_frames(&self) -> impl Iterator<Item = FrameId> {
        let inherited = self.running_procedure().map_or(self.env.frame, |id| self.heap[id].frame);
        self.frames_from(self.env.frame).take_while(move |&frame| frame != inherited)
    }

    fn slot_name(&self, frame: FrameId, slot: usize) -> Symbol {
        match &self.heap.frames[frame].names {
            Names::Declared(template) => self.heap.templates[*template].names[slot],
            Names::Open(names) => names[slot],
        }
    }
}
