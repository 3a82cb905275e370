//! The parts of a thing and the words for them, which are the same in every format.

use std::collections::BTreeMap;

use evalapply_shared::wording::count;

use crate::picture::{Frame, Id, Picture, Slot, State, Thing};

/// What one part of a thing is known by.
#[derive(Clone, Copy)]
pub(super) enum Key<'a> {
    Name(&'a str),
    Index(usize),
    /// A table's key, which is a value too.
    Value(&'a Slot),
    /// What a frame's call returned.
    Result,
    None,
}

pub(super) const RESULT: &str = "returned";
pub(super) const NIL: &str = "()";

pub(super) fn entries(thing: &Thing) -> Vec<(Key<'_>, &Slot)> {
    fn named((name, slot): &(String, Slot)) -> (Key<'_>, &Slot) {
        (Key::Name(name), slot)
    }
    match thing {
        Thing::Frame(Frame { bindings, result, .. }) => {
            let result = result.iter().map(|slot| (Key::Result, slot));
            bindings.iter().map(named).chain(result).collect()
        }
        Thing::Procedure { .. } => Vec::new(),
        Thing::Pair { car, cdr } => vec![(Key::None, car), (Key::None, cdr)],
        Thing::Row { items, is_numbered, .. } => {
            let key = |index| if *is_numbered { Key::Index(index) } else { Key::None };
            items.iter().enumerate().map(|(index, item)| (key(index), item)).collect()
        }
        Thing::Table { entries, .. } => {
            entries.iter().map(|(key, slot)| (Key::Value(key), slot)).collect()
        }
        Thing::Record { fields, .. } => fields.iter().map(named).collect(),
    }
}

/// Every slot of a thing, a table's keys included.
pub(super) fn slots(thing: &Thing) -> impl Iterator<Item = &Slot> {
    entries(thing).into_iter().flat_map(|(key, slot)| match key {
        Key::Value(key) => vec![key, slot],
        _ => vec![slot],
    })
}

pub(super) fn target(slot: &Slot) -> Option<Id> {
    match slot {
        Slot::Arrow(id) => Some(*id),
        _ => None,
    }
}

/// The frame that a frame extends, or that a procedure's calls will extend.
pub(super) fn parent(thing: &Thing) -> Option<Id> {
    match thing {
        Thing::Frame(frame) => frame.parent,
        Thing::Procedure { frame, .. } => Some(*frame),
        _ => None,
    }
}

/// What each thing is called, with the objects numbered afresh from 1.
pub(super) fn names(picture: &Picture) -> BTreeMap<Id, String> {
    let frames = picture.frames().map(|(id, _)| (id, id.to_string()));
    let objects = picture.things.keys().filter(|id| matches!(id, Id::Object(_)));
    frames.chain(objects.zip(1..).map(|(&id, number)| (id, format!("object {number}")))).collect()
}

pub(super) fn title(id: Id, thing: &Thing) -> String {
    match thing {
        Thing::Frame(frame) => format!("{id} {}", frame.title).trim_end().to_owned(),
        Thing::Procedure { heading, .. } => heading.clone(),
        Thing::Pair { .. } => "pair".to_owned(),
        Thing::Row { title, .. } | Thing::Table { title, .. } | Thing::Record { title, .. } => {
            title.clone()
        }
    }
}

/// How a frame is marked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Current,
    Open,
    Paused,
    Finished,
}

pub(super) fn standing(picture: &Picture, id: Id, frame: &Frame) -> Standing {
    match frame.state {
        _ if id == picture.current => Standing::Current,
        State::Paused => Standing::Paused,
        // A file's global frame outlasts its code.
        State::Finished if matches!(id, Id::Frame(_)) => Standing::Finished,
        State::Finished | State::Active => Standing::Open,
    }
}

/// What arrows and colours say about a thing, in words: "parent Global, finished".
pub(super) fn caption(picture: &Picture, id: Id, thing: &Thing) -> String {
    let mut notes: Vec<_> = parent(thing).iter().map(|parent| format!("parent {parent}")).collect();
    if let Thing::Frame(frame) = thing {
        match standing(picture, id, frame) {
            Standing::Current if picture.frames().count() > 1 => notes.push("current".into()),
            Standing::Paused => notes.push("paused".into()),
            Standing::Finished => notes.push("finished".into()),
            Standing::Current | Standing::Open => {}
        }
    }
    notes.join(", ")
}

pub(super) fn is_finished(picture: &Picture, id: Id) -> bool {
    matches!(&picture.things[&id], Thing::Frame(it) if standing(picture, id, it) == Standing::Finished)
}

/// What follows a thing's parts: a count of those that are not shown, or that there are none.
pub(super) fn footnote(thing: &Thing) -> Option<String> {
    let is_container = matches!(thing, Thing::Row { .. } | Thing::Table { .. });
    more(thing).or_else(|| (is_container && entries(thing).is_empty()).then(|| "empty".to_owned()))
}

/// Counts the parts of a thing that are not shown.
pub(super) fn more(thing: &Thing) -> Option<String> {
    match thing {
        Thing::Frame(Frame { more, .. })
        | Thing::Row { more, .. }
        | Thing::Table { more, .. }
        | Thing::Record { more, .. } => (*more > 0).then(|| elided(&format!("{more} more"))),
        Thing::Procedure { .. } | Thing::Pair { .. } => None,
    }
}

pub(super) fn elided(what: &str) -> String {
    format!("… {what}")
}

pub(super) fn frames_left_out(picture: &Picture) -> Option<String> {
    let number = picture.frames_left_out;
    (number > 0).then(|| format!("{} not shown", count(number, "other frame")))
}
