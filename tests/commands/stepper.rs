//! `--step` and `:step`.

use crate::{Folder, Outcome, pipe};

const FACTORIAL: &str = "\
(define (fact n)
  (if (= n 0)
      1
      (* n (fact (- n 1)))))
(display (fact 3))
";

fn step(command: &str, program: &str, commands: &str) -> Outcome {
    Folder::new().with("p", program).pipe(commands.replace("; ", "\n"), &[command, "--step", "p"])
}

/// What the stepper says to the last of `commands`.
fn answer(command: &str, program: &str, commands: &str) -> String {
    let errors = step(command, program, commands).errors;
    let (_, last) = errors.rsplit_once("step> ").unwrap();
    last.split_once('\n').unwrap().1.trim_end().to_owned()
}

fn sentence(command: &str, program: &str, commands: &str) -> String {
    answer(command, program, commands).lines().last().unwrap().to_owned()
}

#[test]
fn the_current_subexpression_is_underlined() {
    let expected = "\
, p:4, in E1
  |
4 |       (* n (fact (- n 1)))))
  |            ^^^^^^^^^^^^^^
Evaluate `(fact (- n 1))` in E1.";
    let answer = answer("scheme", FACTORIAL, "continue 4; into 3");
    assert!(answer.ends_with(expected), "{answer}");
}

#[test]
fn over_and_out_finish_an_expression_and_a_call() {
    let at = |commands| sentence("scheme", FACTORIAL, commands);
    assert_eq!(at("c 4; i 3; over"), "`(fact (- n 1))` gives `2`.");
    assert_eq!(at("c fact; c fact; out"), "`fact` returns `2`.");
    assert_eq!(at("c fact; c fact; out; out"), "`fact` returns `6`.");
}

#[test]
fn over_and_out_follow_tail_calls_to_the_value() {
    let program = "(define (down n)\n (if (= n 0) 'done (down (- n 1))))\n(down 5)";
    assert_eq!(sentence("scheme", program, "c down; out"), "`down` returns `done`.");
    assert_eq!(sentence("scheme", program, "c 2; over"), "`down` returns `done`.");
}

#[test]
fn pending_work_shows_the_values_so_far() {
    let work = answer("scheme", FACTORIAL, "c fact; ; ; work");
    assert_eq!(work, "    E2  (* 2 □)\n    E1  (* 3 □)\nGlobal  (display □)");
}

#[test]
fn the_rest_of_a_body_is_pending_too() {
    let program = "(define (g) 1)\n(define (f) (g) 'done)\n(f)";
    assert_eq!(answer("scheme", program, "c g; work"), "    E1  then 'done");
}

#[test]
fn going_back_shows_the_old_state_and_repeats_no_output_or_input() {
    let program = "xs = [1]\nxs.append(input())\nprint(xs)\nend = 1\n";
    let outcome = step("schython", program, "c 4; typed; p xs; back 999; l; p xs; c 4; p xs; c");
    assert_eq!((&*outcome.output, outcome.status), ("[1, 'typed']\n", 0));
    let printed =
        outcome.errors.split("step> p xs\n").skip(1).filter_map(|rest| rest.lines().next());
    assert_eq!(printed.collect::<Vec<_>>(), ["list [1, 'typed']", "list [1]", "list [1, 'typed']"]);
}

#[test]
fn line_steps_come_round_a_loop() {
    let program = "total = 0\nfor i in range(2):\n    total += i\nprint(total)\n";
    let errors = step("schython", program, "l; ; ; ; ; ").errors;
    let lines = errors.lines().filter_map(|line| line.split_once(", p:")?.1.split(',').next());
    assert_eq!(lines.collect::<Vec<_>>(), ["1", "2", "3", "2", "3", "4"]);
}

#[test]
fn after_an_error_the_run_can_be_looked_into() {
    let program = "def f(n):\n    return 1 / n\nf(0)\n";
    let outcome = step("schython", program, "c; p n; back 2");
    assert_eq!(outcome.status, 1);
    assert!(outcome.errors.contains("step> p n\n0\n"), "{outcome:?}");
    assert!(outcome.errors.ends_with("Apply `/` to `1` and `0`.\n"), "{outcome:?}");
}

#[test]
fn mistakes_are_answered_and_move_nothing() {
    let at = |commands| answer("scheme", FACTORIAL, commands);
    assert_eq!(at("bakc"), "there is no command bakc\nhelp: did you mean back?");
    assert_eq!(at("back"), "this is the first step");
    assert_eq!(at("into x"), "x is not a number of steps");
    assert!(at("print n").starts_with("n is not a variable that has a value in Global"));
    assert!(at("back; what; into").starts_with("Step 2,"));
}

#[test]
fn quit_stops_the_program_and_the_end_of_input_lets_it_finish() {
    assert_eq!(step("scheme", FACTORIAL, "quit").output, "");
    assert_eq!(step("scheme", FACTORIAL, "").output, "6");
    let outcome = pipe("(define (f) 1)\n:step (display (f))\nquit\n(f)\n", &["scheme"]);
    assert_eq!((&*outcome.output, outcome.status), ("1\n", 0));
}

#[test]
fn a_long_run_forgets_only_its_early_steps() {
    let program = "for i in range(40000):\n    x = i + 1\ndone = x\n";
    let errors = step("schython", program, "c 3; back 2; p i; back 9999999; back").errors;
    assert!(errors.contains("step> p i\n39999\n"), "{errors}");
    assert!(errors.ends_with("the steps before this one are no longer kept\n"), "{errors}");
}

#[cfg(unix)]
#[test]
fn at_a_terminal_ctrl_c_pauses_a_run_that_is_continuing() {
    use crate::screen::{CTRL_C, Terminal};

    let folder = Folder::new();
    let mut terminal = Terminal::start(folder.command(&["scheme"]));
    terminal.shows("> ").enter("(define (spin) (spin))").shows("))\nlis.py> ");
    terminal.enter(":step (begin (display (* 6 7)) (spin))").shows("step> ");
    terminal.enter("continue").shows("42").press(CTRL_C);
    terminal.wait("a second stop", |it| it.text().matches("step> ").count() == 2);
    terminal.enter("quit").shows("quit\nlis.py> ");
}

#[test]
fn a_store_into_an_object_says_what_goes_where() {
    let program = "class Node:\n    made = 0\nnode = Node()\nnode.size = 3\nif node: print()\n";
    let at = |commands| sentence("schython", program, commands);
    assert_eq!(at("c 2; over"), "Set `Node.made` to `0`.");
    assert_eq!(at("c 4; over"), "Set `node.size` to `3`.");
    assert_eq!(
        at("c 5; into"),
        "Look up `node`: it is `<Node size=3>` in Global, so the test is true."
    );
}
