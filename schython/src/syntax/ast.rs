//! The tree that the parser builds.
//!
//! The parser has checked all that needs no knowledge of scopes: that targets can be assigned to,
//! that parameters and arguments are in order, that patterns are well formed. The tree's height is
//! bounded, but the lists in it (`elif` branches, `and` operands, comprehension clauses) are not.

use std::rc::Rc;

use evalapply_shared::Span;
use num_bigint::BigInt;

pub type Block = Vec<Stmt>;

/// A name, and where it was written.
#[derive(Clone, Debug)]
pub struct Identifier {
    pub name: Rc<str>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    /// A compound statement's span runs from its keyword to the end of its last block.
    pub span: Span,
}

/// A target is an [`Expr`] that is a `Name`, an `Attribute`, a `Subscript`, or a `Tuple` or `List`
/// of targets, at most one of them `Starred`. An absent `else` or `finally` is an empty block.
#[derive(Debug)]
pub enum StmtKind {
    Expr(Expr),
    /// `a = b = value`
    Assign {
        targets: Vec<Expr>,
        value: Expr,
    },
    /// `target += value`, where the target is no tuple or list.
    AugmentedAssign {
        target: Expr,
        operator: BinaryOperator,
        value: Expr,
    },
    /// `target: annotation = value`, where the target is no tuple or list.
    AnnotatedAssign {
        target: Expr,
        annotation: Expr,
        value: Option<Expr>,
    },
    /// `print a, b`, which a last comma robs of its newline.
    Print {
        values: Vec<Expr>,
        newline: bool,
    },
    Delete(Vec<Expr>),
    Pass,
    Break,
    Continue,
    Return(Option<Expr>),
    /// `raise exception from cause`
    Raise {
        exception: Option<Expr>,
        cause: Option<Expr>,
    },
    Assert {
        test: Expr,
        message: Option<Expr>,
    },
    Global(Vec<Identifier>),
    Nonlocal(Vec<Identifier>),
    /// `import a.b as c, d`
    Import(Vec<Alias>),
    /// `from ..module import a as b, c`, where `level` counts the dots. `names` is `None` for `*`.
    ImportFrom {
        level: usize,
        module: Option<Identifier>,
        names: Option<Vec<Alias>>,
    },
    /// The `if` and each `elif` are the branches.
    If {
        branches: Vec<Branch>,
        otherwise: Block,
    },
    While {
        test: Expr,
        body: Block,
        otherwise: Block,
    },
    For {
        target: Expr,
        iterable: Expr,
        body: Block,
        otherwise: Block,
    },
    Try {
        body: Block,
        handlers: Vec<Handler>,
        otherwise: Block,
        finally: Block,
    },
    With {
        items: Vec<WithItem>,
        body: Block,
    },
    Match {
        subject: Expr,
        cases: Vec<Case>,
    },
    Def(Box<Function>),
    Class(Box<Class>),
}

/// `name as rename`. After a plain `import` the name may have dots in it.
#[derive(Debug)]
pub struct Alias {
    pub name: Identifier,
    pub rename: Option<Identifier>,
}

#[derive(Debug)]
pub struct Branch {
    pub test: Expr,
    pub body: Block,
}

/// `except class as name: body`
#[derive(Debug)]
pub struct Handler {
    pub class: Option<Expr>,
    pub name: Option<Identifier>,
    pub body: Block,
    /// The header, without the body.
    pub span: Span,
}

/// `manager as target`
#[derive(Debug)]
pub struct WithItem {
    pub manager: Expr,
    pub target: Option<Expr>,
}

/// `case pattern if guard: body`
#[derive(Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Function {
    pub decorators: Vec<Expr>,
    pub name: Identifier,
    pub parameters: Parameters,
    pub returns: Option<Expr>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Class {
    pub decorators: Vec<Expr>,
    pub name: Identifier,
    pub bases: Vec<Argument>,
    pub body: Block,
}

/// `(a, /, b, *rest, c, **keywords)`
#[derive(Debug, Default)]
pub struct Parameters {
    pub positional: Vec<Parameter>,
    /// How many of `positional` stand before the `/`.
    pub positional_only: usize,
    pub rest: Option<Parameter>,
    pub keyword_only: Vec<Parameter>,
    pub keywords: Option<Parameter>,
}

/// `name: annotation = default`
#[derive(Debug)]
pub struct Parameter {
    pub name: Identifier,
    pub annotation: Option<Expr>,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Literal),
    FString(Vec<FStringPart>),
    Name(Rc<str>),
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    Set(Vec<Expr>),
    Dict(Vec<DictItem>),
    Comprehension(Box<Comprehension>),
    /// `*value`, only ever an item of a tuple, list or set.
    Starred(Box<Expr>),
    Attribute {
        object: Box<Expr>,
        name: Identifier,
    },
    Subscript {
        object: Box<Expr>,
        index: Box<Expr>,
    },
    /// `start:stop:step`, only ever an index or an item of a tuple that is one.
    Slice {
        start: Option<Box<Expr>>,
        stop: Option<Box<Expr>>,
        step: Option<Box<Expr>>,
    },
    Call {
        function: Box<Expr>,
        arguments: Vec<Argument>,
    },
    Unary {
        operator: UnaryOperator,
        operand: Box<Expr>,
    },
    Binary {
        left: Box<Expr>,
        operator: BinaryOperator,
        right: Box<Expr>,
    },
    /// `first < b <= c`
    Compare {
        first: Box<Expr>,
        rest: Vec<(Comparison, Expr)>,
    },
    /// Two operands or more.
    And(Vec<Expr>),
    /// Two operands or more.
    Or(Vec<Expr>),
    /// `then if test else otherwise`
    Conditional {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    Lambda {
        parameters: Box<Parameters>,
        body: Box<Expr>,
    },
    /// `name := value`
    Walrus {
        name: Identifier,
        value: Box<Expr>,
    },
    Yield(Option<Box<Expr>>),
    YieldFrom(Box<Expr>),
}

/// Numbers here are never negative: `-1` is an operator and its operand.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    None,
    Ellipsis,
    Bool(bool),
    Int(BigInt),
    Float(f64),
    /// `2j`
    Imaginary(f64),
    Str(Rc<str>),
    Bytes(Rc<[u8]>),
}

#[derive(Debug)]
pub enum FStringPart {
    Text(String),
    /// `{value!conversion:spec}`. The parser spells `{x=}` out as the text `x=` and a field.
    Field {
        value: Expr,
        conversion: Option<Conversion>,
        spec: Vec<FStringPart>,
    },
}

/// `!s`, `!r` and `!a`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    Str,
    Repr,
    Ascii,
}

#[derive(Debug)]
pub enum DictItem {
    Pair(Expr, Expr),
    /// `**mapping`
    Unpack(Expr),
}

#[derive(Debug)]
pub struct Comprehension {
    pub element: Element,
    /// One or more, outermost first.
    pub clauses: Vec<ForClause>,
}

/// What a comprehension builds, and from what.
#[derive(Debug)]
pub enum Element {
    Generator(Expr),
    List(Expr),
    Set(Expr),
    Dict(Expr, Expr),
}

/// `for target in iterable if condition if condition`
#[derive(Debug)]
pub struct ForClause {
    pub target: Expr,
    pub iterable: Expr,
    pub conditions: Vec<Expr>,
}

#[derive(Debug)]
pub enum Argument {
    Positional(Expr),
    /// `*iterable`
    Unpack(Expr),
    Keyword(Identifier, Expr),
    /// `**mapping`
    UnpackKeywords(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Not,
    Negate,
    Plus,
    Invert,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    MatrixMultiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    /// `_`
    Wildcard,
    Capture(Identifier),
    /// A literal or a dotted name. `None`, `True` and `False` match by `is`, the others by `==`.
    Value(Expr),
    /// `[a, b]` or `(a, b)`, with at most one `Star` among the items.
    Sequence(Vec<Pattern>),
    /// `*name`, or `*_` when there is no name.
    Star(Option<Identifier>),
    /// `{key: pattern, **rest}`
    Mapping {
        entries: Vec<(Expr, Pattern)>,
        rest: Option<Identifier>,
    },
    /// `class(a, name=b)`
    Class {
        class: Expr,
        positional: Vec<Pattern>,
        keywords: Vec<(Identifier, Pattern)>,
    },
    /// `a | b`, where every alternative binds the same names.
    Or(Vec<Pattern>),
    /// `pattern as name`
    As {
        pattern: Box<Pattern>,
        name: Identifier,
    },
}
