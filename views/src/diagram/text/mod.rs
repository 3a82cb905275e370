//! A picture as text for a terminal.
//!
//! An object is written out where it is first met. If several arrows lead to it, it gets a label
//! such as `#1`, and the others are written `→ #1`. So is one that is nested too deeply to fit,
//! which is written out after the frames.

mod pairs;
mod sheet;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::iter::successors;

use unicode_width::UnicodeWidthStr;

use super::parts::{self, Key};
use crate::picture::{Id, Picture, Slot, Thing};

/// The last column of 80 stays empty, because some terminals wrap as soon as it is filled.
const WIDTH: usize = 79;
const INDENT: &str = "    ";

/// Every frame, and all that they hold.
pub fn text(picture: &Picture) -> String {
    let mut writer = Writer::new(picture, picture.things.values().flat_map(parts::slots));
    let mut lines: Vec<_> = picture.frames().flat_map(|(id, _)| writer.frame(id)).collect();
    lines.extend(writer.postponed());
    for &id in picture.things.keys() {
        if writer.is_new(id) {
            lines.extend(writer.object("", id, WIDTH));
            lines.extend(writer.postponed());
        }
    }
    lines.extend(parts::frames_left_out(picture).map(|note| format!("({note})")));
    join(&lines)
}

/// One value and all that it reaches, short of a global frame.
pub(crate) fn value(picture: &Picture, slot: &Slot) -> String {
    let reached = reached_from(picture, slot);
    let slots = reached.iter().flat_map(|id| parts::slots(&picture.things[id]));
    let mut writer = Writer::new(picture, slots.chain([slot]));
    let mut lines = writer.entry("", slot, WIDTH);
    for &id in reached.iter().filter(|id| matches!(id, Id::Frame(_))) {
        lines.extend(writer.frame(id));
    }
    lines.extend(writer.postponed());
    join(&lines)
}

fn reached_from(picture: &Picture, slot: &Slot) -> BTreeSet<Id> {
    let mut reached = BTreeSet::new();
    let mut waiting = Vec::from_iter(parts::target(slot));
    while let Some(id) = waiting.pop() {
        if matches!(id, Id::Frame(_) | Id::Object(_)) && reached.insert(id) {
            let thing = &picture.things[&id];
            waiting.extend(parts::slots(thing).filter_map(parts::target));
            waiting.extend(parts::parent(thing));
        }
    }
    reached
}

fn join(lines: &[String]) -> String {
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// Its methods give lines of at most `room` columns. Each level of nesting has less room than the
/// last, which bounds the recursion.
struct Writer<'a> {
    picture: &'a Picture,
    shared: BTreeSet<Id>,
    labels: BTreeMap<Id, usize>,
    /// The objects that have been written out or postponed.
    met: BTreeSet<Id>,
    postponed: VecDeque<Id>,
}

impl<'a> Writer<'a> {
    fn new(picture: &'a Picture, slots: impl Iterator<Item = &'a Slot>) -> Self {
        let mut seen = BTreeSet::new();
        let shared = slots.filter_map(parts::target).filter(|&id| !seen.insert(id)).collect();
        let (labels, met, postponed) = Default::default();
        Writer { picture, shared, labels, met, postponed }
    }

    fn thing(&self, id: Id) -> &'a Thing {
        &self.picture.things[&id]
    }

    fn is_new(&self, id: Id) -> bool {
        matches!(id, Id::Object(_)) && !self.met.contains(&id)
    }

    fn new_target(&self, slot: &Slot) -> Option<Id> {
        parts::target(slot).filter(|&id| self.is_new(id))
    }

    /// What arrows call a thing. An object that is new is postponed.
    fn name(&mut self, id: Id) -> String {
        if !matches!(id, Id::Object(_)) {
            return id.to_string();
        }
        if self.met.insert(id) {
            self.postponed.push_back(id);
        }
        let next = self.labels.len() + 1;
        format!("#{}", self.labels.entry(id).or_insert(next))
    }

    /// Notes that an object is being written out, and gives its label if it needs one.
    fn meet(&mut self, id: Id) -> Option<String> {
        self.met.insert(id);
        (self.shared.contains(&id) || self.labels.contains_key(&id)).then(|| self.name(id))
    }

    fn postponed(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        while let Some(id) = self.postponed.pop_front() {
            lines.extend(self.object(if lines.is_empty() { "where " } else { "and " }, id, WIDTH));
        }
        lines
    }

    fn frame(&mut self, id: Id) -> Vec<String> {
        let thing = self.thing(id);
        let mut heading = vec![parts::title(id, thing)];
        let caption = parts::caption(self.picture, id, thing);
        if !caption.is_empty() {
            heading.push(format!("({caption})"));
        }
        let mut lines = fill("", &heading, WIDTH);
        lines.extend(self.entries(thing, "  ", WIDTH));
        lines
    }

    /// A line or more for each part of a thing.
    fn entries(&mut self, thing: &Thing, indent: &str, room: usize) -> Vec<String> {
        let mut lines = Vec::new();
        for (key, slot) in parts::entries(thing) {
            let lead = match key {
                Key::Name(name) => format!("{name} = "),
                Key::Index(index) => format!("{index}: "),
                Key::Value(key) => format!("{}: ", self.brief(key)),
                Key::Result => format!("{} ", parts::RESULT),
                Key::None => "- ".to_owned(),
            };
            lines.extend(self.entry(&lead, slot, room.saturating_sub(indent.len())));
        }
        lines.extend(parts::more(thing));
        indented(indent, lines)
    }

    /// A slot, after the words that `lead` up to it.
    fn entry(&mut self, lead: &str, slot: &Slot, room: usize) -> Vec<String> {
        match self.new_target(slot) {
            Some(id) if self.least_room(id) <= room => self.object(lead, id, room),
            _ => fill(lead, &[self.brief(slot)], room),
        }
    }

    /// The room that an object must have. A chain of pairs needs that of its widest.
    fn least_room(&self, first: Id) -> usize {
        let rest = |thing: &&Thing| match thing {
            Thing::Pair { cdr, .. } => self.new_target(cdr).map(|id| self.thing(id)),
            _ => None,
        };
        let chain = successors(Some(self.thing(first)), rest).take(self.picture.things.len());
        chain.map(room_alone).max().unwrap_or(0)
    }

    /// A slot in a few words.
    fn brief(&mut self, slot: &Slot) -> String {
        match slot {
            Slot::Text(text) => text.clone(),
            Slot::Nil => parts::NIL.to_owned(),
            Slot::Arrow(id) => format!("→ {}", self.name(*id)),
            Slot::Elided(what) => parts::elided(what),
        }
    }

    fn object(&mut self, lead: &str, id: Id, room: usize) -> Vec<String> {
        let thing = self.thing(id);
        if let Thing::Pair { .. } = thing {
            return self.pairs(lead, id, room);
        }
        let title = parts::title(id, thing);
        let mut phrases = Vec::from_iter(self.meet(id));
        let mut below = Vec::new();
        match thing {
            Thing::Procedure { body, .. } => {
                let caption = parts::caption(self.picture, id, thing);
                phrases.extend(["procedure".to_owned(), title, format!("[{caption}]")]);
                phrases.extend((!body.is_empty()).then(|| body.clone()));
            }
            Thing::Row { items, .. } if items.iter().all(|it| self.new_target(it).is_none()) => {
                let mut cells: Vec<_> = items.iter().map(|item| self.brief(item)).collect();
                cells.extend(parts::more(thing));
                phrases.push(title);
                phrases.extend(bracketed(&cells));
            }
            Thing::Table { entries, more: 0, .. } if entries.is_empty() => {
                phrases.extend([title, "(empty)".to_owned()])
            }
            _ => {
                phrases.push(title);
                below = self.entries(thing, INDENT, room);
            }
        }
        [fill(lead, &phrases, room), below].concat()
    }
}

/// The room in which a thing can be written out, if what it points at is postponed.
fn room_alone(thing: &Thing) -> usize {
    const PUNCTUATION: usize = 2 * INDENT.len() + 4;
    let slot_width = |slot: &Slot| match slot {
        Slot::Text(text) => text.width(),
        Slot::Elided(what) => parts::elided(what).width(),
        Slot::Nil | Slot::Arrow(_) => "→ #100".width(),
    };
    let key_width = |(key, _)| if let Key::Name(name) = key { name.width() } else { 0 };
    let widest = match thing {
        Thing::Pair { car, cdr } => slot_width(car) + slot_width(cdr),
        Thing::Procedure { heading, body, .. } => heading.width().max(body.width()),
        _ => parts::slots(thing)
            .map(slot_width)
            .chain(parts::entries(thing).into_iter().map(key_width))
            .chain(parts::more(thing).map(|more| more.width()))
            .fold(parts::title(Id::Global, thing).width(), usize::max),
    };
    widest + PUNCTUATION
}

/// The phrases of `[1, 2, 3]`.
fn bracketed(cells: &[String]) -> Vec<String> {
    let phrase = |(index, cell)| {
        let open = if index == 0 { "[" } else { "" };
        let close = if index + 1 == cells.len() { "]" } else { "," };
        format!("{open}{cell}{close}")
    };
    match cells {
        [] => vec!["[]".to_owned()],
        _ => cells.iter().enumerate().map(phrase).collect(),
    }
}

/// Sets phrases after `lead`, going on to indented lines when one is full.
fn fill(lead: &str, phrases: &[String], room: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = lead.to_owned();
    for phrase in phrases {
        if !line.is_empty() && line.width() + phrase.width() > room {
            lines.push(line.trim_end().to_owned());
            line = INDENT.to_owned();
        }
        line.extend([phrase, " "]);
    }
    lines.push(line.trim_end().to_owned());
    lines
}

fn indented(indent: &str, lines: Vec<String>) -> Vec<String> {
    lines.into_iter().map(|line| format!("{indent}{line}")).collect()
}
