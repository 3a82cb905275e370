//! What the example programs cannot check: places and help, limits, options, and input.

mod built_ins;
mod dialects;
mod errors;
mod input;
mod limits;
mod properties;

use evalapply_scheme::{Options, Scheme};
use evalapply_shared::{Diagnostic, Ending, FrontEnd, Machine, MemoryHost, Mode, Origin, Stream};

struct Session {
    m: Machine<Scheme>,
    host: MemoryHost,
}

impl Session {
    fn new() -> Session {
        Session::with(Options::default())
    }

    fn with(options: Options) -> Session {
        let host = MemoryHost::default();
        Session { m: Machine::start(Scheme::new(options), Box::new(host.clone())).unwrap(), host }
    }

    /// What `text` prints at the prompt, and how it ends if that is early.
    fn run(&mut self, text: &str) -> (String, Option<Ending>) {
        self.m.renew_budget();
        let source = self.m.add_source("test.scm", text, Origin::File).unwrap();
        let ending = self.m.run_source(source, Mode::Echo).err().map(|e| self.m.diagnose(e));
        Scheme::settle(&mut self.m).unwrap();
        (self.host.take(Stream::Output), ending)
    }

    #[track_caller]
    fn output(&mut self, text: &str) -> String {
        match self.run(text) {
            (output, None) => output.trim_end().to_owned(),
            (_, Some(ending)) => panic!("{text} ended with {ending:?}"),
        }
    }

    #[track_caller]
    fn failure(&mut self, text: &str) -> Diagnostic {
        match self.run(text) {
            (_, Some(Ending::Failure(diagnostic))) => diagnostic,
            other => panic!("{text} did not fail: {other:?}"),
        }
    }

    fn underlined(&self, diagnostic: &Diagnostic) -> &str {
        diagnostic.span.map_or("", |span| self.m.sources.text(span))
    }
}
