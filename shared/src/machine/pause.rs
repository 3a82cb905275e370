//! Pausing: running a source for a while, and getting the machine back in between.
//!
//! Between two turns, all of a program's state is in the machine. The exception is a call back,
//! which holds some of Rust's stack. So a pause for fuel waits until the call back has returned,
//! and a call back that finds no input ends the run with `Halt::NoInputInCallBack`.

use std::time::Duration;

use super::call_back::Waiting;
use crate::{
    Cursor, Error, FrontEnd, Halt, Language, Machine, Mode, NodeId, Result, SourceId, Turn, Value,
};

/// A source that is being run. The machine must run nothing else until this has ended, or has been
/// given to [`Machine::abandon`].
pub struct Run {
    cursor: Cursor,
    mode: Mode,
    /// The top-level piece that is paused, and its next turn.
    piece: Option<(Waiting, Turn)>,
    /// The value of the last piece that was finished.
    last: Value,
    paused_at: Option<Duration>,
}

/// Why the machine has come back to its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The value is safe from the collector only until the machine next runs.
    Finished(Value),
    OutOfFuel,
    /// `Host::read_line` has said `WouldBlock`, and resuming asks it again. Or the host has
    /// asked for this pause in `Host::pauses_to_sleep`.
    NeedsInput,
}

/// Something that found no input, and that can simply be tried again.
#[derive(Clone, Copy)]
pub(super) enum Attempt {
    /// The call that is at this index of the stack.
    Apply(usize),
    Advance,
}

#[derive(Default)]
pub(crate) struct Pausing {
    /// While `run_for` is running: the amount of fuel used at which it ends.
    pub(super) at_fuel: Option<u64>,
    pub is_due: bool,
    failed: Option<Attempt>,
    is_retrying: bool,
}

impl Run {
    pub fn new(source: SourceId, mode: Mode) -> Run {
        let cursor = Cursor { source, offset: 0 };
        Run { cursor, mode, piece: None, last: Value::Nothing, paused_at: None }
    }
}

impl<L: FrontEnd> Machine<L> {
    /// Goes on with `run` until it has used about so much `fuel`, which is counted in steps. The
    /// time between two of these calls does not count towards the time limit. After an error, it
    /// can go on with the next top-level piece.
    pub fn run_for(&mut self, run: &mut Run, fuel: u64) -> Result<Progress> {
        if let Some(paused_at) = run.paused_at {
            self.stop_clock_since(paused_at);
        }
        self.pausing.at_fuel = Some(self.fuel_used().saturating_add(fuel));
        self.check_soon();
        let progress = self.run_pieces(run);
        (self.pausing.at_fuel, self.pausing.is_due) = (None, false);
        self.review_attention();
        run.paused_at = Some(self.host.elapsed());
        progress
    }

    /// Drops what is left of a paused run. As after a limit, no handler or cleanup is run.
    pub fn abandon(&mut self, run: Run) {
        self.pausing = Pausing::default();
        if let Some((waiting, _)) = run.piece {
            let halted = self.run(Err(Halt::Interrupt.into()), false);
            drop(self.stop_waiting(waiting, halted));
        }
    }

    fn run_pieces(&mut self, run: &mut Run) -> Result<Progress> {
        loop {
            let (waiting, next) = match run.piece.take() {
                Some((waiting, turn)) => (waiting, self.try_again().unwrap_or(Ok(turn))),
                None => match self.scoped(|m| m.next_piece(run))? {
                    Some(program) => (self.start_waiting(), Ok(self.tail_call(program, []).turn)),
                    None => return Ok(Progress::Finished(run.last)),
                },
            };
            match self.run(next, true) {
                outcome @ (Ok(Turn::Finish) | Err(_)) => self.scoped(|m| {
                    run.last = m.stop_waiting(waiting, outcome)?;
                    m.echo_if(run.mode, run.last)
                })?,
                Ok(turn) => {
                    run.piece = Some((waiting, turn));
                    return Ok(match self.pausing.failed {
                        Some(_) => Progress::NeedsInput,
                        None => Progress::OutOfFuel,
                    });
                }
            }
        }
    }

    fn next_piece(&mut self, run: &mut Run) -> Result<Option<Value>> {
        let start = run.cursor.offset;
        let piece = self.prepare_next(&mut run.cursor, run.mode);
        if piece.is_err() && run.cursor.offset == start {
            // The reader is stuck, so there is nothing to go on with.
            run.cursor.offset = self.sources[run.cursor.source].text.len();
        }
        piece
    }

    fn try_again(&mut self) -> Option<Result<Turn>> {
        let attempt = self.pausing.failed.take()?;
        self.pausing.is_retrying = true;
        let next = match attempt {
            Attempt::Apply(start) => self.take_one_turn(Turn::Apply(start)),
            Attempt::Advance => self.advance(),
        };
        self.pausing.is_retrying = false;
        Some(next)
    }
}

impl<L: Language> Machine<L> {
    /// Whether the running built-in has been called before, and found no input then. If so, it has
    /// printed its prompt already.
    pub fn is_retrying(&self) -> bool {
        self.pausing.is_retrying && !self.is_in_call_back()
    }

    pub(crate) fn may_pause(&self) -> bool {
        self.pausing.at_fuel.is_some()
    }

    /// Turns a want of input into a pause, if there can be one.
    #[cold]
    pub(super) fn pause_for_input(&mut self, error: &Error, attempt: Attempt) -> Option<Turn> {
        if error.halt() != Some(Halt::NoInput) || self.is_in_call_back() {
            return None;
        }
        (self.pausing.failed, self.pausing.is_due) = (Some(attempt), true);
        self.review_attention();
        // The attempt will be made in place of this turn.
        Some(Turn::Eval(NodeId::default()))
    }
}
