//! Tests of the core, through a language that is nothing but its forms.

mod bare;
mod built_ins;
mod control;
mod errors;
mod forms;
mod integers;
mod limits;
mod memory;
mod syntax;
mod watching;

use evalapply_shared::{
    Diagnostic, Ending, Engine, Event, Limits, Machine, MemoryHost, Mode, Observer, Origin, Result,
    Stream,
};

use bare::Bare;

/// A machine, and the world that it runs in.
struct Run {
    m: Machine<Bare>,
    host: MemoryHost,
}

impl Run {
    fn new() -> Run {
        let host = MemoryHost::default();
        Run { m: Machine::start(Bare::default(), Box::new(host.clone())).unwrap(), host }
    }

    fn within(limits: Limits) -> Run {
        let mut run = Run::new();
        run.m.set_limits(limits);
        run
    }

    fn under(mut self, engine: Engine) -> Run {
        self.m.set_engine(engine);
        self
    }

    fn watched(mut self) -> Run {
        self.m.watch(Some(Box::new(Idle)));
        self
    }

    fn collecting_always(mut self) -> Run {
        self.m.collect_always();
        self
    }

    fn attempt(&mut self, program: &str) -> Option<Diagnostic> {
        let source = self.m.add_source("test", program, Origin::File).unwrap();
        self.m.renew_budget();
        let ending =
            self.m.scoped(|m| Ok(m.run_source(source, Mode::Echo).map_err(|e| m.diagnose(e))));
        assert_eq!(self.m.depth(), 0, "every call has ended");
        match ending.unwrap().err()? {
            Ending::Failure(diagnostic) => Some(diagnostic),
            Ending::Exit(status) => Some(Diagnostic::new("Exit", status.to_string())),
        }
    }

    /// What the program prints, and then its error if it has one, with spaces for line breaks.
    fn output(&mut self, program: &str) -> String {
        let error = self.attempt(program).map(|diagnostic| diagnostic.to_string());
        let output = self.host.take(Stream::Output) + &error.unwrap_or_default();
        output.trim_end().replace('\n', " ")
    }
}

struct Idle;

impl Observer<Bare> for Idle {
    fn observe(&mut self, _: &Machine<Bare>, _: Event) -> Result<()> {
        Ok(())
    }
}

/// No engine, and neither watching nor collecting, may change what a program does or its steps.
#[track_caller]
fn check(program: &str, expected: &str) {
    let mut steps = None;
    for collects in [false, true] {
        let engines = [Engine::Plain, Engine::Compiled, Engine::Auto].map(Some);
        for engine in engines.into_iter().chain([None]) {
            let run =
                engine.map_or_else(|| Run::new().watched(), |engine| Run::new().under(engine));
            let mut run = if collects { run.collecting_always() } else { run };
            let way = format!("{engine:?}, collecting: {collects}");
            assert_eq!(run.output(program), expected, "{way}");
            assert_eq!(run.m.steps(), *steps.get_or_insert(run.m.steps()), "{way}");
        }
    }
}
