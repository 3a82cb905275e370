//! Where errors point, and what their help says.

use crate::Session;

/// A program, what is underlined, the `Kind: message` line, and words from the help line.
#[rustfmt::skip]
const MISTAKES: &[[&str; 4]] = &[
    ["(1 + 2)", "(1 + 2)", "TypeError: 1 is not a procedure", "(+ 1 2)"],
    ["(list abs(3))", "(3)", "TypeError: 3 is not a procedure", "f(x) as (f x)"],
    ["((abs 3))", "((abs 3))", "TypeError: 3 is not a procedure", "too many"],
    ["(length (1 2))", "(1 2)", "TypeError: 1 is not a procedure", "quote it"],
    ["(car '())", "(car '())", "TypeError: car: expected a pair, but got ()", "--dialect lispy"],
    ["(cdr '())", "(cdr '())", "TypeError: cdr: expected a pair, but got ()", "only #f is false"],
    ["(- (if #f 1))", "(- (if #f 1))", "TypeError: -: expected a number, but got #!unspecific", "no else"],
    ["(length '(1 . 2))", "(length '(1 . 2))", "TypeError: length: expected a list, but got (1 . 2)", "ends in '()"],
    ["(define (f a . b) a) (f)", "(f)", "TypeError: f takes at least 1 argument, but was given 0", "(f a . b)"],
    ["(cons 1)", "(cons 1)", "TypeError: cons takes 2 arguments, but was given 1", "(cons a b)"],
    ["(fliter odd? '())", "fliter", "NameError: unbound variable: fliter", "did you mean filter?"],
    ["(define (f total) Total) (f 1)", "Total", "NameError: unbound variable: Total", "--fold-case"],
    ["(define n 1) (abs n-1)", "n-1", "NameError: unbound variable: n-1", "(- n 1)"],
    ["(== 1 1)", "==", "NameError: unbound variable: ==", "equal?"],
    ["(let ((a 1) (b (- a))) b)", "a", "NameError: unbound variable: a", "let*"],
    ["(define (cons-stream a b) a) (define s (cons-stream 1 s))", "s", "NameError: unbound variable: s", "special form"],
    ["(flatmap list '())", "flatmap", "NameError: unbound variable: flatmap", "not built in"],
    ["((get 'a 'b) 1)", "((get 'a 'b) 1)", "TypeError: #f is not a procedure", "find nothing"],
    ["(= 'a 1)", "(= 'a 1)", "TypeError: =: expected a number, but got a", "equal?"],
    ["(- (cdr '(1 2)))", "(- (cdr '(1 2)))", "TypeError: -: expected a number, but got (2)", "cadr"],
    ["(car (delay 1))", "(car (delay 1))", "TypeError: car: expected a pair, but got #[promise]", "stream-cdr"],
    ["(stream-car '(1))", "(stream-car '(1))", "TypeError: stream-car: expected a stream, but got (1)", "cons-stream"],
    ["(stream-cdr '())", "(stream-cdr '())", "TypeError: stream-cdr: expected a stream that is not empty, but got ()", "stream-null?"],
    ["(filter '(1) -)", "(filter '(1) -)", "TypeError: filter: expected a list, but got #[compiled-procedure -]", "order"],
    ["(lambda (a, b) a)", ", b", "SyntaxError: expected a name, but found (unquote b)", "commas"],
    ["(- (read))", "(- (read))", "TypeError: -: expected a number, but got #!eof", "no more input"],
    ["(list 1, 2)", ", 2", "SyntaxError: unquote is outside any quasiquote", "spaces"],
    ["（+ 1 2）", "（", "SyntaxError: invalid character '（' (U+FF08)", "`(`"],
    ["(+ 1\u{A0}2)", "\u{A0}", "SyntaxError: invalid character '\u{A0}' (U+00A0)", "no-break space"],
    ["(display \"a)", "\"", "SyntaxError: this string is never closed", "end it"],
    ["(let (x 1) x)", "x", "SyntaxError: let needs parentheses around each binding, and around them all", "((name value) ...)"],
    ["(if 1 2 3 4)", "(if 1 2 3 4)", "SyntaxError: if has too many parts: it takes a test and one or two branches", "begin"],
    ["(list if)", "if", "SyntaxError: if is a special form, not a value", "(if ...)"],
    ["(fluid-let x)", "(fluid-let x)", "SyntaxError: this use of fluid-let fits none of its patterns", "((name value) ...)"],
];

#[test]
fn a_beginners_mistake_is_placed_and_explained() {
    for &[program, place, line, help] in MISTAKES {
        let mut session = Session::new();
        let error = session.failure(program);
        assert_eq!((session.underlined(&error), &*error.to_string()), (place, line));
        assert!(error.help.as_ref().is_some_and(|text| text.contains(help)), "{error:?}");
    }
}

#[test]
fn let_star_is_suggested_only_for_an_earlier_name_of_the_same_let() {
    for program in ["(let ((zq (- zq))) 1)", "(let ((zq 1)) 2) zq", "(let ((b 1)) (list (zq 1)))"] {
        let help = Session::new().failure(program).help.unwrap_or_default();
        assert!(!help.contains("let*"), "{program}");
    }
}

#[test]
fn each_malformed_special_form_is_a_syntax_error() {
    let forms = "(quote) | (quote a b) | (if) | (if 1) | (define) | (define 1 2) | (define x 1 2) \
        | (define (f)) | (define (f 1) 1) | (set! x) | (set! 1 2) | (lambda) | (lambda (x)) \
        | (lambda (x x) x) | (lambda 1 1) | (let) | (let ((x 1))) | (let ((x 1 2)) x) \
        | (let ((1 2)) 3) | (let loop) | (let* x 1) | (letrec ((a 1) (a 2)) a) | (do) | (do () ()) \
        | (cond 1) | (cond ()) | (cond (else)) | (cond (else 1) (2)) | (cond (1 => a b)) | (case) \
        | (case 1 (1 2)) | (when) | (and . 1) | (f . x) | `,@x | (delay) | (cons-stream 1) \
        | (case-lambda (x)) | (named-lambda f 1) | (define-values (a)) | (define-record-type t) \
        | (define-record-type t (make a) t?) | (define-syntax m 1) | (syntax-rules ()) \
        | (define-syntax m (syntax-rules)) | (define-macro m 1) | (if 1 (define-macro (m) 1)) \
        | (let-values (a) 1) | (guard 1 2) | (parameterize (1) 2) | (import 1) | (include 1) \
        | (define-library) | (cond-expand 1) | (lambda () (the-environment)) | #0=(list . #0#)";
    let mut session = Session::new();
    for form in forms.split('|') {
        let error = session.failure(form);
        assert_eq!(error.kind, "SyntaxError", "{form}: {error}");
        assert!(!session.underlined(&error).is_empty(), "{form}");
    }
}

#[test]
fn an_error_within_a_macro_or_the_library_points_at_the_users_text() {
    let twice = "(define-syntax twice (syntax-rules () ((_ x) (begin x (+ x 'oops)))))";
    let by_hand = "(define-macro (by-hand x) `(list ,x))";
    for (program, place) in [
        (format!("{twice} (twice (car 1))"), "(car 1)"),
        (format!("{twice} (twice 1)"), "(twice 1)"),
        (format!("{by_hand} (by-hand (list (car 1)))"), "(car 1)"),
        ("(list (map car '(1)))".to_owned(), "(map car '(1))"),
        ("(define (f) (sort '(1 a) <)) (f)".to_owned(), "(sort '(1 a) <)"),
        ("(for-each (lambda (x) (list (cdr x))) '(1))".to_owned(), "(cdr x)"),
        ("(guard (e (#f 1)) (list (cdr 1)))".to_owned(), "(cdr 1)"),
        ("(list (eval '(if)))".to_owned(), "(eval '(if))"),
        ("(define-record-type t (t a) t? (a t-a)) (list (t-a 1))".to_owned(), "(t-a 1)"),
    ] {
        let mut session = Session::new();
        let error = session.failure(&program);
        assert_eq!(session.underlined(&error), place, "{program}");
    }
}

#[test]
fn an_error_in_a_loaded_file_points_into_that_file() {
    let mut session = Session::new();
    session.host.files.add("other.scm", "(define x 1)\n(car x)\n");
    let error = session.failure("(load \"other\")");
    assert_eq!(session.m.sources[error.span.unwrap().source].name, "other.scm");
    assert_eq!(session.underlined(&error), "(car x)");
}

#[test]
fn a_wrong_parenthesis_is_found_from_the_indentation() {
    let next = "\n\n(define (g) 1)\n";
    for (program, line_and_column, help) in [
        ("(define (f x)\n  (let ((y 1))\n    (* x y)", (2, 3), "missing at the end of line 3"),
        ("(define (f x)\n  (if (> x 0\n      1\n      2))", (2, 7), "missing at the end of line 2"),
        ("(define (f x\n  (* x x))", (1, 9), "missing at the end of line 1"),
        ("(define f (lambda (x)\n  (* x x))", (1, 1), "missing at the end of line 2"),
        ("(define (f x)\n  (if x\n      1))\n      2))", (3, 9), "what follows line 3"),
    ] {
        let mut session = Session::new();
        let error = session.failure(&format!("{program}{next}"));
        let span = error.span.unwrap();
        assert_eq!(session.m.sources[span.source].line_and_column(span.start), line_and_column);
        assert!(error.help.as_ref().unwrap().contains(help), "{program}: {error:?}");
    }
}
