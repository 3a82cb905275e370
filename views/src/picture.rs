//! What an environment diagram shows, in no language's terms and with no geometry.

use std::collections::BTreeMap;
use std::fmt;

/// The state of a program at one moment. Every `Id` that a thing mentions is among `things`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// Frames come first, then the rest; each kind is in order of age.
    pub things: BTreeMap<Id, Thing>,
    /// The frame in which code is running.
    pub current: Id,
    /// How many frames the run has made that are not shown.
    pub frames_left_out: usize,
}

/// A thing's identity. It stays the same from step to step, and is never given to another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Id {
    #[default]
    Global,
    /// The global frame of another of the user's files.
    Module(u32),
    /// The frame E1, E2 and so on.
    Frame(u32),
    Object(u32),
}

/// What a variable, or a part of an object, holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Slot {
    /// A value that is written in its place. It is short, and has no control characters.
    Text(String),
    /// The empty list, which a pair shows as a slash.
    Nil,
    /// It may point at a frame, too.
    Arrow(Id),
    /// Stands for data that is left out, as in "988 more pairs".
    Elided(String),
}

/// Each `more` counts the parts that are left out after those shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Thing {
    Frame(Frame),
    Procedure {
        /// Its name and parameters, as a call would be written: `(square x)` or `square(x)`.
        heading: String,
        /// The start of its body on one line, or nothing.
        body: String,
        /// The frame in which it was made.
        frame: Id,
    },
    Pair {
        car: Slot,
        cdr: Slot,
    },
    /// A list, tuple, vector or set.
    Row {
        title: String,
        items: Vec<Slot>,
        /// Whether the items have indexes, which start at 0.
        is_numbered: bool,
        more: usize,
    },
    /// A dict or hash table.
    Table {
        title: String,
        entries: Vec<(Slot, Slot)>,
        more: usize,
    },
    /// Anything with named parts: an instance, a class, a record, a generator, a promise.
    Record {
        title: String,
        fields: Vec<(String, Slot)>,
        more: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// What made it: a procedure's name, `let`, a module's name. Nothing for the global frame.
    pub title: String,
    pub parent: Option<Id>,
    pub state: State,
    pub bindings: Vec<(String, Slot)>,
    pub more: usize,
    /// What its call returned.
    pub result: Option<Slot>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    /// Its code is running, or is waiting for a call to return.
    Active,
    /// It is a generator's, between two values.
    Paused,
    #[default]
    Finished,
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Id::Global => write!(f, "Global"),
            Id::Module(number) => write!(f, "M{number}"),
            Id::Frame(number) => write!(f, "E{number}"),
            Id::Object(number) => write!(f, "#{number}"),
        }
    }
}

impl Picture {
    pub fn frames(&self) -> impl Iterator<Item = (Id, &Frame)> {
        self.things.iter().map_while(|(&id, thing)| match thing {
            Thing::Frame(frame) => Some((id, frame)),
            _ => None,
        })
    }
}
