//! The built-in iterators, which `for` advances without calling `__next__`.
//!
//! Those over the core containers are a few words of state each. All the others, which may call
//! back into the program, are [`Stream`]s.

pub(crate) mod adapters;
mod indexed;

use std::any::Any;
use std::rc::Rc;

pub(crate) use indexed::{REVERSED, by_index};

use super::str::new_char;
use super::{dict, generator, list, set, tuple};
use crate::prelude::*;
use crate::runtime::model::call::call_special;
use crate::runtime::protocol::iteration;

#[derive(Clone)]
#[repr(u8)]
pub enum Iter {
    Range {
        next: i64,
        step: i64,
        remaining: u64,
    },
    /// Over a list or a tuple.
    Items {
        source: ObjectId,
        position: usize,
    },
    /// `end` is the position after the next item.
    ListBackwards {
        source: ObjectId,
        end: usize,
    },
    /// `offset` is in bytes.
    Characters {
        source: ObjectId,
        offset: usize,
    },
    Dict(dict::Cursor),
    Set(set::Cursor),
    /// The fast paths of `enumerate` and `zip`, over iterators of the kinds above.
    Numbered {
        source: ObjectId,
        count: i64,
    },
    Paired(ObjectId, ObjectId),
    Stream(Rc<dyn Stream>),
    Finished,
}

/// The program may reach an iterator again from inside its own `next`, and the collector may look
/// at it there too. So a stream is only ever shared, and keeps what changes in `Cell`s.
pub trait Stream: Any {
    /// It may end by giving `None`, or by passing on a `StopIteration`.
    fn next(&self, m: &mut Machine) -> Result<Option<Value>>;

    fn trace(&self, tracer: &mut Tracer);

    fn owned_bytes(&self) -> usize {
        0
    }
}

impl Iter {
    /// Whether it neither calls back nor draws on another iterator.
    #[inline]
    pub(crate) fn stands_alone(&self) -> bool {
        !matches!(self, Iter::Stream(_) | Iter::Numbered { .. } | Iter::Paired(..))
    }

    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        match self {
            Iter::Items { source, .. }
            | Iter::ListBackwards { source, .. }
            | Iter::Numbered { source, .. }
            | Iter::Characters { source, .. } => tracer.mark(Value::Object(*source)),
            &Iter::Paired(first, second) => tracer.mark_all(&[first, second].map(Value::Object)),
            Iter::Dict(cursor) => cursor.trace(tracer),
            Iter::Set(cursor) => cursor.trace(tracer),
            Iter::Stream(stream) => stream.trace(tracer),
            Iter::Range { .. } | Iter::Finished => {}
        }
    }

    #[inline(always)]
    pub(crate) fn owned_bytes(&self) -> usize {
        if let Iter::Stream(stream) = self {
            size_of_val(&**stream) + stream.owned_bytes()
        } else {
            0
        }
    }
}

pub(crate) static METHODS: &[Primitive] = &[
    Primitive::new("__iter__", 1..=1, "iter(a)", |_, args| Ok(args[0])),
    Primitive::new("__next__", 1..=1, "next(a)", |m, args| match plain(m, args[0]) {
        this @ Value::Object(id) if matches!(m.heap[id], Object::Iterator { .. }) => {
            call_next(m, this)?.ok_or_else(|| errors::STOP_ITERATION.error(""))
        }
        _ => Err(errors::wrong_receiver(m, args[0])),
    }),
];

/// The type of an iterator that only its container can make.
pub(crate) const fn iterator_type(name: &'static str) -> TypeSpec {
    static TABLES: &[&[Primitive]] = &[METHODS];
    TypeSpec { methods: TABLES, ..TypeSpec::named(name) }
}

/// The type of an iterator that a program makes by calling the type, as it does `zip`.
pub(crate) const fn callable_type(name: &'static str, constructor: &'static Primitive) -> TypeSpec {
    TypeSpec { constructor: Some(constructor), allows_subclasses: true, ..iterator_type(name) }
}

static LIST_ITERATOR: TypeSpec = iterator_type("list_iterator");
static LIST_REVERSE_ITERATOR: TypeSpec = iterator_type("list_reverseiterator");
static TUPLE_ITERATOR: TypeSpec = iterator_type("tuple_iterator");
static STR_ITERATOR: TypeSpec = iterator_type("str_iterator");
static ASCII_ITERATOR: TypeSpec = iterator_type("str_ascii_iterator");

#[inline(always)]
pub(crate) fn new_iterator(m: &mut Machine, spec: &'static TypeSpec, state: Iter) -> Value {
    let class = spec.class(m);
    m.heap.alloc(Object::Iterator { class, state })
}

pub(crate) fn new_stream(m: &mut Machine, spec: &'static TypeSpec, stream: impl Stream) -> Value {
    new_iterator(m, spec, Iter::Stream(Rc::new(stream)))
}

/// For a method of an iterator's type: its receiver's stream.
pub(crate) fn stream_of<T: Stream>(m: &Machine, receiver: Value) -> Result<Rc<T>> {
    let stream = match m.heap.object(plain(m, receiver)) {
        Some(Object::Iterator { state: Iter::Stream(stream), .. }) => {
            (Rc::clone(stream) as Rc<dyn Any>).downcast().ok()
        }
        _ => None,
    };
    stream.ok_or_else(|| errors::wrong_receiver(m, receiver))
}

pub(crate) fn over_list(m: &mut Machine, list: Value) -> Result<Value> {
    list::items(m, list)?;
    Ok(over(m, &LIST_ITERATOR, list, |source| Iter::Items { source, position: 0 }))
}

pub(super) fn over_list_backwards(m: &mut Machine, list: Value) -> Result<Value> {
    let end = list::items(m, list)?.len();
    Ok(over(m, &LIST_REVERSE_ITERATOR, list, |source| Iter::ListBackwards { source, end }))
}

pub(crate) fn over_tuple(m: &mut Machine, tuple: Value) -> Result<Value> {
    tuple::items(m, tuple)?;
    Ok(over(m, &TUPLE_ITERATOR, tuple, |source| Iter::Items { source, position: 0 }))
}

pub(crate) fn over_str(m: &mut Machine, string: Value) -> Value {
    let is_ascii = super::str::as_str(m, string)
        .is_some_and(|string| string.length() == string.text(&m.heap).len());
    let spec = if is_ascii { &ASCII_ITERATOR } else { &STR_ITERATOR };
    over(m, spec, string, |source| Iter::Characters { source, offset: 0 })
}

#[inline]
fn over(
    m: &mut Machine,
    spec: &'static TypeSpec,
    container: Value,
    start: impl FnOnce(ObjectId) -> Iter,
) -> Value {
    let state =
        if let Value::Object(id) = plain(m, container) { start(id) } else { Iter::Finished };
    new_iterator(m, spec, state)
}

/// The next item of the `Object::Iterator` at `id`. Every turn of a `for` loop comes through here,
/// so only the commonest cases are inlined.
#[inline(always)]
pub(crate) fn advance(m: &mut Machine, id: ObjectId) -> Result<Option<Value>> {
    let Object::Iterator { state, .. } = &mut m.heap[id] else { return Ok(None) };
    match state {
        Iter::Range { remaining: 0, .. } => Ok(None),
        Iter::Range { next, step, remaining } => {
            let item = *next;
            (*next, *remaining) = (item.wrapping_add(*step), *remaining - 1);
            Ok(Some(Value::Int(item)))
        }
        Iter::Items { source, position } => {
            let (source, position) = (*source, std::mem::replace(position, *position + 1));
            match &m.heap[source] {
                Object::List(items) if position < items.len() => Ok(Some(items[position])),
                _ => Ok(tuple_item_or_finish(m, id, source, position)),
            }
        }
        &mut Iter::Characters { source, offset } => Ok(next_character(m, id, source, offset)),
        &mut Iter::Numbered { source, count } => next_numbered(m, id, source, count),
        &mut Iter::Paired(first, second) => next_pair(m, first, second),
        _ => advance_otherwise(m, id),
    }
}

/// As [`advance`], for an iterator that runs none of the program's code. The end is `Unbound`.
#[inline(always)]
pub(crate) fn quick_advance(m: &mut Machine, id: ObjectId) -> Option<Value> {
    match m.heap[id] {
        Object::Iterator { state: Iter::Stream(_), .. } => None,
        Object::Iterator { .. } => Some(advance(m, id).ok()?.unwrap_or(Value::Unbound)),
        _ => None,
    }
}

#[inline(never)]
fn next_numbered(
    m: &mut Machine,
    id: ObjectId,
    source: ObjectId,
    count: i64,
) -> Result<Option<Value>> {
    let Some(item) = advance(m, source)? else { return Ok(None) };
    if let Object::Iterator { state: Iter::Numbered { count, .. }, .. } = &mut m.heap[id] {
        *count += 1;
    }
    Ok(Some(tuple::new_tuple(m, &[Value::Int(count), item])))
}

#[inline(never)]
fn next_pair(m: &mut Machine, first: ObjectId, second: ObjectId) -> Result<Option<Value>> {
    let Some(first) = advance(m, first)? else { return Ok(None) };
    Ok(advance(m, second)?.map(|second| tuple::new_tuple(m, &[first, second])))
}

#[inline(never)]
fn tuple_item_or_finish(
    m: &mut Machine,
    id: ObjectId,
    source: ObjectId,
    position: usize,
) -> Option<Value> {
    match &m.heap[source] {
        Object::Tuple(items) if position < items.len() => Some(items[position]),
        _ => {
            set_state(m, id, Iter::Finished);
            None
        }
    }
}

#[inline(never)]
fn advance_otherwise(m: &mut Machine, id: ObjectId) -> Result<Option<Value>> {
    let Object::Iterator { state, .. } = &m.heap[id] else { return Ok(None) };
    let turn = match *state {
        Iter::Stream(_) => return advance_stream(m, id),
        Iter::ListBackwards { source, end } => previous_item(m, source, end),
        Iter::Dict(cursor) => cursor.next(m)?.map(|(item, cursor)| (item, Iter::Dict(cursor))),
        Iter::Set(cursor) => cursor.next(m)?.map(|(item, cursor)| (item, Iter::Set(cursor))),
        _ => None,
    };
    let (item, state) = turn.unzip();
    set_state(m, id, state.unwrap_or(Iter::Finished));
    Ok(item)
}

fn advance_stream(m: &mut Machine, id: ObjectId) -> Result<Option<Value>> {
    match call_next(m, Value::Object(id)) {
        Err(error) if errors::is(m, &error, errors::STOP_ITERATION) => Ok(None),
        item => item,
    }
}

/// As [`iteration::next`], but the item is pinned, and a `StopIteration` that the program raises
/// comes through as it is, with whatever value it carries.
pub(crate) fn call_next(m: &mut Machine, iterator: Value) -> Result<Option<Value>> {
    let item = match m.heap.object(iterator) {
        Some(Object::Iterator { state: Iter::Stream(stream), .. }) => {
            let stream = Rc::clone(stream);
            m.heap.keep(iterator);
            m.nested(|m| stream.next(m))?
        }
        Some(Object::Iterator { .. }) => iteration::next(m, iterator)?,
        None if let Value::Generator(id) = iterator => generator::wait_for_next(m, id)?,
        _ => match call_special(m, iterator, names::NEXT, &[])? {
            // The ordinary way words the refusal.
            None => iteration::next(m, iterator)?,
            item => item,
        },
    };
    Ok(item.map(|item| m.heap.keep(item)))
}

fn previous_item(m: &Machine, source: ObjectId, end: usize) -> Option<(Value, Iter)> {
    let (Object::List(items), end) = (&m.heap[source], end.checked_sub(1)?) else { return None };
    Some((*items.get(end)?, Iter::ListBackwards { source, end }))
}

#[inline(never)]
fn next_character(m: &mut Machine, id: ObjectId, source: ObjectId, offset: usize) -> Option<Value> {
    let character = text_of(m, Value::Object(source))?.get(offset..)?.chars().next()?;
    if let Object::Iterator { state: Iter::Characters { offset, .. }, .. } = &mut m.heap[id] {
        *offset += character.len_utf8();
    }
    Some(new_char(m, character))
}

#[inline]
fn set_state(m: &mut Machine, id: ObjectId, new: Iter) {
    if let Object::Iterator { state, .. } = &mut m.heap[id] {
        *state = new;
    }
}
