//! Choosing, of all the things that point at an object, the one beside which it is drawn.
//!
//! The arrow from its owner can be straight. The others have to find their way.

use std::collections::{BTreeMap, VecDeque};

use crate::diagram::parts;
use crate::picture::{Id, Picture, Slot, State, Thing};

/// Each thing's owner. One that starts a cluster owns itself.
pub(super) fn owners(picture: &Picture) -> BTreeMap<Id, Id> {
    let targets = |id| parts::slots(&picture.things[&id]).filter_map(parts::target);
    // A paused frame is left for its generator to own.
    let unpaused = picture.frames().filter(|(_, frame)| frame.state != State::Paused);
    let mut owners: BTreeMap<_, _> = unpaused.map(|(id, _)| (id, id)).collect();
    // A procedure goes beside the frame that made it, if that frame points at it.
    for (holder, _) in picture.frames() {
        for id in targets(holder) {
            if matches!(picture.things[&id], Thing::Procedure { frame, .. } if frame == holder) {
                owners.insert(id, holder);
            }
        }
    }
    // Otherwise the shortest way from the oldest frame wins, but a finished frame chooses after
    // the others, and a list stays in one piece.
    let mut roots: Vec<_> = picture.things.keys().copied().collect();
    roots.sort_by_key(|&id| (!owners.contains_key(&id), parts::is_finished(picture, id)));
    for root in roots {
        owners.entry(root).or_insert(root);
        let mut waiting: VecDeque<_> = targets(root).map(|id| (root, id)).collect();
        while let Some((owner, id)) = waiting.pop_front() {
            if owners.contains_key(&id) {
                continue;
            }
            owners.insert(id, owner);
            waiting.extend(targets(id).map(|target| (id, target)));
            if let Thing::Pair { cdr: Slot::Arrow(rest), .. } = picture.things[&id] {
                waiting.push_front((id, rest));
            }
        }
    }
    owners
}
