//! Adds each step of a run to a recording.

use evalapply_shared::{
    Appearance, Diagnostic, Leaving, Machine, SourceId, Span, TaskKind, Tracer, cast,
};

use super::picture::{Picture, Thing};
use super::progress::Progress;
use super::recording::{Call, Change, Kind, Listing, Moment, Place, Recording, Work};
use super::step::{Act, Origin, Step, mark};
use super::survey::{QUICK_COUNT, Surveyor};
use super::{frames, pending, text};

const MAX_MOMENTS: usize = 200_000;
/// For the changes, which count one for each part of each thing.
const MAX_WEIGHT: usize = 3_000_000;
const MAX_OUTPUT_BYTES: usize = 2 << 20;

#[derive(Default)]
pub(super) struct Recorder {
    pub recording: Recording,
    surveyor: Surveyor,
    picture: Picture,
    /// Whether `picture` is known to be true still.
    is_fresh: bool,
    weight: usize,
    /// For each of `Recording::sources`: which it is, and where its line breaks are.
    sources: Vec<(SourceId, Vec<u32>)>,
    /// One for each of `Progress::open`.
    levels: Vec<Level>,
    /// The last line step of the top level, and then of each call.
    line_steps: Vec<Option<Place>>,
}

/// What a moment records while this task is the innermost.
#[derive(Clone, Copy, Default)]
struct Level {
    serial: u32,
    /// The position of the innermost form that is shown, here or in a caller.
    form: Option<usize>,
    /// As in `Moment`.
    work: Option<u32>,
    call: Option<u32>,
}

impl Recorder {
    pub fn is_full(&self) -> bool {
        self.recording.moments.len() >= MAX_MOMENTS || self.weight >= MAX_WEIGHT
    }

    /// Something has happened that may have changed the picture.
    pub fn note_effect(&mut self) {
        self.is_fresh = false;
    }

    pub fn add_output(&mut self, text: &str) {
        let Recording { output, is_output_cut, .. } = &mut self.recording;
        let fitting = &text[..text.floor_char_boundary(MAX_OUTPUT_BYTES - output.len())];
        output.push_str(if *is_output_cut { "" } else { fitting });
        *is_output_cut |= fitting.len() < text.len();
    }

    /// Makes sure that a source is listed, even if none of it runs.
    pub fn add_source<L: Appearance>(&mut self, m: &Machine<L>, source: SourceId) -> u32 {
        let known = self.sources.iter().rposition(|&(known, _)| known == source);
        cast::narrow::<u32>(known.unwrap_or_else(|| {
            let (name, text) = (m.sources[source].name.clone(), m.sources[source].text.to_string());
            let breaks = text.match_indices('\n').map(|(offset, _)| cast::narrow(offset)).collect();
            self.sources.push((source, breaks));
            self.recording.sources.push(Listing { name, text });
            self.sources.len() - 1
        })) as u32
    }

    pub fn add_step<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        step: &Step,
    ) {
        let ended = self.follow(m, progress);
        let running = self.levels.last().and_then(|level| level.call);
        self.label_calls::<L>(&step.act, running, &ended);
        let place = self.place(m, step.span);
        let is_line_step = self.is_line_step(step, place, running);
        self.refresh_picture(m, progress, QUICK_COUNT);
        let (now, moment) = (self.now(), self.moment(step.kind(), step.sentence()));
        self.recording.moments.push(Moment {
            place,
            is_line_step,
            nesting: step.nesting,
            ..moment
        });
        // That call is over, though a generator's will be back with the same serial number.
        if let (Act::Leave { .. }, Some(call)) = (&step.act, running) {
            self.recording.calls[call as usize].end = Some(now);
            self.levels.pop();
        }
    }

    /// Adds the last moment. After an error, that shows the calls that were running.
    pub fn finish<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        error: Option<&Diagnostic>,
    ) {
        self.follow(m, progress);
        self.note_effect();
        self.refresh_picture(m, progress, usize::MAX);
        let moment = match error {
            None => self.moment(Kind::End, "The run is over.".to_owned()),
            Some(error) => {
                let message = mark(&text::short(error.to_string(), 4 * text::WIDTH));
                let moment = self.moment(Kind::Failure, format!("The run stops with {message}."));
                Moment { place: error.span.and_then(|span| self.place(m, span)), ..moment }
            }
        };
        self.recording.moments.push(moment);
    }

    /// The run goes on unrecorded, so its calls do not end within the recording.
    pub fn cut(&mut self) {
        self.recording.is_cut = true;
        self.levels.clear();
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.surveyor.trace(tracer);
    }

    /// The index that the next moment will have.
    fn now(&self) -> u32 {
        cast::narrow(self.recording.moments.len())
    }

    /// The present state of the run, with no place in the source.
    fn moment(&self, kind: Kind, sentence: String) -> Moment {
        let Level { work, call, .. } = self.levels.last().copied().unwrap_or_default();
        Moment {
            kind,
            place: None,
            sentence,
            is_line_step: true,
            nesting: 0,
            work,
            call,
            changes: cast::narrow(self.recording.changes.len()),
            output: cast::narrow(self.recording.output.len()),
            frame: self.picture.current,
            frames_left_out: self.picture.frames_left_out,
        }
    }

    /// Notes what `act` tells of the call that is `running`, or of those that have just `ended`.
    fn label_calls<L: Appearance>(&mut self, act: &Act, running: Option<u32>, ended: &[usize]) {
        let calls = &mut self.recording.calls;
        match (act, running.map(|call| call as usize)) {
            (Act::Call { procedure, arguments, is_tail_call, .. }, Some(call)) => {
                calls[call].text = L::call_text(procedure, arguments);
                calls[call].is_tail_call = *is_tail_call;
            }
            (Act::Leave { how, value, .. }, Some(call)) => {
                let verb = if *how == Leaving::Yield { "yields " } else { "" };
                calls[call].outcome = format!("{verb}{value}");
            }
            (Act::Abandon { .. } | Act::Error { .. }, _) => {
                ended.iter().for_each(|&call| calls[call].outcome = "abandoned".to_owned());
            }
            _ => {}
        }
    }

    fn refresh_picture<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        longest_count: usize,
    ) {
        if !std::mem::replace(&mut self.is_fresh, true) {
            let picture = self.surveyor.picture(m, progress, longest_count);
            self.add_changes(picture);
        }
    }

    /// Both pictures are in the order of their ids, so one walk along them finds every difference.
    fn add_changes(&mut self, new: Picture) {
        let mut old = std::mem::take(&mut self.picture.things).into_iter().peekable();
        let changes = &mut self.recording.changes;
        for (&id, thing) in &new.things {
            while let Some((gone, _)) = old.next_if(|&(older, _)| older < id) {
                changes.push(Change { id: gone, thing: None });
            }
            if old.next_if(|&(same, _)| same == id).is_none_or(|(_, was)| was != *thing) {
                self.weight += weight(thing);
                changes.push(Change { id, thing: Some(thing.clone()) });
            }
        }
        changes.extend(old.map(|(id, _)| Change { id, thing: None }));
        self.picture = new;
    }

    /// Makes `levels` agree with the open tasks, and gives the calls that have thereby ended.
    fn follow<L: Appearance>(&mut self, m: &Machine<L>, progress: &mut Progress) -> Vec<usize> {
        let mut ended = Vec::new();
        while let Some(&Level { serial, call, .. }) = self.levels.last()
            && progress.open.get(self.levels.len() - 1).is_none_or(|it| it.task.serial != serial)
        {
            self.levels.pop();
            if let Some(call) = call.filter(|_| self.levels.last().and_then(|it| it.call) != call) {
                self.recording.calls[call as usize].end = Some(self.now());
                ended.push(call as usize);
            }
        }
        while self.levels.len() < progress.open.len() {
            self.add_level(m, progress);
        }
        ended
    }

    /// Takes in the outermost of the open tasks that have no level yet.
    fn add_level<L: Appearance>(&mut self, m: &Machine<L>, progress: &mut Progress) {
        let (position, below) = (self.levels.len(), self.levels.last().copied());
        let open = progress.open[position];
        let mut level = Level { serial: open.task.serial, ..below.unwrap_or_default() };
        if open.is_shown {
            let waiting = level.form.and_then(|form| self.add_work(m, progress, form, position));
            let waiting =
                waiting.or_else(|| self.add_rest_of_body(m, progress, position, level.work));
            level.work = waiting.or(level.work);
            level.form = open.is_shown_form().then_some(position);
        }
        if open.task.kind == TaskKind::Call {
            let name = frames::title(m, open.task.frame);
            self.recording.calls.push(Call {
                caller: level.call,
                // If it is a new call, its first step will say so.
                text: format!("{name}, resumed"),
                name,
                nesting: open.nesting,
                frame: progress.frames.id(m, open.task.frame),
                is_tail_call: false,
                start: self.now(),
                end: None,
                outcome: String::new(),
            });
            level.call = Some(cast::narrow(self.recording.calls.len() - 1));
        }
        self.levels.push(level);
    }

    /// Records what the form at `outer` has left to do after the task at `inner`, if anything.
    fn add_work<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        outer: usize,
        inner: usize,
    ) -> Option<u32> {
        let text = pending::describe(m, progress, outer, inner)?;
        let form = progress.open[outer].task;
        let (place, frame) = (self.place(m, form.span)?, progress.frames.id(m, form.frame));
        self.recording.work.push(Work { outer: self.levels[outer].work, text, place, frame });
        Some(cast::narrow(self.recording.work.len() - 1))
    }

    /// Records that more statements follow the form at `position`, if any do.
    fn add_rest_of_body<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        position: usize,
        outer: Option<u32>,
    ) -> Option<u32> {
        let next = pending::following(m, progress, position)?;
        let (place, frame) =
            (self.place(m, next)?, progress.frames.id(m, progress.open[position].task.frame));
        self.recording.work.push(Work {
            outer,
            text: format!("then {}", text::code(m, next)),
            place,
            frame,
        });
        Some(cast::narrow(self.recording.work.len() - 1))
    }

    /// Stepping by lines stops when a call starts or ends, and when it comes to another line or
    /// back to the same place.
    fn is_line_step(&mut self, step: &Step, place: Option<Place>, call: Option<u32>) -> bool {
        match step.act {
            Act::Call { .. } | Act::Resume { .. } | Act::Leave { .. } => true,
            Act::Force { .. } | Act::Error { .. } => true,
            Act::Value { of: Origin::Compound, .. } => false,
            Act::Eval { .. } | Act::Value { .. } | Act::Bind { .. } => {
                place.is_some_and(|place| self.reaches_new_line(step, place, call))
            }
            _ => false,
        }
    }

    fn reaches_new_line(&mut self, step: &Step, place: Place, call: Option<u32>) -> bool {
        let index = call.map_or(0, |call| call as usize + 1);
        self.line_steps.resize(self.line_steps.len().max(index + 1), None);
        let line = |place: Place| {
            let (_, breaks) = &self.sources[place.source as usize];
            (place.source, breaks.partition_point(|&line_break| line_break < place.start))
        };
        let is_again = |last| last == place && step.kind() != Kind::Bind;
        let is_new =
            self.line_steps[index].is_none_or(|last| is_again(last) || line(last) != line(place));
        if is_new {
            self.line_steps[index] = Some(place);
        }
        is_new
    }

    fn place<L: Appearance>(&mut self, m: &Machine<L>, span: Span) -> Option<Place> {
        let source = m.sources.is_shown(span).then(|| self.add_source(m, span.source))?;
        Some(Place { source, start: span.start, end: span.end })
    }
}

fn weight(thing: &Thing) -> usize {
    1 + match thing {
        Thing::Frame(frame) => frame.bindings.len(),
        Thing::Row { items, .. } => items.len(),
        Thing::Table { entries, .. } => 2 * entries.len(),
        Thing::Record { fields, .. } => fields.len(),
        Thing::Procedure { .. } | Thing::Pair { .. } => 2,
    }
}
