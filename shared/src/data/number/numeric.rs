//! The operations on two integers or two floats that mean the same in every language, and that the
//! compiler can therefore do without asking.

use std::cmp::Ordering;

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
    /// For a comparison: the orders in which it holds.
    pub(crate) fn comparison(self) -> Option<fn(Ordering) -> bool> {
        match self {
            Numeric::Less => Some(Ordering::is_lt),
            Numeric::LessOrEqual => Some(Ordering::is_le),
            Numeric::Greater => Some(Ordering::is_gt),
            Numeric::GreaterOrEqual => Some(Ordering::is_ge),
            Numeric::Equal => Some(Ordering::is_eq),
            Numeric::NotEqual => Some(Ordering::is_ne),
            _ => None,
        }
    }
}
