//! The explicit-control evaluator, which defines what every program means.
//!
//! The machine goes round one cycle. Each turn does one of three things, and says which is next:
//!
//! - `eval` looks at a form. If it needs the value of a part first, it pushes a note of what is
//!   left to do (a `Pending`), and evaluates that part.
//! - `apply` calls a procedure whose arguments are on the stack.
//! - `resume` hands a value to the newest note.
//!
//! None of the three calls another, so all of a program's unfinished work is data on our own
//! stack. Tail calls, deep recursion, continuations, generators and pausing all follow from that.

mod apply;
mod continuation;
mod environment;
mod eval;
mod generator;
mod pending;
mod resume;
mod rules;
mod unwind;

pub(crate) use continuation::Continuation;
pub use environment::Unbound;
pub(crate) use environment::{Environment, Frame, Names, Place};
pub(crate) use generator::Generator;
pub use generator::GeneratorState;
pub(crate) use pending::{Caller, Pending};
pub use rules::ThunkState;
pub(crate) use rules::{Note, Thunk};
pub(crate) use unwind::Exit;

use crate::{Address, Language, Machine, NodeId, Result, Value};

/// What the machine does on its next turn.
#[derive(Clone, Copy)]
pub(crate) enum Turn {
    Eval(NodeId),
    /// The procedure is at this index of the stack, with its arguments above it.
    Apply(usize),
    Resume(Value),
    /// Runs compiled code: see `compiler`.
    Execute(Address),
    /// The run is over, and its result is on top of the stack.
    Finish,
}

impl<L: Language> Machine<L> {
    /// Runs until the work is finished or an error gets out of it, or with `can_pause`, until a
    /// pause is due. Gives the turn that it has come to.
    #[inline(always)]
    pub(crate) fn run(&mut self, mut next: Result<Turn>, can_pause: bool) -> Result<Turn> {
        loop {
            next = match next {
                Err(error) => Ok(self.handle(error)?),
                Ok(Turn::Finish) => return Ok(Turn::Finish),
                Ok(turn) if can_pause && self.pausing.is_due => return Ok(turn),
                Ok(turn) if self.is_followed() => self.followed_turn(turn),
                Ok(turn) => self.cycle(&turn),
            };
        }
    }

    /// The eval/apply cycle. It goes round until something needs attention.
    #[inline(never)]
    fn cycle(&mut self, first: &Turn) -> Result<Turn> {
        let mut turn = *first;
        loop {
            turn = self.take_turn(turn)?;
            match turn {
                Turn::Resume(_) => {}
                Turn::Finish => return Ok(turn),
                _ if self.needs_attention => return Ok(turn),
                _ => {}
            }
        }
    }

    #[inline(always)]
    fn take_turn(&mut self, turn: Turn) -> Result<Turn> {
        match turn {
            Turn::Eval(node) => self.eval(node),
            Turn::Apply(start) => self.apply(start),
            Turn::Resume(value) => self.resume(value),
            Turn::Execute(address) => self.execute(address),
            Turn::Finish => Ok(turn),
        }
    }

    /// For those who must see each turn.
    #[inline(never)]
    pub(crate) fn take_one_turn(&mut self, turn: Turn) -> Result<Turn> {
        self.take_turn(turn)
    }
}
