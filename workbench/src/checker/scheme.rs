//! Scheme's examples run in the program's own global frame, as they would at the end of its file.

use evalapply_scheme::Scheme;
use evalapply_shared::{
    Cursor, Expectation, FrontEnd, Machine, Mode, Origin, Piece, Result, SourceId, line_at,
};

use super::example::Expected;
use super::language::{Examined, OnError};
use super::{Example, Language, Mistake};

pub(super) const TOOLS: &str = "equal? eqv? eq? = < > <= >= + - * / not and or if cond case else \
    when unless begin do let let* letrec lambda define set! quote quasiquote unquote \
    unquote-splicing guard display write newline list cons car cdr null? nil true false string=?";

pub(super) const WELL_KNOWN: &str = "abs min max round floor ceiling truncate exact inexact \
    exact->inexact inexact->exact zero? positive? negative? even? odd? number? integer? pair? list? \
    symbol? string? boolean? procedure? length member memq memv sort every any apply map for-each \
    reverse append list-ref caar cadr cdar cddr caddr string-length string-append symbol->string \
    number->string char=? vector-ref vector-length vector->list";

pub(super) fn examples(text: &str) -> std::result::Result<Vec<Example>, Mistake> {
    let examples = Language::Scheme.outline(text)?.into_iter().map(|Piece { bytes, .. }| {
        let expectation = Expectation::at_start_of(&text[bytes.end..], Scheme::COMMENT);
        let (line, is_setup) = (line_at(text, bytes.start), expectation.is_empty());
        Example::new(&text[bytes], line, Expected::Comment(expectation), is_setup)
    });
    Ok(examples.collect())
}

impl Examined for Scheme {
    fn outline(m: &mut Machine<Scheme>, source: SourceId) -> Result<Vec<Piece>> {
        Scheme::outline(m, source)
    }

    fn load(
        m: &mut Machine<Scheme>,
        source: SourceId,
        _: &[&str],
        on_error: OnError<Scheme>,
    ) -> Result<()> {
        let mut cursor = Cursor { source, offset: 0 };
        let mut run_next = |m: &mut Machine<Scheme>| {
            let Some(form) = Scheme::read(m, &mut cursor)? else { return Ok(false) };
            if let Err(error) = m.run_tree(form, Mode::Quiet) {
                on_error(m, error)?;
                Scheme::settle(m)?;
            }
            Ok(true)
        };
        while m.scoped(&mut run_next)? {}
        Ok(())
    }

    fn is_defined(m: &mut Machine<Scheme>, name: &str) -> bool {
        Scheme::is_defined(m, name)
    }

    fn run_example(m: &mut Machine<Scheme>, example: &Example, trusted: &[String]) -> Result<()> {
        for name in trusted {
            Scheme::uncover_built_in(m, name);
        }
        let source = m.add_source("<example>", &example.source, Origin::Prompt)?;
        m.run_source(source, Mode::Echo).map(drop)
    }
}
