//! Tells the prompt whether to run the lines that it has gathered, or to ask for another.

use evalapply_shared::{Completeness, SourceId};
use logos::Logos;

use super::ast::{Stmt, StmtKind};
use super::lexer::Tok;
use super::parser::Parser;

pub(crate) fn completeness(text: &str) -> Completeness {
    let mut parser = Parser::new(text, SourceId::default());
    match parser.module() {
        Ok(block) if block.last().is_some_and(is_compound) => Completeness::Block,
        Err(_) if parser.ran_out() => Completeness::Unfinished,
        _ => Completeness::Complete,
    }
}

/// Whether `next_line` belongs to the compound statement in `text`.
pub(crate) fn continues_block(text: &str, next_line: &str) -> bool {
    if is_indented(next_line) {
        return true;
    }
    match first_token(next_line) {
        None => true,
        Some(Ok(Tok::Elif | Tok::Else | Tok::Except | Tok::Finally)) => {
            text.lines().any(takes_clauses)
        }
        Some(_) => false,
    }
}

fn takes_clauses(line: &str) -> bool {
    !is_indented(line)
        && matches!(first_token(line), Some(Ok(Tok::If | Tok::While | Tok::For | Tok::Try)))
}

fn is_indented(line: &str) -> bool {
    line.starts_with([' ', '\t'])
}

fn first_token(text: &str) -> Option<Result<Tok, ()>> {
    Tok::lexer(text).find(|&token| token != Ok(Tok::Newline))
}

fn is_compound(statement: &Stmt) -> bool {
    use StmtKind::*;
    matches!(
        statement.kind,
        If { .. }
            | While { .. }
            | For { .. }
            | Try { .. }
            | With { .. }
            | Match { .. }
            | Def(_)
            | Class(_)
    )
}
