//! How far a run has got: the tasks that are open, and the values that each has gathered.

use evalapply_shared::{
    Appearance, Event, FrameId, Leaving, Machine, Span, Task, TaskKind, Tracer, Value, cast,
};
use rustc_hash::FxHashMap;

use super::frames::{self, Frames};
use super::picture::State;
use super::text;

#[derive(Default)]
pub(super) struct Progress {
    /// Outermost first.
    pub open: Vec<Open>,
    pub frames: Frames,
    /// Where each task is in `open`, by its serial number.
    positions: FxHashMap<u32, u32>,
    /// The positions of the open tasks that have frames to show.
    frame_makers: Vec<u32>,
    /// The values of the parts of open forms, form after form.
    parts: Vec<(Span, Value)>,
}

/// A task that has begun and is not finished.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub task: Task,
    /// Whether it has steps of its own. Lowering makes several forms of one piece of text, and
    /// only the outermost is shown.
    pub is_shown: bool,
    /// The position of the innermost form that is shown, up to this task and within its call.
    pub form: Option<u32>,
    /// How many shown tasks are around it, and how many of those are calls or forcings.
    pub nesting: u32,
    pub depth: u32,
    /// Whether it has applied a built-in, and is waiting for that.
    pub is_in_built_in: bool,
    /// Where the values of its parts start in `Progress::parts`.
    first_part: u32,
}

/// What the machine did without saying so, between one event and the next.
#[derive(Default)]
pub(super) struct Shift {
    /// The outermost of the calls that were given up, and how many there were.
    pub dropped_calls: Option<(Open, usize)>,
    /// The innermost form that was given up.
    pub dropped_form: Option<Span>,
    /// The positions of the calls that were brought back.
    pub resumed_calls: Vec<usize>,
}

impl Progress {
    /// Makes `open` agree with the machine's stack, as it is at `event`.
    pub fn catch_up<L: Appearance>(&mut self, m: &Machine<L>, event: Event) -> Shift {
        let mut shift = Shift::default();
        // The machine may have left that call already, but its leaving is yet to be shown.
        if let Event::Leave(call, how, value) = event
            && let Some(&position) = self.positions.get(&call.serial)
        {
            self.drop_from(position as usize + 1, &mut shift);
            self.frames.remember(call.frame, (how == Leaving::Return).then_some(value));
            return shift;
        }
        let (kept, news) = self.compare_with(m);
        self.drop_from(kept, &mut shift);
        for task in news.into_iter().rev() {
            let is_entered =
                matches!(event, Event::Enter(entered) if entered.serial == task.serial);
            if is_entered && frames::is_shown(m, task.frame) {
                self.frames.add(task.frame);
            } else if task.kind == TaskKind::Call {
                shift.resumed_calls.push(self.open.len());
            }
            self.push(m, task);
        }
        // With nothing kept, a new piece of program has begun after an error in the last.
        if kept == 0 { Shift::default() } else { shift }
    }

    /// How many of `open` the machine still has, and its tasks beyond those, innermost first.
    fn compare_with<L: Appearance>(&self, m: &Machine<L>) -> (usize, Vec<Task>) {
        let mut news = Vec::new();
        for task in m.open_tasks() {
            if let Some(&position) = self.positions.get(&task.serial) {
                return (position as usize + 1, news);
            }
            news.push(task);
        }
        (0, news)
    }

    /// Takes in what `event` did, once it has been shown.
    pub fn conclude<L: Appearance>(&mut self, m: &Machine<L>, event: Event) {
        match event {
            Event::Value(task, value) => {
                let Some(done) = self.pop() else { return };
                let gathers = |open: &Open| open.task.kind != TaskKind::Statement;
                let is_in_block =
                    self.open.last().is_some_and(|it| it.task.kind == TaskKind::Block);
                if done.is_shown && !is_in_block && self.form().is_some_and(gathers) {
                    self.add_part(task.span, value);
                }
            }
            Event::Leave(call, how, _) if self.is_open(call.serial) => {
                self.pop();
                if how != Leaving::Return {
                    self.frames.set_state(call.frame, State::Paused);
                }
            }
            Event::Apply { procedure, .. } if text::is_users_procedure(m, procedure) => {}
            Event::Apply { .. } | Event::Operate { .. } => {
                if let Some(top) = self.open.last_mut() {
                    top.is_in_built_in = true;
                }
            }
            _ => {}
        }
    }

    pub fn is_open(&self, serial: u32) -> bool {
        self.positions.contains_key(&serial)
    }

    /// The innermost form that is shown, if the running call has one.
    pub fn form(&self) -> Option<&Open> {
        Some(&self.open[self.open.last()?.form? as usize])
    }

    /// The values so far of the parts of the form at `position`.
    pub fn parts(&self, position: usize) -> &[(Span, Value)] {
        let inner = self.open[position + 1..].iter().find(|inner| inner.is_shown_form());
        let end = inner.map_or(self.parts.len(), |inner| inner.first_part as usize);
        &self.parts[self.open[position].first_part as usize..end]
    }

    /// Whether the task at `inner` is working out a test for the form at `outer`.
    pub fn is_in_test(&self, outer: usize, inner: usize) -> bool {
        self.open.iter().take(inner + 1).skip(outer + 1).any(|open| open.task.is_test)
    }

    /// The frames of the calls and blocks that are running, outermost first.
    pub fn active_frames(&self) -> impl DoubleEndedIterator<Item = FrameId> {
        self.frame_makers.iter().map(|&position| self.open[position as usize].task.frame)
    }

    pub fn current_frame<L: Appearance>(&self, m: &Machine<L>) -> FrameId {
        let is_users = |open: &&Open| open.task.kind != TaskKind::LibraryCall;
        let frame = self.open.iter().rev().find(is_users).map_or(m.globals, |open| open.task.frame);
        frames::nearest_shown(m, frame)
    }

    pub fn drop_all(&mut self) {
        while self.pop().is_some() {}
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.frames.trace(tracer);
        self.active_frames().for_each(|frame| tracer.mark(Value::Frame(frame)));
        tracer.mark_all(self.parts.iter().map(|(_, value)| value));
    }

    fn push<L: Appearance>(&mut self, m: &Machine<L>, task: Task) {
        let (position, below) = (cast::narrow(self.open.len()), self.open.last().copied());
        let mut open = Open {
            task,
            is_shown: self.is_shown(m, task),
            form: below.filter(|_| !task.kind.is_call()).and_then(|below| below.form),
            nesting: below.map_or(0, |below| below.nesting + u32::from(below.has_inner_steps())),
            depth: below.map_or(0, |it| {
                it.depth + u32::from(matches!(it.task.kind, TaskKind::Call | TaskKind::Force))
            }),
            is_in_built_in: false,
            first_part: cast::narrow(self.parts.len()),
        };
        if open.is_shown_form() {
            open.form = Some(position);
        } else if open.has_frame() {
            self.frame_makers.push(position);
            // A frame that was made unwatched has no name until it is asked for one.
            self.frames.id(m, task.frame);
            self.frames.set_state(task.frame, State::Active);
        }
        self.positions.insert(task.serial, position);
        self.open.push(open);
    }

    fn is_shown<L: Appearance>(&self, m: &Machine<L>, task: Task) -> bool {
        let parent = self.open.last().map(|parent| parent.task).filter(|it| !it.kind.is_call());
        let is_added = |name| L::is_plumbing(name) && m.sources.text(task.span) != name;
        match task.kind {
            TaskKind::Plumbing | TaskKind::LibraryCall | TaskKind::Program => false,
            TaskKind::Force => true,
            TaskKind::Call | TaskKind::Block => frames::is_shown(m, task.frame),
            TaskKind::Variable(name) if is_added(&m.symbols[name]) => false,
            // A constant that lowering supplied has no text but that of the form around it.
            TaskKind::Constant if parent.is_some_and(|it| task.span.contains(it.span)) => false,
            TaskKind::Effect if parent.is_some_and(|it| it.kind == TaskKind::Effect) => false,
            _ if task.span.start == task.span.end => false,
            _ => self.form().is_none_or(|form| !task.span.contains(form.task.span)),
        }
    }

    fn pop(&mut self) -> Option<Open> {
        let open = self.open.pop()?;
        self.positions.remove(&open.task.serial);
        if open.is_shown_form() {
            self.parts.truncate(open.first_part as usize);
        } else if open.has_frame() {
            self.frame_makers.pop();
            self.frames.set_state(open.task.frame, State::Finished);
        }
        Some(open)
    }

    fn drop_from(&mut self, position: usize, shift: &mut Shift) {
        while self.open.len() > position
            && let Some(dropped) = self.pop()
        {
            if dropped.task.kind == TaskKind::Call {
                let count = shift.dropped_calls.map_or(1, |(_, count)| count + 1);
                shift.dropped_calls = Some((dropped, count));
            } else if dropped.is_shown_form() {
                shift.dropped_form.get_or_insert(dropped.task.span);
            }
        }
    }

    /// A part that is evaluated again, as in a loop, keeps only its latest value.
    fn add_part(&mut self, span: Span, value: Value) {
        let first = self.form().map_or(0, |form| form.first_part as usize);
        let is_in_order =
            self.parts[first..].last().is_none_or(|(last, _)| last.start < span.start);
        if !is_in_order && let Some(old) = self.parts[first..].iter().position(|it| it.0 == span) {
            self.parts.truncate(first + old);
        }
        self.parts.push((span, value));
    }
}

impl Shift {
    pub fn is_any(&self) -> bool {
        self.dropped_calls.is_some()
            || self.dropped_form.is_some()
            || !self.resumed_calls.is_empty()
    }
}

impl Open {
    pub fn is_shown_form(&self) -> bool {
        self.is_shown && !self.has_frame() && self.task.kind != TaskKind::Force
    }

    /// Whether it has a step for its start, under which other steps stand. A form that has its value
    /// at once needs none.
    pub fn has_inner_steps(&self) -> bool {
        use TaskKind::{Constant, Delay, Lambda, Variable};
        self.is_shown && !matches!(self.task.kind, Constant | Variable(_) | Lambda | Delay)
    }

    fn has_frame(&self) -> bool {
        self.is_shown && matches!(self.task.kind, TaskKind::Call | TaskKind::Block)
    }
}
