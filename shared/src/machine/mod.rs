//! The machine: the state and the services that the evaluator and compiled code share.

mod budget;
mod built_in;
mod call_back;
mod globals;
mod pause;
mod primitive;
mod scopes;
mod stack;
mod timer;

use budget::Budget;
pub(crate) use budget::Meter;
pub use budget::{Limits, TURN};
pub use built_in::Next;
pub use globals::Cell;
use pause::Pausing;
pub use pause::{Progress, Run};
pub use primitive::{ANY, Primitive};
use stack::Stack;
pub(crate) use stack::SuspendedCall;
use timer::Timer;

use crate::compiler::Compiler;
use crate::watching::Watching;
use crate::{
    Environment, FrameId, Heap, Host, Language, NodeId, Result, Sources, Span, Symbols, Turn,
};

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
    pub(crate) stack: Stack<L::Operator>,
    /// Where the running code finds its variables.
    pub(crate) env: Environment,
    /// The form to blame if something goes wrong now.
    pub(crate) site: NodeId,
    pub(crate) compiler: Compiler<L>,
    pub(crate) watching: Watching<L>,
    pub(crate) pausing: Pausing,
    /// Whether the cycle must stop: it is followed, or a pause is due.
    pub(crate) needs_attention: bool,
    /// Where output goes while `capture_output` is running.
    pub(crate) captured_output: Option<String>,
    primitives: Vec<&'static Primitive<L>>,
    budget: Budget,
    timer: Option<Timer>,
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
            stack: Stack::default(),
            env: globals,
            site: NodeId::default(),
            compiler: Compiler::default(),
            watching: Watching::default(),
            needs_attention: false,
            captured_output: None,
            primitives: Vec::new(),
            budget: Budget::new(Limits { depth: L::MAX_DEPTH, ..Limits::default() }),
            timer: None,
            pausing: Pausing::default(),
        }
    }

    /// The text of the call or operation that is being carried out.
    pub fn current_span(&self) -> Span {
        self.heap.nodes[self.site].span
    }

    /// Whether an observer or a timer must see each turn.
    #[inline(always)]
    pub(crate) fn is_followed(&self) -> bool {
        self.watching.is_on || self.timer.is_some()
    }

    /// Comes after any change to the observer, the timer or `Pausing::is_due`.
    pub(crate) fn review_attention(&mut self) {
        self.needs_attention = self.is_followed() || self.pausing.is_due;
        self.check_soon();
    }

    #[inline(never)]
    pub(crate) fn followed_turn(&mut self, turn: Turn) -> Result<Turn> {
        let turn = self.tick(turn)?;
        if self.watching.is_on { self.watched_turn(turn) } else { self.take_one_turn(turn) }
    }
}
