//! What the collector must reclaim, and what it must not.

use crate::{Run, check};

/// A few times what the heap may grow by between collections, and far less than any leak below.
const FLAT: usize = 6 << 20;

/// The most memory that the program had in use when it called `weigh`.
fn heaviest(mut run: Run, program: &str) -> usize {
    assert_eq!(run.output(program), "0");
    assert!(run.m.language.heaviest > 0);
    run.m.language.heaviest
}

/// A loop of 300,000 tail calls, each of which does `work`.
fn repeating(work: &str) -> String {
    format!("(def (loop n) (weigh) {work} (if (= n 0) 0 (loop (- n 1)))) (loop 300000)")
}

#[test]
fn calls_that_are_not_tail_calls_take_room() {
    let program = "(def (f n) (weigh) (if (= n 0) 0 (+ 0 (f (- n 1))))) (f 300000)";
    assert!(heaviest(Run::new(), program) > 2 * FLAT);
}

#[test]
fn tail_calls_take_none_even_when_watched() {
    for tail in [
        "(f m)",
        "(and 1 (or false (f m)))",
        "(let k m (lambda () k) (f k))",
        "(call/cc (lambda (k) (f m)))",
    ] {
        let program =
            format!("(def (f n) (weigh) (define m (- n 1)) (if (= n 0) 0 {tail})) (f 200000)");
        assert!(heaviest(Run::new(), &program) < FLAT, "{tail}");
        assert!(heaviest(Run::new().watched(), &program) < FLAT, "{tail}, watched");
    }
}

#[test]
fn loops_take_none_even_when_watched() {
    let program = "(define n 500000) (while (< 0 n) (do (weigh) (assign n (- n 1)) (cons n n)) n)";
    assert!(heaviest(Run::new(), program) < FLAT);
    assert!(heaviest(Run::new().watched(), program) < FLAT);
}

#[test]
fn the_cycle_that_an_inner_definition_makes_is_reclaimed() {
    assert!(heaviest(Run::new(), &repeating("(def (inner) n) (inner)")) < FLAT);
}

#[test]
fn cyclic_data_is_reclaimed() {
    assert!(
        heaviest(Run::new(), &repeating("(define ring (cons n n)) (set-cdr ring ring)")) < FLAT
    );
}

#[test]
fn abandoned_generators_and_continuations_are_reclaimed() {
    let work = "(resume (g) 0) (call/cc (lambda (k) k))";
    assert!(heaviest(Run::new(), &format!("(generator (g) (yield 1)) {}", repeating(work))) < FLAT);
}

#[test]
fn code_that_eval_made_is_reclaimed_but_not_while_it_can_run() {
    let program = "(for i (cons 0 40000) (do (weigh) (eval \"(lambda (x) (+ x (+ x 1)))\")) 0)";
    assert!(heaviest(Run::new(), program) < FLAT);
    check(
        "(define f (eval \"(lambda (x) (lambda () (cons x 1)))\")) (eval \"(+ 1 2)\") ((f 0))",
        "3 0:1",
    );
}

#[test]
fn a_built_in_keeps_what_it_holds_across_call_backs() {
    check("(twice (lambda () (cons 0 0) (cons 1 2)))", "1:2:1:2:8:9");
    check("(pair-with (cons 1 2) (lambda () (cons 0 0) (cons 3 4)))", "1:2:3:4");
}

#[test]
fn data_a_million_levels_deep_survives_collections() {
    let build = "(def (nest n x) (if (= n 0) x (nest (- n 1) (cons x n))))";
    let measure = "(def (depth x n) (if (= x 0) n (depth (car x) (+ n 1))))";
    assert_eq!(
        Run::new().output(&format!("{build} {measure} (depth (nest 1000000 0) 0)")),
        "1000000"
    );
}
