//! Checks on the arguments of primitives. Each gives the Rust view of a value, or a clear error.

use std::ops::Range;

use evalapply_shared::{Error, Kind, PairId, Result, Symbol, Value, cast};

use crate::runtime::object::Object;
use crate::runtime::{list, printer};
use crate::teaching::advice;
use crate::{Heap, Machine};

pub(crate) trait Expect {
    fn wrong_type(&self, expected: &str, got: Value) -> Error;

    fn pair(&self, value: Value) -> Result<PairId>;
    fn symbol(&self, value: Value) -> Result<Symbol>;
    fn character(&self, value: Value) -> Result<char>;
    fn byte(&self, value: Value) -> Result<u8>;
    fn procedure(&self, value: Value) -> Result<Value>;

    /// A count or a position. One too big for a word is as good as the biggest that is not.
    fn natural(&self, value: Value) -> Result<usize>;

    /// The position of one of `length` items.
    fn index(&self, value: Value, length: usize) -> Result<usize>;

    /// The part of `length` items that an optional start and end select.
    fn range(&self, bounds: &[Value], length: usize) -> Result<Range<usize>>;

    /// A copy of a string, as Rust keeps text.
    fn text(&mut self, value: Value) -> Result<String>;

    /// The contents of a string, a vector or a bytevector.
    fn items<T: Element>(&self, value: Value) -> Result<&[T]>;
    fn items_mut<T: Element>(&mut self, value: Value) -> Result<&mut [T]>;
}

impl Expect for Machine {
    #[cold]
    fn wrong_type(&self, expected: &str, got: Value) -> Error {
        let message = format!("expected {expected}, but got {}", printer::brief(self, got));
        let error = Kind::TYPE.error(message);
        match advice::advice_on_value(&self.heap, expected, got) {
            Some(advice) => error.help(advice),
            None => error,
        }
    }

    #[inline]
    fn pair(&self, value: Value) -> Result<PairId> {
        match value {
            Value::Pair(pair) => Ok(pair),
            Value::Nil if !self.language.is_lispy() => Err(self.wrong_type("a pair", value).help(
                "the list is empty, so test it with null? first; only #f is false, \
                 so () counts as true (except under --dialect lispy)",
            )),
            _ => Err(self.wrong_type("a pair", value)),
        }
    }

    fn symbol(&self, value: Value) -> Result<Symbol> {
        match value {
            Value::Symbol(symbol) => Ok(symbol),
            _ => Err(self.wrong_type("a symbol", value)),
        }
    }

    fn character(&self, value: Value) -> Result<char> {
        match value {
            Value::Char(character) => Ok(character.get()),
            _ => Err(self.wrong_type("a character", value)),
        }
    }

    fn byte(&self, value: Value) -> Result<u8> {
        match value {
            Value::Int(byte @ 0..=255) => Ok(cast::narrow(byte)),
            _ => Err(self.wrong_type("an integer from 0 to 255", value)),
        }
    }

    fn procedure(&self, value: Value) -> Result<Value> {
        match is_procedure(&self.heap, value) {
            true => Ok(value),
            false => Err(self.wrong_type("a procedure", value)),
        }
    }

    fn natural(&self, value: Value) -> Result<usize> {
        match value {
            Value::Int(natural @ 0..) => Ok(cast::size(natural)),
            Value::Big(big) if self.heap[big].sign() == num_bigint::Sign::Plus => Ok(usize::MAX),
            _ => Err(self.wrong_type("an exact integer that is not negative", value)),
        }
    }

    fn index(&self, value: Value, length: usize) -> Result<usize> {
        match self.natural(value) {
            Ok(index) if index < length => Ok(index),
            Err(error) if !matches!(value, Value::Int(_) | Value::Big(_)) => Err(error),
            _ => Err(out_of_range(self, value, length)),
        }
    }

    fn range(&self, bounds: &[Value], length: usize) -> Result<Range<usize>> {
        let bound = |position: usize, default: usize| match bounds.get(position) {
            None => Ok(default),
            Some(&Value::Int(end)) if end == length as i64 => Ok(length),
            Some(&bound) => self.index(bound, length),
        };
        match (bound(0, 0)?, bound(1, length)?) {
            (start, end) if start <= end => Ok(start..end),
            (start, end) => Err(Kind::INDEX.error(format!("start {start} is after end {end}"))),
        }
    }

    fn text(&mut self, value: Value) -> Result<String> {
        let text: String = self.items::<char>(value)?.iter().collect();
        list::charge_for(self, text.len())?;
        Ok(text)
    }

    #[inline]
    fn items<T: Element>(&self, value: Value) -> Result<&[T]> {
        self.heap.object(value).and_then(T::view).ok_or_else(|| self.wrong_type(T::WHOLE, value))
    }

    fn items_mut<T: Element>(&mut self, value: Value) -> Result<&mut [T]> {
        self.items::<T>(value)?;
        Ok(self.heap.object_mut(value).and_then(T::view_mut).unwrap_or_default())
    }
}

pub(crate) fn is_procedure(heap: &Heap, value: Value) -> bool {
    matches!(value, Value::Closure(_) | Value::Primitive(_))
        || heap.object(value).is_some_and(Object::is_procedure)
}

pub(crate) fn out_of_range(m: &Machine, index: Value, length: usize) -> Error {
    let index = printer::brief(m, index);
    let error = Kind::INDEX.error(format!("index {index} is out of range for length {length}"));
    match length {
        0 => error,
        _ => error.help(format!("positions count from 0, so the last is {}", length - 1)),
    }
}

/// What a string, a vector or a bytevector is made of. The three share most of their procedures.
pub(crate) trait Element: Copy {
    /// As in "a string".
    const WHOLE: &str;

    fn view(object: &Object) -> Option<&[Self]>;
    fn view_mut(object: &mut Object) -> Option<&mut [Self]>;
    fn collect(items: Vec<Self>) -> Object;
    fn from_value(m: &Machine, value: Value) -> Result<Self>;
    fn to_value(self) -> Value;
}

macro_rules! element {
    ($element:ty, $variant:ident, $whole:literal, $from_value:expr, $to_value:expr) => {
        impl Element for $element {
            const WHOLE: &str = $whole;

            fn view(object: &Object) -> Option<&[Self]> {
                if let Object::$variant(items) = object { Some(items) } else { None }
            }

            fn view_mut(object: &mut Object) -> Option<&mut [Self]> {
                if let Object::$variant(items) = object { Some(items) } else { None }
            }

            fn collect(items: Vec<Self>) -> Object {
                Object::$variant(items)
            }

            fn from_value(m: &Machine, value: Value) -> Result<Self> {
                $from_value(m, value)
            }

            fn to_value(self) -> Value {
                $to_value(self)
            }
        }
    };
}

element!(char, String, "a string", Machine::character, Value::char);
element!(u8, Bytes, "a bytevector", Machine::byte, |byte: u8| Value::Int(byte.into()));
element!(Value, Vector, "a vector", |_, value| Ok(value), |value| value);
