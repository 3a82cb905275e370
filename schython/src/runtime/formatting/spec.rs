//! The format spec, `[[fill]align][sign][z][#][0][width][,][.precision][kind]`, and the layout
//! that it gives to any number.

use std::rc::Rc;

use super::{shown, take_number, take_one_of};
use crate::prelude::*;
use crate::runtime::types::str::{Builder, reserve_text};

const ALIGNMENTS: &[char] = &['<', '>', '^', '='];

#[derive(Clone, Copy, Default)]
pub(super) struct Spec {
    pub fill: Option<char>,
    pub align: Option<char>,
    pub sign: Option<char>,
    pub hides_negative_zero: bool,
    pub is_alternate: bool,
    pub pads_with_zeros: bool,
    pub width: usize,
    pub grouping: Option<char>,
    pub precision: Option<usize>,
    pub kind: Option<char>,
}

/// A number in the parts that are laid out separately, as in `-`, `0x`, `ff` or `1234`, `.5e+07`.
#[derive(Default)]
pub(super) struct Numeral<'a> {
    pub is_negative: bool,
    pub prefix: &'a str,
    pub digits: &'a str,
    pub tail: &'a str,
}

impl Spec {
    pub fn parse(whole: &str, type_name: impl FnOnce() -> Rc<str>) -> Result<Spec> {
        let mut characters = whole.chars();
        let fill = characters.next().filter(|_| characters.as_str().starts_with(ALIGNMENTS));
        let rest = &mut &whole[fill.map_or(0, char::len_utf8)..];
        let mut spec = Spec {
            fill,
            align: take_one_of(rest, ALIGNMENTS),
            sign: take_one_of(rest, &['+', '-', ' ']),
            hides_negative_zero: take_one_of(rest, &['z']).is_some(),
            is_alternate: take_one_of(rest, &['#']).is_some(),
            pads_with_zeros: fill.is_none() && take_one_of(rest, &['0']).is_some(),
            width: take_number(rest)?.unwrap_or(0),
            grouping: take_one_of(rest, &[',', '_']),
            ..Spec::default()
        };
        if rest.starts_with([',', '_']) && rest.chars().next() != spec.grouping {
            return Err(value_error("Cannot specify both ',' and '_'."));
        }
        if take_one_of(rest, &['.']).is_some() {
            let missing = || value_error("Format specifier missing precision");
            spec.precision = Some(take_number(rest)?.ok_or_else(missing)?);
        }
        spec.kind = rest.parse().ok();
        if spec.kind.is_none() && !rest.is_empty() {
            return Err(value_error(format!(
                "Invalid format specifier '{whole}' for object of type '{}'",
                type_name()
            )));
        }
        Ok(spec)
    }

    #[inline(always)]
    pub fn check_grouping(&self, usual_kind: char) -> Result<()> {
        match (self.grouping, self.kind.unwrap_or(usual_kind)) {
            (None, _) | (_, 'd' | 'e'..='g' | 'E'..='G' | '%') => Ok(()),
            (Some('_'), 'b' | 'o' | 'x' | 'X') => Ok(()),
            (Some(mark), kind) => {
                Err(value_error(format!("Cannot specify '{mark}' with '{}'.", shown(kind))))
            }
        }
    }

    pub fn fill(&self) -> char {
        self.fill.unwrap_or(if self.pads_with_zeros { '0' } else { ' ' })
    }

    /// How much fill goes before and after something of this length.
    pub fn padding(&self, usual_alignment: char, length: usize) -> (usize, usize) {
        let padding = self.width.saturating_sub(length);
        match self.align.unwrap_or(usual_alignment) {
            '<' => (0, padding),
            '^' => (padding / 2, padding - padding / 2),
            _ => (padding, 0),
        }
    }

    pub fn write_number(&self, m: &mut Machine, out: &mut Builder, number: Numeral) -> Result<()> {
        let sign = match self.sign {
            _ if number.is_negative => "-",
            Some('+') => "+",
            Some(' ') => " ",
            _ => "",
        };
        let pads_inside = self.align.map_or(self.pads_with_zeros, |align| align == '=');
        let tail =
            if number.tail.is_ascii() { number.tail.len() } else { number.tail.chars().count() };
        let others = sign.len() + number.prefix.len() + tail;
        // Zeros that pad a grouped number are grouped with it.
        let least = if pads_inside && self.fill() == '0' { self.width } else { 0 };
        let grouped = self.grouped(m, number.digits, least.saturating_sub(others))?;
        let digits = grouped.as_deref().unwrap_or(number.digits);
        let (before, after) = self.padding('>', others + digits.len());
        out.repeat(m, self.fill(), if pads_inside { 0 } else { before })?;
        out.push(m, sign)?;
        out.push(m, number.prefix)?;
        out.repeat(m, self.fill(), if pads_inside { before } else { 0 })?;
        out.push(m, digits)?;
        out.push(m, number.tail)?;
        out.repeat(m, self.fill(), after)
    }

    /// The digits in their groups, if any are wanted, with zeros in front to make up `width`.
    fn grouped(&self, m: &mut Machine, digits: &str, width: usize) -> Result<Option<String>> {
        let Some(mark) = self.grouping.filter(|_| !digits.is_empty()) else { return Ok(None) };
        let size = if matches!(self.kind, Some('b' | 'o' | 'x' | 'X')) { 4 } else { 3 };
        let count = digits.len().max(width - width.saturating_sub(1) / (size + 1));
        reserve_text(m, count.saturating_mul(2))?;
        let mut grouped = String::with_capacity(count + count / size);
        let padded = std::iter::repeat_n('0', count - digits.len()).chain(digits.chars());
        for (position, digit) in padded.enumerate() {
            if position > 0 && (count - position).is_multiple_of(size) {
                grouped.push(mark);
            }
            grouped.push(digit);
        }
        Ok(Some(grouped))
    }
}
