//! Resolved code: the core forms, with each name replaced by the place where its value will be.
//!
//! Code lives in the heap like everything else, so pending work can point into it with a plain
//! handle, and what `eval` builds is collected once nothing can run it.

use std::num::NonZeroU32;

use crate::environment::{Place, Unbound};
use crate::heap::{Handle, Heap, handles};
use crate::language::Language;
use crate::machine::Plan;
use crate::rules::Rule;
use crate::source::Span;
use crate::symbol::Symbol;
use crate::value::Value;

handles!(pub(crate) u32: TemplateId);

/// Never zero, so that an `Option<NodeId>` is no larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(NonZeroU32);

impl Handle for NodeId {
    fn from_index(index: usize) -> NodeId {
        NonZeroU32::new(index as u32).map_or(NodeId::default(), NodeId)
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.0.get() as usize
    }
}

impl Default for NodeId {
    /// A node that stands for "nowhere".
    fn default() -> NodeId {
        NodeId(NonZeroU32::MIN)
    }
}

/// A `NodeId` that fills a word, as the other things in a `Turn` do. A processor stalls if it reads
/// a whole word just after half of it was written, and that can cost a third of a program's time.
#[derive(Clone, Copy)]
pub(crate) struct WideNodeId(usize);

impl From<NodeId> for WideNodeId {
    #[inline(always)]
    fn from(node: NodeId) -> WideNodeId {
        WideNodeId(node.index())
    }
}

impl WideNodeId {
    #[inline(always)]
    pub fn get(self) -> NodeId {
        NodeId::from_index(self.0)
    }
}

/// See `Form` for what each means. `first` starts a list that is linked through `Node::next`.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Code<Operator> {
    Constant(Value),
    Variable {
        place: Place,
        name: Symbol,
        /// For the error, should it have no value.
        whose: Unbound,
    },
    Define {
        place: Place,
        value: NodeId,
    },
    Assign {
        place: Place,
        value: NodeId,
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
    Sequence {
        first: NodeId,
    },
    Lambda(TemplateId),
    /// Only a `Let` whose frame may be captured. The others become slots of the running call.
    Let {
        template: TemplateId,
        first: Option<NodeId>,
    },
    Call {
        first: NodeId,
    },
    Send {
        receiver: NodeId,
        selector: Operator,
    },
    Operation {
        first: Option<NodeId>,
        operator: Operator,
    },
    While {
        test: NodeId,
        body: NodeId,
        otherwise: NodeId,
    },
    For {
        item: Place,
        source: NodeId,
        body: NodeId,
        otherwise: NodeId,
    },
    Break,
    Continue,
    Return(NodeId),
    Try {
        body: NodeId,
        caught: u32,
        handler: NodeId,
    },
    Finally {
        body: NodeId,
        cleanup: NodeId,
    },
    Raise(NodeId),
    /// Wraps the body of a generator procedure.
    Generate(NodeId),
    Yield(NodeId),
    Rule {
        part: NodeId,
        rule: Rule,
    },
}

/// What every turn reads comes first, so that it shares one line of the processor's cache.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Node<Operator> {
    pub code: Code<Operator>,
    pub plan: Plan,
    /// The following operand or statement, if this node is one of a list.
    pub next: Option<NodeId>,
    /// Whether there is a plan, and following it changes nothing.
    pub is_pure: bool,
    /// Whether, as a statement, it has some way through that needs no pending work.
    pub may_be_direct: bool,
    /// How often its operator has had no quick answer.
    pub misses: u8,
    /// Whether an error report may show this place.
    pub is_users: bool,
    /// The operator that the plan uses, if it uses one.
    pub operator: Option<Operator>,
    /// The form whose plan fails whenever this one's does.
    pub whole: Option<NodeId>,
    /// How deeply the plan nests other plans.
    pub plan_depth: u8,
    pub span: Span,
    pub owner: TemplateId,
}

impl<Operator> Node<Operator> {
    #[inline(always)]
    pub fn has_plan(&self) -> bool {
        !matches!(self.plan, Plan::None)
    }
}

impl<Operator> Default for Node<Operator> {
    fn default() -> Self {
        Node {
            code: Code::Constant(Value::Nothing),
            next: None,
            plan: Plan::None,
            operator: None,
            is_pure: false,
            may_be_direct: false,
            misses: 0,
            whole: None,
            plan_depth: 0,
            span: Span::default(),
            owner: TemplateId::default(),
            is_users: false,
        }
    }
}

impl<L: Language> Heap<L> {
    /// The nodes directly inside one that run in the same frame.
    pub(crate) fn parts(&self, node: NodeId) -> Vec<NodeId> {
        let list = |first| std::iter::successors(first, |&part| self.nodes[part].next).collect();
        match self.nodes[node].code {
            Code::Constant(_) | Code::Variable { .. } | Code::Lambda(_) => vec![],
            Code::Break | Code::Continue => vec![],
            Code::Define { value, .. } | Code::Assign { value, .. } => vec![value],
            Code::Return(a) | Code::Raise(a) | Code::Generate(a) | Code::Yield(a) => vec![a],
            Code::Rule { part, .. } => vec![part],
            Code::And { left, right } | Code::Or { left, right } => vec![left, right],
            Code::If { test, then, otherwise } => vec![test, then, otherwise],
            Code::While { test, body, otherwise } => vec![test, body, otherwise],
            Code::For { source, body, otherwise, .. } => vec![source, body, otherwise],
            Code::Try { body, handler, .. } => vec![body, handler],
            Code::Finally { body, cleanup } => vec![body, cleanup],
            Code::Sequence { first } | Code::Call { first } => list(Some(first)),
            Code::Send { receiver, .. } => list(Some(receiver)),
            Code::Let { first, .. } | Code::Operation { first, .. } => list(first),
        }
    }
}

/// What all the closures of one `Lambda` share, and the layout of the frames that their calls make.
pub struct Template<L: Language> {
    pub name: Option<Symbol>,
    /// The frame's variables, slot by slot. The parameters come first.
    pub names: Vec<Symbol>,
    pub parameters: usize,
    pub signature: L::Signature,
    pub span: Span,
    /// Whether it is a `Let`'s, and not a procedure's.
    pub is_block: bool,
    pub(crate) entry: Entry,
    /// At a prompt, a procedure is resolved twice: for speed, and for being watched. This is
    /// whichever of the two is not in use.
    pub(crate) spare_entry: Option<Entry>,
    /// What the template keeps alive. Its nodes are listed parts before wholes, and die with it.
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) inner: Vec<TemplateId>,
    pub(crate) constants: Vec<Value>,
}

/// All that `apply` needs to know to start a call.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub body: NodeId,
    /// The number of arguments that fill the parameters just as they come, if any number does.
    pub plain_arity: Option<u32>,
    /// How many slots a call needs on the stack.
    pub stack_slots: u32,
    /// Whether the frame must live in the heap, because it may outlast the call.
    pub is_captured: bool,
}

impl<L: Language> Default for Template<L> {
    fn default() -> Self {
        Template {
            name: None,
            names: Vec::new(),
            parameters: 0,
            signature: L::Signature::default(),
            span: Span::default(),
            entry: Entry::default(),
            spare_entry: None,
            is_block: false,
            nodes: Vec::new(),
            inner: Vec::new(),
            constants: Vec::new(),
        }
    }
}
