//! The API that other Rust programs use.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Duration;

use evalapply::{Host, Interpreter, Language, Limits, Progress};

#[derive(Clone, Default)]
struct Desk(Rc<RefCell<String>>);

impl Host for Desk {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.0.borrow_mut().push_str(text);
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok(Some("21\n".to_owned()))
    }

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        match path {
            "helper.py" => Ok("def twice(x):\r\n    return 2 * x\r\n".into()),
            "helper.scm" => Ok("(define (twice x) (* 2 x))".into()),
            _ => Err(ErrorKind::NotFound.into()),
        }
    }
}

#[test]
fn each_language_gives_the_value_of_its_last_expression() {
    let programs = [
        (Language::Calc, "add(1, 1)\nmul(6, 7)"),
        (Language::Scheme, "(define x 6) (* x 7)"),
        (Language::Schython, "x = 6\nx * 7"),
    ];
    for (language, program) in programs {
        assert_eq!(Interpreter::new(language).run(program).unwrap().as_integer(), Some(42));
    }
}

#[test]
fn a_value_says_what_it_is() {
    let mut python = Interpreter::new(Language::Schython);
    let mut value = |source| python.run(source).unwrap();
    assert!(value("x = 1").is_nothing() && !value("0").is_nothing());
    assert_eq!((value("1 < 2").as_bool(), value("1").as_bool()), (Some(true), None));
    assert_eq!((value("1 / 4").as_float(), value("2 ** 70").as_integer()), (Some(0.25), None));
    assert_eq!(value("['a', {1: None}]").to_string(), "['a', {1: None}]");
    assert_eq!(value("[1]"), value("[1]"));
}

#[test]
fn an_error_has_its_place_and_leaves_the_definitions() {
    let mut python = Interpreter::new(Language::Schython);
    let error = python.run("total = 1\ntotl").unwrap_err();
    assert_eq!((error.kind(), error.line(), error.is_limit()), ("NameError", Some(2), false));
    assert_eq!(error.to_string(), format!("NameError: {}", error.message()));
    assert!(error.report().contains("2 | totl") && error.report().contains("`total`"));
    assert_eq!(python.run("exit(3)").unwrap_err().exit_status(), Some(3));
    assert_eq!(python.run("total").unwrap().as_integer(), Some(1));
}

#[test]
fn each_limit_holds_for_each_run() {
    type Change = fn(&mut Limits);
    let cases: [(Change, &str); 3] = [
        (|limits| limits.steps = Some(1000), "(let loop () (loop))"),
        (|limits| limits.time = Some(Duration::from_millis(50)), "(let loop () (loop))"),
        (|limits| limits.memory = 8 << 20, "(make-vector 10000000 0)"),
    ];
    for (change, program) in cases {
        let (mut scheme, mut limits) = (Interpreter::new(Language::Scheme), Limits::default());
        change(&mut limits);
        scheme.set_limits(limits);
        assert!(scheme.run(program).unwrap_err().is_limit(), "{limits:?}");
        assert_eq!(scheme.run("(+ 1 2)").unwrap().as_integer(), Some(3));
    }
}

#[test]
fn the_host_gives_input_and_files_and_takes_output() {
    let programs = [
        (Language::Schython, "import helper\nprint(helper.twice(int(input())), end='')"),
        (Language::Scheme, "(load \"helper.scm\") (display (twice (read)))"),
    ];
    for (language, program) in programs {
        let desk = Desk::default();
        Interpreter::with_host(language, desk.clone()).run(program).unwrap();
        assert_eq!(*desk.0.borrow(), "42");
    }
}

#[test]
fn real_files_are_out_of_reach() {
    let mut python = Interpreter::new(Language::Schython);
    assert_eq!(python.run("open('Cargo.toml')").unwrap_err().kind(), "FileNotFoundError");
    python.run("with open('written.txt', 'w') as f: f.write('kept')").unwrap();
    assert_eq!(python.run("open('written.txt').read()").unwrap().to_string(), "'kept'");
    assert!(!std::path::Path::new("written.txt").exists());
}

/// A window in which lines are typed from time to time. `None` ends the input.
#[derive(Clone, Default)]
struct Window {
    screen: Desk,
    typed: Rc<RefCell<VecDeque<Option<String>>>>,
}

impl Host for Window {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.screen.print(text)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.typed.borrow_mut().pop_front().ok_or(ErrorKind::WouldBlock.into())
    }
}

/// What the window shows in the end, if a line is typed each time that the run waits for one.
fn converse(language: Language, source: &str, lines: &[&str]) -> String {
    let window = Window::default();
    let mut interpreter = Interpreter::with_host(language, window.clone());
    let mut lines = lines.iter().map(|line| Some(format!("{line}\n"))).chain([None]);
    interpreter.start(source).unwrap();
    while interpreter.resume(u64::MAX).unwrap() == Progress::NeedsInput {
        assert_eq!(interpreter.resume(u64::MAX).unwrap(), Progress::NeedsInput);
        let line = lines.next().expect("the input has ended");
        window.clone().print(line.as_deref().unwrap_or("^D\n")).unwrap();
        window.typed.borrow_mut().push_back(line);
    }
    window.screen.0.take()
}

#[test]
fn a_run_pauses_for_input_and_prints_each_prompt_once() {
    let python = |source, lines| converse(Language::Schython, source, lines);
    assert_eq!(
        python("print([int(input('? ')) for _ in 'ab'])", &["1", "2"]),
        "? 1\n? 2\n[1, 2]\n"
    );
    let shout = "import sys\nfor line in sys.stdin:\n    print(line.upper(), end='')";
    assert_eq!(python(shout, &["a", "b"]), "a\nA\nb\nB\n^D\n");
    let all = "import sys\nprint(sys.stdin.readlines())";
    assert_eq!(python(all, &["a", "b"]), "a\nb\n^D\n['a\\n', 'b\\n']\n");
    assert_eq!(converse(Language::Scheme, "(display (read))", &["(1", "2)"]), "(1\n2)\n(1 2)");
}

#[test]
fn a_want_of_input_is_an_error_where_the_run_cannot_pause() {
    let mut python = Interpreter::with_host(Language::Schython, Window::default());
    python.start("sorted('ab', key=input)").unwrap();
    assert!(python.resume(1000).unwrap_err().message().contains("input"));
    let catching = "try:\n    input()\nexcept OSError:\n    caught = True\ncaught";
    assert_eq!(python.run(catching).unwrap().as_bool(), Some(true));
}

#[test]
fn a_paused_run_gives_its_value_in_the_end_and_has_one_budget() {
    let mut scheme = Interpreter::new(Language::Scheme);
    let mut limits = Limits::default();
    limits.steps = Some(5000);
    scheme.set_limits(limits);
    let mut count_to = |end: u32| {
        scheme.start(&format!("(do ((n 0 (+ n 1))) ((= n {end}) n))")).unwrap();
        let mut pauses = 0;
        loop {
            match scheme.resume(100) {
                Ok(Progress::OutOfFuel) => pauses += 1,
                ending => return (ending, pauses),
            }
        }
    };
    assert!(matches!(count_to(6000), (Err(error), _) if error.is_limit()));
    let (Ok(Progress::Finished(value)), pauses) = count_to(4000) else { panic!("it failed") };
    assert!(value.as_integer() == Some(4000) && (30..=50).contains(&pauses), "{pauses} pauses");
}

#[test]
fn a_new_run_drops_one_that_is_paused() {
    let mut python = Interpreter::new(Language::Schython);
    python.start("turns = 0\nwhile True:\n    turns += 1").unwrap();
    assert_eq!(python.resume(50).unwrap(), Progress::OutOfFuel);
    assert_eq!(python.run("0 < turns < 100").unwrap().as_bool(), Some(true));
    assert!(matches!(python.resume(50), Ok(Progress::Finished(value)) if value.is_nothing()));
}
