//! From text to tree: characters, then tokens, then logical lines, then blocks of statements.
//!
//! `lexer` cuts the text into tokens, `tokenizer` gathers them into logical lines, and a `Line`
//! hands them one at a time to the `parser`, which descends through the grammar, never going back.

pub(crate) mod ast;
mod characters;
mod completeness;
mod drawing;
mod lexer;
mod line;
mod numbers;
mod parser;
mod strings;
#[cfg(test)]
mod tests;
mod tokenizer;
mod words;

use evalapply_shared::{Error, Kind, Result, SourceId, Span};

pub(crate) use completeness::{completeness, continues_block};
pub(crate) use drawing::show_tree;
use parser::Parser;
use tokenizer::Tokenizer;
pub use words::words;

/// Parses a file, an input at the prompt, or the argument of `exec`.
pub(crate) fn parse_module(text: &str, source: SourceId) -> Result<ast::Block> {
    Parser::new(text, source).module()
}

/// Parses the argument of `eval`.
pub(crate) fn parse_expression(text: &str, source: SourceId) -> Result<ast::Expr> {
    Parser::new(text, source).lone_expression()
}

/// Each logical line as its indentation and its tokens: `(0 x = 3)`.
pub(crate) fn show_tokens(text: &str, source: SourceId) -> Result<Vec<String>> {
    let mut tokenizer = Tokenizer::new(text, source);
    let mut shown = Vec::new();
    loop {
        let line = tokenizer.next_line()?;
        if line.is_empty() {
            return Ok(shown);
        }
        shown.push(line.show(text)?);
    }
}

pub(crate) fn syntax_error(message: impl Into<String>, span: Span) -> Error {
    Error::new(Kind::SYNTAX, message).at(span)
}

/// The error for valid Python that lies outside the subset.
fn not_supported(feature: &str, span: Span) -> Error {
    syntax_error(format!("Schython lacks {feature}"), span)
}

/// The number of the physical line that holds the byte at `offset`.
fn line_number(text: &str, offset: u32) -> usize {
    let before = &text[..offset as usize];
    1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
}
