//! The command line.

use std::time::Duration;

use clap::{Args, ColorChoice, FromArgMatches, ValueEnum};
use evalapply_shared::{Engine, Language, Limits, Stage, cast};

use super::Command;
use super::watching::Watching;
use evalapply_views::Views;
use evalapply_workbench::session::Settings;
use evalapply_workbench::{Interactive, Switches};

const AFTER_HELP: &str = "\
With no FILE, it opens the prompt, or reads piped input as if it were typed there.
Options go before FILE. Everything after FILE belongs to the program.

Exit status: 0 fine, 1 the program or its tests failed, 2 wrong usage or an unreadable file,
3 the memory, step or time limit was reached, 130 interrupted.";

#[derive(Args)]
pub(super) struct Options {
    /// The program to run (- for standard input), then its arguments
    #[arg(value_name = "FILE", trailing_var_arg = true)]
    pub program: Vec<String>,

    /// Run TEXT as if it were typed at the prompt
    #[arg(short = 'c', visible_short_alias = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,

    /// Open the prompt after running the program
    #[arg(short, long)]
    pub interactive: bool,

    /// Also print each top-level value, as the prompt would
    #[arg(long)]
    echo: bool,

    /// Print one stage of each input in place of running it, or rewrite it by substitution
    #[arg(long, value_name = "STAGE")]
    show: Option<Show>,

    /// Check the examples in each FILE
    #[arg(long, requires = "program", conflicts_with_all = ["text", "show", "echo", "interactive"])]
    pub test: bool,

    /// Which procedures to compile; output, errors and steps are the same with each
    #[arg(long, value_name = "ENGINE", default_value = "auto")]
    engine: EngineName,

    /// Fix the random numbers
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,

    /// Memory for the heap and the stack together, as in 64M [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    max_memory: Option<usize>,

    /// Stop after this many calls, turns of loops and units of built-in work
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_steps: Option<u64>,

    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    timeout: Option<Duration>,

    /// How many calls may be in progress at once
    #[arg(long, value_name = "N", value_parser = depth, help_heading = "Limits")]
    max_depth: Option<usize>,

    /// Read files only below the program's folder, and keep what is written in memory
    #[arg(long, help_heading = "Limits")]
    pub sandbox: bool,

    #[command(flatten)]
    pub watching: Watching,
}

#[derive(Clone, Copy, ValueEnum)]
enum Show {
    Tokens,
    Tree,
    Core,
    Compiled,
    Substitution,
}

#[derive(Clone, Copy, ValueEnum)]
enum EngineName {
    Auto,
    Plain,
    Compiled,
}

impl Options {
    /// Reads the process's arguments. Wrong usage, `--help` and `--version` end the process here.
    pub fn parse<C: Command>() -> (Options, C) {
        let name = C::Language::LANGUAGE.command();
        let grammar = C::augment_args(
            Options::augment_args(clap::Command::new(name)).next_help_heading(None),
        )
        .version(env!("CARGO_PKG_VERSION"))
        .about(C::ABOUT)
        .override_usage(format!("{name} [OPTIONS] [FILE [ARGS]...]"))
        .after_help(AFTER_HELP);
        let matches = crate::manuals::read_arguments(grammar);
        let both = Options::from_arg_matches(&matches)
            .and_then(|options| Ok((options, C::from_arg_matches(&matches)?)));
        both.unwrap_or_else(|error| error.exit())
    }

    /// They have no arguments yet.
    pub fn settings<L: Language>(&self, switches: Switches) -> Settings {
        let stage = match self.show {
            Some(Show::Tokens) => Some(Stage::Tokens),
            Some(Show::Tree) => Some(Stage::Tree),
            Some(Show::Core) => Some(Stage::Core),
            Some(Show::Compiled) => Some(Stage::Compiled),
            Some(Show::Substitution) | None => None,
        };
        let engine = match self.engine {
            EngineName::Auto => Engine::Auto,
            EngineName::Plain => Engine::Plain,
            EngineName::Compiled => Engine::Compiled,
        };
        let limits = Limits {
            memory: self.max_memory.unwrap_or(Limits::default().memory),
            steps: self.max_steps,
            time: self.timeout,
            ..Limits::with_depth::<L>(self.max_depth)
        };
        let substitution = matches!(self.show, Some(Show::Substitution));
        Settings {
            switches,
            engine,
            limits,
            has_flags: true,
            views: Views { substitution, ..self.watching.views() },
            stepping: Views { step: true, ..Views::default() },
            stage,
            echoes: self.echo,
            has_prompt: self.program.is_empty() || self.interactive || self.text.is_some(),
            arguments: Vec::new(),
        }
    }

    pub fn colour(&self) -> anstream::ColorChoice {
        match self.color {
            ColorChoice::Auto => anstream::ColorChoice::Auto,
            ColorChoice::Always => anstream::ColorChoice::Always,
            ColorChoice::Never => anstream::ColorChoice::Never,
        }
    }
}

pub(crate) fn size(text: &str) -> Result<usize, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = match &*text[number.len()..].to_uppercase() {
        "" | "B" => Some(1),
        "K" | "KB" | "KIB" => Some(1 << 10),
        "M" | "MB" | "MIB" => Some(1 << 20),
        "G" | "GB" | "GIB" => Some(1 << 30),
        _ => None,
    };
    let bytes = number.trim().parse::<f64>().ok().zip(unit).map(|(n, unit)| n * f64::from(unit));
    let bytes = bytes.filter(|&bytes| bytes >= 1.0).ok_or("give a size such as 512K, 64M or 2G")?;
    Ok(cast::whole_part(bytes))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|time| !time.is_zero()).ok_or("give a number of seconds such as 5 or 0.5")
}

fn depth(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&depth| depth > 0).ok_or("give a whole number above 0")
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_take_binary_units() {
        assert_eq!(
            ["100", "4k", "64M", "1.5GiB"].map(size),
            [100, 4 << 10, 64 << 20, 3 << 29].map(Ok)
        );
        assert!(["", "M", "-1M", "0", "12Q", "nan"].map(size).iter().all(Result::is_err));
    }
}
