//! The steps of one event, as they are being put into words.

use evalapply_shared::{Appearance, FrameId, Machine, Span, Task, TaskKind, ThunkState, Value};

use super::picture::Id;
use super::progress::{Open, Progress};
use super::step::{Act, NewFrame, Origin, Step};
use super::{frames, text};

/// Of a long list of arguments or bindings, only so many are named.
const LISTED: usize = 12;

/// The machine and the run's progress, at one event.
pub(super) struct Scene<'a, L: Appearance> {
    pub m: &'a Machine<L>,
    pub progress: &'a mut Progress,
    pub steps: Vec<Step>,
}

impl<L: Appearance> Scene<'_, L> {
    /// Adds a step that stands at the level of `open`.
    pub fn add(&mut self, act: Act, open: Open, span: Span) {
        let frame = self.progress.frames.id(self.m, open.task.frame);
        self.steps.push(Step { act, span, frame, nesting: open.nesting, depth: open.depth });
    }

    /// Adds a step that is part of the innermost task.
    pub fn add_within(&mut self, act: Act, span: Option<Span>) {
        let Some(mut top) = self.progress.open.last().copied() else { return };
        let span = span.or(self.progress.form().map(|form| form.task.span));
        // A variable that turns out to have no value has had no step of its own to stand under.
        top.nesting += u32::from(top.has_inner_steps());
        top.depth += u32::from(top.task.kind == TaskKind::Call);
        self.add(act, top, span.unwrap_or(top.task.span));
    }

    /// Adds the step in which a form has its value, if that is worth one.
    pub fn add_value(&mut self, open: Open, value: Value) {
        let (m, task) = (self.m, open.task);
        let of = match task.kind {
            TaskKind::Constant => Origin::Constant,
            TaskKind::Lambda => Origin::Lambda {
                keeps_frame: matches!(value, Value::Closure(it) if m.keeps_its_frame(it)),
            },
            TaskKind::Delay => Origin::Delay,
            TaskKind::Variable(name) => self.origin_of_variable(task, &m.symbols[name], value),
            TaskKind::Combination | TaskKind::Expression => Origin::Compound,
            TaskKind::Effect => {
                return self.add(Act::Done { code: text::code(m, task.span) }, open, task.span);
            }
            _ if task.is_test => Origin::Compound,
            _ => return,
        };
        let truth = match value {
            _ if !task.is_test => None,
            Value::True | Value::False => Some(value == Value::True),
            _ => L::evident_truth(m, value),
        };
        let (code, value) = (text::code(m, task.span), self.text_of(value));
        self.add(Act::Value { of, code, value, truth }, open, task.span);
    }

    fn origin_of_variable(&mut self, task: Task, name: &str, value: Value) -> Origin {
        let m = self.m;
        let is_namesake = matches!(value, Value::Closure(_))
            && text::name_of(m, value).is_some_and(|it| it == name);
        match m.home_of(task).map(|home| self.progress.frames.id(m, home)) {
            Some(home) if is_namesake => Origin::Procedure(home),
            home => Origin::Variable(home),
        }
    }

    /// Only what the user's own text applies is shown, not what that passes the work on to.
    pub fn add_application(&mut self, top: Open, procedure: String, arguments: Vec<String>) {
        let is_written = self.progress.form().is_some_and(|form| form.task.span == top.task.span);
        if top.task.kind == TaskKind::Combination && !top.is_in_built_in && is_written {
            self.add_within(Act::Apply { procedure, arguments }, None);
        }
    }

    pub fn new_frame(&mut self, frame: FrameId) -> NewFrame {
        let m = self.m;
        let parent =
            frames::parent(m, frame).map_or(Id::Global, |it| self.progress.frames.id(m, it));
        let bindings = frames::bindings(m, frame).map(|(name, value)| {
            format!("{} = {}", text::short(name, text::WIDTH), self.text_of(value))
        });
        NewFrame { parent, bindings: listed(bindings) }
    }

    pub fn texts_of(&self, values: &[Value]) -> Vec<String> {
        listed(values.iter().map(|&value| text::value(self.m, value)))
    }

    /// A value's text, which for a thunk includes its frame.
    pub fn text_of(&mut self, value: Value) -> String {
        let (m, text) = (self.m, text::value(self.m, value));
        match value {
            Value::Thunk(thunk) if let (_, ThunkState::Delayed { frame, .. }) = m.thunk(thunk) => {
                format!(
                    "{} in {}]",
                    text.strip_suffix(']').unwrap_or(&text),
                    self.progress.frames.id(m, frame)
                )
            }
            _ => text,
        }
    }

    pub fn heading(&self, task: Task) -> Span {
        text::first_line(self.m, task.span)
    }
}

fn listed(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut listed: Vec<String> = items.by_ref().take(LISTED).collect();
    listed.extend(items.next().map(|_| "…".to_owned()));
    listed
}
