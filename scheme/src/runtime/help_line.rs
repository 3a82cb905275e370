//! Reads the line of help that each built-in carries, which also gives its name and its arity.
//!
//! Such a line is a usage, a colon, and a description: `(car pair): the first part`.

use std::ops::RangeInclusive;

use evalapply_shared::ANY;

/// The first word of a line of help.
pub(crate) const fn name_in(help: &str) -> &str {
    let mut help = help;
    while let [b'(', ..] = help.as_bytes() {
        help = help.split_at(1).1;
    }
    let mut length = 0;
    while !matches!(help.as_bytes().split_at(length).1, [] | [b' ' | b')', ..] | [b':', b' ', ..]) {
        length += 1;
    }
    help.split_at(length).0
}

pub(crate) fn usage_in(help: &str) -> &str {
    help.split_once(": ").map_or(help, |(usage, _)| usage)
}

/// Counts the parameters in a usage such as `(f a [b] c ...)`: `b` is optional, and `c ...` stands
/// for any number, even none.
pub(crate) const fn arity_in(help: &str) -> RangeInclusive<usize> {
    let (help, mut at) = (help.as_bytes(), 0);
    let (mut fewest, mut most) = (0, 0_usize);
    while help[at] != b')' {
        (fewest, most) = match (help[at], help[at + 1]) {
            (b' ', b'.') => (fewest - 1, ANY),
            (b' ', b'[') => (fewest, most.saturating_add(1)),
            (b' ', _) => (fewest + 1, most.saturating_add(1)),
            _ => (fewest, most),
        };
        at += 1;
    }
    fewest..=most
}
