//! The one command line and prompt that every language shares.
//!
//! `options` says what the user asked for and `run` does it, in one of the workbench's sessions.
//! That reaches the world through `shell`, `host` and `console`. The loop itself is in `prompt`.

mod console;
mod editor;
mod host;
mod input;
mod keyboard;
pub(crate) mod options;
mod pipe;
mod prompt;
mod rules;
mod run;
mod sandbox;
mod shell;
mod watching;

use evalapply_shared::{Machine, Result};
use evalapply_workbench::{Interactive, Switches};

pub use rules::{OrderFlag, ScopeFlag};
pub use run::main;

/// What is particular to one language's command. The implementing type holds that command's own
/// flags, which join the common ones.
pub trait Command: clap::Args {
    type Language: Interactive;

    const ABOUT: &str;

    fn switches(&self) -> Switches {
        Switches::default()
    }

    /// A module that the flags ask to run in place of a file: its name, then its arguments.
    fn module(&self) -> Option<&[String]> {
        None
    }

    fn run_module(_m: &mut Machine<Self::Language>, _name: &str) -> Result<()> {
        Ok(())
    }
}
