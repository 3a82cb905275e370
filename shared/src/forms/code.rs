//! Resolved code: the core forms, with each name replaced by the place where its value will be.
//!
//! Code lives in the heap like everything else, so pending work can point into it with a plain
//! handle, and what `eval` builds is collected once nothing can run it.

use std::num::NonZeroU32;

use crate::data::heap::handles;
use crate::{
    Block, Handle, Heap, Language, Place, Rule, Signature, Span, Symbol, Unbound, Value, cast,
};

handles!(pub(crate) u32: TemplateId);

/// Never zero, so that an `Option<NodeId>` is no larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(NonZeroU32);

impl Handle for NodeId {
    fn from_index(index: usize) -> NodeId {
        NonZeroU32::new(cast::narrow(index)).map_or(NodeId::default(), NodeId)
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

/// See `Form` for what each means. `first` starts a list that is linked through `Node::next`.
#[derive(Clone, Copy)]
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
    /// The handler is a block, whose one variable holds the error.
    Try {
        body: NodeId,
        handler: TemplateId,
    },
    Finally {
        body: NodeId,
        cleanup: NodeId,
    },
    Raise(NodeId),
    /// Wraps the body of a generator procedure.
    Generate(NodeId),
    Yield(NodeId),
    YieldFrom(NodeId),
    Rule {
        part: NodeId,
        rule: Rule,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Node<Operator> {
    pub code: Code<Operator>,
    /// The following operand or statement, if this node is one of a list.
    pub next: Option<NodeId>,
    pub span: Span,
    /// The procedure or program in whose body it is.
    pub owner: TemplateId,
    /// Whether an error report may show this place.
    pub is_users: bool,
    /// Whether it reads or defines a variable of a `Block::Scratch`.
    pub is_temporary: bool,
}

impl<Operator> Default for Node<Operator> {
    fn default() -> Self {
        let (next, span, owner) = Default::default();
        let code = Code::Constant(Value::Nothing);
        Node { code, next, span, owner, is_users: false, is_temporary: false }
    }
}

impl<L: Language> Heap<L> {
    /// `first`, and the nodes that follow it.
    pub(crate) fn list(&self, first: Option<NodeId>) -> Vec<NodeId> {
        std::iter::successors(first, |&part| self.nodes[part].next).collect()
    }

    /// The nodes directly inside one that run in the same frame.
    pub(crate) fn parts(&self, node: NodeId) -> Vec<NodeId> {
        match self.nodes[node].code {
            Code::Constant(_) | Code::Variable { .. } | Code::Lambda(_) => vec![],
            Code::Break | Code::Continue => vec![],
            Code::Define { value, .. } | Code::Assign { value, .. } => vec![value],
            Code::Return(a) | Code::Raise(a) | Code::Generate(a) => vec![a],
            Code::Yield(a) | Code::YieldFrom(a) => vec![a],
            Code::Rule { part, .. } | Code::Try { body: part, .. } => vec![part],
            Code::And { left, right } | Code::Or { left, right } => vec![left, right],
            Code::If { test, then, otherwise } => vec![test, then, otherwise],
            Code::While { test, body, otherwise } => vec![test, body, otherwise],
            Code::For { source, body, otherwise, .. } => vec![source, body, otherwise],
            Code::Finally { body, cleanup } => vec![body, cleanup],
            Code::Sequence { first } | Code::Call { first } => self.list(Some(first)),
            Code::Send { receiver, .. } => self.list(Some(receiver)),
            Code::Let { first, .. } | Code::Operation { first, .. } => self.list(first),
        }
    }
}

impl<Operator> Code<Operator> {
    /// The procedure or block directly inside it, whose body runs in a frame of its own.
    pub fn inner_template(&self) -> Option<TemplateId> {
        match *self {
            Code::Lambda(template) | Code::Let { template, .. } => Some(template),
            Code::Try { handler, .. } => Some(handler),
            _ => None,
        }
    }
}

/// A body, and the names of the frame in which it runs. All the closures of one `Lambda` share one.
pub struct Template<L: Language> {
    pub name: Option<Symbol>,
    /// The frame's variables, slot by slot. The parameters come first.
    pub names: Vec<Symbol>,
    pub parameters: usize,
    pub signature: L::Signature,
    pub span: Span,
    pub(crate) scoping: Scoping,
    pub(crate) body: NodeId,
    /// Whether one of its own nodes is a loop.
    pub(crate) has_loop: bool,
    /// What the template keeps alive. Its nodes die with it.
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) inner: Vec<TemplateId>,
    pub(crate) constants: Vec<Value>,
}

/// What makes a template's frames.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scoping {
    /// A top-level piece, which is run as a procedure of no arguments.
    Program,
    Procedure,
    Block(Block),
}

impl<L: Language> Template<L> {
    /// Whether it is a `Let`'s, and not a procedure's.
    pub fn is_block(&self) -> bool {
        matches!(self.scoping, Scoping::Block(_))
    }

    /// Whether the programmer wrote nothing that would make such a frame.
    pub(crate) fn is_hidden(&self) -> bool {
        matches!(self.scoping, Scoping::Program | Scoping::Block(Block::Scratch))
    }

    /// Whether `args` fill the parameters just as they come.
    #[inline(always)]
    pub(crate) fn fits(&self, args: &[Value]) -> bool {
        args.len() == self.parameters
            && self.signature.is_plain()
            && !matches!(args.last(), Some(Value::Named(_)))
    }
}

impl<L: Language> Default for Template<L> {
    fn default() -> Self {
        Template {
            name: None,
            names: Vec::new(),
            parameters: 0,
            signature: L::Signature::default(),
            span: Span::default(),
            scoping: Scoping::Program,
            body: NodeId::default(),
            has_loop: false,
            nodes: Vec::new(),
            inner: Vec::new(),
            constants: Vec::new(),
        }
    }
}
