//! No text, however deep or long, overflows the stack of a test's 2 MB thread.

use evalapply_shared::SourceId;

use super::complaint;
use crate::syntax::parse_module;

/// What goes before and after an expression to make a deeper one.
const WRAPPERS: [(&str, &str); 12] = [
    ("(", ")"),
    ("f(", ")"),
    ("-", ""),
    ("not ", ""),
    ("lambda: ", ""),
    ("a if b else ", ""),
    ("a ** ", ""),
    ("", " + a"),
    ("", ".a"),
    ("", "()"),
    ("(a := ", " if b else c,)"),
    ("a[", " if b else c:, 1]"),
];

fn wrapped((before, after): (&str, &str), times: usize) -> String {
    format!("{}x{}", before.repeat(times), after.repeat(times))
}

fn assert_too_deep(text: &str) {
    assert_eq!(complaint(text), "SyntaxError: the program is nested too deeply");
}

#[test]
fn deep_expressions_are_refused() {
    for wrapper in WRAPPERS {
        assert_too_deep(&wrapped(wrapper, 20_000));
    }
}

#[test]
fn expressions_within_the_limit_are_parsed_and_dropped() {
    for wrapper in WRAPPERS {
        assert!(parse_module(&wrapped(wrapper, 990), SourceId::default()).is_ok(), "{wrapper:?}");
    }
}

#[test]
fn chains_within_chains_add_up() {
    assert_too_deep(&wrapped(("(", &format!("){}", " + a".repeat(100))), 100));
}

#[test]
fn deep_blocks_and_patterns_are_refused() {
    assert_too_deep(&(0..2100).map(|depth| " ".repeat(depth) + "if a:\n").collect::<String>());
    assert_too_deep(&format!("match a:\n case {}: b", wrapped(("", ".a"), 3000)));
}

#[test]
fn flat_forms_may_be_any_length() {
    let forms = [
        ("a", " or a.b"),
        ("a", " < a"),
        ("a", ", a + b"),
        ("if a: b", "\nelif a: b"),
        ("#", "é"),
        ("1.", "1"),
    ];
    for (first, more) in forms {
        let text = format!("{first}{}", more.repeat(50_000));
        assert!(parse_module(&text, SourceId::default()).is_ok(), "{more}");
    }
}
