//! The `schython` command.

use evalapply::terminal::{self, Command, Layout, ScopeFlag, Style};
use evalapply_schython::Schython;
use evalapply_shared::{Machine, Result};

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

    const NAME: &str = "schython";
    const ABOUT: &str = "Schython: the part of Python 3.11 that a first course uses";
    const HAS_SUBSTITUTION: bool = false;
    const STYLE: Style = Style {
        keywords: "False None True and as assert break class continue def del elif else except \
            finally for from global if import in is lambda nonlocal not or pass raise return try \
            while with yield",
        quotes: &["\"\"\"", "'''", "\"", "'"],
        long_comment: None,
        character_prefix: None,
        name_punctuation: "_",
        layout: Layout::Blocks { enders: "break continue pass raise return" },
    };

    fn language(&self) -> Schython {
        Schython::with_scope(self.scope.chosen())
    }

    fn module(&self) -> Option<&[String]> {
        self.module.as_deref()
    }

    fn run_module(m: &mut Machine<Schython>, name: &str) -> Result<()> {
        Schython::run_module(m, name)
    }

    fn attributes(m: &mut Machine<Schython>, path: &str) -> Result<Vec<String>> {
        Schython::attributes(m, path)
    }
}

fn main() {
    terminal::main::<SchythonCommand>()
}
