//! The `calc` command.

use evalapply::terminal::{self, Command};
use evalapply_workbench::Calc;

#[derive(clap::Args)]
struct CalcCommand;

impl Command for CalcCommand {
    type Language = Calc;

    const ABOUT: &str = "Calc: arithmetic in prefix form, as in add(3, mul(4, 5))";
}

fn main() {
    terminal::main::<CalcCommand>()
}
