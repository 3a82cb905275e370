//! What is said about mistakes, and where it points.

use super::{complaint, error};

/// Each text has the place of its error between `«` and `»`.
fn check(kind: &str, cases: &[(&str, &str)]) {
    for (marked, message) in cases {
        let mut text = marked.replace(['«', '»'], "");
        assert_eq!(complaint(&text), format!("{kind}: {message}"), "{marked}");
        let place = error(&text).span.unwrap().bytes();
        text.insert(place.end, '»');
        text.insert(place.start, '«');
        assert_eq!(text, *marked);
    }
}

#[test]
fn tokens() {
    check(
        "SyntaxError",
        &[
            ("x = «(»1\ny = 2\n", "'(' was never closed"),
            ("f(g«(»1\nh(2\n", "'(' was never closed"),
            ("f(1)«)»", "unmatched ')'"),
            (
                "(1,\n2«]»",
                "closing parenthesis ']' does not match opening parenthesis '(' on line 1",
            ),
            ("\r\nx = «'ab»\r\n", "unterminated string literal (detected at line 2)"),
            ("«'''a»\nb\n", "unterminated triple-quoted string literal (detected at line 2)"),
            ("«2x»", "invalid decimal literal"),
            ("«0b12»", "invalid digit '2' in binary literal"),
            ("a «\\» b", "unexpected character after line continuation character"),
            ("print(1«，»2)", "invalid character '，' (U+FF0C)"),
            ("a«\u{A0}»= 1", "invalid non-printable character U+00A0"),
            ("f'a«}»'", "f-string: single '}' is not allowed"),
            ("f'{a +«}»'", "f-string: invalid syntax"),
        ],
    );
}

#[test]
fn indentation() {
    check(
        "IndentationError",
        &[
            ("  «x» = 3", "unexpected indent"),
            ("def f():\n«x»", "expected an indented block after function definition on line 1"),
            ("if a: b\nelse:«»\n", "expected an indented block after 'else' statement on line 2"),
            ("if a:\n    b\n  «c»", "unindent does not match any outer indentation level"),
        ],
    );
    check(
        "TabError",
        &[("if a:\n\tb\n        «c»", "inconsistent use of tabs and spaces in indentation")],
    );
}

#[test]
fn grammar() {
    check(
        "SyntaxError",
        &[
            ("while x«»\n  y", "expected ':'"),
            ("x = 1 «y» = 2", "multiple statements on one line"),
            ("if «x = 1»: y", "invalid syntax. Maybe you meant '==' or ':=' instead of '='?"),
            ("[0, «1 2»]", "invalid syntax. Perhaps you forgot a comma?"),
            (
                "«f()» = 1",
                "cannot assign to function call here. Maybe you meant '==' instead of '='?",
            ),
            ("for a, «1» in b: c", "cannot assign to literal"),
            ("«a, b» += 1", "'tuple' is an illegal expression for augmented assignment"),
            ("del «a + b»", "cannot delete expression"),
            ("a = «*b»", "can't use starred expression here"),
            ("«a if b»", "expected 'else' after 'if' expression"),
            ("{1: 2, «3»}", "':' expected after dictionary key"),
            ("def f(a, «a»): b", "duplicate argument 'a' in function definition"),
            ("def f(a=1, «b»): c", "non-default argument follows default argument"),
            ("f(a=1, «2»)", "positional argument follows keyword argument"),
            ("f(a=1, «a=2»)", "keyword argument repeated: a"),
            ("f(1, «a for a in b»)", "Generator expression must be parenthesized"),
            ("try: a\n«b»", "expected 'except' or 'finally' block"),
            (
                "match a:\n case «b»: c\n case 1: d",
                "name capture 'b' makes remaining patterns unreachable",
            ),
            ("match a:\n case b, «b»: c", "multiple assignments to name 'b' in pattern"),
            ("match a:\n case «[b] | [c]»: d", "alternative patterns bind different names"),
        ],
    );
}

#[test]
fn the_edge_of_the_subset_is_named() {
    check(
        "SyntaxError",
        &[
            ("«async» def f(): pass", "Schython lacks async and await"),
            ("x = «await» y", "Schython lacks async and await"),
            ("[a «async» for a in b]", "Schython lacks async and await"),
            ("try: a\n«except*» E: b", "Schython lacks except* and exception groups"),
            (r"'«\N»{BULLET}'", r"Schython lacks \N{...} escapes"),
            (r"'«\ud800»'", "Schython lacks surrogate code points in strings"),
        ],
    );
}

#[test]
fn help_says_what_to_type() {
    let cases = [
        ("print（1）", "`(`"),
        ("x = “a”", "`\"`"),
        ("x =\u{3000}1", "ordinary space"),
        (">>> x = 1", "prompt"),
        ("if a && b: c", "`and`"),
        ("i++", "`x += 1`"),
        ("if a: b\nelse if c: d", "`elif`"),
        ("int x = 1", "no declaration"),
        ("class = 1", "keyword"),
        ("lambda = 1", "keyword"),
        ("def f(from): pass", "keyword"),
    ];
    for (text, advice) in cases {
        let help = error(text).help.clone().unwrap_or_default();
        assert!(help.contains(advice), "{text}: {help}");
    }
}
