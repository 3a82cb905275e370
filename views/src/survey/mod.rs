//! Makes a picture of a running machine: its frames, and as much as fits of what they can reach.
//!
//! The search is breadth first, so what is nearest to a frame in use gets its place first.

mod things;

use std::collections::{BTreeMap, VecDeque};

use evalapply_shared::{
    Appearance, ClosureId, FrameId, GeneratorId, Machine, PairId, Sketch, ThunkId, Tracer, Value,
};
use rustc_hash::FxHashMap;

use super::picture::{Id, Picture, Slot};
use super::progress::Progress;
use super::{frames, text};

const MAX_FRAMES: usize = 32;
const MAX_OBJECTS: usize = 150;
/// Of a deep recursion, the first and the last few frames are shown.
const OUTER_FRAMES: usize = 4;
const INNER_FRAMES: usize = 10;
/// Of one object's parts, or one list's pairs.
const MAX_PARTS: usize = 16;
/// The pairs that are left out of a list are counted only so far, at each step of a recording.
pub(super) const QUICK_COUNT: usize = 10_000;
const SLOT_WIDTH: usize = 40;

/// Gives each object the same `Id` for as long as it stays in the picture.
#[derive(Default)]
pub(super) struct Surveyor {
    ids: FxHashMap<Value, Id>,
    count: u32,
    /// A procedure looks the same for as long as it is in the picture.
    procedures: FxHashMap<ClosureId, (String, String)>,
}

/// The making of one picture.
struct Survey<'a, L: Appearance> {
    m: &'a Machine<L>,
    progress: &'a mut Progress,
    earlier: &'a mut Surveyor,
    /// Everything that has a place in this picture, and those of them still to be looked into.
    ids: FxHashMap<Value, Id>,
    waiting: VecDeque<(Id, Subject)>,
    frame_count: usize,
    /// How far to count the pairs that are left out of a list.
    longest_count: usize,
}

/// Something that has a place, and is waiting to be looked into.
enum Subject {
    Frame {
        frame: FrameId,
        title: String,
        is_paused: bool,
    },
    /// It is this far along its list.
    Pair(PairId, usize),
    Closure(ClosureId),
    Generator(GeneratorId),
    Thunk(ThunkId),
    Object(Sketch),
}

impl Surveyor {
    pub fn picture<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        longest_count: usize,
    ) -> Picture {
        let current = progress.current_frame(m);
        let (in_use, long_over) = roots(m, progress, current);
        let (ids, waiting) = Default::default();
        let mut survey =
            Survey { m, progress, earlier: self, ids, waiting, frame_count: 0, longest_count };
        let current = survey.frame(current).unwrap_or_default();
        let mut things = Vec::new();
        // What is in use comes first, and frames that are long over get the room that is left.
        for roots in [in_use, long_over] {
            for root in roots {
                survey.frame(root);
            }
            while let Some((id, subject)) = survey.waiting.pop_front() {
                things.push((id, survey.thing(subject)));
            }
        }
        let things = BTreeMap::from_iter(things);
        self.ids = survey.ids;
        self.procedures.retain(|&closure, _| self.ids.contains_key(&Value::Closure(closure)));
        let shown = things.keys().filter(|id| matches!(id, Id::Frame(_))).count();
        Picture { things, current, frames_left_out: progress.frames.count().saturating_sub(shown) }
    }

    /// While an object has an `Id`, its handle must not go to another.
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(self.ids.keys());
    }
}

/// The frames to start from: those in use or only just left, and those that were left earlier.
fn roots<L: Appearance>(
    m: &Machine<L>,
    progress: &Progress,
    current: FrameId,
) -> (Vec<FrameId>, Vec<FrameId>) {
    let mut left = progress.frames.lately_left();
    let mut in_use = vec![current, m.globals];
    in_use.extend(progress.active_frames().rev().take(INNER_FRAMES));
    in_use.extend(progress.active_frames().take(OUTER_FRAMES));
    in_use.extend(left.next());
    (in_use, left.collect())
}

impl<L: Appearance> Survey<'_, L> {
    fn frame(&mut self, frame: FrameId) -> Option<Id> {
        let frame = frames::nearest_shown(self.m, frame);
        self.titled_frame(frame, frames::title(self.m, frame), false)
    }

    /// `None` if there is no room for it.
    fn titled_frame(&mut self, frame: FrameId, title: String, is_paused: bool) -> Option<Id> {
        if let Some(&id) = self.ids.get(&Value::Frame(frame)) {
            return Some(id);
        }
        if self.frame_count == MAX_FRAMES {
            return None;
        }
        self.frame_count += 1;
        let id = self.progress.frames.id(self.m, frame);
        self.ids.insert(Value::Frame(frame), id);
        self.waiting.push_back((id, Subject::Frame { frame, title, is_paused }));
        Some(id)
    }

    fn slot(&mut self, value: Value) -> Slot {
        let value = text::settled(self.m, value);
        match self.point_to(value, 0) {
            Some(id) => Slot::Arrow(id),
            None if value == Value::Nil => Slot::Nil,
            None => self.written(value),
        }
    }

    fn written(&self, value: Value) -> Slot {
        Slot::Text(text::clip(text::value(self.m, value).chars(), SLOT_WIDTH))
    }

    /// A tuple or a list is looked up by its contents, so as a key it is written out.
    fn key(&mut self, key: Value) -> Slot {
        let is_row = |object| matches!(L::sketch(self.m, object, 0), Some(Sketch::Row { .. }));
        match key {
            Value::Pair(_) => self.written(key),
            Value::Object(object) if is_row(object) => self.written(key),
            _ => self.slot(key),
        }
    }

    /// Gives `value` a place in the picture, if it is of a kind that is drawn and there is room.
    fn point_to(&mut self, value: Value, along: usize) -> Option<Id> {
        let m = self.m;
        let has_room = self.ids.len() - self.frame_count < MAX_OBJECTS;
        let subject = match value {
            Value::Pair(_)
            | Value::Closure(_)
            | Value::Generator(_)
            | Value::Thunk(_)
            | Value::Object(_)
                if self.ids.contains_key(&value) || !has_room =>
            {
                return self.ids.get(&value).copied();
            }
            Value::Frame(frame) => return self.frame(frame),
            Value::Pair(pair) if along < MAX_PARTS => Subject::Pair(pair, along),
            Value::Closure(closure) if text::is_users_procedure(m, value) => {
                if m.keeps_its_frame(closure) {
                    self.frame(m.heap[closure].frame)?;
                }
                Subject::Closure(closure)
            }
            Value::Generator(generator) => Subject::Generator(generator),
            Value::Thunk(thunk) => Subject::Thunk(thunk),
            Value::Object(object) => match L::sketch(m, object, MAX_PARTS)? {
                Sketch::Module { name, frame } => {
                    return self.titled_frame(frame, text::short(name, SLOT_WIDTH), false);
                }
                sketch => Subject::Object(sketch),
            },
            _ => return None,
        };
        let id = self.earlier.ids.get(&value).copied().unwrap_or_else(|| {
            self.earlier.count += 1;
            Id::Object(self.earlier.count)
        });
        self.ids.insert(value, id);
        self.waiting.push_back((id, subject));
        Some(id)
    }
}
