//! The views under `--scope dynamic` and `--order lazy`.

use crate::{Folder, Outcome, pipe, run};

const SQUARE: &str = "(define (square x y) (* x x))\n(square (+ 1 2) (/ 1 0))\n";

/// Each of `expected` is a line of `text`, in this order, once the guides of a tree are gone.
#[track_caller]
fn has_lines(text: &str, expected: &[&str]) {
    let mut lines = text.lines().map(|line| line.trim_start_matches(['|', ' ']));
    for wanted in expected {
        assert!(lines.any(|line| line == *wanted), "no line {wanted:?} in its place in:\n{text}");
    }
}

fn step(commands: &str, program: (&str, &str), words: &[&str]) -> String {
    let (name, text) = program;
    let words = [words, &["--step", name]].concat();
    let Outcome { output, errors, .. } = Folder::new().with(name, text).pipe(commands, &words);
    output + &errors
}

#[test]
fn a_frames_parent_is_its_callers_frame() {
    let program = "(define (bump) (set! n (+ n 1)))
                   (define (outer n) (for-each (lambda (i) (bump)) '(7)) n)
                   (outer 1)";
    let outcome = run(&["scheme", "--scope=dynamic", "--trace", "--diagram", "-", "-c", program]);
    has_lines(
        &outcome.errors,
        &[
            "apply outer to 1: new frame E1, parent Global, n = 1",
            "apply λ to 7: new frame E2, parent E1, i = 7",
            "apply bump (tail call): new frame E3, parent E2",
            "set n = 2 in E1",
        ],
    );
    has_lines(&outcome.output, &["bump = procedure (bump)", "E2 λ (parent E1, finished)"]);
    assert!(!(outcome.output + &outcome.errors).contains('%'));
}

#[test]
fn a_generators_frame_has_its_parent_from_the_start() {
    let program = "def numbers(): yield n\ndef make(n): return numbers()\nnext(make(5))\n";
    has_lines(
        &pipe(program, &["schython", "--scope=dynamic", "--trace"]).errors,
        &["apply numbers: new frame E2, parent E1", "resume numbers in E2", "numbers yields 5"],
    );
}

#[test]
fn a_look_up_names_the_frame_in_which_it_ended() {
    let program = "x = 0\ndef free(): return x\ndef declared():\n    global x\n    return x\n\
                   def both(x): return free(), declared()\nboth(1)\n";
    let steps = step(&"\n".repeat(40), ("a.py", program), &["schython", "--scope=dynamic"]);
    has_lines(&steps, &["Look up `x`: it is `1` in E1.", "Look up `x`: it is `0` in Global."]);
}

#[test]
fn a_thunk_is_delayed_forced_and_remembered() {
    let outcome = pipe(SQUARE, &["scheme", "--order=lazy", "--trace", "--diagram", "-"]);
    has_lines(
        &outcome.errors,
        &[
            "delay (+ 1 2) in Global",
            "delay (/ 1 0) in Global",
            "force (+ 1 2) in Global",
            "apply + to 1, 2",
            "remember 3",
            "apply * to 3, 3",
        ],
    );
    assert_eq!(outcome.errors.matches("force").count(), 1);
    has_lines(&outcome.output, &["x = 3", "y = thunk", "expression = (/ 1 0)", "frame = → Global"]);
}

#[test]
fn the_stepper_says_why_it_forces_a_thunk_and_what_is_waiting() {
    let commands = "continue square\ninto 3\nwork\nquit\n";
    has_lines(
        &step(commands, ("a.scm", SQUARE), &["scheme", "--order=lazy"]),
        &["The value is needed, so force the thunk of `(+ 1 2)` in Global.", "E1  (* □ x)"],
    );
}

#[test]
fn substitution_follows_lazy_order_and_refuses_dynamic_scope() {
    run(&["scheme", "--order=lazy", "--show=substitution", "-c", SQUARE])
        .prints("(square (+ 1 2) (/ 1 0))\n(* (+ 1 2) (+ 1 2))\n(* 3 3)\n9\n");
    run(&["scheme", "--scope=dynamic", "--show=substitution", "-c", SQUARE])
        .fails(2, "scheme: the substitution model is true only of lexical scope");
}

#[test]
fn substitution_elides_thunks_that_would_multiply() {
    let program = "(define (f n a) (if (= n 0) 0 (f (- n 1) (+ a a a a a a a a a a)))) (f 4 1)";
    let output = run(&["scheme", "--order=lazy", "--show=substitution", "-c", program]).output;
    assert!(output.contains('…') && output.ends_with("\n0\n"));
}

#[test]
fn watching_changes_no_result() {
    let programs: [(&[&str], &str); 3] = [
        (&["--scope=dynamic"], "dynamic/scope.scm"),
        (&["--order=lazy"], "lazy/order.scm"),
        (&["--scope=dynamic", "--order=lazy"], "dynamic/lazy/both.scm"),
    ];
    for (flags, name) in programs {
        let path = format!("{}/tests/programs/{name}", env!("CARGO_MANIFEST_DIR"));
        let with = |views: &[&str]| run(&[&["scheme", "--echo"], flags, views, &[&path]].concat());
        let (plain, watched) = (with(&[]), with(&["--visualize", "run.html"]));
        assert!(plain.status == 0 && !plain.output.is_empty(), "{plain:?}");
        assert_eq!((watched.status, watched.output), (0, plain.output));
    }
}
