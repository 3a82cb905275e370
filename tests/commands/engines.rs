//! `--engine`, `--show compiled` and `:compiled`, and what must hold under every engine.

use crate::{Folder, pipe, run};

const ENGINES: [&str; 3] = ["auto", "plain", "compiled"];

/// The flags for each engine, and for a run that is watched.
fn each_way() -> impl Iterator<Item = [&'static str; 2]> {
    ENGINES.map(|engine| ["--engine", engine]).into_iter().chain([["--diagram", "end.txt"]])
}

#[test]
fn a_listing_has_each_procedure_with_its_source_lines_and_runs_nothing() {
    let program = "print('ran')\ndef halve(n):\n    while n > 1:\n        n //= 2\n";
    let listing = run(&["schython", "--show", "compiled", "-c", program]).output;
    let lines: Vec<&str> = listing.lines().collect();
    assert!(lines.contains(&"halve, with n in r1") && !lines.contains(&"ran"), "{listing}");
    assert!(lines.iter().any(|line| line.ends_with("3 | n //= 2")), "{listing}");
}

#[test]
fn the_prompt_lists_a_procedure_by_its_name() {
    let listing = pipe("(define (next n) (+ n 1))\n:compiled next\n(next 1)", &["scheme"]).output;
    assert!(listing.starts_with("next, with n in r1\n   0  r2 = r1 + 1"), "{listing}");
    assert!(listing.ends_with("\n2\n"), "{listing}");
}

#[test]
fn an_unknown_engine_is_refused() {
    let outcome = run(&["calc", "--engine", "fast", "-c", "1"]);
    assert!(outcome.status == 2 && outcome.errors.contains("compiled"), "{outcome:?}");
}

#[test]
fn a_procedure_that_was_compiled_can_still_be_traced() {
    let traced = |engine| {
        let input = "(define (down n) (if (= n 0) 0 (down (- n 1))))\n(down 99)\n:trace (down 1)";
        let outcome = pipe(input, &["scheme", "--engine", engine]);
        outcome.output + &outcome.errors
    };
    assert!(traced("plain").contains("(down (- n 1))"));
    assert_eq!(traced("compiled"), traced("plain"));
}

#[test]
fn a_loop_that_calls_nothing_reaches_its_limits() {
    for [flag, value] in each_way() {
        run(&["schython", flag, value, "--timeout", "0.05", "-c", "while True: pass"])
            .fails(3, "TimeoutError: the program needs more than 0.05 s");
        run(&["scheme", flag, value, "--max-steps", "999", "-c", "(do () (#f))"])
            .fails(3, "StepLimitError: the program needs more than 999 steps");
    }
}

#[test]
fn watching_does_not_change_the_steps() {
    for [flag, value] in each_way() {
        let errors = pipe(":time sum(x*x for x in range(1000))", &["schython", flag, value]).errors;
        assert!(errors.lines().any(|line| line.ends_with(" 1003 steps")), "{value}: {errors}");
    }
}

#[test]
fn passing_a_value_through_yield_from_takes_no_steps() {
    let program = "def count(n):\n    if n:\n        yield n\n        yield from count(n - 1)\n\
                   print(sum(count(100)))";
    for [flag, value] in each_way().chain([["--calls", "--sandbox"]]) {
        let outcome = run(&["schython", flag, value, "--max-steps", "2000", "-c", program]);
        assert!(outcome.status == 0 && outcome.output.contains("5050\n"), "{outcome:?}");
    }
}

#[test]
fn an_operator_calls_a_method_without_using_the_stack_of_rust() {
    let program = "import sys\nsys.setrecursionlimit(100_000)\nclass Depth:\n    \
                   def __getitem__(self, n):\n        return n and 1 + self[n - 1]\n\
                   print(Depth()[60_000])";
    for [flag, value] in each_way() {
        let outcome = Folder::new().run(&["schython", flag, value, "-c", program]);
        assert_eq!((&*outcome.output, outcome.status), ("60000\n", 0), "{}", outcome.errors);
    }
}
