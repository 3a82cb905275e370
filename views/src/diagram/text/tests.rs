//! Diagrams in text: exact forms, and what must hold of any picture.

use evalapply_shared::cast;
use unicode_width::UnicodeWidthChar;

use super::*;
use crate::diagram::samples::{self, arrow, atom, frame, named, pair, picture};
use crate::picture::{Frame, State};

#[track_caller]
fn assert_lines(text: &str, lines: &[&str]) {
    assert_eq!(text.lines().collect::<Vec<_>>(), lines, "\n{text}");
}

fn list(items: Vec<Slot>, more: usize) -> Thing {
    Thing::Row { title: "list".to_owned(), items, is_numbered: true, more }
}

fn closure() -> Picture {
    let (heading, body) = ("(add x)".to_owned(), "(+ x n)".to_owned());
    let add = Thing::Procedure { heading, body, frame: Id::Frame(1) };
    let mut picture = picture(&[("x", atom("3")), ("add", arrow(0))], [add]);
    let call = frame("adder", Some(Id::Global), &[("n", atom("5"))]);
    picture.things.insert(Id::Frame(1), Thing::Frame(Frame { result: Some(arrow(0)), ..call }));
    picture
}

#[test]
fn frames_give_their_parents_and_states() {
    let mut picture = closure();
    let paused = Frame { state: State::Paused, more: 4, ..frame("g", Some(Id::Frame(1)), &[]) };
    picture.things.insert(Id::Frame(7), Thing::Frame(paused));
    picture.frames_left_out = 5;
    let lines = [
        "Global (current)",
        "  x = 3",
        "  add = #1 procedure (add x) [parent E1] (+ x n)",
        "E1 adder (parent Global, finished)",
        "  n = 5",
        "  returned → #1",
        "E7 g (parent E1, paused)",
        "  … 4 more",
        "(5 other frames not shown)",
    ];
    assert_lines(&text(&picture), &lines);
}

#[test]
fn a_value_comes_with_the_local_frames_that_it_reaches() {
    let lines = [
        "#1 procedure (add x) [parent E1] (+ x n)",
        "E1 adder (parent Global, finished)",
        "  n = 5",
        "  returned → #1",
    ];
    assert_lines(&value(&closure(), &arrow(0)), &lines);
    assert_lines(&value(&closure(), &atom("3")), &["3"]);
}

#[test]
fn sharing_from_outside_a_value_needs_no_label() {
    let picture = picture(&[("a", arrow(0)), ("b", arrow(0))], [list(vec![atom("1")], 0)]);
    assert_lines(&text(&picture), &["Global", "  a = #1 list [1]", "  b = → #1"]);
    assert_lines(&value(&picture, &arrow(0)), &["list [1]"]);
}

#[test]
fn boxes_line_up_round_wide_characters() {
    let pairs =
        [pair(atom("你好"), arrow(1)), pair(arrow(2), arrow(0)), pair(atom("1"), Slot::Nil)];
    let lines = [
        "Global",
        "       ┌#1────┬───┐  ┌───┬───┐",
        "  环 = │ 你好 │ •─┼─►│ • │ •─┼─► #1",
        "       └──────┴───┘  └─┼─┴───┘",
        "                       ▼",
        "                     ┌───┬───┐",
        "                     │ 1 │ ╱ │",
        "                     └───┴───┘",
    ];
    assert_lines(&text(&picture(&[("环", arrow(0))], pairs)), &lines);
}

#[test]
fn containers_nest_and_count_what_is_left_out() {
    let entries = vec![(atom("'k'"), arrow(1)), (arrow(3), Slot::Nil)];
    let objects = [
        Thing::Table { title: "dict".to_owned(), entries, more: 0 },
        list(vec![arrow(2), arrow(1)], 0),
        list(vec![atom("1"), atom("2")], 98),
        Thing::Record { title: "Point".to_owned(), fields: named(&[("x", atom("0"))]), more: 0 },
    ];
    let lines = [
        "Global",
        "  d = dict",
        "      'k': #1 list",
        "          0: list [1, 2, … 98 more]",
        "          1: → #1",
        "      → #2: ()",
        "where #2 Point",
        "    x = 0",
    ];
    assert_lines(&text(&picture(&[("d", arrow(0))], objects)), &lines);
}

/// Each stroke that leaves a character downwards is met by the character in that column below.
fn assert_strokes_meet(text: &str) {
    let columns = |line: &str| -> Vec<char> {
        line.chars().flat_map(|it| vec![it; it.width().unwrap_or(0)]).collect()
    };
    let rows: Vec<_> = text.lines().map(columns).collect();
    for (row, line) in rows.iter().enumerate() {
        for column in (0..line.len()).filter(|&column| "│┌┐┬┼".contains(line[column])) {
            assert!("│└┘┴┼▼".contains(rows[row + 1][column]), "{row}:{column} of\n{text}");
        }
    }
}

#[test]
fn random_pictures_fit_a_terminal_and_show_each_pair_once() {
    for seed in 0..300 {
        let picture = samples::random(
            seed,
            cast::narrow::<u32>(seed % 5),
            1 + cast::narrow::<u32>(seed % 150),
        );
        let text = text(&picture);
        assert_eq!(text.lines().find(|line| line.width() > WIDTH), None, "seed {seed}");
        assert_strokes_meet(&text);
        let pairs = picture.things.values().filter(|it| matches!(it, Thing::Pair { .. }));
        assert_eq!(text.matches('┬').count(), pairs.count(), "seed {seed}:\n{text}");
    }
}

#[test]
fn what_is_nested_too_deeply_is_written_afterwards() {
    let inner = |number: u32| if number < 99 { arrow(number + 1) } else { atom("'core'") };
    let lists = (0..100).map(|number| list(vec![inner(number)], 0));
    let text = text(&picture(&[("onion", arrow(0))], lists));
    assert!(text.lines().all(|line| line.width() <= WIDTH), "{text}");
    assert_eq!(text.matches("list").count(), 100);
    assert!(text.contains("0: → #1\nwhere #1 list\n") && text.ends_with("['core']\n"), "{text}");
}
