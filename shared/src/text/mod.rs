//! Program text, and places in it.

mod examples;
pub mod nesting;
mod outline;
pub mod spelling;
pub mod wording;

use std::ops::{Index, Range};
use std::rc::Rc;

use crate::cast;
use rustc_hash::FxHashMap;

pub use examples::{Expectation, TestReport};
pub use outline::{Piece, PieceKind, Word};

/// The longest text that a front end is given, in bytes. It keeps offsets within 32 bits.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// Names one entry of [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SourceId(u32);

/// A range of bytes in one source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(source: SourceId, bytes: Range<usize>) -> Span {
        Span { source, start: cast::narrow(bytes.start), end: cast::narrow(bytes.end) }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub fn contains(self, inner: Span) -> bool {
        self.source == inner.source && self.start <= inner.start && inner.end <= self.end
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Where a text came from, which decides how errors refer to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    File,
    /// Typed at the prompt, or given in its place.
    Prompt,
    /// Built by the running program, for `eval`.
    Program,
    /// Part of a language's own library. Errors point past it, at the user's line.
    Library,
}

pub struct Source {
    pub name: String,
    pub text: Rc<str>,
    pub origin: Origin,
}

impl Source {
    /// The line and column of a byte offset, both from 1. Columns count characters.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset as usize)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        (line_at(before, before.len()), before[line_start..].chars().count() + 1)
    }
}

/// The number of the line that holds the byte at `offset`, from 1.
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The same text, with every line break made `\n`.
pub fn plain_line_breaks(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// Every text that one machine has read. None is ever dropped, for an error may point into any.
pub struct Sources {
    texts: Vec<Source>,
    /// The texts that programs have built, so that evaluating one again takes no more room.
    built: FxHashMap<Rc<str>, SourceId>,
    bytes: usize,
}

impl Sources {
    pub fn add(&mut self, name: &str, text: &str, origin: Origin) -> SourceId {
        if origin == Origin::Program
            && let Some(&same) = self.built.get(text).filter(|&&same| self[same].name == name)
        {
            return same;
        }
        let (id, text) = (SourceId(cast::narrow(self.texts.len())), Rc::<str>::from(text));
        self.bytes += size_of::<Source>() + name.len() + text.len();
        if origin == Origin::Program {
            self.bytes += size_of::<(Rc<str>, SourceId)>();
            self.built.insert(text.clone(), id);
        }
        self.texts.push(Source { name: name.to_owned(), text, origin });
        id
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn iter(&self) -> impl Iterator<Item = &Source> {
        self.texts.iter()
    }

    /// The text that `span` covers.
    pub fn text(&self, span: Span) -> &str {
        self[span.source].text.get(span.bytes()).unwrap_or_default()
    }

    /// Whether views show this text. They hide the library, and whatever `eval` is given, since the
    /// library writes some of that.
    pub fn is_shown(&self, span: Span) -> bool {
        matches!(self[span.source].origin, Origin::File | Origin::Prompt)
    }

    pub fn is_library(&self, span: Span) -> bool {
        self[span.source].origin == Origin::Library
    }
}

impl Default for Sources {
    /// The first entry is empty, so that `Span::default()` means "nowhere in the user's text".
    fn default() -> Sources {
        let mut sources = Sources { texts: Vec::new(), built: FxHashMap::default(), bytes: 0 };
        sources.add("<built-in>", "", Origin::Library);
        sources
    }
}

impl Index<SourceId> for Sources {
    type Output = Source;

    fn index(&self, id: SourceId) -> &Source {
        &self.texts[id.0 as usize]
    }
}
