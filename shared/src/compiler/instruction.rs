//! The instructions of the register machine.
//!
//! A call's registers are its values on the machine's stack. Register 0 holds the procedure. Then
//! come its variables, and then the values that it is working on. The registers of a call that it
//! makes start where it has put the procedure and the arguments, so those are never copied.

use std::cmp::Ordering;
use std::num::NonZeroU32;

use crate::{Cell, NodeId, TemplateId, Value};

/// How many registers a call has.
pub(super) const REGISTERS: usize = 1 << Register::BITS;

pub(super) type Register = u8;

/// The index of an instruction.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Address(pub(super) u32);

/// Where a jump goes. It is only a name until the assembler has finished.
pub(super) type Label = Address;

impl Address {
    /// No instruction is stored here.
    pub const NOWHERE: Address = Address(0);

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(super) fn next(self) -> Address {
        Address(self.0.wrapping_add(1))
    }
}

/// `to` is the register for the result, and `at` the first of several registers.
///
/// An instruction that meets an unusual case *misses*, having changed nothing: see [`Site`].
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Instruction<Operator> {
    // Variables. Each read misses if there is no value.
    Constant {
        to: Register,
        value: Value,
    },
    Move {
        to: Register,
        from: Register,
    },
    Clear {
        at: Register,
        count: u8,
    },
    Check {
        variable: Register,
    },
    Load {
        to: Register,
        depth: u32,
        slot: u32,
    },
    Store {
        from: Register,
        depth: u32,
        slot: u32,
    },
    LoadGlobal {
        to: Register,
        cell: Cell,
    },
    StoreGlobal {
        from: Register,
        cell: Cell,
    },

    // Frames.
    /// Makes a frame whose first variables have the values of `count` registers.
    Enter {
        at: Register,
        count: u8,
        size: u8,
        template: TemplateId,
    },
    Leave,
    Closure {
        to: Register,
        template: TemplateId,
    },

    // Jumps.
    Jump {
        label: Label,
    },
    /// Jumps if the truth of `value` is `when`.
    Test {
        value: Register,
        when: bool,
        label: Label,
    },
    /// Takes a step, and jumps.
    Loop {
        label: Label,
    },
    /// The same, in the place of a tail call at `site`.
    Repeat {
        label: Label,
        site: NodeId,
    },
    /// Takes a step, and jumps with the next item. If there is none, it skips the `Take` after it.
    Next {
        iterator: Register,
        site: NodeId,
        to: Register,
        label: Label,
    },
    /// Ends a `Next` that missed. What the iterator gave is in the register after it.
    Take {
        iterator: Register,
        to: Register,
        label: Label,
    },

    // Calls. The result goes to `at`.
    Call {
        at: Register,
        count: u8,
        site: NodeId,
    },
    TailCall {
        at: Register,
        count: u8,
        site: NodeId,
    },
    /// Puts a method in the place of its receiver, followed by its first argument or `Unbound`.
    Select {
        at: Register,
        selector: Operator,
    },
    CallMethod {
        at: Register,
        count: u8,
        site: NodeId,
    },
    Operate {
        at: Register,
        count: u8,
        operator: Operator,
    },
    /// Ends a call or an operation with very many operands, which are in a list, last first.
    Spread {
        at: Register,
    },
    Return {
        value: Register,
    },

    // Errors. A handler finds the error in register `at`.
    Try {
        at: Register,
        label: Label,
    },
    /// Ends a `Try`, a handler or a cleanup, by dropping its pending work.
    Pop,
    /// Runs a cleanup, and comes back.
    Cleanup {
        label: Label,
    },
    /// Goes back to the `Cleanup`, or goes on with the error that started the cleanup.
    EndCleanup,
    Raise {
        value: Register,
    },

    // Generators. What is sent arrives in the first free register.
    Generate,
    Yield {
        value: Register,
        height: u8,
        site: NodeId,
    },
    /// Sends the register after `inner` to that generator, and puts what it gives there.
    Delegate {
        inner: Register,
        site: NodeId,
    },
    /// Yields that, and then jumps, unless the generator has finished.
    YieldOn {
        inner: Register,
        site: NodeId,
        label: Label,
    },

    // Inlined built-ins.
    Add {
        to: Register,
        a: Register,
        b: Register,
        operator: Operator,
    },
    Subtract {
        to: Register,
        a: Register,
        b: Register,
        operator: Operator,
    },
    Multiply {
        to: Register,
        a: Register,
        b: Register,
        operator: Operator,
    },
    AddInteger {
        to: Register,
        a: Register,
        b: i32,
    },
    DivideInteger {
        to: Register,
        a: Register,
        b: NonZeroU32,
    },
    ModuloInteger {
        to: Register,
        a: Register,
        b: NonZeroU32,
    },
    Compare {
        a: Register,
        b: Register,
        when: Condition,
        label: Label,
        operator: Operator,
    },
    CompareInteger {
        a: Register,
        when: Condition,
        b: i32,
        label: Label,
    },
    Same {
        a: Register,
        b: Register,
        when: bool,
        label: Label,
    },
    SameAs {
        a: Register,
        when: bool,
        label: Label,
        b: Value,
    },
    IsPair {
        a: Register,
        when: bool,
        label: Label,
    },
    Car {
        to: Register,
        a: Register,
    },
    Cdr {
        to: Register,
        a: Register,
    },
    Cons {
        to: Register,
        a: Register,
        b: Register,
    },
    Subscript {
        to: Register,
        a: Register,
        b: Register,
        operator: Operator,
    },
    Unary {
        to: Register,
        a: Register,
        operator: Operator,
    },
    Binary {
        to: Register,
        a: Register,
        b: Register,
        operator: Operator,
    },
    Ternary {
        to: Register,
        a: Register,
        b: Register,
        c: Register,
        operator: Operator,
    },
}

impl<Operator> Instruction<Operator> {
    pub fn label_mut(&mut self) -> Option<&mut Label> {
        use Instruction::*;
        match self {
            Jump { label } | Test { label, .. } | Loop { label } | Repeat { label, .. } => {
                Some(label)
            }
            Next { label, .. } | Take { label, .. } | YieldOn { label, .. } => Some(label),
            Try { label, .. } | Cleanup { label } => Some(label),
            Compare { label, .. } | CompareInteger { label, .. } => Some(label),
            Same { label, .. } | SameAs { label, .. } | IsPair { label, .. } => Some(label),
            _ => None,
        }
    }

    /// Whether the instruction after it can run next.
    pub fn falls_through(&self) -> bool {
        use Instruction::*;
        !matches!(
            self,
            Jump { .. } | Loop { .. } | Repeat { .. } | Return { .. } | Raise { .. } | EndCleanup
        )
    }
}

/// When a comparison jumps: one bit for each `Ordering`, and one for the comparison's own truth.
#[derive(Clone, Copy)]
pub(super) struct Condition(u8);

impl Condition {
    pub fn new(holds: impl Fn(Ordering) -> bool, when: bool) -> Condition {
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        let jumps = orders.map(|order| u8::from(holds(order) == when));
        Condition(jumps[0] | jumps[1] << 1 | jumps[2] << 2 | u8::from(when) << 3)
    }

    #[inline(always)]
    pub fn is_met_by(self, order: Ordering) -> bool {
        self.0 >> (order as i8 + 1) & 1 == 1
    }

    #[inline(always)]
    pub fn truth(self) -> bool {
        self.0 >> 3 == 1
    }
}

/// What is needed of an instruction only when it misses.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub node: NodeId,
    /// Where to go on, for an inlined built-in. Any other instruction takes the `slow_path`.
    pub bail_out: Option<Label>,
    pub procedure: TemplateId,
    /// The innermost of that procedure's `Compiled::scopes`.
    pub scope: u32,
    /// How many registers are in use. The collector sees no others, so they keep nothing alive.
    pub height: u8,
    /// Whether a call that it leads to replaces the running call.
    pub is_tail: bool,
}

/// The variables of the procedure itself, or of one block in it.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub template: TemplateId,
    pub parent: Option<u32>,
    pub first: Register,
    pub has_frame: bool,
}

/// If `cell` changes, the instruction at `label` must become `replacement`.
pub(super) struct Assumption<Operator> {
    pub cell: Cell,
    pub label: Label,
    pub replacement: Instruction<Operator>,
}

/// A compiled procedure.
pub(super) struct Compiled<Operator> {
    pub instructions: Vec<Instruction<Operator>>,
    /// The number of arguments that fill the parameters just as they come, if any number does.
    pub plain_arity: Option<u8>,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub scopes: Vec<Scope>,
    pub assumptions: Vec<Assumption<Operator>>,
    /// Where the bail-outs start.
    pub cold_start: usize,
}

impl<Operator: Copy> Compiled<Operator> {
    pub fn relabel(&mut self, change: impl Fn(Label) -> Label) {
        let jumps = self.instructions.iter_mut().filter_map(Instruction::label_mut);
        let bail_outs = self.sites.iter_mut().filter_map(|site| site.bail_out.as_mut());
        let assumed = self.assumptions.iter_mut();
        let assumed = assumed.flat_map(|it| [Some(&mut it.label), it.replacement.label_mut()]);
        jumps.chain(bail_outs).chain(assumed.flatten()).for_each(|label| *label = change(*label));
    }
}
