//! Ways to watch a program run. All are built from the events of the one machine.
//!
//! ```text
//! events -> progress -+-> substitution
//!                     +-> narrator -> steps -+-> trace
//!                     |                      +-> recorder -> recording -> stepper, page
//!                     +-> survey -> picture -> diagram
//! ```
//!
//! `watcher` joins these up. All of them take the names of frames from `frames`, and short texts
//! for code and values from `text`. Beside them, `report` lays out an error, and `style` finds the
//! colours of source text.
//!
//! Internal to `evalapply`: nothing here is a stable API.

pub mod diagram;
mod frames;
mod narrator;
mod page;
mod pending;
mod picture;
mod progress;
mod recorder;
mod recording;
pub mod report;
mod scene;
mod step;
mod stepper;
pub mod style;
mod substitution;
mod survey;
mod text;
mod trace;
mod watcher;

use std::io;
use std::ops::Range;

pub use picture::Picture;
pub use watcher::{Watch, picture};

/// Which views are wanted.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Views {
    pub trace: bool,
    pub calls: bool,
    pub step: bool,
    pub substitution: bool,
    pub diagram: bool,
    pub recording: bool,
}

/// Where the views that run beside a program meet their user.
pub trait Screen {
    /// Writes among the program's own output.
    fn print(&self, text: &str) -> io::Result<()>;

    /// Writes apart from it.
    fn remark(&self, text: &str) -> io::Result<()>;

    /// `Ok(None)` when there is no more input.
    fn ask(&self, prompt: &str) -> io::Result<Option<String>>;

    /// The line of `source` on which `bytes` start, with those underlined.
    fn underline(&self, source: &str, bytes: Range<usize>) -> String;

    /// Whether Ctrl-C has been pressed. If so, the program will not hear of it.
    fn catch_interrupt(&self) -> bool;
}
