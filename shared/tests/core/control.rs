//! Generators and continuations.

use crate::{Run, check};

const COUNT: &str = "(generator (count n) (for i (cons 0 n) (yield i)) 99)";

#[test]
fn a_generator_runs_only_when_it_is_asked() {
    let program = "(generator (g) (print 1) (cons (yield 2) (yield 3))) (define it (g))";
    check(
        &format!("{program} 0 (resume it 0) (resume it 4) (resume it 5) (resume it 6)"),
        "0 1 2 3 4:5",
    );
}

#[test]
fn a_loop_takes_what_is_yielded_but_not_what_is_returned() {
    check(&format!("{COUNT} (for x (count 3) (print x) 7)"), "0 1 2 7");
    let outer = "(generator (pairs) (for a (count 2) (for b (count 2) (yield (cons a b)))))";
    check(&format!("{COUNT} {outer} (for x (pairs) (print x))"), "0:0 0:1 1:0 1:1");
}

#[test]
fn a_generator_goes_on_after_a_loop_breaks_and_at_another_depth() {
    let deep = "(def (deep n) (if (= n 0) (resume it 0) (+ 0 (deep (- n 1)))))";
    check(
        &format!("{COUNT} {deep} (define it (count 5)) (for x it (break)) (deep 9) (deep 0)"),
        "1 2",
    );
}

#[test]
fn an_error_thrown_into_a_generator_arises_at_its_yield() {
    let start = "(generator (g) (finally (try (yield 1) e (yield (cons e e))) (print 0)))
                 (define it (g)) (resume it 0)";
    check(
        &format!("{start} (throw it 2) (try (throw it 3) e e) (resume it 0) (throw it 4)"),
        "1 2:2 0 3 Error: 4",
    );
    check("(generator (g) (print 1)) (throw (g) 2)", "Error: 2");
}

#[test]
fn yield_from_passes_values_both_ways_and_gives_the_inner_result() {
    let program = "(generator (inner) (cons (yield 1) (yield 2)))
                   (generator (outer) (yield (yield-from (inner)))) (define it (outer))";
    check(&format!("{program} (resume it 0) (resume it 3) (resume it 4)"), "1 2 3:4");
}

#[test]
fn a_generator_may_end_in_a_tail_call() {
    check("(def (f) 5) (generator (g) (yield 1) (f)) (for x (g) (print x) 2)", "1 2");
}

#[test]
fn a_running_generator_cannot_be_resumed() {
    let program = "(generator (g) (resume it 0)) (define it (g)) (resume it 0)";
    check(program, "ValueError: generator already executing");
}

#[test]
fn a_continuation_escapes() {
    check("(+ 1 (call/cc (lambda (k) (+ 10 (k 4))))) (+ 1 (call/cc (lambda (k) 2)))", "5 3");
}

#[test]
fn a_continuation_can_be_entered_again_and_again() {
    let save = "(define k 0) (def (save) (call/cc (lambda (c) (assign k c) 0)))";
    let deep = "(def (deep n) (if (= n 0) (save) (cons n (deep (- n 1)))))";
    check(&format!("{save} {deep} (deep 2) (k 7) (k 8)"), "2:1:0 2:1:7 2:1:8");
    let again = "(def (f n) (save) (assign n (+ n 1)) (print n) (if (< n 3) (k 0) 9)) (f 0)";
    check(&format!("{save} {again}"), "1 2 3 9");
    check(&format!("{save} (try (if (= (save) 0) 1 (raise 2)) e (+ e 10)) (k 1)"), "1 12");
    check(&format!("{save} (pair-with (cons 1 2) save) (k 3)"), "1:2:0 1:2:3");
}

#[test]
fn an_error_finds_a_handler_that_a_continuation_moved_to_the_heap() {
    check("(def (f) (+ 1 (call/cc (lambda (k) (raise 5))))) (cons 0 (try (+ 1 (f)) e e))", "0:5");
}

#[test]
fn capturing_at_every_level_of_a_deep_recursion_shares_the_calls_below() {
    let program =
        "(def (sum n) (if (= n 0) 0 (+ n (call/cc (lambda (k) (sum (- n 1))))))) (sum 100000)";
    assert_eq!(Run::new().output(program), "5000050000");
}
