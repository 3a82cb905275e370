//! Faults that people have met in other interpreters. Those that need a terminal are in `keyboard`,
//! and those of encodings, endless recursion and foreign punctuation in `files`, `reports` and
//! `mistakes`.

use crate::{pipe, run};

const RING: &str = "(define r (list 7)) (set-cdr! r r)";

#[test]
fn a_circular_list_prints_compares_and_appears_in_errors() {
    run(&["scheme", "-c", &format!("{RING} r (display r)")]).prints("#0=(7 . #0#)\n#0=(7 . #0#)");
    run(&["scheme", "-c", &format!("{RING} (equal? r (cons 7 r)) (equal? r (cons 8 r))")])
        .prints("#t\n#f\n");
    run(&["scheme", "-c", &format!("{RING} (length r)")])
        .fails(1, "TypeError: length: expected a list, but got #0=(7 . #0#)");
    run(&["scheme", "-c", &format!("{RING} (error \"bad:\" r)")])
        .fails(1, "Error: bad: #0=(7 . #0#)");
}

#[test]
fn a_python_container_that_holds_itself_prints() {
    pipe("a = []\na.append(a)\na\nd = {}\nd[1] = d\nd\n", &["schython"])
        .prints("[[...]]\n{1: {...}}\n");
}

#[test]
fn a_deep_recursion_that_is_not_a_tail_call_completes() {
    let program = "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum 100000)";
    run(&["scheme", "-c", program]).prints("5000050000\n");
}

#[test]
fn a_tab_is_not_eight_spaces() {
    pipe("if True:\n\tx = 1\n        y = 2\n", &["schython", "-"])
        .fails(1, "TabError: inconsistent use of tabs and spaces in indentation");
}

#[test]
fn a_value_does_not_run_into_unfinished_output() {
    pipe("(display 1)\n5\n(begin (display 2) (newline) 6)", &["scheme"]).prints("1\n5\n2\n6\n");
}
