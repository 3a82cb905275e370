//! The compiler: the same core forms, as code for a register machine.
//!
//! Compiled code gives the results, the errors and the steps that the evaluator would give. It
//! shares the evaluator's values, frames and stack, so each kind of procedure can call the other.
//!
//! | module | job |
//! |---|---|
//! | `instruction` | what the register machine can do |
//! | `generate`, `control` | one function for each core form |
//! | `assembler` | labels, and the order of the instructions |
//! | `escape` | an optimisation: variables stay in registers unless a closure needs their frame |
//! | `inline` | an optimisation: the commonest built-ins become instructions |
//! | `loops` | an optimisation: the tail calls of a named loop become jumps |
//! | `store` | where the code is kept |
//! | `execute`, `registers` | running the code: the usual case of each instruction |
//! | `transfer`, `generators`, `forward` | going from one compiled call to another |
//! | `slow_path` | every other case |
//! | `fast_paths` | what a language may offer to make its compiled code faster |
//! | `listing` | `--show compiled` |

mod assembler;
mod control;
mod escape;
mod execute;
mod fast_paths;
mod forward;
mod generate;
mod generators;
mod inline;
mod instruction;
mod listing;
mod loops;
mod registers;
mod slow_path;
mod store;
mod transfer;

use rustc_hash::FxHashSet;

pub use fast_paths::{FastPaths, Forward, Inline};
pub(crate) use instruction::Address;
use store::CodeStore;

use crate::{Cell, ClosureId, Code, Language, Machine, Rules, TemplateId};

/// `Engine::Auto` compiles a procedure that has no loop when it has been called this often.
const HOT_CALLS: u8 = 20;

/// Which procedures are compiled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Those that loop, or that are called often.
    #[default]
    Auto,
    /// None: the evaluator does everything.
    Plain,
    /// Each one, before its first call.
    Compiled,
}

pub(crate) struct Compiler<L: Language> {
    engine: Engine,
    store: CodeStore<L::Operator>,
    /// The cells that some code gives a value to.
    defined: FxHashSet<Cell>,
}

impl<L: Language> Default for Compiler<L> {
    fn default() -> Self {
        let (engine, store, defined) = Default::default();
        Compiler { engine, store, defined }
    }
}

impl<L: Language> Compiler<L> {
    /// Some code will give `cell` a value, so it is no use to assume that it means a built-in.
    pub fn expect_definition(&mut self, cell: Cell) {
        self.defined.insert(cell);
    }

    pub fn stop_assuming(&mut self, cell: Cell) {
        self.store.stop_assuming(cell);
    }

    pub fn forget_unless(&mut self, is_alive: impl Fn(TemplateId) -> bool) {
        self.store.forget_unless(is_alive);
    }
}

impl<L: Language> Machine<L> {
    pub fn set_engine(&mut self, engine: Engine) {
        self.compiler.engine = engine;
    }

    /// Where the code of `closure` starts, if this call of it is to run compiled code.
    #[inline(always)]
    pub(crate) fn compiled_code(&mut self, closure: ClosureId) -> Option<Address> {
        let template = self.heap[closure].template;
        match self.compiler.store.get(template) {
            _ if self.is_followed() => None,
            Some(procedure) if procedure.entry != Address::NOWHERE => Some(procedure.entry),
            _ if self.compiler.engine == Engine::Plain => None,
            _ => self.compile_if_hot(template),
        }
    }

    /// Counts a call, and compiles the procedure if it is now time to.
    #[inline(never)]
    fn compile_if_hot(&mut self, template: TemplateId) -> Option<Address> {
        let calls = self.compiler.store.procedure(template).calls.as_mut()?;
        *calls = calls.saturating_add(1);
        let is_hot = *calls >= HOT_CALLS
            || self.heap.templates[template].has_loop
            || self.compiler.engine == Engine::Compiled;
        if !is_hot || !self.follows_ordinary_rules() || self.may_be_watched_later(template) {
            return None;
        }
        self.compiler.store.procedure(template).calls = None;
        self.heap.note_units_of_work(self.heap.templates[template].nodes.len());
        let code = generate::compile(self, template)?;
        self.compiler.store.add(template, code)
    }

    /// Dynamic scope and lazy order look at the evaluator's pending work, so they need the evaluator.
    fn follows_ordinary_rules(&self) -> bool {
        self.language.rules() == Rules::default()
    }

    /// A generator goes on in the engine that began it. So at a prompt, the user's generators are
    /// left to the evaluator, for a later `:trace`. Generator expressions are not, for speed.
    fn may_be_watched_later(&self, template: TemplateId) -> bool {
        let (procedure, code) = (&self.heap.templates[template], |node| self.heap.nodes[node].code);
        let is_called_at_once = matches!(code(self.site), Code::Call { first }
            if matches!(code(first), Code::Lambda(_)));
        self.watching.is_expected
            && matches!(code(procedure.body), Code::Generate(_))
            && self.sources.is_shown(procedure.span)
            && !is_called_at_once
    }
}
