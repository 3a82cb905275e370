//! The optional half of a language: fast paths for its commonest operations.

use crate::number::Numeric;
use crate::{ClosureId, Heap, Language, Machine, Value};

/// A *fast path* gives just what `Language` would give, or else `None`, with nothing changed. It
/// must not call back, take steps, ask for room or take long.
///
/// The long way may take steps where a fast path takes none. So a language that has fast paths
/// tries [`FastPaths::answer`] first in `Language::operate` and `Language::apply_primitive` too,
/// and then every engine counts alike.
pub trait FastPaths<L: Language> {
    /// What the compiler may do with `operator`, when it has so many operands.
    fn inline(_operator: L::Operator, _operands: usize) -> Inline {
        Inline::Never
    }

    /// The operator whose fast paths are those of a call of `built_in`.
    #[inline(always)]
    fn operator_of(m: &Machine<L>, built_in: Value) -> Option<L::Operator> {
        if let Value::Primitive(id) = built_in { m.primitive(id).operator } else { None }
    }

    fn unary(_m: &mut Machine<L>, _operator: L::Operator, _a: Value) -> Option<Value> {
        None
    }

    fn binary(_m: &mut Machine<L>, _operator: L::Operator, _a: Value, _b: Value) -> Option<Value> {
        None
    }

    fn ternary(_m: &mut Machine<L>, _operator: L::Operator, _args: [Value; 3]) -> Option<Value> {
        None
    }

    /// For no operands, or more than three.
    fn variadic(_m: &mut Machine<L>, _operator: L::Operator, _args: &[Value]) -> Option<Value> {
        None
    }

    /// Whichever of those four suits the number of operands.
    #[inline(never)]
    fn answer(m: &mut Machine<L>, operator: L::Operator, args: &[Value]) -> Option<Value> {
        match *args {
            [a] => Self::unary(m, operator, a),
            [a, b] => Self::binary(m, operator, a, b),
            [a, b, c] => Self::ternary(m, operator, [a, b, c]),
            _ => Self::variadic(m, operator, args),
        }
    }

    /// For a call of anything but a closure.
    #[inline(always)]
    fn apply(m: &mut Machine<L>, callee: Value, args: &[Value]) -> Option<Value> {
        Self::answer(m, Self::operator_of(m, callee)?, args)
    }

    /// For a call of anything but a closure, if that comes down to another call.
    #[inline(always)]
    fn forward_call(_m: &mut Machine<L>, _callee: Value, _args: &[Value]) -> Option<Forward<L>> {
        None
    }

    /// For an operation that comes down to a call.
    #[inline(always)]
    fn forward_operation(_m: &mut Machine<L>, _: L::Operator, _: &[Value]) -> Option<Forward<L>> {
        None
    }

    /// For `Language::bind`. The first `count` of `values` are arguments, none of them named, and
    /// are to become one value for each parameter.
    fn bind(
        _m: &mut Machine<L>,
        _closure: ClosureId,
        _values: &mut [Value],
        _count: usize,
    ) -> Option<()> {
        None
    }

    /// For `Language::select`.
    fn select(
        _m: &mut Machine<L>,
        _selector: L::Operator,
        _receiver: Value,
    ) -> Option<(Value, Option<Value>)> {
        None
    }

    /// For `Language::next`. The end of the items is `Value::Unbound`.
    fn next(_m: &mut Machine<L>, _iterator: Value) -> Option<Value> {
        None
    }

    /// For `Inline::Subscript`: the items of `whole`, if they lie ready.
    fn items(_heap: &Heap<L>, _whole: Value) -> Option<&[Value]> {
        None
    }
}

/// For a language that has none.
impl<L: Language> FastPaths<L> for () {}

/// A call to which other work passes on its arguments, as a class does to its `__init__`.
pub struct Forward<L: Language> {
    /// A closure, or a generator that is to give its next item. Either way, this takes one step.
    pub procedure: Value,
    /// An argument to go before the others.
    pub receiver: Option<Value>,
    /// What is left to do after the call, as for `Machine::then`.
    pub then: Option<(L::Operator, Value)>,
}

/// What the compiler knows of an operator. From `Pure` on, its fast path changes nothing that a
/// program could see, so the answer can be thrown away.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inline {
    /// It has no fast path.
    Never,
    /// Its fast path changes something, so it is tried only where its answer is final.
    Effect,
    Pure,
    /// On two integers or two floats, or a float and a small integer that is not 0, it is this.
    /// A comparison gives a boolean, whatever its operands are.
    Numeric(Numeric),
    /// Whether its operand counts as false.
    Not,
    /// Whether its two operands are one and the same, or with `false`, are not.
    Same(bool),
    /// The same as `Same(true)`, when its second operand is not in the heap.
    Equivalent,
    IsNil,
    IsPair,
    Car,
    Cdr,
    Cons,
    /// Given a position within [`FastPaths::items`], it gives the item that is there.
    Subscript,
}
