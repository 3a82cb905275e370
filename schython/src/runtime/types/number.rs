//! What `int`, `float` and `complex` have in common.
//!
//! Each type's operators accept the narrower types and decline the wider. So in `1 + 2.5` the
//! `int` declines, and the `float` is asked for `__radd__`.

use std::borrow::Cow;

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::prelude::*;

/// The form in which a numeric type's methods see their operands.
pub(crate) trait Numeric: Copy {
    /// `value`, if it is of this type or a subclass.
    fn own(m: &Machine, value: Value) -> Option<Self>;

    /// `value`, if it is of this type or a narrower one.
    fn widen(m: &Machine, value: Value) -> Result<Option<Self>>;

    #[inline]
    fn receiver(m: &Machine, value: Value) -> Result<Self> {
        Self::own(m, value).ok_or_else(|| errors::wrong_receiver(m, value))
    }
}

/// Gives `operation` the receiver and the other operand, unless that is of a wider type.
#[inline]
pub(super) fn with_operands<T: Numeric>(
    m: &mut Machine,
    args: &[Value],
    operation: impl FnOnce(&mut Machine, T, T) -> Result<Value>,
) -> Result<Value> {
    let receiver = T::receiver(m, args[0])?;
    match T::widen(m, args[1])? {
        Some(other) => operation(m, receiver, other),
        None => Ok(m.language.not_implemented),
    }
}

/// For each row, a method such as `__add__` and its reflection `__radd__`.
macro_rules! binary_methods {
    ($type:ty; $($name:literal, $help:literal => $operation:expr;)*) => {{
        use $crate::runtime::types::number::with_operands;
        &[$(
            Primitive::new(concat!("__", $name, "__"), 2..=2, $help, |m, args| {
                with_operands::<$type>(m, args, $operation)
            }),
            Primitive::new(
                concat!("__r", $name, "__"),
                2..=2,
                concat!($help, ", as a method of b"),
                |m, args| {
                    let operation: fn(&mut Machine, $type, $type) -> Result<Value> = $operation;
                    with_operands(m, args, |m, b, a| operation(m, a, b))
                },
            ),
        )*]
    }};
}
pub(super) use binary_methods;

/// For each row, a method that takes nothing but its receiver.
macro_rules! unary_methods {
    ($type:ty; $($name:literal, $help:literal => $operation:expr;)*) => {
        &[$(Primitive::new($name, 1..=1, $help, |m, args| {
            let operation: fn(&mut Machine, $type) -> Result<Value> = $operation;
            operation(m, <$type as $crate::runtime::types::number::Numeric>::receiver(m, args[0])?)
        })),*]
    };
}
pub(super) use unary_methods;

#[cold]
pub(crate) fn zero_division(message: &str) -> Error {
    Kind::ZERO_DIVISION.error(message)
}

/// The text of a number without the space around it, and with the digits of any script in ASCII.
pub(super) fn normalised(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    if text.is_ascii() {
        return text.into();
    }
    text.chars().map(|character| ascii_digit(character).unwrap_or(character)).collect()
}

/// Unicode lays out each script's digits in a row, from zero to nine.
fn ascii_digit(character: char) -> Option<char> {
    let is_digit = |other: &char| other.general_category() == GeneralCategory::DecimalNumber;
    let place = ('0'..=character).rev().take_while(is_digit).count().checked_sub(1)?;
    char::from_digit(cast::narrow(place % 10), 10)
}

/// Drops the underscores of `1_000`. `None` if one of them is not between two digits.
pub(super) fn without_underscores(text: &str, radix: u32) -> Option<Cow<'_, str>> {
    if !text.contains('_') {
        return Some(text.into());
    }
    let is_digit = |character: char| character.is_digit(radix);
    text.match_indices('_')
        .all(|(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit))
        .then(|| text.replace('_', "").into())
}
