//! What an observer is told.

use std::cell::RefCell;
use std::rc::Rc;

use evalapply_shared::{Event, Halt, Machine, Observer, Result, TaskKind, Value};

use crate::Run;
use crate::bare::Bare;

#[derive(Clone, Default)]
struct Log(Rc<RefCell<Vec<String>>>);

impl Observer<Bare> for Log {
    fn observe(&mut self, m: &Machine<Bare>, event: Event) -> Result<()> {
        let show = |value| match value {
            Value::Int(integer) => integer.to_string(),
            Value::Primitive(id) => m.primitive(id).name.to_owned(),
            _ => "_".to_owned(),
        };
        let calls = m.open_tasks().filter(|task| task.kind == TaskKind::Call).count();
        let line = match event {
            Event::Eval(task) => format!("eval {}", m.sources.text(task.span)),
            Event::Value(task, value) => {
                format!("value {} = {}", m.sources.text(task.span), show(value))
            }
            Event::Apply { procedure, arguments } => {
                let parts = [&[procedure], arguments].concat().into_iter().map(show);
                format!("apply {}", parts.collect::<Vec<String>>().join(" "))
            }
            Event::Enter(task) => format!("enter {:?} at depth {calls}", task.kind),
            Event::Leave(_, how, value) => format!("leave {how:?} {}", show(value)),
            Event::Bind { name, value, .. } => format!("bind {} {}", &m.symbols[name], show(value)),
            Event::Error(_) => format!("error {}", m.sources.text(m.current_span())),
            Event::Force(_)
            | Event::Operate { .. }
            | Event::Store { .. }
            | Event::Print(_)
            | Event::Read(_) => {
                return Ok(());
            }
        };
        self.0.borrow_mut().push(line);
        Ok(())
    }
}

/// The events of `program` whose names are among `wanted`, once `setup` has run unwatched.
fn events(setup: &str, program: &str, wanted: &str) -> Vec<String> {
    let (mut run, log) = (Run::new(), Log::default());
    run.m.prepare_for_watching();
    run.output(setup);
    run.m.watch(Some(Box::new(log.clone())));
    run.output(program);
    let is_wanted = |line: &String| wanted.split(' ').any(|name| line.starts_with(name));
    log.0.take().into_iter().filter(is_wanted).collect()
}

#[test]
fn every_form_is_reported() {
    let expected = [
        "eval (+ 1 x)",
        "eval +",
        "value + = +",
        "eval 1",
        "value 1 = 1",
        "eval x",
        "value x = 2",
        "apply + 1 2",
        "value (+ 1 x) = 3",
    ];
    assert_eq!(events("(define x 2)", "(+ 1 x)", "eval value apply leave"), expected);
}

#[test]
fn a_tail_call_takes_its_callers_place_and_returns_once() {
    let setup = "(def (f n) (if (= n 0) 7 (f (- n 1))))";
    let expected = ["enter Call at depth 1", "enter Call at depth 1", "leave Return 7"];
    assert_eq!(events(setup, "(f 1)", "enter leave"), expected);
}

#[test]
fn any_other_call_waits() {
    let setup = "(def (f n) (if (= n 0) 7 (+ 1 (f (- n 1)))))";
    let expected =
        ["enter Call at depth 1", "enter Call at depth 2", "leave Return 7", "leave Return 8"];
    assert_eq!(events(setup, "(f 1)", "enter leave"), expected);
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
    fn observe(&mut self, _: &Machine<Bare>, event: Event) -> Result<()> {
        if let Event::Bind { .. } = event { Err(Halt::Exit(1).into()) } else { Ok(()) }
    }
}

#[test]
fn an_observer_can_stop_the_run_and_be_taken_away() {
    let mut run = Run::new();
    run.m.watch(Some(Box::new(Quitter)));
    assert_eq!(run.output("1 (define x 2) x"), "1 Exit: 1");
    run.m.watch(None);
    assert_eq!(run.output("(define x 3) x"), "3");
}
