//! The one command line and prompt that every language shares.
//!
//! `options` says what the user asked for and `run` does it, in a `session` whose machine reaches
//! the world through `host` and `console`. The loop itself is in `prompt`.

mod colon;
mod console;
mod editor;
mod gather;
mod host;
mod input;
mod keyboard;
pub(crate) mod options;
mod pipe;
mod program;
mod prompt;
mod rules;
mod run;
mod sandbox;
mod session;
mod status;
mod style;
mod watching;

use anyhow::bail;
use evalapply_shared::{Appearance, FrontEnd, Machine, Result};

pub use rules::{OrderFlag, ScopeFlag};
pub use run::main;
pub use style::{Layout, Style};

/// What is particular to one language's command. The implementing type holds that command's own
/// flags, which join the common ones.
pub trait Command: clap::Args + 'static {
    type Language: FrontEnd + Appearance;

    /// What the user types to start it.
    const NAME: &str;
    const ABOUT: &str;
    const STYLE: Style;
    const HAS_DIALECTS: bool = false;
    /// Whether its programs are expressions, which `--show substitution` can rewrite.
    const HAS_SUBSTITUTION: bool = true;

    fn language(&self) -> Self::Language;

    /// For `:dialect NAME`.
    fn set_dialect(&mut self, _m: &mut Machine<Self::Language>, _name: &str) -> anyhow::Result<()> {
        bail!("{} has no dialects", Self::Language::NAME)
    }

    /// A module that the flags ask to run in place of a file: its name, then its arguments.
    fn module(&self) -> Option<&[String]> {
        None
    }

    fn run_module(_m: &mut Machine<Self::Language>, _name: &str) -> Result<()> {
        Ok(())
    }

    /// For completion: the names that may follow `path` and a dot.
    fn attributes(_m: &mut Machine<Self::Language>, _path: &str) -> Result<Vec<String>> {
        Ok(Vec::new())
    }
}
