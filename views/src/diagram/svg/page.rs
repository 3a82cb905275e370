//! Setting the clusters on a page: in columns, with each frame indented below its parent.

use std::collections::BTreeMap;

use super::block::Block;
use super::cluster::clusters;
use super::geometry::Point;
use crate::diagram::parts;
use crate::picture::{Id, Picture};

const INDENT: i32 = 4;
const DEEPEST_INDENT: i32 = 5 * INDENT;
/// The size of a slide on which text can be read from the back of a room, in units.
const SLIDE: Point = Point::new(104, 64);

pub(super) fn page(picture: &Picture, slack: i32) -> Block {
    let blocks = in_family_order(picture, clusters(picture, slack));
    let sizes: Vec<_> = blocks.iter().map(|block| Point::new(block.width, block.height)).collect();
    let mut page = Block::default();
    for (block, corner) in blocks.into_iter().zip(best_corners(&sizes, 3 + slack)) {
        page.add(block, corner);
    }
    page
}

/// Puts each frame straight after its parent or its elder sibling's family, so that their parent
/// arrows form a tree in the margin. An only child needs no indent.
fn in_family_order(picture: &Picture, mut clusters: BTreeMap<Id, Block>) -> Vec<Block> {
    let mut children: BTreeMap<Option<Id>, Vec<Id>> = BTreeMap::new();
    for &id in clusters.keys() {
        let parent = parts::parent(&picture.things[&id])
            .filter(|parent| clusters.contains_key(parent) && !matches!(id, Id::Object(_)));
        children.entry(parent).or_default().push(id);
    }
    let roots = children.remove(&None).unwrap_or_default();
    let mut waiting: Vec<_> = roots.into_iter().rev().map(|id| (id, 0)).collect();
    let mut blocks = Vec::new();
    while let Some((id, indent)) = waiting.pop() {
        let mut indented = Block::default();
        indented.add(clusters.remove(&id).unwrap_or_default(), Point::new(indent, 0));
        blocks.push(indented);
        let children = children.remove(&Some(id)).unwrap_or_default();
        let indent = if children.len() > 1 { DEEPEST_INDENT.min(indent + INDENT) } else { indent };
        waiting.extend(children.into_iter().rev().map(|child| (child, indent)));
    }
    blocks
}

/// Tries columns of every height, below the first block and beside it, and keeps those that
/// shrink least to fit a slide.
fn best_corners(sizes: &[Point], gap: i32) -> Vec<Point> {
    let total: i32 = sizes.iter().map(|size| size.y + gap).sum();
    let shrinkage = |corners: &Vec<Point>| {
        let far_corners = corners.iter().zip(sizes).map(|(&corner, &size)| corner + size);
        let scales = far_corners.map(|far| (100 * far.x / SLIDE.x).max(100 * far.y / SLIDE.y));
        // Each column makes for longer arrows, most of all one that starts at the very top.
        let heads = corners.windows(2).filter(|two| two[0].x != two[1].x);
        let awkwardness: i32 = heads.map(|two| if two[1].y == 0 { 16 } else { 6 }).sum();
        scales.fold(100, i32::max) * (100 + awkwardness)
    };
    let below_first = sizes.first().map_or(0, |size| size.y + gap);
    (1..=total)
        .rev()
        .flat_map(|bottom| [below_first, 0].map(|top| in_columns(sizes, gap, top, bottom)))
        .min_by_key(shrinkage)
        .unwrap_or_default()
}

/// The first column starts at the top of the page, and the others at `top`.
fn in_columns(sizes: &[Point], gap: i32, top: i32, bottom: i32) -> Vec<Point> {
    let (mut next, mut right) = (Point::default(), 0);
    let place = |size: &Point| {
        if next.y > top && next.y + size.y > bottom {
            next = Point::new(right + gap + 1, top);
        }
        let corner = next;
        next.y += size.y + gap;
        if corner.y >= top {
            right = right.max(corner.x + size.x);
        }
        corner
    };
    sizes.iter().map(place).collect()
}
