//! What the picture shows of each kind of thing that has a place in it.

use evalapply_shared::{
    Appearance, ClosureId, FrameId, GeneratorId, GeneratorState, Machine, PairId, Signature,
    Sketch, Span, ThunkId, ThunkState, Value, wording,
};

use super::{MAX_PARTS, SLOT_WIDTH, Subject, Survey};
use crate::picture::{Frame, Slot, State, Thing};
use crate::{frames, text};

const MAX_BINDINGS: usize = 100;

impl<L: Appearance> Survey<'_, L> {
    pub(super) fn thing(&mut self, subject: Subject) -> Thing {
        match subject {
            Subject::Frame { frame, title, is_paused } => {
                Thing::Frame(self.draw_frame(frame, title, is_paused))
            }
            Subject::Pair(pair, along) => self.draw_pair(pair, along),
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

    fn draw_pair(&mut self, pair: PairId, along: usize) -> Thing {
        let (car, rest) = (self.slot(self.m.heap[pair].car), self.m.heap[pair].cdr);
        let cdr = match (self.point_to(rest, along + 1), rest) {
            (Some(id), _) => Slot::Arrow(id),
            (None, Value::Pair(rest)) => Slot::Elided(self.count_pairs(rest)),
            (None, _) => self.slot(rest),
        };
        Thing::Pair { car, cdr }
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
    let goes_on =
        template.span.contains(opening) && m.sources.text(rest).contains(char::is_alphanumeric);
    let mut body = text::code(m, opening);
    if goes_on && !body.ends_with('…') {
        body += " …";
    }
    (text::short(L::call_text(&name, &parameters), text::WIDTH), text::short(body, SLOT_WIDTH))
}
