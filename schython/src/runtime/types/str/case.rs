//! The methods of `str` that change the case of its letters.

use std::ops::Range;

use super::classes::is_cased;
use super::{in_pieces, new_owned_str, quick_method, receiver_text, reserve_text};
use crate::prelude::*;
use crate::runtime::operator::Operator;

pub(super) static METHODS: &[Primitive] = &[
    Primitive::new("upper", 1..=1, "s.upper(): a copy in capitals.", |m, args| {
        convert(m, args, |text, piece| text[piece].to_uppercase())
    })
    .inlined_as(Operator::Method(names::UPPER)),
    Primitive::new("lower", 1..=1, "s.lower(): a copy in small letters.", |m, args| {
        // The form of a sigma may depend on letters at any distance, so this is not cut in pieces.
        m.reserve(receiver_text(m, args)?.len())?;
        let text = receiver_text(m, args)?.to_lowercase();
        Ok(new_owned_str(m, text))
    })
    .inlined_as(Operator::Method(names::LOWER)),
    Primitive::new(
        "casefold",
        1..=1,
        "s.casefold(): a copy to compare without case.",
        |m, args| convert(m, args, |text, piece| folded(&text[piece])),
    ),
    quick_method!(
        "capitalize",
        1..=1,
        "s.capitalize(): a copy in which only the first character is a capital.",
        |m, args| {
            convert(m, args, |text, piece| with_capitals(text, piece, |before| before.is_none()))
        },
    ),
    quick_method!("title", 1..=1, "s.title(): a copy with each word capitalised.", |m, args| {
        convert(m, args, |text, piece| {
            with_capitals(text, piece, |before| !before.is_some_and(is_cased))
        })
    }),
    Primitive::new("swapcase", 1..=1, "s.swapcase(): a copy with the cases swapped.", |m, args| {
        convert(m, args, swapped)
    }),
];

fn convert(
    m: &mut Machine,
    args: &[Value],
    change: fn(&str, Range<usize>) -> String,
) -> Result<Value> {
    reserve_text(m, receiver_text(m, args)?.len())?;
    let mut changed = String::new();
    in_pieces(m, args, |text, piece| match piece.start {
        0 => changed = change(text, piece),
        _ => changed += &change(text, piece),
    })?;
    Ok(new_owned_str(m, changed))
}

/// Going through capitals brings letters such as `ß` and `ς` to their plain forms.
fn folded(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for small in text.chars().flat_map(char::to_lowercase) {
        match small {
            '\0'..='\x7f' | 'ı' => folded.push(small),
            _ => folded.extend(small.to_uppercase().flat_map(char::to_lowercase)),
        }
    }
    folded
}

/// The characters of a piece of `text`, with their offsets in the whole.
fn characters(text: &str, piece: Range<usize>) -> impl Iterator<Item = (usize, char)> {
    text[piece.clone()].char_indices().map(move |(offset, it)| (piece.start + offset, it))
}

fn swapped(text: &str, piece: Range<usize>) -> String {
    let mut swapped = String::with_capacity(piece.len());
    for (offset, character) in characters(text, piece) {
        match character {
            _ if character.is_uppercase() => push_small(&mut swapped, text, offset, character),
            _ if character.is_lowercase() => swapped.extend(character.to_uppercase()),
            _ => swapped.push(character),
        }
    }
    swapped
}

/// Makes small each character but those that start a word, judging by the one before.
fn with_capitals(
    text: &str,
    piece: Range<usize>,
    starts_word: impl Fn(Option<char>) -> bool,
) -> String {
    let mut changed = String::with_capacity(piece.len());
    let mut before = text[..piece.start].chars().next_back();
    for (offset, character) in characters(text, piece) {
        match (starts_word(before.replace(character)), character.is_ascii()) {
            (true, true) => changed.push(character.to_ascii_uppercase()),
            (false, true) => changed.push(character.to_ascii_lowercase()),
            (true, false) => push_initial(&mut changed, character),
            (false, false) => push_small(&mut changed, text, offset, character),
        }
    }
    changed
}

/// A character that stands for two letters has only the first of them made a capital.
fn push_initial(changed: &mut String, character: char) {
    match character {
        'Ǆ'..='ǆ' => changed.push('ǅ'),
        'Ǉ'..='ǉ' => changed.push('ǈ'),
        'Ǌ'..='ǌ' => changed.push('ǋ'),
        'Ǳ'..='ǳ' => changed.push('ǲ'),
        // Georgian does not capitalise words.
        'ა'..='ჿ' => changed.push(character),
        _ => {
            let mut capitals = character.to_uppercase();
            changed.extend(capitals.next());
            changed.extend(capitals.flat_map(char::to_lowercase));
        }
    }
}

/// Sigma has a form of its own for the end of a word.
fn push_small(changed: &mut String, text: &str, offset: usize, character: char) {
    let (before, after) = (&text[..offset], &text[offset + character.len_utf8()..]);
    if character == 'Σ' && before.ends_with(is_cased) && !after.starts_with(is_cased) {
        changed.push('ς');
    } else {
        changed.extend(character.to_lowercase());
    }
}
