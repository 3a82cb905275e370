//! The differential test: every way of running a program must do just what the evaluator does.
//!
//! That means the same output, the same errors with the same places and calls, and the same steps.

use std::fmt::Write;

use evalapply_shared::{
    Diagnostic, Ending, Engine, Event, FrontEnd, Halt, Limits, Machine, MemoryHost, Mode, Observer,
    Origin, Progress, Result, Run, Stream,
};

/// An input is given up when it has reached the step limit this often.
const MOST_HALTS: usize = 2;

/// What to run. Each input is run as the prompt would, and goes on after an error.
#[derive(Default)]
pub struct Case {
    pub inputs: Vec<String>,
    /// The files that the inputs may load.
    pub files: Vec<(String, Vec<u8>)>,
    /// For each input, and afresh after each error.
    pub steps: u64,
    pub memory: Option<usize>,
    pub collects_always: bool,
}

#[derive(Clone, Copy, Debug)]
enum Way {
    Unwatched(Engine),
    Watched,
    /// Stopping every few steps, and before every line of input.
    Paused,
}

/// `Err` describes the first difference. Engines use different amounts of memory, so a case that
/// runs out of memory is compared only up to that point.
pub fn compare<L: FrontEnd>(
    language: impl Fn() -> L,
    case: &Case,
) -> std::result::Result<(), String> {
    let expected = transcript(language(), case, Way::Unwatched(Engine::Plain));
    for way in
        [Way::Unwatched(Engine::Compiled), Way::Unwatched(Engine::Auto), Way::Watched, Way::Paused]
    {
        let actual = transcript(language(), case, way);
        let mut pairs = expected.iter().zip(&actual).map_while(|(a, b)| a.as_ref().zip(b.as_ref()));
        if let Some((expected, actual)) = pairs.find(|(expected, actual)| expected != actual) {
            let mut lines = expected.lines().zip(actual.lines());
            let (a, b) = lines.find(|(a, b)| a != b).unwrap_or((expected, actual));
            let heading = expected.lines().next().unwrap_or_default();
            return Err(format!(
                "{way:?} differs in {heading}\n  evaluator: {a}\n  this way:  {b}"
            ));
        }
    }
    Ok(())
}

/// What happened up to each error, and up to the end of each input. `None` if memory ran out.
fn transcript<L: FrontEnd>(language: L, case: &Case, way: Way) -> Vec<Option<String>> {
    let host = MemoryHost::default();
    case.files.iter().for_each(|(path, contents)| host.files.add(path, &contents[..]));
    let mut m = start(language, &host, case, way);
    let mut typing = Typing { host: &host, lines: ["1\n", "two (3\n", "\n"].iter() };
    let fuel = if let Way::Paused = way { 7 } else { u64::MAX };
    match way {
        Way::Paused => host.expect_more_input(true),
        _ => typing.lines.by_ref().for_each(|line| host.add_input(line)),
    }
    let mut entries = Vec::new();
    for (number, input) in case.inputs.iter().enumerate() {
        let source =
            m.add_source(&format!("input {number}"), input, Origin::File).expect("it fits");
        let (mut run, mut halts) = (Run::new(source, Mode::Echo), 0);
        while halts < MOST_HALTS {
            m.renew_budget();
            let ending = m.scoped(|m| Ok(finish(m, &mut run, fuel, &mut typing))).ok().flatten();
            let mut entry =
                format!("{:?}\n{} steps\n", input.lines().next().unwrap_or_default(), m.steps());
            m.renew_budget();
            let is_settled = m.scoped(L::settle).is_ok();
            let (output, errors) = (host.take(Stream::Output), host.take(Stream::Errors));
            let _ = writeln!(entry, "{output}\n{errors}\nsettled: {is_settled}");
            let Some(Ending::Failure(error)) = ending else {
                entries.push(Some(format!("{entry}{ending:?}")));
                break;
            };
            if let Some(Halt::Memory | Halt::NoInputInCallBack) = error.halt {
                entries.push(None);
                return entries;
            }
            entries.push(Some(entry + &report(&m, &error)));
            halts += usize::from(error.halt.is_some());
        }
    }
    entries
}

fn start<L: FrontEnd>(language: L, host: &MemoryHost, case: &Case, way: Way) -> Machine<L> {
    let mut m = Machine::start(language, Box::new(host.clone())).expect("the library is sound");
    m.scoped(|m| L::set_arguments(m, &["program".to_owned()])).expect("they fit");
    let memory = case.memory.unwrap_or(m.limits().memory);
    m.set_limits(Limits { steps: Some(case.steps), memory, ..*m.limits() });
    if case.collects_always {
        m.collect_always();
    }
    match way {
        Way::Unwatched(engine) => m.set_engine(engine),
        Way::Watched => m.watch(Some(Box::new(Idle))),
        Way::Paused => {}
    }
    m
}

/// Someone who types each line only when it is asked for.
struct Typing<'a> {
    host: &'a MemoryHost,
    lines: std::slice::Iter<'a, &'a str>,
}

/// Runs to the end of the input, or to its next error.
fn finish<L: FrontEnd>(
    m: &mut Machine<L>,
    run: &mut Run,
    fuel: u64,
    typing: &mut Typing,
) -> Option<Ending> {
    loop {
        match m.run_for(run, fuel) {
            Ok(Progress::Finished(_)) => return None,
            Ok(Progress::OutOfFuel) => {}
            Ok(Progress::NeedsInput) => match typing.lines.next() {
                Some(line) => typing.host.add_input(line),
                None => typing.host.expect_more_input(false),
            },
            Err(error) => return Some(m.diagnose(error)),
        }
    }
}

fn report<L: FrontEnd>(m: &Machine<L>, error: &Diagnostic) -> String {
    let mut text = format!("{error}\nhelp: {:?}\nat {:?}\n", error.help, error.span);
    for call in error.trace.entries() {
        let name = call.procedure.map(|name| &m.symbols[name]);
        let code = m.sources.text(call.span).lines().next();
        let _ = writeln!(text, "in {name:?} at {code:?}, {call:?}");
    }
    text + &error.earlier.as_ref().map_or(String::new(), |(earlier, _)| report(m, earlier))
}

struct Idle;

impl<L: FrontEnd> Observer<L> for Idle {
    fn observe(&mut self, _: &Machine<L>, _: Event) -> Result<()> {
        Ok(())
    }
}
