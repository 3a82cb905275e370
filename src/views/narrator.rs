//! Turns the machine's events into steps, leaving out what the user did not write.

use evalapply_shared::{
    Appearance, Cause, Error, Event, FrameId, Machine, Span, Task, TaskKind, ThunkState, Value,
};

use super::frames;
use super::picture::Id;
use super::progress::{Open, Progress, Shift};
use super::step::{Act, NewFrame, Origin, Step};
use super::text;

/// Of a long list of arguments or bindings, only so many are named.
const LISTED: usize = 12;

#[derive(Default)]
pub(super) struct Narrator {
    /// The arguments of the call that is about to be entered.
    arguments: Vec<String>,
    /// Whether that call has taken the place of another.
    is_tail_call: bool,
    /// An error in the library's code is shown only if it gets out into the user's.
    library_error: Option<String>,
    /// The error that the last step showed. The machine reports it again at each built-in that it
    /// passes through.
    shown_error: Option<String>,
    /// The stores that have begun, each with its task's serial number. A setter may make another.
    stores: Vec<(u32, Act)>,
    /// The form that had a value most lately.
    latest: Span,
}

/// The machine and the run's progress, at one event.
struct Scene<'a, L: Appearance> {
    m: &'a Machine<L>,
    progress: &'a mut Progress,
    steps: Vec<Step>,
}

impl Narrator {
    pub fn steps<L: Appearance>(
        &mut self,
        m: &Machine<L>,
        progress: &mut Progress,
        shift: Shift,
        event: Event,
    ) -> Vec<Step> {
        let mut scene = Scene { m, progress, steps: Vec::new() };
        self.explain(&mut scene, &shift, event);
        if let Some(&top) = scene.progress.open.last() {
            self.narrate(&mut scene, top, &shift, event);
        }
        if let Some(last) = scene.steps.last() {
            self.shown_error = match &last.act {
                Act::Error { message } => Some(message.clone()),
                _ => self.shown_error.take().filter(|_| matches!(event, Event::Error(_))),
            };
        }
        scene.steps
    }

    /// Accounts for the tasks that went, or came back, without an event.
    fn explain<L: Appearance>(&mut self, scene: &mut Scene<L>, shift: &Shift, event: Event) {
        if let (Some(message), Some(span)) = (self.library_error.take(), shift.dropped_form) {
            scene.add_within(Act::Error { message }, Some(span));
        }
        match (shift.dropped_calls, event) {
            (None, _) => {}
            (Some(_), Event::Apply { .. } | Event::Enter(_)) => self.is_tail_call = true,
            (Some((call, count)), _) => {
                let procedure = frames::title(scene.m, call.task.frame);
                scene.add(Act::Abandon { procedure, count }, call, scene.heading(call.task));
            }
        }
        // Of many calls that a continuation brings back at once, the innermost will do.
        if let Some(&position) = shift.resumed_calls.last() {
            let call = scene.progress.open[position];
            let procedure = frames::title(scene.m, call.task.frame);
            let is_old = |open: &&Open| !matches!(event, Event::Eval(task) if task.serial == open.task.serial);
            let stop = scene.progress.open[position..]
                .iter()
                .rev()
                .filter(is_old)
                .find(|it| it.is_shown_form());
            let (act, span) = (
                Act::Resume { procedure, is_start: stop.is_none() },
                scene.heading(stop.unwrap_or(&call).task),
            );
            scene.add(act, call, span);
        }
    }

    fn narrate<L: Appearance>(
        &mut self,
        scene: &mut Scene<L>,
        top: Open,
        shift: &Shift,
        event: Event,
    ) {
        let m = scene.m;
        match event {
            Event::Eval(task) if top.is_shown && !is_leaf(task) => {
                self.is_tail_call = false;
                scene.add(Act::Eval { code: text::code(m, task.span) }, top, task.span);
            }
            Event::Value(task, value) if top.is_shown_form() => {
                self.latest = task.span;
                match self.stores.pop_if(|store| store.0 == task.serial) {
                    Some((_, store)) => scene.add(store, top, scene.heading(task)),
                    None => scene.value(top, value),
                }
            }
            Event::Force(task) => {
                scene.add(Act::Force { code: text::code(m, task.span) }, top, task.span)
            }
            Event::Value(task @ Task { kind: TaskKind::Force, .. }, value) => {
                let (code, value) = (text::code(m, task.span), text::value(m, value));
                scene.add(Act::Remember { code, value }, top, task.span);
            }
            Event::Apply { procedure, arguments } => {
                self.arguments = listed(arguments.iter().map(|&it| text::value(m, it)));
                if !text::is_users_procedure(m, procedure) {
                    let name =
                        text::name_of(m, procedure).unwrap_or_else(|| text::value(m, procedure));
                    scene.apply(top, name, self.arguments.clone());
                }
            }
            Event::Operate { name, operands } => {
                scene.apply(
                    top,
                    name.to_owned(),
                    listed(operands.iter().map(|&it| text::value(m, it))),
                );
            }
            Event::Store { operands }
                if let Some(form) = scene.progress.form()
                    && form.task.kind == TaskKind::Effect =>
            {
                let place = L::place_of_store(m, operands).map(|it| text::short(it, text::WIDTH));
                let place = place.unwrap_or_else(|| text::code(m, top.task.span));
                // Those that an error interrupted will never be shown.
                self.stores.retain(|&(serial, _)| scene.progress.is_open(serial));
                self.stores.push((
                    form.task.serial,
                    Act::Store { place, value: text::value(m, operands[0]) },
                ));
            }
            Event::Enter(task) if top.is_shown => {
                let frame = scene.new_frame(task.frame);
                let act = match task.kind {
                    TaskKind::Block => Act::Block { frame },
                    _ => Act::Call {
                        procedure: frames::title(m, task.frame),
                        arguments: std::mem::take(&mut self.arguments),
                        frame,
                        is_tail_call: std::mem::take(&mut self.is_tail_call),
                    },
                };
                scene.add(act, top, scene.heading(task));
            }
            Event::Leave(call, how, value) if call.serial == top.task.serial => {
                let last_form = Some(self.latest).filter(|&span| text::contains(call.span, span));
                let span = shift.dropped_form.or(last_form).unwrap_or(scene.heading(call));
                let procedure = frames::title(m, call.frame);
                let value = scene.text_of(value);
                scene.add(Act::Leave { procedure, how, value }, top, span);
            }
            Event::Bind { frame, name, value, is_new } if !L::is_plumbing(&m.symbols[name]) => {
                let act = Act::Bind {
                    name: text::short(&m.symbols[name], text::WIDTH),
                    value: value.bound().map(|value| scene.text_of(value)),
                    frame: scene.progress.frames.id(m, frame),
                    is_new,
                };
                let span = scene.progress.form().map(|form| scene.heading(form.task));
                scene.add_within(act, span);
            }
            Event::Error(error) => match message(m, error) {
                message if self.shown_error.as_ref() == Some(&message) => {}
                message if top.task.kind == TaskKind::LibraryCall => {
                    self.library_error = Some(message)
                }
                message => scene.add_within(Act::Error { message }, None),
            },
            _ => {}
        }
    }
}

impl<L: Appearance> Scene<'_, L> {
    /// Adds a step that stands at the level of `open`.
    fn add(&mut self, act: Act, open: Open, span: Span) {
        let frame = self.progress.frames.id(self.m, open.task.frame);
        self.steps.push(Step { act, span, frame, nesting: open.nesting, depth: open.depth });
    }

    /// Adds a step that is part of the innermost task.
    fn add_within(&mut self, act: Act, span: Option<Span>) {
        let Some(mut top) = self.progress.open.last().copied() else { return };
        let span = span.or(self.progress.form().map(|form| form.task.span));
        // A variable that turns out to have no value has had no step of its own to stand under.
        top.nesting += u32::from(top.is_shown && !is_leaf(top.task));
        top.depth += u32::from(top.task.kind == TaskKind::Call);
        self.add(act, top, span.unwrap_or(top.task.span));
    }

    fn value(&mut self, open: Open, value: Value) {
        let (m, task) = (self.m, open.task);
        let of = match task.kind {
            TaskKind::Constant => Origin::Constant,
            TaskKind::Lambda => Origin::Lambda {
                keeps_frame: matches!(value, Value::Closure(it) if m.keeps_its_frame(it)),
            },
            TaskKind::Delay => Origin::Delay,
            TaskKind::Variable(name) => {
                match m.home_of(task).map(|home| self.progress.frames.id(m, home)) {
                    Some(home)
                        if matches!(value, Value::Closure(_))
                            && text::name_of(m, value).is_some_and(|it| it == m.symbols[name]) =>
                    {
                        Origin::Procedure(home)
                    }
                    home => Origin::Variable(home),
                }
            }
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

    /// Only what the user's own text applies is shown, not what that passes the work on to.
    fn apply(&mut self, top: Open, procedure: String, arguments: Vec<String>) {
        let is_written = self.progress.form().is_some_and(|form| form.task.span == top.task.span);
        if top.task.kind == TaskKind::Combination && !top.is_in_built_in && is_written {
            self.add_within(Act::Apply { procedure, arguments }, None);
        }
    }

    fn new_frame(&mut self, frame: FrameId) -> NewFrame {
        let m = self.m;
        let parent =
            frames::parent(m, frame).map_or(Id::Global, |it| self.progress.frames.id(m, it));
        let bindings = frames::bindings(m, frame).map(|(name, value)| {
            format!("{} = {}", text::short(name, text::WIDTH), self.text_of(value))
        });
        NewFrame { parent, bindings: listed(bindings) }
    }

    /// A value's text, which for a thunk includes its frame.
    fn text_of(&mut self, value: Value) -> String {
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

    fn heading(&self, task: Task) -> Span {
        text::first_line(self.m, task.span)
    }
}

/// Such a form has its value at once, so it needs only one step.
pub(super) fn is_leaf(task: Task) -> bool {
    matches!(
        task.kind,
        TaskKind::Constant | TaskKind::Variable(_) | TaskKind::Lambda | TaskKind::Delay
    )
}

fn listed(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut listed: Vec<String> = items.by_ref().take(LISTED).collect();
    listed.extend(items.next().map(|_| "…".to_owned()));
    listed
}

fn message<L: Appearance>(m: &Machine<L>, error: &Error) -> String {
    let message = match &error.cause {
        Cause::Fault { kind, message } => format!("{}: {message}", kind.0),
        Cause::Raised(value) => L::brief(m, *value),
        Cause::Halt(_) => String::new(),
    };
    text::short(message, 2 * text::WIDTH)
}
