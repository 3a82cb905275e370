//! Cuts text into tokens.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0B\x0C\x1A]+")]
// A comment, Racket's first line, or a Unix script's.
#[logos(skip(r"(;|#lang[ \t]|#![ /])[^\r\n]*", allow_greedy = true))]
#[logos(subpattern letter = r#"[^ \t\r\n\x0B\x0C\x1A()\[\]";|'`,]"#)]
#[logos(subpattern initial = r#"[^ \t\r\n\x0B\x0C\x1A()\[\]";|#'`,]"#)]
#[logos(subpattern barred = r"\|([^|\\]|\\[\s\S])*\|")]
pub(super) enum Token {
    #[token("(")]
    #[token("[")]
    Open,
    #[token("#(")]
    OpenVector,
    #[regex(r"#[uU]8\(")]
    OpenBytes,
    #[token(")")]
    #[token("]")]
    Close,
    #[token("'")]
    Quote,
    #[token("`")]
    Quasiquote,
    #[token(",")]
    Unquote,
    #[token(",@")]
    UnquoteSplicing,
    #[token("#;")]
    DatumComment,
    /// Holds whether the comment is closed.
    #[token("#|", |lexer| Some(block_comment(lexer)))]
    BlockComment(bool),
    #[regex(r#""([^"\\]|\\[\s\S])*""#)]
    String,
    #[regex(r#""([^"\\]|\\[\s\S])*\\?"#)]
    UnclosedString,
    #[regex(r"#\\([()\[\] \t\r\n\x0B\x0C\x1A;|\x22'`,]|(?&letter)+)")]
    Character,
    #[regex(r"#[0-9]+=")]
    Label,
    #[regex(r"#[0-9]+#")]
    Reference,
    /// A boolean, a number with a prefix, or a directive.
    #[regex(r"#[a-zA-Z!%:](?&letter)*")]
    Hash,
    /// A number, a symbol, or the dot of a pair.
    #[regex(r"((?&initial)|(?&barred))((?&letter)|(?&barred))*")]
    Word,
}

/// Block comments nest, which is more than a regular expression can follow.
fn block_comment(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut length) = (1_usize, 0);
    while depth > 0 && length < rest.len() {
        (depth, length) = match rest[length..] {
            [b'#', b'|', ..] => (depth + 1, length + 2),
            [b'|', b'#', ..] => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    lexer.bump(length);
    depth == 0
}
