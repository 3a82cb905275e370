//! The reader: turns text into data. A program is data too, so this is all the parser there is.

mod atom;
mod balance;
mod parser;
mod stages;
mod token;
mod unbalanced;

use evalapply_shared::{Cursor, PairId, Result, SourceId, Span, Value};
use rustc_hash::FxHashMap;

pub(crate) use atom::{CHARACTER_NAMES, ESCAPES, fold_case, is_plain_symbol};
pub(crate) use balance::{Balance, completeness};
use parser::Parser;
pub(crate) use stages::{show_tokens, show_tree};
pub(crate) use unbalanced::advice_on_extra;

use crate::Machine;

/// A datum that is part of a program, and the text that it came from.
#[derive(Clone, Copy)]
pub(crate) struct Syntax {
    pub datum: Value,
    pub span: Span,
}

/// For each pair of a program, where its car was written. The pairs themselves stay ordinary.
pub(crate) type Spans = FxHashMap<PairId, Span>;

/// One top-level form.
pub struct Program {
    pub(crate) form: Syntax,
    pub(crate) spans: Spans,
}

/// How far some text has been read, and whether `#!fold-case` is in force there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub offset: usize,
    pub folds_case: bool,
}

/// Whether a file starts with a `#lang` line.
pub(crate) fn is_for_racket(text: &str) -> bool {
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with(';');
    text.lines().map(str::trim).find(is_code).is_some_and(|line| line.starts_with("#lang"))
}

/// Reads the next form of a source.
pub(crate) fn read_program(m: &mut Machine, cursor: &mut Cursor) -> Result<Option<Program>> {
    let (source, usually_folds) = (cursor.source, m.language.options.fold_case);
    let text = m.sources[source].text.clone();
    let is_refolded = cursor.offset > 0 && m.language.refolded.contains(&source);
    let start = Position { offset: cursor.offset, folds_case: usually_folds != is_refolded };
    let mut parser = Parser::new(m, &text, start, Some(source));
    let form = parser.datum();
    let (end, spans) = parser.finish();
    cursor.offset = end.offset;
    match end.folds_case == usually_folds {
        true => m.language.refolded.remove(&source),
        false => m.language.refolded.insert(source),
    };
    Ok(form?.map(|form| Program { form, spans }))
}

/// Reads every form of a source, adding to the spans of the program that includes it.
pub(crate) fn read_all(
    m: &mut Machine,
    source: SourceId,
    folds_case: bool,
    spans: &mut Spans,
) -> Result<Vec<Syntax>> {
    let text = m.sources[source].text.clone();
    let mut parser = Parser::new(m, &text, Position { offset: 0, folds_case }, Some(source));
    let forms = std::iter::from_fn(|| parser.datum().transpose()).collect();
    spans.extend(parser.finish().1);
    forms
}

/// Reads the next datum of a port's text, and moves past it even if it is malformed.
pub(crate) fn read_datum(m: &mut Machine, text: &str, at: &mut Position) -> Result<Option<Value>> {
    let mut parser = Parser::new(m, text, *at, None);
    let form = parser.datum();
    (*at, _) = parser.finish();
    // Advice on a mistake may come from anywhere in the text.
    m.heap.note_work(if form.is_err() { text.len() } else { 0 });
    Ok(form?.map(|form| form.datum))
}
