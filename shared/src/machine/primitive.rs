//! Procedures written in Rust.

use std::ops::RangeInclusive;

use crate::{Error, Handle, Language, Machine, Next, PrimitiveId, Result, Value};

/// As in `1..=ANY`: there is no most.
pub const ANY: usize = usize::MAX;

pub(crate) type Function<L, T> = fn(&mut Machine<L>, &[Value]) -> Result<T>;

/// One row of a language's table of built-ins. The machine checks the number of arguments, so the
/// body may index up to `fewest` without looking.
pub struct Primitive<L: Language> {
    pub name: &'static str,
    /// One line, for `:help` and the reference pages.
    pub help: &'static str,
    pub fewest: usize,
    pub most: usize,
    /// Whether a `Value::Named` may follow the arguments that `fewest` and `most` count.
    pub takes_named: bool,
    /// See [`Primitive::inlined_as`].
    pub operator: Option<L::Operator>,
    pub(crate) body: Body<L>,
}

pub(crate) enum Body<L: Language> {
    Value(Function<L, Value>),
    Control(Function<L, Next>),
}

impl<L: Language> Primitive<L> {
    /// A primitive that computes a value.
    pub const fn new(
        name: &'static str,
        arity: RangeInclusive<usize>,
        help: &'static str,
        body: Function<L, Value>,
    ) -> Self {
        Self::with_body(name, arity, help, Body::Value(body))
    }

    /// A primitive that tells the machine what to do next, as `apply` and `call/cc` do.
    pub const fn control(
        name: &'static str,
        arity: RangeInclusive<usize>,
        help: &'static str,
        body: Function<L, Next>,
    ) -> Self {
        Self::with_body(name, arity, help, Body::Control(body))
    }

    /// Names the operator whose [`FastPaths`] are this primitive's too.
    pub const fn inlined_as(self, operator: L::Operator) -> Self {
        Primitive { operator: Some(operator), ..self }
    }

    pub const fn with_named(self) -> Self {
        Primitive { takes_named: true, ..self }
    }

    const fn with_body(
        name: &'static str,
        arity: RangeInclusive<usize>,
        help: &'static str,
        body: Body<L>,
    ) -> Self {
        let (fewest, most) = (*arity.start(), *arity.end());
        Primitive { name, help, fewest, most, takes_named: false, operator: None, body }
    }

    /// Checks the number of arguments, and runs the body. `blame` sees each error from the body of
    /// a primitive that computes a value.
    #[inline(always)]
    pub fn run(
        &self,
        m: &mut Machine<L>,
        args: &[Value],
        blame: impl FnOnce(Error) -> Error,
    ) -> Result<Next> {
        match self.body {
            _ if !self.accepts(args) => Err(L::refuse_arguments(m, self, args)),
            Body::Value(function) => function(m, args).map(Next::from).map_err(blame),
            // It can start a loop that calls nothing else, as `(apply apply ...)` does.
            Body::Control(function) => m.charge(1).and_then(|()| function(m, args)),
        }
    }

    #[inline(always)]
    pub(super) fn is_control(&self) -> bool {
        matches!(self.body, Body::Control(_))
    }

    #[inline(always)]
    pub(crate) fn accepts(&self, args: &[Value]) -> bool {
        let has_named = matches!(args.last(), Some(Value::Named(_)));
        let count = args.len() - usize::from(has_named);
        self.fewest <= count && count <= self.most && (self.takes_named || !has_named)
    }
}

impl<L: Language> Machine<L> {
    /// Makes a value of a primitive, without giving it a name in any frame.
    pub fn add_primitive(&mut self, primitive: &'static Primitive<L>) -> Value {
        self.primitives.push(primitive);
        Value::Primitive(PrimitiveId::from_index(self.primitives.len() - 1))
    }

    /// Binds each primitive of `table` under its own name, among the built-ins.
    pub fn define_primitives(&mut self, table: &'static [Primitive<L>]) {
        for primitive in table {
            let name = self.symbols.intern(primitive.name);
            let value = self.add_primitive(primitive);
            self.define_global(self.builtins, name, value);
        }
    }

    /// The value that `add_primitive` last made of `primitive`.
    pub fn find_primitive(&self, primitive: &Primitive<L>) -> Option<Value> {
        let index = self.primitives.iter().rposition(|&added| std::ptr::eq(added, primitive))?;
        Some(Value::Primitive(PrimitiveId::from_index(index)))
    }

    #[inline(always)]
    pub fn primitive(&self, id: PrimitiveId) -> &'static Primitive<L> {
        self.primitives[id.index()]
    }
}
