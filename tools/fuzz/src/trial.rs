//! Runs one case, as the prompt would and then under each engine, on machines that have tight
//! limits and touch nothing real.

use std::fmt;
use std::sync::atomic::Ordering;

use differential::Case;
use evalapply_shared::{
    Ending, FrontEnd, Limits, Machine, MemoryHost, Mode, Origin, Stage, Stream,
};
use fastrand::Rng;

use crate::PROGRESS;

const MEMORY: usize = 32 << 20;
const STEPS: u64 = 20_000;
/// One case in so many collects garbage at every chance. That is slow, so it gets fewer steps.
const COLLECTING_ODDS: u32 = 50;
const STEPS_WHILE_COLLECTING: u64 = 300;

/// How the inputs ended, which shows how far they got.
#[derive(Default)]
pub struct Tally {
    values: u64,
    syntax_errors: u64,
    other_errors: u64,
    limits: u64,
}

/// `Err` says how two ways of running the inputs differ.
pub fn run<L: FrontEnd>(
    language: fn() -> L,
    inputs: Vec<String>,
    rng: &mut Rng,
    tally: &mut Tally,
) -> Result<(), String> {
    let collects_always = rng.u32(..COLLECTING_ODDS) == 0;
    let steps = if collects_always { STEPS_WHILE_COLLECTING } else { STEPS };
    let case = Case { inputs, steps, memory: Some(MEMORY), collects_always, files: Vec::new() };
    run_at_prompt(language(), &case, rng, tally);
    // The comparison makes a new machine for each way of running.
    let language = || {
        PROGRESS.fetch_add(1, Ordering::Relaxed);
        language()
    };
    differential::compare(language, &case)
}

fn run_at_prompt<L: FrontEnd>(language: L, case: &Case, rng: &mut Rng, tally: &mut Tally) {
    let host = MemoryHost::default();
    host.add_input("1\ntwo (3\n\n");
    let mut m = start(language, &host);
    m.set_limits(Limits { memory: MEMORY, steps: Some(case.steps), ..*m.limits() });
    if case.collects_always {
        m.collect_always();
    }
    for input in &case.inputs {
        PROGRESS.fetch_add(1, Ordering::Relaxed);
        let stages = [Stage::Tokens, Stage::Tree, Stage::Core, Stage::Compiled];
        tally.count(answer(&mut m, input, stages.get(rng.usize(..40)).copied()));
        for stream in [Stream::Output, Stream::Errors] {
            host.take(stream);
        }
    }
    m.renew_budget();
    let _ = L::shut_down(&mut m);
}

pub fn built_in_names<L: FrontEnd>(language: L) -> Vec<String> {
    let m = start(language, &MemoryHost::default());
    let names = L::built_in_names(&m).into_iter();
    let mut names: Vec<String> = names.map(|name| m.symbols[name].to_owned()).collect();
    names.sort();
    names
}

fn start<L: FrontEnd>(language: L, host: &MemoryHost) -> Machine<L> {
    Machine::start(language, Box::new(host.clone())).expect("the library is sound")
}

/// Runs an input, after showing a stage of it if one is given. `None` if nothing went wrong.
fn answer<L: FrontEnd>(m: &mut Machine<L>, input: &str, stage: Option<Stage>) -> Option<Ending> {
    L::completeness(input);
    m.renew_budget();
    let ending = m.scoped(|m| {
        let source = m.add_source("<input>", input, Origin::Prompt)?;
        let shown = stage.map_or(Ok(()), |stage| m.show_stage(source, stage));
        let outcome = shown.and_then(|()| m.run_source(source, Mode::Echo));
        Ok(outcome.err().map(|error| m.diagnose(error)))
    });
    m.renew_budget();
    let _ = m.scoped(L::settle);
    ending.ok().flatten()
}

impl Tally {
    fn count(&mut self, ending: Option<Ending>) {
        *match ending {
            None | Some(Ending::Exit(_)) => &mut self.values,
            Some(Ending::Failure(error)) => match &*error.kind {
                _ if error.halt.is_some() => &mut self.limits,
                "SyntaxError" | "IndentationError" | "TabError" => &mut self.syntax_errors,
                _ => &mut self.other_errors,
            },
        } += 1;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Tally { values, syntax_errors, other_errors, limits } = self;
        let inputs = values + syntax_errors + other_errors + limits;
        write!(
            f,
            "{inputs} inputs: {values} ran to the end, {syntax_errors} had a syntax error, \
             {other_errors} another error, and {limits} reached a limit"
        )
    }
}
