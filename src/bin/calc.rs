//! The `calc` command.

use evalapply::terminal::{self, Command, Layout, Style};
use evalapply_calc::Calc;

#[derive(clap::Args)]
struct CalcCommand;

impl Command for CalcCommand {
    type Language = Calc;

    const NAME: &str = "calc";
    const ABOUT: &str = "Calc: arithmetic in prefix form, as in add(3, mul(4, 5))";
    const STYLE: Style = Style {
        keywords: "add sub mul div",
        quotes: &[],
        long_comment: None,
        character_prefix: None,
        name_punctuation: "_",
        layout: Layout::Aligned,
    };

    fn language(&self) -> Calc {
        Calc
    }
}

fn main() {
    terminal::main::<CalcCommand>()
}
