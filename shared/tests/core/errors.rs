//! Raising, catching, cleaning up, and reporting where it happened.

use crate::{Run, check};

#[test]
fn an_error_goes_to_the_nearest_handler() {
    check("(def (f) (cons 1 (raise (cons 2 3)))) (cons 0 (try (f) e (cdr e)))", "0:3");
    check("(try (try (raise 1) e (raise (+ e 1))) e e) (try 5 e oops)", "2 5");
    check("(try (car 1) e e) (raise 4)", "TypeError Error: 4");
}

#[test]
fn a_handler_runs_in_the_frame_of_its_try() {
    check("(def (f x) (try (let x 2 (lambda () x) (raise 0)) e ((lambda () x)))) (f 1)", "1");
}

#[test]
fn a_cleanup_runs_however_its_body_ends() {
    check("(finally (cons 1 2) (print 0))", "0 1:2");
    check("(try (finally (raise (cons 1 2)) (print 0)) e e)", "0 1:2");
    check("(def (f) (finally (finally (return (cons 1 2)) (print 3)) (print 4)) 5) (f)", "3 4 1:2");
    check("(for i (cons 0 9) (finally (if (< i 1) (continue) (break)) (print i)) 9)", "0 1");
}

#[test]
fn a_cleanup_that_leaves_overrides_the_first_exit() {
    check("(def (f) (finally (raise 1) (return 2))) (f)", "2");
    check("(def (f) (while true (finally (return 1) (break))) 2) (f)", "2");
    check("(finally (raise 1) (raise 2))", "Error: 2");
}

#[test]
fn a_call_in_a_try_is_not_a_tail_call() {
    check("(def (g) (raise 1)) (def (f) (try (return (g)) e 2)) (f)", "2");
}

#[test]
fn errors_pass_through_built_ins_that_called_back() {
    check(
        "(try (twice (lambda () (raise (cons 1 2)))) e e) (twice (lambda () (try oops e 0)))",
        "1:2 0:0:8:9",
    );
}

#[test]
fn the_error_being_handled_is_known_only_within_its_handler() {
    check(
        "(try (raise 1) e (do (try (raise 2) e (print (handling))) (handling))) (handling)",
        "2 1 false",
    );
}

/// The text and procedure of each call that led to the program's error, innermost first.
fn trace(program: &str) -> Vec<String> {
    let mut run = Run::new();
    let diagnostic = run.attempt(program).unwrap();
    let entries = diagnostic.trace.entries().iter().map(|entry| {
        let procedure = entry.procedure.map_or("top", |name| &run.m.symbols[name]);
        format!("{} in {procedure} +{}", run.m.sources.text(entry.span), entry.repeats)
    });
    entries.collect()
}

#[test]
fn a_trace_folds_repeated_calls() {
    let program = "(def (f n) (if (= n 0) (car n) (+ 1 (f (- n 1))))) (print (f 50))";
    assert_eq!(trace(program), ["(car n) in f +0", "(f (- n 1)) in f +49", "(f 50) in top +0"]);
}

#[test]
fn a_trace_keeps_the_first_and_last_of_some_tail_calls() {
    let program = "(def (h) oops) (def (g) (h)) (def (f) (g)) (f)";
    assert_eq!(trace(program), ["oops in h +0", "(h) in g +0", "(f) in top +0"]);
}

#[test]
fn a_trace_stays_small_and_still_counts_every_call() {
    let program =
        "(def (f n) (+ 1 (g n))) (def (g n) (if (= n 0) oops (+ 1 (f (- n 1))))) (print (f 5000))";
    let trace = Run::new().attempt(program).unwrap().trace;
    assert!(trace.entries().len() < 100);
    let places: usize = trace.entries().iter().map(|entry| 1 + entry.repeats + entry.omitted).sum();
    assert_eq!(places, 2 * 5001 + 1);
}
