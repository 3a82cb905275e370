//! How strings are kept: as UTF-8, indexed by code point in constant time.
//!
//! Strings never change, so `s += x` in a loop would copy `s` each time. Instead, a long string
//! that was made by adding is a *prefix* of a shared buffer. Adding to the longest such prefix just
//! extends the buffer, which the shorter ones never notice.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;
use std::ops::Range;

use compact_str::{CompactString, ToCompactString};

use super::BYTES_PER_STEP;
use crate::fast_paths::{self, QUICK_ITEMS};
use crate::prelude::*;
use crate::runtime::protocol::hash::never_minus_one;

/// Shorter sums are simply copied.
const SHARED_FROM: usize = 256;
/// The most bytes that a fast path copies without asking for room.
pub(super) const QUICK_BYTES: usize = 1024;
/// A string that is not ASCII notes where every so-manyth character starts.
const STRIDE: usize = 16;
const NOT_HASHED: i64 = -1;

pub struct Str {
    bytes: Bytes,
    /// In characters.
    length: usize,
    hash: Cell<i64>,
    milestones: OnceCell<Box<[usize]>>,
}

enum Bytes {
    Own(CompactString),
    Prefix { buffer: ObjectId, length: usize },
}

impl Str {
    fn new(bytes: Bytes, length: usize) -> Str {
        Str { bytes, length, hash: Cell::new(NOT_HASHED), milestones: OnceCell::new() }
    }

    #[inline(always)]
    pub(crate) fn text<'a>(&'a self, heap: &'a Heap) -> &'a str {
        match self.bytes {
            Bytes::Own(ref text) => text,
            Bytes::Prefix { buffer, length } => prefix(heap, buffer, length),
        }
    }

    /// As [`Str::text`], and reports the work of going through all of it.
    #[inline(always)]
    fn read<'a>(&'a self, heap: &'a Heap) -> &'a str {
        let text = self.text(heap);
        heap.note_work(text.len());
        text
    }

    #[inline(always)]
    pub(crate) fn equals(&self, heap: &Heap, other: &Str) -> bool {
        self.length == other.length && self.read(heap) == other.text(heap)
    }

    #[inline(always)]
    pub(crate) fn compare(&self, heap: &Heap, other: &Str) -> Ordering {
        let (a, b) = (self.text(heap), other.text(heap));
        heap.note_work(a.len().min(b.len()));
        a.cmp(b)
    }

    #[inline]
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// The byte at which a character starts. An index past the last gives the end of the text.
    #[inline(always)]
    pub(crate) fn offset(&self, heap: &Heap, index: usize) -> usize {
        let is_ascii = self.text(heap).len() == self.length;
        if is_ascii { index.min(self.length) } else { self.search_for_offset(heap, index) }
    }

    fn search_for_offset(&self, heap: &Heap, index: usize) -> usize {
        let text = self.text(heap);
        let starts = |from: usize| text[from..].char_indices().map(move |(start, _)| from + start);
        let found = match index {
            _ if index >= self.length => None,
            ..STRIDE => starts(0).nth(index),
            _ if self.length - index <= STRIDE => starts(0).nth_back(self.length - index - 1),
            _ => starts(self.milestones(heap)[index / STRIDE]).nth(index % STRIDE),
        };
        found.unwrap_or(text.len())
    }

    /// The index of the character that starts at a byte: the reverse of [`Str::offset`].
    pub(crate) fn index_at(&self, heap: &Heap, byte: usize) -> usize {
        let text = self.text(heap);
        if text.len() == self.length {
            return byte;
        }
        let passed = self.milestones(heap).partition_point(|&start| start <= byte) - 1;
        passed * STRIDE + text[self.milestones(heap)[passed]..byte].chars().count()
    }

    fn milestones(&self, heap: &Heap) -> &[usize] {
        let starts =
            || self.read(heap).char_indices().map(|(start, _)| start).step_by(STRIDE).collect();
        self.milestones.get_or_init(starts)
    }

    #[inline(always)]
    pub(crate) fn char_at(&self, heap: &Heap, index: usize) -> Option<char> {
        match self.text(heap) {
            ascii if ascii.len() == self.length => {
                ascii.as_bytes().get(index).map(|&byte| byte.into())
            }
            text => text[self.search_for_offset(heap, index)..].chars().next(),
        }
    }

    #[inline(always)]
    pub(crate) fn hash(&self, heap: &Heap) -> i64 {
        if self.hash.get() == NOT_HASHED { self.first_hash(heap) } else { self.hash.get() }
    }

    #[inline(never)]
    fn first_hash(&self, heap: &Heap) -> i64 {
        let hash = super::hash::hash(self.read(heap).as_bytes());
        self.hash.set(never_minus_one(hash as i64));
        self.hash.get()
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        if let Bytes::Prefix { buffer, .. } = self.bytes {
            tracer.mark(Value::Object(buffer));
        }
    }

    #[inline]
    pub(crate) fn owned_bytes(&self) -> usize {
        match &self.bytes {
            Bytes::Own(text) if text.is_heap_allocated() => text.capacity(),
            _ => 0,
        }
    }
}

#[cold]
fn prefix(heap: &Heap, buffer: ObjectId, length: usize) -> &str {
    let Object::Buffer(text) = &heap[buffer] else {
        unreachable!("a prefix keeps its buffer alive")
    };
    &text[..length]
}

/// Strings that are made once and used ever after.
#[derive(Default)]
pub(crate) struct SharedStrings {
    /// By code point, for ASCII.
    characters: Vec<Value>,
    /// By symbol.
    names: Vec<Value>,
    /// Where a short string is put together, so that the system's allocator is not troubled.
    scratch: String,
    /// Empty buffers that builders have finished with.
    pub(super) free_buffers: Vec<String>,
}

impl SharedStrings {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(self.characters.iter().chain(&self.names));
    }
}

/// A new string. If the program decides how long it is, `reserve` room before building `text`.
#[inline]
pub(crate) fn new_str(m: &mut Machine, text: &str) -> Value {
    match *text.as_bytes() {
        [ascii] => new_char(m, ascii.into()),
        _ => own(&mut m.heap, text.into(), count_characters(text)),
    }
}

/// As [`new_str`], for a text that is known to be ASCII.
#[inline(always)]
pub(crate) fn new_ascii(m: &mut Machine, text: CompactString) -> Value {
    match text.len() {
        1 => new_char(m, text.as_bytes()[0].into()),
        length => own(&mut m.heap, text, length),
    }
}

#[inline(always)]
fn count_characters(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

/// The decimal digits of an integer.
pub(crate) fn digits(m: &mut Machine, integer: i64) -> Value {
    if let Some(digit) = u32::try_from(integer).ok().and_then(|it| char::from_digit(it, 10)) {
        return new_char(m, digit);
    }
    let text = integer.to_compact_string();
    let length = text.len();
    own(&mut m.heap, text, length)
}

/// As [`new_str`], but a long text is not copied.
#[inline]
pub(crate) fn new_owned_str(m: &mut Machine, text: String) -> Value {
    if text.len() < SHARED_FROM {
        return new_str(m, &text);
    }
    let length = text.chars().count();
    own(&mut m.heap, text.into(), length)
}

/// The string made of some of the bytes of `string`. Unless that is short, the collector may run.
#[inline(always)]
pub(crate) fn substring(m: &mut Machine, string: Value, bytes: Range<usize>) -> Result<Value> {
    let exact = match exact_str(&m.heap, string) {
        Some(whole) if whole.length < BYTES_PER_STEP => string,
        _ => m.reserve(bytes.len()).map(|()| plain(m, string))?,
    };
    part_of(m, exact, bytes).ok_or_else(|| errors::wrong_receiver(m, string))
}

/// The fast path of a slice, given as positions of characters.
pub(crate) fn quick_substring(m: &mut Machine, string: Value, part: Range<usize>) -> Option<Value> {
    let whole = exact_str(&m.heap, string).filter(|_| part.len() <= QUICK_BYTES)?;
    let bytes = whole.offset(&m.heap, part.start)..whole.offset(&m.heap, part.end);
    part_of(m, string, bytes)
}

fn part_of(m: &mut Machine, string: Value, bytes: Range<usize>) -> Option<Value> {
    let whole = exact_str(&m.heap, string)?;
    let text = whole.text(&m.heap);
    let part = text.get(bytes).unwrap_or_default();
    if let [ascii] = *part.as_bytes() {
        return Some(new_char(m, ascii.into()));
    } else if part.len() == text.len() {
        return Some(string);
    }
    let length = if text.len() == whole.length { part.len() } else { part.chars().count() };
    let part = part.into();
    Some(own(&mut m.heap, part, length))
}

#[inline(always)]
fn from_scratch(m: &mut Machine, length: usize) -> Value {
    match *m.language.strings.scratch.as_bytes() {
        [ascii] => new_char(m, ascii.into()),
        _ => own(&mut m.heap, m.language.strings.scratch.as_str().into(), length),
    }
}

/// As `push_str`, but what is empty or one character spares a call of `memcpy`.
#[inline(always)]
pub(super) fn push_text(to: &mut String, text: &str) {
    match *text.as_bytes() {
        [] => {}
        [ascii @ ..0x80] => to.push(ascii.into()),
        _ => to.push_str(text),
    }
}

#[inline(always)]
fn own(heap: &mut Heap, text: CompactString, length: usize) -> Value {
    heap.note_work(length);
    heap.alloc(Object::Str(Str::new(Bytes::Own(text), length)))
}

#[inline(always)]
pub(crate) fn new_char(m: &mut Machine, character: char) -> Value {
    let shared = m.language.strings.characters.get(character as usize).copied();
    shared.unwrap_or_else(|| make_char(m, character))
}

#[inline(never)]
fn make_char(m: &mut Machine, character: char) -> Value {
    let make = |heap: &mut Heap, character: char| own(heap, [character].iter().collect(), 1);
    if m.language.strings.characters.is_empty() {
        m.language.strings.characters =
            ('\0'..='\x7f').map(|ascii| make(&mut m.heap, ascii)).collect();
    }
    let shared = m.language.strings.characters.get(character as usize).copied();
    shared.unwrap_or_else(|| make(&mut m.heap, character))
}

/// A name as a string. It is the same string each time.
pub(crate) fn symbol_str(m: &mut Machine, symbol: Symbol) -> Value {
    let names = &mut m.language.strings.names;
    if names.len() <= symbol.index() {
        names.resize(symbol.index() + 1, Value::Nothing);
    }
    if names[symbol.index()] == Value::Nothing {
        m.language.strings.names[symbol.index()] = new_str(m, &m.symbols.spelling(symbol));
    }
    m.language.strings.names[symbol.index()]
}

/// The name that a string spells.
pub(crate) fn symbol_of(m: &mut Machine, string: Value) -> Option<Symbol> {
    let text = as_str(m, string)?.read(&m.heap);
    Some(m.symbols.find(text).unwrap_or_else(|| {
        let text = text_of(m, string).unwrap_or_default().to_owned();
        m.symbols.intern(&text)
    }))
}

#[inline(always)]
pub(crate) fn as_str(m: &Machine, value: Value) -> Option<&Str> {
    exact_str(&m.heap, value).or_else(|| wrapped_str(m, value))
}

#[cold]
fn wrapped_str(m: &Machine, value: Value) -> Option<&Str> {
    exact_str(&m.heap, plain(m, value))
}

#[inline(always)]
pub(crate) fn text_of(m: &Machine, value: Value) -> Option<&str> {
    Some(as_str(m, value)?.text(&m.heap))
}

/// As [`text_of`], for a caller that may go through all of the text and take no steps for that.
#[inline(always)]
pub(crate) fn read_text(m: &Machine, value: Value) -> Option<&str> {
    Some(as_str(m, value)?.read(&m.heap))
}

#[inline(always)]
pub(crate) fn exact_str(heap: &Heap, value: Value) -> Option<&Str> {
    if let Object::Str(string) = heap.object(value)? { Some(string) } else { None }
}

/// `a + b`, or `None` if either is not a string.
pub(crate) fn concat(m: &mut Machine, a: Value, b: Value) -> Result<Option<Value>> {
    let (a, b) = (plain(m, a), plain(m, b));
    let Some((left, right)) = exact_str(&m.heap, a).zip(exact_str(&m.heap, b)) else {
        return Ok(None);
    };
    let is_extended = buffer_ending_with(&m.heap, left).is_some();
    let copied = if is_extended { 0 } else { left.text(&m.heap).len() };
    m.reserve(copied + right.text(&m.heap).len())?;
    Ok(concat_within(m, a, b, usize::MAX))
}

/// The fast path of [`concat`].
#[inline(always)]
pub(crate) fn quick_concat(m: &mut Machine, a: Value, b: Value) -> Option<Value> {
    concat_within(m, a, b, QUICK_BYTES)
}

/// The fast path of an f-string: its parts, one after another.
pub(crate) fn quick_join(m: &mut Machine, parts: &[Value]) -> Option<Value> {
    let length = join_in_scratch(&m.heap, &mut m.language.strings.scratch, None, parts)?;
    Some(from_scratch(m, length))
}

/// The fast path of `separator.join(parts)`.
pub(super) fn quick_join_with(m: &mut Machine, separator: Value, parts: Value) -> Option<Value> {
    let separator = Some(exact_str(&m.heap, separator)?);
    let parts = fast_paths::items(&m.heap, parts).filter(|parts| parts.len() <= QUICK_ITEMS)?;
    let length = join_in_scratch(&m.heap, &mut m.language.strings.scratch, separator, parts)?;
    Some(from_scratch(m, length))
}

/// Gives the number of characters, unless the text would be long.
#[inline(always)]
fn join_in_scratch(
    heap: &Heap,
    scratch: &mut String,
    separator: Option<&Str>,
    parts: &[Value],
) -> Option<usize> {
    scratch.clear();
    let (mut length, mut gap) = (0, ("", 0));
    let later_gap = separator.map_or(gap, |separator| (separator.text(heap), separator.length));
    for &part in parts {
        let part = exact_str(heap, part)?;
        let text = part.text(heap);
        if scratch.len() + gap.0.len() + text.len() > QUICK_BYTES {
            return None;
        }
        push_text(scratch, gap.0);
        push_text(scratch, text);
        (length, gap) = (length + gap.1 + part.length, later_gap);
    }
    Some(length)
}

#[inline(always)]
fn buffer_ending_with(heap: &Heap, string: &Str) -> Option<ObjectId> {
    let Bytes::Prefix { buffer, length } = string.bytes else { return None };
    matches!(&heap[buffer], Object::Buffer(text) if text.len() == length).then_some(buffer)
}

/// `a + b`, if that copies no more than so many bytes.
#[inline(never)]
fn concat_within(m: &mut Machine, a: Value, b: Value, most: usize) -> Option<Value> {
    let (heap, scratch) = (&mut m.heap, &mut m.language.strings.scratch);
    let (a, b) = (exact_str(heap, a)?, exact_str(heap, b)?);
    let (right, characters) = (b.text(heap), a.length + b.length);
    let (buffer, length) = match buffer_ending_with(heap, a) {
        Some(buffer) if right.len() <= most => {
            let addition = CompactString::from(right);
            heap.count(addition.len());
            let Object::Buffer(text) = &mut heap[buffer] else { return None };
            push_text(text, &addition);
            (buffer, text.len())
        }
        _ => {
            let left = a.text(heap);
            let length = Some(left.len() + right.len()).filter(|&length| length <= most)?;
            if length < SHARED_FROM {
                scratch.clear();
                push_text(scratch, left);
                push_text(scratch, right);
                return Some(own(heap, scratch.as_str().into(), characters));
            }
            (heap.alloc_id(Object::Buffer([left, right].concat())), length)
        }
    };
    Some(heap.alloc(Object::Str(Str::new(Bytes::Prefix { buffer, length }, characters))))
}
