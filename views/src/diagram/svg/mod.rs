//! A picture as one self-contained SVG file.
//!
//! Each thing becomes a `figure`. A frame and the objects in its `ownership` make a `cluster`,
//! and the clusters are set on a `page`. Then each `arrow` is given a `route` through the gaps in
//! the `grid`, and `paint` writes it all out.

mod arrow;
mod block;
mod cluster;
mod figure;
mod geometry;
mod grid;
mod label;
mod ownership;
mod page;
mod paint;
mod route;
#[cfg(test)]
mod tests;

use self::arrow::Arrows;
use self::block::{Block, Placed};
use self::figure::LINE;
use self::geometry::{Rect, UNIT};
use self::label::{Label, Style};
use super::description::description;
use super::markup::escape;
use super::parts;
use crate::picture::Picture;

const FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";

pub fn svg(picture: &Picture) -> String {
    let (page, arrows) = lay_out(picture);
    let mut elements = paint::elements(picture, &page, &arrows);
    let mut area = extent(&page, &arrows);
    if let Some(note) = parts::frames_left_out(picture) {
        let note = Label::new(note, Style::Remark);
        let line = Rect::new(area.left, area.bottom + 1, note.cell_width(), LINE);
        elements.push(paint::text(&note.left_in(line)));
        area = area.union(line);
    }
    let area = area.grown(1);
    let [x, y, width, height] =
        [area.left, area.top, area.width(), area.height()].map(|n| n * UNIT);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"{x} {y} {width} {height}\" font-family=\"{FONTS}\" \
         font-size=\"{}\">\n<title>Environment diagram</title>\n<desc>{}</desc>\n{}\n{}\n</svg>\n",
        Style::Plain.font_size(),
        escape(&description(picture)),
        paint::rect(area, r#"fill="white""#),
        elements.join("\n")
    )
}

/// Widens the gaps until every arrow has a way of its own, within reason.
fn lay_out(picture: &Picture) -> (Block, Arrows) {
    let attempt = |slack, may_overlap| {
        let page = page::page(picture, slack);
        arrow::arrows(picture, &page, may_overlap).map(|arrows| (page, arrows))
    };
    let tidy = [0, 1, 3].into_iter().find_map(|slack| attempt(slack, false));
    tidy.or_else(|| attempt(7, true)).unwrap_or_default()
}

fn extent(page: &Block, arrows: &Arrows) -> Rect {
    let corners = arrows.values().flatten().flatten().map(|&it| Rect::between(it, it));
    page.figures.iter().map(Placed::outline).chain(corners).fold(Rect::default(), Rect::union)
}
