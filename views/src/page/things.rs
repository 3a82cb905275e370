//! The changes to the picture as one list of numbers, which `script/pictures.js` reads.
//!
//! A thing is a list: its shape, its title, what its shape needs, and then its slots. A change is a
//! splice of that list, so an assignment takes five numbers however large its frame is.

use std::collections::HashMap;

use super::data::{NONE, Texts};
use crate::picture::{Frame, Id, Slot, State, Thing};
use crate::recording::Change;

/// Each change is the thing's id, how many numbers stay at the front and at the back, how many come
/// between them, and those. A thing with no numbers has left the picture.
pub(super) fn splices<'a>(changes: &'a [Change], texts: &mut Texts<'a>) -> Vec<i64> {
    let mut latest: HashMap<Id, Vec<i64>> = HashMap::new();
    let mut splices = Vec::new();
    for Change { id, thing } in changes {
        let old = latest.remove(id).unwrap_or_default();
        let new = thing.as_ref().map_or_else(Vec::new, |thing| numbers(thing, texts));
        let front = matching(old.iter(), new.iter());
        let back = matching(old[front..].iter().rev(), new[front..].iter().rev());
        let between = &new[front..new.len() - back];
        splices.extend([id_number(*id), front as i64, back as i64, between.len() as i64]);
        splices.extend(between);
        latest.insert(*id, new);
    }
    splices
}

fn matching<T: PartialEq>(old: impl Iterator<Item = T>, new: impl Iterator<Item = T>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).count()
}

/// Ids and slots each have four variants, which the remainder tells apart.
fn tagged(variant: i64, number: i64) -> i64 {
    number * 4 + variant
}

pub(super) fn id_number(id: Id) -> i64 {
    match id {
        Id::Global => tagged(0, 0),
        Id::Module(number) => tagged(1, number.into()),
        Id::Frame(number) => tagged(2, number.into()),
        Id::Object(number) => tagged(3, number.into()),
    }
}

fn text_number<'a>(text: &'a str, texts: &mut Texts<'a>) -> i64 {
    tagged(0, texts.index(text))
}

fn slot_number<'a>(slot: &'a Slot, texts: &mut Texts<'a>) -> i64 {
    match slot {
        Slot::Text(text) => text_number(text, texts),
        Slot::Nil => tagged(1, 0),
        Slot::Arrow(id) => tagged(2, id_number(*id)),
        Slot::Elided(text) => tagged(3, texts.index(text)),
    }
}

fn numbers<'a>(thing: &'a Thing, texts: &mut Texts<'a>) -> Vec<i64> {
    let mut start = |shape, title| vec![texts.index(shape), texts.index(title)];
    let mut numbers;
    match thing {
        Thing::Frame(Frame { title, parent, state, bindings, more, result }) => {
            numbers = start("frame", title);
            numbers.extend([
                parent.map_or(NONE, id_number),
                texts.index(state_name(*state)),
                result.as_ref().map_or(NONE, |slot| slot_number(slot, texts)),
                *more as i64,
            ]);
            numbers.extend(named_slots(bindings, texts));
        }
        Thing::Procedure { heading, body, frame } => {
            numbers = start("procedure", heading);
            numbers.extend([id_number(*frame), texts.index(body)]);
        }
        Thing::Pair { car, cdr } => {
            numbers = start("pair", "");
            numbers.extend([car, cdr].map(|slot| slot_number(slot, texts)));
        }
        Thing::Row { title, items, is_numbered, more } => {
            numbers = start("row", title);
            numbers.extend([i64::from(*is_numbered), *more as i64]);
            numbers.extend(items.iter().map(|slot| slot_number(slot, texts)));
        }
        Thing::Table { title, entries, more } => {
            numbers = start("table", title);
            numbers.push(*more as i64);
            let slots = entries.iter().flat_map(|(key, value)| [key, value]);
            numbers.extend(slots.map(|slot| slot_number(slot, texts)));
        }
        Thing::Record { title, fields, more } => {
            numbers = start("record", title);
            numbers.push(*more as i64);
            numbers.extend(named_slots(fields, texts));
        }
    }
    numbers
}

fn named_slots<'a>(
    slots: &'a [(String, Slot)],
    texts: &mut Texts<'a>,
) -> impl Iterator<Item = i64> {
    slots.iter().flat_map(|(name, slot)| [text_number(name, texts), slot_number(slot, texts)])
}

fn state_name(state: State) -> &'static str {
    match state {
        State::Active => "active",
        State::Paused => "paused",
        State::Finished => "finished",
    }
}
