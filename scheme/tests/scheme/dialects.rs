//! `--dialect lispy`, `--fold-case` and `#lang`.

use evalapply_scheme::{Dialect, Options, Scheme};
use evalapply_shared::FrontEnd;

use crate::Session;

fn lispy() -> Session {
    Session::with(Options { dialect: Dialect::Lispy, ..Options::default() })
}

#[test]
fn lispy_has_pythons_truth_and_numbers() {
    let truths = "(map (lambda (x) (if x 'yes 'no)) (list '() 0 0.0 \"\" #f '(0) 1 \"a\"))";
    assert_eq!(lispy().output(truths), "(no no no no no yes yes yes)");
    assert_eq!(Session::new().output(truths), "(yes yes yes yes no yes yes yes)");
    assert_eq!(
        lispy().output("(list (not 0) (+ #t #t) (/ 6 3) (/ 1 3) (sqrt 16) (= 'a 'a) (hypot 3 4))"),
        "(True 2 2.0 0.333333333333 4.0 True 5.0)"
    );
    assert_eq!(lispy().failure("(/ 1 0.0)").kind, "ZeroDivisionError");
}

#[test]
fn lispy_refuses_what_mit_scheme_allows() {
    for form in ["()", "(define x)", "(let ((x)) 1)"] {
        assert_eq!(lispy().failure(form).kind, "SyntaxError", "{form}");
        Session::new().output(form);
    }
}

#[test]
fn a_running_machine_can_change_dialect() {
    let mut session = Session::new();
    session.output("(define (f) (list (if 0 'true 'false) (/ 1 2) (pow 2 3)))");
    Scheme::set_dialect(&mut session.m, Dialect::Lispy);
    assert_eq!(session.output("(f)"), "(false 0.5 8.0)");
    Scheme::set_dialect(&mut session.m, Dialect::Standard);
    assert_eq!(session.failure("(f)").to_string(), "NameError: unbound variable: pow");
}

#[test]
fn folding_case_spares_strings_characters_and_bars() {
    let mut session = Session::with(Options { fold_case: true, ..Options::default() });
    assert_eq!(
        session.output(
            r#"(DEFINE (Id X) x) (MAP ID (LIST 'Ab '|Ab| "Ab" #\A (read-from-string "Z")))"#
        ),
        r#"(ab |Ab| "Ab" #\A z)"#
    );
}

#[test]
fn a_racket_header_is_skipped_and_asks_for_echo() {
    let text = ";; Exercise\n#lang sicp\n(#%require (only racket/base random))\n(inc 1)\x0C\n";
    assert!(Scheme::echoes(text) && !Scheme::echoes("(inc 1) ; #lang"));
    assert_eq!(Session::new().output(text), "2");
}

#[test]
fn runtime_is_a_whole_number_only_in_a_file_for_racket() {
    assert_eq!(Session::new().output("#lang sicp\n(exact-integer? (runtime))"), "#t");
    assert_eq!(Session::new().output("(exact-integer? (runtime))"), "#f");
}
