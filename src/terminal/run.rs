//! Does what the command line asks: runs a program, checks examples, opens the prompt.

use std::io::ErrorKind;
use std::rc::Rc;

use anyhow::bail;
use evalapply_shared::{FrontEnd, Language, Origin, Scope, TestReport};

use super::Command;
use super::console::Console;
use super::options::Options;
use super::program::Program;
use super::prompt::Prompt;
use super::session::Session;
use super::status::Status;

/// The whole of a language's command.
pub fn main<C: Command>() -> ! {
    let (options, command) = Options::parse::<C>();
    options.colour().write_global();
    let console = Rc::new(Console::new());
    let mut status = run(options, command, &console).unwrap_or_else(|error| {
        console.complain(&format!("{}: {error:#}", C::NAME));
        Status::Unusable
    });
    if let Err(error) = console.flush()
        && error.kind() != ErrorKind::BrokenPipe
        && status == Status::Fine
    {
        console.complain(&format!("{}: cannot write the output: {error}", C::NAME));
        status = Status::Failed;
    }
    std::process::exit(status.code())
}

fn run<C: Command>(options: Options, command: C, console: &Rc<Console>) -> anyhow::Result<Status> {
    if options.views().substitution && command.language().rules().scope == Scope::Dynamic {
        bail!("the substitution model is true only of lexical scope\nhelp: try --trace or --step");
    }
    if options.views().substitution && !C::HAS_SUBSTITUTION {
        bail!(
            "the substitution model is for languages without statements\nhelp: try --trace or --step"
        );
    }
    let options = Rc::new(options);
    let module = command.module().map(<[String]>::to_vec);
    let file = options.program.first().filter(|_| options.text.is_none());
    let program = file.map(|path| Program::read(path, console)).transpose()?;
    let arguments = match (&module, &options.text) {
        (Some(module), _) => module.clone(),
        (_, Some(_)) => [&["-c".to_owned()], &options.program[..]].concat(),
        _ if options.program.is_empty() => vec![String::new()],
        _ => options.program.clone(),
    };
    let folder = program.as_ref().map(Program::folder).unwrap_or(".".into());
    let mut session = Session::new(command, options.clone(), console.clone(), arguments, folder)?;

    let status = match (program, module) {
        (Some(first), _) if options.test => Some(test_all(&mut session, first)?),
        (Some(program), _) => Some(session.run_program(&program)),
        (_, Some(module)) => Some(session.attempt(|m| C::run_module(m, &module[0]))),
        _ => None,
    };
    let prompt = Prompt::new(session);
    let status = options.text.as_ref().map(|text| prompt.run_text(text)).or(status);
    let status = match status {
        Some(status) if !options.interactive || matches!(status, Status::Exit(_)) => status,
        _ => prompt.run(status.unwrap_or(Status::Fine)),
    };
    let status = prompt.shut_down(status);
    prompt.save_views()?;
    // The process is about to end, which frees a large heap sooner than dropping it would.
    std::mem::forget(prompt);
    Ok(status)
}

/// Checks each file on the command line, in a machine of its own.
fn test_all<C: Command>(session: &mut Session<C>, first: Program) -> anyhow::Result<Status> {
    let options = session.options.clone();
    let mut status = Status::Fine;
    let mut first = Some(first);
    for path in &options.program {
        let program = first.take().map_or_else(|| Program::read(path, &session.console), Ok)?;
        session.restart_for(vec![path.clone()], program.folder())?;
        status = status.max(test(session, &program));
        if status >= Status::Interrupted {
            break;
        }
    }
    Ok(status)
}

fn test<C: Command>(session: &mut Session<C>, program: &Program) -> Status {
    let mut verdict = Status::Fine;
    let status = session.attempt(|m| {
        let source = m.add_source(&program.name, &program.text, Origin::File)?;
        let report = C::Language::test(m, source).map_err(|error| program.advise::<C>(error))?;
        if report.failed > 0 {
            verdict = Status::Failed;
        }
        m.print(&format!("{}: {}\n", program.name, summary(report)))
    });
    status.max(verdict)
}

fn summary(TestReport { passed, failed }: TestReport) -> String {
    match passed + failed {
        0 => "no examples found".to_owned(),
        _ => format!("{passed} passed, {failed} failed"),
    }
}
