//! Calc has no definitions, so a program is a list of answers: one expression for each example.

use evalapply_calc::{Calc, Exp};
use evalapply_shared::{
    Cursor, Expectation, FrontEnd, Machine, Mode, Origin, Piece, PieceKind, Result, SourceId, Word,
    line_at,
};

use super::example::Expected;
use super::language::{Examined, OnError};
use super::{Example, Language, Mistake};

/// Each `# expect` is an example. The expression before it, if there is one, is a model answer.
pub(super) fn examples(text: &str) -> std::result::Result<Vec<Example>, Mistake> {
    let mut models = Language::Calc.outline(text)?.into_iter().peekable();
    let (mut examples, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let comment = line.find(Calc::COMMENT).map_or("", |start| &line[start..]);
        let expectation = Expectation::at_start_of(comment, Calc::COMMENT);
        offset += line.len();
        if !expectation.is_empty() {
            let before = std::iter::from_fn(|| models.next_if(|model| model.bytes.end <= offset));
            let model = before.last().map_or(offset - 1..offset - 1, |model| model.bytes);
            let (line, source) = (line_at(text, model.start), text.get(model).unwrap_or_default());
            examples.push(Example::new(source, line, Expected::Comment(expectation), false));
        }
    }
    Ok(examples)
}

impl Examined for Calc {
    fn outline(m: &mut Machine<Calc>, source: SourceId) -> Result<Vec<Piece>> {
        let (mut cursor, mut pieces) = (Cursor { source, offset: 0 }, Vec::new());
        while let Some(exp) = Calc::read(m, &mut cursor)? {
            let (Exp::Number { span, .. } | Exp::Call { span, .. }) = exp;
            let words = operators(m, &exp);
            pieces.push(Piece {
                bytes: span.bytes(),
                kind: PieceKind::Other,
                defines: vec![],
                words,
            });
        }
        Ok(pieces)
    }

    /// The answers run one by one, as the examples.
    fn load(m: &mut Machine<Calc>, source: SourceId, _: &[&str], _: OnError<Calc>) -> Result<()> {
        Calc::outline(m, source).map(drop)
    }

    fn is_defined(_: &mut Machine<Calc>, _: &str) -> bool {
        false
    }

    fn run_example(m: &mut Machine<Calc>, answer: &Example, _: &[String]) -> Result<()> {
        let source = m.add_source("<answer>", &answer.source, Origin::Prompt)?;
        m.run_source(source, Mode::Echo).map(drop)
    }
}

fn operators(m: &Machine<Calc>, exp: &Exp) -> Vec<Word> {
    let (mut words, mut waiting) = (Vec::new(), vec![exp]);
    while let Some(exp) = waiting.pop() {
        if let Exp::Call { operator, operator_span, operands, .. } = exp {
            let (text, offset) = (m.symbols[*operator].to_owned(), operator_span.bytes().start);
            words.push(Word { text, offset, is_quoted: false });
            waiting.extend(operands.iter().rev());
        }
    }
    words
}
