//! Reading from the terminal, and knowing when the prompt has a whole input.

use evalapply_scheme::Scheme;
use evalapply_shared::{Completeness, Ending, FrontEnd};

use crate::Session;

#[test]
fn read_takes_data_across_and_within_lines() {
    let mut session = Session::new();
    session.host.add_input("(a\n \"b\n)\" ; note\n c) 2\n#!fold-case\n#;hidden '\nD\nplain text\n");
    assert_eq!(
        session.output("(list (read) (read) (read) (read-line) (read))"),
        r#"((a "b\n)" c) 2 (quote d) "plain text" #!eof)"#
    );
}

#[test]
fn the_metacircular_evaluator_answers_until_its_input_ends() {
    let mut session = Session::new();
    session.output(include_str!("../../../course-notes/examples/metacircular.scm"));
    session.host.add_input(
        "(define (append x y)\n  (if (null? x) y (cons (car x) (append (cdr x) y))))\n\
         (append '(a b c) '(d e f))\nnowhere\n(lambda (x) x)\n",
    );
    let answers = [
        "value:\nok",
        "value:\n(a b c d e f)",
        "error:\nunbound variable: nowhere",
        "value:\n(compound-procedure (x) (x) <procedure-env>)",
    ];
    let exchanges = answers.map(|answer| format!("\n;;; M-Eval input:\n\n;;; M-Eval {answer}\n"));
    assert_eq!(session.output("(driver-loop)"), exchanges.concat() + "\n;;; M-Eval input:");
}

#[test]
fn a_driver_loop_that_ignores_the_end_of_input_ends_quietly() {
    for otherwise in ["(error \"Unknown expression type\" x)", "'ignored"] {
        let mut session = Session::new();
        session.host.add_input("1 2\n");
        let program = format!(
            "(let loop ((x (read))) (if (number? x) (display x) {otherwise}) (loop (read)))"
        );
        let (output, ending) = session.run(&program);
        assert!(output == "12" && matches!(ending, Some(Ending::Exit(0))), "{output} {ending:?}");
    }
}

#[test]
fn a_prompt_that_gets_no_answer_ends_a_program_that_never_looks_for_the_end() {
    let program = "(define (ask) (display \"in: \") (display (read))) (ask) (ask)";
    for (rest, expected) in [("", "in: 1in: "), ("(eof-object? 1)", "in: 1in: #!eof#f\n")] {
        let mut session = Session::new();
        session.host.add_input("1\n");
        assert_eq!(session.run(&format!("{program} {rest}")).0, expected);
    }
}

#[test]
fn exit_runs_the_after_thunks_and_gives_its_status() {
    let (output, ending) =
        Session::new().run("(dynamic-wind void (lambda () (exit 7)) (lambda () (display 1)))");
    assert!(output == "1" && matches!(ending, Some(Ending::Exit(7))), "{output} {ending:?}");
}

#[test]
fn the_prompt_waits_only_for_what_more_lines_can_finish() {
    for text in ["(a", "(a \")\"", "\"a", "'", "#| a", "#;", "1 (a ; )", "(a #\\)", "#(1"] {
        assert_eq!(Scheme::completeness(text), Completeness::Unfinished, "{text}");
    }
    for text in ["", "a", "(a)", "'(a)", "a)", "#\\(", "#| ( |#", "#;a", "; (", "(a]"] {
        assert_eq!(Scheme::completeness(text), Completeness::Complete, "{text}");
    }
}
