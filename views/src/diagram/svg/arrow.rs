//! The arrows of a page: where each may start and end, and the order in which they get to choose.

use std::collections::BTreeMap;

use super::block::{Block, Placed};
use super::figure::Pointer;
use super::geometry::{DOWN, LEFT, Point, RIGHT, Rect, UP};
use super::grid::Grid;
use super::route::{Exit, Journey, Router};
use crate::diagram::parts;
use crate::picture::{Id, Picture, Slot, Thing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// From a slot to its value.
    Value,
    /// From a frame or a procedure to its parent.
    Parent,
    /// From a slot of a finished frame. These are faint, and give way to the others.
    Finished,
}

/// The arrows of one kind that lead to one thing. They may join, and no others may.
pub(super) type Bundle = (Id, Kind);

/// Each arrow is the corners of its way, from its dot to the outline of its target.
pub(super) type Arrows = BTreeMap<Bundle, Vec<Vec<Point>>>;

struct Wish {
    bundle: Bundle,
    /// Best first.
    exits: Vec<Exit>,
    /// The detour that is worth making so as not to cross another arrow.
    crossing: i32,
}

/// Gives up if one arrow has to run along another, unless they `may_overlap`.
pub(super) fn arrows(picture: &Picture, page: &Block, may_overlap: bool) -> Option<Arrows> {
    let outlines: BTreeMap<_, _> = page.figures.iter().map(|it| (it.id, it.outline())).collect();
    let mut grid = Grid::new(Rect::new(0, 0, page.width, page.height), outlines.values());
    let mut wishes: Vec<_> = page.figures.iter().flat_map(|it| wishes(picture, it)).collect();
    // A short arrow has one good way, and a long one has many.
    wishes.sort_by_key(|Wish { bundle: (id, kind), exits, .. }| {
        let length = outlines[id].distance(exits[0].outside);
        (if *kind == Kind::Finished { 2 * length } else { length }, *kind)
    });
    // Each arrow's best exit is kept clear until its turn comes.
    for Wish { exits, .. } in &wishes {
        grid.mark(exits[0].outside, exits[0].direction, 1);
    }
    let (mut arrows, mut router) = (Arrows::new(), Router::new(grid));
    for &Wish { bundle: (id, kind), ref exits, crossing } in &wishes {
        router.grid.mark(exits[0].outside, exits[0].direction, -1);
        let companions = arrows.entry((id, kind)).or_default();
        let (thing, target) = (&picture.things[&id], outlines[&id]);
        let door = &|point, direction| door(thing, target, point, direction);
        // Separate heads show sharing best, but a frame may have dozens of children.
        let joining = if kind == Kind::Parent { 2 } else { 24 };
        let journey = Journey { exits, target, door, companions, joining, crossing };
        let route = router.route(&journey);
        if route.overlaps && !may_overlap {
            return None;
        }
        router.grid.mark_way(&route.way);
        companions.push(route.way);
    }
    Some(arrows)
}

fn wishes(picture: &Picture, placed: &Placed) -> Vec<Wish> {
    let (thing, outline) = (&picture.things[&placed.id], placed.outline());
    let crossing = match thing {
        // A cdr on its way to the next line goes round its own car, however wide that is.
        Thing::Pair { car: Slot::Arrow(_), .. } => 200,
        Thing::Procedure { .. } => 32,
        _ => 16,
    };
    let kind = if parts::is_finished(picture, placed.id) { Kind::Finished } else { Kind::Value };
    let to_value = |pointer: &Pointer| {
        let ranked = pointer.exits.iter().zip(0..);
        let exits =
            ranked.map(|(&way, rank)| exit(outline, pointer.dot + placed.corner, way, rank));
        Wish { bundle: (pointer.target, kind), exits: exits.collect(), crossing }
    };
    let to_parent = |parent| Wish {
        bundle: (parent, Kind::Parent),
        exits: exits_to_parent(thing, outline),
        crossing,
    };
    placed.figure.pointers.iter().map(to_value).chain(parts::parent(thing).map(to_parent)).collect()
}

fn exits_to_parent(thing: &Thing, outline: Rect) -> Vec<Exit> {
    let Rect { left, top, right, bottom } = outline;
    let at = |x, y, direction, detour| exit(outline, Point::new(x, y), direction, detour);
    match thing {
        Thing::Frame(_) => vec![at(left, top + 2, LEFT, 0), at(left + 2, top, UP, 1)],
        _ => vec![
            at(left, top + 2, LEFT, 0),
            at(left, top + 3, LEFT, 1),
            at(left + 2, bottom, DOWN, 2),
            at(left + 2, top, UP, 2),
            at(right, top + 2, RIGHT, 2),
        ],
    }
}

fn exit(outline: Rect, dot: Point, direction: Point, detour: i32) -> Exit {
    let mut outside = dot;
    while outline.contains(outside) {
        outside = outside + direction;
    }
    Exit { dot, outside, direction, detour }
}

/// The detour that is worth making so as not to enter a thing at this point, going this way. An
/// arrow that ended beside one part would seem to mean that part.
fn door(thing: &Thing, outline: Rect, point: Point, direction: Point) -> i32 {
    const MISLEADING: i32 = 300;
    let (across, down) = (point.x - outline.left, point.y - outline.top);
    match thing {
        Thing::Frame(_) => 0,
        _ if direction == RIGHT && down == 1 => 0,
        Thing::Procedure { .. } => 3,
        Thing::Pair { .. } if across == 1 => 1,
        Thing::Pair { .. } => MISLEADING,
        Thing::Row { .. } if across > 3 && outline.height() <= 3 => MISLEADING,
        _ if down <= 1 => 1,
        _ if direction == UP || outline.height() <= 3 => 4,
        _ => MISLEADING,
    }
}
