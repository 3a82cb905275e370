//! The explicit-control evaluator.
//!
//! The machine goes round one cycle, each turn doing one of three things and saying which is next:
//!
//! - `eval` looks at a form. If it needs the value of a part first, it pushes a note of what is
//!   left to do (a `Pending`), and evaluates that part.
//! - `apply` calls a procedure whose arguments are on the stack.
//! - `resume` hands a value to the newest note.
//!
//! None of the three calls another, so all of a program's unfinished work is data on our own
//! stack. Tail calls, deep recursion, continuations, generators and limits all follow from that.
//! Only a built-in that waits for a call back holds any of Rust's stack: see `call_back`.

mod apply;
mod budget;
mod call_back;
mod continuation;
mod direct;
mod drain;
mod eval;
mod generator;
mod io;
mod misses;
mod plan;
mod redirect;
mod relay;
mod resume;
mod rules;
mod spin;
mod stack;
mod tasks;
mod timer;
mod unwind;
mod watch;

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashSet;

use budget::Budget;
pub use budget::Limits;
pub(crate) use budget::Meter;
pub(crate) use continuation::Continuation;
pub(crate) use direct::Plan;
pub(crate) use generator::Generator;
pub use generator::GeneratorState;
pub use redirect::Redirect;
pub(crate) use rules::Thunk;
pub use rules::ThunkState;
use stack::Stack;
pub(crate) use stack::SuspendedCall;
use timer::Timer;

use crate::code::{NodeId, WideNodeId};
use crate::environment::{Cell, Environment};
use crate::error::Result;
use crate::heap::Heap;
use crate::host::Host;
use crate::language::Language;
use crate::observer::Observer;
use crate::primitive::Primitive;
use crate::source::{Sources, Span};
use crate::symbol::Symbols;
use crate::value::{FrameId, Value};

pub struct Machine<L: Language> {
    pub language: L,
    pub heap: Heap<L>,
    pub symbols: Symbols,
    pub sources: Sources,
    pub host: Box<dyn Host>,
    /// The outermost frame. A user's definition hides a built-in but never replaces it, so the
    /// library goes on working.
    pub builtins: FrameId,
    /// The user's global frame.
    pub globals: FrameId,
    pub(crate) primitives: Vec<&'static Primitive<L>>,
    pub(crate) stack: Stack<L::Operator>,
    pub(crate) env: Environment,
    /// The form to blame if something goes wrong now.
    site: NodeId,
    budget: Budget,
    observer: Option<Box<dyn Observer<L>>>,
    /// Whether the observer is told of each step. If so, every fast path is off.
    pub(crate) is_watched: bool,
    pub(crate) may_be_watched: bool,
    tasks_begun: u32,
    timer: Option<Timer>,
    /// The cells whose contents some `Plan` takes for granted.
    assumed: FxHashSet<Cell>,
    /// Where output goes while `capture_output` is running.
    captured_output: Option<String>,
}

/// What the machine does on its next turn. It is no larger than a value, so it stays in registers.
#[derive(Clone, Copy)]
pub(crate) enum Turn {
    Eval(WideNodeId),
    /// The procedure is at this index of the stack, with its arguments above it.
    Apply(usize),
    Resume(Value),
    /// The run is over, and its result is on top of the stack.
    Finish,
    /// Leaves the cycle and comes back with no value, because a timer has been set or stopped.
    Pause,
}

impl Turn {
    #[inline(always)]
    fn eval(node: NodeId) -> Turn {
        Turn::Eval(node.into())
    }
}

/// What a built-in wants the machine to do next. It must be handed straight back to the machine.
#[must_use]
pub struct Next {
    turn: Turn,
}

impl From<Value> for Next {
    /// The built-in is done, and this is its result.
    #[inline(always)]
    fn from(result: Value) -> Next {
        Next { turn: Turn::Resume(result) }
    }
}

impl<L: Language> Machine<L> {
    /// A machine with no built-ins yet.
    pub fn new(language: L, host: Box<dyn Host>) -> Self {
        let mut symbols = Symbols::default();
        for spelling in L::SYMBOLS {
            symbols.intern(spelling);
        }
        assert!(
            L::SYMBOLS
                .last()
                .is_none_or(|last| symbols.intern(last).index() + 1 == L::SYMBOLS.len()),
            "a known symbol is listed twice"
        );
        let mut heap = Heap::new();
        let builtins = heap.new_global_frame(None);
        let globals = heap.new_global_frame(Some(builtins));
        Machine {
            language,
            heap,
            symbols,
            sources: Sources::default(),
            host,
            builtins,
            globals,
            primitives: Vec::new(),
            stack: Stack::default(),
            env: Environment { base: 0, frame: globals },
            site: NodeId::default(),
            budget: Budget::new(Limits { depth: L::MAX_DEPTH, ..Limits::default() }),
            observer: None,
            is_watched: false,
            may_be_watched: false,
            tasks_begun: 0,
            timer: None,
            assumed: FxHashSet::default(),
            captured_output: None,
        }
    }

    /// The text of the call or operation that is being carried out.
    pub fn current_span(&self) -> Span {
        self.heap.nodes[self.site].span
    }

    /// Runs until the work is finished, or an error gets out of it.
    fn run(&mut self, mut next: Result<Turn>) -> Result<Value> {
        loop {
            next = match next {
                Ok(Turn::Finish) => return Ok(self.stack.top()),
                Ok(Turn::Pause) => Ok(Turn::Resume(Value::Nothing)),
                Ok(turn) if self.is_followed() => self.followed_turn(turn),
                Ok(turn) => self.cycle(&turn),
                Err(error) => match self.handle(error) {
                    Continue(turn) => Ok(turn),
                    Break(uncaught) => return Err(uncaught),
                },
            };
        }
    }

    /// The eval/apply cycle. It goes round until it has some other turn to give.
    #[inline(never)]
    fn cycle(&mut self, first: &Turn) -> Result<Turn> {
        let mut turn = *first;
        loop {
            if let Turn::Apply(start) = turn {
                turn = self.apply(start)?;
            }
            if let Turn::Eval(node) = turn {
                turn = self.eval(node.get())?;
            }
            if let Turn::Resume(value) = turn {
                turn = self.resume(value)?;
            }
            if let Turn::Finish | Turn::Pause = turn {
                return Ok(turn);
            }
        }
    }

    /// One turn of the same cycle, for when an observer or a timer must see each.
    #[inline(never)]
    fn followed_turn(&mut self, turn: Turn) -> Result<Turn> {
        let turn = self.tick(turn)?;
        if self.is_watched { self.watched_turn(turn) } else { self.take_turn(turn) }
    }

    #[inline(never)]
    fn take_turn(&mut self, turn: Turn) -> Result<Turn> {
        match turn {
            Turn::Eval(node) => self.eval(node.get()),
            Turn::Apply(start) => self.apply(start),
            Turn::Resume(value) => self.resume(value),
            Turn::Finish | Turn::Pause => Ok(turn),
        }
    }

    fn is_followed(&self) -> bool {
        self.is_watched || self.timer.is_some()
    }
}
