//! The operations on two integers or two floats that mean the same in every language, and that the
//! compiler can therefore do without asking.

use std::cmp::Ordering;

use crate::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numeric {
    Add,
    Subtract,
    Multiply,
    /// Rounds down, so that `Modulo` has the sign of the divisor.
    FloorDivide,
    Modulo,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

impl Numeric {
    /// `None` for anything but the plainest case.
    #[inline(always)]
    pub(crate) fn apply(self, a: Value, b: Value) -> Option<Value> {
        match (a, b) {
            (Value::Int(a), Value::Int(b)) => match self {
                Numeric::Add => a.checked_add(b).map(Value::Int),
                Numeric::Subtract => a.checked_sub(b).map(Value::Int),
                Numeric::Multiply => a.checked_mul(b).map(Value::Int),
                Numeric::FloorDivide => (b > 0).then(|| Value::Int(a.div_euclid(b))),
                Numeric::Modulo => (b > 0).then(|| Value::Int(a.rem_euclid(b))),
                _ => self.compare(a, b),
            },
            (Value::Float(a), Value::Float(b)) => match self {
                Numeric::Add => Some((a.get() + b.get()).into()),
                Numeric::Subtract => Some((a.get() - b.get()).into()),
                Numeric::Multiply => Some((a.get() * b.get()).into()),
                _ => self.compare(a.get(), b.get()),
            },
            _ => None,
        }
    }

    /// For a comparison: the orders in which it holds.
    pub(crate) fn comparison(self) -> Option<impl Fn(Ordering) -> bool> {
        self.compare(0, 0)?;
        Some(move |order| self.compare(order, Ordering::Equal) == Some(Value::True))
    }

    #[inline(always)]
    fn compare<T: PartialOrd>(self, a: T, b: T) -> Option<Value> {
        match self {
            Numeric::Less => Some((a < b).into()),
            Numeric::LessOrEqual => Some((a <= b).into()),
            Numeric::Greater => Some((a > b).into()),
            Numeric::GreaterOrEqual => Some((a >= b).into()),
            Numeric::Equal => Some((a == b).into()),
            Numeric::NotEqual => Some((a != b).into()),
            _ => None,
        }
    }
}
