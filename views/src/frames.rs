//! The names of frames (Global, E1, E2), and what has become of each.

use std::collections::VecDeque;

use evalapply_shared::{Appearance, FrameId, Machine, Tracer, Value, cast};
use rustc_hash::FxHashMap;

use super::picture::{Id, State};
use super::text;

/// So many frames stay in view after their code has stopped, even if nothing points to them.
const REMEMBERED: usize = 12;

#[derive(Default)]
pub(super) struct Frames {
    /// The heap reuses a dead frame's handle, so entering a frame overwrites what is here.
    known: FxHashMap<FrameId, Known>,
    modules: Vec<FrameId>,
    count: u32,
    /// The frames that were left most lately, oldest first, each with what its call returned.
    left: VecDeque<(FrameId, Option<Value>)>,
}

struct Known {
    number: u32,
    state: State,
}

impl Frames {
    /// Names a frame that has just been made.
    pub fn add(&mut self, frame: FrameId) {
        self.count = self.count.saturating_add(1);
        self.known.insert(frame, Known { number: self.count, state: State::Finished });
    }

    pub fn count(&self) -> usize {
        self.count as usize
    }

    /// The name of `frame`, or of the nearest around it that is the user's concern.
    pub fn id<L: Appearance>(&mut self, m: &Machine<L>, frame: FrameId) -> Id {
        let frame = nearest_shown(m, frame);
        if frame == m.globals {
            return Id::Global;
        }
        if m.frame_template(frame).is_none() {
            let position = self.modules.iter().position(|&module| module == frame);
            self.modules.extend(position.is_none().then_some(frame));
            return Id::Module(cast::narrow(
                position.map_or(self.modules.len(), |position| position + 1),
            ));
        }
        // It may have been made before anyone was watching.
        if !self.known.contains_key(&frame) {
            self.add(frame);
        }
        Id::Frame(self.known[&frame].number)
    }

    pub fn state(&self, frame: FrameId) -> State {
        self.known.get(&frame).map_or(State::Finished, |known| known.state)
    }

    pub fn set_state(&mut self, frame: FrameId, state: State) {
        let Some(known) = self.known.get_mut(&frame) else { return };
        known.state = state;
        if state == State::Active {
            self.left.retain(|&(left, _)| left != frame);
        } else if self.left.back().is_none_or(|&(latest, _)| latest != frame) {
            self.remember(frame, None);
        }
    }

    pub fn remember(&mut self, frame: FrameId, result: Option<Value>) {
        if self.left.len() == REMEMBERED {
            self.left.pop_front();
        }
        self.left.push_back((frame, result));
    }

    pub fn result(&self, frame: FrameId) -> Option<Value> {
        self.left.iter().find(|&&(left, _)| left == frame)?.1
    }

    /// Latest first. A call that returned nothing, as `__init__` does, is of interest only while
    /// it is the latest.
    pub fn lately_left(&self) -> impl Iterator<Item = FrameId> {
        let left = self.left.iter().rev().enumerate();
        let telling =
            left.filter(|(age, (_, result))| *age == 0 || *result != Some(Value::Nothing));
        telling.map(|(_, &(frame, _))| frame)
    }

    /// For when the run goes on unseen, and so may reuse any handle.
    pub fn forget(&mut self) {
        self.known.clear();
        self.left.clear();
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.modules.iter().for_each(|&frame| tracer.mark(Value::Frame(frame)));
        for &(frame, result) in &self.left {
            tracer.mark_all(&[Value::Frame(frame), result.unwrap_or_default()]);
        }
    }
}

/// Frames of the library's, and those that hold only a language's plumbing, are not shown.
pub(super) fn is_shown<L: Appearance>(m: &Machine<L>, frame: FrameId) -> bool {
    let Some(template) = m.frame_template(frame) else { return frame != m.builtins };
    let names = m.declared_names(frame);
    let is_plumbing = template.name.is_none()
        && !names.is_empty()
        && names.iter().all(|&name| L::is_plumbing(&m.symbols[name]));
    m.sources.is_shown(template.span) && !is_plumbing && !m.is_hidden(frame)
}

pub(super) fn nearest_shown<L: Appearance>(m: &Machine<L>, frame: FrameId) -> FrameId {
    m.ancestry(frame).find(|&frame| is_shown(m, frame)).unwrap_or(m.globals)
}

pub(super) fn parent<L: Appearance>(m: &Machine<L>, frame: FrameId) -> Option<FrameId> {
    m.frame_template(frame)?;
    Some(nearest_shown(m, m.ancestry(frame).nth(1)?))
}

/// The name of the procedure whose call made `frame`, or else the kind of thing that did.
pub(super) fn title<L: Appearance>(m: &Machine<L>, frame: FrameId) -> String {
    match m.frame_template(frame) {
        Some(template) => match template.name {
            Some(name) => text::short(&m.symbols[name], text::WIDTH),
            None if template.is_block() => L::BLOCK.to_owned(),
            None => text::ANONYMOUS.to_owned(),
        },
        None => String::new(),
    }
}

pub(super) fn bindings<L: Appearance>(
    m: &Machine<L>,
    frame: FrameId,
) -> impl Iterator<Item = (&str, Value)> {
    let bindings = m.bindings(frame).map(|(name, value)| (&m.symbols[name], value));
    bindings.filter(|(name, _)| !L::is_plumbing(name))
}
