//! `--scope dynamic` and `--order lazy`. What they mean is tested by the programs in
//! `tests/programs/dynamic` and `tests/programs/lazy`.

use crate::{Folder, pipe, run};

const CAPTURE: &str = "(let* ((a 1) (f (lambda (x) (+ x a)))) (let ((a 42)) (f 1)))";
const NEVER_NEEDED: &str = "(define (p) (p)) (define (test x y) (if (= x 0) 0 y)) (test 0 (p))";

#[test]
fn the_ordinary_rules_are_the_default() {
    run(&["scheme", "-c", CAPTURE]).prints("2\n");
    run(&["scheme", "--scope", "lexical", "--order", "applicative", "-c", CAPTURE]).prints("2\n");
    run(&["scheme", "--max-steps", "1000", "-c", NEVER_NEEDED])
        .fails(3, "StepLimitError: the program needs more than 1000 steps");
}

#[test]
fn a_rule_holds_however_the_program_is_given() {
    let cases = [("--scope=dynamic", CAPTURE, "43"), ("--order=lazy", NEVER_NEEDED, "0")];
    for (flag, program, value) in cases {
        let folder = Folder::new().with("a.scm", format!("{program}\n; expect {value}\n"));
        let line = format!("{value}\n");
        folder.run(&["scheme", flag, "-c", program]).prints(&line);
        folder.run(&["scheme", flag, "--echo", "a.scm"]).prints(&line);
        folder.run(&["scheme", flag, "--test", "a.scm"]).prints("a.scm: 1 passed, 0 failed\n");
        folder.pipe(format!(":reset\n{program}"), &["scheme", flag]).prints(&line);
    }
}

#[test]
fn schython_has_dynamic_scope_but_no_lazy_order() {
    let program = "a = 1\ndef f(x): return x + a\ndef g(a): return f(1)\ng(42)\n";
    pipe(program, &["schython"]).prints("2\n");
    pipe(program, &["schython", "--scope", "dynamic"]).prints("43\n");
    run(&["schython", "--order", "lazy"]).fails(2, "error: unexpected argument '--order' found");
}

#[test]
fn a_function_does_not_show_where_it_keeps_its_parent() {
    let program = "def f(a): return locals()\nf(1), f.__code__.co_varnames\n";
    pipe(program, &["schython", "--scope", "dynamic"]).prints("({'a': 1}, ('a',))\n");
}

#[test]
fn the_core_shows_what_a_pass_did() {
    let core = |flag, text| run(&["scheme", flag, "--show", "core", "-c", text]);
    core("--scope=dynamic", "(lambda (x) (set! a (f x)))").prints(
        "(top-level (lambda (x) (extend-caller (assign-nearest a (call (look-up f) x)))))\n",
    );
    core("--order=lazy", "(f 1 x)").prints("(call (force f) 1 (delay-argument (force x)))\n");
}

#[test]
fn a_loop_of_tail_calls_takes_constant_space_under_either_rule() {
    let program = "(define (run n)
                     (define (ping i) (let ((j (+ i 1))) (if (< j n) (pong j) j)))
                     (define (pong i) (apply ping (list i)))
                     (ping 0))
                   (run 50000)";
    for flag in ["--scope=dynamic", "--order=lazy"] {
        run(&["scheme", flag, "--max-memory=2M", "--max-depth=20", "-c", program])
            .prints("50000\n");
    }
}

#[test]
fn a_deep_recursion_finds_an_outer_variable() {
    let program = "(define (run n) (define (sum i) (if (< i n) (+ (sum (+ i 1)) n) 0)) (sum 0))
                   (run 100000)";
    run(&["scheme", "--scope=dynamic", "-c", program]).prints("10000000000\n");
}

#[test]
fn a_long_chain_of_thunks_is_forced_on_the_machines_stack() {
    let program = "(define (count n sum) (if (= n 0) sum (count (- n 1) (+ sum 1))))
                   (count 100000 0)";
    run(&["scheme", "--order=lazy", "-c", program]).prints("100000\n");
    run(&["scheme", "--order=lazy", "--max-depth=1000", "-c", program])
        .fails(1, "RecursionError: maximum recursion depth exceeded");
}

#[test]
fn an_error_in_a_thunk_shows_where_it_was_written_and_where_it_was_needed() {
    let program = "(define (use x)\n  (display \"begun\")\n  (+ x 1))\n(use (/ 1 0))\n";
    Folder::new()
        .with("a.scm", program)
        .run(&["scheme", "--order=lazy", "a.scm"])
        .fails(1, "  a.scm:3:6, in use: (+ x 1))")
        .fails(1, "a.scm:4:6")
        .fails(1, "ZeroDivisionError: division by zero")
        .after_printing("begun");
}

#[test]
fn a_missing_name_is_explained_in_terms_of_callers() {
    let dynamic = |program| run(&["scheme", "--scope=dynamic", "-c", program]);
    dynamic("(define (adder n) (lambda (k) (+ k n))) ((adder 1) 2)")
        .fails(1, "NameError: unbound variable: n")
        .fails(
            1,
            "help: under dynamic scope a procedure sees the frames of its callers, \
                   and not the frame in which it was made",
        );
    dynamic("(define (f amount) (g)) (define (g) amont) (f 1)")
        .fails(1, "help: did you mean amount?");
}
