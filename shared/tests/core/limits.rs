//! Memory, steps, time, depth and interruption.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use evalapply_shared::{Event, Halt, Limits, Machine, Observer, Result};

use crate::bare::Bare;
use crate::{Run, check};

const ENDLESS: [&str; 5] = [
    "(while true 0)",
    "(for i (cons 0 -1) (continue))",
    "(let f (lambda (f) (f f)) (f f))",
    "(let k (call/cc (lambda (k) k)) (k k))",
    "((call/cc call/cc) (call/cc call/cc))",
];

/// Checks that `program` is halted, that it can neither catch nor delay that, and that the machine
/// is fit to go on.
fn assert_halts(mut run: Run, program: &str, halt: Halt) {
    run.output("(define kept (cons 1 2))");
    let guarded = format!("(finally (try {program} e (print 1)) (print 2))");
    assert_eq!(run.attempt(&guarded).unwrap().halt, Some(halt), "{program}");
    assert_eq!(run.output("kept"), "1:2");
}

#[test]
fn every_endless_program_runs_out_of_steps() {
    for program in ENDLESS {
        assert_halts(
            Run::within(Limits { steps: Some(5000), ..Limits::default() }),
            program,
            Halt::Steps,
        );
    }
}

#[test]
fn the_step_count_is_repeatable_and_the_limit_is_exact() {
    let program = "(def (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 15)";
    let counts =
        [Run::new(), Run::new().watched(), Run::new().collecting_always()].map(|mut run| {
            assert_eq!(run.output(program), "610");
            run.m.steps()
        });
    // The calls of `f`, and one for each top-level form.
    assert_eq!(counts, [1973 + 2; 3]);
    let within =
        |steps| Run::within(Limits { steps: Some(steps), ..Limits::default() }).output(program);
    assert_eq!(within(1975), "610");
    assert_eq!(within(1974), "StepLimitError: the program needs more than 1974 steps");
}

#[test]
fn the_heap_the_stack_and_large_requests_all_count_as_memory() {
    let hogs = [
        "(let x 0 (while true (assign x (cons x x))))",
        "(let f (lambda (f) (+ 1 (f f))) (f f))",
        "(reserve 100000000000)",
    ];
    for program in hogs {
        assert_halts(
            Run::within(Limits { memory: 4 << 20, ..Limits::default() }),
            program,
            Halt::Memory,
        );
    }
}

#[test]
fn garbage_does_not_count_as_memory() {
    let mut run = Run::within(Limits { memory: 256 << 10, ..Limits::default() });
    assert_eq!(run.output("(for i (cons 0 200000) (cons i i) 1)"), "1");
}

#[test]
fn time_is_measured_by_the_host() {
    let limits = Limits { time: Some(Duration::from_millis(2500)), ..Limits::default() };
    assert_eq!(Run::within(limits).output("(nap) (nap) 1"), "1");
    assert_halts(Run::within(limits), "(do (nap) (nap) (nap))", Halt::Time);
}

#[test]
fn too_deep_a_recursion_is_an_ordinary_error() {
    let mut run = Run::within(Limits { depth: 100, ..Limits::default() });
    run.output("(def (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))");
    assert_eq!(run.output("(f 90) (try (f 100) e e) (f 90)"), "90 RecursionError 90");
}

#[test]
fn recursion_through_a_built_in_does_not_overflow_the_rust_stack() {
    let output = Run::new().output("(def (f) (twice f)) (f)");
    assert_eq!(output, "RecursionError: maximum recursion depth exceeded");
}

/// Presses Ctrl-C once, when the program has been running for a while.
struct Impatient(Arc<AtomicBool>, usize);

impl Observer<Bare> for Impatient {
    fn observe(&mut self, _: &Machine<Bare>, _: Event) -> Result<()> {
        self.1 += 1;
        self.0.fetch_or(self.1 == 1000, Ordering::Relaxed);
        Ok(())
    }
}

#[test]
fn every_endless_program_can_be_interrupted() {
    for program in ENDLESS {
        let (mut run, flag) = (Run::new(), Arc::<AtomicBool>::default());
        run.m.interrupt_on(flag.clone());
        run.m.watch(Some(Box::new(Impatient(flag, 0))));
        assert_halts(run, program, Halt::Interrupt);
    }
}

#[test]
fn an_exit_passes_every_handler() {
    check("(try (twice exit) e 1)", "Exit: 7");
}
