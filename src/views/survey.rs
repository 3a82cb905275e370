//! Makes a picture of a running machine: its frames, and as much as fits of what they can reach.

use std::collections::{BTreeMap, VecDeque};

use evalapply_shared::{
    Appearance, ClosureId, FrameId, GeneratorId, GeneratorState, Machine, PairId, Signature,
    Sketch, Span, ThunkId, ThunkState, Tracer, Value, wording,
};
use rustc_hash::FxHashMap;

use super::picture::{Frame, Id, Picture, Slot, State, Thing};
use super::progress::Progress;
use super::{frames, text};

const MAX_FRAMES: usize = 32;
const MAX_OBJECTS: usize = 150;
/// Of a deep recursion, the first and the last few frames are shown.
const OUTER_FRAMES: usize = 4;
const INNER_FRAMES: usize = 10;
const MAX_BINDINGS: usize = 100;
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

struct Survey<'a, L: Appearance> {
    m: &'a Machine<L>,
    progress: &'a mut Progress,
    earlier: &'a mut Surveyor,
    /// Everything that has a place in this picture, and those of them still to be looked into.
    ids: FxHashMap<Value, Id>,
    waiting: VecDeque<(Id, Subject)>,
    frame_count: usize,
    longest_count: usize,
}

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
        let active = progress.active_frames();
        let active = active.clone().rev().take(INNER_FRAMES).chain(active.take(OUTER_FRAMES));
        let roots = [current, m.globals].into_iter().chain(active);
        let mut left = progress.frames.lately_left();
        let roots: Vec<FrameId> = roots.chain(left.next()).collect();
        let left: Vec<FrameId> = left.collect();
        let (ids, waiting) = Default::default();
        let mut survey =
            Survey { m, progress, earlier: self, ids, waiting, frame_count: 0, longest_count };
        let current = survey.frame(current).unwrap_or_default();
        let mut things = Vec::new();
        // What is in use comes first, and frames that are long over get the room that is left.
        for roots in [roots, left] {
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

    fn thing(&mut self, subject: Subject) -> Thing {
        match subject {
            Subject::Frame { frame, title, is_paused } => {
                Thing::Frame(self.draw_frame(frame, title, is_paused))
            }
            Subject::Pair(pair, along) => {
                let (car, rest) = (self.slot(self.m.heap[pair].car), self.m.heap[pair].cdr);
                let cdr = match (self.point_to(rest, along + 1), rest) {
                    (Some(id), _) => Slot::Arrow(id),
                    (None, Value::Pair(rest)) => Slot::Elided(self.count_pairs(rest)),
                    (None, _) => self.slot(rest),
                };
                Thing::Pair { car, cdr }
            }
            Subject::Closure(closure) => self.draw_procedure(closure),
            Subject::Generator(generator) => self.draw_generator(generator),
            Subject::Thunk(thunk) => self.draw_thunk(thunk),
            Subject::Object(sketch) => self.draw_object(sketch),
        }
    }

    fn draw_frame(&mut self, frame: FrameId, title: String, is_paused: bool) -> Frame {
        let m = self.m;
        let parent = frames::parent(m, frame).and_then(|parent| self.frame(parent));
        let state = match self.progress.frames.state(frame) {
            _ if m.frame_template(frame).is_none() => State::Active,
            _ if is_paused => State::Paused,
            state => state,
        };
        let (bindings, more) = self.named(frames::bindings(m, frame), MAX_BINDINGS);
        let result = self.progress.frames.result(frame).map(|result| self.slot(result));
        Frame { title, parent, state, bindings, more, result }
    }

    fn draw_procedure(&mut self, closure: ClosureId) -> Thing {
        let (m, known) = (self.m, self.earlier.procedures.entry(closure));
        let (heading, body) = known.or_insert_with(|| heading_and_body(m, closure)).clone();
        if m.keeps_its_frame(closure) {
            let frame = self.frame(m.heap[closure].frame).unwrap_or_default();
            return Thing::Procedure { heading, body, frame };
        }
        // Under dynamic scope there is no frame for it to point to.
        let fields =
            Vec::from_iter((!body.is_empty()).then(|| ("body".to_owned(), Slot::Text(body))));
        Thing::Record { title: format!("procedure {heading}"), fields, more: 0 }
    }

    fn draw_thunk(&mut self, thunk: ThunkId) -> Thing {
        let (span, state) = self.m.thunk(thunk);
        let expression = text::clip(text::flatten(self.m.sources.text(span)), SLOT_WIDTH);
        let mut fields = vec![("expression".to_owned(), Slot::Text(expression))];
        if let ThunkState::Delayed { frame, .. } = state {
            let frame = self.frame(frame).map_or(Slot::Elided("not shown".to_owned()), Slot::Arrow);
            fields.push(("frame".to_owned(), frame));
        }
        Thing::Record { title: "thunk".to_owned(), fields, more: 0 }
    }

    fn draw_generator(&mut self, generator: GeneratorId) -> Thing {
        let m = self.m;
        let (state, is_paused) = match m.generator_state(generator) {
            GeneratorState::Unstarted => ("not started", true),
            GeneratorState::Paused => ("paused", true),
            GeneratorState::Running => ("running", false),
            GeneratorState::Finished => ("finished", false),
        };
        let frame = m.generator_frame(generator).filter(|&frame| frames::is_shown(m, frame));
        let frame =
            frame.and_then(|frame| self.titled_frame(frame, frames::title(m, frame), is_paused));
        let mut fields = vec![("state".to_owned(), Slot::Text(state.to_owned()))];
        fields.extend(frame.map(|frame| ("frame".to_owned(), Slot::Arrow(frame))));
        let name = text::name_of(m, Value::Closure(m.generator_procedure(generator)));
        Thing::Record { title: format!("generator {}", name.unwrap_or_default()), fields, more: 0 }
    }

    fn draw_object(&mut self, sketch: Sketch) -> Thing {
        let clipped = |title: String| text::short(title, SLOT_WIDTH);
        match sketch {
            Sketch::Row { title, items, length, is_numbered } => Thing::Row {
                title: clipped(title),
                more: length - items.len(),
                items: items.into_iter().map(|item| self.slot(item)).collect(),
                is_numbered,
            },
            Sketch::Table { title, entries, length } => Thing::Table {
                title: clipped(title),
                more: length - entries.len(),
                entries: entries
                    .into_iter()
                    .map(|(key, it)| (self.key(key), self.slot(it)))
                    .collect(),
            },
            Sketch::Record { title, fields } => {
                let (fields, more) =
                    self.named(fields.iter().map(|(name, it)| (&**name, *it)), MAX_PARTS);
                Thing::Record { title: clipped(title), fields, more }
            }
            Sketch::Module { .. } => unreachable!("a module is drawn as its frame"),
        }
    }

    /// The first few of `parts`, and how many are left.
    fn named<'n>(
        &mut self,
        mut parts: impl Iterator<Item = (&'n str, Value)>,
        most: usize,
    ) -> (Vec<(String, Slot)>, usize) {
        let shown = parts.by_ref().take(most);
        let shown = shown.map(|(name, it)| (text::short(name, SLOT_WIDTH), self.slot(it)));
        (shown.collect(), parts.count())
    }

    /// Words for the rest of a list, from `first` on.
    fn count_pairs(&self, first: PairId) -> String {
        let next = |&pair: &PairId| match self.m.heap[pair].cdr {
            Value::Pair(next) => Some(next),
            _ => None,
        };
        // A cycle shows when the walk meets a pair that it noted at an earlier power of two.
        let mut noted = None;
        let mut length = 0;
        for pair in std::iter::successors(Some(first), next) {
            if self.ids.contains_key(&Value::Pair(pair)) {
                return format!("{}, then one that is shown", wording::count(length, "more pair"));
            } else if noted == Some(pair) {
                return "more pairs, in a cycle".to_owned();
            } else if length == self.longest_count {
                return format!("over {length} more pairs");
            }
            length += 1;
            noted = if length.is_power_of_two() { Some(pair) } else { noted };
        }
        wording::count(length, "more pair")
    }
}

fn heading_and_body<L: Appearance>(m: &Machine<L>, closure: ClosureId) -> (String, String) {
    let template = m.heap.template(closure);
    let names = template.names[..template.parameters].iter();
    let names: Vec<String> = names.map(|&name| m.symbols[name].to_owned()).collect();
    let written = template.signature.show(&names);
    let parameters: Vec<String> = written.split_whitespace().map(str::to_owned).collect();
    let name = text::name_of(m, Value::Closure(closure)).unwrap_or(text::ANONYMOUS.to_owned());
    let opening = m.heap.opening_span(closure);
    let rest = Span { start: opening.end, ..template.span };
    let goes_on = text::contains(template.span, opening)
        && m.sources.text(rest).contains(char::is_alphanumeric);
    let mut body = text::code(m, opening);
    if goes_on && !body.ends_with('…') {
        body += " …";
    }
    (text::short(L::call_text(&name, &parameters), text::WIDTH), text::short(body, SLOT_WIDTH))
}
