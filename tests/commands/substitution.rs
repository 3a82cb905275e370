//! `--show substitution`.

use crate::{pipe, run};

#[track_caller]
fn rewrites(program: &str, lines: &[&str]) {
    pipe(program, &["scheme", "--show", "substitution", "-"]).prints(&(lines.join("\n") + "\n"));
}

fn rewriting(program: &str) -> String {
    pipe(program, &["scheme", "--show", "substitution", "-"]).output
}

#[test]
fn calc_reduces_its_operands_from_the_left() {
    run(&["calc", "--show", "substitution", "-c", "add(mul(2, 3), sub(5, 1))"])
        .prints("add(mul(2, 3), sub(5, 1))\nadd(6, sub(5, 1))\nadd(6, 4)\n10\n");
}

#[test]
fn a_call_gives_way_to_its_body_with_values_for_parameters() {
    rewrites(
        "(define (size x) (if (< x 0) (- x) x)) (+ 1 (size -2))",
        &[
            "(+ 1 (size -2))",
            "(+ 1 (if (< -2 0) (- -2) -2))",
            "(+ 1 (if #t (- -2) -2))",
            "(+ 1 (- -2))",
            "(+ 1 2)",
            "3",
        ],
    );
}

#[test]
fn a_recursive_process_grows_and_an_iterative_one_stays_flat() {
    let recursive = rewriting("(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (f 5)");
    assert!(recursive.contains("\n(* 5 (* 4 (* 3 (* 2 (* 1 (f 0))))))\n"), "{recursive}");
    assert!(recursive.ends_with("(* 5 (* 4 6))\n(* 5 24)\n120\n"), "{recursive}");

    let iterative = rewriting("(define (f p n) (if (= n 0) p (f (* p n) (- n 1)))) (f 1 5)");
    assert!(iterative.contains("\n(f 60 2)\n") && iterative.ends_with("\n120\n"), "{iterative}");
    assert!(!iterative.lines().any(|line| line.starts_with("(*")), "{iterative}");
}

#[test]
fn an_inner_binding_of_the_same_name_is_left_alone() {
    rewrites(
        "(define (f x) ((lambda (x) (* x x)) (+ x 1))) (f 2)",
        &["(f 2)", "((lambda (x) (* x x)) (+ 2 1))", "((lambda (x) (* x x)) 3)", "(* 3 3)", "9"],
    );
}

#[test]
fn procedures_and_lists_are_written_as_expressions() {
    rewrites(
        "(define (pairer a) (lambda (b) (list a b))) (cdr ((pairer 'x) 2))",
        &[
            "(cdr ((pairer 'x) 2))",
            "(cdr ((lambda (b) (list 'x b)) 2))",
            "(cdr (list 'x 2))",
            "(cdr '(x 2))",
            "'(2)",
        ],
    );
}

#[test]
fn a_global_name_gives_way_to_its_value() {
    rewrites(
        "(define r (+ 1 1)) (* r 3)",
        &["(define r (+ 1 1))", "(define r 2)", "", "(* r 3)", "(* 2 3)", "6"],
    );
}

#[test]
fn it_stops_at_an_assignment_and_says_why() {
    let text = rewriting("(define (f n)\n (set! n (+ n 1)) n)\n(f 1) (+ 20 22)");
    assert!(
        text.contains("stops at <stdin>:2:2, because (set! n (+ n 1)) is an assignment"),
        "{text}"
    );
    assert!(text.contains("environment") && !text.contains("42"), "{text}");
    assert!(rewriting("(set-car! (list 1) 2)").contains("(set-car! (list 1) 2) does more than"));
}

#[test]
fn schython_has_no_substitution_model() {
    run(&["schython", "--show", "substitution", "-c", "1"]).fails(2, "help: try --trace or --step");
}
