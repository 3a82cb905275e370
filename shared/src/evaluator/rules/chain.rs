//! Dynamic scope at run time. The environment is a *chain*: a list of the running frame, its
//! caller's, that one's caller's, and so on. The global frame stands in for the end of the list.
//!
//! The chain is held by a note among the pending work, and the newest note counts. So returns,
//! errors, generators and continuations all restore it without knowing of it. The library leaves no
//! notes, so a procedure that it calls back is linked straight to the user's last frame.

use smallvec::SmallVec;

use super::Note;
use crate::evaluator::Names;
use crate::forms::PARENT;
use crate::{
    Cell, Code, FrameId, Language, Machine, NodeId, Pair, Pending, Place, Result, Rule, Scope,
    Symbol, Turn, Value,
};

impl<L: Language> Machine<L> {
    /// `frame`, its parent under whichever rule made it, and so on out to the built-ins.
    pub fn ancestry(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        let all = std::iter::successors(Some(frame), |&frame| {
            match self.parent_cell(frame).map(|cell| self.load(Place::Global(cell))) {
                Some(Value::Frame(caller)) => Some(caller),
                _ => self.heap.frames[frame].parent,
            }
        });
        all.filter(|&frame| !self.is_hidden(frame))
    }

    /// The variables that a call or block declared, leaving out the one for its parent.
    pub fn declared_names(&self, frame: FrameId) -> &[Symbol] {
        let names = self.names_in(frame);
        &names[..names.len() - usize::from(self.parent_cell(frame).is_some())]
    }

    /// The chain that is in force. It is always empty under lexical scope.
    pub fn chain(&self) -> Value {
        if self.language.rules().scope == Scope::Lexical {
            return Value::Nil;
        }
        let newest = self.all_pending().find_map(|work| match *work {
            Pending::Rule(Note::Chain(chain)) => Some(chain),
            _ => None,
        });
        newest.unwrap_or(Value::Nil)
    }

    /// Comes just before a call, which is then made as if from where `chain` was in force.
    pub fn call_from(&mut self, chain: Value) -> &mut Self {
        if self.language.rules().scope == Scope::Dynamic {
            self.stack.pending.push(Pending::Rule(Note::Chain(chain)));
        }
        self
    }

    /// The frames in which the running code would look for a name, nearest first.
    pub(crate) fn frames_in_sight(&self) -> impl Iterator<Item = FrameId> {
        let chain = self.chain();
        let beyond = if chain == Value::Nil { self.env } else { self.current_globals() };
        self.frames_in(chain).chain(self.frames_from(beyond))
    }

    /// A chain that is to last for the rest of a call goes *under* that call's `Return`, in place
    /// of any that is there. It then stands in the way of no tail call.
    pub(super) fn set_chain(&mut self, chain: Value) {
        let (pending, note) = (&mut self.stack.pending, Pending::Rule(Note::Chain(chain)));
        let is_work = |work: &_| !matches!(work, Pending::Watch(_) | Pending::LeaveBlock(_));
        let top = pending.iter().rposition(is_work).unwrap_or(0);
        match pending[..=top] {
            [.., Pending::Rule(Note::Chain(_))] => pending[top] = note,
            [.., Pending::Rule(Note::Chain(_)), Pending::Return(_)] => pending[top - 1] = note,
            [.., Pending::Return(_)] => pending.insert(top, note),
            _ => pending.push(note),
        }
    }

    /// The chain that starts with the running frame, which is given its parent if it is new.
    pub(crate) fn link_frame(&mut self, rule: Rule) -> Value {
        let frame = self.env;
        let callers = match self.running_procedure() {
            Some(closure) if rule == Rule::ExtendKept => self.heap[closure].extra,
            _ => self.chain(),
        };
        if self.frames_in(callers).next() == Some(frame) {
            return callers;
        }
        self.set_parent(frame, callers);
        let callers = self.without_hidden_frames(callers);
        self.heap.cons(Value::Frame(frame), callers)
    }

    /// A generator's frame is linked when it is made, and takes its chain along when it pauses.
    pub(crate) fn link_generator(&mut self, body: NodeId) {
        if let Code::Rule { rule: rule @ Rule::Extend, .. } = self.heap.nodes[body].code {
            let chain = self.link_frame(rule);
            self.call_from(chain);
        }
    }

    pub(super) fn keep_chain(&mut self, lambda: NodeId) -> Turn {
        let Code::Lambda(template) = self.heap.nodes[lambda].code else {
            return Turn::Eval(lambda);
        };
        let procedure = self.heap.new_closure(template, self.env);
        if let Value::Closure(closure) = procedure {
            self.heap[closure].extra = self.chain();
        }
        Turn::Resume(procedure)
    }

    pub(super) fn look_up(
        &mut self,
        name: Symbol,
        is_enclosed: bool,
        global: NodeId,
    ) -> Result<Turn> {
        match (self.find_in_chain(name), self.heap.nodes[global].code) {
            (Some(cell), _) => Ok(Turn::Resume(self.load(Place::Global(cell)))),
            (None, Code::Variable { place, whose, .. }) => {
                self.lookup(place, name, whose).map(Turn::Resume).map_err(|error| match is_enclosed
                {
                    false => error,
                    true => error.help(
                        "under dynamic scope a procedure sees the frames of its callers, \
                         and not the frame in which it was made",
                    ),
                })
            }
            (None, _) => Ok(Turn::Eval(global)),
        }
    }

    /// Where an assignment to the name of `global` goes.
    pub(super) fn nearest(&self, global: Cell) -> Place {
        Place::Global(self.find_in_chain(self.cell_name(global)).unwrap_or(global))
    }

    /// A variable that has no value yet is not in its frame yet.
    pub(crate) fn find_in_chain(&self, name: Symbol) -> Option<Cell> {
        self.frames_in(self.chain()).find_map(|frame| {
            let slot = self.names_in(frame).iter().position(|&declared| declared == name)?;
            self.heap.frames[frame].values[slot].bound().map(|_| Cell::new(frame, slot))
        })
    }

    /// No search could stop at a frame whose names are all in a newer one, as they are in any
    /// recursion. Leaving such frames out keeps the chain short however deep the calls go, and
    /// lets a loop of tail calls run in constant space.
    fn without_hidden_frames(&mut self, chain: Value) -> Value {
        let frames: SmallVec<[FrameId; 16]> = self.frames_in(chain).collect();
        let Some(oldest) = frames.iter().rposition(|&frame| self.hides(frames[0], frame)) else {
            return chain;
        };
        let mut rest = self.links_of(chain).nth(oldest).map_or(Value::Nil, |link| link.cdr);
        for &frame in frames[..=oldest].iter().rev() {
            if !self.hides(frames[0], frame) {
                rest = self.heap.cons(Value::Frame(frame), rest);
            } else if !self.watching.is_on {
                // Its own parent may be hidden too, and must not be kept alive by it.
                self.set_parent(frame, rest);
            }
        }
        rest
    }

    fn hides(&self, newer: FrameId, older: FrameId) -> bool {
        let (a, b) = (&self.heap.frames[newer], &self.heap.frames[older]);
        let is_hidden = |(a, b): (&Value, &Value)| a.bound().is_some() || b.bound().is_none();
        matches!((&a.names, &b.names), (Names::Declared(a), Names::Declared(b)) if a == b)
            && newer != older
            && a.values.iter().zip(&b.values).all(is_hidden)
    }

    fn set_parent(&mut self, frame: FrameId, chain: Value) {
        if let Some(cell) = self.parent_cell(frame) {
            let parent = self.frames_in(chain).next().unwrap_or_else(|| self.globals_around(frame));
            self.set_cell(cell, Value::Frame(parent));
        }
    }

    /// A block has none, for its parent is the same under either rule.
    fn parent_cell(&self, frame: FrameId) -> Option<Cell> {
        let (&last, others) = self.names_in(frame).split_last()?;
        (&self.symbols[last] == PARENT).then(|| Cell::new(frame, others.len()))
    }

    fn names_in(&self, frame: FrameId) -> &[Symbol] {
        match self.heap.frames[frame].names {
            Names::Declared(template) => &self.heap.templates[template].names,
            Names::Open(_) => &[],
        }
    }

    fn frames_in(&self, chain: Value) -> impl Iterator<Item = FrameId> {
        self.links_of(chain).filter_map(|link| match link.car {
            Value::Frame(frame) => Some(frame),
            _ => None,
        })
    }

    fn links_of(&self, chain: Value) -> impl Iterator<Item = Pair> {
        let link = |list| if let Value::Pair(pair) = list { Some(self.heap[pair]) } else { None };
        std::iter::successors(link(chain), move |previous| link(previous.cdr))
    }
}
