//! The flags that limit a run.

use std::io::Write;
use std::process::Stdio;

use crate::{Folder, pipe, run};

const LOOP: &str = "(let loop () (loop))";

#[test]
fn reaching_a_limit_has_status_3() {
    let steps = "StepLimitError: the program needs more than 1000 steps";
    run(&["scheme", "--max-steps", "1000", "-c", LOOP]).fails(3, steps);
    let time = "TimeoutError: the program needs more than 0.05 s";
    run(&["scheme", "--timeout", "0.05", "-c", LOOP]).fails(3, time);
    let memory = "MemoryError: the program needs more than 8 MiB of memory";
    run(&["scheme", "--max-memory", "8M", "-c", "(let grow ((x 0)) (grow (cons x x)))"])
        .fails(3, memory);
}

#[test]
fn each_input_at_the_prompt_has_a_budget_of_its_own() {
    let outcome = pipe("add(1, 2)\nadd(1, 2, 3)\nadd(3, 4)\n", &["calc", "--max-steps", "3"]);
    outcome
        .fails(3, "StepLimitError: the program needs more than 3 steps")
        .after_printing("3\n7\n");
}

#[test]
fn too_deep_a_recursion_is_an_ordinary_failure() {
    let program = "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))\n(f 40)\n(f 60)";
    let outcome = pipe(program, &["scheme", "--max-depth", "50"]);
    outcome.fails(1, "RecursionError: maximum recursion depth exceeded").after_printing("40\n");
}

#[test]
fn deep_calc_runs_up_to_the_limit_and_is_refused_beyond_it() {
    let nested = |depth| format!("{}1{}", "sub(".repeat(depth), ")".repeat(depth));
    pipe(nested(2000), &["calc"]).prints("1\n");
    pipe(nested(200_000), &["calc"]).fails(1, "SyntaxError: the program is nested too deeply");
    pipe("9".repeat(200_000), &["calc"])
        .fails(1, "SyntaxError: the number has more than 100000 digits");
}

fn course() -> Folder {
    let folder =
        Folder::new().with("secret.scm", "(display 'secret)").with("secret.py", "print('secret')");
    folder.with("work/own.scm", "(display 'own)")
}

#[test]
fn a_sandboxed_program_loads_only_from_below_its_own_folder() {
    let folder =
        course().with("work/a.scm", "(load \"work/own.scm\") (load \"work/../secret.scm\")");
    folder.run(&["scheme", "work/a.scm"]).prints("ownsecret");
    let outcome = folder.run(&["scheme", "--sandbox", "work/a.scm"]);
    assert_eq!((&*outcome.output, outcome.status), ("own", 1));
    assert!(outcome.errors.contains("outside the sandbox"), "{}", outcome.errors);

    let folder = course().with("work/a.py", "import sys\nsys.path.append('.')\nimport secret");
    folder.run(&["schython", "work/a.py"]).prints("secret\n");
    let outcome = folder.run(&["schython", "--sandbox", "work/a.py"]);
    outcome.fails(1, "ModuleNotFoundError: No module named 'secret'");
}

#[test]
fn what_a_sandboxed_program_writes_stays_in_memory() {
    let program = "with open('out', 'w') as f: f.write('hi')\nprint(open('out').read())";
    let folder = Folder::new().with("a.py", program);
    folder.run(&["schython", "--sandbox", "a.py"]).prints("hi\n");
    assert!(!folder.path("out").exists());
    folder.run(&["schython", "a.py"]).prints("hi\n");
    assert!(folder.path("out").exists());
}

#[test]
fn an_oversized_request_is_refused_and_cannot_be_caught() {
    let memory = "MemoryError: the program needs more than 1 GiB of memory";
    for request in
        ["9**9**81", "10**10**10", "1 << 10**12", "[0] * 10**11", "math.factorial(10**9)"]
    {
        let program = format!("import math\ntry:\n    {request}\nexcept BaseException:\n    pass");
        pipe(program, &["schython", "-"]).fails(3, memory);
    }
    for request in
        ["(expt 9 (expt 9 81))", "(expt 2/3 (expt 9 81))", "(make-vector 100000000000 0)"]
    {
        run(&["scheme", "-c", &format!("(guard (e (#t 0)) {request})")]).fails(3, memory);
    }
}

/// Each is the last thing that its program does, so only a check within it can stop the run.
#[test]
fn the_step_limit_holds_within_one_long_operation() {
    let steps = "StepLimitError: the program needs more than 600000 steps";
    for work in [
        "sum(range(10**14))",
        "ones * ones",
        "ones // 7**99 // (ones // 3**99 >> 2 * 10**7)",
        "sys.set_int_max_str_digits(0); str(ones)",
        "math.isqrt(ones)",
        "re.match('(a+)+$', 'a' * 50 + 'b')",
        "re.search('(?=a)a*c', 'a' * 10**6)",
    ] {
        let program = format!("import math, re, sys\nones = (1 << 4 * 10**7) - 1\n{work}");
        pipe(program, &["schython", "--max-steps", "600000", "-"]).fails(3, steps);
    }
    for work in [
        "(display ones)",
        "(sqrt ones)",
        "(modulo (quotient ones 1000003) (arithmetic-shift (quotient ones 999999937) -20000000))",
    ] {
        let program = format!("(define ones (- (arithmetic-shift 1 40000000) 1)) {work}");
        run(&["scheme", "--max-steps", "600000", "-c", &program]).fails(3, steps);
    }
}

#[test]
fn the_time_limit_holds_while_input_is_awaited() {
    let folder = Folder::new();
    for words in [["schython", "-c", "input()"], ["scheme", "-c", "(read-line)"]] {
        let mut command = folder.command(&words);
        command.args(["--timeout", "0.05"]).stdin(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let mut still_open = child.stdin.take().unwrap();
        let _ = still_open.write_all(b"half a line");
        assert_eq!(child.wait().unwrap().code(), Some(3));
    }
}

#[test]
fn evaluating_the_same_text_again_takes_no_more_memory() {
    let program = "text = '1' + ' ' * 10000\nprint(sum(eval(text) for _ in range(2000)))";
    pipe(program, &["schython", "--max-memory", "8M", "-"]).prints("2000\n");
}

#[test]
fn data_a_million_levels_deep_crashes_nothing() {
    let program = "(define (nest) (do ((i 0 (+ i 1)) (x 0 (list (vector x)))) ((= i 500000) x)))
        (define deep (nest))
        (equal? deep (nest))
        (string-length (call-with-output-string (lambda (port) (write deep port))))";
    pipe(program, &["scheme"]).prints("#t\n2500001\n");
    let program = "a = b = ()\nfor _ in range(10**6): a, b = (a,), (b,)
for use in (repr, hash, b.__eq__):
    try: use(a)
    except RecursionError: print('too deep')";
    pipe(program, &["schython", "-"]).prints(&"too deep\n".repeat(3));
}
