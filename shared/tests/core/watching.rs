//! What an observer is told.

use std::cell::RefCell;
use std::rc::Rc;

use evalapply_shared::{Event, Halt, Language, Machine, Observer, Result};

use crate::Run;
use crate::bare::Bare;

#[derive(Clone, Default)]
struct Log(Rc<RefCell<Vec<String>>>);

impl Observer<Bare> for Log {
    fn observe(&mut self, m: &mut Machine<Bare>, event: Event) -> Result<()> {
        let line = match event {
            Event::Eval { span, .. } => format!("eval {}", m.sources.text(span)),
            Event::Value { span, value } => {
                let value = Bare::show(m, value)?;
                format!("value {} = {value}", m.sources.text(span))
            }
            Event::Apply { procedure, arguments, is_tail_call, .. } => {
                let parts = [procedure].into_iter().chain(arguments.iter().copied());
                let parts = parts.map(|value| Bare::show(m, value)).collect::<Result<Vec<_>>>()?;
                format!("{} {}", if is_tail_call { "tail" } else { "apply" }, parts.join(" "))
            }
            Event::Return { value } => format!("return {}", Bare::show(m, value)?),
            Event::Bind { name, value, .. } => {
                let value = Bare::show(m, value)?;
                format!("bind {} {value}", &m.symbols[name])
            }
            Event::Error { span, .. } => format!("error {}", m.sources.text(span)),
        };
        self.0.borrow_mut().push(line);
        Ok(())
    }
}

/// The events of `program` whose names are among `wanted`, once `setup` has run unwatched.
fn events(setup: &str, program: &str, wanted: &str) -> Vec<String> {
    let (mut run, log) = (Run::new(), Log::default());
    run.output(setup);
    run.m.watch(Some(Box::new(log.clone())));
    run.output(program);
    let is_wanted = |line: &String| wanted.split(' ').any(|name| line.starts_with(name));
    log.0.take().into_iter().filter(is_wanted).collect()
}

#[test]
fn every_form_is_reported_even_if_it_has_a_fast_path() {
    let expected = [
        "apply procedure",
        "eval (+ 1 x)",
        "eval +",
        "value + = +",
        "eval 1",
        "value 1 = 1",
        "eval x",
        "value x = 2",
        "apply + 1 2",
        "value (+ 1 x) = 3",
        "return 3",
    ];
    assert_eq!(events("(define x 2)", "(+ 1 x)", "eval value apply return"), expected);
}

#[test]
fn tail_calls_are_marked_and_return_once() {
    let setup = "(def (f n) (if (= n 0) 7 (f (- n 1))))";
    let expected = ["tail procedure 1", "tail procedure 0", "return 7"];
    assert_eq!(events(setup, "(f 1)", "tail return"), expected);
    assert_eq!(events(setup, "(+ 1 (f 0))", "tail return"), ["return 7", "return 8"]);
}

#[test]
fn bindings_and_caught_errors_are_reported() {
    let program = "(define x 1) (let y 0 (assign y 2) (try (car y) e (assign x 3)))";
    assert_eq!(
        events("", program, "bind error"),
        ["bind x 1", "bind y 2", "error (car y)", "bind x 3"]
    );
}

struct Quitter;

impl Observer<Bare> for Quitter {
    fn observe(&mut self, _: &mut Machine<Bare>, event: Event) -> Result<()> {
        if let Event::Bind { .. } = event { Err(Halt::Exit(1).into()) } else { Ok(()) }
    }
}

#[test]
fn an_observer_can_stop_the_run_and_be_taken_away() {
    let mut run = Run::new();
    run.m.watch(Some(Box::new(Quitter)));
    assert_eq!(run.output("1 (define x 2) x"), "1 Exit: 1");
    assert!(run.m.watch(None).is_some());
    assert_eq!(run.output("(define x 2) x"), "2");
}
