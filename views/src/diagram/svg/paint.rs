//! Writing figures and arrows as SVG elements.
//!
//! Styles are attributes, because slide and drawing programs differ in what CSS they know.

use super::arrow::{Arrows, Kind};
use super::block::{Block, Placed};
use super::geometry::{Point, Rect, UNIT};
use super::label::{Label, Style};
use crate::diagram::markup::{
    self, Colours, FAINT_INK, FAINT_POINTER, PARENT_POINTER, POINTER, escape,
};
use crate::diagram::parts::{self, Standing};
use crate::picture::{Picture, Thing};

/// These are in pixels.
const HEAD_LENGTH: i32 = 8;
const HEAD_HALF_WIDTH: i32 = 4;
const BEND_RADIUS: i32 = 6;

pub(super) fn elements(picture: &Picture, page: &Block, arrows: &Arrows) -> Vec<String> {
    let ink = |kind| match kind {
        Kind::Value => POINTER,
        Kind::Parent => PARENT_POINTER,
        Kind::Finished => FAINT_POINTER,
    };
    let mut elements = Vec::new();
    // Each bundle has a white edge, so that where two cross one is seen to pass under.
    for (&(_, kind), ways) in arrows {
        let path: String = ways.iter().map(|way| shaft(way)).collect();
        for (colour, width) in [("white", 6.0), (ink(kind), 1.5)] {
            elements.push(format!(
                r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
            ));
        }
    }
    elements.extend(page.figures.iter().flat_map(|placed| figure(picture, placed)));
    for (&(_, kind), ways) in arrows {
        elements.extend(ways.iter().map(|way| ends(way, page, ink(kind))));
    }
    elements
}

fn xy(point: Point) -> String {
    format!("{} {}", point.x, point.y)
}

/// A point so many pixels from one grid point towards another.
fn short_of(from: Point, towards: Point, pixels: i32) -> Point {
    from.times(UNIT) + from.towards(towards).times(pixels)
}

/// An arrow's line. Rounded bends show which way two arrows go on after they join.
fn shaft(way: &[Point]) -> String {
    let [first, .., last] = *way else { return String::new() };
    let mut path = format!("M{}", xy(first.times(UNIT)));
    for three in way.windows(3) {
        let [before, after] = [three[0], three[2]].map(|it| short_of(three[1], it, BEND_RADIUS));
        path += &format!("L{}Q{} {}", xy(before), xy(three[1].times(UNIT)), xy(after));
    }
    path + &format!("L{}", xy(short_of(last, way[way.len() - 2], HEAD_LENGTH - 2)))
}

/// What goes on top of the figures: an arrow's dot, its line out of the box, and its head.
fn ends(way: &[Point], page: &Block, colour: &str) -> String {
    let (dot, outward) = (way[0], way[0].towards(way[1]));
    let home = page.figures.iter().map(Placed::outline).find(|outline| outline.contains(dot));
    let mut edge = dot;
    while home.is_some_and(|home| home.contains(edge + outward)) {
        edge = edge + outward;
    }
    let (tip, before) = (way[way.len() - 1], way[way.len() - 2]);
    let back = tip.towards(before);
    let barb =
        |side| short_of(tip, before, HEAD_LENGTH + 1) + Point::new(back.y, back.x).times(side);
    format!(
        concat!(
            r#"<g fill="{}"><circle cx="{}" cy="{}" r="3.5"/>"#,
            r#"<path d="M{}L{}" stroke="{0}" stroke-width="1.5"/><path d="M{}L{}L{}z"/></g>"#
        ),
        colour,
        dot.x * UNIT,
        dot.y * UNIT,
        xy(dot.times(UNIT)),
        xy(edge.times(UNIT) + outward.times(2)),
        xy(tip.times(UNIT)),
        xy(barb(HEAD_HALF_WIDTH)),
        xy(barb(-HEAD_HALF_WIDTH)),
    )
}

fn figure(picture: &Picture, Placed { id, corner, figure }: &Placed) -> Vec<String> {
    let thing = &picture.things[id];
    let Colours { border, heading, body, ink } = markup::colours(picture, *id, thing);
    let rounding = if let Thing::Procedure { .. } = thing { r#" rx="9""# } else { "" };
    let pen = match thing {
        Thing::Frame(frame) => match parts::standing(picture, *id, frame) {
            Standing::Current => r#"stroke-width="2.5""#,
            Standing::Paused => r#"stroke-width="1.5" stroke-dasharray="6 3""#,
            Standing::Open | Standing::Finished => r#"stroke-width="1.5""#,
        },
        _ => r#"stroke-width="1.5""#,
    };
    let line = |from: Point, to: Point| format!("M{}L{}", xy(from.times(UNIT)), xy(to.times(UNIT)));
    let rules = figure.rules.iter().map(|it| line(it.corner(), Point::new(it.right, it.bottom)));
    let slash = |it: &Rect| line(Point::new(it.left, it.bottom), Point::new(it.right, it.top));
    let lines: String = rules.chain(figure.slashes.iter().map(slash)).collect();
    let opacity = if let Thing::Pair { .. } = thing { 1.0 } else { 0.4 };

    let place = xy(corner.times(UNIT));
    let mut elements = vec![format!(r#"<g transform="translate({place})" fill="{ink}">"#)];
    elements.push(rect(figure.outline, &format!(r#"fill="{body}"{rounding}"#)));
    elements.extend(figure.heading.map(|area| rect(area, &format!(r#"fill="{heading}""#))));
    if !lines.is_empty() {
        elements.push(format!(r#"<path d="{lines}" stroke="{border}" opacity="{opacity}"/>"#));
    }
    elements
        .push(rect(figure.outline, &format!(r#"fill="none" stroke="{border}" {pen}{rounding}"#)));
    elements.extend(figure.labels.iter().filter(|label| label.area.width() > 0).map(text));
    elements.push("</g>".to_owned());
    elements
}

pub(super) fn rect(area: Rect, attributes: &str) -> String {
    let [x, y, width, height] =
        [area.left, area.top, area.width(), area.height()].map(|n| n * UNIT);
    format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" {attributes}/>"#)
}

pub(super) fn text(Label { text, style, area }: &Label) -> String {
    let size = style.font_size();
    let mut attributes = match style {
        Style::Plain => String::new(),
        Style::Title => r#" font-weight="bold""#.to_owned(),
        Style::Remark => format!(r#" font-style="italic" fill="{FAINT_INK}""#),
        Style::Small | Style::Index => format!(r#" font-size="{size}" fill="{FAINT_INK}""#),
    };
    if text.contains("  ") || text.trim() != text {
        attributes += r#" xml:space="preserve""#;
    }
    let (x, y, length) = (area.left, area.bottom - size / 7, area.width());
    let fit = format!(r#"textLength="{length}" lengthAdjust="spacingAndGlyphs""#);
    format!(r#"<text x="{x}" y="{y}" {fit}{attributes}>{}</text>"#, escape(text))
}
