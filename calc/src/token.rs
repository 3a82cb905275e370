//! Lexical analysis: cuts text into tokens.

use evalapply_shared::nesting::MAX_SOURCE_NESTING;
use evalapply_shared::{Result, SourceId, Span};
use logos::Logos;

use crate::mistakes;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern exponent = r"[eE][+-]?(?&digits)")]
pub(crate) enum Token {
    #[regex(r"[+-]?(?&digits)")]
    #[regex(r"[+-]?0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Integer,
    #[regex(r"[+-]?((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?")]
    #[regex(r"[+-]?(?&digits)(?&exponent)")]
    Float,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*|[-+*/]")]
    Operator,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
}

/// The tokens of `text` from byte `start` on, each with its place.
pub(crate) fn tokenize(
    text: &str,
    source: SourceId,
    start: usize,
) -> impl Iterator<Item = Result<(Token, Span)>> {
    Token::lexer(&text[start..]).spanned().map(move |(token, bytes)| {
        let span = Span::new(source, start + bytes.start..start + bytes.end);
        Ok((token.map_err(|()| mistakes::stray_character(text, span))?, span))
    })
}

/// As in `['add', '(', '2', ')']`.
pub(crate) fn show(text: &str, source: SourceId) -> Result<String> {
    let quoted =
        tokenize(text, source, 0).map(|token| Ok(format!("'{}'", &text[token?.1.bytes()])));
    Ok(format!("[{}]", quoted.collect::<Result<Vec<String>>>()?.join(", ")))
}

/// Whether `text` leaves a bracket open, so that more lines may complete it.
pub(crate) fn ends_inside_call(text: &str) -> bool {
    let depth = Token::lexer(text).try_fold(0_usize, |depth, token| match token.ok()? {
        Token::Open => (depth < MAX_SOURCE_NESTING).then_some(depth + 1),
        Token::Close => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth.is_some_and(|depth| depth > 0)
}
