//! Variables, conditions, procedures and loops.

use crate::check;

#[test]
fn a_variable_must_be_defined_before_it_is_read_or_assigned() {
    check("(define x 1) (assign x (+ x 1)) x", "2");
    check("x", "NameError: unbound variable: x");
    check("(assign x 1)", "NameError: unbound variable: x");
    check("(def (f) (print x) (define x 1)) (f)", "NameError: unbound variable: x");
}

#[test]
fn conditions_evaluate_only_what_they_must() {
    check("(if (< 1 2) 3 oops) (if (= 1 2) oops 4)", "3 4");
    check("(and false oops) (and 1 2) (or 1 oops) (or (= 1 2) 3)", "false 2 1 3");
}

#[test]
fn a_value_that_has_to_be_asked_for_its_truth_is_asked_once() {
    check(
        "(def (no) (print 0) false) (if no 1 2) (do (or no (print 3)) 4) (while no 5 6)",
        "0 2 0 3 4 0 6",
    );
}

#[test]
fn operands_are_evaluated_once_from_left_to_right() {
    check("(def (say x) (print x) x) (+ (say 1) (- (say 2) (say 3)))", "1 2 3 0");
    check("(define n 0) (try (+ (do (assign n (+ n 1)) n) true) e e) n", "TypeError 1");
}

#[test]
fn each_call_has_its_own_frame_and_closures_share_theirs() {
    let counter = "(def (counter n) (cons (lambda () (assign n (+ n 1))) (lambda () n)))";
    let uses =
        "(define a (counter 0)) (define b (counter 0)) ((car a)) ((car a)) ((cdr a)) ((cdr b))";
    check(&format!("{counter} {uses}"), "2 0");
}

#[test]
fn scope_is_lexical() {
    check("(let a 1 (let f (lambda (x) (+ x a)) (let a 42 (f 1))))", "2");
    check("(def (f x) (+ (let x (+ x 1) ((lambda () x))) x)) (f 1)", "3");
    check("(def (f x) (+ (let y 10 (let z 20 (+ y z))) (let w x w))) (f 1)", "31");
}

#[test]
fn redefining_a_built_in_is_seen_by_code_that_already_ran() {
    check("(def (f x) (+ x 1)) (f 1) (define + cons) (f 1)", "2 1:1");
    check("(def (f) (assign + cons) (+ 1 2)) (f)", "1:2");
}

#[test]
fn a_call_needs_a_procedure_and_the_right_number_of_arguments() {
    check("(1 2)", "TypeError: 1 is not a procedure");
    check("(def (f x) x) (f)", "TypeError: f takes 1 argument, not 0");
    check("(cons 1)", "TypeError: cons takes 2 arguments, not 1");
}

#[test]
fn a_method_gets_its_receiver_first() {
    check("(send (cons (lambda (self x) (+ (cdr self) x)) 40) (car (cons 2 0)))", "42");
}

#[test]
fn a_loop_runs_its_otherwise_unless_it_breaks() {
    check("(define i 0) (while (< i 2) (do (print i) (assign i (+ i 1))) 9)", "0 1 9");
    check("(for i (cons 0 2) (print i) 9)", "0 1 9");
    check("(for i (cons 0 9) (if (= i 2) (break) (print i)) 9) (while true (break) 9)", "0 1");
    check("(for i (cons 0 4) (do (if (< i 2) (continue) 0) (print i)))", "2 3");
}

#[test]
fn leaving_a_loop_drops_the_work_that_was_pending_in_it() {
    check("(cons 1 (do (for i (cons 0 3) (cons 7 (cons 8 (break)))) 2))", "1:2");
    check("(cons 1 (for i (cons 0 3) (cons 7 (continue)) 2))", "1:2");
    check("(def (f x) (while true (let y 1 (lambda () y) (break))) ((lambda () x))) (f 5)", "5");
    check(
        "(def (f) (for i (cons 0 9) (for j (cons 0 9) (if (< 1 j) (return (cons i j)) 0)))) (f)",
        "0:2",
    );
}

#[test]
fn a_break_in_an_otherwise_belongs_to_the_outer_loop() {
    check("(for i (cons 0 3) (for j (cons 0 1) (print i) (break)) 9)", "0");
}

#[test]
fn misplaced_forms_are_refused_before_anything_runs() {
    check("(do (print 1) (break))", "SyntaxError: 'break' outside loop");
    check("(while true (lambda () (continue)))", "SyntaxError: 'continue' not properly in loop");
    check("(def (f) (yield 1))", "SyntaxError: 'yield' outside function");
}
