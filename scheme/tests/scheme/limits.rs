//! Runaway programs stop at the limits, and loops run in flat memory.

use evalapply_shared::{Halt, Limits};

use crate::Session;

fn limited(memory: usize, steps: Option<u64>) -> Session {
    let mut session = Session::new();
    session.m.set_limits(Limits { memory, steps, ..*session.m.limits() });
    session
}

#[test]
fn every_tail_position_runs_in_flat_memory() {
    let mut session = limited(4 << 20, None);
    for call in [
        "(cond (#f 1) (else (loop m)))",
        "(cond (m => loop))",
        "(case m ((a) 1) (else (and #t (or #f (when #t (loop m))))))",
        "(let* ((k m)) (define (inner) k) (letrec ((j (inner))) (loop j)))",
        "(do () (#t (loop m)))",
        "(apply loop (list m))",
        "(call/cc (lambda (k) (loop m)))",
        "(let-values (((k) (values m))) (loop k))",
        "((case-lambda ((k) (loop k))) m)",
        "(eval (list 'loop m))",
        "(begin (guard (e (#t e)) (raise m)) (loop m))",
    ] {
        let program = format!("(define (loop n) (let ((m (- n 1))) (if (= n 0) 'done {call})))");
        assert_eq!(session.output(&format!("{program} (loop 100000)")), "done", "{call}");
    }
}

#[test]
fn streams_and_chains_of_promises_run_in_flat_memory() {
    let mut session = limited(4 << 20, None);
    session.output("(define (from n) (cons-stream n (from (+ n 1))))");
    assert_eq!(
        session.output("(stream-car (stream-filter (lambda (n) (= n 100000)) (from 0)))"),
        "100000"
    );
    session.output("(define (chain n) (if (= n 0) (delay 0) (delay-force (chain (- n 1)))))");
    assert_eq!(session.output("(force (chain 100000))"), "0");
}

#[test]
fn no_handler_can_catch_the_memory_limit() {
    let tower = "(let grow ((x '()) (n 60)) (if (= n 0) x (grow (list x x) (- n 1))))";
    for program in [
        "(make-vector 100000000000 0)",
        "(make-list (expt 10 30))",
        "(string-pad-left \"\" 100000000000)",
        "(let loop ((s \"a\")) (loop (string-append s s)))",
        "(let loop () (+ 1 (loop)))",
        "(let ((out (open-output-string))) (let loop () (write-string \"0123456789\" out) (loop)))",
        "(let ((t (make-equal-hash-table))) (let loop ((n 0)) (hash-table-set! t n n) (loop (+ n 1))))",
        "(let-syntax () (define-syntax m (syntax-rules () ((_ x ...) (m x ... x ...)))) (m 1))",
        &format!("(display {tower})"),
        &format!("(eval {tower})"),
    ] {
        let error = limited(8 << 20, None).failure(&format!("(guard (e (#t 'caught)) {program})"));
        assert_eq!(error.halt, Some(Halt::Memory), "{program}: {error}");
    }
}

#[test]
fn the_step_limit_holds_within_built_ins_and_expansion() {
    for program in [
        "(list-tail (circular-list 1) (expt 10 15))",
        "(for-each void (circular-list 1))",
        "(letrec ((p (delay-force p))) (force p))",
        "(let ((k (call/cc values))) (k k))",
        "(gcd (expt 3 400000) (+ (expt 2 600000) 1))",
        "(define-macro (m) (let loop () (loop))) (m)",
    ] {
        assert_eq!(
            limited(1 << 30, Some(50_000)).failure(program).halt,
            Some(Halt::Steps),
            "{program}"
        );
    }
}

#[test]
fn endless_or_very_deep_source_is_refused() {
    let brackets = format!("{}{}", "(".repeat(200_000), ")".repeat(200_000));
    for program in [
        "(define-syntax m (syntax-rules () ((_) (m)))) (m)",
        "(define-macro (m) '(list (m))) (m)",
        "`#0=(#0#)",
        &brackets,
        &format!("(let* ({}) x)", "(x 1)".repeat(5000)),
        &format!("(define {brackets} 1)"),
        &format!("(define-syntax m (syntax-rules () ((_ {brackets}) 1)))"),
    ] {
        let error = Session::new().failure(program);
        assert_eq!(error.to_string(), "SyntaxError: the program is nested too deeply");
    }
}

#[test]
fn a_built_in_whose_loading_was_cut_short_loads_next_time() {
    for steps in 0..40 {
        let mut session = limited(1 << 30, Some(steps));
        session.run("(map + '(1) '(2))");
        session.m.set_limits(Limits { steps: None, ..*session.m.limits() });
        assert_eq!(session.output("(map + '(1) '(2))"), "(3)");
    }
}
