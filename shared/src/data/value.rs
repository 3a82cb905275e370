//! The values that programs compute with.

use crate::data::heap::handles;
use crate::{Symbol, TemplateId, cast};

/// Two words, copied freely. Anything larger lives in the heap, and the value holds its handle.
///
/// `==` is identity: the same number, or the same object. Every payload is one whole word, which
/// lets Rust pass a value in two registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Value {
    /// Marks a variable that has no value yet. No program ever holds it.
    Unbound,
    /// What a statement gives. A language may call it its null, or an unspecified value.
    #[default]
    Nothing,
    /// The empty list.
    Nil,
    False,
    True,
    Int(i64),
    Float(Float),
    Char(Char),
    Symbol(Symbol),
    Primitive(PrimitiveId),
    /// An integer that does not fit in `Int`.
    Big(BigId),
    Pair(PairId),
    Closure(ClosureId),
    Continuation(ContinuationId),
    Generator(GeneratorId),
    Frame(FrameId),
    /// Under lazy order, an argument that has been put off. No built-in is ever given one.
    Thunk(ThunkId),
    /// One of the language's own kinds of data.
    Object(ObjectId),
    /// An object of the language's that holds a call's named arguments. It is always the last
    /// argument, and no program ever holds it.
    Named(ObjectId),
}

impl Value {
    #[inline]
    pub fn char(character: char) -> Value {
        Value::Char(Char(character.into()))
    }

    #[inline]
    pub fn is_in_heap(self) -> bool {
        use Value::*;
        matches!(
            self,
            Big(_)
                | Pair(_)
                | Closure(_)
                | Continuation(_)
                | Generator(_)
                | Frame(_)
                | Thunk(_)
                | Object(_)
                | Named(_)
        )
    }

    /// `None` in place of the `Unbound` mark.
    #[inline(always)]
    pub fn bound(self) -> Option<Value> {
        if matches!(self, Value::Unbound) { None } else { Some(self) }
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Value {
        if truth { Value::True } else { Value::False }
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(float: f64) -> Value {
        Value::Float(Float(float.to_bits()))
    }
}

/// An `f64`, kept as its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float(u64);

impl Float {
    #[inline(always)]
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A `char`, widened to a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Char(u64);

impl Char {
    #[inline]
    pub fn get(self) -> char {
        char::from_u32(cast::narrow(self.0)).unwrap_or_default()
    }
}

handles!(pub usize: PrimitiveId, BigId, PairId, ClosureId, ContinuationId, GeneratorId, FrameId, ThunkId, ObjectId);

#[derive(Clone, Copy, Default)]
pub struct Pair {
    pub car: Value,
    pub cdr: Value,
}

/// A procedure made by `lambda`: its code, and the frame in which it was made.
#[derive(Clone, Copy, Default)]
pub struct Closure {
    pub(crate) template: TemplateId,
    pub frame: FrameId,
    /// Whatever else the language keeps with a procedure, such as default arguments.
    pub extra: Value,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_two_words_even_when_optional() {
        assert_eq!(size_of::<Value>(), 16);
        assert_eq!(size_of::<Option<Value>>(), 16);
    }
}
