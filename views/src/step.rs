//! One step of a run, in the user's terms, and the sentence that says what it does.

use evalapply_shared::{Leaving, Span, wording};

use super::picture::Id;
use super::recording::{CODE_MARK, Kind};

pub(super) struct Step {
    pub act: Act,
    pub span: Span,
    pub frame: Id,
    /// How many forms, blocks and calls are open around it, and how many of those are calls.
    pub nesting: u32,
    pub depth: u32,
}

/// Code and values are already short texts.
pub(super) enum Act {
    Eval {
        code: String,
    },
    /// `truth` is given if the value is that of a test.
    Value {
        of: Origin,
        code: String,
        value: String,
        truth: Option<bool>,
    },
    /// A value has been put in an object.
    Store {
        place: String,
        value: String,
    },
    /// Something else that gives no value has been done.
    Done {
        code: String,
    },
    Apply {
        procedure: String,
        arguments: Vec<String>,
    },
    Call {
        procedure: String,
        arguments: Vec<String>,
        frame: NewFrame,
        is_tail_call: bool,
    },
    Block {
        frame: NewFrame,
    },
    /// A thunk's value is needed.
    Force {
        code: String,
    },
    Remember {
        code: String,
        value: String,
    },
    Resume {
        procedure: String,
        is_start: bool,
    },
    Leave {
        procedure: String,
        how: Leaving,
        value: String,
    },
    /// An error or a continuation has ended `count` calls, of which this is the outermost.
    Abandon {
        procedure: String,
        count: usize,
    },
    /// With no value, the name is unbound.
    Bind {
        name: String,
        value: Option<String>,
        frame: Id,
        is_new: bool,
    },
    Error {
        message: String,
    },
}

/// Where a value came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Constant,
    /// `None` for a built-in.
    Variable(Option<Id>),
    /// A variable that holds the procedure of the same name.
    Procedure(Id),
    /// Under dynamic scope a procedure keeps no frame.
    Lambda {
        keeps_frame: bool,
    },
    Delay,
    /// A form that has had an `Act::Eval` of its own.
    Compound,
}

pub(super) struct NewFrame {
    pub parent: Id,
    /// As in `n = 3`.
    pub bindings: Vec<String>,
}

impl Step {
    pub fn kind(&self) -> Kind {
        match self.act {
            Act::Eval { .. } | Act::Force { .. } => Kind::Eval,
            Act::Value { .. } | Act::Store { .. } | Act::Done { .. } | Act::Remember { .. } => {
                Kind::Value
            }
            Act::Apply { .. } => Kind::Apply,
            Act::Call { .. } | Act::Block { .. } | Act::Resume { .. } => Kind::Enter,
            Act::Leave { .. } | Act::Abandon { .. } => Kind::Leave,
            Act::Bind { .. } => Kind::Bind,
            Act::Error { .. } => Kind::Error,
        }
    }

    pub fn sentence(&self) -> String {
        let here = self.frame;
        match &self.act {
            Act::Eval { code } => format!("Evaluate {} in {here}.", mark(code)),
            Act::Value { of, code, value, truth } => {
                let (code, value) = (mark(code), mark(value));
                let statement = match of {
                    Origin::Constant if code == value => format!("{code} is its own value"),
                    Origin::Constant => format!("{code} is the constant {value}"),
                    Origin::Procedure(home) => {
                        format!("Look up {code}: it is a procedure, in {home}")
                    }
                    Origin::Variable(None) => format!("Look up {code}: it is built in"),
                    Origin::Variable(Some(home)) => {
                        format!("Look up {code}: it is {value} in {home}")
                    }
                    Origin::Lambda { keeps_frame: true } => {
                        format!("{code} makes a procedure that remembers {here}")
                    }
                    Origin::Lambda { .. } => {
                        format!("{code} makes a procedure, which keeps no frame")
                    }
                    Origin::Delay => format!("Put off {code}: make a thunk of it and {here}"),
                    Origin::Compound => format!("{code} gives {value}"),
                };
                let verdict = truth.map(|truth| format!(", so the test is {truth}"));
                format!("{statement}{}.", verdict.unwrap_or_default())
            }
            Act::Store { place, value } => format!("Set {} to {}.", mark(place), mark(value)),
            Act::Done { code } => format!("{} is done.", mark(code)),
            Act::Apply { procedure, arguments } => {
                format!("Apply {} to {}.", mark(procedure), listed(arguments, "no arguments"))
            }
            Act::Call { procedure, frame, is_tail_call, .. } => {
                let place = if *is_tail_call { ", in place of the call that made it" } else { "" };
                format!("Call {}{place}: make {}.", mark(procedure), frame.phrase(here))
            }
            Act::Block { frame } => format!("Make {}.", frame.phrase(here)),
            Act::Force { code } => {
                format!("The value is needed, so force the thunk of {} in {here}.", mark(code))
            }
            Act::Remember { code, value } => format!(
                "The thunk of {} gives {}, and will remember that.",
                mark(code),
                mark(value)
            ),
            Act::Resume { procedure, is_start: true } => {
                format!("The body of {} starts to run, in {here}.", mark(procedure))
            }
            Act::Resume { procedure, .. } => {
                format!("{} goes on in {here} from where it stopped.", mark(procedure))
            }
            Act::Leave { procedure, how, value } => {
                let (procedure, value) = (mark(procedure), mark(value));
                match how {
                    Leaving::Return => format!("{procedure} returns {value}."),
                    Leaving::Yield => format!("{procedure} yields {value}, and pauses."),
                    Leaving::Generate => {
                        format!("{procedure} gives a generator, which has not started.")
                    }
                }
            }
            Act::Abandon { procedure, count: 1 } => {
                format!("The call of {} ends without returning.", mark(procedure))
            }
            Act::Abandon { procedure, count } => format!(
                "The call of {}, and {} within it, end without returning.",
                mark(procedure),
                wording::count(count - 1, "call")
            ),
            Act::Bind { name, value: None, frame, .. } => {
                format!("Remove {} from {frame}.", mark(name))
            }
            Act::Bind { name, value: Some(value), frame, is_new } => {
                let verb = if *is_new { "Bind" } else { "Change" };
                format!("{verb} {} to {} in {frame}.", mark(name), mark(value))
            }
            Act::Error { message } => format!("An error is raised: {}.", mark(message)),
        }
    }
}

impl NewFrame {
    fn phrase(&self, name: Id) -> String {
        let (parent, bindings) = (self.parent, listed(&self.bindings, "no bindings yet"));
        format!("the frame {name}, whose parent is {parent}, with {bindings}")
    }
}

pub(super) fn mark(code: &str) -> String {
    format!("{CODE_MARK}{code}{CODE_MARK}")
}

/// As in "1, 2 and 3".
fn listed(items: &[String], if_none: &str) -> String {
    match &items.iter().map(|item| mark(item)).collect::<Vec<String>>()[..] {
        [] => if_none.to_owned(),
        [only] => only.clone(),
        [first @ .., last] => format!("{} and {last}", first.join(", ")),
    }
}
