//! A run, kept so that it can be shown forwards and backwards.
//!
//! A step holds only what changed. Pending work and calls form trees that steps point into, so a
//! step is small however deep the recursion is.

use evalapply_shared::line_at;

use super::picture::{Id, Picture, Thing};

#[derive(Default)]
pub(crate) struct Recording {
    /// The user's texts, in the order in which they first ran.
    pub sources: Vec<Listing>,
    pub moments: Vec<Moment>,
    pub changes: Vec<Change>,
    pub work: Vec<Work>,
    /// In the order in which they began.
    pub calls: Vec<Call>,
    /// What the program printed, with the lines that it read in their places.
    pub output: String,
    /// Whether there was more output than is kept.
    pub is_output_cut: bool,
    /// Whether the run had more steps than are kept. If so, the last moment, which is always the
    /// end of the run, does not follow straight from the one before.
    pub is_cut: bool,
}

pub(crate) struct Listing {
    pub name: String,
    pub text: String,
}

/// A range of bytes in one of `Recording::sources`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub source: u32,
    pub start: u32,
    pub end: u32,
}

/// One step, and the state of the run just after it.
pub(crate) struct Moment {
    pub kind: Kind,
    /// The subexpression to light.
    pub place: Option<Place>,
    /// What the step does. Code and values stand between `CODE_MARK`s.
    pub sentence: String,
    /// Whether stepping by lines stops here.
    pub is_line_step: bool,
    /// How many forms and calls are open around it.
    pub nesting: u32,
    /// The innermost pending work, as an index into `Recording::work`.
    pub work: Option<u32>,
    /// The call that is running, as an index into `Recording::calls`.
    pub call: Option<u32>,
    /// How much of `Recording::changes` has happened.
    pub changes: u32,
    /// How many bytes of `Recording::output` have been printed.
    pub output: u32,
    pub frame: Id,
    pub frames_left_out: usize,
}

/// Opens and closes a piece of code in a sentence. A user's own text never holds it, because
/// control characters are escaped.
pub(crate) const CODE_MARK: char = '\u{1}';

/// In `Work::text`, the place that a value will fill.
pub(crate) const HOLE: char = '□';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A form is about to be evaluated.
    Eval,
    /// A form has its value.
    Value,
    /// A built-in is about to be applied.
    Apply,
    /// A call begins or goes on, or a block makes its frame.
    Enter,
    /// A call returns, yields or is abandoned.
    Leave,
    Bind,
    /// An error has arisen. It may yet be caught.
    Error,
    /// The run is over.
    End,
    /// The run is over because of an error, which the sentence gives.
    Failure,
}

/// A thing appears in the picture, changes, or (with `None`) leaves it.
pub(crate) struct Change {
    pub id: Id,
    pub thing: Option<Thing>,
}

/// A form that is waiting for the value of one of its parts.
pub(crate) struct Work {
    /// What waits for this form in turn. It has a lower index.
    pub outer: Option<u32>,
    /// The form on one line, with the values that it has so far: `(* 5 □)`.
    pub text: String,
    pub place: Place,
    pub frame: Id,
}

/// A call of one of the user's procedures. Each turn of a generator is a call of its own.
pub(crate) struct Call {
    /// The call that it returns to. It has a lower index.
    pub caller: Option<u32>,
    pub name: String,
    /// As in `(fact 3)` or `fact(3)`.
    pub text: String,
    pub frame: Id,
    /// That of its first moment.
    pub nesting: u32,
    /// Whether it took the place of the caller's previous call.
    pub is_tail_call: bool,
    /// Indexes into `Recording::moments`: its first, and the one at which it is over.
    pub start: u32,
    pub end: Option<u32>,
    /// How it ended, as in `6`, `yields 2` or `abandoned`. Nothing if it ended in a tail call.
    pub outcome: String,
}

impl Recording {
    pub fn picture_at(&self, moment: &Moment) -> Picture {
        let mut things = std::collections::BTreeMap::new();
        for Change { id, thing } in &self.changes[..moment.changes as usize] {
            match thing {
                Some(thing) => things.insert(*id, thing),
                None => things.remove(id),
            };
        }
        Picture {
            things: things.into_iter().map(|(id, thing)| (id, thing.clone())).collect(),
            current: moment.frame,
            frames_left_out: moment.frames_left_out,
        }
    }

    pub fn line_of(&self, place: Place) -> usize {
        line_at(&self.sources[place.source as usize].text, place.start as usize)
    }

    /// Innermost first.
    pub fn work_at(&self, moment: &Moment) -> impl Iterator<Item = &Work> {
        let work = |index: Option<u32>| Some(&self.work[index? as usize]);
        std::iter::successors(work(moment.work), move |inner| work(inner.outer))
    }
}
