//! Operations that lowered code needs, but that no program can name.

pub(crate) mod calls;
pub(crate) mod definitions;
pub(crate) mod delegation;
pub(crate) mod displays;
pub(crate) mod exceptions;
pub(crate) mod globals;
pub(crate) mod imports;
pub(crate) mod patterns;
pub(crate) mod statements;
pub(crate) mod unpacking;

use crate::prelude::*;

/// Lowering always gives an intrinsic the operands that it expects.
pub struct Intrinsic {
    pub(crate) name: &'static str,
    body: Body,
    quick: Option<Quick>,
}

type Quick = fn(&mut Machine, &[Value]) -> Option<Value>;

enum Body {
    Value(fn(&mut Machine, &[Value]) -> Result<Value>),
    Pure(fn(&mut Machine, &[Value]) -> Result<Value>),
    Control(fn(&mut Machine, &[Value]) -> Result<Next>),
}

impl Intrinsic {
    pub(crate) const fn new(
        name: &'static str,
        body: fn(&mut Machine, &[Value]) -> Result<Value>,
    ) -> Self {
        Intrinsic { name, body: Body::Value(body), quick: None }
    }

    /// One that is quick, changes nothing and never calls back, so that it is its own fast path.
    pub(crate) const fn pure(
        name: &'static str,
        body: fn(&mut Machine, &[Value]) -> Result<Value>,
    ) -> Self {
        Intrinsic { name, body: Body::Pure(body), quick: None }
    }

    pub(crate) const fn control(
        name: &'static str,
        body: fn(&mut Machine, &[Value]) -> Result<Next>,
    ) -> Self {
        Intrinsic { name, body: Body::Control(body), quick: None }
    }

    /// Gives it a fast path for its plainest cases, on the terms of `FastPaths`.
    pub(crate) const fn with_fast_path(self, quick: Quick) -> Self {
        Intrinsic { quick: Some(quick), ..self }
    }

    #[inline]
    pub(crate) fn run(&self, m: &mut Machine, operands: &[Value]) -> Result<Next> {
        match self.body {
            Body::Value(body) | Body::Pure(body) => body(m, operands).map(Next::from),
            Body::Control(body) => body(m, operands),
        }
    }

    #[inline]
    pub(crate) fn has_fast_path(&self) -> bool {
        matches!(self.body, Body::Pure(_)) || self.quick.is_some()
    }

    #[inline(always)]
    pub(crate) fn quick(&self, m: &mut Machine, operands: &[Value]) -> Option<Value> {
        if let Body::Pure(body) = self.body {
            body(m, operands).ok()
        } else {
            self.quick?(m, operands)
        }
    }
}

/// Names reach an intrinsic as symbols.
fn symbol(operand: Value) -> Symbol {
    let Value::Symbol(symbol) = operand else { unreachable!("lowering passes a name here") };
    symbol
}

fn number(operand: Value) -> usize {
    let Value::Int(number) = operand else { unreachable!("lowering passes a count here") };
    cast::size(number)
}
