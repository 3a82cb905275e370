//! The ways of running a program, and wrong usage.

use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use crate::{Folder, pipe, run};

#[test]
fn a_file_prints_only_what_it_prints_unless_it_echoes() {
    let program = "(define x 6)\n(* x 7)\n(display \"end\")\n";
    let folder =
        Folder::new().with("a.scm", program).with("b.scm", format!("#lang sicp\n{program}"));
    folder.run(&["scheme", "a.scm"]).prints("end");
    folder.run(&["scheme", "--echo", "a.scm"]).prints("42\nend");
    folder.run(&["scheme", "b.scm"]).prints("42\nend");
    pipe(program, &["scheme", "-"]).prints("end");
    pipe("x = 6\nx * 7\n", &["schython", "--echo", "-"]).prints("42\n");
}

#[test]
fn a_calc_file_prints_each_value_and_stops_at_its_first_error() {
    let outcome = pipe("add(1, 2)\ndiv(1, 0)\n4\n", &["calc", "-"]);
    outcome.fails(1, "ZeroDivisionError: division by zero").after_printing("3\n");
}

#[test]
fn text_runs_as_if_it_were_typed() {
    run(&["calc", "-c", "-(5)"]).prints("-5\n");
    run(&["scheme", "-e", "(define x 2) (* x x)"]).prints("4\n");
    pipe("data\n", &["schython", "-c", "for i in [1]:\n    input()"]).prints("'data'\n");
}

#[test]
fn everything_after_the_file_belongs_to_the_program() {
    let folder = Folder::new().with("show.py", "import sys\nprint(sys.argv[1:], __name__)");
    folder
        .run(&["schython", "show.py", "--test", "-c", "x y"])
        .prints("['--test', '-c', 'x y'] __main__\n");
    folder.run(&["schython", "-m", "show", "-i", "--help"]).prints("['-i', '--help'] __main__\n");
    run(&["schython", "-c", "import sys; sys.argv", "a"]).prints("['-c', 'a']\n");
}

#[test]
fn the_prompt_can_follow_a_file_even_one_that_failed() {
    let folder =
        Folder::new().with("good.scm", "(define x 5)").with("bad.scm", "(define x 6) oops");
    folder.pipe("x", &["scheme", "-i", "good.scm"]).prints("5\n");
    let outcome = folder.pipe("x", &["scheme", "-i", "bad.scm"]);
    outcome.fails(1, "NameError: unbound variable: oops").after_printing("6\n");
}

#[test]
fn a_stage_is_shown_in_place_of_running() {
    pipe("div(1, 0)", &["calc", "--show", "core", "-"]).prints("(call div 1 0)\n");
}

#[test]
fn a_program_chooses_its_exit_status() {
    assert_eq!(run(&["scheme", "-c", "(exit 7)"]).status, 7);
    let outcome = pipe("print(1)\nexit(9)\nprint(2)\n", &["schython"]);
    assert_eq!((&*outcome.output, outcome.status), ("1\n", 9));
}

#[test]
fn examples_are_checked_in_every_file_that_is_given() {
    let folder = Folder::new()
        .with("good.calc", "add(1, 1) # expect 2")
        .with("bad.calc", "1\nmul(2, 2)\n# expect 5");
    folder.run(&["calc", "--test", "good.calc"]).prints("good.calc: 1 passed, 0 failed\n");
    let outcome = folder.run(&["calc", "--test", "bad.calc", "good.calc"]);
    let expected = "bad.calc:2: mul(2, 2)\n  expected: 5\n  but got:  4\n\
                    bad.calc: 0 passed, 1 failed\ngood.calc: 1 passed, 0 failed\n";
    assert_eq!((&*outcome.output, outcome.status), (expected, 1));
}

#[test]
fn a_seed_fixes_the_random_numbers() {
    let draw = |seed| run(&["scheme", "--seed", seed, "-c", "(random 1000000000)"]).output;
    assert_eq!(draw("1"), draw("1"));
    assert_ne!(draw("1"), draw("2"));
}

#[test]
fn scheme_has_flags_of_its_own() {
    run(&["scheme", "--fold-case", "-c", "(eq? 'A 'a)"]).prints("#t\n");
    run(&["scheme", "-c", "(eq? 'A 'a)"]).prints("#f\n");
}

#[test]
fn wrong_usage_has_status_2() {
    let wrong: [&[&str]; 7] = [
        &["calc", "--dialect", "lispy"],
        &["scheme", "-m", "doctest"],
        &["scheme", "--dialect", "other"],
        &["calc", "--test"],
        &["calc", "--show", "everything"],
        &["calc", "--max-memory", "lots"],
        &["calc", "--timeout", "1e99"],
    ];
    for words in wrong {
        let outcome = run(words);
        assert!(outcome.status == 2 && outcome.errors.starts_with("error: "), "{outcome:?}");
    }
}

#[test]
fn output_and_errors_keep_their_order_in_one_file() {
    let folder = Folder::new();
    let log = std::fs::File::create(folder.path("log")).unwrap();
    let mut command = folder.command(&["calc", "-c", "1\ndiv(1, 0)\n2"]);
    command.stdout(log.try_clone().unwrap()).stderr(log).status().unwrap();
    let logged = std::fs::read_to_string(folder.path("log")).unwrap();
    assert_eq!(logged, "1\nZeroDivisionError: division by zero\n2\n");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new();
    let mut command = folder.command(&["scheme", "-c", "(do () (#f) (display 1) (newline))"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "1");
    let mut errors = String::new();
    child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
    assert_eq!((&*errors, child.wait().unwrap().code()), ("", Some(0)));
}
