//! Finds matches, by Python's rules for where one may start and end.

use std::ops::Range;

use smallvec::SmallVec;

use super::cursor::Parsed;
use super::parser::{Groups, parse};
use super::program::Program;
use super::search::{Progress, STRETCH, Search};
use crate::prelude::*;

/// So many instructions or characters of a search count as one step.
const WORK_PER_STEP: usize = 16;
const BACKTRACKING: &str = "in a pattern, a repetition inside another, as in `(a+)+`, can try endlessly many ways to match";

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
    program: Program,
    pub flags: i64,
    pub groups: Groups,
}

impl Engine {
    pub fn new(pattern: &str, flags: i64) -> Parsed<Engine> {
        parse(pattern, flags).map(|(program, groups, flags)| Engine { program, flags, groups })
    }

    /// The first match within some of the bytes of a Python string.
    pub fn find(
        &self,
        m: &mut Machine,
        string: Value,
        bytes: Range<usize>,
        placing: Placing,
    ) -> Result<Option<Spans>> {
        if bytes.start > bytes.end {
            return Ok(None);
        }
        let (mut search, mut reserved) = (Search::new(&self.program, bytes.start, placing), 0);
        loop {
            let Some(text) = text_of(m, string) else { return Ok(None) };
            let progress = search.go_on(&text[..bytes.end]);
            if let Progress::Midway = progress {
                m.work(STRETCH)?;
                continue;
            }
            m.charge(1 + search.take_work() / WORK_PER_STEP).map_err(|halt| match progress {
                Progress::Paused => halt.help(BACKTRACKING),
                _ => halt,
            })?;
            match progress {
                Progress::Found => return Ok(Some(search.spans())),
                Progress::Failed => return Ok(None),
                Progress::Paused if search.bytes() > reserved => {
                    reserved = search.bytes();
                    m.reserve(reserved)?;
                }
                Progress::Paused | Progress::Midway => {}
            }
        }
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
