//! Finds matches, by Python's rules for where one may start and end.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use fancy_regex::{CompileError, Regex, RegexBuilder, RegexInput};
use smallvec::{SmallVec, smallvec};

use super::cursor::{Mistake, Parsed};
use super::translate::{Groups, Subject, translate};
use crate::prelude::*;
use crate::types::str::{as_str, charge_for_reading};

/// Nothing can interrupt a search, so it gives up after about a second's worth of tries.
const BACKTRACK_LIMIT: usize = 30_000_000;

/// The bytes that each group matched, starting with the whole match.
pub(super) type Spans = SmallVec<[Option<Range<usize>>; 4]>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placing {
    Anywhere,
    AtStart,
    Whole,
    AtStartNotEmpty,
}

pub(super) struct Engine {
    pattern: String,
    pub flags: i64,
    pub groups: Groups,
    /// Each is compiled when it is first needed. `None` can never match.
    programs: RefCell<Vec<(Variant, Option<Rc<Regex>>)>>,
}

type Variant = (Subject, Placing);

impl Engine {
    pub fn new(pattern: &str, flags: i64) -> Parsed<Engine> {
        let subject = Subject { is_ascii: true, ends_with_newline: false };
        let translation = translate(pattern, flags, subject)?;
        let (flags, groups) = (translation.flags, translation.groups);
        let engine =
            Engine { pattern: pattern.to_owned(), flags, groups, programs: RefCell::default() };
        engine.program((subject, Placing::Anywhere)).and(Ok(engine))
    }

    fn program(&self, variant: Variant) -> Parsed<Option<Rc<Regex>>> {
        if let Some((_, program)) = self.programs.borrow().iter().find(|(made, _)| *made == variant)
        {
            return Ok(program.clone());
        }
        let program = self.compile(variant)?.map(Rc::new);
        self.programs.borrow_mut().push((variant, program.clone()));
        Ok(program)
    }

    fn compile(&self, (subject, placing): Variant) -> Parsed<Option<Regex>> {
        let end = if placing == Placing::Whole { r"\z" } else { "" };
        let built = RegexBuilder::new(&(translate(&self.pattern, self.flags, subject)?.text + end))
            .backtrack_limit(BACKTRACK_LIMIT)
            .find_not_empty(placing == Placing::AtStartNotEmpty)
            .build();
        let message = match built {
            Ok(regex) => return Ok(Some(regex)),
            Err(fancy_regex::Error::CompileError(error)) => match *error {
                CompileError::PatternCanNeverMatch => return Ok(None),
                CompileError::LookBehindNotConst
                | CompileError::VariableLookBehindRequiresFeature => {
                    "look-behind requires fixed-width pattern".to_owned()
                }
                _ => "Schython lacks room for so large a pattern".to_owned(),
            },
            Err(fancy_regex::Error::ParseError(_, reason)) => {
                format!("Schython lacks this kind of pattern: {reason}")
            }
            Err(other) => other.to_string(),
        };
        Err(Mistake { message, position: None })
    }

    /// The first match within some of the bytes of a Python string.
    pub fn find(
        &self,
        m: &mut Machine,
        string: Value,
        bytes: Range<usize>,
        placing: Placing,
    ) -> Result<Option<Spans>> {
        let Some(string) = as_str(m, string).filter(|_| bytes.start <= bytes.end) else {
            return Ok(None);
        };
        let whole = string.text(&m.heap);
        let text = &whole[..bytes.end];
        let subject = Subject {
            is_ascii: whole.len() == string.length(),
            ends_with_newline: text.ends_with('\n') && self.pattern.contains('$'),
        };
        let variant =
            (subject, if placing == Placing::AtStart { Placing::Anywhere } else { placing });
        let program =
            self.program(variant).map_err(|mistake| errors::RUNTIME.error(mistake.message))?;
        let Some(regex) = program else { return Ok(None) };
        let input =
            RegexInput::new(text).from_pos(bytes.start).anchored(placing != Placing::Anywhere);
        let spans = self.run(&regex, input).map_err(|_| {
            errors::RUNTIME.error("the regular expression backtracks too much").help(
                "a repetition inside another, as in `(a+)+`, can try endlessly many ways to match",
            )
        })?;
        let reached = spans.as_ref().map_or(bytes.end, |spans| whole_match(spans).end);
        m.charge(1)?;
        charge_for_reading(m, reached.saturating_sub(bytes.start)).and(Ok(spans))
    }

    fn run(&self, regex: &Regex, input: RegexInput<str>) -> fancy_regex::Result<Option<Spans>> {
        if self.groups.count == 0 {
            return Ok(regex.find_input(input)?.map(|found| smallvec![Some(found.range())]));
        }
        Ok(regex.captures_input(input)?.map(|captures| {
            (0..=self.groups.count).map(|group| Some(captures.get(group)?.range())).collect()
        }))
    }
}

pub(super) fn whole_match(spans: &Spans) -> Range<usize> {
    spans.first().cloned().flatten().unwrap_or_default()
}

/// A walk through the matches in a string, which never overlap.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    string: Value,
    start: usize,
    end: usize,
    follows_empty_match: bool,
}

impl Scan {
    pub fn new(string: Value, bytes: Range<usize>) -> Scan {
        Scan { string, start: bytes.start, end: bytes.end, follows_empty_match: false }
    }

    pub fn rest(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn next(&mut self, m: &mut Machine, engine: &Engine) -> Result<Option<Spans>> {
        let (mut found, mut bytes) = (None, self.rest());
        // An empty match may be followed by a longer one at the same place, but not by itself.
        if self.follows_empty_match {
            found = engine.find(m, self.string, bytes.clone(), Placing::AtStartNotEmpty)?;
            let next = text_of(m, self.string).and_then(|text| text[bytes.start..].chars().next());
            bytes.start += next.map_or(1, char::len_utf8);
        }
        if found.is_none() {
            found = engine.find(m, self.string, bytes, Placing::Anywhere)?;
        }
        if let Some(span) = found.as_ref().map(whole_match) {
            (self.start, self.follows_empty_match) = (span.end, span.is_empty());
        }
        Ok(found)
    }
}
