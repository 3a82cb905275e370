//! How errors are laid out.

use crate::{Folder, pipe, run};

#[test]
fn a_report_has_the_calls_the_place_the_line_and_the_message() {
    let program = "def down(n):\n    return down(n - 1) if n else 1 / n\n\nprint(down(30))\n";
    let outcome = Folder::new().with("down.py", program).run(&["schython", "down.py"]);
    let expected = "\
Calls that led here, outermost first:
  down.py:4:7: print(down(30))
  down.py:2:12, in down: return down(n - 1) if n else 1 / n
  ... 29 more calls
down.py:2:34, in down
  |
2 |     return down(n - 1) if n else 1 / n
  |                                  ^^^^^
ZeroDivisionError: division by zero
";
    assert!(outcome.errors.starts_with(expected), "{}", outcome.errors);
}

#[test]
fn endless_recursion_is_folded_and_the_prompt_lives_on() {
    for definitions in ["def f(n): return f(n + 1)", "def f(n): return g(n)\ndef g(n): return f(n)"]
    {
        let outcome = pipe(format!("{definitions}\nf(0)\n1 + 1\n"), &["schython"]);
        outcome.fails(1, "RecursionError: maximum recursion depth exceeded").after_printing("2\n");
        assert!(outcome.errors.lines().count() < 15, "{}", outcome.errors);
    }
}

#[test]
fn only_a_direct_error_in_a_one_line_input_is_short() {
    assert_eq!(run(&["calc", "-c", "div(1, 0)"]).errors, "ZeroDivisionError: division by zero\n");
    assert!(run(&["calc", "-c", "add(1,\ndiv(1, 0))"]).errors.starts_with("<input 1>:2:1\n"));
    pipe("(define (f) oops)\n(f)", &["scheme"]).fails(1, "<input 1>:1:13, in f");
}

#[test]
fn the_underline_allows_for_wide_characters_and_tabs() {
    let outcome = pipe("(list \"你好\"\toops)", &["scheme", "-"]);
    let expected = "<stdin>:1:12\n  |\n1 | (list \"你好\"    oops)\n  |                 ^^^^\n";
    assert!(outcome.errors.starts_with(expected), "{}", outcome.errors);
}

#[test]
fn a_huge_line_is_trimmed_around_the_place() {
    let ones = "1, ".repeat(100_000);
    let outcome = pipe(format!("add({ones}div(1, 0), {ones}1)"), &["calc", "-"]);
    let [place, _, line, underline, _] = outcome.errors.lines().collect::<Vec<_>>()[..] else {
        panic!("{}", outcome.errors)
    };
    assert_eq!(place, "<stdin>:1:300005");
    assert!(line.len() < 200 && line.starts_with("1 | ...") && line.ends_with("..."), "{line}");
    assert_eq!(line.find("div"), underline.find('^'));
}

#[test]
fn an_error_that_led_to_another_is_shown_first() {
    let outcome = pipe("try:\n    1 / 0\nexcept Exception:\n    [].pop()\n", &["schython", "-"]);
    let lines: Vec<&str> = outcome
        .errors
        .lines()
        .filter(|line| line.contains("Error") || line.starts_with("During"))
        .collect();
    let link = "During handling of the above exception, another exception occurred:";
    assert_eq!(
        lines,
        ["ZeroDivisionError: division by zero", link, "IndexError: pop from empty list"]
    );
}

#[test]
fn a_pipe_gets_colour_only_if_it_is_asked_for() {
    assert!(run(&["calc", "--color", "always", "-c", "add(1 2)"]).errors.contains('\x1b'));
    assert!(!run(&["calc", "-c", "add(1 2)"]).errors.contains('\x1b'));
}
