//! Turns the machine's events into steps, leaving out what the user did not write.

use std::ops::Range;

use evalapply_shared::{Appearance, Cause, Error, Event, Machine, Span, Task, TaskKind, Value};

use super::progress::{Open, Progress, Shift};
use super::scene::Scene;
use super::step::{Act, Step};
use super::{frames, text};

/// What it must remember from one event to the next.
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
        // Each generator in a chain of `yield from` is resumed. But of many calls that a
        // continuation brings back at once, the innermost will do.
        let resumed = match &shift.resumed_calls[..] {
            [_, .., innermost] if scene.m.running_generator().is_none() => &[*innermost],
            calls => calls,
        };
        for (index, &position) in resumed.iter().enumerate() {
            let end = resumed.get(index + 1).copied().unwrap_or(scene.progress.open.len());
            resume(scene, position..end, event);
        }
    }

    /// One rule for each kind of event. `top` is the innermost open task.
    fn narrate<L: Appearance>(
        &mut self,
        scene: &mut Scene<L>,
        top: Open,
        shift: &Shift,
        event: Event,
    ) {
        let m = scene.m;
        match event {
            Event::Eval(task) if top.has_inner_steps() => {
                self.is_tail_call = false;
                scene.add(Act::Eval { code: text::code(m, task.span) }, top, task.span);
            }
            Event::Value(task, value) if top.is_shown_form() => {
                self.latest = task.span;
                match self.stores.pop_if(|(serial, _)| *serial == task.serial) {
                    Some((_, store)) => scene.add(store, top, scene.heading(task)),
                    None => scene.add_value(top, value),
                }
            }
            Event::Force(task) => {
                scene.add(Act::Force { code: text::code(m, task.span) }, top, task.span);
            }
            Event::Value(task @ Task { kind: TaskKind::Force, .. }, value) => {
                let (code, value) = (text::code(m, task.span), text::value(m, value));
                scene.add(Act::Remember { code, value }, top, task.span);
            }
            Event::Apply { procedure, arguments } => self.apply(scene, top, procedure, arguments),
            Event::Operate { name, operands } => {
                scene.add_application(top, name.to_owned(), scene.texts_of(operands));
            }
            Event::Store { operands } => self.begin_store(scene, top, operands),
            Event::Enter(task) if top.is_shown => self.enter(scene, top, task),
            Event::Leave(call, how, value) if call.serial == top.task.serial => {
                let last_form = Some(self.latest).filter(|&span| call.span.contains(span));
                let span = shift.dropped_form.or(last_form).unwrap_or(scene.heading(call));
                let (procedure, value) = (frames::title(m, call.frame), scene.text_of(value));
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
            Event::Error(error) => self.raise(scene, top, message(m, error)),
            _ => {}
        }
    }

    /// One of the user's procedures gets its step later, once it has a frame.
    fn apply<L: Appearance>(
        &mut self,
        scene: &mut Scene<L>,
        top: Open,
        procedure: Value,
        arguments: &[Value],
    ) {
        let m = scene.m;
        self.arguments = scene.texts_of(arguments);
        if !text::is_users_procedure(m, procedure) {
            let name = text::name_of(m, procedure).unwrap_or_else(|| text::value(m, procedure));
            scene.add_application(top, name, self.arguments.clone());
        }
    }

    /// A store gets its step when it is done, but only now are its operands at hand.
    fn begin_store<L: Appearance>(&mut self, scene: &Scene<L>, top: Open, operands: &[Value]) {
        let (m, form) = (scene.m, scene.progress.form());
        let Some(form) = form.filter(|form| form.task.kind == TaskKind::Effect) else { return };
        let place = L::place_of_store(m, operands).map(|it| text::short(it, text::WIDTH));
        let place = place.unwrap_or_else(|| text::code(m, top.task.span));
        let store = Act::Store { place, value: text::value(m, operands[0]) };
        // Those that an error interrupted will never be shown.
        self.stores.retain(|&(serial, _)| scene.progress.is_open(serial));
        self.stores.push((form.task.serial, store));
    }

    fn enter<L: Appearance>(&mut self, scene: &mut Scene<L>, top: Open, task: Task) {
        let frame = scene.new_frame(task.frame);
        let act = match task.kind {
            TaskKind::Block => Act::Block { frame },
            _ => Act::Call {
                procedure: frames::title(scene.m, task.frame),
                arguments: std::mem::take(&mut self.arguments),
                frame,
                is_tail_call: std::mem::take(&mut self.is_tail_call),
            },
        };
        scene.add(act, top, scene.heading(task));
    }

    fn raise<L: Appearance>(&mut self, scene: &mut Scene<L>, top: Open, message: String) {
        if self.shown_error.as_ref() == Some(&message) {
            return;
        }
        match top.task.kind {
            TaskKind::LibraryCall => self.library_error = Some(message),
            _ => scene.add_within(Act::Error { message }, None),
        }
    }
}

/// The call whose open tasks are at `positions` goes on from the innermost form that it had begun
/// before `event`.
fn resume<L: Appearance>(scene: &mut Scene<L>, positions: Range<usize>, event: Event) {
    let call = scene.progress.open[positions.start];
    let is_new = |open: &Open| matches!(event, Event::Eval(it) if it.serial == open.task.serial);
    let mut within = scene.progress.open[positions].iter();
    let stop = within.rfind(|open| open.is_shown_form() && !is_new(open));
    let procedure = frames::title(scene.m, call.task.frame);
    let span = scene.heading(stop.unwrap_or(&call).task);
    scene.add(Act::Resume { procedure, is_start: stop.is_none() }, call, span);
}

fn message<L: Appearance>(m: &Machine<L>, error: &Error) -> String {
    let message = match &error.cause {
        Cause::Fault { kind, message } => format!("{}: {message}", kind.0),
        Cause::Raised(value) => L::brief(m, *value),
        Cause::Halt(_) => String::new(),
    };
    text::short(message, 2 * text::WIDTH)
}
