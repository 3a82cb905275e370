//! The `schython` command.

use evalapply::terminal::{self, Command, ScopeFlag};
use evalapply_shared::{Machine, Result, Rules};
use evalapply_workbench::{Schython, Switches};

#[derive(clap::Args)]
struct SchythonCommand {
    /// Run a module as the program, as in -m doctest FILE
    #[arg(short, value_names = ["MODULE", "ARGS"], num_args = 1.., allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["text", "test", "show", "echo"], help_heading = "Schython")]
    module: Option<Vec<String>>,

    #[command(flatten)]
    scope: ScopeFlag,
}

impl Command for SchythonCommand {
    type Language = Schython;

    const ABOUT: &str = "Schython: the part of Python 3.11 that a first course uses";

    fn switches(&self) -> Switches {
        let rules = Rules { scope: self.scope.chosen(), ..Rules::default() };
        Switches { rules, ..Switches::default() }
    }

    fn module(&self) -> Option<&[String]> {
        self.module.as_deref()
    }

    fn run_module(m: &mut Machine<Schython>, name: &str) -> Result<()> {
        Schython::run_module(m, name)
    }
}

fn main() {
    terminal::main::<SchythonCommand>()
}
