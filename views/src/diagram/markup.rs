//! What SVG and Graphviz's labels have in common: XML's escapes, and our colours.

use super::parts::{Standing, standing};
use crate::picture::{Id, Picture, Thing};

pub(super) const INK: &str = "#1b1f24";
pub(super) const FAINT_INK: &str = "#59636e";
pub(super) const POINTER: &str = "#1b1f24";
pub(super) const FAINT_POINTER: &str = "#848d97";
pub(super) const PARENT_POINTER: &str = "#2563b0";

#[derive(Clone, Copy)]
pub(super) struct Colours {
    pub border: &'static str,
    pub heading: &'static str,
    pub body: &'static str,
    pub ink: &'static str,
}

pub(super) fn colours(picture: &Picture, id: Id, thing: &Thing) -> Colours {
    let (border, heading, body, ink) = match thing {
        Thing::Frame(frame) => match standing(picture, id, frame) {
            Standing::Current => ("#17498a", "#b9d6fb", "#eef5ff", INK),
            Standing::Open => ("#5b87bd", "#e0ecfb", "#ffffff", INK),
            Standing::Paused => ("#7e57b5", "#eadffa", "#ffffff", INK),
            Standing::Finished => ("#a5adb6", "#e8eaed", "#f6f7f8", FAINT_INK),
        },
        Thing::Procedure { .. } => ("#3f8652", "#e9f6ec", "#e9f6ec", INK),
        _ => ("#94741c", "#fbe9a9", "#fffbea", INK),
    };
    Colours { border, heading, body, ink }
}

/// Makes any text fit to stand between tags.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\n' => escaped.push('\n'),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
