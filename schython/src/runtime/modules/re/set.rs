//! The sets of characters that one place in a pattern accepts.

use super::flag;
use crate::runtime::types::str::classes::{is_decimal, is_letter, is_space};

const ASCII_CAPITALS: u128 = ((1 << 26) - 1) << b'A';
/// How far a small ASCII letter is from its capital.
const CASE_DISTANCE: u8 = b'a' - b'A';

/// One member of a set. Characters are code points here, for a pattern may name a surrogate.
#[derive(Clone, Copy)]
pub(super) enum Member {
    One(u32),
    Range(u32, u32),
    /// By its letter: one of `dswDSW`.
    Class(char),
}

#[derive(Clone)]
pub(super) struct Set {
    /// The answer for each ASCII character, worked out in advance.
    ascii: u128,
    /// In order, and each ends no sooner than the one before.
    ranges: Vec<(u32, u32)>,
    classes: Vec<char>,
    is_negated: bool,
    flags: i64,
}

impl Set {
    pub fn new(members: &[Member], is_negated: bool, flags: i64) -> Set {
        let mut set = Set { ascii: 0, ranges: Vec::new(), classes: Vec::new(), is_negated, flags };
        members.iter().for_each(|&member| set.add(member));
        set.ranges.sort_unstable();
        for index in 1..set.ranges.len() {
            set.ranges[index].1 = set.ranges[index].1.max(set.ranges[index - 1].1);
        }
        if flags & flag::IGNORE_CASE != 0 {
            let letters = (set.ascii | set.ascii >> CASE_DISTANCE) & ASCII_CAPITALS;
            set.ascii |= letters | letters << CASE_DISTANCE;
        }
        Set { ascii: if is_negated { !set.ascii } else { set.ascii }, ..set }
    }

    fn add(&mut self, member: Member) {
        match member {
            Member::One(code) => {
                let cases = char::from_u32(code).map(|one| cases(one, self.flags).map(u32::from));
                cases.into_iter().flatten().for_each(|code| self.add(Member::Range(code, code)));
            }
            Member::Range(low, high) => {
                self.ascii |= (low..=high.min(127)).fold(0, |bits, code| bits | 1 << code);
                self.ranges.push((low, high));
            }
            Member::Class(letter) if self.classes.contains(&letter) => {}
            Member::Class(letter) => {
                let codes = (0..128_u8).filter(|&code| in_class(letter, code.into(), self.flags));
                self.ascii |= codes.fold(0, |bits, code| bits | 1 << code);
                self.classes.push(letter);
            }
        }
    }

    #[inline]
    pub fn contains(&self, character: char) -> bool {
        match character.is_ascii() {
            true => self.ascii >> u32::from(character) & 1 == 1,
            false => self.lists(character) != self.is_negated,
        }
    }

    fn lists(&self, character: char) -> bool {
        let is_in_ranges = |code| {
            let begun = &self.ranges[..self.ranges.partition_point(|&(low, _)| low <= code)];
            begun.last().is_some_and(|&(_, high)| code <= high)
        };
        cases(character, self.flags).map(u32::from).any(is_in_ranges)
            || self.classes.iter().any(|&letter| in_class(letter, character, self.flags))
    }
}

/// Whether `character` is in the class that a backslash and `letter` name.
pub(super) fn in_class(letter: char, character: char, flags: i64) -> bool {
    let is_ascii_only = flags & flag::ASCII != 0;
    let is_member = match letter.to_ascii_lowercase() {
        _ if is_ascii_only && !character.is_ascii() => false,
        's' if is_ascii_only => character.is_whitespace(),
        's' => is_space(character),
        'd' => is_decimal(character),
        _ => is_letter(character) || character.is_numeric() || character == '_',
    };
    is_member == letter.is_ascii_lowercase()
}

/// `character`, and whichever others the flags count as the same.
pub(super) fn cases(character: char, flags: i64) -> impl Iterator<Item = char> {
    let has_cases =
        flags & flag::IGNORE_CASE != 0 && (flags & flag::ASCII == 0 || character.is_ascii());
    let others = has_cases.then(|| {
        let small = |letter: char| letter.to_lowercase().next().unwrap_or(letter);
        let mut capitals = small(character).to_uppercase();
        // The capital of `ß` is two letters, and neither is the same as it.
        let capital = capitals.next().filter(|_| capitals.len() == 0).unwrap_or(character);
        [small(character), capital, small(capital)]
    });
    others.into_iter().flatten().chain([character])
}
