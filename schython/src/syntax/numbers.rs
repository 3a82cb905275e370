//! The values of number tokens, and the ways to misspell one.

use evalapply_shared::{Result, Span};
use num_bigint::BigInt;

use super::ast::Literal;
use super::lexer::{Tok, Token};
use super::syntax_error;

/// Reading decimal digits takes quadratic time, so Python bounds their number.
const MAX_DECIMAL_DIGITS: usize = 4300;

/// The words that may touch the end of a number, as in `1if x else 2`.
const MAY_FOLLOW: [&str; 8] = ["and", "else", "for", "if", "in", "is", "not", "or"];

/// The base that the start of `number` announces, and its name.
fn base(number: &str) -> (u32, &'static str) {
    match number.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, "hexadecimal"),
        [b'0', b'o' | b'O', ..] => (8, "octal"),
        [b'0', b'b' | b'B', ..] => (2, "binary"),
        _ => (10, "decimal"),
    }
}

/// Refuses a number that runs on into a letter or a digit: `2x`, `0b12`, `1_`.
pub(super) fn check_end(text: &str, number: Token) -> Result<()> {
    let bytes = number.span.bytes();
    let (radix, base) = base(&text[bytes.start..]);
    let lacks_digits = radix != 10 && bytes.len() == 1;
    let rest = &text[bytes.end..];
    let runs_on = rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_');
    if !lacks_digits && (!runs_on || MAY_FOLLOW.iter().any(|word| rest.starts_with(word))) {
        return Ok(());
    }
    let span = Span { end: number.span.end + 1, ..number.span };
    Err(match rest[usize::from(lacks_digits)..].chars().next() {
        Some(digit @ '0'..='9') if radix != 10 => {
            syntax_error(format!("invalid digit '{digit}' in {base} literal"), span)
        }
        _ if number.kind == Tok::Imaginary => syntax_error("invalid imaginary literal", span),
        Some(letter) if radix == 10 && letter.is_ascii_alphabetic() => {
            syntax_error("invalid decimal literal", span)
                .help("a name cannot start with a digit, and a product needs its `*`")
        }
        _ => syntax_error(format!("invalid {base} literal"), span),
    })
}

pub(super) fn value(text: &str, number: Token) -> Result<Literal> {
    let digits = text[number.span.bytes()].replace('_', "");
    let value = match number.kind {
        Tok::Float => digits.parse().ok().map(Literal::Float),
        Tok::Imaginary => digits.trim_end_matches(['j', 'J']).parse().ok().map(Literal::Imaginary),
        _ => match base(&digits) {
            (10, _) => {
                check_decimal(&digits, number.span)?;
                digits.parse().ok().map(Literal::Int)
            }
            (radix, _) => BigInt::parse_bytes(&digits.as_bytes()[2..], radix).map(Literal::Int),
        },
    };
    value.ok_or_else(|| syntax_error("invalid number", number.span))
}

fn check_decimal(digits: &str, span: Span) -> Result<()> {
    let significant = digits.trim_start_matches('0').len();
    if significant > 0 && significant < digits.len() {
        let message = "leading zeros in decimal integer literals are not permitted; \
                       use an 0o prefix for octal integers";
        return Err(syntax_error(message, span));
    }
    if significant > MAX_DECIMAL_DIGITS {
        let message = format!(
            "Exceeds the limit ({MAX_DECIMAL_DIGITS} digits) for integer string conversion: \
             value has {significant} digits"
        );
        return Err(syntax_error(message, span).help("write so large a number in hexadecimal"));
    }
    Ok(())
}
