//! Python's classes of characters, and the methods of `str` that test for them.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::{charge_for_reading, in_pieces, receiver_text};
use crate::prelude::*;
use crate::runtime::operator::Operator;

pub(super) static METHODS: &[Primitive] = &[
    Primitive::new("isalpha", 1..=1, "s.isalpha(): whether it is all letters.", |m, args| {
        is_made_of(m, args, is_letter)
    })
    .inlined_as(Operator::Method(names::ISALPHA)),
    Primitive::new(
        "isalnum",
        1..=1,
        "s.isalnum(): whether it is letters and numerals.",
        |m, args| is_made_of(m, args, |character| is_letter(character) || character.is_numeric()),
    ),
    Primitive::new("isdecimal", 1..=1, "s.isdecimal(): whether it is all 0 to 9.", |m, args| {
        is_made_of(m, args, is_decimal)
    }),
    Primitive::new("isdigit", 1..=1, "s.isdigit(): whether it is all digits.", |m, args| {
        is_made_of(m, args, is_digit)
    })
    .inlined_as(Operator::Method(names::ISDIGIT)),
    Primitive::new("isnumeric", 1..=1, "s.isnumeric(): whether it is all numerals.", |m, args| {
        is_made_of(m, args, |character| character.is_numeric() || HAN_NUMERALS.contains(character))
    }),
    Primitive::new("isspace", 1..=1, "s.isspace(): whether it is all white space.", |m, args| {
        is_made_of(m, args, is_space)
    }),
    Primitive::new("isascii", 1..=1, "s.isascii(): whether it is all ASCII.", |m, args| {
        test(m, args, str::is_ascii)
    }),
    Primitive::new("isprintable", 1..=1, "s.isprintable(): whether all of it shows.", |m, args| {
        match receiver_text(m, args)? {
            "" => Ok(Value::True),
            _ => is_made_of(m, args, is_printable),
        }
    }),
    Primitive::new("islower", 1..=1, "s.islower(): whether its letters are small.", |m, args| {
        test(m, args, |text| is_in_one_case(text, char::is_lowercase))
    }),
    Primitive::new(
        "isupper",
        1..=1,
        "s.isupper(): whether its letters are capitals.",
        |m, args| test(m, args, |text| is_in_one_case(text, char::is_uppercase)),
    ),
    Primitive::new(
        "istitle",
        1..=1,
        "s.istitle(): whether each word is capitalised.",
        |m, args| test(m, args, is_title),
    ),
    Primitive::new("isidentifier", 1..=1, "s.isidentifier(): whether it is a name.", |m, args| {
        test(m, args, is_identifier)
    }),
];

/// Raised, circled and other digits that cannot be strung together into a number.
const LONE_DIGITS: &[RangeInclusive<u32>] = &[
    0xb2..=0xb3,
    0xb9..=0xb9,
    0x1369..=0x1371,
    0x19da..=0x19da,
    0x2070..=0x2070,
    0x2074..=0x2079,
    0x2080..=0x2089,
    0x2460..=0x2468,
    0x2474..=0x247c,
    0x2488..=0x2490,
    0x24ea..=0x24ea,
    0x24f5..=0x24fd,
    0x24ff..=0x24ff,
    0x2776..=0x277e,
    0x2780..=0x2788,
    0x278a..=0x2792,
    0x10a40..=0x10a43,
    0x10e60..=0x10e68,
    0x11052..=0x1105a,
    0x1f100..=0x1f10a,
];

/// Unicode classes these as letters, though they stand for numbers.
const HAN_NUMERALS: &str = "\
    一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺\
    廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零";

/// The characters that a string lists, as for `strip`.
pub(crate) enum Listed<'a> {
    Text(&'a str),
    Set(FxHashSet<char>),
}

impl<'a> Listed<'a> {
    /// Makes a set only if searching the text for each of so many `questions` could take long.
    #[inline(always)]
    pub fn new(text: &'a str, questions: usize) -> Listed<'a> {
        if text.len().saturating_mul(questions) <= 1 << 20 {
            return Listed::Text(text);
        }
        // `collect` would make room for every repeat.
        let mut set = FxHashSet::default();
        text.chars().for_each(|character| _ = set.insert(character));
        Listed::Set(set)
    }

    #[inline(always)]
    pub fn contains(&self, character: char) -> bool {
        match self {
            Listed::Text(text) if character.is_ascii() => {
                memchr::memchr(character as u8, text.as_bytes()).is_some()
            }
            Listed::Text(text) => text.contains(character),
            Listed::Set(set) => set.contains(&character),
        }
    }
}

#[inline]
pub(crate) fn is_space(character: char) -> bool {
    match character {
        '!'..='\x7f' => false,
        _ => character.is_whitespace() || matches!(character, '\x1c'..='\x1f'),
    }
}

#[inline]
pub(crate) fn is_letter(character: char) -> bool {
    match character.is_ascii() {
        true => character.is_ascii_alphabetic(),
        false => character.general_category_group() == GeneralCategoryGroup::Letter,
    }
}

#[inline]
pub(crate) fn is_decimal(character: char) -> bool {
    character.is_ascii_digit() || is_in(character, GeneralCategory::DecimalNumber)
}

#[inline]
fn is_digit(character: char) -> bool {
    let is_lone = || LONE_DIGITS.iter().any(|digits| digits.contains(&character.into()));
    is_decimal(character) || (!character.is_ascii() && is_lone())
}

#[inline]
pub(super) fn is_printable(character: char) -> bool {
    use GeneralCategoryGroup::{Other, Separator};
    match character.is_ascii() {
        true => !character.is_ascii_control(),
        false => !matches!(character.general_category_group(), Other | Separator),
    }
}

#[inline]
pub(super) fn is_cased(character: char) -> bool {
    character.is_lowercase()
        || character.is_uppercase()
        || is_in(character, GeneralCategory::TitlecaseLetter)
}

/// For the characters beyond ASCII, which alone are worth a search of the tables.
#[inline]
fn is_in(character: char, category: GeneralCategory) -> bool {
    !character.is_ascii() && character.general_category() == category
}

pub(crate) fn is_identifier(text: &str) -> bool {
    text.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first))
        && text.chars().all(unicode_ident::is_xid_continue)
}

fn is_in_one_case(text: &str, is_in_case: fn(char) -> bool) -> bool {
    text.contains(is_in_case) && text.chars().filter(|&letter| is_cased(letter)).all(is_in_case)
}

fn is_title(text: &str) -> bool {
    let is_capitalised = |word: &str| {
        word.chars().enumerate().all(|(position, letter)| letter.is_lowercase() == (position > 0))
    };
    text.contains(is_cased) && text.split(|character| !is_cased(character)).all(is_capitalised)
}

fn is_made_of(m: &mut Machine, args: &[Value], class: impl Fn(char) -> bool) -> Result<Value> {
    let mut is_so = true;
    in_pieces(m, args, |text, piece| is_so = is_so && text[piece].chars().all(&class))?;
    test(m, args, |text| is_so && !text.is_empty())
}

fn test(m: &mut Machine, args: &[Value], holds: impl Fn(&str) -> bool) -> Result<Value> {
    let text = receiver_text(m, args)?;
    let answer = holds(text);
    charge_for_reading(m, text.len()).and(Ok(answer.into()))
}
