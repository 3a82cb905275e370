//! What can be checked of the page without a browser. `tests/browser` checks the rest.

use super::data::Texts;
use super::{html, things};
use crate::picture::{Id, Slot, Thing};
use crate::recording::{Change, Kind, Listing, Moment, Place, Recording};
use crate::style::{Layout, Style};
use evalapply_shared::cast;
use serde_json::{Value, json};

const STYLE: Style = Style {
    keywords: "x",
    quotes: &[],
    comment: ";",
    long_comment: None,
    character_prefix: None,
    name_punctuation: "",
    layout: Layout::Nested,
};

/// A run of one step, which lights all but the first character of `text` and has printed `text`.
fn recording_of(text: &str) -> Recording {
    let (start, end) = (cast::narrow(text.ceil_char_boundary(1)), cast::narrow(text.len()));
    let moment = Moment {
        kind: Kind::End,
        place: Some(Place { source: 0, start, end }),
        sentence: text.into(),
        is_line_step: true,
        nesting: 0,
        work: None,
        call: None,
        changes: 0,
        output: end,
        frame: Id::Global,
        frames_left_out: 0,
    };
    Recording {
        sources: vec![Listing { name: text.into(), text: text.into() }],
        moments: vec![moment],
        output: text.into(),
        ..Recording::default()
    }
}

fn json_in(page: &str) -> &str {
    let (_, rest) = page.split_once("id=\"recording\">").unwrap();
    rest.split_once("</script>").unwrap().0
}

#[test]
fn a_users_text_cannot_leave_the_data() {
    let text = "</script><!-- scripts --><!-- styles --><script>\u{2028}\"\\";
    let page = html(&recording_of(text), "Scheme", &STYLE, Some(text));
    assert!(!json_in(&page).contains('<'));
    let data: Value = serde_json::from_str(json_in(&page)).unwrap();
    assert_eq!([&data["sources"][0][0], &data["sources"][0][1]], [text, text]);
    assert_eq!(data["errorReport"], text);
}

#[test]
fn offsets_count_utf16_units() {
    let page = html(&recording_of("数 é😀x"), "Scheme", &STYLE, None);
    let data: Value = serde_json::from_str(json_in(&page)).unwrap();
    assert_eq!(data["places"], json!({"source": [0], "start": [1], "end": [6]}));
    assert_eq!(data["moments"]["output"], json!([6]));
    assert_eq!(data["sources"][0][2], json!({"colour": [0], "start": [5], "end": [6]}));
}

#[test]
fn a_change_to_one_item_of_many_takes_five_numbers() {
    let change = |middle: &str| {
        let mut items = vec![Slot::Nil; 41];
        items[20] = Slot::Text(middle.into());
        let row = Thing::Row { title: "list".into(), items, is_numbered: true, more: 0 };
        Change { id: Id::Object(1), thing: Some(row) }
    };
    let changes = [change("1"), change("2")];
    let length = |changes| things::splices(changes, &mut Texts::default()).len();
    assert_eq!(length(&changes), length(&changes[..1]) + 5);
}
