//! Characters, which are Unicode's.

use std::cmp::Ordering;

use evalapply_shared::{Result, Value};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::numbers::radix;
use super::{ordered, primitive};
use crate::fast_paths::Operator;
use crate::runtime::expect::Expect;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(char? x): whether x is a character", |_, args| {
        Ok(matches!(args[0], Value::Char(_)).into())
    }),
    primitive("(char->integer char): its Unicode number", |m, args| {
        Ok(Value::Int(u32::from(m.character(args[0])?).into()))
    })
    .inlined_as(Operator::CharToInteger),
    primitive("(integer->char n): the character with that number", |m, args| {
        let character = u32::try_from(m.natural(args[0])?).ok().and_then(char::from_u32);
        character.map(Value::char).ok_or_else(|| m.wrong_type("the number of a character", args[0]))
    })
    .inlined_as(Operator::IntegerToChar),
    primitive("(char=? a b ...): whether they are the same", |m, args| {
        ordered(m, args, plain, Ordering::is_eq)
    })
    .inlined_as(Operator::Chars(Ordering::Equal)),
    primitive("(char<? a b ...): whether they rise", |m, args| {
        ordered(m, args, plain, Ordering::is_lt)
    })
    .inlined_as(Operator::Chars(Ordering::Less)),
    primitive("(char>? a b ...): whether they fall", |m, args| {
        ordered(m, args, plain, Ordering::is_gt)
    })
    .inlined_as(Operator::Chars(Ordering::Greater)),
    primitive("(char<=? a b ...): whether they never fall", |m, args| {
        ordered(m, args, plain, Ordering::is_le)
    }),
    primitive("(char>=? a b ...): whether they never rise", |m, args| {
        ordered(m, args, plain, Ordering::is_ge)
    }),
    primitive("(char-ci=? a b ...): char=?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_eq)
    }),
    primitive("(char-ci<? a b ...): char<?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_lt)
    }),
    primitive("(char-ci>? a b ...): char>?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_gt)
    }),
    primitive("(char-ci<=? a b ...): char<=?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_le)
    }),
    primitive("(char-ci>=? a b ...): char>=?, ignoring case", |m, args| {
        ordered(m, args, folded, Ordering::is_ge)
    }),
    primitive("(char-alphabetic? char): whether it is a letter", |m, args| {
        is(m, args, char::is_alphabetic)
    }),
    primitive("(char-numeric? char): whether it is a digit", |m, args| is(m, args, is_digit)),
    primitive("(char-alphanumeric? char): whether it is either", |m, args| {
        is(m, args, char::is_alphanumeric)
    }),
    primitive("(char-whitespace? char): whether it is blank", |m, args| {
        is(m, args, char::is_whitespace)
    }),
    primitive("(char-upper-case? char): whether it is a capital", |m, args| {
        is(m, args, char::is_uppercase)
    }),
    primitive("(char-lower-case? char): whether it is a small letter", |m, args| {
        is(m, args, char::is_lowercase)
    }),
    primitive("(char-upcase char): its capital", |m, args| {
        Ok(Value::char(upper(plain(m, args[0])?)))
    }),
    primitive("(char-downcase char): its small letter", |m, args| {
        Ok(Value::char(lower(plain(m, args[0])?)))
    }),
    primitive("(char-foldcase char): the form that char-ci=? compares", |m, args| {
        folded(m, args[0]).map(Value::char)
    }),
    primitive("(digit-value char): what a digit of any script is worth, or #f", |m, args| {
        // Unicode keeps each script's digits in one run, from 0 to 9.
        let run =
            ('\0'..=plain(m, args[0])?).rev().take_while(|&earlier| is_digit(earlier)).count();
        Ok(run.checked_sub(1).map_or(Value::False, |before| super::integer(before % 10)))
    }),
    primitive("(char->digit char [radix]): what a digit is worth, or #f", |m, args| {
        let digit = plain(m, args[0])?.to_digit(radix(m, args.get(1))?);
        Ok(digit.map_or(Value::False, |digit| Value::Int(digit.into())))
    }),
    primitive("(digit->char n [radix]): the digit that is worth n, or #f", |m, args| {
        let worth = u32::try_from(m.natural(args[0])?).unwrap_or(u32::MAX);
        Ok(char::from_digit(worth, radix(m, args.get(1))?).map_or(Value::False, Value::char))
    }),
];

fn plain(m: &mut Machine, value: Value) -> Result<char> {
    m.character(value)
}

fn folded(m: &mut Machine, value: Value) -> Result<char> {
    Ok(lower(upper(m.character(value)?)))
}

fn is(m: &Machine, args: &[Value], test: fn(char) -> bool) -> Result<Value> {
    Ok(test(m.character(args[0])?).into())
}

fn is_digit(character: char) -> bool {
    character.general_category() == GeneralCategory::DecimalNumber
}

fn upper(character: char) -> char {
    single(character.to_uppercase()).unwrap_or(character)
}

fn lower(character: char) -> char {
    single(character.to_lowercase()).unwrap_or(character)
}

/// A few letters, such as `ß`, become several in the other case, and so have to stay as they are.
fn single(mut letters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if letters.len() == 1 { letters.next() } else { None }
}
