//! Does what the command line asks: runs a program, checks examples, opens the prompt.

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::rc::Rc;

use anyhow::bail;
use evalapply_shared::{Files, MAX_SOURCE_BYTES, Scope};
use evalapply_workbench::Interactive;
use evalapply_workbench::session::{Program, Request, Session, Settings, Status};

use super::Command;
use super::console::Console;
use super::host::{Disk, read_at_most};
use super::options::Options;
use super::prompt::Prompt;
use super::shell::Terminal;

/// The whole of a language's command.
pub fn main<C: Command>() -> ! {
    let (options, command) = Options::parse::<C>();
    options.colour().write_global();
    let (console, name) = (Rc::new(Console::new()), C::Language::LANGUAGE.command());
    let mut status = run(&options, &command, &console).unwrap_or_else(|error| {
        console.complain(&format!("{name}: {error:#}"));
        Status::Unusable
    });
    if let Err(error) = console.flush()
        && error.kind() != ErrorKind::BrokenPipe
        && status == Status::Fine
    {
        console.complain(&format!("{name}: cannot write the output: {error}"));
        status = Status::Failed;
    }
    std::process::exit(status.code())
}

fn run<C: Command>(
    options: &Options,
    command: &C,
    console: &Rc<Console>,
) -> anyhow::Result<Status> {
    let settings = options.settings::<C::Language>(command.switches());
    if settings.views.substitution && settings.switches.rules.scope == Scope::Dynamic {
        bail!("the substitution model is true only of lexical scope\nhelp: try --trace or --step");
    }
    if settings.views.substitution && !C::Language::HAS_SUBSTITUTION {
        bail!(
            "the substitution model is for languages without statements\nhelp: try --trace or --step"
        );
    }
    let start = |arguments: Vec<String>, folder: PathBuf| {
        let sandbox = options.sandbox.then_some(folder);
        let terminal = Terminal { console: console.clone(), sandbox, seed: options.seed };
        Session::new(Settings { arguments, ..settings.clone() }, Rc::new(terminal))
    };
    let file = options.program.first().filter(|_| options.text.is_none());
    let program = file.map(|path| read(path, console)).transpose()?;
    let arguments = match (command.module(), &options.text) {
        (Some(module), _) => module.to_vec(),
        (_, Some(_)) => [&["-c".to_owned()], &options.program[..]].concat(),
        _ if options.program.is_empty() => vec![String::new()],
        _ if options.test => options.program[..1].to_vec(),
        _ => options.program.clone(),
    };
    let mut session = start(arguments, program.as_ref().map_or(".".into(), Program::folder))?;

    let status = match (program, command.module()) {
        (Some(first), _) if options.test => {
            let mut status = session.test(&first);
            // Each file has a machine of its own.
            for path in &options.program[1..] {
                if status >= Status::Interrupted {
                    break;
                }
                let program = read(path, console)?;
                session = start(vec![path.clone()], program.folder())?;
                status = status.max(session.test(&program));
            }
            Some(status)
        }
        (Some(program), _) => Some(session.answer(Request::Program(program))),
        (_, Some(module)) => Some(session.attempt(|m| C::run_module(m, &module[0]))),
        _ => None,
    };
    let prompt = Prompt::new(session, console.clone());
    let status = options.text.as_ref().map(|text| prompt.run_text(text)).or(status);
    let status = match status {
        Some(status) if !options.interactive || matches!(status, Status::Exit(_)) => status,
        _ => prompt.run(status.unwrap_or(Status::Fine)),
    };
    let status = prompt.session.borrow_mut().shut_down(status);
    options.watching.save(&prompt.session.borrow(), console)?;
    // The process is about to end, which frees a large heap sooner than dropping it would.
    std::mem::forget(prompt);
    Ok(status)
}

/// `-` stands for standard input.
fn read(path: &str, console: &Console) -> anyhow::Result<Program> {
    let mut disk = Disk { largest_file: MAX_SOURCE_BYTES };
    let (name, bytes) = match path {
        "-" => ("<stdin>", console.waiting(|| read_at_most(io::stdin(), MAX_SOURCE_BYTES))),
        _ => (path, disk.read(path)),
    };
    Program::new(name, bytes.and_then(|bytes| console.decode(name, &bytes)), &mut disk)
}
