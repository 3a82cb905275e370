//! How a run ended, and the exit status that says so.

use evalapply_shared::Halt;

/// In order of gravity, so that the worst of several is their maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine,
    Failed,
    /// Wrong usage, or a file that cannot be read.
    Unusable,
    OverLimit,
    Interrupted,
    /// The program chose to stop.
    Exit(i32),
}

impl Status {
    /// The status after an error that nothing caught.
    pub fn after(halt: Option<Halt>) -> Status {
        match halt {
            Some(halt) if halt.is_limit() => Status::OverLimit,
            Some(Halt::Interrupt) => Status::Interrupted,
            _ => Status::Failed,
        }
    }

    pub fn code(self) -> i32 {
        match self {
            Status::Fine => 0,
            Status::Failed => 1,
            Status::Unusable => 2,
            Status::OverLimit => 3,
            Status::Interrupted => 130,
            Status::Exit(code) => code,
        }
    }
}
