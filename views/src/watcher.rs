//! The one observer, which hands what it sees to each view that was asked for.

use std::cell::RefCell;
use std::rc::Rc;

use evalapply_shared::{
    Appearance, Diagnostic, Event, Halt, Machine, Observer, Result, SourceId, TaskKind, Tracer,
    Value,
};

use super::narrator::Narrator;
use super::picture::Picture;
use super::progress::Progress;
use super::recorder::Recorder;
use super::step::Step;
use super::stepper::{Stepper, Wish};
use super::style::Style;
use super::substitution::Substitution;
use super::survey::Surveyor;
use super::{Screen, Views, page, report, trace};

/// A run that is being watched.
#[derive(Clone)]
pub struct Watch(Rc<RefCell<Watcher>>);

struct Watcher {
    views: Views,
    screen: Rc<dyn Screen>,
    progress: Progress,
    narrator: Narrator,
    recorder: Option<Recorder>,
    stepper: Option<Stepper>,
    substitution: Option<Substitution>,
    has_quit: bool,
}

impl Watch {
    pub fn start<L: Appearance>(m: &mut Machine<L>, views: Views, screen: Rc<dyn Screen>) -> Watch {
        let watch = Watch(Rc::new(RefCell::new(Watcher {
            views,
            screen,
            progress: Progress::default(),
            narrator: Narrator::default(),
            recorder: views.recording.then(Recorder::default),
            stepper: None,
            substitution: None,
            has_quit: false,
        })));
        watch.0.borrow_mut().renew();
        m.watch(Some(Box::new(watch.clone())));
        watch
    }

    /// Takes the machine back, after another observer has had it.
    pub fn resume<L: Appearance>(&self, m: &mut Machine<L>) {
        self.0.borrow_mut().forget_handles();
        m.watch(Some(Box::new(self.clone())));
    }

    /// Comes before each program, and each input at the prompt.
    pub fn begin<L: Appearance>(&self, m: &mut Machine<L>, source: SourceId) {
        let watcher = &mut *self.0.borrow_mut();
        watcher.progress.drop_all();
        if let Some(recorder) = &mut watcher.recorder {
            recorder.add_source(m, source);
        }
        // Those views may have seen enough of the last input, and let the machine speed up.
        if watcher.renew() {
            m.watch(Some(Box::new(self.clone())));
        }
    }

    /// Comes after each, with the error that ended it. Says whether the user cut it short.
    pub fn end<L: Appearance>(&self, m: &Machine<L>, error: Option<&Diagnostic>) -> bool {
        let watcher = &mut *self.0.borrow_mut();
        let has_quit = std::mem::take(&mut watcher.has_quit);
        if error.is_none() {
            watcher.progress.drop_all();
        }
        if let Some(mut stepper) = watcher.stepper.take()
            && let Some(mut recorder) = watcher.recorder.take()
            && !recorder.recording.moments.is_empty()
        {
            recorder.finish(m, &mut watcher.progress, error);
            stepper.converse(&recorder.recording, &*watcher.screen);
        }
        has_quit
    }

    pub fn picture<L: Appearance>(&self, m: &Machine<L>) -> Picture {
        Surveyor::default().picture(m, &mut self.0.borrow_mut().progress, usize::MAX)
    }

    /// The visualizer's page. It takes the recording, which `error` ended.
    pub fn page<L: Appearance>(
        &self,
        m: &Machine<L>,
        language: &str,
        style: &Style,
        error: Option<&Diagnostic>,
    ) -> String {
        let watcher = &mut *self.0.borrow_mut();
        let mut recorder = watcher.recorder.take().unwrap_or_default();
        recorder.finish(m, &mut watcher.progress, error);
        let report = error.map(|error| report::plain(error, &m.sources, &m.symbols));
        page::html(&recorder.recording, language, style, report.as_deref())
    }
}

/// The picture of a machine that no one has been watching.
pub fn picture<L: Appearance>(m: &Machine<L>) -> Picture {
    Surveyor::default().picture(m, &mut Progress::default(), usize::MAX)
}

impl<L: Appearance> Observer<L> for Watch {
    fn observe(&mut self, m: &Machine<L>, event: Event) -> Result<()> {
        self.0.borrow_mut().observe(m, event)
    }

    fn has_seen_enough(&self) -> bool {
        self.0.borrow().has_seen_enough()
    }

    fn trace(&self, tracer: &mut Tracer) {
        let watcher = self.0.borrow();
        watcher.progress.trace(tracer);
        watcher.recorder.iter().for_each(|recorder| recorder.trace(tracer));
    }
}

impl Watcher {
    /// Starts afresh the views that last for one input. Says whether there are any.
    fn renew(&mut self) -> bool {
        if self.views.step {
            (self.stepper, self.recorder) = (Some(Stepper::default()), Some(Recorder::default()));
        }
        if self.views.substitution {
            self.substitution.get_or_insert_default().has_stopped = false;
        }
        self.views.step || self.views.substitution
    }

    /// While the run goes on unseen, the heap may give any handle to something else.
    fn forget_handles(&mut self) {
        self.progress.drop_all();
        self.progress.frames.forget();
    }

    fn wants_steps(&self) -> bool {
        let is_recording = self.recorder.as_ref().is_some_and(|it| !it.recording.is_cut);
        self.views.trace || self.views.calls || is_recording
    }

    fn has_seen_enough(&self) -> bool {
        let is_rewriting = self.substitution.as_ref().is_some_and(|it| !it.has_stopped);
        !(self.wants_steps() || is_rewriting || self.views.diagram)
    }

    fn observe<L: Appearance>(&mut self, m: &Machine<L>, event: Event) -> Result<()> {
        if let Event::Print(text) | Event::Read(text) = event {
            self.recorder.iter_mut().for_each(|recorder| recorder.add_output(text));
            self.substitution.iter_mut().for_each(|it| it.is_mid_line = !text.ends_with('\n'));
            return Ok(());
        }
        let shift = self.progress.catch_up(m, event);
        if let Some(lines) =
            self.substitution.as_mut().and_then(|it| it.lines(m, &self.progress, event))
        {
            self.screen.print(&lines)?;
        }
        if self.wants_steps() {
            let (is_changed, will_change) = effects(m, event);
            self.note_effect(is_changed || shift.is_any());
            for step in self.narrator.steps(m, &mut self.progress, shift, event) {
                self.show(m, &step)?;
            }
            self.note_effect(will_change);
        }
        self.progress.conclude(m, event);
        if self.has_seen_enough() {
            self.forget_handles();
        }
        Ok(())
    }

    fn note_effect(&mut self, is_any: bool) {
        if is_any && let Some(recorder) = &mut self.recorder {
            recorder.note_effect();
        }
    }

    fn show<L: Appearance>(&mut self, m: &Machine<L>, step: &Step) -> Result<()> {
        let line = match self.views {
            Views { trace: true, .. } => trace::trace_line(step),
            Views { calls: true, .. } => trace::calls_line::<L>(step),
            _ => None,
        };
        if let Some(line) = line {
            self.screen.remark(&line)?;
        }
        self.make_room();
        let Some(recorder) = self.recorder.as_mut().filter(|it| !it.recording.is_cut) else {
            return Ok(());
        };
        recorder.add_step(m, &mut self.progress, step);
        let Some(stepper) = &mut self.stepper else { return Ok(()) };
        let wish = stepper.converse(&recorder.recording, &*self.screen);
        if wish != Wish::MoreSteps {
            (self.stepper, self.recorder) = (None, None);
        }
        self.has_quit = wish == Wish::Quit;
        if self.has_quit { Err(Halt::Exit(0).into()) } else { Ok(()) }
    }

    /// When the recording is full, a stepper keeps the end of the run and a page keeps its start.
    fn make_room(&mut self) {
        let Some(recorder) = self.recorder.as_mut().filter(|it| it.is_full()) else { return };
        match &mut self.stepper {
            Some(stepper) => {
                stepper.forget_the_past();
                *recorder = Recorder::default();
            }
            None => recorder.cut(),
        }
    }
}

/// Whether the picture may have changed by the time of `event`, and whether it may just afterwards.
fn effects<L: Appearance>(m: &Machine<L>, event: Event) -> (bool, bool) {
    let is_in_heap = |value: &Value| matches!(value, Value::Object(_) | Value::Generator(_));
    match event {
        Event::Value(task, _) => {
            let is_silent =
                matches!(task.kind, TaskKind::Effect | TaskKind::Expression | TaskKind::Plumbing);
            (is_silent, matches!(task.kind, TaskKind::Block | TaskKind::Force))
        }
        Event::Apply { procedure, .. } => (false, !L::only_reads(m, procedure)),
        Event::Operate { operands, .. } => (false, operands.iter().any(is_in_heap)),
        Event::Enter(_) | Event::Bind { .. } | Event::Error(_) => (true, false),
        Event::Leave(..) => (true, true),
        Event::Store { .. } => (false, true),
        Event::Eval(_) | Event::Force(_) | Event::Print(_) | Event::Read(_) => (false, false),
    }
}
