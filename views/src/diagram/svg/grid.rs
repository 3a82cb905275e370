//! The grid that arrows run along, and what is already on it.

use super::geometry::{Point, Rect};

/// How far outside the page an arrow may go.
const MARGIN: i32 = 12;

/// What is at one point of the grid.
#[derive(Clone, Copy, Default)]
pub(super) struct Site {
    pub is_in_box: bool,
    pub is_beside_box: bool,
    /// How many arrows run across it, and how many up or down. One that bends does both.
    arrows: [u16; 2],
}

impl Site {
    pub fn has_arrow(self) -> bool {
        self.arrows != [0, 0]
    }

    pub fn has_arrow_along(self, direction: Point) -> bool {
        self.arrows[axis(direction)] > 0
    }

    pub fn has_arrow_across(self, direction: Point) -> bool {
        self.arrows[1 - axis(direction)] > 0
    }
}

fn axis(direction: Point) -> usize {
    usize::from(direction.x == 0)
}

pub(super) struct Grid {
    area: Rect,
    pub sites: Vec<Site>,
}

impl Grid {
    pub fn new<'a>(page: Rect, boxes: impl Iterator<Item = &'a Rect>) -> Self {
        let area = page.grown(MARGIN);
        let mut grid = Grid { area, sites: vec![Site::default(); area.points().count()] };
        for outline in boxes {
            for point in outline.grown(1).points() {
                if let Some(index) = grid.index(point) {
                    grid.sites[index].is_beside_box = true;
                    grid.sites[index].is_in_box |= outline.contains(point);
                }
            }
        }
        grid
    }

    /// A point's place among the sites, if it is on the grid.
    pub fn index(&self, point: Point) -> Option<usize> {
        let Rect { left, top, .. } = self.area;
        let index = (point.y - top) * (self.area.width() + 1) + point.x - left;
        self.area.contains(point).then_some(index as usize)
    }

    /// Adds an arrow that passes a point, or with -1 takes it away.
    pub fn mark(&mut self, point: Point, direction: Point, change: i16) {
        if let Some(index) = self.index(point) {
            let arrows = &mut self.sites[index].arrows[axis(direction)];
            *arrows = arrows.saturating_add_signed(change);
        }
    }

    pub fn mark_way(&mut self, way: &[Point]) {
        for leg in way.windows(2) {
            for point in Rect::between(leg[0], leg[1]).points() {
                self.mark(point, leg[0].towards(leg[1]), 1);
            }
        }
    }
}
