//! The stepper's commands, and the words for them.

use evalapply_shared::spelling::closest;

use Command::*;

#[derive(Clone, Copy)]
pub(super) enum Command {
    Into,
    Over,
    Out,
    Line,
    Back,
    Continue,
    Print,
    Env,
    Work,
    Run,
    Quit,
    Help,
}

/// Each command's names, argument and purpose.
const COMMANDS: [(Command, &[&str], &str, &str); 12] = [
    (Into, &["into", "i", "step", "s"], "[N]", "take one step, or N"),
    (Over, &["over", "next", "n"], "", "finish this expression or call without stopping inside it"),
    (Out, &["out", "o", "finish"], "", "finish the call that is running"),
    (Line, &["line", "l"], "", "go on to the next line"),
    (Back, &["back", "b"], "[N]", "go back one step, or N"),
    (
        Continue,
        &["continue", "c"],
        "[LINE|NAME]",
        "go on to that line, to a call of NAME, or to the end",
    ),
    (Print, &["print", "p"], "NAME", "show a variable's value"),
    (Env, &["env", "e"], "", "show the environment"),
    (Work, &["work", "w", "where", "pending"], "", "show the pending work, innermost first"),
    (Run, &["run", "r"], "", "stop stepping, and let the program finish"),
    (Quit, &["quit", "q"], "", "stop the program"),
    (Help, &["help", "h", "?"], "", "list these commands; Enter alone repeats the last move"),
];

pub(super) fn named(word: &str) -> Result<Command, String> {
    let found = COMMANDS.iter().find(|(_, names, ..)| names.contains(&word));
    found.map(|&(command, ..)| command).ok_or_else(|| {
        match closest(word, COMMANDS.iter().map(|(_, names, ..)| names[0])) {
            Some(meant) => format!("there is no command {word}\nhelp: did you mean {meant}?"),
            None => format!("there is no command {word}\nhelp: help lists the commands"),
        }
    })
}

/// The `[N]` of `into` and `back`.
pub(super) fn count(argument: &str) -> Result<usize, String> {
    let count = if argument.is_empty() { Some(1) } else { argument.parse().ok() };
    count.filter(|&count| count > 0).ok_or_else(|| format!("{argument} is not a number of steps"))
}

pub(super) fn help() -> String {
    let lines = COMMANDS.iter().map(|(_, names, argument, purpose)| {
        let short = names.iter().min_by_key(|name| name.len()).unwrap_or(&"");
        format!("{short}  {:22}{purpose}\n", format!("{} {argument}", names[0]))
    });
    lines.collect()
}
