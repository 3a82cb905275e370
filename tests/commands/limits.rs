//! The flags that limit a run.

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
