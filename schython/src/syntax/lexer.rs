//! Python's tokens, and the patterns that find them.

use evalapply_shared::Span;
use logos::{Lexer, Logos};

use super::ast::{BinaryOperator, Comparison};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Tok,
    pub span: Span,
}

/// A kind of token. `match`, `case` and `print` are names that the parser sometimes reads as more.
#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\f]+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern exponent = r"[eE][+-]?(?&digits)")]
#[logos(subpattern pointed = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
pub(super) enum Tok {
    /// Anything beyond ASCII passes for a letter here, so that `characters` can name what is not.
    #[regex(r"[A-Za-z_[^\x00-\x7F]][A-Za-z0-9_[^\x00-\x7F]]*")]
    Name,

    #[regex(r"(?&digits)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    Int,
    #[regex(r"(?&pointed)(?&exponent)?|(?&digits)(?&exponent)")]
    Float,
    #[regex(r"((?&pointed)|(?&digits))(?&exponent)?[jJ]")]
    Imaginary,

    #[regex(r#"([uU]|[rR][bBfF]?|[bBfF][rR]?)?('|"|'''|""")"#, rest_of_string)]
    String,
    /// Meets the end of its line before its closing quote.
    UnterminatedString,
    /// Meets the end of the text before its three closing quotes.
    UnterminatedLongString,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("=")] Assign,
    #[token(":=")] Walrus,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] DoubleStar,
    #[token("/")] Slash,
    #[token("//")] DoubleSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,

    #[token("==", |_| Comparison::Equal)]
    #[token("!=", |_| Comparison::NotEqual)]
    #[token("<", |_| Comparison::Less)]
    #[token("<=", |_| Comparison::LessOrEqual)]
    #[token(">", |_| Comparison::Greater)]
    #[token(">=", |_| Comparison::GreaterOrEqual)]
    Compare(Comparison),

    #[token("+=", |_| BinaryOperator::Add)]
    #[token("-=", |_| BinaryOperator::Subtract)]
    #[token("*=", |_| BinaryOperator::Multiply)]
    #[token("@=", |_| BinaryOperator::MatrixMultiply)]
    #[token("/=", |_| BinaryOperator::Divide)]
    #[token("//=", |_| BinaryOperator::FloorDivide)]
    #[token("%=", |_| BinaryOperator::Modulo)]
    #[token("**=", |_| BinaryOperator::Power)]
    #[token("<<=", |_| BinaryOperator::ShiftLeft)]
    #[token(">>=", |_| BinaryOperator::ShiftRight)]
    #[token("&=", |_| BinaryOperator::BitAnd)]
    #[token("|=", |_| BinaryOperator::BitOr)]
    #[token("^=", |_| BinaryOperator::BitXor)]
    AugmentedAssign(BinaryOperator),

    /// Looks like an operator, but has no place in the grammar.
    #[regex(r"[!$?`]|<>")]
    Stray,
    #[regex(r"\\(\r\n|\r|\n)?")]
    Backslash,
    #[regex(r"\r\n|\r|\n")]
    Newline,
}

impl Tok {
    /// The bracket that closes this one, if this is an opening bracket.
    pub fn closer(self) -> Option<Tok> {
        match self {
            Tok::OpenParen => Some(Tok::CloseParen),
            Tok::OpenBracket => Some(Tok::CloseBracket),
            Tok::OpenBrace => Some(Tok::CloseBrace),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace)
    }

    /// Whether this can begin an operand, and cannot carry on the one before it.
    pub fn starts_new_operand(self) -> bool {
        use Tok::*;
        matches!(self, Name | Int | Float | Imaginary | String | True | False | None)
            || matches!(self, Ellipsis | OpenBrace | Tilde | Lambda)
    }

    pub fn starts_expression(self) -> bool {
        use Tok::*;
        self.starts_new_operand()
            || matches!(self, OpenParen | OpenBracket | Plus | Minus | Star | Not | Await)
    }
}

/// Extends a token that is a prefix and an opening quote up to the closing quote.
fn rest_of_string(lexer: &mut Lexer<Tok>) -> Tok {
    let quote = lexer.slice().trim_start_matches(char::is_alphabetic).as_bytes();
    let triple = quote.len() == 3;
    let mut rest = lexer.remainder().as_bytes();
    let kind = loop {
        if let Some(after) = rest.strip_prefix(quote) {
            rest = after;
            break Tok::String;
        }
        rest = match rest {
            [b'\n' | b'\r', ..] | [] if !triple => break Tok::UnterminatedString,
            [b'\\', b'\r', b'\n', after @ ..] | [b'\\', _, after @ ..] | [_, after @ ..] => after,
            [] => break Tok::UnterminatedLongString,
        };
    };
    lexer.bump(lexer.remainder().len() - rest.len());
    kind
}
