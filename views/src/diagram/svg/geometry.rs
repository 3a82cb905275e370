//! Points and rectangles on the grid that boxes and arrows keep to.

use std::ops::Add;

/// The grid's spacing, in pixels.
pub(super) const UNIT: i32 = 12;

/// The number of units that hold so many pixels.
pub(super) fn units(pixels: i32) -> i32 {
    (pixels + UNIT - 1) / UNIT
}

/// A place, or a step from one place to another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Point {
    pub x: i32,
    pub y: i32,
}

pub(super) const RIGHT: Point = Point::new(1, 0);
pub(super) const DOWN: Point = Point::new(0, 1);
pub(super) const LEFT: Point = Point::new(-1, 0);
pub(super) const UP: Point = Point::new(0, -1);

impl Point {
    pub const fn new(x: i32, y: i32) -> Self {
        Point { x, y }
    }

    pub fn times(self, factor: i32) -> Self {
        Point::new(self.x * factor, self.y * factor)
    }

    /// One step of the way to a point in the same row or column.
    pub fn towards(self, other: Point) -> Self {
        Point::new((other.x - self.x).signum(), (other.y - self.y).signum())
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

/// It includes its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub fn new(left: i32, top: i32, width: i32, height: i32) -> Self {
        Rect { left, top, right: left + width, bottom: top + height }
    }

    pub fn between(a: Point, b: Point) -> Self {
        Rect::new(a.x.min(b.x), a.y.min(b.y), (a.x - b.x).abs(), (a.y - b.y).abs())
    }

    pub fn corner(self) -> Point {
        Point::new(self.left, self.top)
    }

    pub fn width(self) -> i32 {
        self.right - self.left
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub fn moved(self, by: Point) -> Self {
        Rect::new(self.left + by.x, self.top + by.y, self.width(), self.height())
    }

    pub fn grown(self, by: i32) -> Self {
        Rect::new(self.left - by, self.top - by, self.width() + 2 * by, self.height() + 2 * by)
    }

    pub fn union(self, other: Rect) -> Self {
        let corner = Point::new(self.left.min(other.left), self.top.min(other.top));
        Rect::between(
            corner,
            Point::new(self.right.max(other.right), self.bottom.max(other.bottom)),
        )
    }

    /// How many steps away a point is.
    pub fn distance(self, Point { x, y }: Point) -> i32 {
        (self.left - x).max(x - self.right).max(0) + (self.top - y).max(y - self.bottom).max(0)
    }

    pub fn contains(self, point: Point) -> bool {
        self.distance(point) == 0
    }

    pub fn points(self) -> impl Iterator<Item = Point> {
        (self.top..=self.bottom)
            .flat_map(move |y| (self.left..=self.right).map(move |x| Point::new(x, y)))
    }
}
