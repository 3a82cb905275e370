//! The flags with which each of the four commands writes its own shell completions and man pages.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{ArgMatches, Args, Command, FromArgMatches};
use clap_complete::Shell;

/// Other programs share our commands' names, so `--version` says whose these are.
const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), " (Eval/Apply)");

#[derive(Args)]
#[command(next_help_heading = "Installing", about = None, long_about = None)]
struct Manuals {
    /// Print the completions for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<Shell>,

    /// Write the man pages into a folder
    #[arg(long, value_name = "FOLDER", exclusive = true)]
    man_pages: Option<PathBuf>,
}

/// Reads the process's arguments. Wrong usage, `--help`, `--version` and these flags end it here.
pub(crate) fn read_arguments(grammar: Command) -> ArgMatches {
    let about = grammar.get_about().cloned().unwrap_or_default();
    let mut grammar = Manuals::augment_args(grammar).about(about).long_version(VERSION);
    // Clap would otherwise insist on a subcommand beside these flags.
    let needs_subcommand = grammar.is_subcommand_required_set();
    let matches = grammar.clone().subcommand_required(false).get_matches();
    let written = match Manuals::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()) {
        Manuals { completions: Some(shell), .. } => {
            let (name, mut script) = (grammar.get_name().to_owned(), Vec::new());
            clap_complete::generate(shell, &mut grammar, name, &mut script);
            io::stdout().write_all(&script)
        }
        Manuals { man_pages: Some(folder), .. } => std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(grammar.clone(), folder)),
        _ if needs_subcommand && matches.subcommand().is_none() => return grammar.get_matches(),
        _ => return matches,
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            grammar.error(clap::error::ErrorKind::Io, error).exit()
        }
        _ => std::process::exit(0),
    }
}
