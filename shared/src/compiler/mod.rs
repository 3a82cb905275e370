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
//! | `execute`, `slow_path` | running the code: the usual case of each instruction, and the rest |
//! | `fast_paths` | what a language may offer to make its compiled code faster |
//! | `listing` | `--show compiled` |

mod assembler;
mod control;
mod escape;
mod execute;
mod fast_paths;
mod generate;
mod inline;
mod instruction;
mod listing;
mod loops;
mod slow_path;

use rustc_hash::FxHashSet;

pub use fast_paths::{FastPaths, Inline};
pub(crate) use instruction::Address;
use instruction::Compiled;

use crate::{Cell, ClosureId, Code, Handle, Language, Machine, Rules, TemplateId};

/// `Engine::Auto` compiles a procedure that has no loop when it has been called this often.
const HOT_CALLS: u32 = 20;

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
    /// One for each template, by its index.
    procedures: Vec<Tier<L::Operator>>,
    /// The cells whose contents some compiled code takes for granted.
    assumed: FxHashSet<Cell>,
    /// The cells that some code gives a value to.
    defined: FxHashSet<Cell>,
}

/// How a procedure is run.
enum Tier<Operator> {
    Evaluated {
        calls: u32,
    },
    Compiled(Compiled<Operator>),
    /// It needs more registers than there are, so it stays with the evaluator.
    TooLarge,
}

impl<L: Language> Default for Compiler<L> {
    fn default() -> Self {
        let (engine, procedures, assumed, defined) = Default::default();
        Compiler { engine, procedures, assumed, defined }
    }
}

impl<L: Language> Compiler<L> {
    /// Some code will give `cell` a value, so it is no use to assume that it means a built-in.
    pub fn expect_definition(&mut self, cell: Cell) {
        self.defined.insert(cell);
    }

    /// `cell` has just changed. Each instruction that relied on it is replaced, even in calls that
    /// are in progress.
    pub fn stop_assuming(&mut self, cell: Cell) {
        if self.assumed.remove(&cell) {
            for tier in &mut self.procedures {
                if let Tier::Compiled(code) = tier {
                    code.stop_assuming(cell);
                }
            }
        }
    }

    /// Drops the code of the templates that the collector has freed.
    pub fn forget_unless(&mut self, is_alive: impl Fn(TemplateId) -> bool) {
        for (index, tier) in self.procedures.iter_mut().enumerate() {
            if !is_alive(TemplateId::from_index(index)) {
                *tier = Tier::Evaluated { calls: 0 };
            }
        }
    }

    fn code(&self, template: TemplateId) -> &Compiled<L::Operator> {
        code_in(&self.procedures, template)
    }
}

#[inline(always)]
fn code_in<Operator>(procedures: &[Tier<Operator>], template: TemplateId) -> &Compiled<Operator> {
    match &procedures[template.index()] {
        Tier::Compiled(code) => code,
        _ => unreachable!("only compiled procedures have addresses"),
    }
}

impl<L: Language> Machine<L> {
    pub fn set_engine(&mut self, engine: Engine) {
        self.compiler.engine = engine;
    }

    /// Where the code of `closure` starts, if this call of it is to run compiled code.
    #[inline]
    pub(crate) fn compiled_code(&mut self, closure: ClosureId) -> Option<Address> {
        let template = self.heap[closure].template;
        let is_compiled = match self.compiler.procedures.get(template.index()) {
            _ if self.is_followed() => false,
            Some(Tier::Compiled(_)) => true,
            _ => self.compiler.engine != Engine::Plain && self.compile_if_hot(template),
        };
        is_compiled.then_some(Address { template, index: 0 })
    }

    /// Counts a call, and says whether the procedure has now been compiled.
    #[inline(never)]
    fn compile_if_hot(&mut self, template: TemplateId) -> bool {
        let procedures = &mut self.compiler.procedures;
        if procedures.len() <= template.index() {
            procedures.resize_with(template.index() + 1, || Tier::Evaluated { calls: 0 });
        }
        let Tier::Evaluated { calls } = &mut procedures[template.index()] else { return false };
        *calls = calls.saturating_add(1);
        let is_hot = *calls >= HOT_CALLS
            || self.heap.templates[template].has_loop
            || self.compiler.engine == Engine::Compiled;
        if !is_hot || !self.follows_ordinary_rules() || self.may_be_watched_later(template) {
            return false;
        }
        let code = generate::compile(self, template);
        self.heap.note_work(self.heap.templates[template].nodes.len() * 256);
        self.compiler.assumed.extend(code.iter().flat_map(Compiled::assumed_cells));
        let tier = &mut self.compiler.procedures[template.index()];
        *tier = code.map_or(Tier::TooLarge, Tier::Compiled);
        matches!(tier, Tier::Compiled(_))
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
