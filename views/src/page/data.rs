//! A recording as compact JSON, which `script/run.js` reads.
//!
//! Each text, sentence and place is written once and then known by its index. Steps, calls and
//! pending work are tables of numbers, stored by column. A column holds the differences between
//! neighbours, which are mostly one digit long. "None" is -1.

use std::collections::BTreeMap;

use evalapply_shared::cast::narrow;
use indexmap::IndexSet;
use serde::Serialize;

use super::things::{self, id_number};
use crate::recording::{CODE_MARK, Kind, Listing, Place, Recording};
use crate::style::{Class, Style};

pub(super) const NONE: i64 = -1;

type Table = BTreeMap<&'static str, Vec<i64>>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    language: &'a str,
    error_report: Option<&'a str>,
    /// Each is a name, a text and its colours.
    sources: Vec<(&'a str, &'a str, Table)>,
    output: &'a str,
    is_output_cut: bool,
    is_cut: bool,
    moments: Table,
    work: Table,
    calls: Table,
    changes: Vec<i64>,
    places: Table,
    /// Each is a list of texts, which are words and code by turns.
    sentences: Vec<Vec<i64>>,
    texts: Vec<&'a str>,
}

pub(super) fn json(
    recording: &Recording,
    language: &str,
    style: &Style,
    error_report: Option<&str>,
) -> String {
    let mut shared = Shared::default();
    let sources = &recording.sources;
    let data = Data {
        language,
        error_report,
        sources: Vec::from_iter(sources.iter().map(|Listing { name, text }| {
            (&**name, &**text, colours(text, style, &mut shared.texts))
        })),
        output: &recording.output,
        is_output_cut: recording.is_output_cut,
        is_cut: recording.is_cut,
        moments: moments(recording, &mut shared),
        work: work(recording, &mut shared),
        calls: calls(recording, &mut shared.texts),
        changes: things::splices(&recording.changes, &mut shared.texts),
        places: places(&shared.places, sources),
        sentences: shared.sentences.into_iter().collect(),
        texts: shared.texts.0.into_iter().collect(),
    };
    serde_json::to_string(&data).expect("texts, numbers and lists can always be written as JSON")
}

#[derive(Default)]
pub(super) struct Texts<'a>(IndexSet<&'a str>);

impl<'a> Texts<'a> {
    pub fn index(&mut self, text: &'a str) -> i64 {
        self.0.insert_full(text).0 as i64
    }
}

/// What the tables refer to by index.
#[derive(Default)]
struct Shared<'a> {
    texts: Texts<'a>,
    sentences: IndexSet<Vec<i64>>,
    places: IndexSet<(u32, u32, u32)>,
}

impl<'a> Shared<'a> {
    fn sentence(&mut self, sentence: &'a str) -> i64 {
        let pieces = sentence.split(CODE_MARK).map(|piece| self.texts.index(piece)).collect();
        self.sentences.insert_full(pieces).0 as i64
    }

    fn place(&mut self, Place { source, start, end }: Place) -> i64 {
        self.places.insert_full((source, start, end)).0 as i64
    }
}

fn moments<'a>(recording: &'a Recording, shared: &mut Shared<'a>) -> Table {
    let rows = &recording.moments;
    let output = Utf16Offsets::new(&recording.output);
    Table::from([
        ("kind", column(rows, |moment| shared.texts.index(kind_name(moment.kind)))),
        ("place", column(rows, |moment| moment.place.map_or(NONE, |place| shared.place(place)))),
        ("sentence", column(rows, |moment| shared.sentence(&moment.sentence))),
        ("isLineStep", column(rows, |moment| moment.is_line_step.into())),
        ("work", column(rows, |moment| optional(moment.work))),
        ("call", column(rows, |moment| optional(moment.call))),
        ("changes", column(rows, |moment| moment.changes.into())),
        ("output", column(rows, |moment| output.of(moment.output))),
        ("frame", column(rows, |moment| id_number(moment.frame))),
        ("framesLeftOut", column(rows, |moment| moment.frames_left_out as i64)),
    ])
}

fn work<'a>(recording: &'a Recording, shared: &mut Shared<'a>) -> Table {
    let rows = &recording.work;
    Table::from([
        ("outer", column(rows, |work| optional(work.outer))),
        ("text", column(rows, |work| shared.texts.index(&work.text))),
        ("place", column(rows, |work| shared.place(work.place))),
        ("frame", column(rows, |work| id_number(work.frame))),
    ])
}

fn calls<'a>(recording: &'a Recording, texts: &mut Texts<'a>) -> Table {
    let rows = &recording.calls;
    Table::from([
        ("caller", column(rows, |call| optional(call.caller))),
        ("text", column(rows, |call| texts.index(&call.text))),
        ("frame", column(rows, |call| id_number(call.frame))),
        ("isTailCall", column(rows, |call| call.is_tail_call.into())),
        ("start", column(rows, |call| call.start.into())),
        ("end", column(rows, |call| optional(call.end))),
        ("outcome", column(rows, |call| texts.index(&call.outcome))),
    ])
}

fn places(rows: &IndexSet<(u32, u32, u32)>, sources: &[Listing]) -> Table {
    let offsets: Vec<_> = sources.iter().map(|source| Utf16Offsets::new(&source.text)).collect();
    Table::from([
        ("source", column(rows, |&(source, ..)| source.into())),
        ("start", column(rows, |&(source, start, _)| offsets[source as usize].of(start))),
        ("end", column(rows, |&(source, _, end)| offsets[source as usize].of(end))),
    ])
}

fn colours(text: &str, style: &Style, texts: &mut Texts) -> Table {
    let rows = style.scan(text).into_iter().filter_map(|(class, bytes)| match class {
        Class::Comment => Some(("comment", bytes)),
        Class::Text => Some(("string", bytes)),
        Class::Number => Some(("number", bytes)),
        Class::Keyword => Some(("keyword", bytes)),
        _ => None,
    });
    let (rows, offsets) = (Vec::from_iter(rows), Utf16Offsets::new(text));
    Table::from([
        ("colour", column(&rows, |(colour, _)| texts.index(colour))),
        ("start", column(&rows, |(_, bytes)| offsets.of(narrow(bytes.start)))),
        ("end", column(&rows, |(_, bytes)| offsets.of(narrow(bytes.end)))),
    ])
}

fn column<R>(rows: impl IntoIterator<Item = R>, number: impl FnMut(R) -> i64) -> Vec<i64> {
    let mut previous = 0;
    rows.into_iter().map(number).map(|next| next - std::mem::replace(&mut previous, next)).collect()
}

fn optional(index: Option<u32>) -> i64 {
    index.map_or(NONE, i64::from)
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Eval => "eval",
        Kind::Value => "value",
        Kind::Apply => "apply",
        Kind::Enter => "enter",
        Kind::Leave => "leave",
        Kind::Bind => "bind",
        Kind::Error => "error",
        Kind::End => "end",
        Kind::Failure => "failure",
    }
}

/// Turns offsets in UTF-8 bytes into offsets in UTF-16 units, which JavaScript counts.
struct Utf16Offsets {
    /// The end of each character that is not ASCII, in bytes and in units.
    ends: Vec<(usize, usize)>,
}

impl Utf16Offsets {
    fn new(text: &str) -> Self {
        let mut ends = vec![(0, 0)];
        let mut units = 0;
        for (start, character) in text.char_indices() {
            units += character.len_utf16();
            if !character.is_ascii() {
                ends.push((start + character.len_utf8(), units));
            }
        }
        Utf16Offsets { ends }
    }

    fn of(&self, offset: u32) -> i64 {
        let offset = offset as usize;
        let (bytes, units) = self.ends[self.ends.partition_point(|&(end, _)| end <= offset) - 1];
        (units + (offset - bytes)) as i64
    }
}
