//! `--trace`, `--calls` and `:trace`.

use crate::{Folder, pipe};

/// What `flag` writes for a program.
fn view(command: &str, flag: &str, program: &str) -> String {
    Folder::new().with("p", program).run(&[command, flag, "p"]).errors
}

fn lines(lines: &[&str]) -> String {
    lines.iter().map(|line| format!("{line}\n")).collect()
}

#[test]
fn a_trace_is_the_cycle_in_the_users_own_syntax() {
    let expected = lines(&[
        "eval def square(x): … in Global",
        "| bind square = <function square> in Global",
        "eval square(3) in Global",
        "| eval square => <function square>",
        "| eval 3 => 3",
        "| apply square to 3: new frame E1, parent Global, x = 3",
        "| | eval return x * x in E1",
        "| | | eval x * x in E1",
        "| | | | eval x => 3",
        "| | | | eval x => 3",
        "| | | | apply * to 3, 3",
        "| | | => 9",
        "| square returns 9",
        "=> 9",
    ]);
    let program = "def square(x):\n    return x * x\nsquare(3)\n";
    assert_eq!(view("schython", "--trace", program), expected);
}

#[test]
fn a_trace_goes_to_standard_error_and_the_output_stays_apart() {
    let outcome = pipe("mul(2, 3)\n", &["calc", "--trace"]);
    assert_eq!(outcome.output, "6\n");
    assert!(outcome.errors.ends_with("| apply mul to 2, 3\n=> 6\n"), "{outcome:?}");
}

#[test]
fn a_recursion_grows_and_a_loop_of_tail_calls_stays_flat() {
    let program = "
        (define (up n) (if (= n 0) 0 (+ 1 (up (- n 1)))))
        (define (down n) (if (= n 0) 'done (down (- n 1))))
        (up 1) (down 2)";
    let expected = [
        "(up 1)",
        "| (up 0)",
        "| => 0",
        "=> 1",
        "(down 2)",
        "(down 1) (tail call)",
        "(down 0) (tail call)",
        "=> done",
    ];
    assert_eq!(view("scheme", "--calls", program), lines(&expected));
}

#[test]
fn watching_keeps_tail_calls_in_constant_space() {
    let program = "(let loop ((n 20000)) (let ((m (- n 1))) (if (> m 0) (loop m) (display 'ok))))";
    let outcome = pipe(program, &["scheme", "--calls", "--max-depth", "20", "-"]);
    assert_eq!((&*outcome.output, outcome.status), ("ok", 0));
}

#[test]
fn the_library_stays_hidden_but_what_it_calls_does_not() {
    let program = "(define (twice x) (* 2 x)) (sort (map twice '(2 1)) <)";
    let expected = lines(&["(twice 2)", "=> 4", "(twice 1)", "=> 2"]);
    assert_eq!(view("scheme", "--calls", program), expected);

    let program = "import collections, dataclasses\n@dataclasses.dataclass\nclass P:\n    x: int\n\
        P(1) == P(2)\ncollections.Counter('aab').most_common()\nfor a, b in [(1, 2)]: pass\n";
    let trace = view("schython", "--trace", program);
    assert!(trace.contains("apply most_common to Counter({'a': 2, 'b': 1})"), "{trace}");
    for internal in ["%", "__", "self", "E1", "raise", "unpack"] {
        assert!(!trace.contains(internal), "{internal} shows in:\n{trace}");
    }
}

#[test]
fn a_generator_is_resumed_for_each_value() {
    let program = "def two():\n    yield 1\n    yield 2\nlist(two())\n";
    let expected = [
        "two()",
        "=> <generator two>",
        "resume two",
        "=> yields 1",
        "resume two",
        "=> yields 2",
        "resume two",
        "=> None",
    ];
    assert_eq!(view("schython", "--calls", program), lines(&expected));
}

#[test]
fn calls_that_an_error_or_a_continuation_ends_are_accounted_for() {
    let program = "def f(n):\n    return f(n - 1) if n else 1 / 0\n\
        try:\n    f(1)\nexcept ZeroDivisionError:\n    print()\n";
    let expected = [
        "f(1)",
        "| f(0)",
        "| | raise ZeroDivisionError: division by zero",
        "f is abandoned, with 1 call within it",
    ];
    assert_eq!(view("schython", "--calls", program), lines(&expected));

    let program = "(define (f k) (+ 1 (k 5))) (display (call/cc f))";
    let expected = lines(&["(f #[continuation])", "f is abandoned"]);
    assert_eq!(view("scheme", "--calls", program), expected);
}

#[test]
fn showing_a_value_runs_none_of_the_programs_code() {
    let program = "class A:\n    def __repr__(self):\n        print('asked')\n        return 'a'\n\
        def f(x): return [x]\nf(A())\n";
    let outcome = pipe(program, &["schython", "--calls", "-"]);
    assert_eq!((&*outcome.output, &*outcome.errors), ("", "f(<A object>)\n=> [<A object>]\n"));
}

#[test]
fn large_cyclic_and_deep_things_keep_lines_short() {
    let program = "def f(x, n): return n and f(x, n - 1)\n\
        x = [10 ** 5000, 'a' * 999]\nx += [x] * 9999\nf(x, 200)\n";
    let trace = view("schython", "--trace", program);
    assert!(trace.contains("<an integer of about 5000 digits>") && trace.contains("| [600] "));
    assert!(trace.lines().all(|line| line.chars().count() < 300));
}

#[test]
fn the_prompt_traces_procedures_that_were_defined_before() {
    let input = "(define (f x) (let ((y 2)) (* x y)))\n:trace (f 3)\n(f 4)\n";
    let outcome = pipe(input, &["scheme"]);
    assert_eq!(outcome.output, "6\n8\n");
    for line in ["new frame E1, parent Global, x = 3", "new frame E2, parent E1, y = 2"] {
        assert!(outcome.errors.contains(line), "{outcome:?}");
    }
    assert!(outcome.errors.ends_with("\n=> 6\n"), "{outcome:?}");
}

#[test]
fn a_file_for_a_view_is_checked_before_the_run() {
    let folder = Folder::new().with("p.py", "print(1)");
    for words in [["--visualize", "p.py"], ["--diagram", "p.png"], ["--diagram", "no/p.svg"]] {
        let outcome = folder.run(&["schython", words[0], words[1], "p.py"]);
        assert_eq!((&*outcome.output, outcome.status), ("", 2), "{outcome:?}");
    }
    folder.run(&["schython", "p.py"]).prints("1\n");
}

#[test]
fn each_generator_in_a_chain_is_resumed() {
    let program = "def inner():\n    yield 1\ndef outer():\n    yield from inner()\nlist(outer())";
    let calls = view("schython", "--calls", program);
    assert!(calls.contains("=> yields 1\nresume outer\n| resume inner\n"), "{calls}");
}
