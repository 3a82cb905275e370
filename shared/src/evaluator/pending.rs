//! Pending work: the notes that say what is to be done with a value once there is one.

use super::{Exit, Note};
use crate::watching::Mark;
use crate::{Address, Environment, GeneratorId, NodeId, Place, TemplateId, Tracer, Value};

/// `resume` has the rule for each. A `height` is the number of values that the call then had.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(crate) enum Pending<Operator> {
    Define(Place),
    Assign {
        node: NodeId,
        place: Place,
    },
    If {
        test: NodeId,
        then: NodeId,
        otherwise: NodeId,
    },
    And {
        left: NodeId,
        right: NodeId,
    },
    Or {
        left: NodeId,
        right: NodeId,
    },
    Sequence(NodeId),
    Operands {
        node: NodeId,
        rest: Option<NodeId>,
        height: u32,
    },
    Send {
        node: NodeId,
        receiver: NodeId,
        selector: Operator,
    },
    /// The bottom of a call.
    Return(Caller),
    LeaveBlock(Environment),
    While {
        node: NodeId,
        test: NodeId,
        body: NodeId,
        otherwise: NodeId,
    },
    For(NodeId),
    Item {
        node: NodeId,
        item: Place,
        body: NodeId,
        otherwise: NodeId,
    },
    Loop {
        node: NodeId,
        height: u32,
    },
    Exit(Exit),
    Try {
        handler: TemplateId,
        height: u32,
    },
    /// For the end of the handler of this error.
    Handling(Value),
    Finally {
        cleanup: NodeId,
        height: u32,
    },
    /// For the end of a cleanup, to go on leaving in the way that it interrupted.
    Cleanup(Exit, Value),
    Raise(NodeId),
    Yield(NodeId),
    YieldFrom(NodeId),
    /// Within a `yield from`: for the value to send to the inner generator.
    Sent(NodeId),
    /// Within a `yield from`: for what the inner generator gives.
    Yielded(NodeId),
    /// Lies just under the call of a generator that is running.
    Generator(GeneratorId),
    Compiled(Address),
    /// The `Try` or `Finally` of compiled code.
    Catch {
        height: u32,
        handler: Address,
        env: Environment,
    },
    /// See `Machine::then`.
    Then(Operator),
    /// See `rules`.
    Rule(Note),
    /// Does nothing, but shows an observer what has been begun.
    Watch(Mark),
    /// The bottom of one run of the machine.
    Finish,
}

/// How to get back to the call that is waiting for this one.
#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(4))]
pub(crate) struct Caller {
    /// How many values it has on the stack.
    pub size: u32,
    pub env: Environment,
    /// Where it goes on, if it is compiled and has left no `Pending::Compiled`.
    pub address: Address,
    /// For error reports: the call that it made, and the last tail call that this led to.
    pub site: NodeId,
    pub tail_call: NodeId,
}

impl<Operator: Copy> Pending<Operator> {
    /// The error whose handler or cleanup this work is waiting for.
    pub fn error_in_hand(&self) -> Option<Value> {
        match *self {
            Pending::Handling(error) | Pending::Cleanup(Exit::Raise, error) => Some(error),
            _ => None,
        }
    }

    /// The nodes of a call's other notes belong to its procedure, which is among its values.
    pub fn trace(&self, tracer: &mut Tracer) {
        match *self {
            Pending::Return(Caller { env, site, tail_call, .. }) => {
                tracer.mark(Value::Frame(env));
                tracer.mark_node(site);
                tracer.mark_node(tail_call);
            }
            Pending::LeaveBlock(env) | Pending::Catch { env, .. } => tracer.mark(Value::Frame(env)),
            Pending::Generator(generator) => tracer.mark(Value::Generator(generator)),
            Pending::Handling(value) | Pending::Cleanup(_, value) => tracer.mark(value),
            Pending::Rule(note) => note.trace(tracer),
            Pending::Watch(mark) => mark.trace(tracer),
            _ => {}
        }
    }
}
