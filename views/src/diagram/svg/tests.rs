//! The geometry of diagrams, checked on random pictures and on awkward ones.

use std::collections::HashMap;

use super::arrow::Kind;
use super::geometry::Point;
use super::*;
use crate::diagram::samples::{self, MARKUP, arrow, atom, frame, named, pair, picture};
use crate::picture::{Id, Slot, Thing};
use evalapply_shared::cast;

fn touch(a: Rect, b: Rect) -> bool {
    a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom
}

fn assert_apart(areas: &[Rect]) {
    for (index, &a) in areas.iter().enumerate() {
        assert_eq!(areas[..index].iter().find(|&&b| touch(a, b)), None, "touches {a:?}");
    }
}

fn in_pixels(area: Rect) -> Rect {
    Rect::between(area.corner().times(UNIT), Point::new(area.right, area.bottom).times(UNIT))
}

fn legs(way: &[Point]) -> impl Iterator<Item = Rect> {
    way.windows(2).map(|leg| Rect::between(leg[0], leg[1]))
}

/// Texts keep inside their box, and clear of each other and of its lines.
fn check_texts(placed: &Placed) {
    let figure = &placed.figure;
    let texts = figure.labels.iter().filter(|it| !it.text.is_empty());
    let texts: Vec<_> = texts.map(|label| label.area.grown(-1)).collect();
    assert_apart(&texts);
    for &text in &texts {
        assert_eq!(in_pixels(figure.outline).union(text), in_pixels(figure.outline));
        let mut lines = figure.rules.iter().chain(&figure.slashes);
        assert!(!lines.any(|&line| touch(text, in_pixels(line))), "{:?}", figure.labels);
    }
}

/// An arrow leaves its own box without meeting a text, meets no other box, and stops at the
/// outline of its target. Gives the thing that it starts from.
fn check_way(page: &Block, way: &[Point], target: Id) -> Id {
    let at = |point| page.figures.iter().find(|it| it.outline().contains(point)).unwrap();
    let (home, end) = (at(way[0]), way[way.len() - 1]);
    assert_eq!(at(end).id, target);
    assert!(!at(end).outline().grown(-1).contains(end));
    for (index, leg) in legs(way).enumerate() {
        assert!((leg.width() == 0) != (leg.height() == 0), "{way:?}");
        for placed in page.figures.iter().filter(|it| touch(it.outline(), leg)) {
            if index == 0 && placed.id == home.id {
                let leg = in_pixels(leg.moved(home.corner.times(-1)));
                let mut texts = home.figure.labels.iter().filter(|it| !it.text.is_empty());
                assert!(!texts.any(|label| touch(label.area, leg)), "{way:?}");
            } else {
                assert!(leg.points().all(|it| it == end || !placed.outline().contains(it)));
            }
        }
    }
    home.id
}

/// How many times arrows to different things cross. They may not run along one another.
fn crossings(arrows: &Arrows) -> usize {
    let mut users = HashMap::new();
    for (bundle, ways) in arrows {
        for leg in ways.iter().flat_map(|way| legs(way)) {
            for point in leg.points() {
                let user = users.entry((point, leg.width() == 0)).or_insert(bundle);
                assert_eq!(*user, bundle, "two arrows share a track at {point:?}");
            }
        }
    }
    let is_crossed = |point, user| users.get(&(point, false)).is_some_and(|other| other != user);
    users
        .iter()
        .filter(|&(&(point, is_upright), user)| is_upright && is_crossed(point, user))
        .count()
}

/// Checks all that must hold of any diagram, and gives its size and its number of crossings.
fn check(picture: &Picture) -> (Rect, usize) {
    let (page, arrows) = lay_out(picture);
    let mut drawn: Vec<_> = page.figures.iter().map(|placed| placed.id).collect();
    drawn.sort();
    assert!(drawn.iter().eq(picture.things.keys()));
    assert_apart(&page.figures.iter().map(Placed::outline).collect::<Vec<_>>());
    page.figures.iter().for_each(check_texts);

    let (mut wanted, mut found) = (Vec::new(), Vec::new());
    for (&id, thing) in &picture.things {
        let values = parts::slots(thing).filter_map(parts::target);
        let kind = if parts::is_finished(picture, id) { Kind::Finished } else { Kind::Value };
        wanted.extend(values.map(|target| (id, target, kind)));
        wanted.extend(parts::parent(thing).map(|parent| (id, parent, Kind::Parent)));
    }
    for (&(target, kind), ways) in &arrows {
        found.extend(ways.iter().map(|way| (check_way(&page, way, target), target, kind)));
    }
    wanted.sort();
    found.sort();
    assert_eq!(found, wanted);
    (extent(&page, &arrows), crossings(&arrows))
}

#[test]
fn random_pictures_are_drawn_truly() {
    for seed in 0..120 {
        println!("seed {seed}");
        check(&samples::random(
            seed,
            cast::narrow::<u32>(seed % 6),
            1 + cast::narrow::<u32>(seed % 20),
        ));
    }
}

#[test]
fn the_largest_picture_is_drawn_truly() {
    check(&samples::random(1, 30, 150));
}

#[test]
fn a_pair_may_point_at_itself_twice() {
    let picture = picture(&[("knot", arrow(0))], [pair(arrow(0), arrow(0))]);
    assert_eq!(check(&picture).1, 0);
}

#[test]
fn a_tree_of_pairs_has_no_crossings() {
    let branch = |number| if number < 31 { arrow(number) } else { atom("leaf") };
    let pairs = (0..31).map(|number| pair(branch(2 * number + 1), branch(2 * number + 2)));
    assert_eq!(check(&picture(&[("tree", arrow(0))], pairs)).1, 0);
}

#[test]
fn long_chains_go_on_to_new_lines() {
    let next = |number: u32| if number < 59 { arrow(number + 1) } else { Slot::Nil };
    let link = |number| {
        let fields = named(&[("item", atom("7")), ("next", next(number))]);
        Thing::Record { title: "Link".to_owned(), fields, more: 0 }
    };
    let pairs = picture(&[("list", arrow(0))], (0..60).map(|it| pair(atom("7"), next(it))));
    for picture in [pairs, picture(&[("list", arrow(0))], (0..60).map(link))] {
        let (area, crossings) = check(&picture);
        assert!(area.width() < 110, "{area:?}");
        assert_eq!(crossings, 0);
    }
}

#[test]
fn many_frames_make_the_shape_of_a_slide() {
    let mut picture = picture(&[], []);
    for number in 1..=30 {
        let call = frame("count", Some(Id::Global), &[("n", atom("1"))]);
        picture.things.insert(Id::Frame(number), Thing::Frame(call));
    }
    let (area, crossings) = check(&picture);
    assert!((area.height()..2 * area.height()).contains(&area.width()), "{area:?}");
    assert_eq!(crossings, 0);
}

#[test]
fn a_wide_character_has_more_room_and_a_combining_one_none() {
    let width = |text| Label::new(text, Style::Plain).area.width();
    assert_eq!([width("ab"), width("a\u{301}b"), width("你好"), width("😀")], [18, 18, 30, 18]);
}

#[test]
fn users_text_stays_text() {
    let source = svg(&samples::full_of(MARKUP));
    let document = roxmltree::Document::parse(&source).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    assert_eq!(texts.filter(|node| node.text().unwrap().ends_with(MARKUP)).count(), 14);
}

#[test]
fn characters_that_xml_forbids_are_replaced() {
    let source = svg(&samples::full_of("a\u{1}\u{ffff}"));
    assert!(roxmltree::Document::parse(&source).is_ok());
    assert!(source.contains(">a\u{fffd}\u{fffd}<"));
}

#[test]
fn a_screen_reader_is_told_what_leads_where() {
    let source = svg(&picture(&[("ring", arrow(0))], [pair(atom("7"), arrow(0))]));
    let sentences = "Frame Global: ring is object 1.\nobject 1, pair: 7; object 1.\n";
    assert!(source.contains(&format!("<desc>{sentences}</desc>")), "{source}");
}
