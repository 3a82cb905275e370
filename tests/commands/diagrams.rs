//! Environment diagrams of real programs: `--diagram` and `:env`.

use std::fs;

use crate::{Folder, pipe, run};

const ADDERS: &str =
    "(define (adder n) (lambda (x) (+ x n))) (define a (adder 1)) (define b (adder 1))";

/// The file that `--diagram` writes.
#[track_caller]
fn drawn(command: &str, name: &str, program: &str) -> String {
    let folder = Folder::new().with("program", program);
    let outcome = folder.run(&[command, "--diagram", name, "program"]);
    assert_eq!((&*outcome.errors, outcome.status), ("", 0));
    fs::read_to_string(folder.path(name)).unwrap()
}

/// The text diagram has these lines, one straight after another.
#[track_caller]
fn assert_shows(command: &str, program: &str, lines: &[&str]) {
    let text = drawn(command, "out.txt", program);
    assert!(format!("\n{text}").contains(&format!("\n{}\n", lines.join("\n"))), "\n{text}");
}

fn texts_of(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

#[test]
fn closures_from_two_equal_calls_each_have_their_own_parent() {
    let lines = [
        "  a = #1 procedure (λ x) [parent E1] (+ x n)",
        "  b = #2 procedure (λ x) [parent E2] (+ x n)",
        "E1 adder (parent Global, finished)",
        "  n = 1",
        "  returned → #1",
        "E2 adder (parent Global, finished)",
        "  n = 1",
        "  returned → #2",
    ];
    assert_shows("scheme", ADDERS, &lines);
    let program = "def adder(n):\n    return lambda x: x + n\na = adder(1)\nb = adder(1)\n";
    let lines = [
        "  a = #1 procedure <lambda>(x) [parent E1] x + n",
        "  b = #2 procedure <lambda>(x) [parent E2] x + n",
    ];
    assert_shows("schython", program, &lines);
}

#[test]
fn svg_and_dot_give_those_closures_their_own_parents_too() {
    let texts = texts_of(&drawn("scheme", "out.svg", ADDERS));
    for text in ["E1 adder", "E2 adder", "parent E1", "parent E2"] {
        assert_eq!(texts.iter().filter(|it| *it == text).count(), 1, "{texts:?}");
    }
    let dot = drawn("scheme", "out.dot", ADDERS);
    for edge in [r#""E1" -> "object 2" [dir=back"#, r#""E2" -> "object 3" [dir=back"#] {
        assert!(dot.contains(edge), "{dot}");
    }
}

#[test]
fn the_picture_in_the_readme_is_what_its_program_draws() {
    let svg = drawn("scheme", "out.svg", include_str!("../../docs/pictures/account.scm"));
    assert!(
        svg.lines().eq(include_str!("../../docs/pictures/account.svg").lines()),
        "in docs/pictures, run: scheme --diagram account.svg account.scm"
    );
}

#[test]
fn the_diagram_follows_the_output() {
    run(&["schython", "--diagram", "-", "-c", "x = 3; print(x)"]).prints("3\nGlobal\n  x = 3\n");
}

#[test]
fn env_shows_the_frames_that_closures_keep() {
    let output = pipe(format!("{ADDERS}\n:env\n"), &["scheme"]).output;
    assert!(output.contains("E2 adder (parent Global, finished)\n  n = 1\n"), "{output}");
}

#[test]
fn a_run_that_fails_is_drawn_where_it_failed() {
    let program = "(define (f n) (if (= n 0) (car n) (+ 1 (f (- n 1))))) (f 1)";
    let outcome = run(&["scheme", "--diagram", "-", "-c", program]);
    let frames = "E1 f (parent Global)\n  n = 1\nE2 f (parent Global, current)\n  n = 0\n";
    assert!(outcome.status == 1 && outcome.output.ends_with(frames), "{outcome:#?}");
}

#[test]
fn a_shared_tail_and_a_cycle_are_drawn_once() {
    let program = "(define x (list 1 2)) (define y (cons 0 (cdr x))) (set-cdr! (cdr x) x)";
    let lines = [
        "      ┌#1─┬───┐  ┌#2─┬───┐",
        "  x = │ 1 │ •─┼─►│ 2 │ •─┼─► #1",
        "      └───┴───┘  └───┴───┘",
        "      ┌───┬───┐",
        "  y = │ 0 │ •─┼─► #2",
    ];
    assert_shows("scheme", program, &lines);
}

#[test]
fn equal_lists_are_told_from_the_same_list() {
    let lines = ["  grid = list", "      0: #1 list [0]", "      1: → #1", "      2: list [0]"];
    assert_shows("schython", "grid = [[0]] * 2 + [[0]]", &lines);
}

#[test]
fn a_tuple_that_is_a_key_is_written_in_place() {
    let lines = ["  memo = dict", "      (0, 1): dict (empty)"];
    assert_shows("schython", "memo = {(0, 1): {}}", &lines);
}

#[test]
fn a_procedure_shows_how_its_body_starts() {
    let line = "  f = procedure (f) [parent Global] (newline) …";
    assert_shows("scheme", "(define (f) (newline) 1)", &[line]);
    let program = "def f():\n    'Counts.'\n    while True:\n        yield 1\n";
    assert_shows("schython", program, &["  f = procedure f() [parent Global] while True: …"]);
}

#[test]
fn instances_are_drawn_without_every_call_that_made_one() {
    let program =
        "class A:\n    def __init__(self): self.名 = 1\nclass B(A): pass\na, b = A(), B()\n";
    let lines = [
        "  B = class B(A)",
        "  a = A instance",
        "      名 = 1",
        "  b = #1 B instance",
        "      名 = 1",
        "E2 __init__ (parent Global, finished)",
    ];
    assert_shows("schython", program, &lines);
}

#[test]
fn a_generator_keeps_a_paused_frame() {
    let program = "def g(n):\n    yield n\nit = g(5)\nnext(it)\n";
    let lines = ["      frame = → E1", "E1 g (parent Global, paused)", "  n = 5"];
    assert_shows("schython", program, &lines);
}

#[test]
fn large_data_is_counted() {
    let has = |svg: String, text: &str| texts_of(&svg).iter().any(|it| it == text);
    assert!(has(drawn("scheme", "out.svg", "(define big (iota 1000))"), "… 984 more pairs"));
    assert!(has(drawn("schython", "out.svg", "big = list(range(1000))"), "… 984 more"));
}

#[test]
fn frames_that_are_in_use_come_before_those_that_are_over() {
    let program = "(define (adder n) (lambda (x) (+ x n))) (define (id x) x)
        (define adders (vector (list->vector (map adder (iota 15))) (list->vector (map adder (iota 15)))))
        (for-each id (iota 20))";
    let text = drawn("scheme", "out.txt", program);
    assert_eq!(text.matches(" adder (parent Global, finished)").count(), 30, "\n{text}");
    assert!(text.ends_with("(19 other frames not shown)\n"), "\n{text}");
}

#[test]
fn markup_in_a_name_or_a_string_stays_text() {
    let program = r#"(define </script><b> "]]>&amp;{a|b}\\N")"#;
    let texts = texts_of(&drawn("scheme", "out.svg", program));
    assert_eq!(texts, ["Global", "</script><b>", r#""]]>&amp;{a|b}\\N""#]);
    let dot = drawn("scheme", "out.dot", program);
    assert!(dot.contains(">&lt;/script&gt;&lt;b&gt;<"), "{dot}");
    assert!(dot.contains(r">&quot;&#93;&#93;&gt;&amp;amp;{a|b}\\\\N&quot;<"), "{dot}");
}
