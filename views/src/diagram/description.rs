//! A picture in sentences, for someone who hears it read out.

use super::parts::{self, Key};
use crate::picture::{Id, Picture, Slot, Thing};

/// A line for each thing.
pub(super) fn description(picture: &Picture) -> String {
    let names = parts::names(picture);
    let value = |slot: &Slot| match slot {
        Slot::Text(text) | Slot::Elided(text) => text.clone(),
        Slot::Nil => "the empty list".to_owned(),
        Slot::Arrow(id) => names[id].clone(),
    };
    let entry = |(key, slot): (Key, &Slot)| match key {
        Key::Name(name) => format!("{name} is {}", value(slot)),
        Key::Value(key) => format!("{} maps to {}", value(key), value(slot)),
        Key::Result => format!("it {} {}", parts::RESULT, value(slot)),
        Key::Index(_) | Key::None => value(slot),
    };
    let sentence = |(&id, thing): (&Id, &Thing)| {
        let title = parts::title(id, thing);
        let mut words = match thing {
            Thing::Frame(_) => format!("Frame {title}"),
            Thing::Procedure { .. } => format!("{}, procedure {title}", names[&id]),
            _ => format!("{}, {title}", names[&id]),
        };
        let caption = parts::caption(picture, id, thing);
        if !caption.is_empty() {
            words += &format!(", {caption}");
        }
        let entries = parts::entries(thing).into_iter().map(entry);
        let entries: Vec<_> = entries.chain(parts::footnote(thing)).collect();
        if !entries.is_empty() {
            words += &format!(": {}", entries.join("; "));
        }
        words + ".\n"
    };
    picture.things.iter().map(sentence).chain(parts::frames_left_out(picture)).collect()
}
