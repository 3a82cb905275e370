//! `--show tokens` and `--show tree`, in the notation of lis.py: nested Python lists.

use evalapply_shared::nesting::{check_source_nesting, deeper};
use evalapply_shared::{Result, Span, Value};
use logos::Logos;

use super::Program;
use super::token::Token;
use crate::Machine;
use crate::runtime::list::Walk;
use crate::runtime::printer::{self, Style};

pub(crate) fn show_tokens(text: &str) -> String {
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.filter(|(token, _)| *token != Ok(Token::BlockComment(true)));
    let words: Vec<String> = tokens.map(|(_, bytes)| quoted(&text[bytes])).collect();
    if words.is_empty() { String::new() } else { format!("[{}]", words.join(", ")) }
}

pub(crate) fn show_tree(m: &mut Machine, program: &Program) -> Result<String> {
    tree(m, program.form.datum, 0, program.form.span)
}

fn tree(m: &mut Machine, datum: Value, depth: usize, span: Span) -> Result<String> {
    check_source_nesting(depth, span)?;
    m.charge(1)?;
    match datum {
        Value::Symbol(symbol) => return Ok(quoted(&m.symbols[symbol])),
        Value::Pair(_) | Value::Nil => {}
        _ => return printer::text(m, datum, Style::Write),
    }
    let (mut walk, mut parts) = (Walk::new(datum), Vec::new());
    while let Some(pair) = walk.next(&m.heap) {
        let item = m.heap[pair].car;
        parts.push(deeper(|| tree(m, item, depth + 1, span))?);
    }
    if walk.rest != Value::Nil {
        parts.extend([quoted("."), deeper(|| tree(m, walk.rest, depth + 1, span))?]);
    }
    Ok(format!("[{}]", parts.join(", ")))
}

fn quoted(word: &str) -> String {
    let word = word.replace('\\', "\\\\").replace('\n', "\\n");
    match word.contains('\'') && !word.contains('"') {
        true => format!("\"{word}\""),
        false => format!("'{}'", word.replace('\'', "\\'")),
    }
}
