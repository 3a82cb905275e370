//! What Calc says to a beginner's mistakes.

use crate::pipe;

const PREFIX_FORM: &str = "the operator comes before its operands, as in add(3, 4) or +(3, 4)";

#[track_caller]
fn check(program: &str, place: &str, message: &str, help: &str) {
    let outcome = pipe(program, &["calc", "-"]);
    outcome
        .fails(1, &format!("<stdin>:{place}"))
        .fails(1, message)
        .fails(1, &format!("help: {help}"));
}

#[test]
fn operators_in_the_wrong_place() {
    check("3 + 4", "1:3", "SyntaxError: expected the end of the line", PREFIX_FORM);
    check("3-4", "1:2", "SyntaxError: expected the end of the line", PREFIX_FORM);
    check("mul(1 + 2, 3)", "1:7", "SyntaxError: expected ,", PREFIX_FORM);
    check("(+ 3 4)", "1:1", "SyntaxError: expected a number or a call", PREFIX_FORM);
}

#[test]
fn missing_and_extra_punctuation() {
    let unclosed = "SyntaxError: '(' was never closed";
    check("add(1 2)", "1:7", "SyntaxError: expected ,", "put a comma between operands");
    check("add(1, mul(2, 3)\nsub(4)\n", "1:4", unclosed, "add a ) after the last operand");
    check("add(1, 2))", "1:10", "SyntaxError: unmatched ')'", "remove this bracket");
    check(
        "1 2",
        "1:3",
        "SyntaxError: expected the end of the line",
        "write one expression on each line",
    );
}

#[test]
fn names_that_are_not_operators() {
    check("ADD(1)", "1:1", "NameError: unknown operator: ADD", "did you mean add?");
    check(
        "quit",
        "1:1",
        "SyntaxError: expected ( after quit",
        "to leave, type :quit or press Ctrl-D",
    );
    let help = "Calc has no variables, only numbers and calls such as add(3, 4)";
    check("add(x, 1)", "1:5", "SyntaxError: expected ( after x", help);
}

#[test]
fn characters_from_elsewhere() {
    let full_width = "this is a full-width character; type the ASCII `,`";
    check("add(1，2)", "1:6", "SyntaxError: invalid character '，' (U+FF0C)", full_width);
    let pasted = "leave out the `calc> ` prompt";
    check("calc> add(1)", "1:5", "SyntaxError: invalid character '>' (U+003E)", pasted);
}
