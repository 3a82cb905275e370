//! A line of text, and the room that it takes.
//!
//! The viewer's font is unknown. So we choose each text's length, and SVG's `textLength` holds the
//! viewer to it.

use evalapply_shared::cast;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::{Point, Rect, UNIT, units};

/// The pixels between a text and the side of its cell.
pub(super) const PADDING: i32 = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Title,
    /// Words of ours among the user's.
    Remark,
    Small,
    Index,
}

impl Style {
    pub fn font_size(self) -> i32 {
        match self {
            Style::Plain | Style::Title | Style::Remark => 15,
            Style::Small => 12,
            Style::Index => 10,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub text: String,
    pub style: Style,
    /// In pixels.
    pub area: Rect,
}

impl Label {
    pub fn new(text: impl Into<String>, style: Style) -> Self {
        let text = text.into();
        let size = style.font_size();
        let area = Rect::new(0, 0, (tenths_of_an_em(&text) * size + 5) / 10, size);
        Label { text, style, area }
    }

    /// The width of a cell that holds it, in units.
    pub fn cell_width(&self) -> i32 {
        units(self.area.width() + 2 * PADDING)
    }

    pub fn left_in(self, cell: Rect) -> Self {
        self.at(cell.left * UNIT + PADDING, cell)
    }

    pub fn right_in(self, cell: Rect) -> Self {
        let left = cell.right * UNIT - PADDING - self.area.width();
        self.at(left, cell)
    }

    pub fn centred_in(self, cell: Rect) -> Self {
        let left = ((cell.left + cell.right) * UNIT - self.area.width()) / 2;
        self.at(left, cell)
    }

    pub fn lowered(self, pixels: i32) -> Self {
        Label { area: self.area.moved(Point::new(0, pixels)), ..self }
    }

    fn at(self, left: i32, cell: Rect) -> Self {
        let top = ((cell.top + cell.bottom) * UNIT - self.area.height()) / 2;
        Label { area: self.area.moved(Point::new(left, top)), ..self }
    }
}

/// A terminal's column is six tenths of an em. Chinese, Japanese and Korean characters take two
/// columns there, but fonts make them square.
fn tenths_of_an_em(text: &str) -> i32 {
    let is_square = |c: &char| c.width() == Some(2) && ('\u{2e80}'..'\u{ffff}').contains(c);
    cast::narrow((6 * text.width()).saturating_sub(2 * text.chars().filter(is_square).count()))
}
