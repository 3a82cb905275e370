//! Figures that have their places relative to one another.

use super::figure::Figure;
use super::geometry::{Point, Rect};
use crate::picture::Id;

pub(super) struct Placed {
    pub id: Id,
    pub corner: Point,
    pub figure: Figure,
}

impl Placed {
    pub fn outline(&self) -> Rect {
        self.figure.outline.moved(self.corner)
    }
}

/// Its size may include space that is kept clear for arrows.
#[derive(Default)]
pub(super) struct Block {
    pub figures: Vec<Placed>,
    pub width: i32,
    pub height: i32,
}

impl Block {
    pub fn of(id: Id, figure: Figure) -> Self {
        let (width, height) = (figure.outline.width(), figure.outline.height());
        Block { figures: vec![Placed { id, corner: Point::default(), figure }], width, height }
    }

    /// Whether a slot here points at something elsewhere.
    pub fn leads_out(&self) -> bool {
        let mut pointers = self.figures.iter().flat_map(|placed| &placed.figure.pointers);
        pointers.any(|pointer| self.figures.iter().all(|placed| placed.id != pointer.target))
    }

    pub fn add(&mut self, other: Block, at: Point) {
        self.width = self.width.max(at.x + other.width);
        self.height = self.height.max(at.y + other.height);
        let moved = |placed: Placed| Placed { corner: placed.corner + at, ..placed };
        self.figures.extend(other.figures.into_iter().map(moved));
    }
}
