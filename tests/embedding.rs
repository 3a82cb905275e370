//! The API that other Rust programs use.

use std::cell::RefCell;
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Duration;

use evalapply::{Host, Interpreter, Language, Limits};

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
