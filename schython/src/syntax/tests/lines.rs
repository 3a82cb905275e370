//! Logical lines, and where an input at the prompt ends.

use evalapply_shared::SourceId;

use super::tree;
use evalapply_shared::Completeness;

use crate::syntax::{completeness, continues_block, parse_expression, show_tokens};

#[test]
fn tokens_are_shown_by_logical_line() {
    let cases: [(&str, &[&str]); 7] = [
        ("(a + b) * 3", &["(0 ( a + b ) * 3)"]),
        ("   x = 3 # one # two", &["(3 x = 3)"]),
        (" print 'Hello 'world'.'", &[r#"(1 print "Hello " world ".")"#]),
        (r#"print 'Hello "world".'"#, &[r#"(0 print "Hello \"world\".")"#]),
        ("print 3.14.foo", &["(0 print 3.14 .foo)"]),
        ("if a == 3:\n\n\tb = [1,\n2] + \\\n c", &["(0 if a == 3 :)", "(8 b = [ 1 , 2 ] + c)"]),
        ("  # nothing\n", &[]),
    ];
    for (text, lines) in cases {
        assert_eq!(show_tokens(text, SourceId::default()).unwrap(), lines);
    }
}

#[test]
fn line_ends_and_form_feeds_change_nothing() {
    let clean = "if a:\n  b = (1,\n2) \\\n + c\n # note\nd\n";
    for variant in
        [clean.replace('\n', "\r\n"), clean.replace('\n', "\r"), clean.replace('\n', "\n\x0C")]
    {
        assert_eq!(tree(&variant), tree(clean), "{variant:?}");
    }
}

#[test]
fn eval_takes_exactly_one_expression() {
    let parses = |text| parse_expression(text, SourceId::default()).is_ok();
    assert!(parses("  1, 2\n\n"));
    for text in ["", "a = 1", "a\nb", "a; b"] {
        assert!(!parses(text), "{text}");
    }
}

#[test]
fn the_prompt_knows_when_to_ask_for_more() {
    let complete = ["", "x = 1", "  x", "'a", "a)", "if a", "if a:\nb", "if a:\n b\nc"];
    let unfinished =
        ["[1,", "'''a", "'a\\", "a + \\", "if a:", "@d", "try:\n a", "if a:\n b\nelse:"];
    let block = ["if a: b", "def f():\n  a", "try:\n a\nexcept:\n b"];
    for (texts, expected) in [
        (&complete[..], Completeness::Complete),
        (&unfinished[..], Completeness::Unfinished),
        (&block[..], Completeness::Block),
    ] {
        for text in texts {
            assert_eq!(completeness(text), expected, "{text:?}");
            assert_eq!(completeness(&format!("{text}\n")), expected, "{text:?} and a newline");
        }
    }
}

#[test]
fn a_block_runs_on_until_a_new_statement() {
    for line in ["  c", "\tc", "", "# note", "else:", "elif c:"] {
        assert!(continues_block("if a:\n  b\n", line), "{line}");
    }
    for line in ["c", "elsewhere = 1", "if c:"] {
        assert!(!continues_block("if a:\n  b\n", line), "{line}");
    }
    assert!(!continues_block("def f():\n  if a: b\n", "else:"));
}
