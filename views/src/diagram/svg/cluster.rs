//! Arranging a frame and the objects that it owns.

use std::collections::{BTreeMap, VecDeque};

use super::block::Block;
use super::figure::{Figure, LINE};
use super::geometry::Point;
use super::ownership::owners;
use crate::diagram::parts::{self, Key};
use crate::picture::{Id, Picture, Slot, Thing};
use evalapply_shared::cast;

/// The width that one variable's objects should keep within, in units.
const ROOM: i32 = 76;
/// With less room than this, an object starts a new line. That also bounds the recursion.
const LEAST_ROOM: i32 = 12;
/// The length of a straight arrow from box to box.
const ARROW: i32 = 3;
/// How much an object's line may grow so that the arrow on the next can be straight.
const STRETCH: i32 = 8;

/// A block for each frame, and for each object that no frame leads to. `slack` widens every gap.
pub(super) fn clusters(picture: &Picture, slack: i32) -> BTreeMap<Id, Block> {
    let owners = owners(picture);
    let roots: Vec<_> = owners.iter().filter(|(id, owner)| id == owner).map(|it| *it.0).collect();
    let mut arranger = Arranger { picture, owners, postponed: VecDeque::new(), slack };
    let cluster = |root| {
        arranger.owners.remove(&root);
        // The frame itself needs room besides.
        let block = arranger.block(root, 2 * ROOM);
        (root, arranger.with_postponed(block))
    };
    roots.into_iter().map(cluster).collect()
}

struct Arranger<'a> {
    picture: &'a Picture,
    /// Those of the objects that are still to be placed.
    owners: BTreeMap<Id, Id>,
    postponed: VecDeque<Id>,
    slack: i32,
}

impl Arranger<'_> {
    /// The space between boxes, which lets one arrow through.
    fn gap(&self) -> i32 {
        2 + self.slack
    }

    /// Takes on the placing of what a slot points at, if that falls to `owner`.
    fn take(&mut self, owner: Id, slot: &Slot) -> Option<Id> {
        let id = parts::target(slot).filter(|id| self.owners.get(id) == Some(&owner))?;
        self.owners.remove(&id);
        Some(id)
    }

    /// What a slot points at, if it is to be placed here.
    fn child(&mut self, owner: Id, slot: &Slot, room: i32) -> Option<Block> {
        let id = self.take(owner, slot)?;
        if room < LEAST_ROOM {
            self.postponed.push_back(id);
            return None;
        }
        Some(self.block(id, room))
    }

    fn with_postponed(&mut self, mut block: Block) -> Block {
        while let Some(id) = self.postponed.pop_front() {
            let below = Point::new(0, block.height + self.gap() + 2);
            block.add(self.block(id, ROOM), below);
        }
        block
    }

    /// A thing with all that it owns.
    fn block(&mut self, id: Id, room: i32) -> Block {
        let thing = &self.picture.things[&id];
        match thing {
            Thing::Procedure { heading, body, .. } => {
                let caption = parts::caption(self.picture, id, thing);
                Block::of(id, Figure::procedure(heading, body, caption))
            }
            Thing::Pair { .. } => self.chain(id, room),
            Thing::Row { items, is_numbered, .. } => {
                let strip = Figure::strip(id, thing);
                let most_arrows = if *is_numbered { 2 } else { 0 };
                let fits = strip.outline.width() <= room.max(ROOM / 2);
                if fits && strip.pointers.len() <= most_arrows {
                    self.hang_below(id, strip, items, room)
                } else {
                    self.card(id, room)
                }
            }
            Thing::Frame(_) | Thing::Table { .. } | Thing::Record { .. } => self.card(id, room),
        }
    }

    /// Pairs from left to right, going on to a new line when one is full.
    fn chain(&mut self, first: Id, room: i32) -> Block {
        let (mut block, mut at, mut next) = (Block::default(), Point::default(), Some(first));
        // Where there is room again below the line of pairs.
        let mut clear = 0;
        while let Some(id) = next {
            let (link, fits) = if let Thing::Pair { car, cdr } = &self.picture.things[&id] {
                next = self.take(id, cdr);
                let mut link = self.hang_below(id, Figure::pair(car, cdr), [car], room);
                if next.is_none() && parts::target(cdr).is_some() {
                    // The cdr leads back, or to another structure.
                    link.height += 2;
                }
                if link.height > LINE {
                    at.x = clear;
                }
                let fits = at.x == 0 || at.x + link.width <= room;
                (link, fits)
            } else {
                (next, at.x) = (None, clear);
                let fits = room - clear >= LEAST_ROOM;
                (self.block(id, if fits { room - clear } else { room - 1 }), fits)
            };
            if !fits {
                (at, clear) = (Point::new(0, block.height + self.gap() + 2), 0);
            }
            let (head, space) = (link.figures[0].outline().width(), ARROW + self.slack);
            clear = clear.max(at.x + link.width + space);
            block.add(link, at);
            at.x += head + space;
        }
        block
    }

    /// A figure with the objects of some of its slots side by side below it.
    fn hang_below<'s>(
        &mut self,
        id: Id,
        figure: Figure,
        slots: impl IntoIterator<Item = &'s Slot>,
        room: i32,
    ) -> Block {
        let arrows: Vec<_> = slots.into_iter().filter(|it| parts::target(it).is_some()).collect();
        let dots: Vec<_> = figure.pointers.iter().map(|pointer| pointer.dot).collect();
        let mut block = Block::of(id, figure);
        let top = block.height + ARROW + self.slack + i32::from(arrows.len() > 1);
        // Any arrow that goes elsewhere needs a track below.
        block.height += cast::narrow::<i32>(arrows.len());
        let mut left = 0;
        for (slot, dot) in arrows.into_iter().zip(dots) {
            left = left.max(dot.x - 1);
            if let Some(child) = self.child(id, slot, room - left - 1) {
                let at = Point::new(left, top);
                left += child.width + self.gap();
                block.add(child, at);
            }
        }
        block
    }

    /// A card with its objects stacked at its right. A line moves down to face its object.
    fn card(&mut self, id: Id, room: i32) -> Block {
        let thing = &self.picture.things[&id];
        let is_frame = matches!(thing, Thing::Frame(_));
        let entries = parts::entries(thing);
        let mut edges = vec![Figure::heading_height(self.picture, id)];
        let width = Figure::card(self.picture, id, &vec![0; entries.len() + 1]).outline.width();
        let room = ROOM.min(room - width - ARROW);
        let (mut stack, mut next_free, mut straight) = (Block::default(), 0, 0);
        for (line, (key, slot)) in entries.into_iter().enumerate() {
            let is_link = self.is_link(id, slot);
            if let Some(mut child) = self.child(id, slot, room) {
                if is_frame {
                    child = self.with_postponed(child);
                }
                if next_free > 0 && child.leads_out() {
                    next_free += 1;
                }
                if is_frame || next_free - edges[line] <= STRETCH {
                    edges[line] = edges[line].max(next_free);
                }
                let top = if is_link { next_free } else { next_free.max(edges[line]) };
                straight += i32::from(top == edges[line]);
                stack.add(child, Point::new(0, top));
                next_free = stack.height + self.gap();
            }
            if let Key::Value(key) = key {
                let key = self.take(id, key);
                self.postponed.extend(key);
            }
            edges.push(edges[line] + LINE);
        }
        // Leave a place for the parent arrow of a procedure on the last line.
        if let (true, Some(end)) = (is_frame && straight > 0, edges.last_mut()) {
            *end += 1;
        }
        let card = Figure::card(self.picture, id, &edges);
        // Each arrow that bends needs a track beside the card.
        let tracks = (cast::narrow::<i32>(card.pointers.len()) - straight).min(12);
        let mut block = Block::of(id, card);
        block.width += tracks;
        if !stack.figures.is_empty() {
            block.add(stack, Point::new(block.width + ARROW + 1 + self.slack, 0));
        }
        block
    }

    /// Whether a slot leads on to a record of the same kind, as in a linked list or a tree.
    fn is_link(&self, id: Id, slot: &Slot) -> bool {
        let kind = |id| match &self.picture.things[&id] {
            Thing::Record { title, .. } => Some(title),
            _ => None,
        };
        kind(id).is_some() && parts::target(slot).and_then(kind) == kind(id)
    }
}
