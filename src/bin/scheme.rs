//! The `scheme` command.

use clap::ValueEnum;
use evalapply::terminal::{self, Command, OrderFlag, ScopeFlag};
use evalapply_shared::Rules;
use evalapply_workbench::{Dialect, Scheme, Switches};

#[derive(clap::Args)]
struct SchemeCommand {
    /// Whose rules to follow
    #[arg(long, value_name = "NAME", default_value = "standard", help_heading = "Scheme")]
    dialect: DialectName,

    /// Let symbols ignore letter case, as in MIT Scheme
    #[arg(long, help_heading = "Scheme")]
    fold_case: bool,

    #[command(flatten)]
    scope: ScopeFlag,

    #[command(flatten)]
    order: OrderFlag,
}

#[derive(Clone, Copy, ValueEnum)]
enum DialectName {
    Standard,
    Lispy,
}

impl Command for SchemeCommand {
    type Language = Scheme;

    const ABOUT: &str = "Scheme: R7RS-small, and what SICP's readers use beyond it";

    fn switches(&self) -> Switches {
        let dialect = match self.dialect {
            DialectName::Standard => Dialect::Standard,
            DialectName::Lispy => Dialect::Lispy,
        };
        let rules = Rules { scope: self.scope.chosen(), order: self.order.chosen() };
        Switches { dialect, fold_case: self.fold_case, rules }
    }
}

fn main() {
    terminal::main::<SchemeCommand>()
}
