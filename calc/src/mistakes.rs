//! What to say about text that is not Calc.

use evalapply_shared::spelling::{ascii_advice, closest};
use evalapply_shared::{Error, Kind, Span};

use crate::operators::OPERATORS;
use crate::token::Token;

const PREFIX_FORM: &str = "the operator comes before its operands, as in add(3, 4) or +(3, 4)";
const NO_VARIABLES: &str = "Calc has no variables, only numbers and calls such as add(3, 4)";
const THE_OPERATORS: &str = "the operators are add, sub, mul and div, or + - * /";

pub(crate) fn stray_character(text: &str, span: Span) -> Error {
    let start = span.bytes().start;
    let c = text[start..].chars().next().unwrap_or_default();
    let help = match c {
        '>' if text[..start].ends_with("calc") => "leave out the `calc> ` prompt".to_owned(),
        '>' if text[start..].starts_with(">>>") => "leave out the `>>> ` prompt".to_owned(),
        '=' => NO_VARIABLES.to_owned(),
        ';' => "put a comma between operands".to_owned(),
        '[' | ']' | '{' | '}' => "Calc has only round brackets".to_owned(),
        _ => ascii_advice(c)
            .unwrap_or_else(|| format!("Calc has only numbers and calls; {THE_OPERATORS}")),
    };
    let shown = if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() };
    let message = format!("invalid character '{shown}' (U+{:04X})", u32::from(c));
    Kind::SYNTAX.error(message).at(Span::new(span.source, start..start + c.len_utf8())).help(help)
}

pub(crate) fn expected_expression(found: Token) -> Error {
    let error = Kind::SYNTAX.error("expected a number or a call");
    match found {
        Token::Open => error.help(PREFIX_FORM),
        _ => error.help("an operand is missing here, or there is a comma or a bracket too many"),
    }
}

pub(crate) fn expected_operands(operator: &str) -> Error {
    let help = match operator {
        "exit" | "quit" => "to leave, type :quit or press Ctrl-D",
        "help" => "for help, type :help",
        _ if OPERATORS.iter().any(|known| known.name == operator) => {
            "the operands go between brackets, as in add(3, 4) or sub(3)"
        }
        _ => NO_VARIABLES,
    };
    Kind::SYNTAX.error(format!("expected ( after {operator}")).help(help)
}

/// `found` stands where the call that began at `open` should go on or end.
pub(crate) fn expected_comma(text: &str, open: Span, found: Span) -> Error {
    if text[..found.bytes().start].ends_with('\n') {
        return never_closed(open);
    }
    let help = if is_infix(text, found) { PREFIX_FORM } else { "put a comma between operands" };
    Kind::SYNTAX.error("expected ,").at(found).help(help)
}

pub(crate) fn expected_end(text: &str, (token, found): (Token, Span)) -> Error {
    if token == Token::Close {
        return Kind::SYNTAX.error("unmatched ')'").at(found).help("remove this bracket");
    }
    let help =
        if is_infix(text, found) { PREFIX_FORM } else { "write one expression on each line" };
    Kind::SYNTAX.error("expected the end of the line").at(found).help(help)
}

pub(crate) fn never_closed(open: Span) -> Error {
    Kind::SYNTAX.error("'(' was never closed").at(open).help("add a ) after the last operand")
}

pub(crate) fn unknown_operator(name: &str) -> Error {
    let help = match closest(name, OPERATORS.iter().map(|operator| operator.name)) {
        Some(meant) => format!("did you mean {meant}?"),
        None => THE_OPERATORS.to_owned(),
    };
    Kind::NAME.error(format!("unknown operator: {name}")).help(help)
}

/// Whether the token that follows an expression is a sign, as in `3 + 4` or `3+4`.
fn is_infix(text: &str, found: Span) -> bool {
    text[found.bytes()].starts_with(['+', '-', '*', '/'])
}
