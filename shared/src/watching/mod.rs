//! Watching a run: the events from which every view of evaluation is built.

mod appearance;
mod events;
mod rules;
mod tasks;

pub use appearance::{Appearance, Sketch};
pub(crate) use events::Watching;
pub(crate) use tasks::Mark;

use crate::{
    Environment, Error, FrameId, Language, Machine, NodeId, Result, Span, Symbol, Tracer, Value,
};

/// Only the user's own code gives events, apart from what is printed and read.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// A form is about to be evaluated.
    Eval(Task),
    /// A form or a block has its value. One that ends in a tail call or an early exit reports none.
    Value(Task, Value),
    /// A procedure is about to be applied. This one event may come from the library's code too,
    /// when the procedure is the user's.
    Apply {
        procedure: Value,
        arguments: &'a [Value],
    },
    /// An operation whose role is `Role::Applied` is about to be carried out.
    Operate {
        name: &'a str,
        operands: &'a [Value],
    },
    /// So is one whose role is `Role::Store`.
    Store {
        operands: &'a [Value],
    },
    /// A call or a block has made its frame.
    Enter(Task),
    /// Under lazy order, a thunk is about to be forced. It will end with an `Event::Value`.
    Force(Task),
    /// A call gives a value to its caller.
    Leave(Task, Leaving, Value),
    /// A variable has been given a value.
    Bind {
        frame: FrameId,
        name: Symbol,
        value: Value,
        is_new: bool,
    },
    /// An error has arisen. It may yet be caught.
    Error(&'a Error),
    Print(&'a str),
    Read(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaving {
    Return,
    /// It has only made a generator, which will run its body later.
    Generate,
    Yield,
}

/// Something that the machine has begun and not finished: a form, a block or a call.
///
/// Errors, tail calls, generators and continuations drop tasks and bring them back without an
/// event for each. `Machine::open_tasks` always has the truth.
#[derive(Clone, Copy, Debug)]
pub struct Task {
    /// Tells this evaluation of the form from every other.
    pub serial: u32,
    pub kind: TaskKind,
    /// Whether its value decides an `If` or a `While`.
    pub is_test: bool,
    pub span: Span,
    /// Where a form is evaluated, or the frame that a call or block made.
    pub frame: FrameId,
    /// As `frame`, or a hidden frame within that.
    env: Environment,
    node: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaskKind {
    Constant,
    Variable(Symbol),
    Lambda,
    /// Under lazy order, an expression that is put off.
    Delay,
    If,
    Assignment,
    /// A definition, a loop, or anything else that has no value to speak of.
    Statement,
    /// An expression that is made of others, but is no call that the user wrote.
    Expression,
    /// A call or operation, in which something is applied.
    Combination,
    /// A store into an object, or a deletion from one.
    Effect,
    /// What a front end added in lowering. The user did not write it.
    Plumbing,
    /// The body of a `Let`, in its new frame.
    Block,
    /// The running of one of the user's procedures.
    Call,
    /// The running of a procedure of the library's.
    LibraryCall,
    /// The running of a top-level piece of program.
    Program,
    /// The forcing of a thunk, in the frame that it kept.
    Force,
}

/// How an operation appears to someone who watches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// As a procedure that is applied, like the `+` of `a + b`.
    Applied,
    Expression,
    /// It puts its first operand in the place that its text names.
    Store,
    Effect,
    Plumbing,
}

impl TaskKind {
    pub fn is_call(self) -> bool {
        matches!(self, TaskKind::Call | TaskKind::LibraryCall | TaskKind::Program | TaskKind::Force)
    }
}

pub trait Observer<L: Language> {
    /// The machine waits until this returns, and stops if it fails. It is lent only for reading,
    /// so watching cannot run the program's code or change its data.
    fn observe(&mut self, m: &Machine<L>, event: Event) -> Result<()>;

    /// Once this is true, new calls may be compiled again, and the machine tells only
    /// what is printed and read.
    fn has_seen_enough(&self) -> bool {
        false
    }

    /// Marks the values that the observer remembers. They are not freed, but to the program they
    /// are as dead as they would be otherwise.
    fn trace(&self, _tracer: &mut Tracer) {}
}
