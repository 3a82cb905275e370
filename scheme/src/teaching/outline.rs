//! A program in outline: what each top-level form defines, and which symbols it mentions.

use evalapply_shared::{Cursor, Piece, PieceKind, Result, SourceId, Span, Value, Word};
use rustc_hash::FxHashSet;

use crate::reader::{self, Program};
use crate::runtime::expect::Expect;
use crate::runtime::list::Walk;
use crate::{Machine, Scheme};

impl Scheme {
    /// Reads a source without running it.
    pub fn outline(m: &mut Machine, source: SourceId) -> Result<Vec<Piece>> {
        let (mut cursor, mut pieces) = (Cursor { source, offset: 0 }, Vec::new());
        while let Some(program) = reader::read_program(m, &mut cursor)? {
            let words = words(m, &program);
            let (kind, defines) = classify(m, program.form.datum, &words);
            pieces.push(Piece { bytes: program.form.span.bytes(), kind, defines, words });
        }
        Ok(pieces)
    }
}

/// How a datum is quoted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quoting {
    None,
    Partial,
    Whole,
}

/// The symbols of a form, in the order in which they are written.
fn words(m: &Machine, program: &Program) -> Vec<Word> {
    let mut waiting: Vec<(Value, Span, Quoting)> =
        vec![(program.form.datum, program.form.span, Quoting::None)];
    let (mut words, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some((datum, span, quoting)) = waiting.pop() {
        match datum {
            Value::Symbol(name) => words.push(Word {
                text: m.symbols[name].to_owned(),
                offset: span.bytes().start,
                is_quoted: quoting != Quoting::None,
            }),
            // Labels can make a datum circular.
            Value::Pair(id) if seen.insert((id, quoting == Quoting::None)) => {
                let pair = &m.heap[id];
                let rest = match (name_of(m, pair.car), quoting) {
                    (Some("quote"), Quoting::None) => Quoting::Whole,
                    (Some("quasiquote"), Quoting::None) => Quoting::Partial,
                    (Some("unquote" | "unquote-splicing"), Quoting::Partial) => Quoting::None,
                    _ => quoting,
                };
                let span = program.spans.get(&id).copied().unwrap_or(span);
                waiting.extend([(pair.cdr, span, rest), (pair.car, span, quoting)]);
            }
            _ => {}
        }
    }
    words
}

fn classify(m: &mut Machine, form: Value, words: &[Word]) -> (PieceKind, Vec<String>) {
    let mut walk = Walk::new(form);
    let [head, target, value] =
        [(); 3].map(|()| walk.next(&m.heap).map_or(Value::Nil, |pair| m.heap[pair].car));
    let is_lambda =
        matches!(value, Value::Pair(pair) if name_of(m, m.heap[pair].car) == Some("lambda"));
    let mut names = words.iter().skip(1).map(|word| word.text.clone());
    match name_of(m, head) {
        Some("define") if matches!(target, Value::Pair(_)) || is_lambda => {
            (PieceKind::Procedure, names.next().into_iter().collect())
        }
        Some("define-syntax") => (PieceKind::Procedure, names.next().into_iter().collect()),
        Some("define" | "set!") => (PieceKind::Assignment, names.next().into_iter().collect()),
        Some("define-record-type") => (PieceKind::Procedure, names.collect()),
        Some("load" | "include") => {
            (PieceKind::Import(m.text(target).into_iter().collect()), Vec::new())
        }
        _ => {
            let is_binder = |word: &Word| word.text.starts_with("define") || word.text == "set!";
            let bindings = words.windows(2).filter(|pair| is_binder(&pair[0]));
            (PieceKind::Other, bindings.map(|pair| pair[1].text.clone()).collect())
        }
    }
}

fn name_of(m: &Machine, datum: Value) -> Option<&str> {
    if let Value::Symbol(name) = datum { Some(&m.symbols[name]) } else { None }
}
