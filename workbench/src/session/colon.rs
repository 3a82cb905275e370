//! The prompt's own commands, which start with a colon.

use anyhow::{anyhow, bail};
use evalapply_shared::spelling::closest;
use evalapply_shared::{FrontEnd, Machine, Stage};
use evalapply_views::{self as views, Views};

use super::job::Afterwards;
use super::{Program, Session, State, Status};
use crate::Interactive;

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

fn usage(name: &str) -> Option<&'static str> {
    COMMANDS.iter().find(|command| command.0 == name).map(|&(_, argument, _)| argument)
}

pub(super) fn obey<L: Interactive>(session: &mut Session<L>, name: &str, argument: &str) -> State {
    dispatch(session, name, argument).unwrap_or_else(|error| {
        session.shell.complain(&format!("{error:#}"));
        State::Done(Status::Failed)
    })
}

fn dispatch<L: Interactive>(
    session: &mut Session<L>,
    name: &str,
    argument: &str,
) -> anyhow::Result<State> {
    let usage = usage(name).ok_or_else(|| unknown(name))?;
    if usage.is_empty() != argument.is_empty() && !usage.starts_with('[') {
        bail!("usage: {}", format!(":{name} {usage}").trim_end());
    }
    if let Some(stage) = Stage::named(name) {
        let source = session.add_input(argument);
        return Ok(State::Done(session.attempt(|m| m.show_stage(source?, stage))));
    }
    Ok(match name {
        "help" => State::Done(help(session, argument)?),
        "load" => load(session, argument.trim_matches(['"', '\'']))?,
        "env" => State::Done(draw_environment(session)),
        "trace" => session.begin_input_under(Views { trace: true, ..Views::default() }, argument),
        "step" => session.begin_input_under(session.settings.stepping, argument),
        "time" => {
            let start = session.machine.host.elapsed();
            session.begin_input(argument, Afterwards::ReportTime(start))
        }
        "dialect" => {
            session.settings.switches.dialect = L::switch_dialect(&mut session.machine, argument)?;
            State::Done(Status::Fine)
        }
        "reset" => session.restart().and(Ok(State::Done(Status::Fine)))?,
        _ => return Err(unknown(name)),
    })
}

fn unknown(name: &str) -> anyhow::Error {
    let abbreviated = names().find(|known| known.starts_with(name));
    match abbreviated.or_else(|| closest(name, names())) {
        Some(meant) => anyhow!("there is no command :{name}\nhelp: did you mean :{meant}?"),
        None => anyhow!("there is no command :{name}\nhelp: :help lists the commands"),
    }
}

fn help<L: Interactive>(session: &mut Session<L>, topic: &str) -> anyhow::Result<Status> {
    let line = |&(name, argument, purpose): &(&str, &str, &str)| {
        format!("{:15} {purpose}\n", format!(":{name} {argument}"))
    };
    let mut commands = COMMANDS.iter().filter(|command| command.0 != "dialect" || L::HAS_DIALECTS);
    if topic.is_empty() {
        let (text, keys) = (commands.map(line).collect::<String>(), session.shell.keys());
        return Ok(session.attempt(|m| m.print(&format!("{text}\n{keys}"))));
    }
    let command = commands.find(|command| command.0 == topic.trim_start_matches(':')).map(line);
    let mut is_known = true;
    let status = session.attempt(|m| match L::help(m, topic).or(command) {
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

fn load<L: Interactive>(session: &mut Session<L>, path: &str) -> anyhow::Result<State> {
    let (path, host) = (session.shell.expand(path), &mut session.machine.host);
    let program = Program::new(&path, host.read_text(&path), host.files())?;
    Ok(session.begin_program(program))
}

fn draw_environment<L: Interactive>(session: &mut Session<L>) -> Status {
    let picture = match &session.watch {
        Some(watch) => watch.picture(&session.machine),
        None => views::picture(&session.machine),
    };
    session.attempt(|m| m.print(&views::diagram::text(&picture)))
}
