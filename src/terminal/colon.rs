//! The prompt's own commands, which start with a colon.

use std::time::Instant;

use anyhow::{anyhow, bail};
use evalapply_shared::spelling::closest;
use evalapply_shared::{FrontEnd, Machine, Mode, Stage, wording};

use super::Command;
use super::program::Program;
use super::session::Session;
use super::status::Status;
use crate::views::{self, Views};

/// What the user has asked of the prompt.
pub(super) enum Request {
    Code(String),
    Colon { name: String, argument: String },
}

/// Each command's name, argument and purpose.
const COMMANDS: [(&str, &str, &str); 13] = [
    ("help", "[NAME]", "list these commands, or explain a name"),
    ("load", "FILE", "run a file, and keep its definitions"),
    ("env", "", "draw the environment: your names, and what they hold"),
    ("tokens", "CODE", "show the tokens of some code"),
    ("tree", "CODE", "show its syntax tree"),
    ("core", "CODE", "show its core forms, which are what the evaluator runs"),
    ("compiled", "CODE", "show its register code, or that of the procedure that it names"),
    ("trace", "CODE", "run it, and show each turn of the eval/apply cycle"),
    ("step", "CODE", "run it a step at a time"),
    ("time", "CODE", "run it, and say how much time and how many steps it took"),
    ("dialect", "NAME", "change the language's rules"),
    ("reset", "", "forget every definition"),
    ("quit", "", "leave"),
];

const KEYS: &str = "Tab completes a name, and the arrow keys bring back earlier input.
Ctrl-C clears the line or stops a computation. Ctrl-D leaves.\n";

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|&(name, ..)| name)
}

/// The name and argument of a line that is a colon command.
pub(super) fn split(line: &str) -> Option<(&str, &str)> {
    let rest = line.trim_start().strip_prefix(':')?;
    let (name, argument) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    name.starts_with(char::is_alphabetic).then(|| (name, argument.trim_start()))
}

pub(super) fn takes_code(name: &str) -> bool {
    usage(name) == Some("CODE")
}

pub(super) fn stage(name: &str) -> Option<Stage> {
    match name {
        "tokens" => Some(Stage::Tokens),
        "tree" => Some(Stage::Tree),
        "core" => Some(Stage::Core),
        "compiled" => Some(Stage::Compiled),
        _ => None,
    }
}

fn usage(name: &str) -> Option<&'static str> {
    COMMANDS.iter().find(|command| command.0 == name).map(|&(_, argument, _)| argument)
}

pub(super) fn obey<C: Command>(session: &mut Session<C>, name: &str, argument: &str) -> Status {
    dispatch(session, name, argument).unwrap_or_else(|error| {
        session.console.complain(&format!("{error:#}"));
        Status::Failed
    })
}

fn dispatch<C: Command>(
    session: &mut Session<C>,
    name: &str,
    argument: &str,
) -> anyhow::Result<Status> {
    let usage = usage(name).ok_or_else(|| unknown(name))?;
    if usage.is_empty() != argument.is_empty() && !usage.starts_with('[') {
        bail!("usage: {}", format!(":{name} {usage}").trim_end());
    }
    if let Some(stage) = stage(name) {
        return Ok(session.with_input(argument, |m, source| m.show_stage(source, stage)));
    }
    match name {
        "help" => help(session, argument),
        "load" => load(session, argument.trim_matches(['"', '\''])),
        "env" => Ok(draw_environment(session)),
        "trace" => Ok(session.run_input_under(Views { trace: true, ..Views::default() }, argument)),
        "step" => Ok(session.run_input_under(Views { step: true, ..Views::default() }, argument)),
        "time" => Ok(time(session, argument)),
        "dialect" => {
            session.command.set_dialect(&mut session.machine, argument).and(Ok(Status::Fine))
        }
        "reset" => session.restart().and(Ok(Status::Fine)),
        _ => Err(unknown(name)),
    }
}

fn unknown(name: &str) -> anyhow::Error {
    let abbreviated = names().find(|known| known.starts_with(name));
    match abbreviated.or_else(|| closest(name, names())) {
        Some(meant) => anyhow!("there is no command :{name}\nhelp: did you mean :{meant}?"),
        None => anyhow!("there is no command :{name}\nhelp: :help lists the commands"),
    }
}

fn help<C: Command>(session: &mut Session<C>, topic: &str) -> anyhow::Result<Status> {
    let line = |&(name, argument, purpose): &(&str, &str, &str)| {
        format!("{:15} {purpose}\n", format!(":{name} {argument}"))
    };
    let mut commands = COMMANDS.iter().filter(|command| command.0 != "dialect" || C::HAS_DIALECTS);
    if topic.is_empty() {
        let text: String = commands.map(line).collect();
        return Ok(session.attempt(|m| m.print(&format!("{text}\n{KEYS}"))));
    }
    let command = commands.find(|command| command.0 == topic.trim_start_matches(':')).map(line);
    let mut is_known = true;
    let status = session.attempt(|m| match C::Language::help(m, topic).or(command) {
        Some(text) => m.print(&format!("{}\n", text.trim_end())),
        None => {
            is_known = false;
            Ok(())
        }
    });
    if is_known { Ok(status) } else { Err(no_help(&session.machine, topic)) }
}

fn no_help<L: FrontEnd>(m: &Machine<L>, topic: &str) -> anyhow::Error {
    match closest(topic, L::built_in_names(m).into_iter().map(|name| &m.symbols[name])) {
        Some(meant) => anyhow!("there is no help on {topic}\nhelp: did you mean {meant}?"),
        None => anyhow!("there is no help on {topic}"),
    }
}

fn load<C: Command>(session: &mut Session<C>, path: &str) -> anyhow::Result<Status> {
    let in_home = path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    let path = in_home.map_or(path.to_owned(), |path| path.display().to_string());
    let program = Program::new(&path, session.machine.host.read_text(&path))?;
    Ok(session.run_program(&program))
}

fn draw_environment<C: Command>(session: &mut Session<C>) -> Status {
    let picture = match &session.watch {
        Some(watch) => watch.picture(&session.machine),
        None => views::picture(&session.machine),
    };
    session.attempt(|m| m.print(&views::diagram::text(&picture)))
}

fn time<C: Command>(session: &mut Session<C>, code: &str) -> Status {
    let (start, mut steps) = (Instant::now(), 0);
    let status = session.with_input(code, |m, source| {
        let outcome = m.run_source(source, Mode::Echo);
        steps = m.steps();
        outcome.map(drop)
    });
    let (seconds, steps) = (start.elapsed().as_secs_f64(), wording::count(steps as usize, "step"));
    session.console.complain(&format!("{seconds:.3} s, {steps}"));
    status
}
