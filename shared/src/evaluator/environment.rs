//! The one environment: a frame of variables, with a parent.
//!
//! ```text
//! built-ins <- globals <- the frame in which a procedure was made <- the frame of its call
//! ```
//!
//! The resolver has already turned each name into a [`Place`], so finding a variable takes no
//! search. Frames still know their names, for error messages, `eval` and the views.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{Cell, FrameId, Language, Machine, Result, Symbol, TemplateId, Value};

/// A chain of frames, which is known by its innermost frame.
pub(crate) type Environment = FrameId;

#[derive(Default)]
pub(crate) struct Frame {
    pub parent: Option<Environment>,
    pub names: Names,
    pub values: Vec<Value>,
}

pub(crate) enum Names {
    /// The frame of a call or a `let` has the names that were declared there.
    Declared(TemplateId),
    /// A global frame gains a slot for each name that is ever mentioned in it.
    Open(Box<IndexSet<Symbol, FxBuildHasher>>),
}

impl Default for Names {
    fn default() -> Names {
        Names::Declared(TemplateId::default())
    }
}

/// A variable's lexical address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    /// In the frame that is `depth` parents out from the current frame.
    Local {
        depth: u32,
        slot: u32,
    },
    Global(Cell),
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
    /// A global that has no value of its own means the built-in of the same name.
    pub(crate) fn lookup(&self, place: Place, name: Symbol, whose: Unbound) -> Result<Value> {
        let value = match place {
            Place::Local { .. } => self.load(place).bound(),
            Place::Global(cell) => self.cell_value(cell),
        };
        value.ok_or_else(|| L::unbound(self, name, whose))
    }

    #[inline(always)]
    pub(crate) fn define(&mut self, place: Place, value: Value) {
        match place {
            Place::Local { depth, slot } => {
                let frame = self.ancestor(depth);
                self.heap.frames[frame].values[slot as usize] = value;
            }
            Place::Global(cell) => self.set_cell(cell, value),
        }
    }

    /// As `define`, but a global must have a value already.
    pub(crate) fn assign(&mut self, place: Place, value: Value) -> Result<()> {
        if let Place::Global(cell) = place {
            self.lookup(place, self.cell_name(cell), Unbound::Global)?;
        }
        self.define(place, value);
        Ok(())
    }

    /// A new frame inside `parent`. Its first variables take the values on the stack from `start` up.
    pub(crate) fn extend(
        &mut self,
        parent: Environment,
        template: TemplateId,
        start: usize,
    ) -> Environment {
        let size = self.heap.templates[template].names.len();
        let frame = self.heap.new_frame(parent, template, &self.stack.values[start..], size);
        self.stack.values.truncate(start);
        frame
    }

    /// What is in a place, which may be `Value::Unbound`.
    #[inline(always)]
    pub(crate) fn load(&self, place: Place) -> Value {
        match place {
            Place::Local { depth, slot } => {
                self.heap.frames[self.ancestor(depth)].values[slot as usize]
            }
            Place::Global(cell) => self.heap.frames[cell.frame()].values[cell.slot()],
        }
    }

    #[inline(always)]
    pub(crate) fn ancestor(&self, depth: u32) -> FrameId {
        (0..depth).fold(self.env, |frame, _| self.heap.frames[frame].parent.unwrap_or(frame))
    }
}
