//! Looking at frames and calls by name, for built-ins, error messages and views.

use crate::evaluator::Names;
use crate::forms::PARENT;
use crate::{ClosureId, FrameId, Language, Machine, Pending, Place, Span, Symbol, Template, Value};

impl<L: Language> Machine<L> {
    /// `frame`, its parent, and so on out to the built-ins.
    pub(crate) fn parents_from(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |&frame| self.heap.frames[frame].parent)
    }

    /// The same, without the frames that a programmer does not know of.
    pub fn frames_from(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        self.parents_from(frame).filter(|&frame| !self.is_hidden(frame))
    }

    pub fn visible_frame(&self, frame: FrameId) -> FrameId {
        self.frames_from(frame).next().unwrap_or(self.globals)
    }

    /// Whether `frame` is that of a top-level piece of program, or holds only temporaries.
    pub fn is_hidden(&self, frame: FrameId) -> bool {
        self.frame_template(frame).is_some_and(Template::is_hidden)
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
        match self.stack.values.get(self.stack.base) {
            Some(&Value::Closure(closure)) => Some(closure),
            _ => None,
        }
    }

    /// The running call's own variables that have values, outermost first.
    pub fn local_bindings(&self) -> Vec<(Symbol, Value)> {
        self.local_scopes().into_iter().rev().flatten().collect()
    }

    /// Every name that has a value where the machine now stands, innermost first.
    pub fn visible_names(&self) -> Vec<Symbol> {
        let outer = self.frames_in_sight().flat_map(|frame| self.bindings(frame));
        self.local_scopes().into_iter().flatten().chain(outer).map(|(name, _)| name).collect()
    }

    /// The variables of the running call and of each block within it, innermost first.
    fn local_scopes(&self) -> Vec<Vec<(Symbol, Value)>> {
        self.compiled_scopes().unwrap_or_else(|| {
            let inherited = self.running_procedure().map_or(self.env, |id| self.heap[id].frame);
            let own = self.parents_from(self.env).take_while(|&frame| frame != inherited);
            let own = own.filter(|&frame| !self.is_hidden(frame));
            own.map(|frame| self.bindings(frame).collect()).collect()
        })
    }

    /// The user's calls in progress, innermost first: each one's procedure, the place that it has
    /// reached, and its global frame.
    pub fn calls_in_progress(&self) -> impl Iterator<Item = (Option<Symbol>, Span, FrameId)> {
        let waiting = self.stack.pending.iter().rev().filter_map(|work| match *work {
            Pending::Return(caller) => Some((caller.site, caller.env)),
            _ => None,
        });
        [(self.site, self.env)].into_iter().chain(waiting).filter_map(|(site, env)| {
            let node = &self.heap.nodes[site];
            let name = || self.heap.templates[node.owner].name;
            node.is_users.then(|| (name(), node.span, self.globals_around(env)))
        })
    }

    /// The frame and name of a variable, unless it is a temporary.
    pub(crate) fn locate(&self, place: Place) -> Option<(FrameId, Symbol)> {
        let (frame, slot) = match place {
            Place::Local { depth, slot } => (self.ancestor(depth), slot as usize),
            Place::Global(cell) => (cell.frame(), cell.slot()),
        };
        (!self.is_hidden(frame)).then(|| (frame, self.slot_name(frame, slot)))
    }

    pub(super) fn slot_name(&self, frame: FrameId, slot: usize) -> Symbol {
        match &self.heap.frames[frame].names {
            Names::Declared(template) => self.heap.templates[*template].names[slot],
            Names::Open(names) => names[slot],
        }
    }
}
